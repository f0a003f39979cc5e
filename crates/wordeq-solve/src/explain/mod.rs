//! A record of recompression at work, for people to read. See [`Solver::explain`].

mod compressed;
mod event;
mod recorder;
mod sides;
mod sizes;

use compressed::GrammarRecorder;
pub use event::{Event, Excerpt, Name, Power, Rule, Snapshot};
use recorder::Recorder;
use wordeq_budget::Result;
use wordeq_grammar::Error;
pub use wordeq_recompress::{Powers, Step};

use crate::compressed::sides::Sides;
use crate::compressed::system::CompressedSystem;
use crate::engine::Engine;
use crate::equation::letter::Letter;
use crate::equation::system::System;
use crate::solutions::Solutions;
use crate::solver::Solver;

impl Solver {
    /// Solves `system` by recompression, and records each step. [`Engine::Auto`] is taken as
    /// [`Engine::Linear`], since its shortcuts have no phases to show.
    ///
    /// Each event has a bounded size, however long the equations are.
    ///
    /// ```
    /// use wordeq_solve::explain::Event;
    /// use wordeq_solve::{Solver, System};
    ///
    /// let system: System = "XXbaaba = aabaXbX".parse()?;
    /// let events = Solver::new().explain(&system).events;
    /// assert!(events.iter().any(|event| matches!(event, Event::Tested { length: 4, solves: true, .. })));
    /// # Ok::<(), wordeq_solve::ParseError>(())
    /// ```
    pub fn explain<L: Letter>(&mut self, system: &System<L>) -> Explanation<L> {
        self.without_deadline(|solver| solver.try_explain(system))
    }

    /// Like [`explain`](Self::explain), unless memory or time runs out.
    pub fn try_explain<L: Letter>(&mut self, system: &System<L>) -> Result<Explanation<L>> {
        if self.engine == Engine::Compressed {
            return self.explain_rules(Sides::of_flat(&system.joined, &system.ends), system.size());
        }
        let engine = if self.engine == Engine::Auto { Engine::Linear } else { self.engine };
        let mut recorder = Recorder::new(system.joined.left().cells.alphabet().cloned());
        let solutions =
            self.solve_flat(&system.joined, &system.ends, engine, Some(&mut recorder))?;
        Ok(Explanation { events: recorder.finish()?, solutions })
    }

    /// The same for a compressed system, which is expanded where
    /// [`try_solve_compressed`](Self::try_solve_compressed) would do that.
    ///
    /// Otherwise the events show one equation, in which `Name::Fresh(0)` stands between those of the
    /// system. Sizes and lengths stop at `u64::MAX`.
    pub fn try_explain_compressed<L: Letter>(
        &mut self,
        system: &CompressedSystem<L>,
    ) -> Result<Explanation<L>> {
        if self.expands(system)? {
            return self.try_explain(&*system.expanded()?);
        }
        self.explain_rules(system.joined(), system.held_size()?)
    }

    fn explain_rules<L: Letter>(
        &mut self,
        sides: Result<Sides, Error>,
        symbols: usize,
    ) -> Result<Explanation<L>> {
        let mut recorder = GrammarRecorder::new();
        let solutions = self.solve_rules(sides, symbols, &mut |moment| recorder.record(moment))?;
        Ok(Explanation { events: recorder.finish(&solutions), solutions })
    }
}

/// How a system was solved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation<L: Letter = char> {
    /// The steps, in order. There is none if all equations are identities, and only
    /// [`Event::EmptyWord`] if trimming shows that no other word can be a solution.
    pub events: Vec<Event<L>>,
    /// The answer.
    pub solutions: Solutions<L>,
}
