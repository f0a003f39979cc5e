//! The case splits at the start of an equation. By Levi's lemma, of two prefixes of one word, one
//! is a prefix of the other. Each rule gives substitutions that together leave no solution out.

use std::slice;

use wordeq_budget::{Result, SolveError};

use super::case::{Case, Cases, Means};
use crate::arithmetic::linear::{Id, Linear};
use crate::words::cancel::{Equation, cancelled, heads};
use crate::words::normal::without_first;
use crate::words::substitution::Substitution;
use crate::words::token::{Power, Token, Word, base, leading_letters, length, power};

/// The most cases of one split.
const MOST_CASES: usize = 1 << 10;
/// So many letters after a variable are compared with what lies opposite.
const LOOK_AHEAD: usize = 1 << 5;

/// A split that takes a variable away, if the start of `sides` allows one.
pub(super) fn eliminating([left, right]: &Equation, means: Means) -> Result<Option<Cases>> {
    for (side, other) in [(left, right), (right, left)] {
        let Some(variable @ &Token::Variable(id)) = heads(side).last() else { continue };
        let (period, rest) = other.split_at(other.iter().take_while(|it| it.is_ground()).count());
        if period.iter().any(Token::is_never_empty)
            && (!means.is_linear || length(period)?.terms.is_empty())
            && without_first(rest, variable)?.is_some()
        {
            return Ok(periodic(id, base(period), means).ok());
        }
    }
    Ok(None)
}

/// The [`split`] of `sides`, if at most one of its cases does not clash at once.
pub(super) fn forced(sides @ [left, right]: &Equation, means: Means) -> Result<Option<Cases>> {
    let (all, mut cases) = (split(sides, means).ok().filter(|all| all.len() <= 2), Cases::new());
    let (Some(all), mut survivors) = (all, 0) else { return Ok(None) };
    for case in all {
        let rest = cancelled([case.substitution.word(left)?, case.substitution.word(right)?])?;
        survivors += usize::from(rest.is_some());
        cases.extend((rest.is_some() || means.is_watched).then_some(case));
    }
    Ok((survivors <= 1).then_some(cases))
}

/// The split for the first tokens of `sides`, which differ.
pub(super) fn split([left, right]: &Equation, means: Means) -> Result<Cases> {
    for one in heads(left).filter_map(Token::as_power) {
        if let Some(other) = heads(right).filter_map(Token::as_power).find(|it| it.base == one.base)
            && let Some(cases) = two_powers(one, other)?
        {
            return Ok(cases);
        }
    }
    match [(left, right), (right, left)].map(|(side, other)| (heads(side).last(), other.first())) {
        [(Some(Token::Power(power)), _), _] | [_, (Some(Token::Power(power)), _)] => {
            Ok(zero_or_more(power))
        }
        [(Some(&Token::Variable(id)), Some(other @ Token::Power(_))), _]
        | [_, (Some(&Token::Variable(id)), Some(other @ Token::Power(_)))]
            if other.is_ground() =>
        {
            variable_and_power(id, other, means)
        }
        [(Some(&Token::Variable(x)), _), (Some(&Token::Variable(y)), _)] => Ok(two_variables(x, y)),
        [(Some(&Token::Variable(id)), _), _] => Ok(variable_and_letters(id, left, right, means)),
        [_, (Some(&Token::Variable(id)), _)] => Ok(variable_and_letters(id, right, left, means)),
        _ => Err(SolveError::WorkLimit),
    }
}

/// `X u… = w…`, for letters `u` and `w`: `X` is empty, or goes on to the next place in `w` where `u`
/// can start.
fn variable_and_letters(x: Id, side: &[Token], other: &[Token], means: Means) -> Cases {
    let Some(first) = heads(other).last() else { return vec![Substitution::erasing([x]).into()] };
    let known = match &other[..leading_letters(other.iter()).count()] {
        [] => slice::from_ref(first),
        letters => letters,
    };
    let after = if side[0] == Token::Variable(x) { &side[1..] } else { &[] };
    let after = &after[..leading_letters(after.iter()).take(LOOK_AHEAD).count()];
    let can_end = |len: &usize| after.iter().zip(&known[*len..]).all(|(one, other)| one == other);
    let next = (1..known.len()).find(can_end).unwrap_or(known.len());
    let empty = (can_end(&0) || means.is_watched).then(|| Substitution::erasing([x]).into());
    empty.into_iter().chain([starting(x, &known[..next])]).collect()
}

/// `X… = Y…`: one of them is empty, or one starts with the other.
fn two_variables(x: Id, y: Id) -> Cases {
    let [empty_x, empty_y] = [x, y].map(|id| Substitution::erasing([id]).into());
    let longer = |x, y| Case { filled: Some(y), ..starting(x, &[Token::Variable(y)]) };
    vec![empty_x, empty_y, longer(x, y), longer(y, x)]
}

