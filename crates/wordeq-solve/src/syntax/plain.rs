//! Loops over plain text: ASCII letters and digits.
//!
//! The inner loops have no branch and no early exit, so that they compile to vector code.

use wordeq_budget::TryGrow;
use wordeq_recompress::Cell;

use crate::equation::Equation;
use crate::equation::letter::Letter;

/// The bytes in a vector register.
pub const BLOCK: usize = 16;
type Block = [u8; BLOCK];

/// The kinds of byte that a reader has to know of, as bits.
const NOT_PLAIN: u8 = 1;
const DIGIT: u8 = 2;

/// The bytes that are looked at between two branches.
const STRIDE: usize = 4 * BLOCK;

#[inline]
fn all(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(0, |others, &byte| others | u8::from(!test(byte))) == 0
}

/// How many of the first `bytes` pass `test`.
#[inline]
pub fn run_of(bytes: &[u8], test: impl Fn(u8) -> bool + Copy) -> usize {
    let scan = |bytes: &[u8]| bytes.iter().take_while(|&&byte| test(byte)).count();
    let head = scan(&bytes[..bytes.len().min(8)]);
    if head < 8 {
        return head;
    }
    let blocks = bytes.as_chunks::<STRIDE>().0.iter();
    let whole = blocks.take_while(|block| all(*block, test)).count() * STRIDE;
    whole + scan(&bytes[whole..])
}

/// The bytes that each stand for one symbol.
#[derive(Clone, Copy, Debug)]
pub struct Plain {
    /// The variable if it is known and ASCII, or else a byte that is never plain.
    variable: u8,
    /// The variable, or else any digit: one more byte that is plain.
    extra: u8,
    /// Or-ed into a byte before it is compared with `a..=z`, to let capitals pass or not.
    case_bit: u8,
}

impl Plain {
    pub fn new(variable: Option<char>, capitals_are_letters: bool) -> Self {
        let variable = variable.filter(char::is_ascii).map(|name| name as u8);
        Plain {
            variable: variable.unwrap_or(u8::VARIABLE),
            extra: variable.unwrap_or(b'0'),
            case_bit: if capitals_are_letters { b'a' - b'A' } else { 0 },
        }
    }

    #[inline]
    pub fn contains(self, byte: u8) -> bool {
        let is_letter = (byte | self.case_bit).wrapping_sub(b'a') < 26;
        is_letter | (byte.wrapping_sub(b'0') < 10) | (byte == self.extra)
    }

    /// The length of the plain text that `bytes` starts with.
    #[inline]
    pub fn run(self, bytes: &[u8]) -> usize {
        run_of(bytes, |byte| self.contains(byte))
    }

    /// Reads all whole strides of plain text that `bytes` starts with, and returns their length.
    #[inline]
    pub fn read_blocks<C: Cell + From<u8>>(self, bytes: &[u8], cells: &mut Vec<C>) -> usize {
        // Most other text shows in its first bytes.
        if !bytes.iter().take(2).all(|&byte| self.contains(byte)) {
            return 0;
        }
        let strides = bytes.as_chunks::<STRIDE>().0.iter();
        let len = STRIDE * strides.take_while(|it| all(*it, |byte| self.contains(byte))).count();
        cells.extend(bytes[..len].iter().map(|&byte| self.cell::<C>(byte)));
        len
    }

    #[inline]
    pub fn cell<C: Cell + From<u8>>(self, byte: u8) -> C {
        if byte == self.variable { C::VARIABLE } else { byte.into() }
    }

    /// Fills `cells` from `side`, and gives the [kinds](Self::kind) of its bytes together.
    #[inline]
    fn read_side(self, side: &[u8], cells: &mut Vec<u8>) -> u8 {
        if cells.make_room(side.len()).is_err() {
            return NOT_PLAIN;
        }
        let Some(last) = side.last_chunk::<BLOCK>() else {
            cells.extend(side.iter().map(|&byte| self.cell::<u8>(byte)));
            return side.iter().fold(0, |kinds, &byte| kinds | self.kind(byte));
        };
        let mut kinds = [0; BLOCK];
        cells.resize(side.len(), 0);
        for (block, cells) in side.as_chunks().0.iter().zip(cells.as_chunks_mut().0) {
            self.read_block(block, cells, &mut kinds);
        }
        // The last block overlaps the one before, which is faster than a loop over the remainder.
        if let Some(cells) = cells.last_chunk_mut() {
            self.read_block(last, cells, &mut kinds);
        }
        kinds.iter().fold(0, |all, kind| all | kind)
    }

    /// Writes the cells of `block`, and adds the kind of each byte to `kinds`.
    #[inline(never)] // On its own it becomes vector code; inlined, it may not.
    fn read_block(self, block: &Block, cells: &mut Block, kinds: &mut Block) {
        for at in 0..BLOCK {
            kinds[at] |= self.kind(block[at]);
            cells[at] = self.cell(block[at]);
        }
    }

    #[inline]
    fn kind(self, byte: u8) -> u8 {
        (NOT_PLAIN * u8::from(!self.contains(byte)))
            | (DIGIT * u8::from(byte.wrapping_sub(b'0') < 10))
    }
}

/// Reads `text` in one pass if it is two plain sides around `=`, and returns the variable and
/// whether there is a digit. Otherwise it leaves anything in `equation`. On a short line this beats
/// the general readers.
pub fn read_equation<L: Letter>(
    text: &str,
    named: Option<char>,
    equation: &mut Equation<L>,
) -> Option<(char, bool)> {
    let bytes = text.as_bytes();
    let variable = match named {
        Some(name) => bytes.iter().find(|&&byte| byte.is_ascii() && char::from(byte) == name),
        None => memchr::memchr(b'X', bytes)
            .map(|at| &bytes[at])
            .or_else(|| bytes.iter().find(|byte| byte.is_ascii_uppercase())),
    };
    let variable = char::from(*variable?);
    let plain = Plain::new(Some(variable), named.is_some());
    let equals = memchr::memchr(b'=', bytes)?;
    let (left, right) = (&bytes[..equals], &bytes[equals + 1..]);
    let left = left.strip_suffix(b" ").unwrap_or(left);
    let right = right.strip_prefix(b" ").unwrap_or(right);
    let [left_cells, right_cells] = equation.sides.each_mut().map(|side| side.cells.clear());
    let mut kinds = plain.read_side(left, left_cells);
    if kinds & NOT_PLAIN == 0 {
        kinds |= plain.read_side(right, right_cells);
    }
    (kinds & NOT_PLAIN == 0).then_some((variable, kinds & DIGIT != 0))
}
