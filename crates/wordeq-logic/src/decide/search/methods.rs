//! The methods for a goal that simplifying has not settled. A new one is one more entry in
//! [`METHODS`].

use super::{Domain, FEW, Goal, Search};
use crate::decide::boolean::{Choices, Literal, Structure};
use crate::decide::functions;
use crate::decide::letters::Choice;
use crate::decide::minimal::minimal_subset;
use crate::decide::verdict::Verdict;
use crate::error::{ErrorKind, Result};
use crate::model::Value;

/// `None` leaves the goal to the next method. A method that has split the goal into equivalent
/// ones gives their verdict, even if that is unknown, since the later methods have seen those.
pub(super) type Method = fn(&mut Search<'_>, &Goal<'_>) -> Result<Option<Verdict>>;

/// In the order in which they are tried. The last two can only find a model.
pub(super) const METHODS: &[Method] = &[
    super::words::try_words,
    super::patterns::match_pattern,
    rewrite_functions,
    split_boolean_structure,
    choose_compared_letter,
    super::linked::eliminate_linked_variable,
    enumerate_small_domain,
    super::guess::guess_only_variable,
    super::guess::guess_linked_variable,
];

/// Turns string functions into memberships.
fn rewrite_functions(search: &mut Search, goal: &Goal) -> Result<Option<Verdict>> {
    let (rewritten, _) = functions::rewrite(search.reasoner, goal.conjuncts)?;
    (rewritten != goal.conjuncts).then(|| search.solve(&rewritten, goal.depth + 1)).transpose()
}

/// Lets a SAT solver choose the literals, and searches each choice.
fn split_boolean_structure(search: &mut Search, goal: &Goal) -> Result<Option<Verdict>> {
    let Some(structure) = Structure::of(&search.reasoner.terms, goal.conjuncts) else {
        return Ok(None);
    };
    let (mut choices, mut exhausted) =
        (Choices::new(structure, &search.reasoner.terms)?, Verdict::Unsat);
    choices.require(&mut search.reasoner.terms, goal.conjuncts)?;
    while let Some(mut chosen) = choices.next(&mut search.reasoner.terms)? {
        let assigned = search.trail.len();
        let mut check = |literals: &[Literal]| {
            let literals = Vec::from_iter(choices.with_fixed(literals));
            search.trail.truncate(assigned);
            search.spend(&literals).and_then(|()| search.solve(&literals, goal.depth + 1))
        };
        match check(&chosen)? {
            Verdict::Unsat => {
                chosen = minimal_subset(&chosen, |part| check(part) == Ok(Verdict::Unsat));
            }
            Verdict::Unknown(reason) if reason.kind() == ErrorKind::Unsupported => {
                exhausted = Verdict::Unknown(reason);
            }
            verdict => return Ok(Some(verdict)),
        }
        search.trail.truncate(assigned);
        choices.exclude(&chosen);
    }
    Ok(Some(exhausted))
}

/// Tries the letters that a position may have, if it is compared with another position.
fn choose_compared_letter(search: &mut Search, goal: &Goal) -> Result<Option<Verdict>> {
    let Some(choice) = Choice::of(&mut search.reasoner.terms, goal.conjuncts)? else {
        return Ok(None);
    };
    let verdict = search.try_each(goal, choice.values.clone(), |search, value| {
        let formulas = choice.assume(&mut search.reasoner.terms, goal.conjuncts, value)?;
        functions::rewrite(search.reasoner, &formulas).map(|(formulas, _)| formulas)
    });
    let verdict = Verdict::or_unknown(verdict)?;
    Ok((choice.is_complete || verdict == Verdict::Sat(())).then_some(verdict))
}

/// Tries each value of the variable that has the fewest, if those are few.
fn enumerate_small_domain(search: &mut Search, goal: &Goal) -> Result<Option<Verdict>> {
    let mut fewest: Option<(&Domain, Vec<Value>)> = None;
    for domain in goal.domains {
        let most = fewest.as_ref().map_or(FEW, |(_, values)| values.len() - 1);
        if most > 1
            && let Some(values) = search.values(domain, most)?
        {
            fewest = Some((domain, values));
        }
    }
    let Some((domain, values)) = fewest else { return Ok(None) };
    search.try_values(goal, domain.variable, values, &domain.settled).map(Some)
}
