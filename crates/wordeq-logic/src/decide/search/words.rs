//! When a goal goes to the search over word equations, and for how long.

use super::{Goal, Search};
use crate::decide::verdict::Verdict;
use crate::decide::words::{self, FEW_STEPS};
use crate::error::{Error, ErrorKind, Result};
use crate::term::{Op, Sort, TermId, Terms, Variables, postorder};

/// The steps of the last try, unless there is a deadline. They take about five seconds.
const LAST_STEPS: u64 = 1 << 28;
/// The steps of all tries within case splits.
pub(super) const NESTED_STEPS: u64 = 16 * FEW_STEPS;

/// A short try, which leaves time for the other methods. They seldom help with plain word equations, so
/// those get more. Within a case split, anything else goes to the other methods first.
pub(super) fn try_words(search: &mut Search, goal: &Goal) -> Result<Option<Verdict>> {
    let terms = &search.reasoner.terms;
    let steps = match is_of_equations(terms, goal.conjuncts) {
        false if goal.depth > 0 => return Ok(None),
        _ if goal.depth > 0 || search.reasoner.is_brief => FEW_STEPS,
        true => 8 * FEW_STEPS,
        // The other methods would solve each choice of literals from the start.
        false
            if goal
                .conjuncts
                .iter()
                .any(|&id| terms[id].op == Op::Or && terms[id].variables == Variables::Several) =>
        {
            3 * FEW_STEPS
        }
        false => FEW_STEPS,
    };
    Ok(solve(search, goal.conjuncts, goal.depth, steps)?.if_known())
}

/// The last try, on `conjuncts` that all else has left unknown for this `reason`.
pub(super) fn last_try(
    search: &mut Search,
    conjuncts: &[TermId],
    depth: usize,
    reason: Error,
) -> Result<Verdict> {
    let steps = match search.reasoner.terms.budget.deadline().0 {
        _ if depth > 0 || search.reasoner.is_brief => FEW_STEPS,
        Some(_) => u64::MAX,
        None => LAST_STEPS,
    };
    Ok(match solve(search, conjuncts, depth, steps)? {
        Verdict::Unknown(own)
            if own.kind() == ErrorKind::Unsupported || reason.kind() == ErrorKind::Limit =>
        {
            Verdict::Unknown(reason)
        }
        verdict => verdict,
    })
}

/// Whether there is no function, and an equation joins variables.
fn is_of_equations(terms: &Terms, conjuncts: &[TermId]) -> bool {
    let joins = |id: TermId| {
        let term = &terms[id];
        term.op == Op::Equal
            && term.variables == Variables::Several
            && terms[term.arguments[0]].sort == Sort::String
    };
    !conjuncts.iter().any(|&id| terms[id].has_function)
        && postorder(conjuncts, |id| terms.arguments_if(id, terms[id].sort == Sort::Bool))
            .into_iter()
            .any(joins)
}

fn solve(search: &mut Search, conjuncts: &[TermId], depth: usize, steps: u64) -> Result<Verdict> {
    let allowed = if depth == 0 { steps } else { steps.min(search.nested_steps) };
    let mut left = allowed;
    let verdict = words::solve(search.reasoner, conjuncts, &mut left)?;
    search.nested_steps -= if depth == 0 { 0 } else { allowed - left };
    Ok(verdict.map(|values| search.trail.extend(values)))
}
