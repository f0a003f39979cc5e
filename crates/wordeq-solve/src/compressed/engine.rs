//! All solutions of a compressed equation.

use wordeq_grammar::rules::Rules;
use wordeq_grammar::{Budget, Error};
use wordeq_recompress::{Agreement, Work};

use super::code::{Code, Coded, decode};
use super::moment::{Moment, Watch};
use super::phases;
use super::sides::Sides;
use crate::equation::letter::Letter;
use crate::solutions::{Lengths, Solutions};
use crate::word::Word;

pub(crate) fn solve<L: Letter>(
    sides: &Sides,
    budget: &mut Budget,
    work: &mut Work,
    watch: Watch<'_>,
) -> Result<Solutions<L>, Error> {
    let sides = sides.trimmed(budget)?;
    if sides.0.iter().all(Coded::is_empty) {
        return Ok(Solutions::All);
    }
    let (lengths, first_word) = lengths(&sides, budget, work, watch)?;
    Solutions::of_prefixes(&lengths, |len| {
        let tile = decode(first_word.slice(0..first_word.len().min(len.into())))?;
        Ok(Word::of_rules(tile, len))
    })
}

/// Those of the solutions of trimmed `sides`, and the word that they repeat.
fn lengths(
    sides: &Sides,
    budget: &mut Budget,
    work: &mut Work,
    watch: Watch<'_>,
) -> Result<(Lengths, Coded), Error> {
    let solves = sides.is_solved_by(&Coded::default(), budget)?;
    watch(Moment::EmptyWord { solves })?;
    let mut lengths = Vec::from_iter(solves.then_some(0));
    if !sides.is_normal() {
        return Ok((Lengths::Finite(lengths), Coded::default()));
    }
    let first_equation = sides.before(&[Code::Separator])?;
    let first_word = Coded::concat(first_equation.before(&[Code::Variable])?.0)?;
    let (rules, alphabet) = Rules::load(&sides.0, Some(Code::Variable), budget)?;
    watch(Moment::Trimmed(&rules, &alphabet))?;

    let agreement = |sides: &Sides| sides.extents().map(|[left, right]| left.agreement(right));
    let is_single = (0..2).all(|hand| first_equation.0[hand].len() == sides.0[hand].len());
    let of_all = agreement(sides)?;
    let of_first = if is_single { of_all } else { agreement(&first_equation)? };
    let candidates = match (of_first, of_all) {
        (Agreement::Always, Agreement::Always) => {
            match phases::run(rules, alphabet.len(), budget, work, watch)? {
                Lengths::Finite(candidates) => candidates,
                family => return Ok((family, first_word)),
            }
        }
        (Agreement::Always, only) | (only, _) => {
            let only = if let Agreement::At(length @ 1..) = only { Some(length) } else { None };
            watch(Moment::OneLength(&rules, only))?;
            Vec::from_iter(only)
        }
    };
    for length in candidates {
        if sides.is_solved_by(&first_word.repeat_to(length.into())?, budget)? {
            lengths.push(length);
        }
    }
    Ok((Lengths::Finite(lengths), first_word))
}
