//! What there is to say about a run of the solver, apart from its layout.

use std::time::Instant;

use wordeq_solve::{CompressedSystem, Parsed, Shorthand, SolveError, Solver};

use crate::block::Block;
use crate::equations::Equations;
use crate::formula::Formula;
use crate::graph::{self, Graph};
use crate::phases::chapters::{self, Phases};
use crate::phases::teller;

/// Up to so many symbols, the page has its drawings of the sides, however short the text is.
const ALWAYS_EXPANDED: u64 = 1 << 20;

/// An explanation.
pub struct Story {
    /// The equations.
    pub input: Equations,
    /// The first constraints.
    pub constraints: Vec<Formula>,
    /// How the equations are solved.
    pub method: Method,
    /// With constraints: the answer without them, and then after each. Each has words that lead to it.
    pub narrowing: Vec<(Formula, Block)>,
    /// As the command `solve` prints it.
    pub answer: Vec<Block>,
    /// Why there is no solution, if there is none.
    pub reason: Option<Formula>,
}

/// How equations are solved.
pub enum Method {
    /// With one variable.
    Phases(Box<Phases>),
    /// With several.
    Graph(Graph),
}

impl Story {
    /// Solves equations in one variable by recompression, and records the steps.
    pub fn of_phases(
        mut parsed: Parsed<CompressedSystem>,
        deadline: Option<Instant>,
    ) -> Result<Self, SolveError> {
        if parsed.system.size() <= ALWAYS_EXPANDED || parsed.system.is_cheaper_expanded()? {
            parsed.system = parsed.system.into_expanded()?.into();
        }
        let (mut solver, mut shorthand) = (Solver::new(), Shorthand::new(parsed.variable));
        solver.set_deadline(deadline);
        shorthand.set_deadline(deadline);
        let explanation = solver.try_explain_compressed(&parsed.system)?;
        let answer =
            vec![Formula::of_sentence(&shorthand.solutions(&explanation.solutions)?).into()];
        let (input, phases, reason) = teller::tell(parsed, explanation, deadline)?;
        let (method, (constraints, narrowing)) =
            (Method::Phases(phases.into()), Default::default());
        Ok(Story { input, constraints, method, narrowing, answer, reason })
    }

    /// The method in a few sentences.
    pub(crate) fn idea(&self) -> &'static str {
        match self.method {
            Method::Phases(_) => chapters::IDEA,
            Method::Graph(_) => graph::IDEA,
        }
    }

    /// The answer as the command `solve` prints it, without the last line end.
    pub fn answer_text(&self) -> String {
        Vec::from_iter(self.answer.iter().map(Block::to_string)).join("\n")
    }
}
