//! The one way in: terms, a stack of assertions, and the questions that can be asked of them.

mod candidates;
mod comparisons;
mod cores;
mod groups;
mod independent;
mod optimize;
mod solutions;
mod stack;
mod system;

use std::rc::Rc;
use std::time::{Duration, Instant};

use num_bigint::BigInt;
pub use solutions::Solutions;
use stack::Stack;
use wordeq_budget::Deadline;
use wordeq_solve::CompressedSystem;

use crate::alphabet::Alphabet;
use crate::error::{Error, Result, shorten};
use crate::model::Value;
use crate::term::{Counts, Sort, TermId, Terms};
use crate::word::Word;

/// Terms and assertions. A check keeps what it has worked out until that is taken back.
#[derive(Debug)]
pub struct Context {
    stack: Stack,
    time_limit: Option<Duration>,
    deadline: Deadline,
    /// The terms before this one are never dropped.
    kept: TermId,
}

/// A state of a [`Context`] to return to.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    assertions: usize,
    next_term: TermId,
    counts: Counts,
}

impl Context {
    /// See [`Terms::max_symbols`] for the limit.
    pub fn new(alphabet: Alphabet, max_symbols: u64) -> Self {
        Context {
            stack: Stack::new(Terms::new(alphabet, max_symbols)),
            time_limit: None,
            deadline: Deadline(None),
            kept: Terms::FALSE,
        }
    }

    /// The terms.
    pub fn terms(&self) -> &Terms {
        &self.stack.reasoner.terms
    }

