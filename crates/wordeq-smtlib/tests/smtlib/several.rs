//! Several variables, by Nielsen transformations and the reductions to them.

use wordeq_benches::Rng;
use wordeq_benches::smt::{DECLARATIONS, Kind, QUESTION, Tree, Values, all_words};
use wordeq_smtlib::Options;

use crate::{PRELUDE, answer, check, run, run_with};

/// No rule closes its graph.
const HARD: &str = r#"(= (str.++ "b" y y z "b") (str.++ x "a" z "a" x y))"#;

/// With a fallback the search is brief, and this one never has a verdict.
fn briefly(script: String) -> String {
    let mut options = Options::default();
    options.fallback = vec!["wordeq-no-such-solver".into()];
    run_with(script, &options).0
}

#[test]
fn random_formulas_get_no_wrong_verdict() {
    for (kind, count, least) in [(Kind::Equations, 600, 590), (Kind::General, 400, 385)] {
        let (rng, mut decided) = (&mut Rng::new(25), [0; 2]);
        for _ in 0..count {
            let problem = kind.draw(rng);
            let printed = briefly(format!(
                "{DECLARATIONS}(assert {}) (check-sat) {QUESTION} (get-info :reason-unknown)",
                problem.formula
            ));
            let [verdict, values, reason] = Vec::from_iter(printed.lines())[..] else {
                panic!("{printed}")
            };
            assert_eq!(problem.fault(verdict, values), None, "{}", problem.formula);
            assert!(!reason.contains("bug"), "{}", problem.formula);
            decided[usize::from(verdict == "sat")] += usize::from(verdict != "unknown");
        }
        assert!(decided[0] > count / 8 && decided[0] + decided[1] >= least, "{kind:?} {decided:?}");
    }
}

/// With the arguments fixed by their lengths and languages, and not by equations, the value has to come
/// from the reduction. It must be possible, and no other may be.
#[test]
fn each_reduction_gives_the_value_of_evaluation_on_short_words() {
    let terms = [
        "(str.at x n)",
        "(str.substr x n (str.len y))",
        "(str.substr x (str.len y) n)",
        "(str.indexof x y n)",
        "(str.indexof x y 0)",
        r#"(str.indexof x "ab" n)"#,
        r#"(str.replace x y "c")"#,
        r#"(str.replace x "ab" y)"#,
        r#"(str.replace_all x y "c")"#,
        r#"(str.replace_all x "a" y)"#,
        r#"(str.replace_re x (re.++ (re.* (str.to_re "a")) (str.to_re "1")) y)"#,
        r#"(str.replace_re x (re.* (str.to_re "a")) y)"#,
        r#"(str.replace_re_all x (re.* (re.range "a" "b")) y)"#,
        "(str.contains x y)",
        "(str.prefixof y x)",
        "(str.suffixof y x)",
        "(str.< x y)",
        "(str.<= x y)",
        "(str.< (str.at x n) (str.at y 0))",
        "(str.is_digit (str.++ x y))",
        "(str.to_code (str.++ x y))",
        "(str.to_int (str.++ x y))",
        "(str.from_int (+ n (str.len y)))",
        "(str.from_code (* 97 (- n (str.len y))))",
        "(div (- n (str.len x)) (- 2))",
        "(mod (- n (str.len x)) 3)",
        "(* n (str.len y))",
        r#"(str.in_re x (re.++ (str.to_re y) (re.* (str.to_re "a")) (str.to_re y)))"#,
        r#"(str.in_re x (re.++ re.allchar (str.to_re y) re.all))"#,
        r#"(str.in_re x (re.comp (re.union (re.opt (str.to_re y)) re.allchar)))"#,
    ];
    let words = all_words("1ab", 2).into_iter().chain(["aba", "aa1", "abab"].map(String::from));
    let words = Vec::from_iter(words);
    for term in terms {
        let numbers = if term.contains(" n") { -1..3 } else { 0..1 };
        let (mut script, mut checks) = (format!("{PRELUDE}(declare-const m Int)"), 0);
        for (x, y) in words.iter().flat_map(|x| words[..7].iter().map(move |y| (x, y))) {
            for n in numbers.clone() {
                let value =
                    Tree::parse(term).evaluate(Values { x, y, n, ..Values::default() }).to_string();
                // No conjunct has one variable alone, so none gives a value before the reductions run.
                let given = format!(
                    r#"(= (str.++ x "|" y) "{x}|{y}") (= (+ n (str.len y)) {}) "#,
                    n + y.len() as i128
                );
                script += &format!("(check-sat-assuming ({given} (= {term} {value})))");
                script += &format!("(check-sat-assuming ({given} (distinct {term} {value})))");
                checks += 1;
            }
        }
        assert_eq!(run(script), "sat\nunsat\n".repeat(checks).trim_end(), "{term}");
    }
}

