//! The edges of the graph.

use wordeq_budget::{Result, SolveError};

use crate::arithmetic::linear::Id;
use crate::words::restrictions::Restrictions;
use crate::words::substitution::{Substitution, Value};

/// Turns each solution of its target into solutions of its source. A *case* is a step to the end.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step {
    /// The state that it leads to.
    pub target: usize,
    /// The number of unknowns of that. All higher ranks are *parameters*, which may be anything.
    pub arity: usize,
    /// One for each unknown of the source.
    pub values: Vec<Value>,
    /// What the parameters have to satisfy.
    pub restrictions: Restrictions,
}

impl Step {
    /// It numbers the parameters in the order in which they first occur.
    pub(crate) fn new(
        values: Vec<Value>,
        target: usize,
        arity: usize,
        restrictions: Restrictions,
    ) -> Result<Self> {
        let step = Step { values, target, arity, restrictions };
        let renaming = Substitution::renaming(step.parameters(), arity);
        if renaming.is_empty() {
            Ok(step)
        } else {
            step.substituted(&renaming)?.ok_or(SolveError::WorkLimit)
        }
    }

    /// In the order in which they first occur.
    pub fn parameters(&self) -> Vec<Id> {
        let mut ids = Vec::new();
        let mut note =
            |id: Id| ids.extend((id.rank() >= self.arity && !ids.contains(&id)).then_some(id));
        self.values.iter().for_each(|value| value.each_id(&mut note));
        self.restrictions.each_id(&mut note);
        ids
    }

    /// The first rank that it does not use.
    pub(crate) fn first_new(&self) -> usize {
        self.parameters().iter().map(|id| id.rank() + 1).fold(self.arity, usize::max)
    }

    /// `None` if its restrictions then plainly fail.
    pub(crate) fn substituted(&self, substitution: &Substitution) -> Result<Option<Self>> {
        let values = substitution.values(&self.values)?;
        Ok(self.restrictions.substituted(substitution)?.map(|restrictions| Step {
            values,
            restrictions,
            ..*self
        }))
    }

    /// This step, and then `next`.
    pub(crate) fn then(&self, next: &Step) -> Result<Self> {
        let id = |(rank, value): (usize, &Value)| {
            if let Value::Word(_) = value { Id::word(rank) } else { Id::number(rank) }
        };
        let through = Substitution::from_iter(
            next.values.iter().enumerate().map(|it| (id(it), it.1.clone())),
        );
        let both = self.substituted(
            &through.and(Substitution::renaming(self.parameters(), next.first_new())),
        )?;
        let Step { values, mut restrictions, .. } = both.ok_or(SolveError::WorkLimit)?;
        restrictions.conditions.extend(next.restrictions.conditions.iter().cloned());
        restrictions.alphabets.extend(next.restrictions.alphabets.clone());
        restrictions.memberships.extend_from_slice(&next.restrictions.memberships);
        restrictions.negations.extend_from_slice(&next.restrictions.negations);
        Step::new(values, next.target, next.arity, restrictions)
    }

    /// Whether each unknown of the source is the one of the same rank.
    pub fn is_identity(&self) -> bool {
        let is_same = |(rank, value): (usize, &Value)| {
            [Id::word(rank), Id::number(rank)].map(Value::from).contains(value)
        };
        self.values.len() == self.arity && self.values.iter().enumerate().all(is_same)
    }
}
