//! Finds the valleys of a text, 64 positions at a time.

use core::array::from_fn;

use crate::bits::Bits;
use crate::position::Code;
use crate::{Error, memory};

const WORD: usize = u64::BITS as usize;

pub(super) struct Valleys {
    bits: Bits,
    len: usize,
}

impl Valleys {
    pub(super) fn of<C: Code>(text: &[C]) -> Result<Self, Error> {
        let mut words = memory::filled(0, text.len() / WORD + 1)?;
        let mut next_rises = false;
        for (index, word) in words.iter_mut().enumerate().rev() {
            let [less, equal] = compare_with_next(&text[index * WORD..]);
            // A position rises if it is less than the next, or equal and that one rises. This is the
            // rule of a carry, so one addition settles all 64.
            let carries = (less | equal).wrapping_add(less).wrapping_add(next_rises.into()) ^ equal;
            *word = (less | equal & carries).reverse_bits();
            next_rises = *word & 1 == 1;
        }
        // The first position is no valley.
        let mut previous_rises = 1;
        for word in &mut words {
            (*word, previous_rises) = (*word & !(*word << 1 | previous_rises), *word >> (WORD - 1));
        }
        let bits = Bits::from_words(words);
        Ok(Self { len: bits.count(), bits })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The length of the span of valley `at`. The last span, which is like no other, has none.
    #[inline]
    pub(super) fn span_len(&self, at: usize) -> Option<usize> {
        self.bits.after(at).map(|next| next + 1 - at)
    }

    /// In the order of the text.
    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        self.bits.members()
    }
}

/// Which of the first 64 codes are less than the next one, and which equal to it. The first code has
/// the highest bit.
#[inline]
fn compare_with_next<C: Code>(text: &[C]) -> [u64; 2] {
    let Some(window) = text.first_chunk::<{ WORD + 1 }>() else {
        let test = |k: usize, holds: fn(&C, &C) -> bool| {
            text.get(k + 1).is_some_and(|next| holds(&text[k], next))
        };
        return [C::lt, C::eq].map(|holds| pack(from_fn(|k| test(k, holds).into())));
    };
    [
        pack(from_fn(|k| (window[k] < window[k + 1]).into())),
        pack(from_fn(|k| (window[k] == window[k + 1]).into())),
    ]
}

/// Bytes of zero or one as bits, the first one highest.
#[inline]
fn pack(flags: [u8; WORD]) -> u64 {
    // The product gathers the lowest bit of each byte in its top byte.
    const GATHER: u64 = 0x8040_2010_0804_0201;
    // Made to pass through memory, the flags are computed by vector instructions.
    let flags = core::hint::black_box(flags);
    let eights = flags.as_chunks().0.iter().map(|&eight| u64::from_le_bytes(eight));
    eights.fold(0, |word, eight| word << 8 | eight.wrapping_mul(GATHER) >> 56)
}
