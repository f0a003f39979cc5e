//! Cancels what the two sides of an equation start or end with.

use std::iter;

use wordeq_budget::Result;

use super::normal::{normal, without_first};
use super::token::{Token, Word, has_power, mirrored, power};

/// The left and the right side.
pub type Equation = [Word; 2];

/// `None` if the sides then start or end with different letters.
pub(crate) fn cancelled(mut sides: Equation) -> Result<Option<Equation>> {
    if !sides.iter().any(|side| has_power(side)) {
        for _ in 0..2 {
            drop_equal_tokens(&mut sides);
            if clashes(&sides) {
                return Ok(None);
            }
            sides.iter_mut().for_each(|side| side.reverse());
        }
        return Ok(Some(sides));
    }
    for _ in 0..2 {
        drop_equal_tokens(&mut sides);
        while let Some([left, right]) = without_common_start(&sides)? {
            sides = [normal(left)?, normal(right)?];
            drop_equal_tokens(&mut sides);
        }
        if clashes(&sides) {
            return Ok(None);
        }
        sides = mirror(&sides)?;
    }
    Ok(Some(sides))
}

pub(crate) fn mirror([left, right]: &Equation) -> Result<Equation> {
    Ok([normal(mirrored(left))?, normal(mirrored(right))?])
}

/// Unlike [`cancelled`], it takes no power apart.
pub(crate) fn drop_equal_ends(sides: &mut Equation) {
    for _ in 0..2 {
        drop_equal_tokens(sides);
        sides.iter_mut().for_each(|side| side.reverse());
    }
}

fn drop_equal_tokens(sides: &mut Equation) {
    let equal = iter::zip(&sides[0], &sides[1]).take_while(|(one, other)| one == other).count();
    sides.iter_mut().for_each(|side| drop(side.drain(..equal)));
}

fn without_common_start([left, right]: &Equation) -> Result<Option<Equation>> {
    if let (Some(Token::Power(one)), Some(Token::Power(other))) = (left.first(), right.first())
        && one.base == other.base
    {
        let more = one.exponent.clone().plus(-1, &other.exponent)?;
        let rest = |sign: i128, side: &Word| {
            Ok([&power(&one.base, more.map(|it| (sign * it).max(0)))?, &side[1..]].concat())
        };
        if more.map(|it| it.max(0)) != one.exponent {
            return rest(1, left).and_then(|left| Ok(Some([left, rest(-1, right)?])));
        }
    }
    let all_heads =
        |side| iter::successors(<[Token]>::first(side), |head| head.as_power()?.base.first());
    let mut candidates =
        Vec::from_iter(all_heads(left).enumerate().chain(all_heads(right).enumerate()));
    // Powers come before single tokens, and outer ones before inner ones.
    candidates.sort_by_key(|&(depth, head)| (head.as_power().is_none(), depth));
    for (_, head) in candidates {
        if let Some(left) = without_first(left, head)?
            && let Some(right) = without_first(right, head)?
        {
            return Ok(Some([left, right]));
        }
    }
    Ok(None)
}

/// The first token, then that of its base if the exponent is never 0, and so on.
pub(crate) fn heads(side: &[Token]) -> impl Iterator<Item = &Token> {
    iter::successors(side.first(), |head| {
        head.as_power().filter(|it| it.exponent.constant > 0)?.base.first()
    })
}

fn clashes(sides: &Equation) -> bool {
    match sides.each_ref().map(|side| heads(side).last()) {
        [Some(Token::Letter(one)), Some(Token::Letter(other))] => one != other,
        [None, Some(Token::Letter(_))] | [Some(Token::Letter(_)), None] => true,
        _ => false,
    }
}
