//! The suffix array by libsais, Ilya Grebnov's C library for induced sorting. Linear time.

use alloc::vec::Vec;

use libsais::{IsValidOutputFor, LargeAlphabet, SuffixArrayConstruction};

use crate::{Error, Position, memory};

/// Shorter texts do not repay the large tables that libsais sets up.
pub(crate) const MIN_LEN: usize = 256;

/// The suffix array of `codes`, which lie in `1..=max_code`.
pub(crate) fn suffix_array<P: Position>(
    codes: impl ExactSizeIterator<Item = usize>,
    max_code: usize,
) -> Result<Vec<P>, Error> {
    match i32::try_from(codes.len()) {
        Ok(_) => sort_in::<i32, P>(codes, max_code),
        Err(_) => sort_in::<i64, P>(codes, max_code),
    }
}

/// Sorts with signed integers `I`, which must hold the length of the text.
fn sort_in<I, P: Position>(
    codes: impl ExactSizeIterator<Item = usize>,
    max_code: usize,
) -> Result<Vec<P>, Error>
where
    I: LargeAlphabet + IsValidOutputFor<u8> + IsValidOutputFor<I> + TryFrom<usize> + Default,
    i64: From<I>,
{
    let mut positions = memory::filled(I::default(), codes.len())?;
    let is_sorted = if max_code <= 256 {
        let text = memory::collect(codes.map(|code| (code - 1) as u8))?;
        let sorting = SuffixArrayConstruction::for_text(&text).in_borrowed_buffer(&mut positions);
        sorting.single_threaded().run().is_ok()
    } else {
        // A code is at most the length of the text, so it fits.
        let mut text =
            memory::collect(codes.map(|code| I::try_from(code - 1).unwrap_or_default()))?;
        let sorting =
            SuffixArrayConstruction::for_text_mut(&mut text).in_borrowed_buffer(&mut positions);
        sorting.single_threaded().run().is_ok()
    };
    // On valid input, libsais fails only for lack of memory.
    if !is_sorted {
        return Err(Error::OutOfMemory);
    }
    // Where `I` and `P` have one size, this reuses the vector.
    let convert = positions.into_iter().map(|at| P::new(i64::from(at) as usize));
    if size_of::<I>() == size_of::<P>() { Ok(convert.collect()) } else { memory::collect(convert) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dc3;
    use crate::error::Cancel;

    /// The public API takes this path only beyond 2³¹ symbols.
    #[test]
    fn wide_integers_agree_with_dc3() {
        for max_code in [3, 256, 257, 900] {
            let codes = || (0..2000usize).map(|at| at * at / 7 % max_code + 1);
            let expected: Vec<u32> = dc3::suffix_array(codes(), max_code, Cancel::NEVER).unwrap();
            assert_eq!(sort_in::<i64, u32>(codes(), max_code), Ok(expected));
        }
    }
}
