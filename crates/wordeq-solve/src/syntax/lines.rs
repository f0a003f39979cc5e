//! The general reader: one pass over the lines of a text.
//!
//! It leaves each line that has one of its caller's signs in place of `=` to that caller, and lends
//! it the reading of sides. So the crate `wordeq` adds constraints to the same grammar.

use std::ops::Range;
use std::sync::Arc;

use wordeq_budget::{SolveError, TryGrow};
use wordeq_grammar::CompressedWord;

use super::blame::{blame_title, no_variable};
use super::buffer::{Mark, SHORT};
use super::chars::{DEFAULT_VARIABLE, normalized};
use super::error::ParseErrorKind::{self, *};
use super::error::{ParseError, Result, line_and_column, shortened};
use super::lexer::{Lexer, Token};
use super::names::{Argument, Definition, Meaning, Morphism};
use super::parsed::Parsed;
use super::several::FIRST_VARIABLE;
use super::side::SideReader;
use crate::compressed::code::{Code, Coded};
use crate::compressed::system::CompressedSystem;
use crate::equation::Symbol;
use crate::equation::letter::Letter;
use crate::equation::system::{Ends, System};

/// The equations, the caller's lines, and by their numbers the sides of those.
pub type Lines<L, T> = (Parsed<CompressedSystem<L>>, Vec<T>, Vec<CompressedWord<Symbol<L>>>);

/// Reads the rest of a line from its sign on, given the number of the side before that.
pub type OtherLine<'f, T> = &'f mut dyn FnMut(&mut LineReader, usize) -> Result<T>;

/// A text that is being read. It is shared with the crate `wordeq`, and is no stable interface.
#[doc(hidden)]
pub struct LineReader<'a> {
    pub(super) sides: SideReader<'a>,
    /// Where the equations end in the buffer, or else their grammars.
    ends: Vec<Ends>,
    rules: Vec<[Coded; 2]>,
    /// The sides of the caller's lines.
    others: Vec<Coded>,
    /// The symbols that the limit still allows.
    room: u64,
    line_start: usize,
}

impl<'a> LineReader<'a> {
    pub(super) fn new(sides: SideReader<'a>) -> Self {
        let (ends, rules, others) = Default::default();
        LineReader { room: sides.limit, sides, ends, rules, others, line_start: 0 }
    }

    /// Reads all lines. If the text `is_single`, a second equation is an error.
    pub(super) fn read<L: Letter, T>(
        &mut self,
        is_single: bool,
        other: OtherLine<T>,
    ) -> Result<Lines<L, T>> {
        let (mut others, mut has_variable, mut first, mut without_variable) =
            (Vec::new(), false, None, None);
        loop {
            (self.sides.defining, self.sides.variable_at) = (None, None);
            self.line_start = self.sides.lexer.span.end;
            let line = self.line(is_single);
            match line.map_err(|error| blame_title(&self.sides.lexer, self.line_start, error))? {
                Line::End => break,
                Line::Blank => continue,
                Line::Equation if self.sides.variable_at.is_none() => {
                    without_variable.get_or_insert(self.line_start);
                }
                Line::Equation => {}
                Line::Other(side) => {
                    let read = other(self, side)?;
                    self.or_error(others.try_push(read))?;
                    self.end_equation(None)?;
                    self.sides.lexer.previous_end = self.sides.lexer.span.end;
                }
            }
            has_variable |= self.sides.variable_at.is_some();
            first = first.or_else(|| (!has_variable).then(|| self.sides.content(self.line_start)));
        }
        let Lexer { text, variable, .. } = self.sides.lexer;
        if let Some(span) = first.filter(|_| !has_variable) {
            return Err(no_variable(text, variable, span));
        }
        let sides = (!self.others.is_empty()).then(|| Coded::map(&self.others, Code::symbol));
        let sides = self.or_error(sides.unwrap_or(Ok(Vec::new())).map_err(SolveError::from))?;
        let system = if self.sides.allowance.is_some() {
            self.ends.shrink_to(SHORT);
            let joined = std::mem::take(&mut self.sides.buffer).finish().retyped();
            System::of_parts(joined, std::mem::take(&mut self.ends)).into()
        } else {
            CompressedSystem::of_rules(std::mem::take(&mut self.rules))
        };
        let line_without_variable = without_variable.map(|at| line_and_column(text, at).0);
        let variable = variable.unwrap_or(DEFAULT_VARIABLE);
        Ok((Parsed { system, variable, line_without_variable }, others, sides))
    }

