//! Constraints beside equations.

use crate::{wordeq, wordeq_on};

fn json(args: &[&str]) -> String {
    wordeq(&[&["solve", "--json"], args].concat()).success().trim_end().to_owned()
}

#[test]
fn each_kind_of_answer_has_its_json() {
    let set =
        r#"{"kind":"set","infinite":true,"shortest":"ababababababa","regex":"(ab){6}(ababab)*a"}"#;
    assert_eq!(json(&["abX = Xba", "|X| > 10", "|X| mod 3 = 1"]), set);
    assert_eq!(json(&["abX = Xba", "|X| = 2"]), r#"{"kind":"none"}"#);
    assert_eq!(json(&["|X| >= 0"]), r#"{"kind":"all"}"#);
    assert_eq!(json(&["X ~ /a(ba)*/"]), json(&["abX = Xba"]));
    assert_eq!(
        json(&[r#"X ~ /b|aa|"/"#]),
        r#"{"kind":"finite","lengths":[1,1,2],"words":["\"","b","aa"]}"#
    );
    let huge =
        r#"{"kind":"set","infinite":true,"shortest_length":1000000000000000000000000000001}"#;
    assert_eq!(json(&["--lengths", "|X| > 10^30"]), huge);
    assert!(wordeq(&["solve", "--json", "|X| > 10^30"]).refusal().contains("--lengths"));
}

#[test]
fn first_and_count_work_with_and_without_constraints() {
    let listed = json(&["--first", "3", "--count", "20", "X ~ /[ab]*/", "X !~ /.*aa.*/"]);
    assert!(
        listed.ends_with(r#""first":{"lengths":[0,1,1],"words":["","a","b"]},"count":"46366"}"#),
        "{listed}"
    );
    let most = format!("1{}", "0".repeat(30));
    assert!(
        json(&["--count", &most, "abX = Xba"])
            .ends_with(&format!(r#","count":"5{}"}}"#, "0".repeat(29)))
    );
}

#[test]
fn a_batch_answers_each_constraint_on_its_own() {
    let outcome = wordeq_on("|X| < 1\n|X\naX = Xb\nX ~ /a/\n", &["solve", "--batch", "--json"]);
    let kinds: Vec<_> = outcome.json_lines().iter().map(|line| line["kind"].clone()).collect();
    assert_eq!(kinds, ["finite", "error", "none", "finite"]);
    assert_eq!((outcome.status, &outcome.json_lines()[1]["line"]), (Some(2), &2.into()));
}

#[test]
fn check_names_the_first_line_that_fails() {
    let check = |word| {
        wordeq_on("# title\n|X| > 1\nabX = Xba\nX != aba\n", &["check", "--json", "-f", "-", word])
    };
    let failures = [
        ("b", r#"{"kind":"mismatch","equation":1,"line":2,"constraint":"|X| > 1"}"#),
        ("ab", r#"{"kind":"mismatch","equation":2,"letter":3,"left":"a","right":"b"}"#),
        ("aba", r#"{"kind":"mismatch","equation":3,"line":4,"constraint":"X != aba"}"#),
    ];
    for (word, verdict) in failures {
        let outcome = check(word);
        assert_eq!((outcome.status, outcome.stdout.trim_end()), (Some(1), verdict));
    }
    assert_eq!(check("ababa").success(), "{\"kind\":\"solution\"}\n");
}

#[test]
fn an_alphabet_holds_for_each_line_of_a_batch() {
    let answers = json(&["--batch", "--alphabet", "ab", "--count", "2", "X=X", "Y = c"]);
    assert!(
        answers.ends_with("\"count\":\"7\"}\n{\"kind\":\"none\",\"count\":\"0\"}"),
        "{answers}"
    );
    assert!(
        wordeq(&["solve", "--alphabet", "a-z", "X = a"]).refusal().contains("list the letters")
    );
    let script = ["solve", "--alphabet", "a", "--file", "testdata/smt/conjugates.smt2"];
    assert!(wordeq(&script).refusal().contains("is for equation text"));
}

#[test]
fn a_warning_goes_to_standard_error_with_its_line() {
    let text = format!("aX = Xa\n{}", "X = λ\n".repeat(7));
    for (args, shown) in
        [(&["solve"][..], 1), (&["solve", "--batch"], 5), (&["explain", "-f", "-"], 1)]
    {
        let outcome = wordeq_on(&text, args);
        assert!(outcome.stderr.starts_with("warning: <stdin>:2:5: `λ`"), "{}", outcome.stderr);
        assert_eq!((outcome.status, outcome.stderr.matches("warning: ").count()), (Some(0), shown));
    }
}

#[test]
fn few_words_that_are_too_long_to_list_are_not_called_many() {
    let text = wordeq(&["solve", "X ~ /a*|b*/", "|X| = 1000000000000", "--count", "1000000000000"])
        .success();
    assert!(
        text.starts_with("finitely many solutions") && text.ends_with(" letters: 2\n"),
        "{text}"
    );
    let text = wordeq(&["solve", "X ~ /[ab]*/", "|X| = 7"]).success();
    assert!(text.starts_with("more than 100 solutions, but finitely many"), "{text}");
}
