//! Random formulas against a naive evaluator that tries all short words.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wordeq_benches::smt::{Tree, Value, Values, all_words};

use crate::answer;
use crate::formulas::{arithmetic, comparisons, formula, functions, wildcards};

/// All words over `a` and `b` up to `len`, and some longer periodic ones.
fn words(len: usize, periodic_len: usize) -> Vec<String> {
    let roots = ["a", "c", "ab", "ba", "aab", "aba"];
    let periodic =
        (1..=periodic_len).flat_map(|len| roots.map(|root| root.repeat(len)[..len].into()));
    all_words("ab", len).into_iter().chain(periodic).collect()
}

fn has(formula: &Tree, x: &str) -> bool {
    formula.holds(Values { x, ..Values::default() })
}

const ASK: &str = "(get-value (x y n p)) (get-info :reason-unknown)";

/// Takes the answers to a check and to [`ASK`]. A model has to satisfy `formula`.
fn checked_verdict<'a>(lines: &mut impl Iterator<Item = &'a str>, formula: &Tree) -> &'a str {
    let [verdict, values, reason] = [(); 3].map(|()| lines.next().unwrap());
    assert!(!reason.contains("bug") && !reason.contains("be checked"), "{reason}");
    if verdict == "sat" {
        let values = Tree::parse(values);
        let value = |at: usize| values.parts()[at].parts()[1].evaluate(Values::default());
        let [Value::Word(x), Value::Word(y), Value::Integer(n), Value::Truth(p)] =
            [0, 1, 2, 3].map(value)
        else {
            panic!("{values:?}")
        };
        assert!(formula.holds(Values { x: &x, y: &y, n, p, ..Values::default() }), "{values:?}");
    }
    verdict
}

fn verdict(text: &str) -> String {
    let printed = answer(&format!("(assert {text}) (check-sat) {ASK}"));
    checked_verdict(&mut printed.lines(), &Tree::parse(text)).to_owned()
}

fn only_value(printed: &str) -> Tree {
    let Tree::List(mut pairs) = Tree::parse(printed) else { panic!("{printed}") };
    let Tree::List(mut pair) = pairs.remove(0) else { panic!("{printed}") };
    pair.remove(1)
}

#[derive(Clone, Debug)]
enum Step {
    Assert(String),
    Push,
    Pop,
    Check(Option<String>),
}

fn step() -> impl Strategy<Value = Step> {
    let formula = || {
        prop_oneof![
            2 => formula(&["x"], &["(= x \"\")"]),
            1 => formula(&["y"], &["(= y \"a\")"]),
            1 => formula(&["x", "y"], &["p", "(= n (str.len x))", "(< n 3)"]),
            2 => proptest::sample::select(&["(= y (str.++ x \"a\"))", "(= x y)", "(= n (+ (str.len y) 1))", "(= p (= x \"a\"))", "p", "(>= n 2)"][..]).prop_map(String::from),
            2 => proptest::sample::select(&["(=> p (= x \"a\"))", "(=> p (= x y))", "(or p (= y \"b\"))", "(or p (< n 0))", "p", "(not p)"][..]).prop_map(String::from),
        ]
    };
    prop_oneof![
        3 => formula().prop_map(Step::Assert),
        3 => Just(Step::Push),
        3 => Just(Step::Pop),
        3 => Just(Step::Check(None)),
        1 => formula().prop_map(|formula| Step::Check(Some(formula))),
    ]
}

