//! The 196,608 characters of SMT-LIB as `char`s, and how they are printed.
//!
//! The surrogates are characters in SMT-LIB and not in Rust. They are held in plane 16, which
//! SMT-LIB does not reach, so that its equations are ordinary `Equation<char>`s.

use std::io::{self, Write};

/// The number of characters. Their codes start at 0.
pub(crate) const SIZE: u32 = 0x3_0000;
const SURROGATE_SHIFT: u32 = 0x10_0000;

/// The letter with this code, if it is in the alphabet.
pub(crate) fn letter(code: u32) -> Option<char> {
    (code < SIZE).then(|| char::from_u32(code).or(char::from_u32(code + SURROGATE_SHIFT)))?
}

pub(crate) fn is_surrogate(letter: char) -> bool {
    u32::from(letter) >= SURROGATE_SHIFT
}

fn code(letter: char) -> u32 {
    u32::from(letter) % SURROGATE_SHIFT
}

/// Every letter once, beginning at `first`.
pub(crate) fn starting_at(first: char) -> impl Iterator<Item = char> {
    (0..SIZE).filter_map(move |step| letter((code(first) + step) % SIZE))
}

/// Writes `letter` as it stands inside a literal.
pub(crate) fn write_letter(out: &mut impl Write, letter: char) -> io::Result<()> {
    match letter {
        '"' => out.write_all(b"\"\""),
        ' '..='~' if letter != '\\' => out.write_all(&[letter as u8]),
        _ => write!(out, "\\u{{{:x}}}", code(letter)),
    }
}

pub(crate) fn write_literal(
    out: &mut impl Write,
    letters: impl IntoIterator<Item = char>,
) -> io::Result<()> {
    out.write_all(b"\"")?;
    letters.into_iter().try_for_each(|letter| write_letter(out, letter))?;
    out.write_all(b"\"")
}
