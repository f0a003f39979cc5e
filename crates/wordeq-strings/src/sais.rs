//! The suffix array by libsais, Ilya Grebnov's C library for induced sorting. Linear time.

use alloc::vec::Vec;

use libsais::{IsValidOutputFor, LargeAlphabet, SuffixArrayConstruction};

use crate::Position;
use crate::alphabet::Sorter;
use crate::dc3::Dc3;

/// Shorter texts go to DC3, which has no large tables to set up.
const MIN_LEN: usize = 256;

pub(crate) struct Libsais;

impl<P: Position> Sorter<P> for Libsais {
    fn sort(codes: impl ExactSizeIterator<Item = usize>, max_code: usize) -> Vec<P> {
        match i32::try_from(codes.len()) {
            Ok(_) if codes.len() < MIN_LEN => Dc3::sort(codes, max_code),
            Ok(_) => sort_in::<i32, P>(codes, max_code),
            Err(_) => sort_in::<i64, P>(codes, max_code),
        }
    }
}

/// Sorts with signed integers `I`, which must hold the length of the text.
fn sort_in<I, P: Position>(codes: impl Iterator<Item = usize>, max_code: usize) -> Vec<P>
where
    I: LargeAlphabet + IsValidOutputFor<u8> + IsValidOutputFor<I> + TryFrom<usize> + Default,
    i64: From<I>,
{
    let positions = if max_code <= 256 {
        let text: Vec<u8> = codes.map(|code| (code - 1) as u8).collect();
        let sorting = SuffixArrayConstruction::for_text(&text).in_owned_buffer::<I>();
        sorting.single_threaded().run().map(|sorted| sorted.into_vec())
    } else {
        // A code is at most the length of the text, so it fits.
        let mut text: Vec<I> =
            codes.map(|code| I::try_from(code - 1).unwrap_or_default()).collect();
        let sorting = SuffixArrayConstruction::for_text_mut(&mut text).in_owned_buffer::<I>();
        sorting.single_threaded().run().map(|sorted| sorted.into_vec())
    };
    let positions = positions.expect("on valid input, libsais fails only when out of memory");
    positions.into_iter().map(|at| P::new(i64::from(at) as usize)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The public API takes this path only beyond 2³¹ symbols.
    #[test]
    fn wide_integers_agree_with_dc3() {
        for max_code in [3, 256, 257, 900] {
            let codes = || (0..2000usize).map(|at| at * at / 7 % max_code + 1);
            let expected: Vec<u32> = Dc3::sort(codes(), max_code);
            assert_eq!(sort_in::<i64, u32>(codes(), max_code), expected);
        }
    }
}
