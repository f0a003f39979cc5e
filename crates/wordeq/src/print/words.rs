//! Long words as short text.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use wordeq_budget::Deadline;
use wordeq_logic::Word;
use wordeq_solve::Shorthand;

use super::format::Format;
use crate::error::Result;

/// The most letters that are spelled of an answer, unless its input is short enough to spell.
pub(super) const MOST_LETTERS: u64 = 1 << 30;

/// How the words of one answer are written, and until when.
pub(super) struct Style<'a> {
    pub format: &'a Format,
    pub shorthand: Shorthand,
    pub deadline: Deadline,
}

impl<'a> Style<'a> {
    #[inline]
    pub fn new(variable: char, format: &'a Format, deadline: Deadline) -> Self {
        let shorthand = if format.compressed {
            Shorthand::with_names(variable)
        } else {
            Shorthand::new(variable)
        };
        let mut style = Style { format, shorthand, deadline };
        style.shorthand.set_deadline(deadline.0);
        style
    }
}

/// `word` as equation text. A long one is written with its powers, and as `shorthand` writes their bases.
pub fn written(word: &Word, shorthand: &mut Shorthand) -> Result<String> {
    const SHORT: u8 = 100;
    if *word.length() <= SHORT.into() {
        return Ok(shorthand.word(&word.letters().collect::<String>().as_str().into())?);
    }
    let mut texts = Vec::new();
    for (tile, len) in word.repetitions() {
        let (count, rest) = len.div_rem(&tile.len().into());
        if count > BigInt::one() {
            texts.push(format!("{}^{count}", base(tile, shorthand)?));
        }
        if let Some(rest @ 1..) = if count.is_one() { len } else { &rest }.to_u64() {
            texts.push(shorthand.word(&tile.repeat_to(rest))?);
        }
    }
    Ok(texts.join(" "))
}

/// A line of the input for people: in one line, and cut if it is long.
pub(crate) fn visible(text: &str) -> String {
    const SHOWN: usize = 100;
    let visible = |next: char| if next.is_control() { ' ' } else { next };
    let rest = text.chars().nth(SHOWN).map(|_| '…');
    text.chars().take(SHOWN).map(visible).chain(rest).collect()
}

/// `word`, ready for an exponent.
pub(super) fn base(word: &wordeq_solve::Word, shorthand: &mut Shorthand) -> Result<String> {
    let text = shorthand.word(word)?;
    Ok(if word.len() == 1 { text } else { format!("({text})") })
}

/// What stands before the number of solutions with at most `most` letters.
pub(super) fn count_label(most: u128, has_several_variables: bool) -> String {
    let letters = if most == 1 { "letter" } else { "letters" };
    format!("with at most {most} {letters}{}: ", if has_several_variables { " in all" } else { "" })
}
