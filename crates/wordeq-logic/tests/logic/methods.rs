//! Each method is the first to give a verdict on some goal, once the search over words is left out.

use wordeq_logic::Result;

use crate::formula::Formula::{self, *};
use crate::formula::{Regex, context};

/// The place in the list of the method that gives the verdict, and whether that is `sat`.
fn first_method(formulas: &[Formula], skipped: usize) -> Result<(Option<usize>, bool)> {
    let (mut context, variables) = context();
    context.skip_methods(skipped);
    let terms = context.terms_mut();
    let conjuncts: Result<Vec<_>> = formulas.iter().map(|it| it.term(terms, variables)).collect();
    context.check(&conjuncts?).map(|is_sat| (context.last_method(), is_sat))
}

#[test]
fn each_method_decides_a_goal_that_the_earlier_ones_leave() {
    let stars = |side, word| Member(side, Regex::Star(Regex::Word(word).into()));
    let (not, or) = (|it: Formula| Not(it.into()), |one, other| Or(Box::new([one, other])));
    let same_length = [not(Shorter("x", "y")), not(Shorter("y", "x"))];
    let cases = [
        (vec![Contains("xy", "a"), stars("x", "b"), stars("y", "b")], false),
        (vec![or(Equal("x", "a"), Equal("y", "a")), stars("x", "b"), stars("y", "b")], false),
        (vec![SameStart("x", "y"), stars("x", "ab"), stars("y", "b"), Shorter("a", "x")], false),
        (vec![Shorter("x", "y"), stars("x", "ab"), stars("y", "b")], true),
        (
            vec![
                Equal("xay", "yax"),
                stars("x", "b"),
                Shorter("x", "abab"),
                stars("y", "c"),
                Shorter("a", "x"),
            ],
            false,
        ),
        (vec![Contains("xx", "aaaaaaaaax"), stars("x", "a")], true),
        (
            [stars("x", "ab"), stars("y", "bbb"), Shorter("a", "x")]
                .into_iter()
                .chain(same_length)
                .collect(),
            true,
        ),
    ];
    for (place, (formulas, is_sat)) in cases.into_iter().enumerate() {
        assert_eq!(first_method(&formulas, 1), Ok((Some(place + 2), is_sat)), "{formulas:?}");
        assert_eq!(
            first_method(&formulas, 0).map(|(_, is_sat)| is_sat),
            Ok(is_sat),
            "{formulas:?}"
        );
    }
    assert_eq!(first_method(&[Equal("xay", "ybx")], 0), Ok((Some(0), false)));
    // The last try is no entry of the list.
    assert_eq!(first_method(&[Equal("xay", "ybx")], 1), Ok((None, false)));
}
