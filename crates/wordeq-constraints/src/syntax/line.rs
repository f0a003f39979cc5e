//! One line: whether it is a constraint, and what it says beside its sides.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::Zero;
use regex_syntax::hir::Hir;
use wordeq_logic::Terms;
use wordeq_recompress::resources::check_room;

use super::error::SyntaxError;
use crate::regex;

/// More than the `regex-syntax` crate takes for a byte of an ordinary expression.
const REGEX_BYTES: usize = 256;
const LENGTH_HINT: &str = "lengths look like `|X| >= 10` or `|X| mod 3 = 1`";
const REGEX_HINT: &str = "a match looks like `X ~ /[ab]*b/`, in the syntax of the regex crate";

/// What a constraint says of its left side.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// It is not the right side.
    Differs,
    /// Its length, or that modulo a number, is in this relation to `bound`.
    Length {
        modulus: Option<BigUint>,
        relation: Relation,
        bound: BigUint,
    },
    Matches {
        regex: Hir,
        is_negated: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[rustfmt::skip]
const RELATIONS: &[(&str, Relation)] = &[
    ("!=", Relation::Unequal), ("≠", Relation::Unequal), ("=\u{338}", Relation::Unequal),
    ("==", Relation::Equal), ("=", Relation::Equal),
    ("<=", Relation::AtMost), ("≤", Relation::AtMost), ("<", Relation::Less),
    (">=", Relation::AtLeast), ("≥", Relation::AtLeast), (">", Relation::Greater),
];

/// What the first sign outside quotes makes of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Equals,
    Defines,
    Differs,
    Bar,
    Matches,
    Mismatches,
}

#[rustfmt::skip]
const SIGNS: &[(&str, Sign)] = &[
    ("!=", Sign::Differs), ("≠", Sign::Differs), ("=\u{338}", Sign::Differs),
    ("!~", Sign::Mismatches), ("∉", Sign::Mismatches), ("∈\u{338}", Sign::Mismatches),
    ("~", Sign::Matches), ("∈", Sign::Matches),
    ("=", Sign::Equals), ("≐", Sign::Equals), ("|", Sign::Bar),
    (":=", Sign::Defines), ("≔", Sign::Defines),
];

/// The first sign in `line` that is in no quote and no comment, and its bytes.
pub(super) fn first_sign(line: &str) -> Option<(Sign, Range<usize>)> {
    let is_curly = |next| matches!(next, '“' | '”' | '„' | '‟');
    let (mut characters, mut quote) = (line.char_indices(), None);
    while let Some((at, next)) = characters.next() {
        match quote {
            Some(_) if next == '\\' => drop(characters.next()),
            Some('"') if next == '"' => quote = None,
            Some(open) if is_curly(open) && is_curly(next) => quote = None,
            Some(_) => {}
            None if next.is_ascii_alphanumeric() => {}
            None if next == '#' => break,
            None if next == '"' || is_curly(next) => quote = Some(next),
            None => {
                if let Some(&(text, sign)) =
                    SIGNS.iter().find(|(text, _)| line[at..].starts_with(text))
                {
                    return Some((sign, at..at + text.len()));
                }
            }
        }
    }
    None
}

/// Reads the bytes `rest` of `text`, which end a line.
pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub rest: Range<usize>,
}

impl<'a> Reader<'a> {
    /// After an opening bar. It also gives the place of the closing one.
    pub fn length(&mut self) -> Result<(Condition, usize), SyntaxError> {
        let Some((Sign::Bar, bar)) = first_sign(self.rest()) else {
            let opening = self.rest.start - 1..self.rest.start;
            return Err(SyntaxError::new(
                self.text,
                opening,
                "this `|` is never closed",
                LENGTH_HINT,
            ));
        };
        let closing = self.rest.start + bar.start;
        self.rest.start = closing + 1;
        let modulus = if self.eat("mod") { Some(self.modulus()?) } else { None };
        let relation = RELATIONS.iter().find(|(text, _)| self.eat(text));
        let &(_, relation) =
            relation.ok_or_else(|| self.expected("a relation such as `>=`", LENGTH_HINT))?;
        let bound = self.number()?;
        self.end(LENGTH_HINT).map(|()| (Condition::Length { modulus, relation, bound }, closing))
    }

