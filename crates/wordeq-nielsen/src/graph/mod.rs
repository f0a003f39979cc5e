//! The graph of a search: systems as states, and substitutions as steps. The solutions of a state are
//! what the paths from it to the [`END`] spell.

pub(crate) mod step;

use std::collections::{BTreeSet, VecDeque};
use std::mem;
use std::sync::Arc;

use step::Step;
use wordeq_budget::{Result, SolveError};

use crate::arithmetic::linear::Id;
use crate::words::substitution::Value;
use crate::words::system::System;
use crate::words::token::{Token, size};

/// The state without unknowns, which has one solution.
pub const END: usize = 0;
/// The state of the problem itself.
pub const START: usize = 1;

/// A system, with the steps that give its solutions.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The system.
    pub system: Arc<System>,
    /// Its unknowns, by rank.
    pub ids: Vec<Id>,
    /// The steps from it.
    pub steps: Vec<Step>,
}

/// States, by their places.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The first two are the [`END`] and the [`START`].
    pub states: Vec<State>,
}

impl Graph {
    pub(crate) fn new(system: System, variables: usize) -> Self {
        let mut graph = Graph { states: vec![State::default()] };
        graph.add_state(system.into(), (0..variables).map(Id::word).collect());
        graph
    }

    pub(crate) fn add_state(&mut self, system: Arc<System>, ids: Vec<Id>) -> usize {
        self.states.push(State { system, ids, steps: Vec::new() });
        self.states.len() - 1
    }

    /// For each state, those with a step to it.
    pub(crate) fn sources(&self) -> Vec<BTreeSet<usize>> {
        let mut sources = vec![BTreeSet::new(); self.states.len()];
        for (place, state) in self.states.iter().enumerate() {
            state.steps.iter().for_each(|step| _ = sources[step.target].insert(place));
        }
        sources
    }

    /// For each state, whether a path leads from it to the end.
    pub(crate) fn live(&self) -> Vec<bool> {
        let (sources, mut is_live, mut pending) =
            (self.sources(), vec![false; self.states.len()], vec![END]);
        while let Some(place) = pending.pop() {
            if !mem::replace(&mut is_live[place], true) {
                pending.extend(&sources[place]);
            }
        }
        is_live
    }

    /// The part that lies on paths from the start to the end, in the order of a breadth-first search.
    pub(crate) fn trimmed(&self) -> Self {
        let is_live = self.live();
        let (mut order, mut places, mut states) =
            (vec![END, START], vec![None; is_live.len()], Vec::new());
        (places[END], places[START]) = (Some(END), Some(START));
        while let Some(state) = order.get(states.len()).map(|&place| &self.states[place]) {
            let steps = state.steps.iter().filter(|step| is_live[step.target]).map(|step| {
                let target = *places[step.target].get_or_insert_with(|| {
                    order.push(step.target);
                    order.len() - 1
                });
                Step { target, ..step.clone() }
            });
            states.push(State {
                system: state.system.clone(),
                ids: state.ids.clone(),
                steps: steps.collect(),
            });
        }
        Graph { states }
    }

    /// For each state, when a depth-first search from the start is done with it. Apart from cycles,
    /// each step leads to a state that is done sooner.
    pub(crate) fn finishing_order(&self) -> Vec<usize> {
        let (mut turns, mut next_steps) =
            (vec![0; self.states.len()], vec![None; self.states.len()]);
        let (mut path, mut done) = (vec![START], 0);
        while let Some(&place) = path.last() {
            let next =
                next_steps[place].get_or_insert_with(|| self.states[place].steps.iter()).next();
            match next {
                Some(step) => path.extend(next_steps[step.target].is_none().then_some(step.target)),
                None => (turns[place], done, _) = (done, done + 1, path.pop()),
            }
        }
        turns
    }