#[test]
fn equations_with_lengths_are_decided() {
    check(
        "sat",
        &[
            r#"(= (str.++ x "ab" y) (str.++ y "ba" x)) (= (str.len x) 832038) (= (str.len y) 1346267)"#,
            r#"(= (str.++ x "ab" y) (str.++ y "ba" x)) (> (str.len x) HUGE)"#,
            r#"(= (str.++ y x x) (str.++ "bb" x y "aaaa"))"#,
            "(= (str.++ x y) (str.++ y x)) (= (str.len x) 1000000) (= (str.len y) 7)",
            "(= (str.++ x z) (str.++ z y)) (= (str.len z) 1000000) (= (str.len y) 7) (distinct x y)",
            "(= HUGE (str.len x) (str.len y) (str.len z)) (distinct x y z)",
        ],
    );
    check(
        "unsat",
        &[
            r#"(= (str.++ x "ab" y) (str.++ y "ba" x)) (= (str.len x) 10) (= (str.len y) 20)"#,
            r#"(= (str.++ "a" x x "b") (str.++ y y))"#,
            r#"(= (str.++ x y) (str.++ y x)) (= (str.len x) 1000000000001) (= (str.len y) 6) (str.in_re y (re.* (str.to_re "ab")))"#,
            r#"(= (str.++ x y) (str.++ y x)) (str.in_re x (re.+ (str.to_re "p"))) (str.in_re y (re.+ (str.to_re "q")))"#,
            r#"(distinct (str.++ x y) (str.++ y x)) (str.in_re x (re.* (str.to_re "ab"))) (str.in_re y (re.* (str.to_re "abab")))"#,
            r#"(distinct x y z) (str.in_re (str.++ x y z) ((_ re.^ 3) (re.range "a" "b"))) (= (str.len x) (str.len y) (str.len z))"#,
        ],
    );
}

#[test]
fn arithmetic_is_exact() {
    check(
        "sat",
        &[
            "(= 60 (str.len x) (str.len y) (str.len z))",
            "(= HUGE (+ (str.len x) (* 2 (str.len y)) (* 3 (str.len z)))) (> (str.len y) (str.len x) (str.len z) 5)",
            "(= (mod (+ n (str.len x)) 1000) 7) (= (div n (- 13)) (str.len y)) (> (str.len x) (str.len y) 100)",
            // Numbers of any size are left to the other methods.
            "(> (str.len x) (+ (str.len y) (* HUGE HUGE))) (> (str.len y) 5)",
        ],
    );
    check(
        "unsat",
        &[
            "(= (+ (* 6 (str.len x)) (* 10 (str.len y)) (* 15 (str.len z))) 29)",
            "(<= 1 (- (* 3 n) (* 3 (str.len x))) 2)",
            "(<= 27 (+ (* 11 n) (* 13 (str.len x))) 45) (<= (- 10) (- (* 7 n) (* 9 (str.len x))) 4)",
        ],
    );
}