fn cases(count: u32) -> ProptestConfig {
    let count = std::env::var("PROPTEST_CASES").map_or(count, |count| count.parse().unwrap());
    ProptestConfig {
        cases: count,
        max_shrink_time: 20_000,
        rng_seed: RngSeed::Fixed(7),
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn all_solutions_in_one_variable_are_those_of_brute_force(text in formula(&["x"], &["(= x \"\")"])) {
        let (formula, verdict) = (Tree::parse(&text), verdict(&text));
        prop_assert_ne!(&verdict, "unknown");
        let printed = answer(&format!("(assert {text}) (get-all-solutions)"));
        let solutions = only_value(&printed);
        for x in words(4, 11) {
            prop_assert_eq!(solutions.matches(&x), has(&formula, &x), "{}", x);
            prop_assert!(verdict == "sat" || !has(&formula, &x), "{}", x);
        }
        let expression = &printed["((x ".len()..printed.len() - 2];
        let read_back = answer(&format!("(assert (xor {text} (str.in_re x {expression}))) (check-sat)"));
        prop_assert_eq!(read_back, "unsat");
    }

    #[test]
    fn counts_are_those_of_brute_force(text in formula(&["x"], &["(= x \"\")"])) {
        let formula = Tree::parse(&text);
        let script = format!(r#"(assert {text}) (assert (str.in_re x (re.* (re.range "a" "c")))) (count-solutions 5)"#);
        let count = all_words("abc", 5).iter().filter(|x| has(&formula, x)).count();
        prop_assert_eq!(answer(&script), format!("((x {count}))"));
    }

    #[test]
    fn the_model_check_matches_wildcards_as_brute_force_does(text in wildcards()) {
        let (regex, words) = (Tree::parse(&text), all_words("ab", 5));
        let questions: String = words.iter().map(|x| format!("(eval (str.in_re \"{x}\" r))")).collect();
        let printed = answer(&format!("(define-const r RegLan {text}) (check-sat) {questions}"));
        prop_assert!(printed.lines().skip(1).eq(words.iter().map(|x| regex.matches(x).to_string())));
    }

    #[test]
    fn no_verdict_on_several_variables_is_wrong([a, b, c] in [(); 3].map(|()| formula(&["x", "y"], &["p"]))) {
        let text = format!("(and {a} {b} {c})");
        if verdict(&text) == "unsat" {
            let (formula, words) = (Tree::parse(&text), words(2, 3));
            for (x, y) in words.iter().flat_map(|x| words.iter().map(move |y| (x, y))) {
                let holds = |p| formula.holds(Values { x, y, p, ..Values::default() });
                prop_assert!(!holds(false) && !holds(true));
            }
        }
    }

    #[test]
    fn quotients_and_remainders_are_those_of_brute_force(text in arithmetic(), shift in prop_oneof![Just(0_i128), any::<u64>().prop_map(i128::from)]) {
        // Each integer of the range is ruled in or out by one check.
        let formula = Tree::parse(&text);
        let holds = |n| formula.holds(Values { n, ..Values::default() });
        let numeral = |n: i128| if n < 0 { format!("(- {})", -n) } else { n.to_string() };
        let range = || shift - 80..shift + 80;
        let checks: String = range().map(|n| format!("(check-sat-assuming ((= n {})))", numeral(n))).collect();
        let printed = answer(&format!("(assert {text}) {checks}"));
        prop_assert!(printed.lines().eq(range().map(|n| if holds(n) { "sat" } else { "unsat" })), "{}", printed);
        let verdict = verdict(&text);
        prop_assert!(verdict == "sat" || verdict == "unsat" && !range().any(holds), "{}", verdict);
    }

    #[test]
    fn a_check_in_a_session_agrees_with_a_fresh_one(steps in vec(step(), 1..30)) {
        let (mut levels, mut script, mut checked) = (vec![String::new()], String::new(), Vec::new());
        for step in steps {
            match step {
                Step::Assert(formula) => {
                    script += &format!("(assert {formula})");
                    *levels.last_mut().unwrap() += &format!(" {formula}");
                }
                Step::Pop if levels.len() > 1 => script += levels.pop().map_or("", |_| "(pop)"),
                Step::Push | Step::Pop => {
                    script += "(push)";
                    levels.push(String::new());
                }
                Step::Check(assumption) => {
                    let assumption = assumption.unwrap_or_default();
                    script += &format!("(check-sat-assuming ({assumption})) {ASK}");
                    checked.push(format!("(and true{} {assumption})", levels.concat()));
                }
            }
        }
        let printed = answer(&script);
        let mut lines = printed.lines();
        for text in checked {
            let verdicts = [checked_verdict(&mut lines, &Tree::parse(&text)), &verdict(&text)];
            // The session may keep a model where a fresh search gives up.
            prop_assert!(verdicts[0] == verdicts[1] || verdicts[1] == "unknown", "{:?} {}", verdicts, text);
        }
    }

    #[test]
    fn cores_are_minimal(texts in vec(formula(&["x"], &["(= x \"\")"]), 2..9)) {
        let named: String = texts.iter().enumerate().map(|(at, text)| format!("(assert (! {text} :named a{at}))")).collect();
        if let Some(core) = answer(&format!("{named} (check-sat) (get-unsat-core)")).strip_prefix("unsat\n") {
            let core: Vec<usize> = Tree::parse(core).parts().iter().map(|name| name.atom()[1..].parse().unwrap()).collect();
            let without = |left_out| core.iter().filter(|&&at| at != left_out).map(|&at| &*texts[at]).collect::<Vec<_>>().join(" ");
            prop_assert_eq!(verdict(&format!("(and true {})", without(usize::MAX))), "unsat");
            for &at in &core {
                prop_assert_eq!(verdict(&format!("(and true {})", without(at))), "sat");
            }
        }
    }

    #[test]
    fn optima_are_those_of_brute_force(text in arithmetic(), factor in 1..5) {
        let formula = Tree::parse(&text);
        let values: Vec<i128> = (-60..=60).filter(|&n| formula.holds(Values { n, ..Values::default() })).collect();
        let objective = format!("(mod (* {factor} n) 17)");
        let script = format!("(assert (and {text} (<= (- 60) n 60))) (maximize {objective}) (minimize n) (check-sat) (eval n)");
        let best = values.into_iter().min_by_key(|&n| (-(i128::from(factor) * n).rem_euclid(17), n));
        let printed = answer(&script);
        let found = printed.strip_prefix("sat\n").map(|value| Tree::parse(value).evaluate(Values::default()));
        prop_assert_eq!(found, best.map(Value::Integer), "{}", printed);
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn functions_have_the_solutions_of_brute_force(text in functions()) {
        let (formula, verdict) = (Tree::parse(&text), verdict(&text));
        prop_assert_ne!(&verdict, "unknown");
        let letters = r#"(re.* (re.union (re.range "0" "1") (re.range "a" "b")))"#;
        let solutions: Vec<String> = all_words("01ab", 4).into_iter().filter(|x| has(&formula, x)).collect();
        prop_assert!(verdict == "sat" || solutions.is_empty());
        // It has all of them, and no more.
        let listed: String = solutions.iter().map(|x| format!("(= x \"{x}\")")).collect();
        let script = format!("(assert (and {text} (str.in_re x {letters}))) (count-solutions 4) (assert (or false {listed})) (count-solutions 4)");
        prop_assert_eq!(answer(&script), format!("((x {0}))\n((x {0}))", solutions.len()));
    }

    #[test]
    fn functions_of_known_words_are_those_of_brute_force(text in functions(), x in "[01ab]{0,7}") {
        let printed = answer(&format!("(assert (= x \"{x}\")) (check-sat) (eval {text})"));
        prop_assert_eq!(printed, format!("sat\n{}", has(&Tree::parse(&text), &x)));
    }

    #[test]
    fn no_verdict_on_compared_parts_is_wrong(texts in vec(comparisons(), 1..5)) {
        let text = format!("(and true {})", texts.join(" "));
        if verdict(&text) == "unsat" {
            let (formula, words) = (Tree::parse(&text), all_words("1ab", 3));
            for (x, y) in words.iter().flat_map(|x| words[..13].iter().map(move |y| (x, y))) {
                prop_assert!((0..4).all(|n| !formula.holds(Values { x, y, n, ..Values::default() })), "{} {}", x, y);
            }
        }
    }
}