    /// After `~` or `!~`.
    pub fn regex(&mut self, is_negated: bool) -> Result<Condition, SyntaxError> {
        if !self.eat("/") {
            return Err(self.expected("`/`", REGEX_HINT));
        }
        let start = self.rest.start;
        let Some(len) = regex::find_end(self.rest()) else {
            let hint = r"end the expression with `/`; within it, a slash is `\/`";
            return Err(SyntaxError::new(
                self.text,
                start - 1..start,
                "this `/` is never closed",
                hint,
            ));
        };
        check_room(len.saturating_mul(REGEX_BYTES))
            .map_err(|_| SyntaxError::no_memory(self.text, start..start + len))?;
        let regex = regex::parse(&self.rest()[..len]).map_err(|(span, cause)| {
            SyntaxError::new(self.text, start + span.start..start + span.end, cause, REGEX_HINT)
        })?;
        self.rest.start += len + 1;
        self.end("flags go inside, as in `/(?i)ab/`, and a slash is `\\/`")?;
        Ok(Condition::Matches { regex, is_negated })
    }

    fn modulus(&mut self) -> Result<BigUint, SyntaxError> {
        let (start, modulus) = (self.skip_blanks(), self.number()?);
        match modulus.is_zero() {
            true => {
                Err(SyntaxError::new(self.text, start..start + 1, "the modulus is 0", LENGTH_HINT))
            }
            false => Ok(modulus),
        }
    }

    /// Digits, or a power such as `10^30`.
    fn number(&mut self) -> Result<BigUint, SyntaxError> {
        const MOST_BITS: u64 = 1 << 21;
        let (start, base) = (self.skip_blanks(), self.digits()?);
        if !self.eat("^") {
            return Ok(base);
        }
        let exponent = u32::try_from(self.digits()?).ok();
        let exponent = exponent.filter(|&exponent| base.bits() * u64::from(exponent) <= MOST_BITS);
        exponent.map(|exponent| base.pow(exponent)).ok_or_else(|| {
            let message = format!("this number may have more than the limit of {MOST_BITS} bits");
            SyntaxError::new(self.text, start..self.rest.start, message, "use a smaller exponent")
        })
    }

    fn digits(&mut self) -> Result<BigUint, SyntaxError> {
        let start = self.skip_blanks();
        self.rest.start += self.rest().bytes().take_while(u8::is_ascii_digit).count();
        match start..self.rest.start {
            span if span.is_empty() => Err(self.expected("a number", LENGTH_HINT)),
            span => Terms::numeral(&self.text[span.clone()])
                .map_err(|error| SyntaxError::new(self.text, span, error, LENGTH_HINT)),
        }
    }

    fn end(&mut self, hint: &str) -> Result<(), SyntaxError> {
        if self.eat("#") || self.rest.is_empty() {
            Ok(())
        } else {
            Err(self.expected("the end of the line", hint))
        }
    }

    fn eat(&mut self, wanted: &str) -> bool {
        self.skip_blanks();
        let is_next = self.rest().starts_with(wanted);
        self.rest.start += if is_next { wanted.len() } else { 0 };
        is_next
    }

    /// Returns the place after them.
    fn skip_blanks(&mut self) -> usize {
        let is_blank = |next: char| {
            next.is_whitespace()
                || matches!(next, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
        };
        self.rest.start = self.rest.end - self.rest().trim_start_matches(is_blank).len();
        self.rest.start
    }

    fn rest(&self) -> &'a str {
        &self.text[self.rest.clone()]
    }

    fn expected(&self, wanted: &str, hint: &str) -> SyntaxError {
        let end = self.rest.start + self.rest().chars().next().map_or(0, char::len_utf8);
        SyntaxError::new(self.text, self.rest.start..end, format_args!("expected {wanted}"), hint)
    }
}