    /// What up to `most` short paths of a trimmed graph spell.
    pub(crate) fn some_cases(&self, most: usize) -> Vec<Step> {
        let (mut cases, mut is_seen) = (Vec::new(), vec![false; self.states.len()]);
        let mut paths = VecDeque::from(self.states[START].steps.clone());
        while let Some(path) = paths.pop_front().filter(|_| cases.len() < most) {
            if path.target == END {
                cases.push(path);
            } else if !mem::replace(&mut is_seen[path.target], true) {
                paths.extend(
                    self.states[path.target].steps.iter().filter_map(|step| path.then(step).ok()),
                );
            }
        }
        cases
    }

    /// Replaces each step to `place`, which has no loop, by steps to where that leads. It keeps the
    /// `sources` up to date, and after an error the graph is unchanged.
    fn bypass(&mut self, place: usize, sources: &mut [BTreeSet<usize>]) -> Result<()> {
        let mut changed = Vec::new();
        for &source in &sources[place] {
            let inward = self.states[source].steps.iter().filter(|step| step.target == place);
            let paths =
                inward.flat_map(|step| self.states[place].steps.iter().map(|next| step.then(next)));
            changed.push((source, paths.collect::<Result<Vec<_>>>()?));
        }
        for step in mem::take(&mut self.states[place].steps) {
            sources[step.target].remove(&place);
        }
        for (source, paths) in changed {
            let steps = &mut self.states[source].steps;
            steps.retain(|step| step.target != place);
            for path in
                paths.into_iter().filter(|path| !(path.target == source && path.is_identity()))
            {
                sources[path.target].insert(source);
                steps.extend((!steps.contains(&path)).then_some(path));
            }
        }
        sources[place].clear();
        Ok(())
    }

    /// Bypasses each state without a loop, wherever that does not add to the steps.
    pub(crate) fn contracted(mut self) -> Self {
        let mut sources = self.sources();
        for _ in 0..3 {
            for place in (START + 1..self.states.len()).rev() {
                let outward = self.states[place].steps.len();
                let inward = sources[place]
                    .iter()
                    .flat_map(|&it| &self.states[it].steps)
                    .filter(|it| it.target == place)
                    .count();
                if inward * outward <= inward + outward
                    && outward <= 16
                    && !sources[place].contains(&place)
                {
                    // Values that would be too long just stay apart.
                    let _ = self.check_short(place).and_then(|()| self.bypass(place, &mut sources));
                }
            }
        }
        self.trimmed()
    }

    fn check_short(&self, place: usize) -> Result<()> {
        let values = self.states[place].steps.iter().flat_map(|step| &step.values);
        let tokens = values.map(|value| size(value.tokens()));
        if tokens.sum::<usize>() > 1 << 20 { Err(SolveError::TooLong) } else { Ok(()) }
    }

    /// Whether a trimmed graph is seen to have a cycle that adds a letter, and no state with an
    /// exponent. Each round of that cycle gives a longer solution.
    pub(crate) fn has_cycle_with_letter(&self) -> bool {
        let has_letter =
            |step: &Step| step.values.iter().flat_map(Value::tokens).any(Token::is_never_empty);
        let is_plain = self.states.iter().flat_map(|state| &state.ids).all(|id| id.is_word());
        let is_on_cycle = |place: usize, step: &Step| {
            let (mut is_seen, mut pending) = (vec![false; self.states.len()], vec![step.target]);
            while let Some(next) = pending.pop().filter(|_| !is_seen[place]) {
                if !mem::replace(&mut is_seen[next], true) {
                    pending.extend(self.states[next].steps.iter().map(|step| step.target));
                }
            }
            is_seen[place]
        };
        // A cycle has a step that does not lead to a later state, and those are tried first.
        let mut steps = Vec::from_iter(
            self.states
                .iter()
                .enumerate()
                .flat_map(|(place, state)| state.steps.iter().map(move |step| (place, step))),
        );
        steps.retain(|(_, step)| step.target != END && has_letter(step));
        steps.sort_by_key(|&(place, step)| step.target > place);
        is_plain && steps.into_iter().take(32).any(|(place, step)| is_on_cycle(place, step))
    }
}
