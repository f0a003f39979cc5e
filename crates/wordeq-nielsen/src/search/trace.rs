//! What a search has done, for an explanation.

use std::collections::BTreeMap;

use crate::graph::step::Step;
use crate::graph::{Graph, START, State};
use crate::rules::reasons::Rule;
use crate::rules::split::{Ending, Trail};

/// The first splits of a search, and some numbers for all of it.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// How many more cases are kept.
    room: usize,
    /// In their order. The first is that of the start.
    pub visits: Vec<Visit>,
    /// The states that those name, by their places. They have no steps.
    pub states: Vec<State>,
    /// For a state among them, any number of rounds of each cycle that is a power in the answer.
    pub powers: BTreeMap<usize, Vec<Step>>,
    /// How many states there are.
    pub state_count: usize,
    /// How many of them were split.
    pub split_count: usize,
    /// How many of them went to the engine for one variable.
    pub one_variable_count: usize,
    /// How many cases or states were refuted.
    pub dead_end_count: usize,
}

/// The split of one state.
#[derive(Clone, Debug)]
pub struct Visit {
    /// The place of the state.
    pub place: usize,
    /// What has split it. A leaf has none.
    pub rule: Option<Rule>,
    /// Its first cases.
    pub trails: Vec<Trail>,
    /// How many more it has.
    pub omitted: usize,
}

impl Trace {
    /// One that keeps so many `cases`, and that of the start.
    pub fn new(cases: usize) -> Self {
        Trace { room: cases.saturating_add(1), ..Trace::default() }
    }

    /// Whether every state was split.
    pub fn is_closed(&self) -> bool {
        self.split_count == self.state_count
    }

    pub(super) fn note(&mut self, place: usize, rule: Option<Rule>, mut trails: Vec<Trail>) {
        let is_refuted = trails.is_empty() && rule.is_some();
        self.split_count += 1;
        self.one_variable_count += usize::from(matches!(rule, Some(Rule::OneVariable(_))));
        self.dead_end_count += usize::from(is_refuted)
            + trails.iter().filter(|trail| matches!(trail.end, Ending::Dead(..))).count();
        if self.room > 0 {
            let omitted = trails.len().saturating_sub(self.room);
            trails.truncate(self.room);
            self.room -= trails.len().max(1);
            self.visits.push(Visit { place, rule, trails, omitted });
        }
    }

    /// Takes what it needs of the `graph` of its search.
    pub(crate) fn finish(&mut self, graph: &Graph) {
        let place = |trail: &Trail| match trail.end {
            Ending::State(place, _) => place,
            _ => START,
        };
        let last = self.visits.iter().flat_map(|visit| &visit.trails).map(place).max();
        let bare = |State { system, ids, .. }: &State| State {
            system: system.clone(),
            ids: ids.clone(),
            steps: Vec::new(),
        };
        self.states = graph.states[..=last.unwrap_or(START)].iter().map(bare).collect();
        self.state_count = graph.states.len() - START;
    }
}
