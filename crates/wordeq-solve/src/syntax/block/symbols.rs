//! The symbols of one block, and the table that gives their cells.

use std::ops::Range;

use wordeq_recompress::{Cell, bits};

use crate::equation::cells::Width;

pub const BLOCK: usize = 64;

/// A block with its last character, and more to spare.
pub const WINDOW: usize = BLOCK + 3;

/// Cells are written so many at a time.
pub const GROUP: usize = 16;

/// So many codes a block can tell apart.
pub(super) const CODES: usize = 1 << u16::BITS;

/// The characters that start in a block, except spaces and tabs.
pub struct Block {
    /// A bit for the first byte of each, but for the first `placed` ones.
    pub(super) starts: u64,
    placed: usize,
    /// One after the other. A character of four bytes has 0, which is never seen.
    pub(super) codes: [u16; BLOCK + GROUP],
    /// The narrow cell of each that had been seen when the block was loaded.
    pub(super) narrow: [u8; BLOCK + GROUP],
    /// A bit for each of the others that is still to be read.
    pub(super) unseen: u64,
    /// Those that are still to be read.
    pub(super) rest: Range<usize>,
}

impl Block {
    pub fn new() -> Self {
        Block { starts: 0, placed: 0, codes: [0; _], narrow: [0; _], unseen: 0, rest: 0..0 }
    }

    pub(super) fn load_portably(&mut self, text: &str, start: usize, seen: &Seen) {
        let (mut starts, mut count) = (0, 0);
        let first = text.ceil_char_boundary(start);
        let chars = text[first..].char_indices().map(|(at, c)| (first + at - start, c));
        for (at, c) in chars.take_while(|&(at, _)| at < BLOCK) {
            let is_kept = (c != ' ') & (c != '\t');
            self.codes[count % BLOCK] = u16::try_from(c).unwrap_or(0);
            (starts, count) = (starts | u64::from(is_kept) << at, count + usize::from(is_kept));
        }
        self.look_up(starts, seen, |cells| bits(|at| cells[at] == 0));
    }

    /// Finishes loading, once the codes are there. `zeros` gives a bit for each cell that is 0.
    #[inline(always)]
    pub(super) fn look_up(&mut self, starts: u64, seen: &Seen, zeros: impl Fn(&[u8]) -> u64) {
        let count = starts.count_ones() as usize;
        match seen.0.first_chunk::<CODES>() {
            Some(all) => self.translate(count, |code| all[code]),
            None => self.translate(count, |code| seen.0.get(code).copied().unwrap_or(0)),
        }
        self.unseen = zeros(&self.narrow) & !u64::MAX.unbounded_shl(count as u32);
        (self.starts, self.placed, self.rest) = (starts, 0, 0..count);
    }

    #[inline(always)]
    fn translate(&mut self, count: usize, cell: impl Fn(usize) -> u8) {
        for start in (0..BLOCK).step_by(8).take_while(|&start| start < count) {
            (start..start + 8).for_each(|at| self.narrow[at] = cell(self.codes[at].into()));
        }
    }

    /// Appends the cells up to the first character that has not been seen, and takes that out.
    /// Returns its code. `cells` has room for a group more than is needed.
    #[inline(always)]
    pub fn read<C: Width>(&mut self, cells: &mut Vec<C>) -> Option<u16> {
        let end = self.rest.end.min(self.unseen.trailing_zeros() as usize);
        let (mut at, len) = (self.rest.start, cells.len() + end - self.rest.start);
        while at < end {
            let (narrow, codes) = (&self.narrow[at..][..GROUP], &self.codes[at..][..GROUP]);
            cells.extend_from_slice(&std::array::from_fn::<_, GROUP, _>(|k| {
                C::of_narrow(narrow[k], codes[k].into())
            }));
            at += GROUP;
        }
        cells.truncate(len);
        (self.unseen, self.rest.start) = (self.unseen & self.unseen.checked_sub(1)?, end + 1);
        Some(self.codes[end])
    }

    /// Where the character starts that was taken out last.
    #[inline]
    pub fn place(&mut self) -> usize {
        while self.placed + 1 < self.rest.start {
            (self.starts, self.placed) = (self.starts & (self.starts - 1), self.placed + 1);
        }
        self.starts.trailing_zeros() as usize
    }
}

/// By code, the narrow cell of each symbol that has been read outside quotes, or else 0.
#[derive(Default)]
pub struct Seen(Vec<u8>);

impl Seen {
    /// Notes a symbol, unless the table would be too large for a text of so many `bytes`.
    pub fn insert<C: Cell>(&mut self, symbol: char, cell: C, bytes: usize) {
        let code = symbol as usize;
        if bytes >= CODES / 4 {
            // With all codes in it, none needs a check.
            self.0.resize(CODES, 0);
        } else if (self.0.len()..CODES.min(16 * bytes)).contains(&code) {
            self.0.resize((code + 1).next_multiple_of(0x80), 0);
        }
        if let Some(entry) = self.0.get_mut(code) {
            // For a wide cell, any value will do that is neither 0 nor the variable.
            *entry = if cell == C::VARIABLE { u8::VARIABLE } else { cell.into().min(0xfe) as u8 };
        }
    }
}
