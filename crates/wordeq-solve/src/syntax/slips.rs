//! Finds the places where a valid text is likely to mean something else than its author thinks.

use std::mem::{self, discriminant};
use std::ops::Range;
use std::{array, iter};

use unicode_normalization::UnicodeNormalization;

use super::chars::{EMPTY_WORD, normalized};
use super::lexer::{Lexer, Token};
use super::names::{Meaning, Names};
use super::parser::Parser;
use super::plain::BLOCK;

/// What was probably meant otherwise. It is shared with the crate `wordeq`, which words it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// A morphism is applied to this variable.
    MorphismOnVariable(char),
    /// Small numbers follow this variable, and there is no other digit.
    Index(char),
    /// This letter is a whole side.
    EmptyWord(char),
    /// A letter looks like a sign, or like the variable.
    LookAlike { found: char, meant: char },
}

impl Parser {
    /// A longer text was not typed by a person, and is not searched for slips.
    #[doc(hidden)]
    pub const MOST_PROOFREAD: usize = 1 << 16;

    /// The first slip of each kind in a `text` that has been read without an error.
    #[doc(hidden)]
    pub fn slips(
        &self,
        text: &str,
        variable: char,
        names: Option<&Names>,
        signs: &'static [&'static str],
    ) -> Vec<(Range<usize>, Slip)> {
        if !may_have_slips(text, variable) {
            return Vec::new();
        }
        let mut lexer = Lexer::new::<char>(text, Some(variable));
        (lexer.signs, lexer.reads_names) = (signs, true);
        let (found, side, groups) = Default::default();
        let mut reader =
            Proofreader { lexer, variable, names, found, side, groups, has_other_digit: false };
        reader.read();
        let Proofreader { mut found, has_other_digit, .. } = reader;
        found.retain(|(_, slip)| !(has_other_digit && matches!(slip, Slip::Index(_))));
        found
    }
}

/// What a slip starts with, as bits.
const NAME: u8 = 1;
const DIGIT_AFTER_VARIABLE: u8 = 2;
const RARE_LETTER: u8 = 4;

/// A quick test, which nearly all ordinary text fails. A batch pays it for each line.
fn may_have_slips(text: &str, variable: char) -> bool {
    let (bytes, name, mut lanes) = (text.as_bytes(), last_byte(variable), [0; BLOCK]);
    if bytes.len() > Parser::MOST_PROOFREAD {
        return false;
    } else if let Some(last) = bytes.last_chunk() {
        let blocks = (0..bytes.len()).step_by(BLOCK).filter_map(|at| bytes[at..].first_chunk());
        blocks.chain([last]).for_each(|block| add_signs(block, name, &mut lanes));
    } else {
        add_signs(&array::from_fn(|at| bytes.get(at).copied().unwrap_or(0)), name, &mut lanes);
    }
    let signs = lanes.iter().fold(0, |all, lane| all | lane);
    let is_odd = |letter| is_empty_word(letter) || look_alike(letter, variable).is_some();
    signs & NAME != 0
        || signs & DIGIT_AFTER_VARIABLE != 0
            && (has_only_indices(text, variable) || text.contains(['#', '|', '/', '{', '^']))
        || signs & RARE_LETTER != 0 && text.chars().any(is_odd)
}

#[inline(never)] // On its own it becomes vector code.
fn add_signs(block: &[u8; BLOCK + 1], name: u8, lanes: &mut [u8; BLOCK]) {
    for (at, lane) in lanes.iter_mut().enumerate() {
        let (first, second) = (block[at], block[at + 1]);
        // Latin letters are common, and so are the small Greek and Cyrillic ones other than λ.
        let is_greek = (first == 0xce) & (second >= 0xac) & (second != 0xbb)
            | (first == 0xcf) & (second <= 0x8e);
        let is_common =
            (first < 0xc7) | is_greek | (first == 0xd0) & (second >= 0xb0) | (first == 0xd1);
        *lane |= (NAME * u8::from(first == b'<'))
            | (DIGIT_AFTER_VARIABLE * u8::from((first == name) & (second.wrapping_sub(b'0') < 10)))
            | (RARE_LETTER * u8::from(!is_common));
    }
}

/// Whether each number in `text` follows the variable, and could be an index.
pub(super) fn has_only_indices(text: &str, variable: char) -> bool {
    let (name, bytes) = (last_byte(variable), text.as_bytes());
    (0..bytes.len()).all(|at| match bytes[..at].last() {
        _ if !bytes[at].is_ascii_digit() => true,
        Some(before) => before.is_ascii_digit() || *before == name && index(&bytes[at..]).is_some(),
        None => false,
    })
}

/// The length of the number that `bytes` start with, unless it looks more like a word over digits.
fn index(bytes: &[u8]) -> Option<usize> {
    let len = bytes.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
    (len == 1 || len == 2 && bytes[0] != b'0').then_some(len)
}

fn last_byte(letter: char) -> u8 {
    letter.encode_utf8(&mut [0; 4]).bytes().next_back().unwrap_or_default()
}

/// Whether other texts use `letter` for the empty word.
fn is_empty_word(letter: char) -> bool {
    matches!(letter, 'λ' | 'Λ' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '𝜆')
}

