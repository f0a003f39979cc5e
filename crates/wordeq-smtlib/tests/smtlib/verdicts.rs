//! Each part of the fragment, and its edge.

use crate::{FAMILY, HUGE, answer, check, verdict};

#[test]
fn one_variable_is_decided() {
    let sat = [
        r#"FAMILY (distinct x "a" "aba" "ababa")"#,
        r#"FAMILY (= (str.++ "aba" x) (str.++ x "aba"))"#,
        r#"(not FAMILY) (= (str.len x) 1)"#,
        r#"(= (ite FAMILY x "b") "ababa")"#,
        r#"(= (+ (ite FAMILY 1 0) (ite (= x "aba") 1 0)) 2)"#,
        r#"(= (* 3 (str.len x)) (- 20 (str.len x)))"#,
    ];
    check("sat", &sat);
    let unsat = [
        r#"FAMILY (= (str.len x) 4)"#,
        r#"FAMILY (< (str.len x) 7) (distinct x "a" "aba" "ababa")"#,
        r#"FAMILY (= (str.++ "aba" x) (str.++ x "aba")) (distinct x "aba")"#,
        r#"FAMILY (not (= (str.++ "abab" x) (str.++ x "baba")))"#,
        r#"(xor (= x "") (= (str.len x) 0))"#,
        r#"(= (* 2 (str.len x)) 7)"#,
        r#"(distinct "a" x "a")"#,
        r#"(< 1 (str.len x) 2)"#,
    ];
    check("unsat", &unsat);
}

#[test]
fn integers_are_unbounded() {
    let sat = [
        "(= (str.len x) HUGE)",
        "FAMILY (> (str.len x) HUGE)",
        "(not FAMILY) (= (str.len x) (+ HUGE 1))",
        r#"(= (str.len x) HUGE) (distinct (str.++ x "a") (str.++ "a" x))"#,
        r#"(= (str.len x) HUGE) (= (str.++ x x "ab") (str.++ "ab" x x))"#,
        "(= (str.len x) HUGE) (= (str.len y) HUGE) (= z (str.++ x y))",
        "(< n (- HUGE))",
    ];
    check("sat", &sat);
    check("unsat", &["FAMILY (= (str.len x) HUGE)", "(< (str.len x) (- HUGE))"]);
}

#[test]
fn equations_are_evaluated_under_huge_words() {
    let asked =
        r#"(= (str.++ x "ba" x) (str.++ "ab" x x)) (= (str.++ x "ab" x) (str.++ x "ba" x))"#;
    let values = answer(&format!(
        "(assert (and {FAMILY} (> (str.len x) {HUGE}))) (check-sat) (get-value ({asked}))"
    ));
    assert!(values.contains("x x)) true)") && values.ends_with(" false))"), "{values}");
}

#[test]
fn remainders_and_quotients_by_constants_are_decided() {
    let sat = [
        "FAMILY (= (mod (str.len x) 7) 0) (= (mod (str.len x) 11) 4) (= (mod (str.len x) 13) 12)",
        "(= (div (str.len x) 3) HUGE)",
        "(= (mod n (- 5)) 3) (= (div n (- 5)) 2)",
        "(= (mod (div (str.len x) 2) 3) 2)",
        "(= (mod n HUGE) 12345) (= (mod n (+ HUGE 1)) 54321) (> n 0)",
        "(= (mod n HUGE) 5) (< (mod n (+ HUGE 7)) 1000000) (> n HUGE)",
        "(= (mod (* 6364136223846793005 n) 18446744073709551616) 1)",
        "(= (mod (div n 4294967296) 4294967296) 7) (= (mod (mod n 18446744073709551616) 256) 3)",
        "(= (+ (mod n 1009) (mod n 1013)) 2020)",
    ];
    check("sat", &sat);
    let unsat = [
        "FAMILY (distinct (mod (str.len x) 2) 1)",
        "FAMILY (= (mod (str.len x) 6) 4)",
        "(= (mod n 5) 5)",
        "(= (mod n HUGE) (- 1))",
        "(= (mod n HUGE) 5) (= (mod n 1024) 6)",
        "(= (mod (* 6364136223846793004 n) 18446744073709551616) 1)",
        "(< (mod n 4294967296) 100) (< 2147483648 (mod n 18446744073709551616) 4294967296)",
        "(distinct n (+ (* HUGE (div n HUGE)) (mod n HUGE)))",
        r#"(= x "abc") (= (mod (str.len x) HUGE) 4)"#,
    ];
    check("unsat", &unsat);
}

#[test]
fn no_common_multiple_of_the_moduli_is_formed() {
    let primes = (2..400).filter(|&p| (2..p).all(|divisor| p % divisor != 0));
    let formula: String = primes.map(|p| format!("(distinct (mod n {p}) 0)")).collect();
    assert_eq!(
        answer(&format!("(assert (and (> n 1) {formula})) (check-sat) (eval n)")),
        "sat\n401"
    );
}

