//! From a graph to closed forms.
//!
//! Cases travel from the end back along the steps, until every step leads from the cases of its
//! target to solutions that its source has already. By induction on paths, the cases of the start then
//! give all solutions. For that to end in spite of cycles, each case is made as wide as it can be.

mod covers;
mod cycles;
pub(crate) mod tidy;
mod widen;

use std::collections::BTreeMap;
use std::{mem, slice};

use covers::is_covered;
use cycles::{Cycle, cycles};
use tidy::tidy;
use widen::widened;
use wordeq_budget::{Budget, Result, SolveError};

use crate::graph::step::Step;
use crate::graph::{END, Graph, START, State};
use crate::words::token::Token;

/// With more cases than these, the graph reads better.
const MOST_CASES: usize = 1 << 8;
/// A state that gets new cases so often has nested cycles.
const MOST_VISITS: usize = 12;

#[derive(Default)]
struct Known {
    cases: Vec<Step>,
    cycles: Option<Vec<Cycle>>,
    visits: usize,
}

/// Cases that give all that a trimmed graph does. It fails if none are found.
pub(crate) fn closed_forms(graph: &Graph, budget: &mut Budget) -> Result<Vec<Step>> {
    let (sources, turns) = (graph.sources(), graph.finishing_order());
    let mut known = Vec::from_iter(graph.states.iter().map(|_| Known::default()));
    // The cases that have arrived, by the turn and the place of their state.
    let mut arrived = BTreeMap::<(usize, usize), Vec<Step>>::new();
    for &place in &sources[END] {
        let steps = graph.states[place].steps.iter().filter(|step| step.target == END);
        arrived.insert((turns[place], place), steps.cloned().collect());
    }
    while let Some(((_, place), cases)) = arrived.pop_first() {
        let (state, own) = (&graph.states[place], &mut known[place]);
        if own.cycles.is_none() {
            own.cycles = Some(cycles(graph, place)?);
        }
        let new = own.add(cases, state, budget)?;
        for &source in &sources[place] {
            for step in graph.states[source].steps.iter().filter(|step| step.target == place) {
                for case in &new {
                    arrived.entry((turns[source], source)).or_default().push(step.then(case)?);
                }
            }
        }
    }
    Ok(mem::take(&mut known[START].cases))
}

impl Known {
    /// Takes in `cases`, and gives those of its own that are new.
    fn add(
        &mut self,
        mut cases: Vec<Step>,
        state: &State,
        budget: &mut Budget,
    ) -> Result<Vec<Step>> {
        let (old, cycles) = (self.cases.clone(), self.cycles.as_deref().unwrap_or_default());
        cases.sort_by_cached_key(|case| case.parameters().iter().filter(|id| id.is_word()).count());
        while let Some(case) = cases.pop() {
            if is_covered(&case, &self.cases, budget)? {
                continue;
            }
            let mut wide = widened(case, state, cycles.len() > 1);
            for Cycle { once, often } in cycles {
                for case in mem::take(&mut wide) {
                    if is_covered(&once.then(&case)?, slice::from_ref(&case), budget)? {
                        wide.push(case);
                    } else {
                        wide.extend(tidy(
                            widened(often.then(&case)?, state, cycles.len() > 1),
                            budget,
                        )?);
                    }
                }
                if cycles.len() > 1 && wide.iter().any(is_intricate) {
                    return Err(SolveError::WorkLimit);
                }
            }
            self.cases.extend(wide);
            if self.cases.len() > MOST_CASES {
                return Err(SolveError::WorkLimit);
            }
        }
        if self.cases.len() > old.len() {
            (self.cases, self.visits) =
                (tidy(mem::take(&mut self.cases), budget)?, self.visits + 1);
        }
        let new = self.cases.iter().filter(|case| !old.contains(case)).cloned();
        if self.visits > MOST_VISITS { Err(SolveError::WorkLimit) } else { Ok(new.collect()) }
    }
}

/// Any number of rounds of each cycle through `place` that can be written with powers.
pub(crate) fn powers(graph: &Graph, place: usize) -> Vec<Step> {
    cycles(graph, place).into_iter().flatten().map(|cycle| cycle.often).collect()
}

/// Whether nested cycles have made `case` harder to read than the graph, and are likely to go on.
fn is_intricate(case: &Step) -> bool {
    const MOST_DEPTH: usize = 2;
    const MOST_EXPONENTS: usize = 8;
    fn depth(word: &[Token]) -> usize {
        word.iter()
            .filter_map(Token::as_power)
            .map(|power| 1 + depth(&power.base))
            .max()
            .unwrap_or(0)
    }
    case.values.iter().any(|value| depth(value.tokens()) > MOST_DEPTH)
        || case.parameters().iter().filter(|id| !id.is_word()).count() > MOST_EXPONENTS
}

/// The same graph with fewer and plainer steps, as far as the budget goes.
pub(crate) fn with_tidy_steps(mut graph: Graph, budget: &mut Budget) -> Graph {
    for state in &mut graph.states {
        let wide = |step: &Step| {
            if step.target == END { widened(step.clone(), state, true) } else { vec![step.clone()] }
        };
        let Ok(steps) = tidy(state.steps.iter().flat_map(wide).collect(), budget) else { break };
        state.steps = steps;
    }
    graph
}
