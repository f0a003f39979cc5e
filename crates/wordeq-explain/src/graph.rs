//! The graph of a search over several variables, in words and formulas.

use std::collections::VecDeque;

use crate::formula::{Atom, Formula, prose};

/// A state below so many others starts at the margin again.
const DEEPEST: usize = 6;

pub const IDEA: &str = "With several variables, the search splits an equation into cases that \
    together leave no solution out. In each case it substitutes, cancels what both sides start and \
    end with, and draws the conclusions that need no split. Equal results are one state. The \
    solutions are what the paths from the first state to a solved case spell.";

/// The part of a graph that is shown.
pub struct Graph {
    /// The first is the problem.
    pub states: Vec<State>,
    /// Why the rules that it uses are right, each with its name.
    pub lessons: Vec<(&'static str, Formula)>,
    /// How large the whole graph is, and what it proves.
    pub summary: String,
}

/// A system, and how it is split.
#[derive(Default)]
pub struct State {
    /// Its equations and conditions.
    pub system: Vec<Formula>,
    /// The rule that has split it, or why it has no cases here.
    pub rule: String,
    /// Whether it went to the engine for one variable.
    pub has_one_variable: bool,
    /// The cycles through it that have become powers.
    pub powers: Vec<Formula>,
    /// There are none if it is open, or not shown.
    pub cases: Vec<Case>,
    /// How many more cases it has.
    pub omitted: usize,
}

/// Some of the solutions of a state.
pub struct Case {
    /// What it assumes, and then what follows. There may be none.
    pub substitutions: Vec<Formula>,
    /// Where that leads.
    pub end: End,
}

/// Where a case leads. States are given by their indices.
pub enum End {
    /// Nothing is left to solve.
    Solved,
    /// There is no solution.
    Dead {
        /// What is refuted, unless that is the state itself.
        system: Vec<Formula>,
        /// The name of the rule that refutes it.
        rule: &'static str,
        /// What that rule says.
        reason: Formula,
    },
    /// A state that is met for the first time.
    New(usize),
    /// One that was met before.
    Known {
        /// That state.
        state: usize,
        /// Whether it lies on the way to this case.
        is_cycle: bool,
        /// The unknowns that have other names there.
        renaming: Formula,
    },
}

/// A line of the graph as indented text.
pub struct Row {
    pub depth: usize,
    pub line: Formula,
    /// The state that it introduces.
    pub state: Option<usize>,
}

impl Graph {
    /// Each state stands below the case that has first led to it.
    pub fn rows(&self) -> Vec<Row> {
        let (mut rows, mut roots) = (Vec::new(), VecDeque::from([0]));
        while let Some(root) = roots.pop_front() {
            self.add_rows(root, 0, &mut rows, &mut roots);
        }
        rows
    }

    fn add_rows(
        &self,
        index: usize,
        level: usize,
        rows: &mut Vec<Row>,
        roots: &mut VecDeque<usize>,
    ) {
        let State { system, rule, powers, cases, omitted, .. } = &self.states[index];
        let line = state(index).prose(" ").then(Formula::joined(system.iter().cloned(), ", "));
        rows.push(Row {
            depth: 2 * level,
            line: line.prose(format_args!("  ({rule})")),
            state: Some(index),
        });
        let inner = |line| Row { depth: 2 * level + 1, line, state: None };
        for case in cases {
            let lead = Formula::joined(case.substitutions.iter().cloned(), ", and so ");
            let lead = if lead.is_empty() { lead } else { lead.prose(": ") };
            match case.end {
                End::New(next) if level + 1 < DEEPEST || self.states[next].cases.is_empty() => {
                    let line = if lead.is_empty() { prose("which becomes") } else { lead };
                    rows.push(inner(line));
                    self.add_rows(next, level + 1, rows, roots);
                }
                ref end => {
                    rows.push(inner(lead.then(end.words())));
                    roots.extend(if let End::New(next) = end { Some(*next) } else { None });
                }
            }
        }
        rows.extend((*omitted > 0).then(|| inner(prose(format_args!("and {omitted} more cases")))));
        rows.extend(powers.iter().cloned().map(inner));
    }
}

impl End {
    fn words(&self) -> Formula {
        match self {
            End::Solved => prose("solved"),
            End::Dead { system, rule, reason } => {
                let system = Formula::joined(system.iter().cloned(), ", ");
                let system =
                    if system.is_empty() { system } else { prose("in ").then(system).prose(", ") };
                prose(format_args!("dead end by {rule}: ")).then(system).then(reason.clone())
            }
            End::New(next) => prose("goes on at ").then(state(*next)).prose(", below"),
            End::Known { state: known, is_cycle, renaming } => {
                let line = prose(if *is_cycle { "a cycle, back to " } else { "the same as " });
                let line = line.then(state(*known));
                if renaming.is_empty() { line } else { line.prose(", ").then(renaming.clone()) }
            }
        }
    }
}

fn state(index: usize) -> Formula {
    Formula::default().with(Atom::State(index))
}
