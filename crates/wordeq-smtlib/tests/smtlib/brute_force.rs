//! Random formulas against a naive evaluator that tries all short words.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::answer;
use crate::regex::Tree;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Value {
    Truth(bool),
    Integer(i64),
    Word(String),
}

/// The values of `x`, `y` and `p`. The language is the one that [`formula`] writes.
fn evaluate(term: &Tree, values: (&str, &str, bool)) -> Value {
    use Value::*;
    let [head, parts @ ..] = term.parts() else {
        return match term.atom() {
            "x" => Word(values.0.into()),
            "y" => Word(values.1.into()),
            "p" => Truth(values.2),
            atom => atom.parse().map_or_else(|_| Word(atom.into()), Integer),
        };
    };
    let parts: Vec<Value> = parts.iter().map(|part| evaluate(part, values)).collect();
    match (head.atom(), &parts[..]) {
        ("not", [Truth(a)]) => Truth(!a),
        ("and", [Truth(a), Truth(b)]) => Truth(*a && *b),
        ("or", [Truth(a), Truth(b)]) => Truth(*a || *b),
        ("=>", [Truth(a), Truth(b)]) => Truth(!a || *b),
        ("xor" | "distinct", [a, b]) => Truth(a != b),
        ("=", [a, b]) => Truth(a == b),
        ("ite", [Truth(condition), a, b]) => if *condition { a } else { b }.clone(),
        ("<", [Integer(a), Integer(b)]) => Truth(a < b),
        (">=", [Integer(a), Integer(b)]) => Truth(a >= b),
        ("-", [Integer(a), Integer(b)]) => Integer(a - b),
        ("*", [Integer(a), Integer(b)]) => Integer(a * b),
        ("div", [Integer(a), Integer(b)]) => Integer(a.div_euclid(*b)),
        ("mod", [Integer(a), Integer(b)]) => Integer(a.rem_euclid(*b)),
        ("str.len", [Word(a)]) => Integer(a.len() as i64),
        ("str.++", [Word(a), Word(b)]) => Word(format!("{a}{b}")),
        other => panic!("not in the language: {other:?}"),
    }
}

fn holds(formula: &Tree, values: (&str, &str, bool)) -> bool {
    evaluate(formula, values) == Value::Truth(true)
}

/// A formula over the strings `names`, with `others` among its atoms.
fn formula(names: &'static [&str], others: &'static [&str]) -> impl Strategy<Value = String> {
    let word = || {
        let periodic = (select(&["a", "ab", "ba", "aab", "aba"][..]), 0..8_usize);
        periodic.prop_map(|(root, len)| format!("\"{}\"", &root.repeat(len)[..len]))
    };
    let part = move || prop_oneof![select(names).prop_map(String::from), word()];
    let string = move || {
        prop_oneof![part(), (part(), part()).prop_map(|(a, b)| format!("(str.++ {a} {b})"))]
    };
    let integer = move || {
        (select(&["-", "-", "*", "div", "mod"][..]), string(), 1..4, 0..7).prop_map(
            |(op, string, small, number)| format!("({op} (- (str.len {string}) {number}) {small})"),
        )
    };
    let conjugates = [("a", "a"), ("ab", "ab"), ("ab", "ba"), ("aab", "aba"), ("aba", "aba")];
    let atom = prop_oneof![
        3 => (select(names), select(conjugates.to_vec()))
            .prop_map(|(x, (u, v))| format!(r#"(= (str.++ "{u}" {x}) (str.++ {x} "{v}"))"#)),
        2 => (select(names), string()).prop_map(|(x, a)| format!("(= {x} {a})")),
        2 => (string(), string()).prop_map(|(a, b)| format!("(= {a} {b})")),
        3 => (select(&["=", "<", ">="][..]), integer(), 0..4)
            .prop_map(|(op, a, number)| format!("({op} {a} {number})")),
        1 => select(others).prop_map(String::from),
    ];
    atom.prop_recursive(4, 16, 2, move |inner| {
        let operators = &["and", "and", "and", "or", "=>", "xor", "=", "distinct"][..];
        prop_oneof![
            6 => (select(operators), inner.clone(), inner.clone())
                .prop_map(|(op, a, b)| format!("({op} {a} {b})")),
            1 => inner.clone().prop_map(|a| format!("(not {a})")),
            1 => [inner.clone(), inner.clone(), inner.clone()]
                .prop_map(|[c, a, b]| format!("(ite {c} {a} {b})")),
            1 => (inner.clone(), [string(), string(), string()])
                .prop_map(|(c, [a, b, d])| format!("(= (str.++ (ite {c} {a} {b}) {a}) {d})")),
            1 => (inner, integer(), 0..5).prop_map(|(c, a, k)| format!("(< (ite {c} {a} {k}) 2)")),
        ]
    })
}

/// All words over `a` and `b` up to `len`, and some longer periodic ones.
fn words(len: u32, periodic_len: usize) -> Vec<String> {
    let spell = |bits: u32| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b");
    let roots = ["a", "c", "ab", "ba", "aab", "aba"];
    let periodic =
        (1..=periodic_len).flat_map(|len| roots.map(|root| root.repeat(len)[..len].into()));
    (1..2 << len).map(spell).chain(periodic).collect()
}

/// The verdict, after a check that a model satisfies the formula.
fn checked_verdict(text: &str, formula: &Tree) -> String {
    let printed = answer(&format!(
        "(assert {text}) (check-sat) (get-value (x y p)) (get-info :reason-unknown)"
    ));
    let (verdict, values) = printed.split_once('\n').unwrap();
    assert!(!printed.contains("a model failed") && !printed.contains("be checked"), "{printed}");
    if verdict == "sat" {
        let values = Tree::parse(values);
        let [x, y, p] = [0, 1, 2].map(|at| values.parts()[at].parts()[1].atom());
        assert!(holds(formula, (x, y, p == "true")), "{printed}");
    }
    verdict.to_owned()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn all_solutions_in_one_variable_are_those_of_brute_force(text in formula(&["x"], &["(= x \"\")"])) {
        let formula = Tree::parse(&text);
        let solutions = Tree::parse(&answer(&format!("(assert {text}) (get-all-solutions)")));
        let verdict = checked_verdict(&text, &formula);
        prop_assert_ne!(&verdict, "unknown");
        for x in words(4, 13) {
            let is_solution = holds(&formula, (&x, "", false));
            prop_assert_eq!(solutions.parts()[0].parts()[1].matches(&x), is_solution, "{}", x);
            prop_assert!(verdict == "sat" || !is_solution, "{}", x);
        }
    }

    #[test]
    fn no_verdict_on_several_variables_is_wrong([a, b, c] in [(); 3].map(|()| formula(&["x", "y"], &["p"]))) {
        let text = format!("(and {a} (and {b} {c}))");
        let formula = Tree::parse(&text);
        if checked_verdict(&text, &formula) == "unsat" {
            let words = words(2, 3);
            for (x, y) in words.iter().flat_map(|x| words.iter().map(move |y| (x, y))) {
                prop_assert!(!holds(&formula, (x, y, false)) && !holds(&formula, (x, y, true)));
            }
        }
    }
}
