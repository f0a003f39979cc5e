//! One solution. Its words stay compressed, since they may be exponentially long.

use rustc_hash::FxHashMap;
use wordeq_budget::Result;
use wordeq_grammar::CompressedWord;

use crate::arithmetic::linear::{Id, Linear};
use crate::arithmetic::omega::Point;
use crate::words::substitution::{Substitution, Value};
use crate::words::token::Token;

/// Values for unknowns. One that has none is empty, or 0.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(super) words: FxHashMap<Id, CompressedWord>,
    pub(super) numbers: Point,
}

impl Model {
    /// The value of `word`.
    pub fn word(&self, word: &[Token]) -> Result<CompressedWord> {
        let (mut parts, mut letters) = (Vec::new(), Vec::new());
        for token in word {
            let part = match token {
                Token::Letter(letter) => {
                    letters.push(*letter);
                    continue;
                }
                Token::Variable(id) => self.words.get(id).cloned().unwrap_or_default(),
                Token::Power(power) => {
                    self.word(&power.base)?.pow(self.number(&power.exponent)? as u128)?
                }
            };
            parts.extend([std::mem::take(&mut letters).into(), part]);
        }
        Ok(CompressedWord::concat(parts.into_iter().chain([letters.into()]))?)
    }

    /// The value of a sum without word variables.
    pub fn number(&self, sum: &Linear) -> Result<i128> {
        self.numbers.of(sum)
    }

    /// Turns a solution after `substitution` into one before it.
    pub(super) fn undo(&mut self, substitution: &Substitution) -> Result<()> {
        let mut before = Model::default();
        for (id, value) in substitution.iter() {
            match value {
                Value::Word(word) => _ = before.words.insert(*id, self.word(word)?),
                Value::Number(sum) => before.numbers.set(*id, self.number(sum)?)?,
            }
        }
        self.copy(&before, substitution.iter().map(|&(id, _)| id))
    }

    /// Takes the values of `ids` from `other`.
    pub(super) fn copy(&mut self, other: &Model, ids: impl IntoIterator<Item = Id>) -> Result<()> {
        for id in ids {
            match id.is_word() {
                true => {
                    _ = self.words.insert(id, other.words.get(&id).cloned().unwrap_or_default());
                }
                false => self.numbers.set(id, other.numbers.get(id))?,
            }
        }
        Ok(())
    }
}
