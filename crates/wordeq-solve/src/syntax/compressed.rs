//! The parser's methods for text that may stand for far more than fits in memory.

use std::io::BufRead;
use std::str::FromStr;

use super::chars;
use super::compose::{compose, compose_word};
use super::error::{ParseError, ParseErrorKind};
use super::lexer::{Lexer, may_have_names};
use super::names::Names;
use super::parser::{Parsed, Parser};
use super::stream::ReadError;
use crate::compressed::code::decode;
use crate::compressed::system::CompressedSystem;
use crate::word::Word;

impl Parser {
    /// Like [`parse_system`](Self::parse_system), but what would be far longer than its text is not
    /// expanded. The text may use `names`, and adds its own to them.
    ///
    /// ```
    /// use wordeq_solve::{Names, Parser};
    ///
    /// let (parser, mut names) = (Parser::new(), Names::default());
    /// parser.parse_compressed("<fib> := a -> ab, b -> a", &mut names)?;
    /// let system = parser.parse_compressed("X X = <fib>^80(aa)", &mut names)?.system;
    /// let word = parser.parse_compressed_word("<fib>^79(ab)", 'X', &names)?;
    /// assert_eq!(system.solve().iter().collect::<Vec<_>>(), [word]);
    /// # Ok::<(), wordeq_solve::ParseError>(())
    /// ```
    pub fn parse_compressed(
        &self,
        text: &str,
        names: &mut Names,
    ) -> Result<Parsed<CompressedSystem>, ParseError> {
        let error = match self.for_flat(text).parse_flat(text) {
            Ok(parsed) => return Ok(parsed.into()),
            Err(error) => error,
        };
        if !self.may_compress(text, &error) {
            return Err(error);
        }
        let composed =
            compose(Lexer::new::<char>(text, self.variable), names, self.max_compressed)?;
        Ok(Parsed {
            system: CompressedSystem::of_rules(composed.equations),
            variable: composed.variable.unwrap_or(chars::DEFAULT_VARIABLE),
            line_without_variable: composed.line_without_variable,
        })
    }

    /// The same for UTF-8 from a stream, as [`read_system`](Self::read_system) reads it.
    pub fn read_compressed(
        &self,
        reader: impl BufRead,
        names: &mut Names,
    ) -> Result<Parsed<CompressedSystem>, ReadError> {
        self.read(reader, |text| self.parse_compressed(text, names))
    }

    /// Like [`parse_word`](Self::parse_word), with `names`, and not expanded if it is long.
    pub fn parse_compressed_word(
        &self,
        text: &str,
        variable: char,
        names: &Names,
    ) -> Result<Word, ParseError> {
        let error = match self.for_flat(text).parse_word(text, variable) {
            Ok(letters) => return Ok(String::from_iter(letters).as_str().into()),
            Err(error) => error,
        };
        if !self.may_compress(text, &error) {
            return Err(error);
        }
        let word =
            compose_word(Lexer::new::<char>(text, Some(variable)), names, self.max_compressed)?;
        let len = word.len() as u64;
        let no_memory = |_| ParseError::new(text, 0..0, ParseErrorKind::OutOfMemory(text.len()));
        Ok(Word::of_rules(decode(word).map_err(no_memory)?, len))
    }

    /// A parser that expands no more than a grammar of the text would take.
    fn for_flat(&self, text: &str) -> Parser {
        self.max_symbols(
            self.max_symbols.min((1_usize << 10).saturating_add(text.len().saturating_mul(16))),
        )
    }

    /// Whether `text`, which has this `error` when expanded, may be right as a grammar.
    fn may_compress(&self, text: &str, error: &ParseError) -> bool {
        let is_long = matches!(error.kind(), ParseErrorKind::TooManySymbols(_));
        is_long && text.len() <= self.max_symbols || may_have_names(text)
    }
}

/// A system that was built in code, with `X` for its variable.
impl From<CompressedSystem> for Parsed<CompressedSystem> {
    fn from(system: CompressedSystem) -> Self {
        Parsed { system, variable: chars::DEFAULT_VARIABLE, line_without_variable: None }
    }
}

impl From<Parsed> for Parsed<CompressedSystem> {
    fn from(Parsed { system, variable, line_without_variable }: Parsed) -> Self {
        Parsed { system: system.into(), variable, line_without_variable }
    }
}

/// Reads the syntax of [`Parser`].
impl FromStr for CompressedSystem {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(Parser::new().parse_compressed(text, &mut Names::default())?.system)
    }
}
