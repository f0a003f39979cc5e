//! The states of a search for one solution, each with the way to it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use wordeq_budget::Result;

use super::memory::Memory;
use super::model::Model;
use crate::rules::split::Successor;
use crate::words::substitution::Substitution;
use crate::words::system::System;

/// A state, and how its solutions give those of its parent.
pub(super) struct Node {
    pub system: Rc<System>,
    parent: Option<usize>,
    depth: usize,
    /// How many steps on the way may have made solutions larger. A state is shared only within one
    /// generation, since going round a cycle has to make a solution smaller.
    generation: usize,
    steps: Vec<Substitution>,
    /// The parts of it that were split off, with their solutions.
    pub solved: Vec<(System, Rc<Model>)>,
}

#[derive(Default)]
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    seen: FxHashSet<(usize, Rc<System>)>,
    /// The smallest first, and of those the newest.
    pub open: BinaryHeap<(Reverse<usize>, usize)>,
}

impl Tree {
    /// Adds the states that are new.
    pub fn add(
        &mut self,
        parent: Option<usize>,
        all: Vec<Successor>,
        memory: &mut Memory,
    ) -> Result<()> {
        let depth = parent.map_or(0, |at| self.nodes[at].depth + 1);
        for Successor { mut system, mut steps, may_grow } in all.into_iter().rev() {
            // Without this, new exponents would keep equal states from being recognised.
            if system.has_power()
                && let renaming = Substitution::renaming(system.ids(), 0)
                && !renaming.is_empty()
            {
                let Some(renamed) = system.substituted(&renaming)? else { continue };
                system = renamed;
                steps.push(renaming);
            }
            system.sort();
            let system = Rc::new(system);
            let generation =
                parent.map_or(0, |at| self.nodes[at].generation) + usize::from(may_grow);
            if self.seen.insert((generation, system.clone())) {
                let size = system.size();
                memory.hold(size)?;
                self.open.push((Reverse(size + depth), self.nodes.len()));
                self.nodes.push(Node {
                    system,
                    parent,
                    depth,
                    generation,
                    steps,
                    solved: Vec::new(),
                });
            }
        }
        Ok(())
    }

    /// The solution of the start that comes from this one of the state at `place`.
    pub fn way_back(&self, place: usize, mut model: Model) -> Result<Model> {
        let path =
            std::iter::successors(Some(&self.nodes[place]), |node| Some(&self.nodes[node.parent?]));
        for Node { steps, solved, .. } in path {
            solved.iter().try_for_each(|(part, own)| model.copy(own, part.ids()))?;
            steps.iter().rev().try_for_each(|step| model.undo(step))?;
        }
        Ok(model)
    }
}
