//! The tokens of a word.

use std::sync::Arc;

use wordeq_budget::{Result, SolveError};

use crate::arithmetic::linear::{Id, Linear};

/// The most tokens in a side or a value.
pub const MOST_TOKENS: usize = 1 << 20;

/// A sequence of tokens.
pub type Word = Vec<Token>;

/// One factor of a [`Word`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Token {
    /// A letter.
    Letter(char),
    /// A word variable.
    Variable(Id),
    /// A power.
    Power(Arc<Power>),
}

/// A word that is repeated.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Power {
    /// It has at least one token.
    pub base: Word,
    /// It has at least one unknown, and no negative number.
    pub exponent: Linear,
}

impl Token {
    pub(crate) fn as_power(&self) -> Option<&Power> {
        if let Token::Power(power) = self { Some(power) } else { None }
    }

    /// Whether it has no word variable.
    pub(crate) fn is_ground(&self) -> bool {
        match self {
            Token::Power(power) => power.base.iter().all(Token::is_ground),
            other => matches!(other, Token::Letter(_)),
        }
    }

    /// Whether it has a letter under all values of the unknowns.
    pub(crate) fn is_never_empty(&self) -> bool {
        match self {
            Token::Power(power) => {
                power.exponent.constant > 0 && power.base.iter().any(Token::is_never_empty)
            }
            other => matches!(other, Token::Letter(_)),
        }
    }
}

/// `base` to the `exponent`, which is written out if it is a constant.
pub(crate) fn power(base: &[Token], exponent: Linear) -> Result<Word> {
    if base.is_empty() || exponent.terms.is_empty() {
        let len = usize::try_from(exponent.constant.saturating_mul(base.len() as i128))
            .ok()
            .filter(|&len| len <= MOST_TOKENS);
        return Ok(base.iter().cycle().take(len.ok_or(SolveError::TooLong)?).cloned().collect());
    }
    Ok(vec![Token::Power(Power { base: base.into(), exponent }.into())])
}

/// The shortest word of which `word` is a power, token by token.
pub(crate) fn root(word: &[Token]) -> &[Token] {
    let is_period =
        |&len: &usize| word.len().is_multiple_of(len) && word[len..] == word[..word.len() - len];
    &word[..(1..word.len()).find(is_period).unwrap_or(word.len())]
}

/// The shortest word of which `word` is plainly a power.
pub(crate) fn base(word: &[Token]) -> &[Token] {
    match root(word) {
        [Token::Power(only)] => base(&only.base),
        root => root,
    }
}

/// Whether the sides are powers of one word, so that only their lengths matter.
pub(crate) fn have_one_base([left, right]: &[Word; 2]) -> bool {
    left.is_empty() || right.is_empty() || base(left) == base(right)
}

/// Where `part` first occurs in `whole`, token by token, by the method of Knuth, Morris and Pratt.
pub(crate) fn position(whole: &[Token], part: &[Token]) -> Option<usize> {
    let (mut borders, mut matched) = (vec![0, 0], 0);
    let extend = |borders: &[usize], mut matched: usize, token: &Token| {
        while matched > 0 && part[matched] != *token {
            matched = borders[matched];
        }
        matched + usize::from(part[matched] == *token)
    };
    for len in 1..part.len() {
        borders.push(extend(&borders, borders[len], &part[len]));
    }
    let mut read = 0;
    while matched < part.len() {
        (matched, read) = (extend(&borders, matched, whole.get(read)?), read + 1);
    }
    Some(read - matched)
}

/// From right to left.
pub(crate) fn mirrored(word: &[Token]) -> Word {
    let mirror = |token: &Token| match token.as_power() {
        Some(Power { base, exponent }) => {
            Token::Power(Power { base: mirrored(base), exponent: exponent.clone() }.into())
        }
        None => token.clone(),
    };
    word.iter().rev().map(mirror).collect()
}

pub(crate) fn has_power(word: &[Token]) -> bool {
    word.iter().any(|token| matches!(token, Token::Power(_)))
}

/// The tokens at all depths, with more for a large exponent.
pub(crate) fn size(word: &[Token]) -> usize {
    let of_power = |power: &Power| {
        let numbers =
            power.exponent.terms.iter().map(|&(_, factor)| factor).chain([power.exponent.constant]);
        size(&power.base) + numbers.fold(0, i128::saturating_add).min(MOST_TOKENS as i128) as usize
    };
    word.len() + word.iter().filter_map(Token::as_power).map(of_power).sum::<usize>()
}

/// Calls `visit` with each occurrence of an unknown, from left to right.
pub(crate) fn each_id(word: &[Token], visit: &mut impl FnMut(Id)) {
    for token in word {
        match token {
            Token::Letter(_) => {}
            Token::Variable(id) => visit(*id),
            Token::Power(power) => {
                each_id(&power.base, visit);
                power.exponent.ids().for_each(&mut *visit);
            }
        }
    }
}

/// Calls `visit` with each letter that is written in `word`.
pub(crate) fn each_letter(word: &[Token], visit: &mut impl FnMut(char)) {
    for token in word {
        match token {
            Token::Letter(letter) => visit(*letter),
            Token::Variable(_) => {}
            Token::Power(power) => each_letter(&power.base, visit),
        }
    }
}

/// The letters before the first other token.
pub(crate) fn leading_letters<'a>(
    tokens: impl Iterator<Item = &'a Token>,
) -> impl Iterator<Item = char> {
    tokens.map_while(|token| if let Token::Letter(letter) = token { Some(*letter) } else { None })
}

pub(crate) fn has_id(word: &[Token], wanted: Id) -> bool {
    let mut is_found = false;
    each_id(word, &mut |id| is_found |= id == wanted);
    is_found
}

/// The length of `word`. It is an error if that is not linear, as for `X^i`.
pub fn length(word: &[Token]) -> Result<Linear> {
    word.iter().try_fold(Linear::default(), |sum, token| match token {
        Token::Letter(_) => Ok(sum.shifted(1)),
        Token::Variable(id) => sum.plus(1, &(*id).into()),
        Token::Power(power) => match length(&power.base)? {
            Linear { terms, constant } if terms.is_empty() => sum.plus(constant, &power.exponent),
            _ => Err(SolveError::TooLong),
        },
    })
}

/// How much longer the second side is.
pub fn excess([left, right]: &[Word; 2]) -> Result<Linear> {
    length(right)?.plus(-1, &length(left)?)
}

/// The length of `word` if every exponent is `value`, and every variable is so long. It saturates.
pub fn length_at(word: &[Token], value: i128) -> i128 {
    let of = |token: &Token| match token {
        Token::Letter(_) => 1,
        Token::Variable(_) => value,
        Token::Power(power) => {
            power.exponent.at(|_| value).saturating_mul(length_at(&power.base, value))
        }
    };
    word.iter().map(of).fold(0, i128::saturating_add)
}
