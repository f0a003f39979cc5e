//! Short names for making terms.

use num_bigint::{BigInt, BigUint};

use crate::error::Result;
use crate::term::{Function, Op, RegexOp, Sort, TermId, Terms};

/// Makes terms with no `?` at each step. After an error it makes nonsense, until [`Self::finish`]
/// reports that error.
pub(super) struct Builder<'a> {
    terms: std::cell::RefCell<&'a mut Terms>,
    outcome: std::cell::RefCell<Result<()>>,
}

impl<'a> Builder<'a> {
    pub fn new(terms: &'a mut Terms) -> Self {
        Builder { terms: terms.into(), outcome: Ok(()).into() }
    }

    pub fn finish<T>(self, made: T) -> Result<T> {
        self.outcome.into_inner().map(|()| made)
    }

    pub fn with(&self, make: impl FnOnce(&mut Terms) -> Result<TermId>) -> TermId {
        let made = self.outcome.borrow().clone().and_then(|()| make(&mut self.terms.borrow_mut()));
        made.unwrap_or_else(|error| {
            *self.outcome.borrow_mut() = Err(error);
            Terms::FALSE
        })
    }

    pub fn look<T>(&self, at: impl FnOnce(&Terms) -> T) -> T {
        at(&self.terms.borrow())
    }

    pub fn make(&self, op: Op, arguments: &[TermId]) -> TermId {
        self.with(|terms| terms.make(op, arguments))
    }

    pub fn call(&self, function: Function, arguments: &[TermId]) -> TermId {
        self.make(Op::Function(function), arguments)
    }

    pub fn fresh(&self, sort: Sort) -> TermId {
        self.with(|terms| terms.variable("a new variable".into(), sort))
    }

    pub fn strings<const N: usize>(&self) -> [TermId; N] {
        std::array::from_fn(|_| self.fresh(Sort::String))
    }

    pub fn not(&self, formula: TermId) -> TermId {
        self.make(Op::Not, &[formula])
    }

    pub fn and(&self, formulas: &[TermId]) -> TermId {
        self.make(Op::And, formulas)
    }

    pub fn or(&self, formulas: &[TermId]) -> TermId {
        self.make(Op::Or, formulas)
    }

    pub fn implies(&self, premise: TermId, conclusion: TermId) -> TermId {
        self.or(&[self.not(premise), conclusion])
    }

    pub fn ite(&self, condition: TermId, then: TermId, otherwise: TermId) -> TermId {
        self.make(Op::Ite, &[condition, then, otherwise])
    }

    pub fn equal(&self, left: TermId, right: TermId) -> TermId {
        self.with(|terms| terms.equal(left, right))
    }

    pub fn number(&self, value: impl Into<BigInt>) -> TermId {
        self.with(|terms| terms.integer(value))
    }

    pub fn is(&self, integer: TermId, value: impl Into<BigInt>) -> TermId {
        self.equal(integer, self.number(value))
    }

    pub fn at_most(&self, left: TermId, right: TermId) -> TermId {
        self.make(Op::AtMost, &[left, right])
    }

    pub fn less(&self, left: TermId, right: TermId) -> TermId {
        self.not(self.at_most(right, left))
    }

    pub fn is_natural(&self, integer: TermId) -> TermId {
        self.at_most(self.number(0), integer)
    }

    pub fn add(&self, integers: &[TermId]) -> TermId {
        self.make(Op::Add, integers)
    }

    pub fn times(&self, factor: impl Into<BigInt>, integer: TermId) -> TermId {
        self.make(Op::Multiply, &[self.number(factor), integer])
    }

    pub fn len(&self, string: TermId) -> TermId {
        self.make(Op::Length, &[string])
    }

    pub fn concat(&self, strings: &[TermId]) -> TermId {
        self.make(Op::Concat, strings)
    }

    /// That `string` is the concatenation of `parts`.
    pub fn splits(&self, string: TermId, parts: &[TermId]) -> TermId {
        self.equal(string, self.concat(parts))
    }

    pub fn is_empty(&self, string: TermId) -> TermId {
        self.splits(string, &[])
    }

    pub fn text(&self, text: &str) -> TermId {
        self.with(|terms| terms.word(text.len() as u64, text.chars()))
    }

    pub fn member(&self, string: TermId, factors: &[TermId]) -> TermId {
        self.make(Op::Member, &[string, self.regex(RegexOp::Concat, factors)])
    }

    pub fn regex(&self, op: RegexOp, arguments: &[TermId]) -> TermId {
        self.make(Op::Regex(op), arguments)
    }

    pub fn range(&self, first: impl Into<u32>, last: impl Into<u32>) -> TermId {
        self.regex(RegexOp::Class([first.into()..=last.into()].into()), &[])
    }

    pub fn star(&self, expression: TermId) -> TermId {
        self.with(|terms| terms.repeat(expression, BigUint::ZERO, None))
    }
}
