//! Answers with several variables, as [`text`] or as [`json`], in one [`notation`].

mod json;
pub(crate) mod notation;
pub(super) mod text;

use std::io::Write;

use super::words::Style;
use crate::answer::Answer;
use crate::error::Result;
use crate::several::Several;

pub(super) fn answer(
    out: &mut impl Write,
    answer: &Answer,
    several: &Several,
    style: &mut Style,
) -> Result<()> {
    match style.format.json {
        true => json::answer(out, answer, several, style.format),
        false => text::answer(out, answer, several, style),
    }
}
