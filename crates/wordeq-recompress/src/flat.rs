//! Equations as they come in: each side one slice, with a reserved value for the variable.

use std::ops::Range;

use crate::cell::{Cell, bits, common_suffix};

/// The two sides of an equation.
pub type Flat<'a, C> = [&'a [C]; 2];

/// What is left of an equation once its sides start and end differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trimmed<'a, C> {
    /// The sides are the same: every word is a solution.
    Identity,
    /// No word is a solution, except perhaps the empty one.
    Contradiction,
    /// At each end, one side has a letter and the other the variable.
    Normal(Flat<'a, C>),
}

/// Cancels the symbols that both sides start or end with.
pub fn trim<C: Cell>([left, right]: Flat<'_, C>) -> Trimmed<'_, C> {
    let prefix = C::common_prefix(left, right);
    let (left, right) = (&left[prefix..], &right[prefix..]);
    let suffix = common_suffix(left, right);
    let (left, right) = (&left[..left.len() - suffix], &right[..right.len() - suffix]);
    match (left.first(), right.first(), left.last(), right.last()) {
        (None, None, ..) => Trimmed::Identity,
        (Some(&a), Some(&b), Some(&c), Some(&d))
            if [a, b].contains(&C::VARIABLE) && [c, d].contains(&C::VARIABLE) =>
        {
            Trimmed::Normal([left, right])
        }
        _ => Trimmed::Contradiction,
    }
}

/// The letters that face the leading variable of a [normal](Trimmed::Normal) equation. Every
/// solution is a prefix of this word repeated.
pub fn first_word<C: Cell>([left, right]: Flat<'_, C>) -> &[C] {
    let side = if left.first() == Some(&C::VARIABLE) { right } else { left };
    &side[..C::find_variable(side).unwrap_or(side.len())]
}

/// The words of `side`: what stands before, between and after its variables.
#[doc(hidden)]
#[inline]
pub fn words<C: Cell>(side: &[C]) -> impl Iterator<Item = &[C]> {
    word_spans(side).map(|span| &side[span])
}

/// Where the [`words`] are. The variables are found 64 cells at a time, with no branch on each word.
#[inline]
fn word_spans<C: Cell>(side: &[C]) -> impl Iterator<Item = Range<usize>> {
    // A bit for each variable that is still to come, from `block` to `scanned`.
    let (mut variables, mut block, mut scanned, mut start) = (0_u64, 0, 0, 0);
    std::iter::from_fn(move || {
        if variables == 0 {
            if start > side.len() {
                return None;
            }
            (block, variables) = next_variables(side, scanned);
            scanned = block + 64;
        }
        let end = block + variables.trailing_zeros() as usize;
        variables &= variables - 1;
        Some(std::mem::replace(&mut start, end + 1)..end)
    })
}

/// A place at or after `from`, and a bit for each variable among the 64 cells from there, of which
/// there is one. The end of the side counts as a variable.
#[inline(never)]
pub(crate) fn next_variables<C: Cell>(side: &[C], mut from: usize) -> (usize, u64) {
    loop {
        let rest = &side[from..];
        let Some(cells) = rest.first_chunk::<64>() else {
            let add = |bits: u64, &cell: &C| bits << 1 | u64::from(cell == C::VARIABLE);
            return (from, rest.iter().rev().fold(1, add));
        };
        match bits(|at| cells[at] == C::VARIABLE) {
            0 => from += C::find_variable(rest).unwrap_or(rest.len()),
            variables => return (from, variables),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_those_of_a_split() {
        for (len, gap) in (0..200).flat_map(|len| [1, 2, 7, 63, 64, 65, 130].map(|gap| (len, gap)))
        {
            let cell = |at: usize| if at % gap == len % 3 { u8::VARIABLE } else { at as u8 };
            let side: Vec<u8> = (0..len).map(cell).collect();
            assert!(words(&side).eq(side.split(|&cell| cell == u8::VARIABLE)), "{side:?}");
        }
    }
}