/// `X… = w X…`, for a `w` with letters and no variable: `X` is a power of `w`, and then a prefix of it.
fn periodic(x: Id, period: &[Token], means: Means) -> Result<Cases> {
    let whole = power(period, Id::number(means.first_new).into())?;
    let case = |(prefix, exponents): Prefix| {
        Ok(Substitution::of_word(x, [exponents.word(&whole)?, prefix].concat())
            .and(exponents)
            .into())
    };
    prefixes(period, means.first_new + 1)?.into_iter().map(case).collect()
}

/// `X… = w^e…`, where that is not empty: `X` starts with the power, or is a proper prefix of it.
fn variable_and_power(x: Id, power: &Token, means: Means) -> Result<Cases> {
    let shorter = prefixes(slice::from_ref(power), means.first_new)?.into_iter();
    let shorter =
        shorter.map(|(prefix, exponents)| Substitution::of_word(x, prefix).and(exponents).into());
    Ok(shorter.chain([starting(x, slice::from_ref(power))]).collect())
}

/// `w^i… = …`: `i` is 0, or it is not.
pub(super) fn zero_or_more(power: &Power) -> Cases {
    let id = power.exponent.terms[0].0;
    [Substitution::erasing([id]), Substitution::of_number(id, Linear::from(id).shifted(1))]
        .map(Case::from)
        .into()
}

/// `w^i… = w^j…`: `i` is equal to `j`, greater or less.
fn two_powers(one: &Power, other: &Power) -> Result<Option<Cases>> {
    let difference = one.exponent.clone().plus(-1, &other.exponent)?;
    let largest = |sign: i128| {
        difference.terms.iter().filter(|it| sign * it.1 > 0).max_by_key(|it| sign * it.1)
    };
    let (Some(&(i, _)), Some(&(j, _))) = (largest(1), largest(-1)) else { return Ok(None) };
    let greater = Linear::from(i).plus(1, &j.into())?.shifted(1);
    let values = [(j, i.into()), (i, greater.clone()), (j, greater)];
    Ok(Some(values.map(|(id, value)| Substitution::of_number(id, value).into()).into()))
}

fn starting(x: Id, start: &[Token]) -> Case {
    Substitution::of_word(x, [start, &[Token::Variable(x)]].concat()).into()
}

/// A word, and the change of exponents under which it is a prefix. It is written in the new ones.
type Prefix = (Word, Substitution);

/// All proper prefixes of a word without variables.
fn prefixes(word: &[Token], first_new: usize) -> Result<Vec<Prefix>> {
    let mut all = Vec::new();
    for (at, token) in word.iter().enumerate() {
        let within = token
            .as_power()
            .map_or(Ok(vec![Prefix::default()]), |it| prefixes_of_power(it, first_new))?;
        for (end, exponents) in within {
            all.push(([exponents.word(&word[..at])?, end].concat(), exponents));
        }
        if all.len() > MOST_CASES {
            return Err(SolveError::WorkLimit);
        }
    }
    Ok(all)
}

/// The exponent is a sum of ones and unknowns, and the prefix ends within one of those summands. If
/// that is `i`, and `m` whole copies come before the end, then `i` is `m + 1` or more.
fn prefixes_of_power(Power { base, exponent }: &Power, first_new: usize) -> Result<Vec<Prefix>> {
    let (ends, copies) = (prefixes(base, first_new + 1)?, Linear::from(Id::number(first_new)));
    let unknowns =
        exponent.terms.iter().flat_map(|&(id, factor)| (0..factor).map(move |_| Some(id)));
    let (mut all, mut before) = (Vec::new(), Linear::default());
    for summand in unknowns.chain((0..exponent.constant).map(|_| None)) {
        for (end, inner) in &ends {
            let (mut exponents, mut whole) = (inner.clone(), Linear::default());
            if let Some(id) = summand {
                // One substitution cannot change an exponent for two reasons.
                if inner.number(&id.into())? != id.into() || crate::words::token::has_id(end, id) {
                    return Err(SolveError::WorkLimit);
                }
                exponents = exponents.and(Substitution::of_number(
                    id,
                    copies.clone().plus(1, &id.into())?.shifted(1),
                ));
                whole = copies.clone();
            }
            let whole = whole.plus(1, &exponents.number(&before)?)?;
            all.push(([power(&exponents.word(base)?, whole)?, end.clone()].concat(), exponents));
        }
        before = before.plus(1, &summand.map_or(1.into(), Linear::from))?;
        if all.len() > MOST_CASES {
            return Err(SolveError::WorkLimit);
        }
    }
    Ok(all)
}
