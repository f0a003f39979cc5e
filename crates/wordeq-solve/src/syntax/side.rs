//! Reads one side, with its brackets, powers, names and morphisms.

use std::ops::Range;
use std::sync::Arc;
use std::{mem, slice};

use wordeq_budget::{Deadline, Result, SolveError, check_room};

use super::buffer::{Buffer, Mark};
use super::chars::{MAX_DEPTH, normalized};
use super::error::ParseErrorKind::{self, *};
use super::error::{ParseError, shortened};
use super::lexer::{Lexer, Token};
use super::names::{Argument, Definition, Images, MAX_RULES, Meaning, Morphism, Names};
use super::plain::Plain;
use super::several::{MOST_VARIABLES, VariableName};
use crate::compressed::code::{Code, Coded};

/// Rules are allocated in a way that cannot fail gracefully, so room is asked for in advance: for as
/// many as there are, but at least and at most so many.
const RULES_AT_A_TIME: [usize; 2] = [1 << 6, 1 << 13];
const RULE_BYTES: usize = 1 << 10;

pub(super) struct SideReader<'a> {
    pub lexer: Lexer<'a>,
    pub names: &'a mut Names,
    pub buffer: Buffer,
    /// The name that the line defines.
    pub defining: Option<String>,
    /// Where the variable is first written or used in the line.
    pub variable_at: Option<Range<usize>>,
    /// On the symbols of a definition, and of all equations together.
    pub limit: u64,
    /// Powers are expanded while the buffer stays within so many symbols. Without it, they are rules.
    pub allowance: Option<usize>,
    /// Whether a power was beyond that.
    pub has_given_up: bool,
    /// The rules of all names, and of the morphisms that were applied.
    pub rules: usize,
    deadline: Deadline,
    images: Images,
    /// A bound on the rules of this text, and how many there is room for.
    made: usize,
    room: usize,
}

/// The latest item, which a power may yet repeat.
struct Item {
    span: Range<usize>,
    mark: Mark,
    has_power: bool,
}

/// An open bracket or quote: its first byte, its place in the buffer, and the morphism that is applied
/// to it so many times.
type Group = (usize, Mark, Option<(Arc<Morphism>, u64)>);

impl<'a> SideReader<'a> {
    pub fn new(lexer: Lexer<'a>, names: &'a mut Names, limit: u64, deadline: Deadline) -> Self {
        let (buffer, defining, variable_at, allowance, images) = Default::default();
        let (rules, has_given_up, made, room) = (names.rules, false, 0, RULES_AT_A_TIME[0]);
        SideReader {
            lexer,
            names,
            buffer,
            defining,
            variable_at,
            limit,
            allowance,
            has_given_up,
            rules,
            deadline,
            images,
            made,
            room,
        }
    }

    /// Reads the next side as a grammar, and gives the token that ends it too.
    pub fn next_word(&mut self, room: u64) -> Result<(Coded, Token<'a>), ParseError> {
        let (start, token) = (self.buffer.mark(0), self.lexer.next_token()?);
        let end = self.side(token, room)?;
        Ok((self.take_side(start)?, end))
    }

    /// Takes the side that starts at `mark` out of the buffer.
    pub fn take_side(&mut self, mark: Mark) -> Result<Coded, ParseError> {
        let side = self.take(mark).map_err(|error| self.failed(error, self.lexer.span.clone()))?;
        Ok(side.expect("it is within the limit"))
    }

