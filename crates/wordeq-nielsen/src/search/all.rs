//! The search for all solutions, which builds the graph of a system.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};
use std::mem;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use wordeq_budget::{Budget, Result, SolveError};

use super::first::{Finder, Found};
use super::memory::Memory;
use super::trace::Trace;
use crate::arithmetic::linear::Id;
use crate::graph::step::Step;
use crate::graph::{END, Graph, START};
use crate::rules::case::Case;
use crate::rules::reasons::{Refutation, Rule};
use crate::rules::split::{Ending, Split, Successor};
use crate::rules::{Aim, Rules};
use crate::words::language::Letters;
use crate::words::restrictions::Restrictions;
use crate::words::substitution::{Substitution, Value};
use crate::words::system::{System, ids_of};
use crate::words::token::{Token, size};

/// The steps for finding out whether a leaf has a solution.
const LEAF_EFFORT: u64 = 1 << 22;

pub(crate) struct Search {
    pub graph: Graph,
    places: FxHashMap<Arc<System>, usize>,
    /// The states that are still to be split, smallest first, each with its depth.
    open: BinaryHeap<Reverse<(usize, usize, usize)>>,
    /// Whether a state was too large to be split.
    has_gaps: bool,
    memory: Memory,
    rules: Rules,
    finder: Finder,
    pub trace: Option<Trace>,
}

impl Search {
    /// A search for the values of so many `variables`.
    pub fn new(system: System, variables: usize) -> Self {
        let (graph, open) = (Graph::new(system, variables), [Reverse((0, 0, START))].into());
        Search {
            graph,
            places: FxHashMap::default(),
            open,
            has_gaps: false,
            memory: Memory::default(),
            rules: Rules::new(Aim::All, Letters::default()),
            finder: Finder::new(Letters::default()),
            trace: None,
        }
    }

    /// The same search, which writes to any `trace`.
    pub fn watched(mut self, trace: Option<Trace>) -> Self {
        self.rules.simplifier.is_watched = trace.is_some();
        Search { trace, ..self }
    }

    /// Whether the graph has all solutions.
    pub fn is_closed(&self) -> bool {
        self.open.is_empty() && !self.has_gaps
    }

    pub fn can_go_on(&self) -> bool {
        !self.open.is_empty() && !self.memory.is_full()
    }

    /// Splits up to so many `states`.
    pub fn run(&mut self, states: usize, budget: &mut Budget) -> Result<()> {
        for _ in 0..states {
            let Some(Reverse((_, depth, state))) =
                self.can_go_on().then(|| self.open.pop()).flatten()
            else {
                break;
            };
            let split = self.visit(state, depth, budget);
            self.has_gaps |= split.is_err();
            if let Err(fatal @ (SolveError::TimeLimit | SolveError::OutOfMemory)) = split {
                return Err(fatal);
            }
        }
        Ok(())
    }

    fn visit(&mut self, place: usize, depth: usize, budget: &mut Budget) -> Result<()> {
        let system = &self.graph.states[place].system;
        let split = if place == START {
            let choice = (Rule::Simplifying, vec![Case::default()]);
            Some(self.rules.simplifier.follow(system, choice, budget)?)
        } else {
            self.rules.split(system, budget)?
        };
        let (rule, trails) = match split {
            None => self.end_at_leaf(place, budget).map(|()| (None, Vec::new()))?,
            Some(Split { rule, successors, mut trails }) => {
                let mut live = trails.iter_mut().filter(|it| !matches!(it.end, Ending::Dead(..)));
                for successor in successors {
                    let end = self.add(place, successor, depth + 1)?;
                    if let Some(trail) = live.next() {
                        trail.end = end;
                    }
                }
                (Some(rule), trails)
            }
        };
        if let Some(trace) = &mut self.trace {
            trace.note(place, rule, trails);
        }
        Ok(())
    }

    /// The rules have decided the conditions of a leaf, but not its memberships and negations.
    fn end_at_leaf(&mut self, place: usize, budget: &mut Budget) -> Result<()> {
        let state = &mut self.graph.states[place];
        if state.system.restrictions.has_words() {
            match self.finder.find(&state.system, LEAF_EFFORT, budget)? {
                Found::None => return Ok(()),
                Found::Unknown => return Err(SolveError::WorkLimit),
                Found::Model(_) => {}
            }
        }
        let values = state.ids.iter().map(|&id| Value::from(id)).collect();
        state.steps.push(Step::new(values, END, 0, state.system.restrictions.clone())?);
        Ok(())
    }

    /// Adds the step from `parent`, and its target if that is new.
    fn add(
        &mut self,
        parent: usize,
        Successor { mut system, steps, .. }: Successor,
        depth: usize,
    ) -> Result<Ending> {
        let mut values =
            Vec::from_iter(self.graph.states[parent].ids.iter().map(|&id| Value::from(id)));
        for step in &steps {
            values = step.values(&values)?;
        }
        // A variable that has left the equations and conditions is free, within its alphabet.
        let (mut bound, mut free) =
            (BTreeSet::from_iter(ids_of(&system.equations)), Restrictions::default());
        let mut alphabets = mem::take(&mut system.restrictions.alphabets);
        system
            .restrictions
            .alphabets
            .extend(alphabets.extract_if(.., |token, _| token.as_power().is_some()));
        system.restrictions.each_id(&mut |id| _ = bound.insert(id));
        for (token, alphabet) in alphabets {
            let is_bound = matches!(token, Token::Variable(id) if bound.contains(&id));
            if is_bound { &mut system.restrictions } else { &mut free }
                .alphabets
                .insert(token, alphabet);
        }

        let mut order = Vec::from_iter(bound.iter().copied());
        let mut note = |id| {
            order.extend(
                (!bound.contains(&id) && !order[bound.len()..].contains(&id)).then_some(id),
            );
        };
        values.iter().for_each(|value| value.each_id(&mut note));
        let renaming = Substitution::renaming(order.iter().copied(), 0);
        let system =
            if renaming.is_empty() { Some(system) } else { system.substituted(&renaming)? };
        let (Some(mut system), Some(free)) = (system, free.substituted(&renaming)?) else {
            return Ok(Ending::Dead(Refutation::Constraint, System::default()));
        };
        system.sort();

        let ids =
            Vec::from_iter(bound.into_iter().enumerate().map(|(rank, id)| id.with_rank(rank)));
        let (values, arity) = (renaming.values(&values)?, ids.len());
        self.memory.hold(values.iter().map(|value| 4 + size(value.tokens())).sum())?;
        let target = self.place_of(system, ids, depth)?;
        self.graph.states[parent].steps.push(Step { values, target, arity, restrictions: free });
        order.truncate(arity);
        Ok(if target == END { Ending::Solved } else { Ending::State(target, order) })
    }

    fn place_of(&mut self, system: System, ids: Vec<Id>, depth: usize) -> Result<usize> {
        if ids.is_empty() && system.equations.is_empty() {
            return Ok(END);
        } else if let Some(&known) = self.places.get(&system) {
            return Ok(known);
        }
        let (size, system) = (system.size(), Arc::new(system));
        self.memory.hold(size)?;
        let place = self.graph.add_state(system.clone(), ids);
        self.places.insert(system, place);
        self.open.push(Reverse((size + depth, depth, place)));
        Ok(place)
    }
}
