//! All solutions of a problem.

use std::fmt::{self, Display, Formatter};
use std::iter;

use num_bigint::{BigInt, BigUint};
use wordeq_logic::{Op, Result, TermId, Word};
use wordeq_solve::{Family, Shorthand, Solutions};

use crate::formula::Formulas;
use crate::sentence::{SAMPLED, Sentence};
use crate::shape::Shape;
use crate::syntax::Parsed;

/// All solutions of a [`Problem`](crate::Problem). It displays as one line for people.
#[derive(Debug)]
pub struct Answer {
    formulas: Formulas,
    formula: TermId,
    variable: char,
    shape: Shape,
    /// The family of the equations, and the exponents of the first solutions in it.
    within: Option<(Family, Vec<BigInt>)>,
}

impl Answer {
    /// `solutions` are those of the equations of `parsed`.
    pub(crate) fn new(parsed: &Parsed, solutions: Solutions) -> Result<Self> {
        let mut formulas = Formulas::new(parsed.variable)?;
        let mut conjuncts = vec![formulas.of_solutions(&solutions)?];
        conjuncts.extend(formulas.of_constraints(parsed)?);
        let formula = formulas.context.terms_mut().make(Op::And, &conjuncts)?;
        let shape = formulas.shape(formula)?;
        let mut answer =
            Answer { formulas, formula, variable: parsed.variable, shape, within: None };
        if let (Shape::Set(_), Solutions::Family(family)) = (&answer.shape, solutions) {
            let exponents =
                answer.words()?.take(SAMPLED).map(|word| Ok(word?.length() / family.step()));
            let exponents = exponents.collect::<Result<_>>()?;
            answer.within = Some((family, exponents));
        }
        Ok(answer)
    }

    /// The solutions in their simplest form.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The line for people, with its words as `shorthand` writes them.
    pub fn sentence(&self, shorthand: &mut Shorthand) -> Result<String> {
        Sentence { shape: &self.shape, variable: self.variable, within: self.within.as_ref() }
            .write(shorthand)
    }

    /// The solutions, by length and then by code point. After an error there are no more.
    pub fn words(&mut self) -> Result<impl Iterator<Item = Result<Word>> + use<'_>> {
        let mut solutions = Some(self.formulas.context.solutions(&[self.formula])?);
        Ok(iter::from_fn(move || {
            solutions.as_mut()?.next_word().inspect_err(|_| solutions = None).transpose()
        }))
    }

    /// The number of solutions with at most `most` letters.
    pub fn count(&mut self, most: &BigUint) -> Result<BigUint> {
        self.formulas.context.solutions(&[self.formula])?.count(most)
    }

    /// The number of all solutions, unless they are infinitely many.
    pub fn total(&mut self) -> Result<Option<BigUint>> {
        let mut solutions = self.formulas.context.solutions(&[self.formula])?;
        if solutions.is_infinite()? {
            return Ok(None);
        }
        let mut most = BigInt::ZERO;
        while let Some(longer) = solutions.shortest(&(&most + 1))? {
            most = 2 * longer.length();
        }
        solutions.count(most.magnitude()).map(Some)
    }
}

impl Display for Answer {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.sentence(&mut Shorthand::new(self.variable)).map_err(|_| fmt::Error)?)
    }
}

/// The number of `solutions` with at most `most` letters, which are Unicode scalar values.
pub fn count(solutions: &Solutions, most: &BigUint) -> Result<BigUint> {
    Ok(match solutions {
        Solutions::All => Formulas::new('X')?.context.solutions(&[])?.count(most)?,
        Solutions::Family(family) => (most + family.step() - family.start()) / family.step(),
        Solutions::None | Solutions::Finite(_) => {
            solutions.iter().filter(|word| *most >= word.len().into()).count().into()
        }
    })
}
