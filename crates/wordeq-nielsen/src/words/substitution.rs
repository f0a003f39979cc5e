//! Values for unknowns.

use wordeq_budget::{Result, SolveError};

use super::normal::normal;
use super::token::{MOST_TOKENS, Token, Word, each_id, length, mirrored, power};
use crate::arithmetic::linear::{Id, Linear};

/// What stands for a word variable, or for an exponent.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// A word.
    Word(Word),
    /// A natural number.
    Number(Linear),
}

impl From<Id> for Value {
    fn from(id: Id) -> Self {
        if id.is_word() { Value::Word(vec![Token::Variable(id)]) } else { Value::Number(id.into()) }
    }
}

impl Value {
    /// ε or 0.
    pub(crate) fn nothing(id: Id) -> Self {
        if id.is_word() { Value::Word(Vec::new()) } else { Value::Number(0.into()) }
    }

    /// Those of a word. A number has none.
    pub fn tokens(&self) -> &[Token] {
        if let Value::Word(word) = self { word } else { &[] }
    }

    /// A number is taken as a power of one letter.
    pub(crate) fn to_word(&self) -> Result<Word> {
        match self {
            Value::Word(word) => Ok(word.clone()),
            Value::Number(number) => power(&[Token::Letter('1')], number.clone()),
        }
    }

    /// Calls `visit` with each occurrence of an unknown.
    pub fn each_id(&self, visit: &mut impl FnMut(Id)) {
        match self {
            Value::Word(word) => each_id(word, visit),
            Value::Number(number) => number.ids().for_each(visit),
        }
    }
}

/// Values that replace their unknowns all at once. Other unknowns stay.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution(Vec<(Id, Value)>);

impl FromIterator<(Id, Value)> for Substitution {
    fn from_iter<I: IntoIterator<Item = (Id, Value)>>(values: I) -> Self {
        let mut values = Vec::from_iter(values);
        values.sort_by_key(|&(id, _)| id);
        Substitution(values)
    }
}

impl Substitution {
    pub(crate) fn of_word(id: Id, word: Word) -> Self {
        Substitution(vec![(id, Value::Word(word))])
    }

    pub(crate) fn of_number(id: Id, number: Linear) -> Self {
        Substitution(vec![(id, Value::Number(number))])
    }

    /// Each of `ids` becomes ε or 0.
    pub(crate) fn erasing(ids: impl IntoIterator<Item = Id>) -> Self {
        ids.into_iter().map(|id| (id, Value::nothing(id))).collect()
    }

    /// Numbers `ids` in their order, from the rank `first` on.
    pub(crate) fn renaming(ids: impl IntoIterator<Item = Id>, first: usize) -> Self {
        let pairs = ids.into_iter().zip(first..).filter(|&(id, rank)| id.rank() != rank);
        pairs.map(|(id, rank)| (id, id.with_rank(rank).into())).collect()
    }

    pub(crate) fn and(self, other: Self) -> Self {
        self.0.into_iter().chain(other.0).collect()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn mirrored(self) -> Self {
        let mirror = |(id, value)| match value {
            Value::Word(word) => (id, Value::Word(mirrored(&word))),
            number => (id, number),
        };
        Substitution(self.0.into_iter().map(mirror).collect())
    }

    /// Each unknown with its value.
    pub fn iter(&self) -> impl Iterator<Item = &(Id, Value)> {
        self.0.iter()
    }

    pub(crate) fn changes(&self, word: &[Token]) -> bool {
        word.iter().any(|token| match token {
            Token::Letter(_) => false,
            Token::Variable(id) => self.has(*id),
            Token::Power(own) => {
                self.changes(&own.base) || own.exponent.ids().any(|id| self.has(id))
            }
        })
    }

    pub(crate) fn has(&self, id: Id) -> bool {
        self.get(id).is_some()
    }

    fn get(&self, id: Id) -> Option<&Value> {
        self.0.binary_search_by_key(&id, |&(own, _)| own).ok().map(|at| &self.0[at].1)
    }

    pub(crate) fn word(&self, word: &[Token]) -> Result<Word> {
        self.tokens(word).and_then(normal)
    }

    /// The same, but not in normal form.
    pub(crate) fn tokens(&self, word: &[Token]) -> Result<Word> {
        let mut new = Vec::with_capacity(word.len() + 4);
        for token in word {
            match token {
                Token::Variable(id) if let Some(Value::Word(value)) = self.get(*id) => {
                    new.extend_from_slice(value);
                }
                Token::Power(own) if self.changes(std::slice::from_ref(token)) => {
                    new.extend(power(&self.tokens(&own.base)?, self.number(&own.exponent)?)?);
                }
                _ => new.push(token.clone()),
            }
            if new.len() > MOST_TOKENS {
                return Err(SolveError::TooLong);
            }
        }
        Ok(new)
    }

    pub(crate) fn number(&self, number: &Linear) -> Result<Linear> {
        number.substituted(|id| match self.get(id) {
            Some(Value::Word(word)) => length(word).map(Some),
            Some(Value::Number(number)) => Ok(Some(number.clone())),
            None => Ok(None),
        })
    }

    pub(crate) fn values(&self, values: &[Value]) -> Result<Vec<Value>> {
        let each = values.iter().map(|value| match value {
            Value::Word(word) => self.word(word).map(Value::Word),
            Value::Number(number) => self.number(number).map(Value::Number),
        });
        each.collect()
    }
}