    fn line(&mut self, is_single: bool) -> Result<Line> {
        let token = self.sides.lexer.next_token()?;
        let (first, is_second) = (self.sides.lexer.span.clone(), is_single && self.count() > 0);
        match token {
            Token::TextEnd => return Ok(Line::End),
            Token::LineEnd => return Ok(Line::Blank),
            _ if is_second => return Err(self.sides.error(first, SecondLine)),
            Token::Name(name) if self.sides.lexer.take_defines() => {
                return self.sides.define(normalized(name).into(), first).map(|()| Line::Blank);
            }
            _ => {}
        }
        let (left, end) = self.read_side(0, token)?;
        if end == Token::Sign {
            return self.keep(left).map(Line::Other);
        } else if end != Token::Equals {
            self.sides.end_line(end)?;
            return Err(self.sides.error(self.sides.content(first.start), MissingEquals));
        }
        let left = self.unless_flat(left)?;
        let token = self.sides.lexer.next_token()?;
        let (right, end) = self.read_side(1, token)?;
        self.sides.end_right_side(end)?;
        let right = self.unless_flat(right)?;
        self.end_equation(left.zip(right).map(Into::into)).map(|()| Line::Equation)
    }

    /// Gives where the side starts in the buffer, and the token that ends it.
    fn read_side(&mut self, hand: usize, token: Token<'a>) -> Result<(Mark, Token<'a>)> {
        self.sides.buffer.hand = hand;
        let start = self.sides.buffer.mark(0);
        let end = self.sides.side(token, self.room)?;
        self.room -= self.sides.buffer.size_since(start) as u64;
        Ok((start, end))
    }

    fn unless_flat(&mut self, side: Mark) -> Result<Option<Coded>> {
        self.sides.allowance.is_none().then(|| self.sides.take_side(side)).transpose()
    }

    fn end_equation(&mut self, rules: Option<[Coded; 2]>) -> Result<()> {
        let pushed = match self.sides.allowance {
            Some(_) => self.ends.try_push(self.sides.buffer.joined.ends()),
            None => self.rules.try_push(rules.unwrap_or_default()),
        };
        self.or_error(pushed)
    }

    /// Keeps a side for the caller, who reads on from the token that ended it.
    fn keep(&mut self, side: Mark) -> Result<usize> {
        let side = self.sides.take_side(side)?;
        *self.position() = self.sides.lexer.span.start;
        let pushed = self.others.try_push(side);
        self.or_error(pushed.map(|()| self.others.len() - 1))
    }

    /// Reads one more side of the caller's line, which has to end with it if it `is_last`.
    pub fn side(&mut self, is_last: bool) -> Result<usize> {
        let token = self.sides.lexer.next_token()?;
        let (side, end) = self.read_side(0, token)?;
        if is_last {
            self.sides.end_right_side(end)?;
        }
        self.keep(side)
    }

    /// The bytes of this line, and the number of equations and caller's lines before it.
    pub fn place(&self) -> (Range<usize>, usize) {
        (self.sides.lexer.line_from(self.line_start), self.count())
    }

    fn count(&self) -> usize {
        self.ends.len() + self.rules.len()
    }

    /// The byte at which reading goes on. The caller moves it past what it reads itself.
    pub fn position(&mut self) -> &mut usize {
        &mut self.sides.lexer.span.end
    }

    /// An error at these bytes.
    pub fn error(&self, span: Range<usize>, kind: ParseErrorKind) -> ParseError {
        self.sides.error(span, kind)
    }

