//! Reads 64 bytes of UTF-8 at once, whatever their script and their spacing.
//!
//! First all characters are decoded, and the spaces dropped. What is left for each symbol is one look
//! into the table of those that have been [seen](Seen) before.

#[cfg(target_arch = "x86_64")]
mod avx2;

use wordeq_recompress::Cell;

use crate::equation::cells::Width;

pub const BLOCK: usize = 64;

/// A block with its last character, and more to spare.
pub const WINDOW: usize = BLOCK + 3;

/// Cells are looked up and written so many at a time.
pub const GROUP: usize = 8;

/// The characters that start in a block, except spaces and tabs.
pub struct Block {
    /// A bit for the first byte of each that is still to be read.
    starts: u64,
    /// One after the other, and then 0, which is never seen. A character of four bytes has 0 too.
    codes: [u16; BLOCK + GROUP],
    /// How many have been read.
    done: usize,
}

impl Block {
    pub fn new() -> Self {
        Block { starts: 0, codes: [0; _], done: 0 }
    }

    /// Takes the block that `text` starts with, which has a whole window.
    #[inline]
    pub fn load(&mut self, text: &str) {
        self.done = 0;
        #[cfg(target_arch = "x86_64")]
        if let Some(starts) = avx2::decode(text.as_bytes(), &mut self.codes) {
            return self.starts = starts;
        }
        self.starts = decode(text, &mut self.codes);
    }

    /// Appends the cells up to the first character that has not been seen, and takes that out.
    /// Returns where it starts. `cells` has room for a group more than is needed.
    #[inline]
    pub fn read<C: Width>(&mut self, seen: &Seen, cells: &mut Vec<C>) -> Option<usize> {
        const ONES: u64 = u64::MAX / 0xff;
        let (first, seen) = (self.done, &seen.0[..]);
        let unseen = loop {
            let codes: [u16; GROUP] = *self.codes[self.done..].first_chunk()?;
            let narrow = codes.map(|code| seen.get(usize::from(code)).copied().unwrap_or(0));
            cells.extend_from_slice(&std::array::from_fn::<_, GROUP, _>(|at| {
                C::of_narrow(narrow[at], codes[at].into())
            }));
            let narrow = u64::from_le_bytes(narrow);
            self.done += GROUP;
            if let zeros @ 1.. = narrow.wrapping_sub(ONES) & !narrow & ONES << 7 {
                break GROUP - zeros.trailing_zeros() as usize / 8;
            }
        };
        cells.truncate(cells.len() - unseen);
        self.done -= unseen;
        if self.done - first == self.starts.count_ones() as usize {
            return None;
        }
        (first..self.done).for_each(|_| self.starts &= self.starts - 1);
        let at = self.starts.trailing_zeros() as usize;
        (self.starts, self.done) = (self.starts & (self.starts - 1), self.done + 1);
        Some(at)
    }
}

/// Fills `codes`, and gives the starts.
fn decode(text: &str, codes: &mut [u16; BLOCK + GROUP]) -> u64 {
    let (mut starts, mut count) = (0, 0);
    for (at, c) in text.char_indices().take_while(|&(at, _)| at < BLOCK) {
        let is_kept = (c != ' ') & (c != '\t');
        codes[count % BLOCK] = u16::try_from(c).unwrap_or(0);
        (starts, count) = (starts | u64::from(is_kept) << at, count + usize::from(is_kept));
    }
    codes[count] = 0;
    starts
}

/// By code, the narrow cell of each symbol that has been read outside quotes, or else 0.
#[derive(Default)]
pub struct Seen(Vec<u8>);

impl Seen {
    /// Notes a symbol, unless the table would be too large for a text of so many `bytes`.
    pub fn insert<C: Cell>(&mut self, symbol: char, cell: C, bytes: usize) {
        let code = symbol as usize;
        if code >= self.0.len() && code < (bytes.saturating_mul(16)).min(1 << u16::BITS) {
            self.0.resize((code + 1).next_multiple_of(0x80), 0);
        }
        if let Some(entry) = self.0.get_mut(code) {
            // For a wide cell, any value will do that is neither 0 nor the variable.
            *entry = if cell == C::VARIABLE { u8::VARIABLE } else { cell.into().min(0xfe) as u8 };
        }
    }
}

#[cfg(test)]
mod tests {
    use wordeq_benches::Rng;

    use super::*;

    #[test]
    fn any_processor_decodes_a_block_alike() {
        let (rng, chars) = (
            &mut Rng::new(1),
            ['a', ' ', '\t', '\u{7f}', '\u{80}', 'β', '\u{7ff}', '\u{800}', '字', '\u{ffff}', '𝑎'],
        );
        for _ in 0..5000 {
            let used = &chars[..=rng.below(chars.len())];
            let text: String = (0..WINDOW).map(|_| rng.pick(used)).collect();
            let (mut block, mut codes) = (Block::new(), [0; _]);
            block.load(&text);
            assert_eq!(block.starts, decode(&text, &mut codes), "{text:?}");
            let count = block.starts.count_ones() as usize;
            assert_eq!(block.codes[..=count], codes[..=count], "{text:?}");
        }
    }
}
