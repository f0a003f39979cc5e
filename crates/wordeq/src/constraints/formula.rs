//! Constraints and solution sets as formulas of `wordeq-logic`.

use num_bigint::BigInt;
use num_traits::One;
use wordeq_budget::Deadline;
use wordeq_logic::{Alphabet, Context, Op, Result, Sort, TermId, Terms};
use wordeq_regular::Table;
use wordeq_solve::{MAX_COMPRESSED_SYMBOLS, Solutions, Word};

use super::condition::{Condition, Constraints, Relation, Sum};

/// A context with one variable.
#[derive(Debug)]
pub(crate) struct Formulas {
    pub context: Context,
    pub deadline: Deadline,
    variable: TermId,
}

impl Formulas {
    pub fn new(deadline: Deadline) -> Result<Self> {
        let mut context = Context::new(Alphabet::Unicode, MAX_COMPRESSED_SYMBOLS);
        context.set_deadline(deadline.0);
        let variable = context.terms_mut().variable("X".into(), Sort::String)?;
        Ok(Formulas { context, deadline, variable })
    }

    /// One for each constraint.
    pub fn of_constraints(&mut self, constraints: &Constraints) -> Result<Vec<TermId>> {
        let terms = self.context.terms_mut();
        let sides = terms.strings(&constraints.sides, Some(self.variable))?;
        let formula = |condition: &Condition| match condition {
            Condition::Differ([left, right]) => {
                terms.equal(sides[*left], sides[*right]).and_then(|equal| terms.not(equal))
            }
            Condition::Matches { side, regex, is_negated } => {
                let matches = regex.matches(sides[*side], terms, self.deadline)?;
                if *is_negated { terms.not(matches) } else { Ok(matches) }
            }
            Condition::Length { sums: [left, right], modulus, relation } => {
                let (mut left, right) = (sum(terms, left, &sides)?, sum(terms, right, &sides)?);
                if let Some(modulus) = modulus {
                    let modulus = terms.integer(modulus.clone())?;
                    left = terms.make(Op::Mod, &[left, modulus])?;
                }
                relate(terms, *relation, left, right)
            }
        };
        constraints.list.iter().map(|constraint| &constraint.condition).map(formula).collect()
    }

    /// That the variable is one of `solutions`. The formula is as large as what holds them.
    pub fn of_solutions(&mut self, solutions: &Solutions) -> Result<TermId> {
        match solutions {
            Solutions::All => Ok(Terms::TRUE),
            Solutions::Family(family) => {
                let (terms, variable) = (self.context.terms_mut(), self.variable);
                let [p, q] = [family.p(), family.q()].map(|word| terms.string(&word.into()));
                let (p, q) = (p?, q?);
                let sides = [[p, q, variable], [variable, q, p]];
                let [left, right] = sides.map(|parts| terms.make(Op::Concat, &parts));
                terms.equal(left?, right?)
            }
            Solutions::None | Solutions::Finite(_) => {
                let each =
                    solutions.iter().map(|word| self.is(word)).collect::<Result<Vec<_>>>()?;
                self.context.terms_mut().make(Op::Or, &each)
            }
        }
    }

    /// That the variable is this word.
    pub fn is(&mut self, word: Word) -> Result<TermId> {
        let terms = self.context.terms_mut();
        let string = terms.string(&word.into())?;
        terms.equal(self.variable, string)
    }

    /// That the variable has at most so many `letters`.
    pub fn is_at_most(&mut self, letters: u64) -> Result<TermId> {
        let terms = self.context.terms_mut();
        let length = terms.make(Op::Length, &[self.variable])?;
        let most = terms.integer(letters)?;
        terms.at_most(length, most)
    }

    /// That the variable is in `table`.
    pub fn accepts(&mut self, table: Table) -> Result<TermId> {
        self.context.terms_mut().make(Op::Accepts(table.into()), &[self.variable])
    }

    /// Whether just the same words satisfy both.
    pub fn are_equivalent(&mut self, one: TermId, other: TermId) -> Result<bool> {
        let differ = self.context.terms_mut().make(Op::Xor, &[one, other])?;
        self.context.check(&[differ]).map(|can_differ| !can_differ)
    }
}

fn sum(terms: &mut Terms, sum: &Sum, sides: &[TermId]) -> Result<TermId> {
    let summand = |(factor, side): &(BigInt, Option<usize>)| {
        let length = side.map(|side| terms.make(Op::Length, &[sides[side]])).transpose()?;
        let factor = (length.is_none() || !factor.is_one())
            .then(|| terms.integer(factor.clone()))
            .transpose()?;
        terms.make(Op::Multiply, &Vec::from_iter(factor.into_iter().chain(length)))
    };
    let summands = sum.iter().map(summand).collect::<Result<Vec<_>>>()?;
    terms.make(Op::Add, &summands)
}

fn relate(terms: &mut Terms, relation: Relation, left: TermId, right: TermId) -> Result<TermId> {
    match relation {
        Relation::Equal => terms.equal(left, right),
        Relation::Unequal => terms.distinct(&[left, right]),
        Relation::Less => terms.less(left, right),
        Relation::AtMost => terms.at_most(left, right),
        Relation::Greater => terms.less(right, left),
        Relation::AtLeast => terms.at_most(right, left),
    }
}
