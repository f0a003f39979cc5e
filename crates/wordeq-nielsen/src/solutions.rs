//! What is known of the solutions.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use wordeq_budget::{Budget, Deadline, Result, SolveError};

use crate::arithmetic::condition::Condition;
use crate::arithmetic::linear::Id;
use crate::arithmetic::omega;
use crate::check::instance;
use crate::graph::Graph;
use crate::graph::step::Step;
use crate::listing::{Listing, Tuple};
use crate::problem::Problem;
use crate::rules::regular::length_conditions;
use crate::words::language::{Automata, Letters};
use crate::words::substitution::Value;
use crate::words::token::{Token, length_at};

/// The work for solutions that nobody has asked to list.
pub(crate) const LISTING_STEPS: u64 = 1 << 22;

/// The solutions of a problem that has some.
#[derive(Clone, Debug)]
pub struct Solutions {
    /// Closed forms. They may overlap.
    pub cases: Vec<Step>,
    /// All solutions, if closed forms do not say it all. There are then no cases.
    pub graph: Option<Graph>,
    /// Conditions on the lengths of the variables, which all that the cases or the graph give has
    /// still to satisfy.
    pub conditions: Vec<Condition>,
    /// Whether the same holds for the memberships and negations of the problem.
    pub needs_words: bool,
    /// Whether these are all solutions.
    pub is_complete: bool,
    /// Whether there are infinitely many, if that is known.
    pub is_infinite: Option<bool>,
    /// A solution, unless it is too long to spell.
    pub example: Option<Tuple>,
    /// Whether that is the first in the order of a [`Listing`].
    pub is_first: bool,
    /// No solution has more letters in all.
    pub(crate) most_letters: u64,
}

impl Solutions {
    /// All solutions of `problem` in order. That is exact even if they are not complete.
    pub fn list<'a>(&self, problem: &'a Problem) -> Result<Listing<'a>> {
        Listing::new(problem, self.most_letters, Budget::default())
    }

    /// Up to `count` of the first solutions of `problem`, as far as little work finds them.
    pub fn first_few(&self, problem: &Problem, count: usize) -> Vec<Tuple> {
        let mut budget = Budget::default();
        budget.limit(LISTING_STEPS);
        let Ok(mut listing) = Listing::new(problem, self.most_letters, budget) else {
            return Vec::new();
        };
        std::iter::from_fn(|| listing.advance().ok().flatten()).take(count).collect()
    }

    /// The exact number of those with at most `most` letters in all.
    pub fn count(&self, problem: &Problem, most: u64, deadline: Deadline) -> Result<BigUint> {
        Listing::new(problem, most.min(self.most_letters), Budget::until(deadline.0))?.total()
    }
}

/// The solution of `case` in which the parameters are as small as they can be, if lengths alone decide that.
pub(crate) fn least_instance(case: &Step) -> Option<Tuple> {
    if case.restrictions.has_words() {
        return None;
    }
    let sizes = omega::model(&case.restrictions.conditions).ok()?;
    let first_letter = |id| {
        case.restrictions.alphabets.get(&Token::Variable(id)).and_then(|it| it.first().copied())
    };
    instance(case, &|id| sizes.get(id), &|id| first_letter(id).unwrap_or('a'))
}

/// A bound on the letters in all solutions of `case`, unless they are infinitely many. It fails if neither
/// is known.
pub(crate) fn most_letters(case: &Step) -> Result<Option<u64>> {
    let mut ids = BTreeSet::<Id>::new();
    case.values.iter().for_each(|value| value.each_id(&mut |id| _ = ids.insert(id)));
    let (own, mut conditions) = (&case.restrictions, case.restrictions.conditions.clone());
    if !own.memberships.is_empty() {
        conditions.extend(length_conditions(
            own,
            &mut Automata::new(Letters::default()),
            &mut Budget::default(),
        )?);
    }
    // Long words over two letters, each with a pattern of its own, satisfy all negations that can hold.
    let is_generic = own.conditions.is_empty()
        && own.memberships.is_empty()
        && own.alphabets.values().all(|letters| letters.len() > 1)
        && case
            .values
            .iter()
            .flat_map(Value::tokens)
            .any(|token| matches!(token, Token::Variable(_)));
    let is_exact =
        !own.has_words() || own.conditions.is_empty() && own.negations.is_empty() || is_generic;
    let Some(bound) = omega::bound(&conditions, ids)? else {
        return if is_exact { Ok(None) } else { Err(SolveError::WorkLimit) };
    };
    let each = case.values.iter().map(|value| length_at(value.tokens(), bound));
    Ok(Some(each.fold(0, i128::saturating_add).try_into().unwrap_or(u64::MAX)))
}
