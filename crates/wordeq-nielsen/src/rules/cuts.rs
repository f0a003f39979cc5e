//! Places where the two sides of an equation have to meet, or cannot.

use std::{mem, slice};

use wordeq_budget::Result;

use super::case::Finding;
use super::counting::Counts;
use super::reasons::Refutation;
use crate::words::cancel::{Equation, cancelled};
use crate::words::system::System;
use crate::words::token::{Token, base, leading_letters, position};

/// Cuts each equation wherever prefixes of its two sides must have the same length.
pub(super) fn cut(system: &mut System, lengths: &mut Counts) -> Result<Option<Finding>> {
    let mut finding = None;
    for mut sides in mem::take(&mut system.equations) {
        let mut cuts = lengths.cuts(&sides)?;
        if cuts.is_empty() {
            let lens = sides.each_ref().map(Vec::len);
            let at_end = || {
                after_blocks(sides.each_ref().map(|side| side.iter().rev()))
                    .map(|[a, b]| [lens[0] - a, lens[1] - b])
            };
            cuts.extend(after_blocks(sides.each_ref().map(|side| side.iter())).or_else(at_end));
        }
        for [left, right] in cuts.into_iter().rev() {
            let Some(end) = cancelled([sides[0].split_off(left), sides[1].split_off(right)])?
            else {
                return Ok(Some(Finding::NoSolution(Refutation::Cut)));
            };
            system.equations.push(end);
            finding = Finding::changed();
        }
        system.equations.push(sides);
    }
    Ok(finding)
}

/// If both sides start with a block of one letter, which another letter ends, their numbers of tokens.
fn after_blocks<'a>(sides: [impl Iterator<Item = &'a Token> + Clone; 2]) -> Option<[usize; 2]> {
    let letter =
        sides.iter().find_map(|side| match &side.clone().next()?.as_power()?.base[..] {
            [letter @ Token::Letter(_)] => Some(letter),
            _ => None,
        })?;
    let is_in_block = |token: &Token| base(slice::from_ref(token)) == slice::from_ref(letter);
    let [left, right] = sides.map(|side| {
        let (len, next) = side.enumerate().find(|(_, token)| !is_in_block(token))?;
        matches!(next, Token::Letter(_)).then_some(len)
    });
    Some([left?, right?])
}

/// Whether one side is letters, in which the blocks of letters of the other do not occur in order.
pub(super) fn is_unmatched([left, right]: &Equation) -> bool {
    [(left, right), (right, left)].into_iter().any(|(text, pattern)| {
        if leading_letters(text.iter()).count() < text.len() {
            return false;
        }
        let mut blocks =
            pattern.split(|token| !matches!(token, Token::Letter(_))).filter(|it| !it.is_empty());
        let rest = blocks.try_fold(&text[..], |rest, block| {
            let start = position(rest, block)?;
            Some(&rest[start + block.len()..])
        });
        rest.is_none()
    })
}
