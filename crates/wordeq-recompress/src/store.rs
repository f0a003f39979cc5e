//! The current equations: each side a row of word ids, with a variable between each two.
//!
//! The rows are written once. Pops and compression change all copies of a word alike (the paper's
//! lemma on equal words), so a phase rewrites the stored words and never reads the rows.

use std::ops::{Range, RangeInclusive};

use crate::arena::Arena;
use crate::shard::Status;
use crate::{Letter, Piece, Run, Weight, WordId};

/// One side of an equation: its words have consecutive positions, with a variable between each two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// The words at `start` and `end`. They are trimmed, so they are this side's own.
    pub(crate) head: WordId,
    pub(crate) tail: WordId,
}

impl Side {
    /// The positions of all words. The first and the last word may be empty.
    #[inline]
    pub fn positions(self) -> RangeInclusive<usize> {
        self.start as usize..=self.end as usize
    }

    /// The positions of the words that stand between two variables.
    #[inline]
    pub fn inner(self) -> Range<usize> {
        self.start as usize + 1..(self.end as usize).max(self.start as usize + 1)
    }
}

/// A system of equations in normal form: at each end of each equation, one side has a letter and
/// the other the variable.
#[derive(Debug, Default)]
pub struct Store {
    /// In the order of their positions. All left sides come before all right sides.
    pub(crate) equations: Vec<[Side; 2]>,
    pub(crate) occurrences: Vec<WordId>,
    pub(crate) arena: Arena,
    /// By letter.
    pub(crate) weights: Vec<Weight>,
    pub(crate) popped: Weight,
    /// By phase: no longer solution misaligns words that were short then.
    pub(crate) misalignment_limits: Vec<Option<Weight>>,
}

impl Store {
    /// The equations, each as its left and right side.
    pub fn equations(&self) -> &[[Side; 2]] {
        &self.equations
    }

    /// The word at each position. It never changes, and holds only at [`Side::inner`] positions.
    ///
    /// In the succinct layout, two of these ids are equal exactly if their words are.
    #[inline]
    pub fn occurrences(&self) -> &[WordId] {
        &self.occurrences
    }

    /// The letters of the word at `position` of `side`.
    #[inline]
    pub fn word_at(&self, side: Side, position: usize) -> &[Letter] {
        self.arena.word(self.id_at(side, position))
    }

    #[inline]
    fn id_at(&self, side: Side, position: usize) -> WordId {
        match position as u32 {
            at if at == side.start => side.head,
            at if at == side.end => side.tail,
            _ => self.occurrences[position],
        }
    }

    /// The length, in letters of the input, of all that has been popped out of the variable.
    pub fn popped(&self) -> Weight {
        self.popped
    }

    /// The length of each letter in letters of the input, by [`Letter::index`].
    pub fn weights(&self) -> &[Weight] {
        &self.weights
    }

    /// The length of `run` in letters of the input.
    pub fn weight(&self, run: Run) -> Weight {
        Piece::Block(run).weight(&self.weights)
    }

    /// `None` unless all `words` are short. Otherwise a bound on the solutions, measured in letters
    /// of the input, under which they can be misaligned; it is `u64::MAX` if none is known.
    #[inline]
    pub fn misalignment_limit(&self, words: [WordId; 4]) -> Option<Weight> {
        let mut latest = 0;
        for word in words {
            match self.arena.status(word) {
                Status::Long => return None,
                Status::Short { since } | Status::Overdue { short_since: since } => {
                    latest = latest.max(since.index());
                }
            }
        }
        Some(self.misalignment_limits[latest].unwrap_or(Weight(u64::MAX)))
    }

    pub(crate) fn first_words(&self) -> impl Iterator<Item = &[Letter]> {
        self.equations.iter().map(|sides| self.outer_word(sides.map(|side| side.head)))
    }

    pub(crate) fn last_words(&self) -> impl Iterator<Item = &[Letter]> {
        self.equations.iter().map(|sides| self.outer_word(sides.map(|side| side.tail)))
    }

    fn outer_word(&self, [left, right]: [WordId; 2]) -> &[Letter] {
        self.arena.word(if left == WordId::EDGE { right } else { left })
    }

    /// The first word that says most about the solutions: the shortest.
    pub(crate) fn guide(&self) -> &[Letter] {
        self.first_words().min_by_key(|word| word.len()).expect("a store has an equation")
    }
}
