//! Walking over terms, and writing strings out.

use std::rc::Rc;
use std::{iter, mem};

use wordeq_solve::{Equation, Side, Symbol};

use super::op::{Op, RegexOp, Sort};
use super::{FEW, Term, TermId, TermSet, Terms};
use crate::error::{Error, Result};
use crate::word::as_letter;

/// All that can be reached from `roots`, once each, and each after its `successors`.
pub(crate) fn postorder<'a>(
    roots: &'a [TermId],
    successors: impl Fn(TermId) -> &'a [TermId],
) -> Vec<TermId> {
    let mut seen = TermSet::with_capacity_and_hasher(FEW, Default::default());
    let (mut order, mut path) = (Vec::with_capacity(FEW), Vec::with_capacity(FEW));
    path.push((None, roots.iter()));
    while let Some((id, rest)) = path.last_mut() {
        match rest.next() {
            Some(&next) if seen.insert(next) => path.push((Some(next), successors(next).iter())),
            Some(_) => {}
            None => {
                order.extend(*id);
                path.pop();
            }
        }
    }
    order
}

impl Terms {
    pub(crate) fn arguments_if(&self, id: TermId, is_wanted: bool) -> &[TermId] {
        if is_wanted { &self[id].arguments } else { &[] }
    }

    /// The reason of one uninterpreted term in `roots`.
    pub fn foreign_in(&self, roots: &[TermId]) -> Option<&Rc<str>> {
        let first = |ids: &[TermId]| ids.iter().copied().find(|&id| self[id].has_uninterpreted);
        let leaf = iter::successors(first(roots), |&id| first(&self[id].arguments)).last()?;
        if let Op::Foreign(reason) = &self[leaf].op { Some(reason) } else { None }
    }

    /// The variables in `roots`, in the order of their first occurrence.
    pub fn variables_in(&self, roots: &[TermId]) -> Vec<TermId> {
        let mut all = postorder(roots, |id| &self[id].arguments);
        all.retain(|&id| self.is_variable(id));
        all
    }

    /// The terms of `atom`, itself last, without the formulas in it.
    pub(crate) fn within_atom(&self, atom: TermId) -> Vec<TermId> {
        let is_inside = |id: TermId| id == atom || self[id].sort != Sort::Bool;
        let mut all =
            postorder(&[atom], |id| self.arguments_if(id, is_inside(id) && !self[id].is_plain));
        all.retain(|&id| is_inside(id));
        all
    }

    /// Whether a regular expression has an intersection, a difference or a complement.
    pub(crate) fn has_boolean_operator(&self, expression: TermId) -> bool {
        use RegexOp::{Complement, Difference, Intersection};
        let is_boolean =
            |id: TermId| matches!(self[id].op, Op::Regex(Complement | Difference | Intersection));
        postorder(&[expression], |id| &self[id].arguments).into_iter().any(is_boolean)
    }

    /// The symbols of a plain string, with every variable as the one.
    pub(crate) fn symbols(&self, id: TermId) -> impl Iterator<Item = Symbol> {
        self.walk(None, id)
    }

    /// The letters of a string that is made of letters alone.
    pub fn letters(&self, id: TermId) -> impl Iterator<Item = char> {
        self.symbols(id).filter_map(as_letter)
    }

    /// The equation that `atom` holds ready, if its holes are filled by a bare variable.
    pub(crate) fn ready_equation(&self, atom: TermId) -> Option<&Equation> {
        match &self[atom].op {
            Op::Equation(ready) if self.is_variable(self[atom].arguments[0]) => {
                Some(&ready.equation)
            }
            _ => None,
        }
    }

    /// `atom` written out: an [`Op::Equal`] or [`Op::Equation`] of plain strings in one variable.
    pub(crate) fn write_out(&self, atom: TermId) -> Result<Equation> {
        let arguments = &self[atom].arguments;
        let size = |id: TermId| self[id].size.symbols();
        let [left, right] = [0, 1].map(|hand| {
            let (side, filling, len) = match &self[atom].op {
                Op::Equation(ready) => {
                    let (side, holes) = (ready.sides()[hand], ready.holes[hand]);
                    let filled = holes.saturating_mul(size(arguments[0]));
                    (Some(side), arguments[0], filled.saturating_add(side.len() as u64 - holes))
                }
                _ => (None, arguments[hand], size(arguments[hand])),
            };
            self.check_symbols(len)?;
            self.collect_side(len, self.walk(side, filling))
        });
        let (left, right) = (left?, right?);
        self.check_symbols((left.len() + right.len()) as u64)?;
        Equation::new(left, right).map_err(|_| Error::memory())
    }

    /// The same, but moved out of the term where that saves a copy. `atom` is of no use afterwards.
    pub(crate) fn take_equation(&mut self, atom: TermId) -> Result<Equation> {
        if self.ready_equation(atom).is_some()
            && let Op::Equation(ready) = &mut self.terms[atom.index()].op
            && let Some(ready) = Rc::get_mut(ready)
        {
            return Ok(mem::take(&mut ready.equation));
        }
        self.write_out(atom)
    }

    fn walk<'a>(&'a self, around: Option<&'a Side>, id: TermId) -> impl Iterator<Item = Symbol> {
        self.leaves(around, id).map(|(symbol, _)| symbol)
    }

    /// The symbols of `id`, or those of `around` with `id` in its holes. A variable comes with its term.
    pub(crate) fn leaves<'a>(
        &'a self,
        around: Option<&'a Side>,
        id: TermId,
    ) -> impl Iterator<Item = (Symbol, TermId)> {
        // What is still to come, the nearest last: terms, and sides with what fills their holes.
        let mut pending = vec![(around.map(Side::symbols), id)];
        iter::from_fn(move || {
            loop {
                let (side, id) = pending.last_mut()?;
                let id = *id;
                match side.as_mut().map(Iterator::next) {
                    Some(Some(Symbol::Variable)) => {}
                    Some(None) => {
                        pending.pop();
                        continue;
                    }
                    Some(Some(letter)) => return Some((letter, id)),
                    None => drop(pending.pop()),
                }
                let Term { op, arguments, .. } = &self[id];
                match op {
                    Op::Concat => pending.extend(arguments.iter().rev().map(|&part| (None, part))),
                    Op::Pattern(pattern) => {
                        let filling = arguments.first().copied().unwrap_or(id);
                        pending.push((Some(pattern.side.symbols()), filling));
                    }
                    _ => return Some((Symbol::Variable, id)),
                }
            }
        })
    }
}
