//! Values for variables, and the value of any term under them.
//!
//! This is the check on every `sat`. It follows the definitions of the operators, and calls nothing
//! in `decide/` or `sets/`, no engine for equations, and no derivative of a regular expression. Each
//! term is evaluated once for as long as its variables keep their values.

mod compressed_functions;
mod equation;
mod equivalence;
mod functions;
mod known;
mod matcher;
mod operators;
mod replace_all;
mod shared;
mod text;

use std::rc::Rc;

use equation::Checker;
use known::{Evaluated, Known, Text};
use num_bigint::BigInt;
use operators::{Evaluation, Witnesses};

use crate::error::Result;
use crate::term::{Op, RegexOp, Sort, TermId, TermMap, Terms};
use crate::word::Word;

/// What a term comes to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// Of the sort `Bool`.
    Truth(bool),
    /// Of the sort `Int`.
    Integer(Rc<BigInt>),
    /// Of the sort `String`.
    Word(Word),
    /// The value of this term. In an answer it is a regular expression of letters alone.
    Term(TermId),
}

impl Value {
    /// What a variable without a value has.
    pub(crate) fn any(sort: Sort, terms: &mut Terms) -> Result<Self> {
        Ok(match sort {
            Sort::Int => Value::Integer(Rc::default()),
            Sort::String => Value::Word(Word::default()),
            Sort::RegLan => Value::Term(terms.regex(RegexOp::Union, &[])?),
            _ => Value::Truth(false),
        })
    }

    pub(crate) fn to_term(&self, terms: &mut Terms) -> Result<TermId> {
        match self {
            Value::Truth(truth) => Ok(Terms::truth(*truth)),
            Value::Integer(integer) => terms.make(Op::Integer(integer.clone()), &[]),
            Value::Word(word) => terms.string(word),
            Value::Term(term) => Ok(*term),
        }
    }
}

/// A variable that has no value in it is false, 0 or empty.
#[derive(Debug, Default)]
pub(crate) struct Model {
    values: TermMap<Value>,
    /// What the variables that were set since [`Model::accept`] had then.
    accepted: TermMap<Option<Value>>,
    known: Known,
    checker: Checker,
    pub witnesses: Witnesses,
}

impl Model {
    pub fn get(&self, variable: TermId) -> Option<&Value> {
        self.values.get(&variable)
    }

    pub fn set(&mut self, variable: TermId, value: Option<Value>) {
        if are_copies(self.values.get(&variable), value.as_ref()) {
            return;
        }
        let old = self.values.remove(&variable);
        self.known.change(variable, matches!(value, Some(Value::Term(_))));
        self.values.extend(value.map(|value| (variable, value)));
        self.accepted.entry(variable).or_insert(old);
    }

    /// The variables whose values are not those at [`Model::accept`].
    pub fn changed(&self) -> impl Iterator<Item = TermId> {
        let is_changed = |(variable, old): &(&TermId, &Option<Value>)| {
            !are_copies(self.values.get(variable), old.as_ref())
        };
        self.accepted.iter().filter(is_changed).map(|(&variable, _)| variable)
    }

    pub fn accept(&mut self) {
        self.accepted = TermMap::default();
    }

    /// Forgets the terms from `first` on. A variable that one of them defines has to be set anew.
    pub fn truncate(&mut self, terms: &Terms, first: TermId) {
        for id in terms.since(first) {
            if terms.is_variable(id) {
                self.set(id, None);
                self.accepted.remove(&id);
            }
            self.checker.forget(id);
        }
        self.known.truncate(first);
        self.witnesses.retain(|pair, _| pair.iter().all(|&id| id < first));
    }

