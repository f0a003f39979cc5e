//! A graph as boxes and arrows, for Graphviz or for the page to lay out.

use crate::formula::Formula;
use crate::graph::{End, Graph};

/// Words in a box are wrapped at so many characters.
const WIDTH: usize = 30;

pub struct Diagram {
    /// The states come first, under their indices.
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

pub struct Node {
    pub look: Look,
    pub formulas: Vec<String>,
    /// What is said about them, in smaller type.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    State,
    OneVariable,
    /// A state whose cases are not shown.
    Unseen,
    Solved,
    Dead,
}

pub struct Arrow {
    pub ends: [usize; 2],
    pub lines: Vec<String>,
    pub is_cycle: bool,
}

impl Diagram {
    pub fn new(graph: &Graph) -> Self {
        let mut diagram = Diagram { nodes: Vec::new(), arrows: Vec::new() };
        for (index, state) in graph.states.iter().enumerate() {
            let look = match (state.has_one_variable, state.cases.is_empty()) {
                (true, _) => Look::OneVariable,
                (_, true) => Look::Unseen,
                _ => Look::State,
            };
            let more =
                (state.omitted > 0).then(|| format!("{} more cases are not shown", state.omitted));
            let notes = [format!("[{}] {}", index + 1, state.rule)].into_iter();
            diagram.add(look, &state.system, notes.chain(texts(&state.powers)).chain(more));
        }
        for (from, state) in graph.states.iter().enumerate() {
            for case in &state.cases {
                let mut lines = Vec::from_iter(texts(&case.substitutions));
                lines.iter_mut().skip(1).for_each(|line| line.insert_str(0, "so "));
                let to = match &case.end {
                    End::Solved => diagram.add(Look::Solved, &[], ["solved".into()]),
                    End::Dead { system, rule, reason } => {
                        diagram.add(Look::Dead, system, [format!("dead end by {rule}: {reason}")])
                    }
                    End::New(state) => *state,
                    End::Known { state, renaming, .. } => {
                        lines.extend((!renaming.is_empty()).then(|| renaming.to_string()));
                        *state
                    }
                };
                let is_cycle = matches!(case.end, End::Known { is_cycle: true, .. });
                diagram.arrows.push(Arrow { ends: [from, to], lines, is_cycle });
            }
        }
        diagram
    }

    fn add(
        &mut self,
        look: Look,
        system: &[Formula],
        notes: impl IntoIterator<Item = String>,
    ) -> usize {
        let wrapped = |note: String| {
            Vec::from_iter(textwrap::wrap(&note, WIDTH).into_iter().map(String::from))
        };
        let notes = notes.into_iter().flat_map(wrapped).collect();
        self.nodes.push(Node { look, formulas: texts(system).collect(), notes });
        self.nodes.len() - 1
    }
}

fn texts(formulas: &[Formula]) -> impl Iterator<Item = String> {
    formulas.iter().map(Formula::to_string)
}
