use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wordeq_logic::{ErrorKind, RegexOp, Value};

use crate::formula::{Formula, Regex, context, formula, words};

const IN_X: &[&str] = &["x", "x", "abx", "xba", "ax", "xa", "xx", "xbx", "aba", "abab"];
const IN_BOTH: &[&str] = &["x", "y", "x", "y", "ax", "yb", "xy", "yx", "ab", "aba"];

fn only_abc(side: &'static str) -> Formula {
    let either = |one, other| Regex::Both(RegexOp::Union, Box::new([one, other]));
    let letter = either(Regex::Word("a"), either(Regex::Word("b"), Regex::Word("c")));
    Formula::Member(side, Regex::Star(letter.into()))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(22), ..ProptestConfig::default() })]

    #[test]
    fn one_variable_has_the_solutions_of_brute_force(mut formulas in vec(formula(IN_X), 1..3)) {
        formulas.push(only_abc("x"));
        let mut expected = words(4);
        expected.retain(|x| formulas.iter().all(|formula| formula.holds([x, ""])));

        let (mut context, variables) = context();
        let ids: Vec<_> = formulas.iter().map(|it| it.term(context.terms_mut(), variables).unwrap()).collect();
        prop_assert_eq!(context.solutions(&ids)?.count(&4_u8.into())?, expected.len().into());
        let is_sat = context.check(&ids)?;
        let mut listed = context.into_words(&ids)?.map(|word| word.unwrap().to_string()).peekable();
        prop_assert_eq!(is_sat, listed.peek().is_some());
        prop_assert_eq!(listed.take_while(|word| word.len() <= 4).collect::<Vec<_>>(), expected);
    }

    /// Each assertion is checked on top of those before it, and again after the later ones are gone.
    #[test]
    fn two_variables_get_the_verdict_of_brute_force(formulas in vec(formula(IN_BOTH), 1..5)) {
        let ((mut context, variables), short, mut marks) = (context(), words(2), Vec::new());
        for count in (1..=formulas.len()).chain((1..formulas.len()).rev()) {
            if count > marks.len() {
                marks.push(context.mark());
                let id = formulas[count - 1].term(context.terms_mut(), variables)?;
                context.assert(id)?;
            } else {
                context.return_to(marks[count]);
            }
            let hold = |x: &str, y: &str| formulas[..count].iter().all(|it| it.holds([x, y]));
            match context.check(&[]) {
                Ok(true) => {
                    let [Value::Word(x), Value::Word(y)] = &context.values(&variables)?[..] else { panic!() };
                    prop_assert!(hold(&x.to_string(), &y.to_string()));
                }
                Ok(false) => prop_assert!(!short.iter().any(|x| short.iter().any(|y| hold(x, y)))),
                Err(error) => prop_assert!(false, "{error}"),
            }
        }
    }
}

#[test]
fn a_deadline_ends_a_question_by_kind() {
    let (mut context, variables) = context();
    let id = Formula::Equal("abx", "xba").term(context.terms_mut(), variables).unwrap();
    context.set_deadline(Some(std::time::Instant::now()));
    let error: Box<dyn std::error::Error + Send + Sync> = context.check(&[id]).unwrap_err().into();
    assert_eq!(error.downcast_ref::<wordeq_logic::Error>().unwrap().kind(), ErrorKind::Time);
    context.set_deadline(None);
    assert_eq!(context.check(&[id]), Ok(true));
}
