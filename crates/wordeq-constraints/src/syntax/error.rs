//! What is wrong with a text, where, and how to mend it.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use wordeq_solve::{ParseError, ParseErrorKind};

/// Why a text is not a [`Problem`](crate::Problem), and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in code points.
    pub column: usize,
    /// The bytes of the text that are at fault. They lie within one line.
    pub span: Range<usize>,
    /// The cause.
    pub message: String,
    /// How to mend the text.
    pub hint: String,
    /// Whether the text may be right, and only memory ran short.
    pub is_lack_of_memory: bool,
}

impl SyntaxError {
    pub(crate) fn new(
        text: &str,
        span: Range<usize>,
        message: impl Display,
        hint: impl Display,
    ) -> Self {
        let before = &text[..span.start];
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column =
            1 + before.chars().rev().take_while(|next| !matches!(next, '\n' | '\r')).count();
        let (message, hint) = (message.to_string(), hint.to_string());
        SyntaxError { line, column, span, message, hint, is_lack_of_memory: false }
    }

    pub(crate) fn no_memory(text: &str, span: Range<usize>) -> Self {
        let (message, hint) =
            ("there is not enough memory for the text", "write long words with powers");
        SyntaxError { is_lack_of_memory: true, ..SyntaxError::new(text, span, message, hint) }
    }

    /// The error of a text that has the bytes of `text` in the same places.
    pub(crate) fn of_equations(text: &str, error: &ParseError) -> Self {
        let Range { start, end } = error.span();
        let span = text.floor_char_boundary(start)..text.ceil_char_boundary(end);
        let is_lack_of_memory = matches!(error.kind(), ParseErrorKind::OutOfMemory(_));
        SyntaxError {
            is_lack_of_memory,
            ..SyntaxError::new(text, span, error.kind(), error.hint())
        }
    }
}

impl Display for SyntaxError {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for SyntaxError {}
