//! What is shown of the sides, however the engine holds them. Symbols come as `None` for the variable.

use std::iter::repeat_n;

use wordeq_grammar::rules::End;

use super::event::{COMPARED_LETTERS, Excerpt, Name, Power, SHOWN_SYMBOLS};
use crate::check::difference::{CONTEXT, Difference};
use crate::equation::Symbol;
use crate::equation::letter::Letter;

/// What the variable is about to pop, on the left and on the right.
pub(super) type Pops<L> = [Option<Power<L>>; 2];

/// How many symbols `size` become under `pops`, in so many `sides` with so many `variables` in all.
pub(super) fn size_after<L>(pops: &Pops<L>, size: u64, variables: u64, sides: usize) -> u64 {
    let popped: u128 = pops.iter().flatten().map(|power| power.count as u128).sum();
    let grown = popped.saturating_mul(variables.into()).saturating_add(size.into());
    grown.saturating_sub(popped * sides as u128).try_into().unwrap_or(u64::MAX)
}

/// A side after `pops`, when it has `size` symbols. `read` gives it from one end, less so many symbols.
pub(super) fn excerpt<L: Letter, I: Iterator<Item = Option<Name<L>>>>(
    pops: &Pops<L>,
    size: u64,
    read: impl Fn(End, usize) -> I,
) -> Excerpt<L> {
    let run = |power: Option<Power<L>>| {
        let letters = |it: Power<L>| repeat_n(Symbol::Letter(it.letter), it.count);
        power.into_iter().flat_map(letters)
    };
    let from = |end: End, count: usize| {
        let [near, far] = [pops[end as usize], pops[1 - end as usize]];
        // What is popped at this end cancels: against the letters that stand there, or those opposite.
        let is_variable = read(end, 0).next() == Some(None);
        let cancelled = near.filter(|_| !is_variable).map_or(0, |power| power.count);
        let symbols = read(end, cancelled).enumerate().flat_map(|(at, symbol)| {
            let before = near.filter(|_| symbol.is_none() && (at > 0 || !is_variable));
            let own = symbol.map_or(Symbol::Variable, Symbol::Letter);
            run(before).chain([own]).chain(run(far.filter(|_| symbol.is_none())))
        });
        Vec::from_iter(symbols.take(count))
    };
    let omitted = size.saturating_sub(SHOWN_SYMBOLS as u64);
    let at_end = if omitted > 0 { SHOWN_SYMBOLS / 2 } else { 0 };
    let end = from(End::Right, at_end).into_iter().rev().collect();
    Excerpt { start: from(End::Left, (size - omitted) as usize - at_end), omitted, end }
}

/// The letters of `powers`, as far as they are compared.
pub(super) fn spelled<L: Letter>(powers: &[Power<L>]) -> Vec<Name<L>> {
    let letters = powers.iter().flat_map(|power| repeat_n(power.letter, power.count));
    letters.take(COMPARED_LETTERS).collect()
}

/// Where `equations` first fail under a `value` that is not empty, if that is within the letters
/// that are compared.
pub(super) fn difference<L: Letter, I: Iterator<Item = Option<Name<L>>>>(
    equations: impl Iterator<Item = [I; 2]>,
    value: &[Name<L>],
) -> Option<Difference<Name<L>>> {
    let mut room = COMPARED_LETTERS;
    for (equation, sides) in equations.enumerate() {
        let [mut lefts, mut rights] = sides.map(|side| {
            side.flat_map(|symbol| {
                let inside = if symbol.is_none() { value } else { &[] };
                symbol.into_iter().chain(inside.iter().copied())
            })
        });
        let mut shared = Vec::new();
        loop {
            room = room.checked_sub(1)?;
            match (lefts.next(), rights.next()) {
                (None, None) => break,
                (left, right) if left == right => shared.extend(left),
                (left, right) => {
                    let position = shared.len() as u128;
                    let before = shared.split_off(shared.len().saturating_sub(CONTEXT as usize));
                    return Some(Difference { equation, position, before, left, right });
                }
            }
        }
    }
    None
}
