//! What has become of the cases of a state.

use wordeq_budget::Result;

use super::reasons::{Refutation, Rule};
use crate::arithmetic::linear::Id;
use crate::words::cancel::{cancelled, drop_equal_ends};
use crate::words::substitution::Substitution;
use crate::words::system::System;

/// A dead end that is larger than this is not kept.
const MOST_KEPT: usize = 1 << 12;

pub(crate) struct Split {
    pub rule: Rule,
    /// The cases that are not refuted.
    pub successors: Vec<Successor>,
    /// If the search is watched, all cases.
    pub trails: Vec<Trail>,
}

/// A system that has come from another by these substitutions, one after the other.
pub(crate) struct Successor {
    pub system: System,
    pub steps: Vec<Substitution>,
    /// Whether its solutions may be larger than those that they stand for.
    pub may_grow: bool,
}

impl From<System> for Successor {
    fn from(system: System) -> Self {
        Successor { system, steps: Vec::new(), may_grow: false }
    }
}

/// How one case went, in the unknowns of its state and any new ones.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// What the case assumes.
    pub chosen: Substitution,
    /// A variable whose being empty another case covers.
    pub filled: Option<Id>,
    /// What has followed from that, in turn.
    pub forced: Vec<Substitution>,
    /// Where it ends.
    pub end: Ending,
}

/// The end of a [`Trail`].
#[derive(Clone, Debug, Default)]
pub enum Ending {
    /// Nothing is left to solve.
    #[default]
    Solved,
    /// The place of a state, and what its unknowns are here.
    State(usize, Vec<Id>),
    /// A system without a solution. It is empty if it was too large to keep.
    Dead(Refutation, System),
}

impl Ending {
    pub(super) fn dead(why: Refutation, system: System) -> Self {
        Ending::Dead(why, if system.size() <= MOST_KEPT { system } else { System::default() })
    }

    /// For a `system` that plainly fails under `substitution`.
    pub(super) fn clash(system: &System, substitution: &Substitution) -> Result<Self> {
        for [left, right] in &system.equations {
            let mut sides = [substitution.word(left)?, substitution.word(right)?];
            if cancelled(sides.clone())?.is_none() {
                drop_equal_ends(&mut sides);
                let system = System { equations: vec![sides], ..System::default() };
                return Ok(Ending::dead(Refutation::Clash, system));
            }
        }
        Ok(Ending::dead(Refutation::Constraint, system.clone()))
    }
}