    pub fn value(&mut self, terms: &mut Terms, root: TermId) -> Result<Value> {
        self.known.make_room(terms)?;
        // Each term that waits, with the number of its arguments that are done.
        let mut path = vec![(root, 0)];
        while let Some((id, done)) = path.last_mut() {
            terms.budget.spend(1)?;
            if self.known.has(terms, *id) {
                path.pop();
            } else if let Some(next) = self.next_needed(terms, *id, done) {
                path.push((next, 0));
            } else {
                let value = match self.evaluate(terms, *id) {
                    Err(error) if error.is_fatal() => return Err(error),
                    value => value,
                };
                self.known.insert(*id, value);
            }
        }
        Ok(match self.known.get(root)? {
            Evaluated::Truth(truth) => Value::Truth(*truth),
            Evaluated::Integer(integer) => Value::Integer(integer.clone()),
            Evaluated::Text(text) => Value::Word(self.known.flatten(terms, text)?),
            Evaluated::Language(term) => Value::Term(*term),
        })
    }

    /// Whether all of `formulas` are seen to hold.
    pub fn satisfies(
        &mut self,
        terms: &mut Terms,
        formulas: impl IntoIterator<Item = TermId>,
    ) -> Result<bool> {
        for formula in formulas {
            match self.value(terms, formula) {
                Ok(Value::Truth(true)) => {}
                Err(error) if error.is_fatal() => return Err(error),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// A term that `id` needs the value of, and that has none yet.
    fn next_needed(&self, terms: &Terms, id: TermId, done: &mut usize) -> Option<TermId> {
        let term = &terms[id];
        let is_missing = |id: &TermId| !self.known.has(terms, *id);
        match (&term.op, &term.arguments[..]) {
            (Op::Variable(_), _) => match self.values.get(&id) {
                Some(&Value::Term(definition)) => Some(definition).filter(is_missing),
                _ => None,
            },
            (Op::Regex(_), _) if term.is_plain => None,
            (Op::Ite, &[condition, ..]) if is_missing(&condition) => Some(condition),
            (Op::Ite, &[condition, then, otherwise]) => {
                let holds = self.known.get(condition).ok()?.is_true();
                Some(if holds { then } else { otherwise }).filter(is_missing)
            }
            (_, arguments) => {
                // Large integers do not stay, so the arguments are looked at once more.
                let ahead = arguments[*done..].iter().position(is_missing).map(|at| *done + at);
                *done = ahead.or_else(|| arguments.iter().position(is_missing))?;
                Some(arguments[*done])
            }
        }
    }

    fn evaluate(&mut self, terms: &mut Terms, id: TermId) -> Result<Evaluated> {
        if !terms.is_variable(id) {
            let Model { known, checker, witnesses, .. } = self;
            return Evaluation { terms, known, checker, witnesses }.of(id);
        }
        self.known.read.insert(id);
        Ok(match (self.values.get(&id), terms[id].sort) {
            (Some(Value::Term(definition)), _) => self.known.get(*definition)?.clone(),
            (Some(Value::Truth(truth)), _) => Evaluated::Truth(*truth),
            (Some(Value::Integer(integer)), _) => Evaluated::Integer(integer.clone()),
            (Some(Value::Word(word)), _) => Evaluated::Text(Text::Word(word.clone())),
            (None, Sort::Int) => Evaluated::Integer(Rc::default()),
            (None, Sort::String) => Evaluated::Text(Text::Word(Word::default())),
            (None, Sort::RegLan) => Evaluated::Language(terms.regex(RegexOp::Union, &[])?),
            (None, _) => Evaluated::Truth(false),
        })
    }
}

fn are_copies(one: Option<&Value>, other: Option<&Value>) -> bool {
    match (one, other) {
        (Some(Value::Truth(one)), Some(Value::Truth(other))) => one == other,
        (Some(Value::Integer(one)), Some(Value::Integer(other))) => one == other,
        (Some(Value::Word(one)), Some(Value::Word(other))) => one.is_copy_of(other),
        (Some(Value::Term(one)), Some(Value::Term(other))) => one == other,
        (one, other) => one.is_none() && other.is_none(),
    }
}
