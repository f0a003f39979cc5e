//! Narrows the solutions of the equations by the constraints, in `wordeq-logic`.

pub(crate) mod condition;
pub(crate) mod formula;
pub(crate) mod shape;

use std::sync::Arc;

use condition::Constraints;
use formula::Formulas;
use num_bigint::{BigInt, BigUint};
use shape::Shape;
use wordeq_budget::Deadline;
use wordeq_logic::{Op, TermId, Value, Word};
use wordeq_solve::Solutions;

use crate::error::Result;

/// How many members of a family it takes to show that their exponents go in equal steps.
pub(crate) const SAMPLED: usize = 12;

/// A constraint that a word breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation<'a> {
    /// Its place among the equations and constraints, from 0.
    pub index: usize,
    /// Its line, from 1, or 0 for the [alphabet](crate::Reader::alphabet).
    pub line: usize,
    /// That line as it was written.
    pub text: &'a str,
}

/// The solutions of some equations that satisfy some constraints. Formulas cannot leave their
/// thread, so each question builds its own.
#[derive(Clone, Debug)]
pub(crate) struct Narrowed {
    /// Those of the equations alone.
    pub solutions: Solutions,
    pub constraints: Arc<Constraints>,
    /// For a set within a family, the exponents of its first [`SAMPLED`] members.
    pub exponents: Vec<BigInt>,
}

impl Narrowed {
    pub fn new(
        solutions: Solutions,
        constraints: &Arc<Constraints>,
        deadline: Deadline,
    ) -> Result<(Shape, Self)> {
        let mut narrowed =
            Narrowed { solutions, constraints: constraints.clone(), exponents: Vec::new() };
        let (mut formulas, formula) = narrowed.formula(deadline)?;
        let step =
            if let Solutions::Family(it) = &narrowed.solutions { Some(it.step()) } else { None };
        let (shape, first) = formulas.shape(formula, step.map_or(0, |_| SAMPLED))?;
        let exponents = first.iter().take(SAMPLED).filter_map(|word| Some(word.length() / step?));
        narrowed.exponents = exponents.collect();
        Ok((shape, narrowed))
    }

    pub fn words(&self, deadline: Deadline) -> Result<impl Iterator<Item = Result<Word>> + use<>> {
        let (formulas, formula) = self.formula(deadline)?;
        Ok(formulas.context.into_words(&[formula])?.map(|word| Ok(word?)))
    }

    /// The number of those with at most `most` letters, or of all, if they are finitely many.
    pub fn count(&self, most: Option<&BigUint>, deadline: Deadline) -> Result<BigUint> {
        let (mut formulas, formula) = self.formula(deadline)?;
        let (mut solutions, mut enough) = (formulas.context.solutions(&[formula])?, BigInt::ZERO);
        while most.is_none()
            && let Some(longer) = solutions.shortest(&(&enough + 1))?
        {
            enough = 2 * longer.length();
        }
        Ok(solutions.count(most.unwrap_or(enough.magnitude()))?)
    }

    fn formula(&self, deadline: Deadline) -> Result<(Formulas, TermId)> {
        let mut formulas = Formulas::new(deadline)?;
        self.formula_in(&mut formulas).map(|formula| (formulas, formula))
    }

    pub fn formula_in(&self, formulas: &mut Formulas) -> Result<TermId> {
        let mut conjuncts = vec![formulas.of_solutions(&self.solutions)?];
        conjuncts.extend(formulas.of_constraints(&self.constraints)?);
        Ok(formulas.context.terms_mut().make(Op::And, &conjuncts)?)
    }
}

impl Constraints {
    pub fn first_violation(
        &self,
        word: &wordeq_solve::Word,
        deadline: Deadline,
    ) -> Result<Option<Violation<'_>>> {
        let mut formulas = Formulas::new(deadline)?;
        let (each, given) = (formulas.of_constraints(self)?, formulas.is(word.clone())?);
        formulas.context.check(&[given])?;
        let values = formulas.context.values(&each)?;
        let broken = values.iter().position(|value| !matches!(value, Value::Truth(true)));
        let broken = broken.map(|at| &self.list[at]);
        Ok(broken.map(|it| Violation { index: it.index, line: it.line, text: &it.text }))
    }
}
