//! What a rule can come to.

use super::reasons::Refutation;
use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::{Id, Linear};
use crate::words::substitution::Substitution;
use crate::words::system::System;

/// The most tokens in all cases of one split.
pub(super) const MOST_HELD: usize = 1 << 23;

/// Some of the solutions of a system.
#[derive(Default)]
pub(crate) struct Case {
    /// What takes the place of the system, before the substitution.
    pub system: Option<System>,
    pub substitution: Substitution,
    /// A variable whose being empty another case covers.
    pub filled: Option<Id>,
}

/// Together they leave no solution out.
pub(crate) type Cases = Vec<Case>;

impl From<Substitution> for Case {
    fn from(substitution: Substitution) -> Self {
        Case { substitution, ..Case::default() }
    }
}

impl Case {
    /// `system` after a `change`.
    pub fn changing(system: &System, change: impl FnOnce(&mut System)) -> Self {
        let mut system = system.clone();
        change(&mut system);
        Case { system: Some(system), ..Case::default() }
    }

    /// `system` with more conditions.
    pub fn adding<const N: usize>(system: &System, more: [(Linear, Test); N]) -> Self {
        let more = more.map(|(sum, test)| Condition { sum, test });
        Case::changing(system, |system| system.restrictions.conditions.extend(more))
    }
}

/// What a split may use.
#[derive(Clone, Copy)]
pub(crate) struct Means {
    /// The first rank that is not in use.
    pub first_new: usize,
    /// Whether all lengths have to stay linear, for the sake of conditions on them.
    pub is_linear: bool,
    /// Whether to give cases that clash at once too, for an explanation to show.
    pub is_watched: bool,
}

/// What a rule without a case split has found.
pub(super) enum Finding {
    NoSolution(Refutation),
    /// It is empty if the rule has changed the system itself.
    Forced(Substitution),
    /// It keeps some solution, but not all. If it `may_grow`, only larger ones may be left.
    Chosen {
        substitution: Substitution,
        may_grow: bool,
    },
}

impl Finding {
    pub fn changed() -> Option<Self> {
        Some(Finding::Forced(Substitution::default()))
    }
}
