//! Minimal deterministic automata that are written out, for what expressions cannot say in short:
//! places within a word, and words with parts replaced.

mod build;
mod convert;
mod look_around;
mod marks;
mod replace;

use std::collections::BTreeMap;
use std::hash::Hash;
use std::ops::RangeInclusive;

use crate::languages::Languages;
use crate::limit::Result;

pub use build::MOST_CELLS;
pub use look_around::Pattern;

/// A regular language as its minimal automaton, so equal languages compare equal. The start is state 0.
///
/// A table may also read a *mark*, which stands before one letter or at the end of the word. One that
/// accepts each word with just one mark is a function from words to places; see [`Table::between`].
///
/// The operations take [`Languages`] for its allowance of work and its deadline.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Table {
    /// The first letter of each column, from 0 up.
    cuts: Vec<u32>,
    /// 2 if it reads marks, and else 1.
    tracks: usize,
    /// By state, column and mark.
    next: Vec<u32>,
    /// By state, and by whether the mark is at the end.
    accepts: Vec<[bool; 2]>,
    /// The state from which nothing is accepted.
    dead: Option<u32>,
}

impl Table {
    /// All words, or none.
    pub fn constant(has_all: bool) -> Self {
        let dead = (!has_all).then_some(0);
        Table { cuts: vec![0], tracks: 1, next: vec![0], accepts: vec![[has_all; 2]], dead }
    }

    /// The language of a deterministic automaton. `step` tells two letters apart only if one of the
    /// `cuts` is above the one and not above the other.
    pub fn explore<S: Clone + Eq + Hash>(
        cuts: impl IntoIterator<Item = u32>,
        start: S,
        step: impl Fn(&S, u32) -> S,
        accepts: impl Fn(&S) -> bool,
        languages: &mut Languages,
    ) -> Result<Self> {
        let step = |state: &S, letter, _| (step(state, letter), 1);
        build::table(cuts, 1, start, step, |state, _| accepts(state), &mut languages.store.budget)
    }

    /// Whether it has all words or none, if either.
    pub fn as_constant(&self) -> Option<bool> {
        (self.accepts.len() == 1 && self.tracks == 1).then(|| self.is_accepting(0))
    }

    /// The states from which some word is accepted.
    pub fn live_states(&self) -> impl Iterator<Item = u32> {
        (0..self.accepts.len() as u32).filter(|&state| self.is_live(state))
    }

    /// Whether `state` is one of those.
    #[doc(hidden)]
    pub fn is_live(&self, state: u32) -> bool {
        Some(state) != self.dead
    }

    /// The number of states.
    pub fn size(&self) -> usize {
        self.accepts.len()
    }

    /// The state after `letters` from `state` on.
    pub fn after(&self, state: u32, letters: impl IntoIterator<Item = u32>) -> u32 {
        letters.into_iter().fold(state, |state, letter| self.step(state, letter, false))
    }

    /// Whether a word that ends in `state` is accepted.
    pub fn is_accepting(&self, state: u32) -> bool {
        self.accepts[state as usize][0]
    }

    /// Ranges of letters that it does not tell apart. Together they have every `u32`.
    pub fn columns(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        let lasts = self.cuts[1..].iter().map(|cut| cut - 1).chain([u32::MAX]);
        self.cuts.iter().zip(lasts).map(|(&first, last)| first..=last)
    }

    /// The same, with the ranges together that it does not tell apart.
    pub fn classes(&self) -> Vec<Vec<RangeInclusive<u32>>> {
        let mut classes = BTreeMap::<Vec<u32>, Vec<_>>::new();
        for column in self.columns() {
            let targets =
                (0..self.size() as u32).map(|state| self.step(state, *column.start(), false));
            classes.entry(targets.collect()).or_default().push(column);
        }
        classes.into_values().collect()
    }

    #[inline]
    fn step(&self, state: u32, letter: u32, is_marked: bool) -> u32 {
        let column = self.cuts.partition_point(|&cut| cut <= letter) - 1;
        let cell = state as usize * self.cuts.len() + column;
        self.next[cell * self.tracks + usize::from(is_marked && self.tracks == 2)]
    }

    /// The words that lead from `start` to a state that is `wanted`.
    pub fn paths(
        &self,
        start: u32,
        wanted: impl Fn(u32) -> bool,
        languages: &mut Languages,
    ) -> Result<Self> {
        let step = |&state: &u32, letter| self.step(state, letter, false);
        Table::explore(self.cuts.iter().copied(), start, step, |&state| wanted(state), languages)
    }

    /// All other words.
    pub fn complement(&self) -> Self {
        let accepts = self.accepts.iter().map(|both| both.map(|accepts| !accepts)).collect();
        Table { accepts, ..self.clone() }.with_dead_state()
    }

    /// The words of both.
    pub fn and(&self, other: &Table, languages: &mut Languages) -> Result<Self> {
        self.join(other, false, languages)
    }

    /// The words of either.
    pub fn or(&self, other: &Table, languages: &mut Languages) -> Result<Self> {
        self.join(other, true, languages)
    }

    /// One operand with the `decisive` verdict settles that of the result.
    fn join(&self, other: &Table, decisive: bool, languages: &mut Languages) -> Result<Self> {
        for (one, other) in [(self, other), (other, self)] {
            if let Some(verdict) = one.as_constant() {
                return Ok(if verdict == decisive { one } else { other }.clone());
            }
        }
        let step = |&(a, b): &(u32, u32), letter, mark| {
            ((self.step(a, letter, mark), other.step(b, letter, mark)), 1)
        };
        let accepts = |&(a, b): &(u32, u32), mark: bool| {
            let verdicts = [self.accepts[a as usize], other.accepts[b as usize]];
            verdicts.iter().any(|both| both[usize::from(mark)] == decisive) == decisive
        };
        let (cuts, tracks) =
            (self.cuts.iter().chain(&other.cuts).copied(), self.tracks.max(other.tracks));
        build::table(cuts, tracks, (0, 0), step, accepts, &mut languages.store.budget)
    }

    /// All words, unless there are more than `most`.
    pub fn few_words(&self, most: usize) -> Option<Vec<Vec<u32>>> {
        let (mut words, mut pending) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((state, word)) = pending.pop() {
            for column in self.columns() {
                let next = self.step(state, *column.start(), false);
                let letters = column.take(if Some(next) == self.dead { 0 } else { most + 1 });
                pending.extend(letters.map(|letter| (next, [&word[..], &[letter]].concat())));
            }
            // A longer word has gone round a cycle.
            if words.len() + pending.len() > most || word.len() > self.size() {
                return None;
            }
            words.extend(self.is_accepting(state).then_some(word));
        }
        Some(words)
    }

    fn with_dead_state(self) -> Self {
        let rows = self.next.chunks(self.cuts.len() * self.tracks).zip(&self.accepts);
        let is_dead = |(state, (row, accepts)): &(u32, (&[u32], &[bool; 2]))| {
            **accepts == [false; 2] && row.iter().all(|next| next == state)
        };
        Table { dead: (0..).zip(rows).find(is_dead).map(|(state, _)| state), ..self }
    }
}
