//! Comparing and searching. Each takes O((g + log N) log N) steps for a grammar of size g and N
//! letters, and a search up to log² N times that.

use std::hash::Hash;

use wordeq_budget::{Budget, or_panic};

use crate::error::Error;
use crate::parse::{Parse, recompress};
use crate::read::SideBySide;
use crate::rules::{End, Rules};
use crate::search;
use crate::word::CompressedWord;

/// Before any recompression, words are read side by side: for so many steps in any case, and so many
/// more for each symbol of their grammar.
const FIRST_GLANCE: usize = 1 << 8;
const GLANCE: usize = 16;

/// The methods named `try_` fail when memory runs short or the deadline of their budget passes. The
/// others know no deadline, and panic for lack of memory.
impl<T: Copy + Eq + Hash> CompressedWord<T> {
    /// How many letters both words start with.
    pub fn common_prefix(&self, other: &Self) -> u128 {
        unlimited(|budget| self.try_common_prefix(other, budget))
    }

    /// Where `pattern` first occurs.
    pub fn find(&self, pattern: &Self) -> Option<u128> {
        unlimited(|budget| self.try_find(pattern, budget))
    }

    /// Like `==`.
    pub fn try_eq(&self, other: &Self, budget: &mut Budget) -> Result<bool, Error> {
        if self.len() != other.len() {
            return Ok(false);
        }
        let words = [self.clone(), other.clone()];
        if let Some(equal) = glance(&words, budget)? {
            return Ok(equal == self.len());
        }
        let (mut rules, _) = Rules::load(&words, None, budget)?;
        if rules.surely_differ(&[], budget)? {
            return Ok(false);
        }
        // Equal words pop the same, and what is left of them is equal again.
        let mut are_pops_equal = true;
        recompress(&mut rules, budget, |rules, round| {
            are_pops_equal = round.popped[0] == round.popped[1];
            Ok(!are_pops_equal || rules.is_flat() || rules.are_written_alike())
        })?;
        Ok(are_pops_equal && rules.are_written_alike())
    }

    /// Like [`common_prefix`](Self::common_prefix).
    pub fn try_common_prefix(&self, other: &Self, budget: &mut Budget) -> Result<u128, Error> {
        let words = [self.clone(), other.clone()];
        if let Some(equal) = glance(&words, budget)? {
            return Ok(equal);
        }
        let parse = Parse::new(&words, budget)?;
        Ok(parse.common([&mut parse.suffix(0, 0), &mut parse.suffix(1, 0)], End::Left).0)
    }

    /// Like [`find`](Self::find).
    pub fn try_find(&self, pattern: &Self, budget: &mut Budget) -> Result<Option<u128>, Error> {
        if pattern.is_empty() || pattern.len() > self.len() {
            return Ok(pattern.is_empty().then_some(0));
        }
        search::find(Parse::new(&[self.clone(), pattern.clone()], budget)?, budget)
    }
}

/// The common prefix, if it is short or plain to see.
fn glance<T: Copy + Eq>(
    words: &[CompressedWord<T>; 2],
    budget: &mut Budget,
) -> Result<Option<u128>, Error> {
    let mut both = SideBySide::new(words);
    // Even the size of the grammar takes a pass over it.
    let is_done = both.read(FIRST_GLANCE)
        || both.read(FIRST_GLANCE + GLANCE * CompressedWord::grammar_size(words)?);
    budget.spend(both.steps)?;
    Ok(is_done.then_some(both.equal))
}

fn unlimited<V>(operation: impl FnOnce(&mut Budget) -> Result<V, Error>) -> V {
    or_panic(operation(&mut Budget::default()))
}

impl<T: Copy + Eq + Hash> PartialEq for CompressedWord<T> {
    fn eq(&self, other: &Self) -> bool {
        unlimited(|budget| self.try_eq(other, budget))
    }
}

impl<T: Copy + Eq + Hash> Eq for CompressedWord<T> {}

/// Longest common extensions within one word, in O(log N) steps each.
///
/// ```
/// use wordeq_grammar::{Budget, CompressedWord, Extensions};
///
/// let word = CompressedWord::from("abc").pow(1 << 80)?;
/// let extensions = Extensions::new(&word, &mut Budget::default())?;
/// assert_eq!([extensions.at(1, 4), extensions.at(1, 5)], [word.len() - 4, 0]);
/// # Ok::<(), wordeq_grammar::Error>(())
/// ```
pub struct Extensions(Parse);

impl Extensions {
    /// Takes about as long as one [`CompressedWord::common_prefix`].
    pub fn new<T: Copy + Eq + Hash>(
        word: &CompressedWord<T>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        Parse::new(std::slice::from_ref(word), budget).map(Extensions)
    }

    /// How many letters from `one` on match those from `other` on.
    pub fn at(&self, one: u128, other: u128) -> u128 {
        self.0.common([&mut self.0.suffix(0, one), &mut self.0.suffix(0, other)], End::Left).0
    }
}