/// The sign or the variable that `letter` looks like.
#[inline]
fn look_alike(letter: char, variable: char) -> Option<char> {
    /// Greek and Cyrillic letters, each followed by its Latin twin.
    const TWINS: &str = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXАAВBЕEКKМMНHОOРPСCТTУYХX";
    let is_variable = match letter {
        'ˆ' => return Some('^'),
        'ǀ' => return Some('|'),
        'ǃ' => return Some('!'),
        'ː' => return Some(':'),
        'ꘌ' => return Some('='),
        'ʺ' | 'ˮ' => return Some('"'),
        'ꞏ' | 'ᐧ' | 'ㆍ' => return Some('·'),
        'Α'..='Χ' | 'А'..='Х' => {
            TWINS.split_once(letter).is_some_and(|(_, rest)| rest.starts_with(variable))
        }
        // Roman numerals, and the wide and mathematical letters that come from PDFs.
        'ℂ'..='ⅿ' | 'Ａ'..='ｚ' | '𝐀'..='𝟋' => iter::once(letter).nfkc().eq([variable]),
        _ => false,
    };
    (is_variable && letter != variable).then_some(variable)
}

struct Proofreader<'a> {
    lexer: Lexer<'a>,
    variable: char,
    names: Option<&'a Names>,
    found: Vec<(Range<usize>, Slip)>,
    /// The bytes of the side so far.
    side: Option<Range<usize>>,
    /// The open brackets, each with the name of the morphism that is applied to it.
    groups: Vec<Option<Range<usize>>>,
    has_other_digit: bool,
}

impl Proofreader<'_> {
    fn read(&mut self) {
        let (mut morphism, mut is_quoted) = (None, false);
        loop {
            // The index of one of several variables is an error here, and is passed over.
            let token = match self.lexer.next_token() {
                Err(_) if self.lexer.span.end <= self.lexer.previous_end || is_quoted => return,
                token => token.unwrap_or(Token::EmptyWord),
            };
            let span = self.lexer.span.clone();
            match token {
                Token::Arrow => self.side = None,
                Token::Equals | Token::Comma | Token::LineEnd => self.end_side(),
                Token::TextEnd => return self.end_side(),
                Token::Sign => self.skip_sign(),
                Token::Name(_) if self.lexer.take_defines() => {}
                _ => self.side = Some(self.side.as_ref().unwrap_or(&span).start..span.end),
            }
            match token {
                Token::Name(name) if self.side.is_some() => {
                    match self.names.and_then(|all| all.definitions.get(&*normalized(name))) {
                        Some(it) if matches!(it.meaning, Meaning::Morphism(_)) => {
                            morphism = Some(span);
                        }
                        Some(it) if it.variable.is_some() || it.has_several => self.note_variable(),
                        _ => {}
                    }
                }
                Token::OpenBracket => self.groups.push(morphism.take()),
                Token::OpenQuote => is_quoted = true,
                Token::Close if mem::take(&mut is_quoted) => {}
                Token::Close => drop(self.groups.pop()),
                Token::Quoted(text) => self.has_other_digit |= text.iter().any(u8::is_ascii_digit),
                Token::Run(_) | Token::Text(_) | Token::Letter(_) | Token::Variable
                    if !is_quoted =>
                {
                    self.symbols(span);
                }
                _ => {}
            }
        }
    }

    fn symbols(&mut self, span: Range<usize>) {
        let (text, variable) = (self.lexer.text, self.variable);
        for (at, next) in text[span.clone()].char_indices() {
            let (start, end) = (span.start + at, span.start + at + next.len_utf8());
            let (before, after) = (text[..start].chars().next_back(), text[end..].chars().next());
            if next == variable {
                self.note_variable();
            } else if before == Some(variable)
                && let Some(digits) = index(&text.as_bytes()[start..])
            {
                self.note(start - variable.len_utf8()..start + digits, Slip::Index(variable));
            } else if next.is_ascii_digit() {
                // An exponent takes all its digits, so a digit before this one is a letter too.
                self.has_other_digit |= !before.is_some_and(|it| it.is_ascii_digit());
            } else if let Some(meant) = look_alike(next, variable) {
                let is_foreign =
                    |it: &char| it.is_alphabetic() && !it.is_ascii() && *it != EMPTY_WORD;
                let is_in_word =
                    [before, after].iter().flatten().any(|it| *it != next && is_foreign(it));
                if !is_in_word || meant == '^' {
                    self.note(start..end, Slip::LookAlike { found: next, meant });
                }
            }
        }
    }

    /// Goes on with the side after `!=` or an opening bar, or else with the next line.
    fn skip_sign(&mut self) {
        let (is_first, start) = (self.side.is_none(), self.lexer.span.start);
        self.end_side();
        let rest = &self.lexer.text[start..];
        let signs = ["!=", "≠", "=\u{338}"].into_iter().chain(is_first.then_some("|"));
        let sign = signs.into_iter().find(|sign| rest.starts_with(sign));
        self.lexer.span.end =
            sign.map_or(self.lexer.line_from(start).end, |sign| start + sign.len());
    }

    fn end_side(&mut self) {
        let Some(span) = self.side.take() else { return };
        if let Ok(only) = self.lexer.text[span.clone()].parse::<char>()
            && only != self.variable
            && is_empty_word(only)
        {
            self.note(span, Slip::EmptyWord(only));
        }
    }

    fn note_variable(&mut self) {
        if let Some(name) = self.groups.iter().flatten().next_back().cloned() {
            self.note(name, Slip::MorphismOnVariable(self.variable));
        }
    }

    fn note(&mut self, span: Range<usize>, slip: Slip) {
        if self.found.iter().all(|(_, other)| discriminant(other) != discriminant(&slip)) {
            self.found.push((span, slip));
        }
    }
}
