//! The suffix array by DC3, in linear time and under 12 bytes a symbol for a text of bytes.
//!
//! From Kärkkäinen, Sanders and Burkhardt, *Linear work suffix array construction* (2006). The
//! *class* of a position is its remainder modulo 3, and the *sample* is classes 1 and 2.
//!
//! 1. Name each sample position after its next three or more symbols ([`dictionary`], [`keys`]).
//! 2. Sort the sample, by recursion on the text of names ([`reduce`]).
//! 3. Derive the order of class 0, and merge it in ([`merge`]).
//!
//! It departs from the paper in four ways. Every text is bit-packed, so a name covers as many symbols
//! as fit in a key. The recursion leaves out most unique names. The merge compares nothing and needs
//! no ranks. And all levels share one workspace, used as a stack: a level works at the front, and
//! keeps at the back what must outlive the levels below it.

mod dictionary;
mod keys;
mod merge;
mod reduce;
mod text;

use alloc::vec::Vec;

use crate::error::Cancel;
use crate::{Error, Position, memory};
use text::Text;

/// The recursion ends at this length.
const BASE_LEN: usize = 64;

/// The suffix array of `codes`, which lie in `1..=max_code`.
pub(crate) fn suffix_array<P: Position>(
    codes: impl ExactSizeIterator<Item = usize>,
    max_code: usize,
    cancel: Cancel,
) -> Result<Vec<P>, Error> {
    let len = codes.len();
    let mut words = memory::filled(P::default(), Text::<P>::words_for(len, max_code))?;
    let text = Text::pack(codes, len, max_code, &mut words);
    let mut space = memory::filled(P::default(), space_for(text))?;
    sort(text, &mut space, cancel)?;
    space.truncate(text.len());
    space.remove(0); // The terminator's suffix.
    space.shrink_to_fit();
    Ok(space)
}

/// The words of workspace for a text of `n` symbols: 2.5 `n`, unless the alphabet is over `n` / 2.
///
/// Steps 1 and 3 each take 2 `n` and the buckets. In a text of names at most 3/4 are distinct, so a
/// lower level needs 2.75 for each symbol. Step 2 keeps one more, and (2.75 + 1) × 2/3 = 2.5.
fn space_for<P: Position>(text: Text<'_, P>) -> usize {
    const PADDING: usize = 64;
    2 * text.len() + text.alphabet().max(text.len() / 2) + PADDING
}

/// Leaves the suffix array of `text` at the front of `space`. The terminator's suffix comes first.
fn sort<P: Position>(text: Text<'_, P>, space: &mut [P], cancel: Cancel) -> Result<(), Error> {
    cancel.check()?;
    if text.len() <= BASE_LEN {
        let symbols: Vec<usize> = (0..text.len()).map(|at| text.symbol(at)).collect();
        let order = &mut space[..text.len()];
        order.iter_mut().enumerate().for_each(|(at, entry)| *entry = P::new(at));
        order.sort_unstable_by_key(|at| &symbols[at.to_usize()..]);
        Ok(())
    } else {
        reduce::sort_sample(text, space, cancel)?;
        cancel.check()?;
        merge::add_class_zero(text, space, cancel)
    }
}
