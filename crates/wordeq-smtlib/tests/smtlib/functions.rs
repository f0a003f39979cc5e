//! The string functions, Boolean structure across variables, and links between variables.

use crate::{answer, check};
use wordeq_benches::smt::all_words;
use wordeq_benches::smt::{Tree, Values};

#[test]
fn functions_have_the_values_that_the_standard_gives() {
    let cases = [
        (r#"(str.at "abc" 1)"#, r#""b""#),
        (r#"(str.at "abc" 3)"#, r#""""#),
        (r#"(str.at "abc" (- 1))"#, r#""""#),
        (r#"(str.substr "a\u{e9}cd" 1 2)"#, r#""\u{e9}c""#),
        (r#"(str.substr "abc" 1 HUGE)"#, r#""bc""#),
        (r#"(str.substr "abc" 1 (- 1))"#, r#""""#),
        (r#"(str.substr "abc" (- 1) 2)"#, r#""""#),
        (r#"(str.indexof "\u{e9}abab" "ab" 2)"#, "3"),
        (r#"(str.indexof "ab" "" 2)"#, "2"),
        (r#"(str.indexof "ab" "" 3)"#, "(- 1)"),
        (r#"(str.indexof "ab" "a" (- 1))"#, "(- 1)"),
        (r#"(str.indexof "ab" "b")"#, "1"),
        (r#"(str.replace "down" "" "up")"#, r#""updown""#),
        (r#"(str.replace "aaa" "aa" "b")"#, r#""ba""#),
        (r#"(str.replace_all "aaaaa" "aa" "b")"#, r#""bba""#),
        (r#"(str.replace_all "ab" "" "c")"#, r#""ab""#),
        (r#"(str.replace_re "baab" (re.+ (str.to_re "a")) "c")"#, r#""bcab""#),
        (r#"(str.replace_re "baab" (re.* (str.to_re "a")) "c")"#, r#""cbaab""#),
        (r#"(str.replace_re_all "baab" (re.* (str.to_re "a")) "c")"#, r#""bccb""#),
        (r#"(str.< "a" "ab" "b")"#, "true"),
        (r#"(str.< "\u{e000}" "\u{d800}")"#, "false"),
        (r#"(str.<= "a" "a")"#, "true"),
        (r#"(str.is_digit "12")"#, "false"),
        (r#"(str.to_code "\u{d800}")"#, "55296"),
        (r#"(str.to_code "ab")"#, "(- 1)"),
        ("(str.from_code 196607)", r#""\u{2ffff}""#),
        ("(str.from_code 196608)", r#""""#),
        (r#"(str.to_int "007")"#, "7"),
        (r#"(str.to_int "")"#, "(- 1)"),
        (r#"(str.to_int "-1")"#, "(- 1)"),
        ("(str.from_int 120)", r#""120""#),
        ("(str.from_int (- 1))", r#""""#),
        (r#"(str.rev (str.to_upper (str.to_lower "aB\u{e9}")))"#, r#""\u{e9}BA""#),
    ];
    for (term, value) in cases {
        assert_eq!(
            answer(&crate::spell_out(&format!("(check-sat) (eval {term})"))),
            format!("sat\n{value}"),
            "{term}"
        );
    }
}

#[test]
fn a_path_condition_has_its_solutions_counted() {
    // A key of one letter, and a value of two digits above 41.
    let script = r#"(define-const at Int (str.indexof x "=" 0))
        (define-const value String (str.substr x (+ at 1) (- (str.len x) at 1)))
        (assert (= (str.substr x 0 at) "k")) (assert (> (str.to_int value) 41))
        (count-solutions 4) (check-sat) (get-value (x))"#;
    assert_eq!(answer(script), "((x 58))\nsat\n((x \"k=42\"))");
}

#[test]
fn tables_that_make_each_other_needless_are_not_multiplied_out() {
    let key = r#"(str.substr x 0 (str.indexof x "=" 0))"#;
    let lacks = ('A'..='Z').map(|letter| format!("(not (str.contains {key} \"{letter}\"))"));
    let lacks = lacks.collect::<String>();
    check("unsat", &[&format!(r#"{lacks} (= (str.at {key} 9) "Q")"#)]);
}

#[test]
fn far_positions_are_counts_and_not_states() {
    let from_end = r#"(= (str.substr x (- (str.len x) 1000) 3) "abc")"#;
    check("sat", &[from_end, r#"(= (str.substr x 1000000000000 5) "abc")"#]);
    check("unsat", &[&format!("{from_end} (< (str.len x) 1000)")]);
}

#[test]
fn a_substring_is_a_word_exactly_where_brute_force_says_so() {
    let numbers = ["(- 1)", "0", "1", "2", "3"];
    let from_end = numbers.map(|number| format!("(- (str.len x) {number})"));
    for index in numbers.into_iter().chain(from_end.iter().map(String::as_str)) {
        for (count, word) in numbers.iter().flat_map(|count| ["", "a", "ab"].map(|it| (count, it)))
        {
            let text = format!("(= (str.substr x {index} {count}) \"{word}\")");
            let holds = |x: &&String| Tree::parse(&text).holds(Values { x, ..Values::default() });
            let expected = all_words("ab", 5).iter().filter(holds).count();
            let letters = r#"(str.in_re x (re.* (re.range "a" "b")))"#;
            let printed = answer(&format!("(assert (and {text} {letters})) (count-solutions 5)"));
            assert_eq!(printed, format!("((x {expected}))"), "{text}");
        }
    }
}

#[test]
fn letters_are_compared_with_each_other() {
    let [first, second, last] =
        ["0", "1", "(- (str.len x) 1)"].map(|index| format!("(str.at x {index})"));
    let bits = r#"(str.in_re x (re.+ (re.range "0" "1")))"#;
    check(
        "sat",
        &[
            &format!("(= {first} {last}) (distinct {first} {second}) (> (str.len x) 5) {bits}"),
            &format!("(str.< {second} {first}) (str.< {first} {last})"),
        ],
    );
    check(
        "unsat",
        &[
            &format!("(distinct {first} {second} {last}) (> (str.len x) 2) {bits}"),
            &format!("(str.< {first} {second}) (str.< {second} {last}) (str.<= {last} {first})"),
        ],
    );
}

#[test]
fn an_or_of_many_pairs_is_decided() {
    let pairs = (0..2000).map(|at| format!("(and (= x \"a{at}\") (= y \"b{at}\"))"));
    let any = format!("(or {})", pairs.collect::<String>());
    check("sat", &[&format!(r#"{any} (str.suffixof "999" x) (= (str.len y) 5)"#)]);
    check("unsat", &[&format!(r#"{any} (str.suffixof "1" x) (str.suffixof "2" y)"#)]);
}

#[test]
fn simple_links_are_decided() {
    check(
        "sat",
        &[
            "(distinct x y z)",
            r#"(= (str.at x n) "b") (> n 7) FAMILY"#,
            "(distinct x y) FAMILY",
            "(< (str.len x) n) FAMILY",
            "(< (str.len x) n) (< n 5) (> (str.len x) 1) FAMILY",
            r#"(= (str.++ x y) "ab") (distinct x "") (distinct y "")"#,
            "(< (str.len x) (str.len y)) (> (str.len x) 1000000000000000) FAMILY",
        ],
    );
    check(
        "unsat",
        &[
            r#"(distinct x y z) (str.in_re (str.++ x "," y "," z) ((_ re.loop 2 2) (str.to_re ",")))"#,
            "(< (str.len x) n) (< n 2) FAMILY",
            r#"(= (str.++ x y) "ab") (str.contains x "b") (distinct y "")"#,
        ],
    );
}

#[test]
fn what_has_no_set_of_solutions_says_why_and_has_a_verdict() {
    for (conjuncts, cause) in [
        (r#"(= (str.indexof "abc" x 0) 7)"#, "has to be constant"),
        (r#"(= (str.substr x 0 (str.to_int x)) (str.++ x "a"))"#, "str.substr"),
    ] {
        let printed = answer(&format!("(assert {conjuncts}) (check-sat) (get-all-solutions)"));
        assert!(printed.starts_with("unsat\n(error") && printed.contains(cause), "{printed}");
    }
}

#[test]
fn short_values_are_tried_first() {
    for formula in [
        "(= (str.at x 4) (str.at x 1))",
        "(str.<= (str.at x 7) (str.at x 2))",
        "(= (str.substr x 3 2) (str.substr x 9 2))",
        r#"(or (> (str.len x) 196607) (= x (str.replace x "a" "b")))"#,
    ] {
        for other in ["", "(assert (= y (str.++ x x)))"] {
            let printed = answer(&format!("(assert {formula}) {other} (check-sat) (eval x)"));
            assert_eq!(printed, "sat\n\"\"", "{formula} {other}");
        }
    }
}
