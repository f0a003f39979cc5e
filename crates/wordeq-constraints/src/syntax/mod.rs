//! Text with constraints.
//!
//! The sides of a constraint are written like those of an equation. So each constraint is disguised
//! as an equation of just as many bytes, and the parser of equations reads the sides, settles the
//! variable, and finds faults in their true places.

mod error;
mod line;

use std::ops::Range;

use wordeq_recompress::resources::check_room;
use wordeq_solve::{CompressedSystem, Names, Parser};

pub use error::SyntaxError;
pub(crate) use line::{Condition, Relation};
use line::{Reader, Sign, first_sign};

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub condition: Condition,
    /// Its place among the lines that are no blank, comment or definition.
    pub index: usize,
    /// From 1.
    pub line: usize,
    pub text: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Parsed {
    pub variable: char,
    /// An equation for each line, which is `ε = ε` for a constraint.
    pub equations: CompressedSystem,
    pub constraints: Vec<Constraint>,
    /// The two sides of each constraint.
    pub sides: CompressedSystem,
}

/// Whether a line of `text` is meant as a constraint. Other text is for [`Parser`] alone.
pub fn has_constraint(text: &str) -> bool {
    text.split(['\n', '\r']).any(|line| {
        first_sign(line).is_some_and(|(sign, _)| !matches!(sign, Sign::Equals | Sign::Defines))
    })
}

pub(crate) fn parse(text: &str, parser: Parser, names: &mut Names) -> Result<Parsed, SyntaxError> {
    make_sure_of_room(text)?;
    // With room for the line that names the variable.
    let mut disguised = String::with_capacity(text.len() + 16) + text;
    let (mut constraints, mut spans) = (Vec::new(), Vec::new());
    let signed = lines(text)
        .filter_map(|(number, line)| Some((number, line.clone(), first_sign(&text[line])?)));
    let (definitions, others): (Vec<_>, Vec<_>) =
        signed.partition(|(.., (sign, _))| *sign == Sign::Defines);
    for (index, (number, line, (sign, at))) in others.into_iter().enumerate() {
        if sign != Sign::Equals {
            let at = line.start + at.start..line.start + at.end;
            let condition = read(text, line.clone(), sign, at, &mut disguised)?;
            constraints.push(Constraint {
                condition,
                index,
                line: number,
                text: text[line.clone()].trim().into(),
            });
            spans.push(line);
        }
    }
    let mut parse = |lines: &str| {
        parser
            .parse_compressed(lines, names)
            .map_err(|error| SyntaxError::of_equations(text, &error))
    };
    let variable = parse(&disguised)?.variable;
    definitions.into_iter().for_each(|(_, line, _)| overwrite(&mut disguised, line, ""));

    // Either part may lack the variable, which the parser does not allow of a whole text.
    let named = format!("\n{variable}^0 =");
    let sides: String = spans.iter().flat_map(|span| [&disguised[span.clone()], "\n"]).collect();
    spans.into_iter().for_each(|span| overwrite(&mut disguised, span, "="));
    let [sides, equations] =
        [sides, disguised].map(|lines| parse(&(lines + &named)).map(|parsed| parsed.system));
    Ok(Parsed { variable, equations: equations?, constraints, sides: sides? })
}

/// Reads the constraint in `line`, whose first sign is `at`, and disguises it.
fn read(
    text: &str,
    line: Range<usize>,
    sign: Sign,
    at: Range<usize>,
    disguised: &mut String,
) -> Result<Condition, SyntaxError> {
    let mut reader = Reader { text, rest: at.end..line.end };
    let (condition, equals) = match sign {
        Sign::Differs | Sign::Equals | Sign::Defines => (Condition::Differs, at),
        Sign::Matches | Sign::Mismatches => {
            (reader.regex(sign == Sign::Mismatches)?, at.start..line.end)
        }
        Sign::Bar
            if text[line.start..at.start]
                .contains(|next: char| next.is_ascii_graphic() || next.is_alphanumeric()) =>
        {
            let hint = "a length comes first, as in `|X| >= 10`; the letter is \"|\", in quotes";
            return Err(SyntaxError::new(text, at, "this `|` does not start its line", hint));
        }
        Sign::Bar => {
            overwrite(disguised, at, "");
            reader.length().map(|(condition, closing)| (condition, closing..line.end))?
        }
    };
    overwrite(disguised, equals, "=");
    Ok(condition)
}

/// Puts `start` and then spaces in the bytes `span`.
fn overwrite(text: &mut String, span: Range<usize>, start: &str) {
    let spaces = " ".repeat(span.len() - start.len());
    text.replace_range(span, &(start.to_owned() + &spaces));
}

/// The number and the bytes of each line.
fn lines(text: &str) -> impl Iterator<Item = (usize, Range<usize>)> {
    text.split(['\n', '\r']).scan((0, 0), move |(number, start), line| {
        *number +=
            usize::from(!(text[..*start].ends_with('\r') && text[*start..].starts_with('\n')));
        let span = *start..*start + line.len();
        *start = span.end + 1;
        Some((*number, span))
    })
}

/// Fails unless there is memory for the copies of `text`, and for what is kept of each line.
fn make_sure_of_room(text: &str) -> Result<(), SyntaxError> {
    const LINE_BYTES: usize = 256;
    let bytes = (lines(text).count().saturating_mul(LINE_BYTES)).saturating_add(3 * text.len());
    check_room(bytes).map_err(|_| SyntaxError::no_memory(text, 0..0))
}
