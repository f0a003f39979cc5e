//! What the unknowns have to satisfy beside equations.

use std::collections::BTreeMap;
use std::slice;
use std::sync::Arc;

use wordeq_budget::Result;

use super::language::{Alphabet, Language};
use super::substitution::Substitution;
use super::token::{Token, Word, each_id};
use crate::arithmetic::condition::Condition;
use crate::arithmetic::linear::Id;

/// How one word can stand to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    /// They are the same.
    Equals,
    /// The second occurs in the first.
    Contains,
}

/// That two words are not in a relation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Negation {
    /// What must not hold.
    pub relation: Relation,
    /// The words.
    pub sides: [Word; 2],
}

/// All constraints but equations.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Restrictions {
    /// On lengths and exponents.
    pub conditions: Vec<Condition>,
    /// Each variable or power here has only the letters of its alphabet.
    pub alphabets: BTreeMap<Token, Alphabet>,
    /// Each word is in its language.
    pub memberships: Vec<(Word, Language)>,
    /// The negations.
    pub negations: Vec<Negation>,
}

impl Restrictions {
    /// Adds that `word` has only letters of `alphabet`, and tells whether that can be.
    pub fn confine(&mut self, word: &[Token], alphabet: &Alphabet) -> bool {
        word.iter().all(|token| match token {
            Token::Letter(letter) => alphabet.contains(letter),
            Token::Power(power) if power.exponent.constant > 0 => {
                self.confine(&power.base, alphabet)
            }
            _ => {
                let own = self.alphabets.entry(token.clone()).or_insert_with(|| alphabet.clone());
                if !own.is_subset(alphabet) {
                    *own = Arc::new(&**own & &**alphabet);
                }
                true
            }
        })
    }

    /// Adds `others`, whose alphabets are those of variables and powers.
    pub fn add(&mut self, others: &Restrictions) {
        self.conditions.extend_from_slice(&others.conditions);
        self.memberships.extend_from_slice(&others.memberships);
        self.negations.extend_from_slice(&others.negations);
        for (token, alphabet) in &others.alphabets {
            self.confine(slice::from_ref(token), alphabet);
        }
    }

    /// Whether they say anything about the lengths of variables.
    pub(crate) fn has_lengths(&self) -> bool {
        self.conditions.iter().any(|it| it.sum.ids().any(Id::is_word)) || self.has_words()
    }

    /// Whether there are memberships or negations.
    pub fn has_words(&self) -> bool {
        !self.memberships.is_empty() || !self.negations.is_empty()
    }

    /// Whether it follows that `token` has only letters of `alphabet`.
    pub(crate) fn confines(&self, token: &Token, alphabet: &Alphabet) -> bool {
        match token {
            Token::Letter(letter) => alphabet.contains(letter),
            Token::Variable(_) => {
                self.alphabets.get(token).is_some_and(|own| own.is_subset(alphabet))
            }
            Token::Power(power) => power.base.iter().all(|token| self.confines(token, alphabet)),
        }
    }

    /// Whether `other` plainly follows from these.
    pub(crate) fn implies(&self, other: &Restrictions) -> bool {
        other.conditions.iter().all(|it| self.conditions.contains(it))
            && other.alphabets.iter().all(|(token, alphabet)| self.confines(token, alphabet))
            && other.memberships.iter().all(|it| self.memberships.contains(it))
            && other.negations.iter().all(|it| self.negations.contains(it))
    }

    /// In simplest form, or `None` if they plainly fail.
    pub(crate) fn substituted(&self, substitution: &Substitution) -> Result<Option<Self>> {
        let mut new = Restrictions::default();
        for (word, language) in &self.memberships {
            new.memberships.push((substitution.word(word)?, language.clone()));
        }
        for Negation { relation, sides: [whole, part] } in &self.negations {
            let sides = [substitution.word(whole)?, substitution.word(part)?];
            new.negations.push(Negation { relation: *relation, sides });
        }
        for old @ Condition { sum, test } in &self.conditions {
            if !substitution.is_empty() && !sum.ids().any(|id| substitution.has(id)) {
                new.conditions.push(old.clone());
                continue;
            }
            match (Condition { sum: substitution.number(sum)?, test: *test }).simplified() {
                Ok(simple) => new.conditions.push(simple),
                Err(true) => {}
                Err(false) => return Ok(None),
            }
        }
        new.conditions.sort();
        new.conditions.dedup();
        for (token, alphabet) in &self.alphabets {
            if !new.confine(&substitution.word(slice::from_ref(token))?, alphabet) {
                return Ok(None);
            }
        }
        let is_needed = |(token, alphabet): &(&Token, &Alphabet)| {
            token.as_power().is_none() || !new.confines(token, alphabet)
        };
        new.alphabets = new
            .alphabets
            .iter()
            .filter(is_needed)
            .map(|(token, it)| (token.clone(), it.clone()))
            .collect();
        Ok(Some(new))
    }

    pub(crate) fn each_id(&self, visit: &mut impl FnMut(Id)) {
        self.conditions.iter().flat_map(|it| it.sum.ids()).for_each(&mut *visit);
        self.alphabets.keys().for_each(|token| each_id(slice::from_ref(token), visit));
        self.memberships.iter().for_each(|(word, _)| each_id(word, visit));
        self.negations.iter().flat_map(|it| &it.sides).for_each(|side| each_id(side, visit));
    }
}
