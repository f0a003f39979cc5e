//! A copy of a text over few codes, with a few bits for each.
//!
//! The scans wait for reads from all over the text, and the caches hold far more of such a copy.

use alloc::vec::Vec;
use core::hint::cold_path;

use crate::parallel::for_each_share;
use crate::position::Code;
use crate::{Error, memory};

/// Two codes then fit a byte.
const MOST_CODES: usize = 16;
/// A shorter text is in the caches as it is.
const MIN_LEN: usize = if cfg!(test) { 1 << 6 } else { 1 << 21 };

pub(super) struct Packed<C> {
    /// The rank of each code among those that occur, from the lowest bit on.
    bytes: Vec<u8>,
    bits: usize,
    /// The two codes that a byte starts with.
    pairs: [[C; 2]; 256],
    len: usize,
    first: C,
}

impl<C: Code> Packed<C> {
    /// `None` unless it pays. The codes that occur are `used`, in order.
    pub(super) fn of(text: &[C], used: impl Iterator<Item = usize>) -> Result<Option<Self>, Error> {
        let Some(codes) = C::as_bytes(text).filter(|codes| codes.len() >= MIN_LEN) else {
            return Ok(None);
        };
        let used: Vec<usize> = used.collect();
        if !(2..=MOST_CODES).contains(&used.len()) {
            return Ok(None);
        }
        let (bits, mut ranks) = (used.len().next_power_of_two().ilog2() as usize, [0; 256]);
        (0..).zip(&used).for_each(|(rank, &code)| ranks[code] = rank);
        let bytes = match bits {
            1 => pack::<1>(codes, &ranks),
            2 => pack::<2>(codes, &ranks),
            3 => pack::<3>(codes, &ranks),
            _ => pack::<4>(codes, &ranks),
        }?;
        let code = |rank: usize| C::from_index(used[(rank % (1 << bits)).min(used.len() - 1)]);
        let pairs = core::array::from_fn(|byte| [code(byte), code(byte >> bits)]);
        Ok(Some(Self { bytes, bits, pairs, len: text.len(), first: text[0] }))
    }

    /// The two codes from `start`. Where the text has no such two, its first code twice.
    #[inline]
    pub(super) fn pair_at(&self, start: usize) -> [C; 2] {
        let bit = start.wrapping_mul(self.bits);
        if start < self.len - 1
            && let Some(&two) = self.bytes.get(bit / 8..bit / 8 + 2).and_then(<[u8]>::first_chunk)
        {
            return self.pairs[usize::from((u16::from_le_bytes(two) >> (bit % 8)) as u8)];
        }
        cold_path();
        [self.first; 2]
    }
}

/// Eight codes make `BITS` bytes. Spare bytes follow them.
fn pack<const BITS: usize>(codes: &[u8], ranks: &[u32; 256]) -> Result<Vec<u8>, Error> {
    let group = |eight: &[u8]| {
        let word = eight.iter().rev().fold(0, |word, &code| word << BITS | ranks[code as usize]);
        core::array::from_fn(|k| (word >> (8 * k)) as u8)
    };
    let (eights, rest) = codes.as_chunks::<8>();
    let mut groups = memory::filled([0; BITS], eights.len() + 2)?;
    for_each_share(&mut groups, |first, share| {
        share.iter_mut().zip(eights.iter().skip(first)).for_each(|(to, eight)| *to = group(eight));
    });
    groups[eights.len()] = group(rest);
    Ok(groups.into_flattened())
}
