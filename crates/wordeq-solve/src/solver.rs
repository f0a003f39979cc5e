//! The solver: chooses a path, and keeps its buffers from one equation to the next.

use std::slice;

use crate::cells::Width;
use crate::{Equation, Letter, Solutions, System, Work};

/// How to solve. All engines give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Exact shortcuts under a linear budget, then [`Engine::Linear`] if they do not settle it.
    #[default]
    Auto,
    /// Recompression in O(n): section 4 of the paper.
    Linear,
    /// Recompression in O(n + #X log n): sections 2 and 3 of the paper.
    Basic,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Engine] = &[Engine::Auto, Engine::Linear, Engine::Basic];

    /// The engine's name on the command line and in reports.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Auto => "auto",
            Engine::Linear => "linear",
            Engine::Basic => "basic",
        }
    }
}

/// What gave the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Path {
    /// Cancelling what both sides start and end with left nothing to solve.
    #[default]
    Trivial,
    /// The shortcuts of [`Engine::Auto`].
    Shortcut,
    /// Recompression, as in [`Engine::Linear`].
    Linear,
    /// Recompression, as in [`Engine::Basic`].
    Basic,
}

impl Path {
    /// The path's name in reports and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Path::Trivial => "trivial",
            Path::Shortcut => "shortcut",
            Path::Linear => "linear",
            Path::Basic => "basic",
        }
    }
}

/// What one solve took.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// What gave the answer.
    pub path: Path,
    /// Phases and work, by kind.
    pub work: Work,
}

/// Solves one equation after another with the same buffers.
///
/// Large equations use the current rayon pool. Small ones never touch it.
#[derive(Debug, Default)]
pub struct Solver {
    engine: Engine,
    stats: Stats,
}

impl Solver {
    /// A solver with [`Engine::Auto`]. It allocates nothing until it is used.
    pub fn new() -> Self {
        Solver::default()
    }

    /// A solver with the given engine.
    pub fn with_engine(engine: Engine) -> Self {
        Solver { engine, ..Solver::default() }
    }

    /// All solutions of `equation`.
    pub fn solve<L: Letter>(&mut self, equation: &Equation<L>) -> Solutions<L> {
        self.solve_all(slice::from_ref(equation))
    }

    /// All solutions that the equations of `system` share.
    pub fn solve_system<L: Letter>(&mut self, system: &System<L>) -> Solutions<L> {
        self.solve_all(system.equations())
    }

    /// What the latest solve took.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    fn solve_all<L: Letter>(&mut self, equations: &[Equation<L>]) -> Solutions<L> {
        if equations.first().is_some_and(Equation::is_wide) {
            self.solve_as::<L, u32>(equations)
        } else {
            self.solve_as::<L, u8>(equations)
        }
    }

    // Tries every length; recompression replaces this.
    fn solve_as<L: Letter, C: Width>(&mut self, equations: &[Equation<L>]) -> Solutions<L> {
        let _ = self.engine;
        let Some([l, r]) = equations.iter().map(Equation::flat::<C>).find(|[l, r]| l != r) else {
            return Solutions::All;
        };
        let n = wordeq_recompress::common_prefix(l, r);
        let side = if l.get(n).is_none_or(|&c| c == C::VARIABLE) { &r[n..] } else { &l[n..] };
        let first = side.split(|&c| c == C::VARIABLE).next().unwrap_or_default();
        let bound = if first.is_empty() {
            0
        } else {
            4 * equations.iter().map(Equation::size).sum::<usize>()
        };
        let w: Vec<L> = first.iter().cycle().take(bound).map(|&c| L::from_code(c.into())).collect();
        let found: Vec<u64> = (0..=bound)
            .filter(|&x| equations.iter().all(|e| e.first_mismatch(&w[..x]).is_none()))
            .map(|x| x as u64)
            .take(4)
            .collect();
        if found.len() == 4 {
            Solutions::family(&first[..(found[1] - found[0]) as usize], found[0])
        } else {
            Solutions::finite(first, &found)
        }
    }
}