    /// Reads the side that starts with `token`, and may have `room` symbols, into the buffer. It
    /// gives the token that ends it.
    pub fn side(&mut self, mut token: Token<'a>, room: u64) -> Result<Token<'a>, ParseError> {
        let (start, mut groups) = (self.buffer.mark(0), Vec::<Group>::new());
        // It is changed in place, as copying it for each token would take a tenth of the time.
        let (mut item, mut has_item) = (Item { span: 0..0, mark: start, has_power: false }, false);
        loop {
            // What is in brackets, or is the last item, may yet be raised to the power 0.
            let left = match u128::from(room).checked_sub(self.buffer.size_since(start)) {
                _ if !groups.is_empty() || matches!(token, Token::Power(_)) => u128::MAX,
                None if has_item => return Err(self.too_many(item.span)),
                left => left.unwrap_or(0),
            };
            let (depth, had_power) = (groups.len(), mem::take(&mut item.has_power));
            if !matches!(token, Token::Power(_)) {
                (item.span.start, item.mark) = (self.lexer.span.start, self.buffer.mark(0));
            }
            item.span.end = self.lexer.span.end;
            let pushed = match token {
                Token::Run(_) | Token::Text(_) | Token::Quoted(_) => {
                    (item.span.start, item.mark) = (self.run(token, left)?, self.buffer.mark(1));
                    Ok(())
                }
                Token::Letter(code) => self.buffer.push(Some(code)),
                Token::Variable => {
                    self.variable_at.get_or_insert(item.span.clone());
                    self.buffer.push(None)
                }
                Token::OneOfSeveral(letter, suffix) => {
                    let code = self.code_of(letter, suffix)?;
                    self.buffer.push(Some(code))
                }
                Token::EmptyWord => Ok(()),
                Token::Power(_) if !has_item => return Err(self.lexer.error(MissingBase)),
                Token::Power(_) if had_power => return Err(self.lexer.error(DoublePower)),
                Token::Power(times) => {
                    item.has_power = true;
                    self.raise(item.mark, times)
                }
                Token::Name(name) => match self.meaning(name)? {
                    Meaning::Word(word) => self.buffer.push_word(Some(word)),
                    Meaning::Morphism(morphism) => {
                        let applied = (morphism, self.times_applied(name)?);
                        groups.push((item.span.start, item.mark, Some(applied)));
                        Ok(())
                    }
                },
                Token::OpenBracket | Token::OpenQuote => {
                    groups.push((item.span.start, item.mark, None));
                    Ok(())
                }
                Token::Close => {
                    let applied;
                    (item.span.start, item.mark, applied) =
                        groups.pop().ok_or_else(|| self.lexer.error(UnopenedBracket))?;
                    applied
                        .map_or(Ok(()), |(morphism, times)| self.apply(item.mark, &morphism, times))
                }
                _ => break,
            };
            pushed.map_err(|error| self.failed(error, item.span.clone()))?;
            if groups.len() > depth.max(MAX_DEPTH) && token != Token::OpenQuote {
                return Err(self.lexer.error(TooDeep));
            }
            has_item = groups.len() <= depth;
            token = self.lexer.next_token_inline()?;
        }
        let Some((open, ..)) = groups.pop() else { return Ok(token) };
        let bracket = open + self.lexer.text[open..].find('(').unwrap_or(0);
        Err(self.error(bracket..bracket + 1, UnclosedBracket))
    }

    /// Appends a run of symbols, of which all but the last have to be among the `left` that the limit
    /// allows. It gives the first byte of the last.
    fn run(&mut self, token: Token, left: u128) -> Result<usize, ParseError> {
        let span = self.lexer.span.clone();
        let text = &self.lexer.text[span.clone()];
        let place = |(at, c): (usize, char)| span.start + at..span.start + at + c.len_utf8();
        let mut symbols = text.char_indices();
        let last = place(symbols.next_back().expect("a run is not empty"));
        if let Some(beyond) =
            (left < text.len() as u128).then(|| symbols.nth(left as usize)).flatten()
        {
            return Err(self.too_many(place(beyond)));
        }
        let variable = self.lexer.variable.filter(|_| !matches!(token, Token::Quoted(_)));
        if let Some(name) = variable.filter(|_| self.variable_at.is_none()) {
            self.variable_at = text.find(name).map(|at| place((at, name)));
        }
        let pushed = match token {
            Token::Text(_) => text
                .chars()
                .try_for_each(|c| self.buffer.push((Some(c) != variable).then_some(c.into()))),
            _ => self.buffer.push_ascii(text.as_bytes(), Plain::new(variable, false)),
        };
        pushed.map_err(|error| self.failed(error, span))?;
        Ok(last.start)
    }

    fn raise(&mut self, mark: Mark, times: u64) -> Result<()> {
        let Some(allowance) = self.allowance else {
            let power = self.take(mark)?.and_then(|base| base.pow(times.into()).ok());
            return if times == 0 { Ok(()) } else { self.buffer.push_word(power) };
        };
        let more = self.buffer.size_since(mark) * u128::from(times.saturating_sub(1));
        self.has_given_up = more > allowance.saturating_sub(self.buffer.joined.size()) as u128;
        if self.has_given_up { Err(SolveError::TooLong) } else { self.buffer.repeat(mark, times) }
    }

    fn apply(&mut self, mark: Mark, morphism: &Arc<Morphism>, times: u64) -> Result<()> {
        let mut images = mem::take(&mut self.images);
        let argument = self.take(mark)?.ok_or(SolveError::TooLong).and_then(Argument::new);
        let image =
            argument.and_then(|it| images.apply(morphism, times, &it, |rules| self.spend(rules)));
        self.images = images;
        match image {
            Err(SolveError::TooLong) => self.buffer.push_word(None),
            image => self.buffer.push_word(Some(image?)),
        }
    }

    fn take(&mut self, mark: Mark) -> Result<Option<Coded>> {
        self.ask_for_room(self.buffer.rules_since(mark))?;
        self.buffer.take(mark)
    }

    /// Looks `name` up. Its variable counts as written here.
    fn meaning(&mut self, name: &str) -> Result<Meaning, ParseError> {
        let name = normalized(name);
        let Some(definition) = self.names.definitions.get(&*name) else {
            let kind =
                if self.defining.as_deref() == Some(&name) { CircularName } else { UnknownName };
            return Err(self.lexer.error(kind(shortened(&name))));
        };
        let Definition { meaning, variable, has_several } = definition.clone();
        if has_several && self.lexer.several.is_none() {
            return Err(self.lexer.error(SeveralVariables));
        } else if has_several {
            self.variable_at.get_or_insert(self.lexer.span.clone());
        } else if let (Some(own), Meaning::Word(word), Some(_)) =
            (variable, &meaning, self.lexer.several)
        {
            let letter = Coded::from(vec![Code::Letter(self.code_of(own, "")?)]);
            let words = Coded::substitute(slice::from_ref(word), |code| {
                (code == Code::Variable).then(|| letter.clone())
            });
            let mut words =
                words.map_err(|error| self.failed(error.into(), self.lexer.span.clone()))?;
            return Ok(Meaning::Word(words.remove(0)));
        } else if let Some(own) = variable {
            match self.lexer.variable {
                Some(other) if other != own => Err(self.lexer.error(TwoVariables(other, own)))?,
                Some(_) => {}
                None => self.lexer.set_variable(Some(own)),
            }
            self.variable_at.get_or_insert(self.lexer.span.clone());
        }
        Ok(meaning)
    }

    /// The letter that stands for one of several variables, which counts as written here.
    fn code_of(&mut self, letter: char, suffix: &str) -> Result<u32, ParseError> {
        self.variable_at.get_or_insert(self.lexer.span.clone());
        let code = self.names.code_of(VariableName::read(letter, suffix).0);
        self.names.written.extend(code.filter(|_| self.defining.is_none()));
        code.ok_or_else(|| self.lexer.error(TooManyVariables(MOST_VARIABLES)))
    }

    /// Reads from after the `name` of a morphism to its opening bracket.
    fn times_applied(&mut self, name: &str) -> Result<u64, ParseError> {
        let span = self.lexer.span.clone();
        match self.lexer.next_token()? {
            Token::OpenBracket => Ok(1),
            Token::Power(times) if self.lexer.next_token()? == Token::OpenBracket => Ok(times),
            _ => Err(self.error(span, MissingArgument(shortened(name)))),
        }
    }

    /// Counts `rules` against their limit.
    pub fn spend(&mut self, rules: usize) -> Result<()> {
        self.rules += rules;
        if self.rules > MAX_RULES { Err(SolveError::WorkLimit) } else { self.ask_for_room(rules) }
    }

    fn ask_for_room(&mut self, rules: usize) -> Result<()> {
        self.made += rules;
        if self.made > self.room {
            let more = self.made.min(RULES_AT_A_TIME[1]);
            self.deadline.check().and_then(|()| check_room(more * RULE_BYTES))?;
            self.room = self.made + more;
        }
        Ok(())
    }

    pub fn failed(&self, error: SolveError, span: Range<usize>) -> ParseError {
        match error {
            SolveError::TooLong => self.too_many(span),
            SolveError::WorkLimit => self.error(span, TooManyRules(MAX_RULES)),
            SolveError::TimeLimit => self.error(span, TimeLimit),
            _ => self.error(span, OutOfMemory(self.made + self.buffer.joined.size())),
        }
    }

    fn too_many(&self, span: Range<usize>) -> ParseError {
        self.error(span, TooManySymbols(self.limit.try_into().unwrap_or(usize::MAX)))
    }

    pub fn error(&self, span: Range<usize>, kind: ParseErrorKind) -> ParseError {
        ParseError::new(self.lexer.text, span, kind)
    }
}
