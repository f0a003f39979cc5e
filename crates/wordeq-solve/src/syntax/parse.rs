//! The parser's methods: a fast path if one applies, or else the general reader.

use std::mem;
use std::str::FromStr;

use wordeq_budget::{Deadline, TryGrow};

use super::buffer::SHORT;
use super::bulk::{Bulk, Outline};
use super::error::{ParseError, ParseErrorKind, Result};
use super::lexer::{Lexer, Token, may_have_names};
use super::lines::{LineReader, Lines, OtherLine};
use super::names::Names;
use super::parsed::Parsed;
use super::parser::Parser;
use super::plain;
use super::side::SideReader;
use super::slips::has_only_indices;
use crate::compressed::code::{Code, decode};
use crate::compressed::system::CompressedSystem;
use crate::equation::Equation;
use crate::equation::letter::Letter;
use crate::equation::system::System;
use crate::word::Word;

impl Parser {
    /// Reads one equation a line. Lines end in LF, CRLF or CR.
    pub fn parse_system(&self, text: &str) -> Result<Parsed> {
        self.expand(text, false)
    }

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
    ) -> Result<Parsed<CompressedSystem>> {
        self.equations(text, names, false)
    }

    /// Reads one equation into the buffers of `equation`, and returns the variable's name, or
    /// `None` if `line` is blank or a comment. Unless it returns a name, `equation` is `ε = ε`.
    pub fn parse_line(&self, line: &str, equation: &mut Equation) -> Result<Option<char>> {
        self.fill(line, equation)
    }

    /// Reads a word, written like one side of an equation, in which `variable` must not occur.
    pub fn parse_word(&self, text: &str, variable: char) -> Result<Vec<char>> {
        let parser = self.max_symbols(self.max_symbols);
        let word = parser.parse_compressed_word(text, variable, &Names::default())?;
        let mut letters = Vec::new();
        letters.make_exact_room(word.len() as usize).map_err(|_| no_memory(text, word.len()))?;
        letters.extend(word.letters());
        Ok(letters)
    }

    /// Like [`parse_word`](Self::parse_word), with `names`, and not expanded.
    pub fn parse_compressed_word(&self, text: &str, variable: char, names: &Names) -> Result<Word> {
        let (mut lexer, names) = (Lexer::new::<char>(text, Some(variable)), &mut names.clone());
        lexer.reads_names = may_have_names(text);
        let word = SideReader::new(lexer, names, self.max_compressed, self.deadline).word()?;
        let len = word.len() as u64;
        Ok(Word::of_rules(decode(word).map_err(|_| no_memory(text, len))?, len))
    }

    /// The word at the start of `list`, up to a `,` or a `}`, and its bytes. Capitals are letters.
    #[doc(hidden)]
    pub fn listed_word(list: &str) -> Result<(String, usize)> {
        let (mut lexer, names) = (Lexer::new::<char>(list, Some(char::MAX)), &mut Names::default());
        lexer.signs = &[",", "}"];
        let mut sides = SideReader::new(lexer, names, 1 << 16, Deadline(None));
        let (word, _) = sides.next_word(sides.limit)?;
        Ok((word.letters().filter_map(Code::letter::<char>).collect(), sides.lexer.span.start))
    }

    /// Reads any text. A line with one of `signs` in place of `=` is left to `other`.
    #[doc(hidden)]
    pub fn parse_lines<L: Letter, T>(
        &self,
        text: &str,
        names: &mut Names,
        (signs, is_single): (&'static [&'static str], bool),
        other: OtherLine<T>,
    ) -> Result<Lines<L, T>> {
        let mut joined = Equation::default();
        if let Some(outline) = self.try_bulk(text, &mut joined)
            && (!is_single || outline.system.len() == 1)
        {
            return Ok((outline.with_sides(joined), Vec::new(), Vec::new()));
        }
        drop(joined);
        self.read_lines(Lexer::new::<L>(text, self.variable), names, (signs, is_single), other)
    }

    /// The same with these `variables`, or else with each capital as one. All may have an index and
    /// primes, and [`Names::variable`] tells them from the letters.
    #[doc(hidden)]
    pub fn parse_several<T>(
        &self,
        text: &str,
        names: &mut Names,
        variables: &[char],
        signs: &'static [&'static str],
        other: OtherLine<T>,
    ) -> Result<Lines<u32, T>> {
        let mut lexer = Lexer::new::<char>(text, None);
        lexer.several = Some(variables);
        names.written.clear();
        self.read_lines(lexer, names, (signs, false), other)
    }

    /// Text without names is expanded as it is read, unless that takes more than a grammar would.
    pub(super) fn read_lines<L: Letter, T>(
        &self,
        mut lexer: Lexer,
        names: &mut Names,
        (signs, is_single): (&'static [&'static str], bool),
        other: OtherLine<T>,
    ) -> Result<Lines<L, T>> {
        let text = lexer.text;
        (lexer.signs, lexer.reads_names) = (signs, may_have_names(text));
        if !lexer.reads_names {
            let mut flat = LineReader::new(self.expanding(lexer.clone(), names));
            let lines = flat.read(is_single, other);
            // A grammar cannot help a text that is too long even without its powers.
            let kind = lines.as_ref().err().map(ParseError::kind);
            let is_long = matches!(kind, Some(ParseErrorKind::TooManySymbols(_)));
            let needs_rules = flat.sides.has_given_up || is_long && text.len() <= self.max_symbols;
            if !needs_rules {
                return lines;
            }
        }
        LineReader::new(SideReader::new(lexer, names, self.max_compressed, self.deadline))
            .read(is_single, other)
    }

    #[inline]
    fn expanding<'a>(&self, lexer: Lexer<'a>, names: &'a mut Names) -> SideReader<'a> {
        let allowance = lexer.text.len().saturating_mul(16).saturating_add(1 << 10);
        let mut sides = SideReader::new(lexer, names, self.max_symbols as u64, self.deadline);
        sides.allowance = Some(allowance.min(self.max_symbols));
        sides
    }

    /// Reads `line` into the buffers of `system` if it is one equation with the variable, and has no
    /// name, no large power and no slip. It gives the variable.
    #[doc(hidden)]
    pub fn parse_plain_line(
        &self,
        line: &str,
        names: &mut Names,
        system: &mut CompressedSystem,
    ) -> Option<char> {
        let (variable, may_slip) = system.refill(|equation| {
            self.fill_fast(line, equation).or_else(|| {
                let line = is_short_with_power(line).then_some(line)?;
                Some((self.fill_powers(line, names, equation)?, true))
            })
        })?;
        (!may_slip || self.slips(line, variable, None, &[]).is_empty()).then_some(variable)
    }

    /// The general reader, without all that it sets up for further lines.
    fn fill_powers(&self, line: &str, names: &mut Names, equation: &mut Equation) -> Option<char> {
        let mut sides = self.expanding(Lexer::new::<char>(line, self.variable), names);
        equation.clear();
        mem::swap(equation, &mut sides.buffer.joined);
        let is_read = [Token::Equals, Token::TextEnd].into_iter().enumerate().all(|(hand, end)| {
            let room = sides.limit - sides.buffer.joined.size() as u64;
            sides.buffer.hand = hand;
            sides.lexer.next_token().and_then(|token| sides.side(token, room)) == Ok(end)
        });
        *equation = sides.buffer.finish();
        sides.lexer.variable.filter(|_| is_read && sides.variable_at.is_some())
    }

    fn equations<L: Letter>(
        &self,
        text: &str,
        names: &mut Names,
        is_single: bool,
    ) -> Result<Parsed<CompressedSystem<L>>> {
        Ok(self.parse_lines(text, names, (&[], is_single), &mut |_, _| Ok(()))?.0)
    }

    fn expand<L: Letter>(&self, text: &str, is_single: bool) -> Result<Parsed<System<L>>> {
        let parsed =
            self.max_symbols(self.max_symbols).equations(text, &mut Names::default(), is_single)?;
        let (rest, size) = (parsed.with(()), parsed.system.size());
        Ok(rest.with(parsed.system.into_expanded().map_err(|_| no_memory(text, size))?))
    }

    fn fill<L: Letter>(&self, text: &str, equation: &mut Equation<L>) -> Result<Option<char>> {
        if let Some((variable, _)) = self.fill_fast(text, equation) {
            return Ok(Some(variable));
        }
        equation.clear();
        let Parsed { system, variable, .. } = self.expand(text, true)?;
        let variable = (!system.is_empty()).then_some(variable);
        *equation = system.joined;
        Ok(variable)
    }

    /// The variable, and whether the text may have a slip.
    #[inline]
    fn fill_fast<L: Letter>(&self, text: &str, equation: &mut Equation<L>) -> Option<(char, bool)> {
        if text.len() <= self.max_symbols
            && let Some((variable, has_digit)) = plain::read_equation(text, self.variable, equation)
        {
            return Some((variable, has_digit && has_only_indices(text, variable)));
        }
        let outline = self.try_bulk(text, equation)?;
        (outline.system.len() == 1).then_some((outline.variable, true))
    }

    fn try_bulk<L: Letter>(&self, text: &str, joined: &mut Equation<L>) -> Option<Outline> {
        (!is_short_with_power(text))
            .then(|| Bulk::new(joined, self.variable, self.max_symbols).read(text).ok())?
    }
}

/// On such a text the fast paths would nearly always fail.
#[inline]
fn is_short_with_power(text: &str) -> bool {
    text.len() <= SHORT && memchr::memchr(b'^', text.as_bytes()).is_some()
}

fn no_memory(text: &str, symbols: u64) -> ParseError {
    ParseError::new(text, 0..0, ParseErrorKind::OutOfMemory(symbols as usize))
}

/// Reads the syntax of [`Parser`]. Letters that are integers are read from their code points.
impl<L: Letter + TryFrom<u32>> FromStr for Equation<L> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        let mut equation = Equation::default();
        let found = Parser::new().fill(text, &mut equation)?.map(|_| equation);
        found.ok_or_else(|| ParseError::new(text, 0..0, ParseErrorKind::NoEquation))
    }
}

/// Reads one equation a line, in the syntax of [`Parser`].
impl<L: Letter + TryFrom<u32>> FromStr for System<L> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Parser::new().expand(text, false)?.system)
    }
}

/// Reads the syntax of [`Parser`].
impl FromStr for CompressedSystem {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Parser::new().parse_compressed(text, &mut Names::default())?.system)
    }
}
