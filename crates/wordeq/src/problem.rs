//! A problem, and the one place that decides who works on it.

use std::sync::Arc;

use wordeq_budget::{Budget, Deadline};
use wordeq_logic::Word;
use wordeq_nielsen::Outcome;
use wordeq_solve::{CompressedSystem, Engine, ParseErrorKind, Parsed, Solutions, Solver};

use crate::answer::{Answer, Source};
use crate::constraints::condition::Constraints;
use crate::constraints::shape::{Shape, Tuples};
use crate::constraints::{Narrowed, Violation};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::several::{self, Several, in_order, not_one_variable};
use crate::verdict::{Fault, Verdict};
use crate::warning::Warning;
use crate::word::for_solver;

/// Equations and constraints, which a solution has to satisfy together. It is
/// made by [`str::parse`] or a [`Reader`](crate::Reader), and a clone shares its contents.
#[derive(Clone, Debug)]
pub struct Problem {
    /// Each constraint keeps its place among them as `ε = ε`.
    pub(crate) equations: Arc<Parsed<CompressedSystem>>,
    pub(crate) constraints: Option<Arc<Constraints>>,
    /// With several variables, all is here, and the other two have nothing.
    pub(crate) several: Option<Arc<Several>>,
    pub(crate) keeps_grammar: bool,
    pub(crate) warnings: Vec<Warning>,
}

impl Problem {
    /// The name of the variable. If there are several, the letter of the first.
    pub fn variable(&self) -> char {
        self.equations.variable
    }

    /// The names of all variables, in their order.
    pub fn variables(&self) -> Vec<String> {
        self.several
            .as_ref()
            .map_or_else(|| vec![self.variable().into()], |several| several.names())
    }

    /// Whether a solution is a tuple: there are several variables, or one with an index or a prime.
    pub fn has_several_variables(&self) -> bool {
        self.several.is_some()
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.several
            .as_ref()
            .map_or(self.equations.system.is_empty(), |it| it.problem.system.equations.is_empty())
    }

    /// The number of symbols in the equations, with powers and names expanded.
    #[inline]
    pub fn size(&self) -> u64 {
        self.several.as_ref().map_or_else(|| self.equations.system.size(), |several| several.size())
    }

    /// Whether any line is a constraint.
    pub fn has_constraints(&self) -> bool {
        self.constraints.is_some() || self.several.as_ref().is_some_and(|it| it.has_constraints())
    }

    /// The first line whose equation lacks the variable that others have. It is often a slip.
    pub fn line_without_variable(&self) -> Option<usize> {
        self.equations.line_without_variable
    }

    /// The parts of the text that may not mean what they seem to, at most one of each kind.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether the engine `auto` is to keep all powers and names, so that the answer can be written
    /// with them. It is for [`Format::compressed`](crate::Format::compressed).
    pub fn keep_grammar(self, keeps_grammar: bool) -> Self {
        Problem { keeps_grammar, ..self }
    }

    /// All solutions. It fails if memory runs short, or regular constraints need too many states.
    ///
    /// With several variables, the search gives up after 10 seconds, unless a limit says otherwise.
    /// The answer then has what was found, and if that is nothing, the error [is unknown](Error::is_unknown).
    pub fn solve(&self) -> Result<Answer> {
        self.solve_within(&Limits::new())
    }

    /// The same within `limits`, which also hold for later questions to the answer.
    pub fn solve_within(&self, limits: &Limits) -> Result<Answer> {
        self.solve_with(&mut Solver::new(), limits)
    }

    /// The same with the engine, the buffers and any deadline of `solver`.
    #[inline]
    pub fn solve_with(&self, solver: &mut Solver, limits: &Limits) -> Result<Answer> {
        let (system, variable, own) = (&self.equations.system, self.variable(), solver.deadline());
        let deadline = self.admit(limits)?.or_sooner(own);
        if let Some(several) = &self.several {
            return self.search(several, limits, deadline);
        }
        let is_flat = system.as_flat().is_some();
        // An answer has only the rules that its engine has kept.
        let needs_rules = self.keeps_grammar && !is_flat && solver.engine() == Engine::Auto;
        let solver =
            if needs_rules { &mut Solver::with_engine(Engine::Compressed) } else { solver };

        solver.set_deadline(deadline.0);
        let solutions = solver.try_solve_compressed(system);
        solver.set_deadline(own);

        let (shape, source) = match (solutions?, &self.constraints) {
            (solutions, Some(constraints)) => {
                let (shape, narrowed) = Narrowed::new(solutions, constraints, deadline)?;
                (shape, Source::Constraints(narrowed.into()))
            }
            (Solutions::All, None) => {
                (Shape::Plain(Solutions::All), Source::Identity(self.equations.clone()))
            }
            (solutions, None) => (Shape::Plain(solutions), Source::Equations),
        };
        let is_spelled =
            !self.has_constraints() && (is_flat || system.size() <= limits.spelled_symbols());
        let (limits, stats) = (*limits, solver.stats().clone());
        Ok(Answer { shape, source, variable, is_spelled, limits, stats })
    }

