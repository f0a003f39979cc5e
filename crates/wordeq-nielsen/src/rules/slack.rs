//! The rules for *free* variables, which occur once in the whole system. Such a variable can take
//! whatever lies opposite it. These rules keep some solution if there is any, but not all.

use std::mem;

use wordeq_budget::Result;

use super::case::Finding;
use crate::arithmetic::linear::Id;
use crate::words::substitution::Substitution;
use crate::words::system::System;
use crate::words::token::{Token, each_id};

/// Where a variable occurs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Nowhere,
    /// On the side with this number.
    Once(usize),
    /// Only on the side with this number, and not within a power.
    OneSide(usize),
    Other,
}

/// The places of the first and the last of some tokens of a side.
type Span = (usize, usize);

pub(super) fn find(system: &mut System) -> Result<Option<Finding>> {
    let mut uses = vec![Use::Nowhere; system.first_new()];
    for (place, side) in system.equations.iter().flatten().enumerate() {
        for token in side {
            match token {
                Token::Letter(_) => {}
                Token::Power(power) => each_id(&power.base, &mut |id| uses[id.rank()] = Use::Other),
                Token::Variable(id) => {
                    uses[id.rank()] = match uses[id.rank()] {
                        Use::Nowhere => Use::Once(place),
                        Use::Once(own) | Use::OneSide(own) if own == place => Use::OneSide(place),
                        _ => Use::Other,
                    }
                }
            }
        }
    }
    system.restrictions.each_id(&mut |id| uses[id.rank()] = Use::Other);
    if !uses.iter().any(|it| matches!(it, Use::Once(_))) {
        return Ok(None);
    }
    let use_of = |token: &Token| variable(token).map_or(Use::Other, |id| uses[id.rank()]);
    let is_free = |token: &Token| matches!(use_of(token), Use::Once(_));

    // Of two neighbours, one can take all.
    let pairs = system.equations.iter().flatten().flat_map(|side| side.windows(2));
    let needless = pairs.filter(|two| two.iter().all(is_free)).filter_map(|two| variable(&two[1]));
    let substitution = Substitution::erasing(needless);
    if !substitution.is_empty() {
        return Ok(Some(Finding::Chosen { substitution, may_grow: false }));
    }
    let span = |side: &[Token], is_wanted: &dyn Fn(&Token) -> bool| {
        side.iter().position(is_wanted).zip(side.iter().rposition(is_wanted))
    };
    for (at, hand) in (0..system.equations.len()).flat_map(|at| [(at, 0), (at, 1)]) {
        let (one, other) = (&system.equations[at][hand], &system.equations[at][1 - hand]);
        let Some(free) = span(other, &is_free) else { continue };
        let Some(own) = span(one, &|token| use_of(token) != Use::Other) else { continue };
        let is_apart = own.0 == own.1
            && free.0 == free.1
            && (own.0 + free.0 == 0 || own.1 + free.1 + 2 == one.len() + other.len());
        if !is_apart {
            system.equations[at].swap(0, hand);
            let substitution = apart(system, at, own, free)?;
            return Ok(Some(Finding::Chosen { substitution, may_grow: true }));
        }
    }
    Ok(None)
}

fn variable(token: &Token) -> Option<Id> {
    if let Token::Variable(id) = token { Some(*id) } else { None }
}

/// Let Y and Y' be free, and let X and X' occur only on the left. Then `α X … X' β = γ Y ν Y' δ` has
/// a solution just if `α X = γ Y` and `X' β = Y' δ` have one, with new variables. For X can go on
/// with ν, and Y' can start with all that follows that.
fn apart(system: &mut System, at: usize, own: Span, free: Span) -> Result<Substitution> {
    let first_new = system.first_new();
    let [x, y, last_x, last_y] =
        std::array::from_fn(|at| vec![Token::Variable(Id::word(first_new + at))]);
    let [left, right] = mem::take(&mut system.equations[at]);
    system.equations[at] = [[&left[..own.0], &x].concat(), [&right[..free.0], &y].concat()];
    system
        .equations
        .push([[&last_x, &left[own.1 + 1..]].concat(), [&last_y, &right[free.1 + 1..]].concat()]);

    let ends = |side: &[Token], (first, last): Span, start: Vec<Token>, end: Vec<Token>| {
        let [first, last] = [first, last].map(|at| variable(&side[at]).expect("it is a variable"));
        match first == last {
            true => Substitution::of_word(first, [start, end].concat()),
            false => Substitution::of_word(first, start).and(Substitution::of_word(last, end)),
        }
    };
    let start = [&x, &right[free.0 + 1..free.1.max(free.0 + 1)]].concat();
    let (skipped, on_left) = (start.len(), ends(&left, own, start, last_x));
    let middle = on_left.tokens(&left[own.0..=own.1])?;
    Ok(on_left.and(ends(&right, free, y, [&middle[skipped..middle.len() - 1], &last_y].concat())))
}