#[test]
fn disequalities_range_over_the_whole_alphabet() {
    let but_one: String =
        (0..0x3_0000).filter(|&c| c != 0xd801).map(|c| format!(r#" "\u{{{c:x}}}""#)).collect();
    let script = format!(
        r#"(assert (distinct x{but_one})) (assert (= (str.len x) 1)) (check-sat) (get-value (x))
        (assert (distinct x "\ud801")) (check-sat)"#
    );
    assert_eq!(answer(&script), "sat\n((x \"\\u{d801}\"))\nunsat");
}

#[test]
fn several_variables_come_down_to_one() {
    let sat = [
        r#"(= y (str.++ "ab" x)) (= z (str.++ x "ba")) (= y z) (> (str.len y) 6)"#,
        r#"(= x y) (= y z) (= z x) (distinct z "")"#,
        r#"(= y (str.++ x y)) (= y (str.++ x x))"#,
        r#"(= n (str.len x)) FAMILY (> n 5)"#,
        r#"FAMILY (= (str.++ y "c") (str.++ "c" y)) (> (str.len y) 3)"#,
        r#"FAMILY (< (str.len x) 9) (= (str.++ x y y) "ababacc")"#,
        r#"(< 2 n 9) (= (* n (str.len x)) 35)"#,
        r#"(=> p FAMILY) (=> (not p) (= x "")) (= q (not p)) (> (str.len x) 2)"#,
        r#"(or (= x "a") (= y "b")) (distinct x "a")"#,
    ];
    check("sat", &sat);
    let unsat = [
        r#"(= y (str.++ "a" x)) (= y (str.++ x "b"))"#,
        r#"(= x (str.++ y "a")) (= y (str.++ x "a"))"#,
        r#"(= n (str.len x)) FAMILY (= n 6)"#,
        r#"FAMILY (< (str.len x) 9) (= (str.++ x y y) "ababacd")"#,
        r#"(= p FAMILY) (= q (= (str.len x) 2)) p q"#,
        r#"(xor p q) (= p q)"#,
    ];
    check("unsat", &unsat);
}

#[test]
fn the_rest_is_unknown_with_a_reason() {
    let cases = [
        (
            "(str.in_re x (re.+ (str.to_re (str.++ x \"a\"))))",
            "a regular expression depends on a variable",
        ),
        (
            r#"(and (= x (str.rev x)) (str.prefixof "ab" x) (str.suffixof "ab" x))"#,
            "`str.rev` relates two parts of a variable",
        ),
        ("(forall ((w String)) (= w x))", "`forall` is not supported"),
        ("(< n 1.5)", "`1.5` is not supported"),
        (
            "(= (* (str.len x) (str.len x)) (+ 2 (* 4 (str.len y))))",
            "no values were found for the variables `x` and `y`",
        ),
        ("(= (* n n) 2)", "a term is not linear"),
        ("(= (div 1 0) 2)", "a term divides by 0"),
    ];
    for (formula, reason) in cases {
        let printed = answer(&format!("(assert {formula}) (check-sat) (get-info :reason-unknown)"));
        assert_eq!(printed, format!("unknown\n(:reason-unknown \"{reason}\")"));
    }
}

#[test]
fn the_part_that_is_understood_can_refute() {
    let unsat = [
        r#"(str.is_digit x) FAMILY (= (str.len x) 2)"#,
        r#"(= (str.++ x y) (str.++ y x)) (= (str.++ z "a") (str.++ "b" z))"#,
        r#"(or (= x "b") (and (= x "c") (str.contains y x))) FAMILY"#,
        r#"(= y (str.at x 0)) (= y "a") (= y "b")"#,
    ];
    check("unsat", &unsat);
    check("unknown", &[r#"(or (= x "b") (= x (str.update x 0 "b"))) FAMILY"#]);
    check("sat", &["(= (* n n) 49)", r#"FAMILY (= (str.at x 4) "a")"#]);
}

#[test]
fn calls_of_an_unsupported_function_are_not_taken_for_equal() {
    let functions =
        "(declare-fun f (Int) Int) (define-fun g ((s String)) String (str.update s 0 \"a\"))
        (define-fun h ((s String)) Bool (= (f (str.len s)) 0))";
    let formulas = [
        "(distinct (f 1) (f 2))",
        "(< (f 1) (f 2))",
        "(distinct (g x) (g y))",
        "(xor (h x) (h y))",
        "(and (h x) (not (h y)))",
    ];
    for formula in formulas {
        assert_eq!(answer(&format!("{functions} (assert {formula}) (check-sat)")), "unknown");
    }
}

#[test]
fn a_script_may_define_a_function_of_a_theory() {
    let script = "(define-fun abs ((k Int)) Int k) (assert (< (abs n) 0)) (check-sat)";
    assert_eq!(answer(script), "sat");
}

#[test]
fn a_word_is_not_written_into_a_side() {
    // The sides would have 10^10 letters.
    let (word, holes) = ("ab".repeat(50_000) + "c", r#" x "c""#.repeat(100_000));
    let equation = format!(r#"(= (str.++ "{word}"{holes}) (str.++{holes} "{word}"))"#);
    let word = &word[..100_000];
    assert_eq!(verdict(&format!(r#"{equation} (= x "{word}")"#)), "sat");
    assert_eq!(verdict(&format!(r#"(or {equation} (= y x)) (= x "{word}") (= y "")"#)), "sat");
}
