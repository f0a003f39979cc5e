//! Guesses a simpler and wider form of a case. A guess is kept only if substituting it into the system
//! leaves nothing to satisfy.

use wordeq_budget::Result;

use crate::arithmetic::linear::{Id, Linear};
use crate::graph::step::Step;
use crate::graph::{END, State};
use crate::words::normal::normal;
use crate::words::one_root::powers_of;
use crate::words::substitution::{Substitution, Value};
use crate::words::token::{Token, Word, power};

/// Cases of `state` that together give all that `case` does.
/// Only among cycles that `are_nested` are powers of a parameter brought in.
pub(super) fn widened(case: Step, state: &State, are_nested: bool) -> Vec<Step> {
    let checked = |values: Vec<Value>| {
        let substitution = state.ids.iter().copied().zip(values.iter().cloned()).collect();
        let rest = state.system.substituted(&substitution).ok()??;
        let is_solved = rest.equations.is_empty() && case.restrictions.implies(&rest.restrictions);
        Step::new(values, END, 0, case.restrictions.clone()).ok().filter(|_| is_solved)
    };
    let all =
        any_powers(&case, state, are_nested).and_then(|all| all.into_iter().map(checked).collect());
    let flat = || flattened(&case).and_then(checked).map(|only| vec![only]);
    let wide = all.or_else(flat).unwrap_or_else(|| vec![case.clone()]);
    wide.into_iter().map(|case| apart(&case).and_then(checked).unwrap_or(case)).collect()
}

/// If the values of `case` are all made of one letter or one parameter, all such values whose lengths fit.
fn any_powers(case: &Step, state: &State, are_nested: bool) -> Option<Vec<Vec<Value>>> {
    fn has_one_atom<'a>(word: &'a [Token], atom: &mut Option<&'a Token>) -> bool {
        word.iter().all(|token| match token.as_power() {
            Some(power) => has_one_atom(&power.base, atom),
            None => *atom.get_or_insert(token) == token,
        })
    }
    let mut atom = None;
    let is_plain = case
        .values
        .iter()
        .all(|value| matches!(value, Value::Word(word) if has_one_atom(word, &mut atom)));
    if !is_plain || !case.restrictions.conditions.is_empty() {
        return None;
    }
    let root = atom.filter(|atom| are_nested || atom.is_ground())?;
    let all = powers_of(root, &state.system.equations, &state.ids, case.first_new()).ok()??;
    let unknowns = Vec::from_iter(state.ids.iter().map(|&id| Value::from(id)));
    let values = all.iter().map(|it: &Substitution| it.values(&unknowns).ok());
    values.collect::<Option<Vec<_>>>().filter(|all| (1..=4).contains(&all.len()))
}

/// An exponent of its own for each power whose exponent is a sum.
fn apart(case: &Step) -> Option<Vec<Value>> {
    let mut next = case.first_new();
    let mut change = |token: &Token| match token.as_power() {
        Some(own) if own.exponent.terms.len() > 1 => {
            next += 1;
            power(&own.base, Id::number(next - 1).into()).ok()
        }
        _ => Some(vec![token.clone()]),
    };
    let values = case.values.iter().map(|value| match value {
        Value::Word(word) => word
            .iter()
            .map(&mut change)
            .collect::<Option<Vec<_>>>()
            .map(|it| Value::Word(it.concat())),
        number => Some(number.clone()),
    });
    let values = values.collect::<Option<_>>();
    values.filter(|_| next > case.first_new() && case.restrictions.conditions.is_empty())
}

/// `(w^i)^j` is some `w^k`.
fn flattened(case: &Step) -> Option<Vec<Value>> {
    let mut products = Products { first: case.first_new(), pairs: Vec::new() };
    let values = case.values.iter().map(|value| match value {
        Value::Word(word) => products.flatten(word).map(Value::Word).ok(),
        number => Some(number.clone()),
    });
    values.collect::<Option<_>>().filter(|_| !products.pairs.is_empty())
}

struct Products {
    /// The rank that stands for the first of the pairs.
    first: usize,
    pairs: Vec<[Id; 2]>,
}

impl Products {
    fn flatten(&mut self, word: &[Token]) -> Result<Word> {
        let mut flat = Word::new();
        for token in word {
            let Some(outer) = token.as_power() else {
                flat.push(token.clone());
                continue;
            };
            flat.extend(match &self.flatten(&outer.base)?[..] {
                [Token::Power(inner)] => {
                    power(&inner.base, self.product(&inner.exponent, &outer.exponent)?)
                }
                base => power(base, outer.exponent.clone()),
            }?);
        }
        normal(flat)
    }

    fn product(&mut self, one: &Linear, other: &Linear) -> Result<Linear> {
        let mut sum = other.times(one.constant)?;
        for &(i, times) in &one.terms {
            sum = sum.plus(times.saturating_mul(other.constant), &i.into())?;
            for &(j, factor) in &other.terms {
                let pair = [i.min(j), i.max(j)];
                let at = self.pairs.iter().position(|it| *it == pair).unwrap_or(self.pairs.len());
                self.pairs.extend((at == self.pairs.len()).then_some(pair));
                sum =
                    sum.plus(times.saturating_mul(factor), &Id::number(self.first + at).into())?;
            }
        }
        Ok(sum)
    }
}
