//! The solver: chooses a path, and keeps its buffers from one equation to the next.

use std::sync::Arc;
use std::time::Instant;

use wordeq_budget::{Budget, Deadline, Result, SolveError, or_panic};
use wordeq_grammar::Error;
use wordeq_recompress::{Counter, Recompression, Work, first_word};

use crate::compressed::moment::Watch;
use crate::compressed::sides::Sides;
use crate::compressed::system::CompressedSystem;
use crate::engine::{Engine, Path, Stats};
use crate::equation::Equation;
use crate::equation::cells::{Cells, Width};
use crate::equation::letter::Letter;
use crate::equation::normal::{Bounds, Normal};
use crate::equation::system::{Ends, System, separated};
use crate::paper::tuning::{Mechanism, Tuning};
use crate::paper::{self, Paper, Watched, Watcher};
use crate::solutions::{Lengths, Solutions};
use crate::word::Word;
use crate::{compressed, shortcuts};

/// The lengths of the solutions and the word that those repeat, unless every word is a solution.
type Found = Option<(Lengths, Cells)>;

/// Solves one equation after another with the same buffers.
///
/// Large equations use the current rayon pool. Small ones never touch it.
///
/// The methods named `try_` fail when memory runs short or the [deadline](Self::set_deadline)
/// passes. The solver then frees its buffers, and can be used again. The other methods know no
/// deadline, and panic for lack of memory.
///
/// ```
/// use wordeq_solve::{Counter, Engine, Equation, Solver};
///
/// let equation: Equation = "XXbaaba = aabaXbX".parse()?;
/// let mut solver = Solver::with_engine(Engine::Linear);
/// assert_eq!(solver.solve(&equation).iter().count(), 2);
/// assert!(solver.stats().work[Counter::Phases] > 0);
/// # Ok::<(), wordeq_solve::ParseError>(())
/// ```
#[derive(Debug)]
pub struct Solver {
    pub(crate) engine: Engine,
    pub(crate) tuning: Tuning,
    deadline: Deadline,
    bounds: Vec<Bounds>,
    recompression: Recompression,
    stats: Stats,
}

impl Default for Solver {
    fn default() -> Self {
        Solver::new()
    }
}

impl Solver {
    /// A solver with [`Engine::Auto`]. It allocates nothing until it is used.
    pub fn new() -> Self {
        Solver::with_engine(Engine::Auto)
    }

    /// A solver with the given engine.
    pub fn with_engine(engine: Engine) -> Self {
        Solver {
            engine,
            tuning: Tuning::DEFAULT,
            deadline: Deadline(None),
            bounds: Vec::new(),
            recompression: Recompression::default(),
            stats: Stats::default(),
        }
    }

    /// The engine that it was made with.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// A solver with [`Engine::Linear`] that lacks one mechanism.
    #[doc(hidden)]
    pub fn without(mechanism: Mechanism) -> Self {
        let tuning = Tuning { without: Some(mechanism), ..Tuning::DEFAULT };
        Solver { tuning, ..Solver::with_engine(Engine::Linear) }
    }