    /// The terms, to make more.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.stack.reasoner.terms
    }

    /// Limits the time of each question.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.time_limit = limit;
    }

    /// Sets when all questions give up, whatever time they have had.
    pub fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.deadline = Deadline(deadline);
    }

    /// Lets searches over several variables give up early, for the sake of another solver.
    #[doc(hidden)]
    pub fn set_brief(&mut self, is_brief: bool) {
        self.stack.reasoner.is_brief = is_brief;
    }

    /// The steps of work on terms and sets so far. Unlike time, they are the same in every run.
    pub fn steps(&self) -> u64 {
        self.terms().budget.steps()
    }

    /// Which method gave the latest verdict, so that tests can see each one at work.
    #[doc(hidden)]
    pub fn last_method(&self) -> Option<usize> {
        self.stack.reasoner.last_method
    }

    /// Leaves out the first methods, so that tests can reach the later ones.
    #[doc(hidden)]
    pub fn skip_methods(&mut self, count: usize) {
        self.stack.reasoner.skipped_methods = count;
    }

    /// Sets the letter for words of a model that may be anything. The default is `a`.
    pub fn prefer(&mut self, letter: char) {
        self.stack.reasoner.filler = letter;
    }

    /// The present state.
    pub fn mark(&self) -> Mark {
        let (terms, assertions) = (self.terms(), self.assertions().len());
        Mark { assertions, next_term: terms.next_id(), counts: terms.counts }
    }

    /// Says that the assertions from here on are likely to be taken back, and those so far to stay.
    pub fn start_level(&mut self) {
        self.stack.start_level();
    }

    /// Takes back the assertions and terms since `mark`. The model stays if no check came between.
    pub fn return_to(&mut self, mark: Mark) {
        self.stack.truncate(mark.assertions, mark.next_term.max(self.kept));
        self.terms_mut().counts = mark.counts;
    }

    /// Keeps all terms so far, whatever is taken back.
    pub fn keep_terms(&mut self) {
        self.kept = self.terms().next_id();
    }

    /// Takes the terms since `mark` out of the limits on input, but keeps them.
    pub fn stop_counting(&mut self, mark: Mark) {
        self.terms_mut().counts = mark.counts;
    }

    /// Adds a formula.
    pub fn assert(&mut self, formula: TermId) -> Result<()> {
        self.stack.assert(formula)
    }

    /// Adds an uninterpreted formula, which stands for an unsupported one, and may have either value.
    /// It can be done even when memory is short.
    pub fn assert_foreign(&mut self, reason: Rc<str>) {
        self.stack.assert_foreign(reason);
    }

    /// The formulas that are asserted.
    pub fn assertions(&self) -> &[TermId] {
        &self.stack.assertions
    }

    /// Whether the assertions can hold together with `assumptions`. If they can, [`values`] gives a
    /// model, which has been checked against them.
    ///
    /// # Errors
    /// If it is not known.
    ///
    /// [`values`]: Self::values
    pub fn check(&mut self, assumptions: &[TermId]) -> Result<bool> {
        self.ask(|stack| stack.check(assumptions))
    }

    /// The same with a model that makes each of `objectives` as great as those before it allow.
    /// It gives their values, with `None` for one that has no bound.
    pub fn maximize(
        &mut self,
        assumptions: &[TermId],
        objectives: &[TermId],
    ) -> Result<Option<Vec<Option<BigInt>>>> {
        let mut assumptions = assumptions.to_vec();
        self.ask(|stack| {
            let is_satisfiable = stack.check(&assumptions)?;
            let maxima =
                objectives.iter().map(|&objective| stack.maximize(objective, &mut assumptions));
            is_satisfiable.then(|| maxima.collect()).transpose()
        })
    }

    /// The values of `terms` under the model of the latest check. Together they can be spelled.
    pub fn values(&mut self, terms: &[TermId]) -> Result<Vec<Value>> {
        let values = self.ask(|stack| {
            terms.iter().map(|&id| stack.reasoner.value(id)).collect::<Result<Vec<_>>>()
        })?;
        let size = |value: &Value| match value {
            Value::Word(word) => word.length().clone(),
            Value::Term(expression) => self.terms()[*expression].size.symbols().into(),
            _ => BigInt::ZERO,
        };
        let (letters, limit) =
            (values.iter().map(size).sum::<BigInt>(), self.terms().max_written_symbols());
        if letters <= limit.into() {
            return Ok(values);
        }
        let letters = letters.to_string();
        let message = format!(
            "too long to print: {} letters are more than the limit of {limit} symbols",
            shorten(&letters)
        );
        Err(Error::limit(message).with_hint("the length of a string can still be asked for"))
    }

    /// The indices of some `candidates` that cannot hold together with `fixed`, given that all
    /// together cannot. None of them can be left out, unless it takes too long to find that.
    pub fn core(&mut self, fixed: Vec<TermId>, candidates: &[TermId]) -> Vec<usize> {
        self.ask(|stack| cores::core(&mut stack.reasoner, fixed, candidates))
    }

    /// All words that satisfy the assertions and `assumptions`. These may have one string variable,
    /// and languages that an equation defines.
    pub fn solutions(&mut self, assumptions: &[TermId]) -> Result<Solutions<'_>> {
        let (terms, formulas) = (self.terms(), [self.assertions(), assumptions].concat());
        let mut variables =
            terms.variables_in(&formulas).into_iter().filter(|&id| terms[id].sort != Sort::RegLan);
        let variable = variables.next();
        match (variable, variables.next()) {
            (Some(one), Some(other)) => return Err(system::two_variables(terms, one, other)),
            (Some(only), _) if terms[only].sort != Sort::String => {
                let name = shorten(terms.name(only).expect("it is a variable"));
                return Err(Error::unsupported(format!("the variable `{name}` is not a string")));
            }
            _ => {}
        }
        self.start();
        Solutions::new(&mut self.stack.reasoner, &formulas, variable)
    }

    /// The [`solutions`](Self::solutions) by length and then by code. After an error there are no more.
    pub fn into_words(
        mut self,
        assumptions: &[TermId],
    ) -> Result<impl Iterator<Item = Result<Word>> + use<>> {
        let (mut set, mut listing) = (Some(self.solutions(assumptions)?.set.clone()), None);
        self.terms().budget.set_deadline(self.deadline.within(self.time_limit));
        Ok(std::iter::from_fn(move || {
            let universe = &mut self.stack.reasoner.atoms.universe;
            solutions::next_word(set.as_ref()?, &mut listing, universe)
                .inspect_err(|_| set = None)
                .transpose()
        }))
    }

    /// The assertions as a system, and the name of its variable.
    ///
    /// # Errors
    /// With the index of the first assertion that is more than plain equations in one variable.
    pub fn into_system(
        mut self,
    ) -> std::result::Result<(CompressedSystem, Option<String>), (usize, Error)> {
        let (system, variable) = self.stack.take_system()?;
        Ok((system, variable.and_then(|id| self.terms().name(id)).map(|name| name.to_string())))
    }

    /// Runs `question` under the time limit. The terms that it makes are not input.
    fn ask<T>(&mut self, question: impl FnOnce(&mut Stack) -> T) -> T {
        let mark = self.mark();
        self.start();
        let answer = question(&mut self.stack);
        self.terms().budget.set_deadline(Deadline(None));
        self.stop_counting(mark);
        answer
    }

    fn start(&mut self) {
        if self.stack.reasoner.start(self.deadline.within(self.time_limit)) {
            self.stack.forget_sets();
        }
    }
}