#[test]
fn languages_are_pushed_back_through_definitions() {
    let verdict = |cleaned: &str, more: &str| {
        answer(&format!(
            r#"(declare-const u String) (declare-const v String) (declare-const page String)
            (assert (= page (str.++ "<p>" {cleaned} z))) (assert (str.in_re z (re.* (re.range "0" "9"))))
            (assert (= page (str.++ u y v))) (assert (str.in_re y (re.++ (str.to_re "<s") re.all (str.to_re ">"))))
            (assert {more}) (check-sat)"#
        ))
    };
    let is_long = "(> (str.len page) (+ (str.len z) 20))";
    assert_eq!(verdict(r#"(str.replace_all x "<" "&lt;")"#, is_long), "unsat");
    assert_eq!(verdict(r#"(str.replace_re_all x (re.range "<" ">") "")"#, is_long), "unsat");
    assert_eq!(verdict(r#"(str.replace_all x "<s" "")"#, is_long), "sat");
    // Here a variable of the pattern meets another one, so the equation is no membership.
    assert_eq!(
        verdict(r#"(str.replace_all x "<s" "")"#, "(= (str.len u) (+ (str.len z) 4))"),
        "sat"
    );
}

#[test]
fn an_exponential_model_stays_compressed() {
    // Each variable is twice as long as the one before it.
    let names = Vec::from_iter((0..50).map(|at| format!("v{at}")));
    let declarations =
        String::from_iter(names.iter().map(|name| format!("(declare-const {name} String)")));
    let left = String::from_iter(names.iter().map(|name| format!(r#" "b" {name}"#)));
    let right = String::from_iter(names[..49].iter().map(|name| format!(r#" "b" {name} {name}"#)));
    let script = format!(
        r#"{declarations} (assert (= (str.++ {left}) (str.++ "baa" {right}))) (check-sat) (eval (str.len v49))"#
    );
    assert_eq!(run(script), format!("sat\n{}", 1_u64 << 50));
}

#[test]
fn levels_values_cores_and_optima_work_across_variables() {
    let script = r#"(assert (! (= (str.++ x "ab" y) (str.++ y "ba" x)) :named central))
        (assert (! (= (str.len x) 3) :named three)) (assert (! (distinct x z) :named idle))
        (push) (assert (! (or (= (str.len y) 3) (= (str.len y) 8)) :named other)) (check-sat) (get-unsat-core) (pop)
        (check-sat-assuming ((= (str.len y) 6) (str.prefixof "a" x))) (get-value (x y))
        (assert (< (str.len x) (str.len y))) (minimize (+ (str.len x) (str.len y))) (check-sat) (eval (str.len y))"#;
    assert_eq!(
        answer(script),
        "unsat\n(central three other)\nsat\n((x \"aba\") (y \"abaaba\"))\nsat\n4"
    );
}

#[test]
fn a_search_that_is_cut_off_is_unknown() {
    let ask = format!("(assert {HARD}) (check-sat) (get-info :reason-unknown)");
    assert!(
        answer(&format!("(set-option :timeout 50) {ask}"))
            .contains("unknown\n(:reason-unknown \"timeout")
    );
    assert!(
        briefly(format!("{PRELUDE}{ask}"))
            .contains("unknown\n(:reason-unknown \"the search over several variables has reached")
    );
}

#[test]
fn the_reductions_take_over_where_automata_are_too_large() {
    check(
        "sat",
        &[
            r#"(str.in_re (str.from_code (str.indexof (str.++ x x) "ab" 0)) re.allchar)"#,
            "(= (str.to_int (str.substr x (- (str.len x) 9) 4)) 2024)",
            r#"(str.in_re x (re.++ re.all (str.to_re "cd") ((_ re.^ 6000) (re.range "a" "b"))))"#,
        ],
    );
    let wrong_end = r#"(check-sat) (eval (str.in_re (str.++ "dc" "{}") (re.++ re.all (str.to_re "cd") ((_ re.^ 6000) (re.range "a" "b")))))"#;
    assert_eq!(answer(&wrong_end.replace("{}", &"a".repeat(6000))), "sat\nfalse");
}
