//! Splits the equations at overdue words before the first phase.
//!
//! The paper waits until recompression has reported the small solutions, and compresses the overdue
//! words all the while. But the small solutions all repeat one short word, so a constant number of
//! passes finds them here, and the overdue words are never stored.

use wordeq_budget::{Budget, Deadline, Result};
use wordeq_recompress::{Cell, Counter, Flat, Work};

use super::overdue::Overdue;
use crate::equation::normal::{Bounds, Normal};
use crate::shortcuts::periodic::{Repeated, Search};
use crate::solutions::Lengths;

/// The solutions are the `small` ones, and those of the `parts`.
pub(crate) struct Split {
    pub small: Lengths,
    /// Empty if there are no other solutions.
    pub parts: Vec<Bounds>,
}

/// `None` if it is not worth it. `first_word` is that of one of the `equations`.
pub(crate) fn split_early<C: Cell>(
    equations: Normal<'_, C>,
    first_word: &[C],
    short_word: usize,
    deadline: Deadline,
    work: &mut Work,
) -> Result<Option<Split>> {
    let Some(overdue) = Overdue::new(equations, first_word, short_word, deadline, work)? else {
        return Ok(None);
    };
    let budget = &mut Budget::until(deadline.0);
    let (small, is_all) = small_solutions(equations, first_word, short_word, budget)?;
    work.add(Counter::LettersTested, budget.steps() as usize);
    let (mut parts, mut recent) = (Vec::new(), equations.recent());
    let mut push = |part| Ok(recent.repeats(part) || equations.push_part(part, &mut parts)?);
    for sides in equations.iter() {
        if is_all || !split(sides, &overdue, &mut push, deadline, work)? {
            return Ok(Some(Split { small, parts: Vec::new() }));
        }
    }
    Ok(Some(Split { small, parts }))
}

/// Solutions among which are all those with a period of at most `max_period`, and whether there can
/// be no other.
fn small_solutions<C: Cell>(
    equations: Normal<'_, C>,
    first_word: &[C],
    max_period: usize,
    budget: &mut Budget,
) -> Result<(Lengths, bool)> {
    let mut whole = Repeated::new(first_word, budget)?;
    let root = whole.root();
    // The period that lasts longest covers the prefixes that the others do.
    let mut longest = (usize::MAX, root.len());
    if root.len() > max_period {
        longest = (0, 0);
        for period in 1..=max_period {
            longest = longest.max((period + whole.matches_itself(period, budget)?, period));
        }
    }
    let mut repeated = Repeated::new(&root[..longest.1], budget)?;
    let mut search = Search::new(equations);
    for residue in 0..repeated.root().len() {
        if let Some(family) = search.add_residue(&mut repeated, residue, budget)? {
            return Ok((family, true));
        }
    }
    Ok((Lengths::Finite(search.finish(&mut repeated, budget)?), root.len() <= max_period))
}

/// Gives the parts of `rest` to `push`. Like that, it returns false if only small solutions are left.
fn split<'a, C: Cell>(
    mut rest: Flat<'a, C>,
    overdue: &Overdue,
    push: &mut impl FnMut(Flat<'a, C>) -> Result<bool>,
    deadline: Deadline,
    work: &mut Work,
) -> Result<bool> {
    work.add(Counter::InputSymbols, rest[0].len() + rest[1].len());
    for cuts in 1.. {
        deadline.check_at(cuts)?;
        // Equal text cancels, with all its overdue words.
        let equal = &rest[0][..C::common_prefix(rest[0], rest[1])];
        let from = equal.iter().rposition(|&cell| cell == C::VARIABLE).unwrap_or(0);
        match rest.map(|side| overdue.next(side, from)) {
            [None, None] => break,
            [Some(left), Some(right)] if rest[0][left.clone()] == rest[1][right.clone()] => {
                work.add(Counter::WordsSplitOut, 2);
                let before = [&rest[0][from..left.start], &rest[1][from..right.start]];
                if !push(before)? {
                    return Ok(false);
                }
                rest = [&rest[0][left.end..], &rest[1][right.end..]];
            }
            _ => return Ok(false),
        }
    }
    push(rest)
}
