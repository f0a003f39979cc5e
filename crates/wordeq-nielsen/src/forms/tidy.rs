//! Brings steps into the form that a textbook would print.

use std::cmp::Reverse;

use wordeq_budget::{Budget, Result};

use super::covers::{covers, is_covered};
use crate::arithmetic::linear::{Id, Linear};
use crate::graph::step::Step;
use crate::words::restrictions::Restrictions;
use crate::words::substitution::{Substitution, Value};
use crate::words::token::{Token, has_id, size};

/// The same solutions, with no step that another covers, and no parameter that is plainly needless.
pub(crate) fn tidy(mut steps: Vec<Step>, budget: &mut Budget) -> Result<Vec<Step>> {
    // The more general come first, so that they are the ones to stay.
    steps.sort_by_cached_key(|step| (Reverse(step.parameters().len()), tokens(step)));
    for step in &mut steps {
        while let Some(simpler) = with_fewer_parameters(step, budget)? {
            *step = simpler;
        }
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for at in 0..steps.len() {
            while let Some(wider) = lowered(&steps[at], &steps, budget)? {
                (steps[at], has_changed) = (wider, true);
            }
        }
        for at in (0..steps.len()).rev() {
            let step = steps.remove(at);
            if !is_covered(&step, &steps, budget)? {
                steps.insert(at, step);
            }
        }
    }
    steps.sort_by_cached_key(|step| {
        (step.target, step.parameters().len(), tokens(step), step.clone())
    });
    Ok(steps)
}

fn tokens(step: &Step) -> usize {
    step.values.iter().map(|value| if let Value::Word(word) = value { size(word) } else { 1 }).sum()
}

fn instance(step: &Step, substitution: &Substitution) -> Option<Step> {
    let Step { values, target, arity, restrictions } = step.substituted(substitution).ok()??;
    Step::new(values, target, arity, restrictions).ok()
}

/// `U^i U^j` is `U^i`, if `j` is not needed elsewhere, and a lone `U^i` is `U`.
fn with_fewer_parameters(step: &Step, budget: &mut Budget) -> Result<Option<Step>> {
    let parameters = step.parameters();
    for &id in parameters.iter().rev().filter(|_| parameters.len() > 1) {
        let one = (!id.is_word()).then(|| Substitution::of_number(id, 1.into()));
        for fixed in [Substitution::erasing([id])].into_iter().chain(one) {
            if let Some(simpler) = instance(step, &fixed).filter(|_| !is_restricted(step, id))
                && covers(&simpler, step, budget)?
            {
                return Ok(Some(simpler));
            }
        }
    }
    Ok(None)
}

fn is_restricted(step: &Step, id: Id) -> bool {
    let Restrictions { conditions, memberships, negations, .. } = &step.restrictions;
    let mut words =
        memberships.iter().map(|(word, _)| word).chain(negations.iter().flat_map(|it| &it.sides));
    conditions.iter().any(|it| it.sum.factor(id) != 0) || words.any(|word| has_id(word, id))
}

/// `w^(i+1)` may start at `w^0`, if what that adds is among `all`.
fn lowered(step: &Step, all: &[Step], budget: &mut Budget) -> Result<Option<Step>> {
    for id in step.parameters().into_iter().filter(|&id| !id.is_word() && !is_restricted(step, id))
    {
        if step.values.iter().all(|value| can_start_lower(value, id))
            && let Some(wider) =
                instance(step, &Substitution::of_number(id, Linear::from(id).shifted(-1)))
            && let Some(added) = instance(step, &Substitution::of_number(id, (-1).into()))
            && is_covered(&added, all, budget)?
        {
            return Ok(Some(wider));
        }
    }
    Ok(None)
}

fn can_start_lower(value: &Value, id: Id) -> bool {
    fn of_word(word: &[Token], id: Id) -> bool {
        word.iter()
            .filter_map(Token::as_power)
            .all(|it| it.exponent.constant >= it.exponent.factor(id) && of_word(&it.base, id))
    }
    match value {
        Value::Word(word) => of_word(word, id),
        Value::Number(number) => number.constant >= number.factor(id),
    }
}
