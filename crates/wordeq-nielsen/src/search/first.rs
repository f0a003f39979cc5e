//! The search for one solution.
//!
//! It keeps no graph, but only how each state was reached. Parts of a state that share no unknown
//! are searched on their own, and what they come to is remembered.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use wordeq_budget::{Budget, Result, SolveError};

use super::memory::Memory;
use super::model::Model;
use super::tree::Tree;
use super::{leaf, neighbours};
use crate::rules::case::Case;
use crate::rules::reasons::Rule;
use crate::rules::split::Successor;
use crate::rules::{Aim, Rules};
use crate::words::language::{Letters, Recipe};
use crate::words::system::System;

/// What a search has come to.
#[derive(Clone, Debug)]
pub enum Found {
    /// This is a solution.
    Model(Rc<Model>),
    /// There is none.
    None,
    /// It was cut off, which proves nothing.
    Unknown,
}

/// Finds solutions of one system after another.
pub struct Finder {
    rules: Rules,
    /// With the effort that was allowed.
    known: FxHashMap<Rc<System>, (Found, u64)>,
    /// What `known` holds.
    lasting: Memory,
    /// What the searches that are under way hold.
    memory: Memory,
}

impl Finder {
    /// For words over these letters.
    pub fn new(letters: Letters) -> Self {
        let (known, lasting, memory) = Default::default();
        Finder { rules: Rules::new(Aim::One, letters), known, lasting, memory }
    }

    /// Searches `system`. Each of its independent parts gets about so many
    /// steps of `effort`, and all of them end with the `budget`.
    pub fn find(&mut self, system: &System, effort: u64, budget: &mut Budget) -> Result<Found> {
        if self.lasting.is_full() {
            *self = Finder::new(self.rules.simplifier.automata.letters.clone());
        }
        let mut system = Cow::Borrowed(system);
        while !system.restrictions.alphabets.is_empty() {
            let own = &mut system.to_mut().restrictions;
            let (token, letters) = own.alphabets.pop_first().expect("it is not empty");
            own.memberships.push((
                vec![token],
                self.rules.simplifier.automata.make(Recipe::Over(letters), budget)?,
            ));
        }
        let system = &*system;
        let found = self.search_case(system, Case::default(), effort, budget)?;
        if !matches!(found, Found::Unknown) {
            return Ok(found);
        }
        for case in neighbours::narrower(system, self.rules.simplifier.automata.letters.filler)? {
            if let model @ Found::Model(_) = self.search_case(system, case, effort / 4, budget)? {
                return Ok(model);
            }
        }
        for (wider, share) in neighbours::wider(system) {
            if let Found::None =
                self.search_case(&wider, Case::default(), effort / share, budget)?
            {
                return Ok(Found::None);
            }
        }
        Ok(Found::Unknown)
    }

    fn search_case(
        &mut self,
        system: &System,
        case: Case,
        effort: u64,
        budget: &mut Budget,
    ) -> Result<Found> {
        let start = self.rules.simplifier.follow(system, (Rule::Simplifying, vec![case]), budget);
        start
            .and_then(|start| self.search(start.successors, effort, budget))
            .or_else(|error| unless_fatal(error, budget))
    }

    /// The same for a part of a state.
    fn search_part(&mut self, system: &System, effort: u64, budget: &mut Budget) -> Result<Found> {
        match self.known.get(system) {
            Some((Found::Unknown, tried)) if *tried < effort => {}
            Some((found, _)) => return Ok(found.clone()),
            None => self.lasting.hold(system.size())?,
        }
        let found = self.search(vec![system.clone().into()], effort, budget)?;
        self.known.insert(Rc::new(system.clone()), (found.clone(), effort));
        Ok(found)
    }

    fn search(&mut self, start: Vec<Successor>, effort: u64, budget: &mut Budget) -> Result<Found> {
        let (outer, mut tree) = (self.memory, Tree::default());
        let found = tree
            .add(None, start, &mut self.memory)
            .and_then(|()| self.run(&mut tree, effort, budget));
        self.memory = outer;
        found
    }

    fn run(&mut self, tree: &mut Tree, effort: u64, budget: &mut Budget) -> Result<Found> {
        let (end, mut exhausted) = (budget.steps().saturating_add(effort), Found::None);
        while let Some((_, place)) = tree.open.pop() {
            if budget.steps() > end || self.memory.is_full() {
                return Ok(Found::Unknown);
            }
            let share = effort / if tree.open.is_empty() { 2 } else { 8 };
            match self
                .visit(tree, place, share, budget)
                .or_else(|error| unless_fatal(error, budget))?
            {
                Found::None => {}
                Found::Unknown => exhausted = Found::Unknown,
                model => return Ok(model),
            }
        }
        Ok(exhausted)
    }

    /// `Found::None` says that the state has no solutions but those of the states that were added.
    fn visit(
        &mut self,
        tree: &mut Tree,
        place: usize,
        effort: u64,
        budget: &mut Budget,
    ) -> Result<Found> {
        let system = tree.nodes[place].system.clone();
        if let Some(mut parts) = system.parts() {
            parts.sort_by_cached_key(System::size);
            let (largest, mut is_known) = (parts.pop().expect("it has parts"), true);
            for part in parts {
                match self.search_part(&part, effort, budget)? {
                    Found::Model(model) => tree.nodes[place].solved.push((part, model)),
                    Found::None => return Ok(Found::None),
                    Found::Unknown => is_known = false,
                }
            }
            if !is_known {
                let is_refuted = matches!(self.search_part(&largest, effort, budget)?, Found::None);
                return Ok(if is_refuted { Found::None } else { Found::Unknown });
            }
            return tree
                .add(Some(place), vec![largest.into()], &mut self.memory)
                .map(|()| Found::None);
        }
        let successors = match self.rules.split(&system, budget)? {
            Some(split) => split.successors,
            None => match leaf::solve(&system, &mut self.rules.simplifier.automata, budget)? {
                Ok(model) => return tree.way_back(place, model).map(|it| Found::Model(it.into())),
                Err(cases) => {
                    let choice = (Rule::Constraint, cases);
                    let all = self.rules.simplifier.follow(&system, choice, budget)?.successors;
                    all.into_iter().map(|it| Successor { may_grow: true, ..it }).collect()
                }
            },
        };
        tree.add(Some(place), successors, &mut self.memory).map(|()| Found::None)
    }
}

/// One state that is too large leaves a gap, but the search can go on.
fn unless_fatal(error: SolveError, budget: &mut Budget) -> Result<Found> {
    match error {
        SolveError::TimeLimit | SolveError::OutOfMemory => Err(error),
        _ => budget.spend(0).map(|()| Found::Unknown),
    }
}
