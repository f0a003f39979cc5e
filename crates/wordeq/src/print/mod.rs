//! Answers, verdicts and errors in each [`format`]: as [`text`] for people, as [`json`] or in [`latex`].

pub(crate) mod format;
mod json;
mod latex;
mod text;
pub(crate) mod tuples;
pub(crate) mod values;
pub(crate) mod words;

use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use format::Format;
use wordeq_budget::{Deadline, Sink};
use wordeq_explain::internal::Block;
use wordeq_solve::Shorthand;
use words::Style;

use crate::answer::{Answer, Source};
use crate::error::{Error, Result};
use crate::several::not_one_variable;
use crate::verdict::Verdict;

impl Answer {
    /// Writes the lines that the command prints, and tells whether long words lost their middle.
    /// Only a failure to write can cut a line of JSON short.
    #[inline]
    pub fn write(&self, out: &mut impl Write, format: &Format) -> Result<bool> {
        let style = &mut self.style(format, self.limits.end());
        match (self.several(), format.json) {
            (Some(_), _) if format.lengths => Err(not_one_variable("--lengths", "leave it out")),
            (_, false) if format.latex => latex::answer(out, self, style),
            (Some(several), _) => tuples::answer(out, self, several, style),
            (None, true) => json::answer(out, self, style),
            (None, false) => text::answer(out, self, style),
        }?;
        Ok(style.shorthand.has_shortened())
    }

    /// The command's JSON, without a line end. Like the command, it gives the JSON of an error
    /// for an answer of over 2^30 letters.
    pub fn to_json(&self) -> String {
        let format = &Format::json();
        let style = &mut self.style(format, Deadline(None));
        line(format, |out| match self.several() {
            Some(several) => tuples::answer(out, self, several, style),
            None => json::answer(out, self, style),
        })
    }

    /// The answer for a formula environment of LaTeX, in one line. It needs no package.
    ///
    /// ```
    /// let answer = "abX = Xba".parse::<wordeq::Problem>()?.solve()?;
    /// assert_eq!(answer.to_latex(), r"X = (ab)^{k} a,\ k \geq 0");
    /// # Ok::<(), wordeq::Error>(())
    /// ```
    pub fn to_latex(&self) -> String {
        let format = &Format { latex: true, ..Format::default() };
        line(format, |out| latex::answer(out, self, &mut self.style(format, Deadline(None))))
    }

    /// The text for people, with its words apart from its formulas.
    pub(crate) fn blocks(&self) -> Result<Vec<Block>> {
        let format = &Format::default();
        let style = &mut self.style(format, self.limits.end());
        match self.several() {
            Some(several) => tuples::text::blocks(self, several, &mut style.shorthand),
            None => Ok(vec![text::formula(self, style)?.into()]),
        }
    }

    #[inline]
    fn style<'a>(&self, format: &'a Format, deadline: Deadline) -> Style<'a> {
        // Parameters are capitals, so with several variables, capitals that are letters get quotes.
        Style::new(if self.several().is_some() { 'X' } else { self.variable }, format, deadline)
    }

    /// The line for people, with its words as `shorthand` writes them.
    #[doc(hidden)]
    pub fn sentence(&self, shorthand: &mut Shorthand) -> Result<String> {
        text::sentence(self, shorthand)
    }

    /// What solving took, in one line for people.
    pub fn stats_line(&self) -> impl Display {
        fmt::from_fn(|out| match self.source {
            Source::Several { states, .. } => write!(out, "stats: path=nielsen states={states}"),
            _ => text::stats(&self.stats).fmt(out),
        })
    }
}

impl Verdict<'_> {
    /// Writes the lines that the command prints. Of the `format`, only `json` counts.
    pub fn write(&self, out: &mut impl Write, format: &Format) -> Result<()> {
        if format.json {
            json::verdict(out, self)
        } else {
            text::verdict(out, self, self.limits.end())
        }
    }

    /// The command's JSON, without a line end.
    pub fn to_json(&self) -> String {
        line(&Format::json(), |out| json::verdict(out, self))
    }
}

impl Error {
    /// Writes the one line that stands in place of an answer. It says `unknown` if it [is that](Self::is_unknown).
    pub fn write(&self, out: &mut impl Write, format: &Format) -> io::Result<()> {
        match (format.json, format.latex) {
            (true, _) => json::error(out, self),
            (false, true) => latex::error(out, self),
            (false, false) => text::error(out, self),
        }
    }
}

impl Display for Answer {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.several().is_some() {
            return out.pad(&line(&Format::default(), |out| {
                self.write(out, &Format::default()).map(drop)
            }));
        }
        let sentence = self.sentence(&mut Shorthand::new(self.variable));
        out.pad(&sentence.unwrap_or_else(|error| format!("error: {error}")))
    }
}

impl Display for Verdict<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.pad(&line(&Format::default(), |out| text::verdict(out, self, Deadline(None))))
    }
}

/// What `write` writes, or else its error, without the last line end.
fn line(format: &Format, write: impl FnOnce(&mut Sink) -> Result<()>) -> String {
    let mut sink = Sink::default();
    if let Err(error) = write(&mut sink) {
        sink.0 = Vec::new();
        error.write(&mut sink.0, format).expect("a vector takes any bytes");
    }
    sink.0.pop();
    String::from_utf8(sink.0).expect("only text is written")
}