    #[inline(never)]
    fn search(
        &self,
        several: &Arc<Several>,
        limits: &Limits,
        deadline: Deadline,
    ) -> Result<Answer> {
        let (outcome, states) = wordeq_nielsen::solve(&several.problem, several::end(deadline))?;
        self.of_outcome(several, outcome, states, limits)
    }

    /// The answer from a search that has made so many `states`.
    pub(crate) fn of_outcome(
        &self,
        several: &Arc<Several>,
        outcome: Outcome,
        states: usize,
        limits: &Limits,
    ) -> Result<Answer> {
        let shape = match outcome {
            Outcome::None => Shape::Plain(Solutions::None),
            Outcome::Solutions(all) => Shape::Tuples(Tuples(all.into())),
            Outcome::Unknown(reason) => return Err(Error::new(ErrorKind::Undecided, reason)),
        };
        let (source, variable) =
            (Source::Several { several: several.clone(), states }, self.variable());
        Ok(Answer {
            shape,
            source,
            variable,
            is_spelled: true,
            limits: *limits,
            stats: Default::default(),
        })
    }

    /// Whether `word` is a solution, and if not, why. Neither it nor the sides are spelled out.
    pub fn check(&self, word: &Word) -> Result<Verdict<'_>> {
        self.check_within(word, &Limits::new())
    }

    /// The same within `limits`.
    pub fn check_within(&self, word: &Word, limits: &Limits) -> Result<Verdict<'_>> {
        if self.several.is_some() {
            return Err(not_one_variable(
                "a single word",
                "give a value for each, as in `X=aba Y=ab`",
            ));
        }
        let (deadline, word) = (self.admit(limits)?, for_solver(word)?);
        let violation = self.first_violation(&word, deadline)?;
        let budget = &mut Budget::until(deadline.0);
        let fault =
            Fault::first(self.equations.system.first_difference_within(&word, budget)?, violation);
        Ok(Verdict { limits: *limits, ..Verdict::new(&self.equations, word, fault) })
    }

    /// The same for a value of each variable, which comes with its name.
    pub fn check_values(&self, values: &[(&str, Word)], limits: &Limits) -> Result<Verdict<'_>> {
        let (words, deadline) = (in_order(values, &self.variables())?, self.admit(limits)?);
        let Some(several) = &self.several else {
            return self.check_within(&words[0].clone().into(), limits);
        };
        let (fault, is_system) =
            (several.first_fault(&words, deadline)?, several.problem.system.equations.len() > 1);
        let values = several.names().into_iter().zip(words).collect();
        Ok(Verdict { values, fault, variable: self.variable(), is_system, limits: *limits })
    }

    /// When work that starts now has to end, unless the problem is too large or the time is up.
    #[inline]
    pub(crate) fn admit(&self, limits: &Limits) -> Result<Deadline> {
        if self.size() > limits.symbols() {
            let cause = ParseErrorKind::TooManySymbols(limits.symbols() as usize);
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        let deadline = limits.end();
        Ok(deadline.check().map(|()| deadline)?)
    }
}

/// For the other crates of the workspace. These are no part of the stable interface.
#[doc(hidden)]
impl Problem {
    pub fn equations(&self) -> &Parsed<CompressedSystem> {
        &self.equations
    }

    /// The same problem, answered as if it had a constraint.
    pub fn into_constrained(self) -> Self {
        Problem { constraints: Some(self.constraints.unwrap_or_default()), ..self }
    }

    pub fn first_violation(
        &self,
        word: &wordeq_solve::Word,
        deadline: Deadline,
    ) -> Result<Option<Violation<'_>>> {
        self.constraints.as_ref().map_or(Ok(None), |all| all.first_violation(word, deadline))
    }
}

/// Equations that `wordeq-solve` or `wordeq-smtlib` has built. They stay as they are held.
impl From<Parsed<CompressedSystem>> for Problem {
    fn from(equations: Parsed<CompressedSystem>) -> Self {
        Problem {
            equations: equations.into(),
            constraints: None,
            several: None,
            keeps_grammar: false,
            warnings: Vec::new(),
        }
    }
}