    /// Sets when the methods named `try_` give up with [`SolveError::TimeLimit`].
    ///
    /// The clock is read often enough that at most about one pass over the input follows.
    pub fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.deadline = Deadline(deadline);
    }

    /// The deadline that is [set](Self::set_deadline).
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline.0
    }

    /// All solutions of `equation`.
    pub fn solve<L: Letter>(&mut self, equation: &Equation<L>) -> Solutions<L> {
        self.without_deadline(|solver| solver.try_solve(equation))
    }

    /// All solutions that the equations of `system` share.
    pub fn solve_system<L: Letter>(&mut self, system: &System<L>) -> Solutions<L> {
        self.without_deadline(|solver| solver.try_solve_system(system))
    }

    /// Like [`solve`](Self::solve), unless memory or time runs out.
    ///
    /// ```
    /// use std::time::Instant;
    /// use wordeq_solve::{Equation, SolveError, Solver};
    ///
    /// let equation: Equation = "abX = Xba".parse()?;
    /// let mut solver = Solver::new();
    /// assert!(solver.try_solve(&equation)?.contains("aba".chars()));
    /// solver.set_deadline(Some(Instant::now()));
    /// assert_eq!(solver.try_solve(&equation), Err(SolveError::TimeLimit));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_solve<L: Letter>(&mut self, equation: &Equation<L>) -> Result<Solutions<L>> {
        self.solve_flat(equation, &[equation.ends()], self.engine, None)
    }

    /// Like [`solve_system`](Self::solve_system), unless memory or time runs out.
    pub fn try_solve_system<L: Letter>(&mut self, system: &System<L>) -> Result<Solutions<L>> {
        self.solve_flat(&system.joined, &system.ends, self.engine, None)
    }

    /// All solutions that the equations of `system` share, unless memory or time runs out.
    ///
    /// [`Engine::Linear`] and [`Engine::Basic`] expand it, and fail if it is too long for that.
    pub fn try_solve_compressed<L: Letter>(
        &mut self,
        system: &CompressedSystem<L>,
    ) -> Result<Solutions<L>> {
        // `expanded` would borrow it too, but each short line of a batch would pay for the detour.
        if let Some(flat) = system.as_flat() {
            return self.try_solve_system(flat);
        }
        if self.expands(system)? {
            return self.try_solve_system(&*system.expanded()?);
        }
        self.solve_rules(system.joined(), system.held_size()?, &mut |_| Ok(()))
    }

    pub(crate) fn expands<L: Letter>(&self, system: &CompressedSystem<L>) -> Result<bool> {
        match self.engine {
            Engine::Auto => system.is_cheaper_expanded(),
            engine => Ok(engine != Engine::Compressed),
        }
    }

    pub(crate) fn solve_rules<L: Letter>(
        &mut self,
        sides: Result<Sides, Error>,
        symbols: usize,
        watch: Watch<'_>,
    ) -> Result<Solutions<L>> {
        self.stats = Stats { path: Path::Compressed, work: Work::default() };
        let (budget, work) = (&mut Budget::until(self.deadline.0), &mut self.stats.work);
        work.add(Counter::InputSymbols, symbols);
        let solutions =
            sides.and_then(|sides| compressed::engine::solve(&sides, budget, work, watch));
        work.add(Counter::GrammarSymbols, budget.steps() as usize);
        Ok(solutions?)
    }

    /// What the latest solve took.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    pub(crate) fn without_deadline<T>(&mut self, run: impl FnOnce(&mut Self) -> Result<T>) -> T {
        let deadline = std::mem::take(&mut self.deadline);
        let result = run(self);
        self.deadline = deadline;
        or_panic(result)
    }

    pub(crate) fn solve_flat<L: Letter>(
        &mut self,
        joined: &Equation<L>,
        ends: &[Ends],
        engine: Engine,
        watcher: Option<&mut dyn Watcher>,
    ) -> Result<Solutions<L>> {
        if engine == Engine::Compressed {
            return self.solve_rules(Sides::of_flat(joined, ends), joined.size(), &mut |_| Ok(()));
        }
        let cells = joined.sides.each_ref().map(|side| &side.cells);
        let Some((lengths, tile)) = self.lengths(cells, ends, engine, Watched(watcher))? else {
            return Ok(Solutions::All);
        };
        Solutions::of_prefixes(&lengths, |len| Ok(Word::new(Arc::new(tile), len)))
    }

    /// This is not generic, so the engines are compiled in this crate, and not again by each user.
    fn lengths(
        &mut self,
        cells: [&Cells; 2],
        ends: &[Ends],
        engine: Engine,
        watched: Watched,
    ) -> Result<Found> {
        self.stats = Stats::default();
        let found = match cells[0].is_wide() {
            true => self.solve_cells::<u32>(cells, ends, engine, watched),
            false => self.solve_cells::<u8>(cells, ends, engine, watched),
        };
        found.inspect_err(|_| (self.bounds, self.recompression) = Default::default())
    }

    /// Trims the equations, tries the shortcuts, and then runs the paper's algorithm.
    fn solve_cells<C: Width>(
        &mut self,
        cells: [&Cells; 2],
        ends: &[Ends],
        engine: Engine,
        mut watched: Watched,
    ) -> Result<Found> {
        let Solver { tuning, deadline, bounds, recompression, stats, .. } = self;
        let joined = cells.map(|side| C::slice(side).expect("both sides have one width"));
        let size = joined[0].len() + joined[1].len();
        stats.work.add(Counter::InputSymbols, size);
        let found = |lengths: Lengths, word: &[C]| {
            let needed = lengths.longest().min(word.len() as u64) as usize;
            Ok(Some((lengths, cells[0].copy_of(&word[..needed])?)))
        };

        let Some(normal) = Normal::new(joined, ends, bounds, *deadline)? else {
            let lengths = paper::empty_solution(separated(joined, ends), *deadline, &mut watched)?;
            return found(Lengths::Finite(lengths), &[]);
        };
        let Some(guide) = normal.guide() else { return Ok(None) };
        let word = first_word(guide);

        if engine == Engine::Auto {
            let budget = &mut Budget::until(deadline.0);
            let lengths = shortcuts::solve(normal, guide, word, budget);
            stats.path = Path::Shortcut;
            stats.work.add(Counter::ShortcutSteps, budget.steps() as usize);
            if !matches!(lengths, Err(SolveError::WorkLimit)) {
                return found(lengths?, word);
            }
        }

        let is_basic = engine == Engine::Basic;
        stats.path = if is_basic { Path::Basic } else { Path::Linear };
        let (tuning, deadline, work) = (*tuning, *deadline, &mut stats.work);
        let paper = Paper { recompression, is_basic, tuning, deadline, work, watched };
        found(paper.solve(normal, word, size)?, word)
    }
}

impl<L: Letter> Equation<L> {
    /// All solutions, in linear time. A [`Solver`] gives a choice of engine, and statistics.
    pub fn solve(&self) -> Solutions<L> {
        Solver::new().solve(self)
    }
}

impl<L: Letter> System<L> {
    /// All solutions, in linear time. A [`Solver`] gives a choice of engine, and statistics.
    pub fn solve(&self) -> Solutions<L> {
        Solver::new().solve_system(self)
    }
}

impl<L: Letter> CompressedSystem<L> {
    /// All solutions. It panics for lack of memory, where a [`Solver`] gives an error.
    pub fn solve(&self) -> Solutions<L> {
        or_panic(Solver::new().try_solve_compressed(self))
    }
}
