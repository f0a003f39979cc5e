//! Takes out a variable that has only simple [`Links`] to the others.

use super::{Goal, Search};
use crate::decide::links::{Links, Need};
use crate::decide::structure::only_variable;
use crate::decide::values::{all_values, extreme_value};
use crate::decide::verdict::Verdict;
use crate::error::Result;
use crate::term::{TermId, TermSet};

/// Decides the goal through a variable that can always satisfy its links, or has one best value.
pub(super) fn eliminate_linked_variable(
    search: &mut Search,
    goal: &Goal,
) -> Result<Option<Verdict>> {
    for (variable, links) in Links::of(&mut search.reasoner.terms, goal.conjuncts)? {
        let (Some(need), Some(set)) = (links.need(), search.exact_domain(variable, goal)?) else {
            continue;
        };
        let sort = search.reasoner.terms[variable].sort;
        let best = match need {
            Need::Values(most) if all_values(&set, sort, most, search.reasoner)?.is_some() => {
                continue;
            }
            Need::Values(_) => None,
            Need::Extreme { is_large, has_exceptions } => {
                match extreme_value(&set, sort, is_large, search.reasoner)? {
                    Some(_) if has_exceptions => continue,
                    best => best,
                }
            }
        };
        return Ok(Some(match best {
            Some(best) => search.try_values(goal, variable, vec![best], &[])?,
            None => {
                let (links, terms) = (TermSet::from_iter(links.literals), &search.reasoner.terms);
                let is_own =
                    |id: &TermId| links.contains(id) || only_variable(terms, *id) == Some(variable);
                let (own, rest): (Vec<_>, Vec<_>) =
                    goal.conjuncts.iter().copied().partition(is_own);
                search.solve_in_turn(goal, &rest, own, &[variable])?
            }
        }));
    }
    Ok(None)
}
