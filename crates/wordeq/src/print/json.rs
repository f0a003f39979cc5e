//! The one printer of JSON. `docs/cli.md` has the fields.

use std::fmt::Display;
use std::io::{self, Write};

use num_bigint::BigUint;
use wordeq_budget::{Deadline, Sink, TryGrow};
use wordeq_logic::Word;
use wordeq_solve::{Counter, Shorthand, Solutions, Stats};

use super::format::Format;
use super::values::{array, ascii_string, number, string};
use super::words::{MOST_LETTERS, Style, written};
use crate::answer::{Answer, Words};
use crate::constraints::Violation;
use crate::constraints::shape::{Set, Shape};
use crate::error::place::Place;
use crate::error::{Error, ErrorKind, Result};
use crate::verdict::{Fault, Verdict};

const FINITE: &[u8] = br#"{"kind":"finite","lengths":"#;

#[inline]
pub(super) fn answer(out: &mut impl Write, answer: &Answer, style: &mut Style) -> Result<()> {
    // All that can fail comes before the first byte of the line.
    let (format, mut found) = (style.format, Vec::new());
    let count = format.count.map(|most| answer.count(&most.into())).transpose()?;
    if let Some(first) = format.first.filter(|_| answer.needs_search()) {
        for word in answer.words_until(style.deadline)?.take(first) {
            found.try_push(word?)?;
        }
    }
    if format.compressed {
        let mut whole = <Sink>::default();
        sets(&mut whole, answer, &found, style)?;
        out.write_all(&whole.0)?;
    } else {
        if !answer.is_spelled && !format.lengths {
            check_length(&answer.shape, first(answer, format, &found)?)?;
        }
        sets(out, answer, &found, style)?;
    }
    if let Some(count) = count {
        write!(out, r#","count":"{count}""#)?;
    }
    if format.stats {
        stats(out, &answer.stats)?;
    }
    Ok(out.write_all(b"}\n")?)
}

/// The fields that have words. The first solutions have been `found` if that takes a search.
fn sets(out: &mut impl Write, answer: &Answer, found: &[Word], style: &mut Style) -> Result<()> {
    let format = style.format;
    match &answer.shape {
        Shape::Plain(Solutions::None) => out.write_all(br#"{"kind":"none""#)?,
        Shape::Plain(Solutions::All) => out.write_all(br#"{"kind":"all""#)?,
        Shape::Plain(Solutions::Finite(words)) => {
            list(out, FINITE, || Ok(words.iter().map(Ok)), style)?;
        }
        Shape::Finite(words) => list(out, FINITE, || Ok(words.iter().cloned().map(Ok)), style)?,
        Shape::Plain(Solutions::Family(family)) => {
            out.write_all(br#"{"kind":"family","start":"#)?;
            number(out, family.start())?;
            out.write_all(br#","step":"#)?;
            number(out, family.step())?;
            if !format.lengths {
                word(out, br#","p":"#, &family.p(), style)?;
                word(out, br#","q":"#, &family.q(), style)?;
            }
        }
        Shape::Tuples(_) => unreachable!("several variables have a printer of their own"),
        Shape::Set(Set { is_infinite, shortest, regex, .. }) => {
            write!(out, r#"{{"kind":"set","infinite":{is_infinite}"#)?;
            if format.lengths {
                write!(out, r#","shortest_length":{}"#, shortest.length())?;
            } else {
                word(out, br#","shortest":"#, shortest.clone(), style)?;
                if let Some(regex) = regex {
                    out.write_all(br#","regex":"#).and_then(|()| string(out, regex))?;
                }
            }
        }
    }
    if format.first.is_some() {
        list(out, br#","first":{"lengths":"#, || first(answer, format, found), style)?;
        out.write_all(b"}")?;
    }
    if format.compressed && !format.lengths {
        out.write_all(br#","names":"#)?;
        array(out, style.shorthand.take_definitions(), string)?;
    }
    Ok(())
}

/// Refuses an answer that would spell too many letters.
fn check_length(shape: &Shape, listed: Words) -> Result<()> {
    let named = match shape {
        Shape::Plain(Solutions::Family(family)) => vec![family.pq().into()],
        _ => shape.members().collect(),
    };
    let mut letters = BigUint::ZERO;
    for word in named.into_iter().map(Ok).chain(listed) {
        letters += word?.length().magnitude();
        if letters > MOST_LETTERS.into() {
            let message = format!("the answer has more than {MOST_LETTERS} letters");
            let hint =
                "--compressed writes them with powers and names, and --lengths leaves them out";
            return Err(Error::new(ErrorKind::Limit, message).with_hint(hint));
        }
    }
    Ok(())
}

fn first<'a>(answer: &'a Answer, format: &Format, found: &'a [Word]) -> Result<Words<'a>> {
    Ok(match format.first.filter(|_| !answer.needs_search()) {
        Some(count) => Box::new(answer.words_until(Deadline(None))?.take(count)),
        None => Box::new(found.iter().cloned().map(Ok)),
    })
}

/// A word of any length, or one from the solver of equations, which a batch has no time to convert.
trait Printed: Display {
    fn write_length(&self, out: &mut impl Write) -> io::Result<()>;
    fn text(&self, shorthand: &mut Shorthand) -> Result<String>;
    fn ascii(&self) -> Option<&[u8]> {
        None
    }
}

impl Printed for &wordeq_solve::Word {
    fn write_length(&self, out: &mut impl Write) -> io::Result<()> {
        number(out, self.len())
    }

    fn text(&self, shorthand: &mut Shorthand) -> Result<String> {
        Ok(shorthand.word(self)?)
    }

    fn ascii(&self) -> Option<&[u8]> {
        self.as_ascii()
    }
}

impl Printed for Word {
    fn write_length(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{}", self.length())
    }

    fn text(&self, shorthand: &mut Shorthand) -> Result<String> {
        written(self, shorthand)
    }
}

/// The lengths after `key`, and then the field `words`. Both are made anew, so that none is kept.
fn list<I: Iterator<Item = Result<impl Printed>>>(
    out: &mut impl Write,
    key: &[u8],
    words: impl Fn() -> Result<I>,
    style: &mut Style,
) -> Result<()> {
    out.write_all(key)?;
    array(out, words()?, |out, word| Ok::<_, Error>(word?.write_length(out)?))?;
    if style.format.lengths {
        return Ok(());
    }
    out.write_all(br#","words":"#)?;
    array(out, words()?, |out, each| word(out, b"", each?, style))
}

fn word(out: &mut impl Write, key: &[u8], word: impl Printed, style: &mut Style) -> Result<()> {
    out.write_all(key)?;
    Ok(match word.ascii() {
        _ if style.format.compressed => string(out, word.text(&mut style.shorthand)?),
        Some(letters) => ascii_string(out, letters),
        None => string(out, word),
    }?)
}

fn stats(out: &mut impl Write, Stats { path, work, .. }: &Stats) -> io::Result<()> {
    write!(out, r#","stats":{{"path":"{}","phases":{}"#, path.name(), work[Counter::Phases])?;
    write!(out, r#","total_work":{},"work":"#, work.total())?;
    for (index, (counter, value)) in work.iter().enumerate() {
        write!(out, r#"{}"{}":{value}"#, if index == 0 { '{' } else { ',' }, counter.name())?;
    }
    out.write_all(b"}}")
}

pub(super) fn verdict(out: &mut impl Write, verdict: &Verdict) -> Result<()> {
    match &verdict.fault {
        None => out.write_all(br#"{"kind":"solution""#)?,
        Some(Fault::Constraint(Violation { index, line, text })) => {
            write!(out, r#"{{"kind":"mismatch","equation":{},"line":{line}"#, index + 1)?;
            out.write_all(br#","constraint":"#).and_then(|()| string(out, text))?;
        }
        Some(Fault::Sides(at)) => {
            let (equation, letter) = (at.equation + 1, at.position + 1);
            write!(out, r#"{{"kind":"mismatch","equation":{equation},"letter":{letter}"#)?;
            for (side, letter) in [("left", at.left), ("right", at.right)] {
                write!(out, r#","{side}":"#)?;
                match letter {
                    Some(letter) => string(out, letter)?,
                    None => out.write_all(b"null")?,
                }
            }
        }
    }
    Ok(out.write_all(b"}\n")?)
}

pub(super) fn error(out: &mut impl Write, error: &Error) -> io::Result<()> {
    match error.place() {
        _ if error.is_unknown() => write!(out, r#"{{"kind":"unknown","reason":"#)?,
        Some(Place { line, column, .. }) => {
            write!(out, r#"{{"kind":"error","line":{line},"column":{column},"message":"#)?;
        }
        None => write!(out, r#"{{"kind":"error","message":"#)?,
    }
    match error.hint() {
        Some(hint) => string(out, format_args!("{}; {hint}", error.message()))?,
        None => string(out, error.message())?,
    }
    out.write_all(b"}\n")
}
