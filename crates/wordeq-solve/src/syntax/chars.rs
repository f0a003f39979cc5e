//! What each character means outside quotes. The lexer and the printer agree through this file.

use std::borrow::Cow;
use std::iter;
use std::sync::OnceLock;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// The variable's name where the text gives none.
pub const DEFAULT_VARIABLE: char = 'X';

/// How deep brackets can nest.
pub const MAX_DEPTH: usize = 1000;

pub const EMPTY_WORD: char = 'ε';

/// Spaces, product dots, and the invisible characters that copied text brings along.
pub fn is_ignored(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '·' | '⋅' | '∙' | '\u{387}')
        || matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub fn is_curly_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„' | '‟')
}

/// Whether `byte` is an ASCII letter within quotes.
#[inline]
pub fn is_ordinary_in_quotes(byte: u8) -> bool {
    byte.is_ascii() & (byte != b'"') & (byte != b'\\') & (byte != b'\n') & (byte != b'\r')
}

/// The letter that a backslash and `c` stand for.
pub fn unescaped(c: char) -> Option<char> {
    match c {
        '"' | '\\' => Some(c),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        // An editor that curls quotes curls the escaped ones too.
        _ => is_curly_quote(c).then_some('"'),
    }
}

pub fn superscript_digit(c: char) -> Option<u32> {
    match c {
        '¹' => Some(1),
        '²' => Some(2),
        '³' => Some(3),
        '⁰' | '⁴'..='⁹' => Some(u32::from(c) - u32::from('⁰')),
        _ => None,
    }
}

/// Unicode counts these as letters or digits, but in `aⁿ` or `X₁` nobody means them so.
fn is_raised_or_lowered(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵪ' | 'ᶜ' | 'ᶠ' | 'ᶻ' | '⁰'..='ₜ')
}

/// Whether `c` is a letter, unless it is the variable.
pub fn is_letter(c: char) -> bool {
    c.is_alphanumeric() && c != EMPTY_WORD && !is_raised_or_lowered(c)
}

/// Whether `c` is an accent or a vowel sign, which is a letter after another letter.
pub fn is_mark(c: char) -> bool {
    let is_invisible = matches!(c, '\u{34f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}');
    is_combining_mark(c) && !is_invisible
}

/// `name` in NFC.
pub fn normalized(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect() }
}

/// Whether NFC can join `c` to the character before it.
pub fn attaches(c: char) -> bool {
    c >= '\u{300}'
        && !is_stable_letter(c)
        && (is_combining_mark(c) || is_nfc_quick(iter::once(c)) == IsNormalized::Maybe)
}

/// Whether `c` is a letter that NFC leaves as it is, wherever it stands.
#[inline]
pub fn is_stable_letter(c: char) -> bool {
    /// The Unicode tables are slow to search, so answers are kept, a bit a character.
    static KNOWN: [OnceLock<u64>; 4096] = [const { OnceLock::new() }; 4096];
    let look_up = |c: char| {
        is_letter(c) && !is_combining_mark(c) && is_nfc_quick(iter::once(c)) == IsNormalized::Yes
    };
    let (block, bit) = (u32::from(c) / 64, u32::from(c) % 64);
    let Some(known) = KNOWN.get(block as usize) else { return look_up(c) };
    let bit_of = |bit| u64::from(char::from_u32(block * 64 + bit).is_some_and(look_up)) << bit;
    known.get_or_init(|| (0..64).map(bit_of).sum()) >> bit & 1 == 1
}

pub fn can_be_variable(c: char) -> bool {
    is_stable_letter(c) || matches!(c, '_' | '?' | '$' | '@' | '%' | '*')
}
