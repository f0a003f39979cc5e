//! The text of one level: symbols packed into words, first symbol in the highest bits, so that
//! comparing two stretches of bits as integers compares them as strings.

use crate::Position;
use crate::position::Double;

/// Zero words after the text, so that a key can be read at any position.
const PADDING: usize = 4;

/// A text of fewer words stays in the cache anyway.
const CACHED_WORDS: usize = 1 << 17;

/// Symbols in `1..=max_code`, and then a terminator, 0.
#[derive(Clone, Copy)]
pub(super) struct Text<'a, P> {
    words: &'a [P],
    len: usize,
    max_code: usize,
    symbol_bits: usize,
}

fn bits_for(max_code: usize) -> usize {
    max_code.max(1).ilog2() as usize + 1
}

impl<'a, P: Position> Text<'a, P> {
    /// The number of words that [`pack`](Self::pack) needs.
    pub(super) fn words_for(len: usize, max_code: usize) -> usize {
        len.div_ceil(P::BITS) * bits_for(max_code) + PADDING
    }

    /// Packs `len` codes into `words`, and adds the terminator.
    pub(super) fn pack(
        codes: impl Iterator<Item = usize>,
        len: usize,
        max_code: usize,
        words: &'a mut [P],
    ) -> Self {
        let symbol_bits = bits_for(max_code);
        let (mut pending, mut pending_bits, mut full) = (P::Double::default(), 0, 0);
        codes.for_each(|code| {
            pending = pending << symbol_bits | P::Double::new(code);
            pending_bits += symbol_bits;
            if pending_bits >= P::BITS {
                pending_bits -= P::BITS;
                words[full] = P::low_half(pending >> pending_bits);
                full += 1;
            }
        });
        words[full] = P::low_half(pending << (P::BITS - pending_bits));
        words[full + 1..].fill(P::default());
        Self { words, len: len + 1, max_code, symbol_bits }
    }

    /// The number of symbols, the terminator included.
    pub(super) fn len(self) -> usize {
        self.len
    }

    /// The number of values that the first `bits` bits at a position can take.
    pub(super) fn prefixes(self, bits: usize) -> usize {
        self.alphabet() << (bits - self.symbol_bits)
    }

    /// The number of values that a symbol can take.
    pub(super) fn alphabet(self) -> usize {
        self.max_code + 1
    }

    pub(super) fn symbol_bits(self) -> usize {
        self.symbol_bits
    }

    #[inline]
    pub(super) fn symbol(self, at: usize) -> usize {
        self.prefix(at, self.symbol_bits)
    }

    /// The first `bits` bits at position `at`: at most a word.
    #[inline]
    pub(super) fn prefix(self, at: usize, bits: usize) -> usize {
        let ([high, low], shift) = self.words_at(at);
        (P::join(high, low) << shift).top(bits)
    }

    /// The symbols at `at` and after it.
    #[inline]
    pub(super) fn pair(self, at: usize) -> [P; 2] {
        let ([high, middle, low], shift) = self.words_at(at);
        let bits = P::join(high, middle) << shift | P::join(P::default(), low) >> (P::BITS - shift);
        [bits, bits << self.symbol_bits].map(|bits| P::new(bits.top(self.symbol_bits)))
    }

    /// Three words' worth of bits, from position `at`.
    #[inline]
    pub(super) fn window(self, at: usize) -> [P; 3] {
        let (words, shift) = self.words_at::<4>(at);
        core::array::from_fn(|k| P::low_half(P::join(words[k], words[k + 1]) >> (P::BITS - shift)))
    }

    /// Loads the text at `positions` into the cache. In so short a loop, many misses overlap.
    #[inline]
    pub(super) fn prefetch(self, positions: impl Iterator<Item = usize>) {
        if self.words.len() > CACHED_WORDS {
            let word = |at| (at as u64 * self.symbol_bits as u64 / P::BITS as u64) as usize;
            let sum = positions.fold(0, |sum, at| sum ^ self.words[word(at)].to_usize());
            core::hint::black_box(sum);
        }
    }

    /// The words from the one in which position `at` starts, and the bit at which it does.
    #[inline]
    fn words_at<const N: usize>(self, at: usize) -> ([P; N], usize) {
        let bit = at as u64 * self.symbol_bits as u64;
        let first = (bit / P::BITS as u64) as usize;
        let words = &self.words[first..first + N];
        (core::array::from_fn(|k| words[k]), (bit % P::BITS as u64) as usize)
    }

    pub(super) fn sample(self) -> Sample {
        let ones = (self.len + 1) / 3;
        Sample { ones, len: ones + self.len / 3 }
    }
}

/// The sample positions, numbered: all of class 1, then all of class 2.
///
/// The names of each class spell a suffix of the text, three symbols a step. The last name of each
/// covers the terminator, so it is unique, and no comparison runs from one class into the other.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    ones: usize,
    pub(super) len: usize,
}

impl Sample {
    /// The position that has this number.
    #[inline]
    pub(super) fn position(self, number: usize) -> usize {
        let (step, class) = if number < self.ones { (number, 1) } else { (number - self.ones, 2) };
        3 * step + class
    }
}