    /// `result`, with this line as the place of its error.
    pub fn or_error<T>(&self, result: Result<T, SolveError>) -> Result<T> {
        result.map_err(|error| self.sides.failed(error, self.place().0))
    }
}

enum Line {
    Equation,
    /// One for the caller, with the number of its first side. It keeps its place as `ε = ε`.
    Other(usize),
    /// A definition, or nothing.
    Blank,
    End,
}

impl SideReader<'_> {
    /// Reads a text that is one side, in which the variable must not occur.
    pub fn word(&mut self) -> Result<Coded> {
        let (start, mut is_read) = (self.buffer.mark(0), false);
        loop {
            let end = match self.lexer.next_token()? {
                Token::LineEnd => continue,
                Token::TextEnd => return self.take_side(start),
                _ if std::mem::replace(&mut is_read, true) => {
                    return Err(self.lexer.error(SecondLine));
                }
                token => self.side(token, self.limit)?,
            };
            if let (Some(span), Some(name)) = (self.variable_at.clone(), self.lexer.variable) {
                return Err(self.error(span, VariableInWord(name)));
            }
            self.end_line(end)?;
        }
    }

    fn end_right_side(&self, end: Token) -> Result<()> {
        if end == Token::Equals { Err(self.lexer.error(SecondEquals)) } else { self.end_line(end) }
    }

    fn define(&mut self, name: String, span: Range<usize>) -> Result<()> {
        if self.names.definitions.contains_key(&name) {
            return Err(self.error(span, RepeatedName(shortened(&name))));
        }
        self.defining = Some(name.clone());
        let start = self.lexer.span.end;
        let meaning = match self.next_word(self.limit)? {
            (letter, Token::Arrow) => Meaning::Morphism(Arc::new(self.morphism(letter, start)?)),
            (word, end) => self.end_right_side(end).map(|()| Meaning::Word(word))?,
        };
        self.spend(1).map_err(|error| self.failed(error, span))?;
        let variable = self.variable_at.as_ref().and(self.lexer.variable);
        let has_several = self.variable_at.is_some() && self.lexer.several.is_some();
        self.names.definitions.insert_mut(name, Definition { meaning, variable, has_several });
        self.names.rules = self.rules;
        Ok(())
    }

    /// Reads on from the first arrow. Before that stands `letter`, from the byte `start` on.
    fn morphism(&mut self, mut letter: Coded, mut start: usize) -> Result<Morphism> {
        let mut morphism = Morphism::default();
        loop {
            let span = self.content(start);
            let (1, Some(Code::Letter(code @ ..FIRST_VARIABLE))) = (letter.len(), letter.get(0))
            else {
                return Err(self.error(span.start..self.lexer.span.end, BadImage));
            };
            let (image, end) = self.next_word(self.limit)?;
            let image = Argument::new(image).map_err(|error| self.failed(error, span.clone()))?;
            if morphism.insert(code, image).is_some() {
                return Err(self.error(span, SecondImage));
            }
            if end != Token::Comma {
                return self.end_right_side(end).map(|()| morphism);
            }
            start = self.lexer.span.end;
            letter = match self.next_word(self.limit)? {
                (letter, Token::Arrow) => letter,
                _ => return Err(self.error(start - 1..self.content(start - 1).end, BadImage)),
            };
        }
    }

    /// Refuses a sign where the line has to end.
    fn end_line(&self, token: Token) -> Result<()> {
        match (token, self.lexer.text[self.lexer.span.clone()].chars().next()) {
            (Token::Equals | Token::Arrow | Token::Comma | Token::Sign, Some(sign)) => {
                Err(self.lexer.error(Unexpected(sign)))
            }
            _ => Ok(()),
        }
    }

    /// The bytes from `start` up to the latest token, without the spaces around them.
    fn content(&self, start: usize) -> Range<usize> {
        let text = &self.lexer.text[start..self.lexer.previous_end];
        let start = start + text.len() - text.trim_start().len();
        start..start + text.trim().len()
    }
}
