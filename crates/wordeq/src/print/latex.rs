//! Answers for a formula environment of LaTeX. They are the text for people, in one line.

use std::io::{self, Write};

use wordeq_explain::internal::{Block, math, prose};
use wordeq_logic::Word;
use wordeq_solve::Solutions;

use super::words::{Style, count_label, written};
use super::{text, tuples};
use crate::answer::Answer;
use crate::constraints::shape::Shape;
use crate::error::{Error, ErrorKind, Result};

/// No page has room for more solutions.
const MOST_LISTED: usize = 1000;

pub(super) fn answer(out: &mut impl Write, answer: &Answer, style: &mut Style) -> Result<()> {
    let (format, names) = (style.format, answer.variables());
    let mut blocks = match answer.several() {
        Some(several) => tuples::text::blocks(answer, several, &mut style.shorthand)?,
        None => vec![of_one(answer, style)?],
    };
    if let Some(most) = format.count {
        let words = prose(count_label(most, answer.several().is_some()));
        blocks.push(words.math(answer.count(&most.into())?).into());
    }
    if let Some(first) = format.first.filter(|&first| first > 0 && !answer.is_empty()) {
        let mut rows = Vec::new();
        for values in answer.tuples()?.take(first) {
            if rows.len() == MOST_LISTED {
                let message = format!("--latex lists at most {MOST_LISTED} solutions");
                return Err(Error::new(ErrorKind::Limit, message).with_hint("lower --first"));
            }
            let cell = |(name, word): (&String, Word)| {
                Ok(math(format!("{} = {}", subject(name, style), value(&word, style)?)))
            };
            rows.push(names.iter().zip(values?).map(cell).collect::<Result<_>>()?);
        }
        blocks.push(Block { heading: prose("the first"), rows });
    }
    let definitions = style.shorthand.take_definitions().into_iter().map(|it| math(it).into());
    Ok(writeln!(out, "{}", Block::latex(&Vec::from_iter(definitions.chain(blocks))))?)
}

/// A list or a family is a formula that needs no words.
fn of_one(answer: &Answer, style: &mut Style) -> Result<Block> {
    Ok(Block::from(match &answer.shape {
        Shape::Finite(_) | Shape::Plain(Solutions::Finite(_)) => {
            let each = answer.shape.members().map(|word| value(&word, style));
            let each = each.collect::<Result<Vec<_>>>()?;
            let subject = subject(&answer.variable.to_string(), style);
            match &each[..] {
                [only] => math(format!("{subject} = {only}")),
                _ => math(format!("{subject} ∈ {{{}}}", each.join(", "))),
            }
        }
        _ => text::formula(answer, style)?.without_lead(),
    }))
}

fn subject(name: &str, style: &Style) -> String {
    if style.format.lengths { format!("|{name}|") } else { name.into() }
}

fn value(word: &Word, style: &mut Style) -> Result<String> {
    if style.format.lengths {
        Ok(word.length().to_string())
    } else {
        written(word, &mut style.shorthand)
    }
}

pub(super) fn error(out: &mut impl Write, error: &Error) -> io::Result<()> {
    let mut line = Vec::new();
    text::error(&mut line, error)?;
    writeln!(out, "{}", Block::latex(&[prose(String::from_utf8_lossy(&line).trim_end()).into()]))
}
