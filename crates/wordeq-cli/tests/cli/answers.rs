//! `solve` and `check`.

use serde_json::json;

use crate::{wordeq, wordeq_on};

#[test]
fn equations_come_from_arguments_or_standard_input() {
    let answer = "1 solution: X = aba\n";
    assert_eq!(wordeq(&["solve", "abX = Xba", "XX = abaaba"]).success(), answer);
    for args in [&["solve"][..], &["solve", "--file", "-"]] {
        assert_eq!(wordeq_on("abX = Xba\nXX = abaaba", args).success(), answer);
    }
}

#[test]
fn json_holds_any_letters_whole() {
    let outcome = wordeq(&["solve", "--json", r#"X = ("\"\\\n\u{0}\u{1f}/ÿ字😀")^50"#]);
    let word = "\"\\\n\0\u{1f}/ÿ字😀".repeat(50);
    assert_eq!(
        outcome.json_lines(),
        [json!({"kind": "finite", "lengths": [450], "words": [word]})]
    );
}

#[test]
fn stats_name_the_path_and_add_up() {
    for (engine, path) in [("auto", "shortcut"), ("linear", "linear"), ("basic", "basic")] {
        let args = ["solve", "XXbaaba = aabaXbX", "--stats", "--engine", engine, "--json"];
        let answer = &wordeq(&args).json_lines()[0];
        let stats = &answer["stats"];
        assert_eq!((&answer["lengths"], &stats["path"]), (&json!([1, 4]), &json!(path)));
        assert_eq!(stats["phases"], stats["work"]["phases"]);
        assert_eq!(stats["phases"] == 0, engine == "auto");
        assert!(
            stats["total_work"].as_u64() >= stats["work"]["input_symbols"].as_u64().max(Some(1))
        );

        let text = wordeq(&args[..5]);
        assert_eq!(text.stdout, "2 solutions: X = a, X = aaba\n");
        assert!(text.stderr.starts_with(&format!("stats: path={path} phases=")), "{text:?}");
    }
}

#[test]
fn an_equation_of_a_system_that_lacks_the_variable_gets_a_warning() {
    let outcome = wordeq(&["solve", "aX = Xa", "bx = xb"]);
    assert_eq!(outcome.stderr, "warning: line 2 of <arguments> has no `X`\n");
    assert_eq!(outcome.success(), "no solution\n");
}

#[test]
fn check_accepts_what_solve_lists() {
    for (variable, equation) in [("Y", r#""A, ε\n" Y = Y " ε\nA,""#), ("x", "ACGTx = xGTAC")] {
        let listed = wordeq(&["solve", "--var", variable, "--first", "3", equation]).success();
        assert_eq!(listed.lines().count(), 4);
        for line in listed.lines().skip(1) {
            let verdict = wordeq(&["check", "--var", variable, equation, &line[4..]]);
            assert_eq!(verdict.success(), format!("{line} is a solution\n"));
        }
    }
}

#[test]
fn check_finds_a_mismatch_in_sides_too_long_to_spell() {
    let outcome = wordeq(&["check", "X^1000000 cd = X^1000000 c", "(ab)^500000"]);
    assert_eq!(outcome.status, Some(1));
    let end = "differ at letter 1000000000002\n  left:  …bababababababababab\
               c[d]\n  right: …babababababababababc[ends]\n";
    assert!(outcome.stdout.ends_with(end), "{}", outcome.stdout);
}

#[test]
fn check_refuses_a_bad_word() {
    let message = wordeq(&["check", "aX = Xa", "aX"]).refusal();
    assert!(message.starts_with("error: <word>:1:2: a word cannot contain"), "{message}");
}
