//! Pops: replacing `X` by `left X right`, where the first and last words dictate both runs.
//!
//! This is the paper's Pop and CutPrefSuff. A pop loses the solution that the popped letters use up,
//! so that one is tested first. A pop itself touches no word: the compression that always follows
//! applies it on its way.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use crate::pairs::Pair;
use crate::phase::Solving;
use crate::shard::{Framed, Role};
use crate::{Counter, Event, Letter, Observer, Run, Store, Work};

/// A value for the variable of the current equations: `popped`, then `block`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// What has been popped on the left, but is not yet written into the store. It may be empty.
    pub popped: Run,
    /// The block `a^k` under test. It is not empty.
    pub block: Run,
}

impl Candidate {
    /// The candidate spelled out.
    pub fn letters(self) -> impl Iterator<Item = Letter> {
        self.popped.letters().chain(self.block.letters())
    }
}

/// Answers the one question that the engine asks.
pub trait Tester {
    /// Whether `candidate` solves all equations of `store`.
    fn solves(&mut self, store: &Store, candidate: Candidate, work: &mut Work) -> bool;
}

/// What was popped on either side of the variable. The default is nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pops {
    pub left: Run,
    pub right: Run,
}

impl Pops {
    /// How many letters a word can gain, if each run counts as one.
    pub fn growth(self) -> usize {
        usize::from(self.left.count > 0) + usize::from(self.right.count > 0)
    }

    /// The word at `word` after the pops. A run popped at the very start or end of a side cancels
    /// against the first or last word.
    #[inline]
    pub fn frame(self, role: Role, word: Range<usize>) -> Framed {
        let (Pops { left, right }, none) = (self, Run::default());
        let (start, end) = (word.start + left.count, word.end.wrapping_sub(right.count));
        match role {
            Role::Inner => Framed { before: right, body: word, after: left },
            Role::First => Framed { before: none, body: start..word.end, after: left },
            Role::Last => Framed { before: right, body: word.start..end, after: none },
            Role::Whole => Framed { before: none, body: start..end, after: none },
        }
    }
}

/// Each pop breaks if it finds that no solution is left.
impl<T: Tester, O: Observer> Solving<'_, T, O> {
    /// Pops the first and the last block. No first or last word may be a block.
    pub fn pop_blocks(&mut self) -> ControlFlow<(), Pops> {
        let left = Run::leading(self.store.guide().iter());
        if let Some(count) = self.only_power_of(left) {
            self.test(Run::default(), Run { count, ..left });
        }
        let left = self.agreed(self.store.first_words().map(|word| Run::leading(word.iter())))?;
        let right =
            self.agreed(self.store.last_words().map(|word| Run::leading(word.iter().rev())))?;
        // What follows the first block starts with another letter. If it is a block, it is the last.
        if left.letter != right.letter {
            self.test(left, right);
        }
        self.work
            .add(Counter::LettersTouched, (left.count + right.count) * self.store.equations.len());
        self.pop(Pops { left, right })
    }

    /// Pops the first and the last letter.
    pub fn pop_letters(&mut self) -> ControlFlow<(), Pops> {
        let (first, last) = self.outer_letters()?;
        self.test_and_pop(Some(first), Some(last))
    }

    /// Pops what it takes for `pair` not to cross into the variable.
    pub fn uncross(&mut self, pair: Pair) -> ControlFlow<(), Pops> {
        let (first, last) = self.outer_letters()?;
        self.test_and_pop((first == pair[1]).then_some(first), (last == pair[0]).then_some(last))
    }

    /// The first and the last letter of all solutions.
    pub fn outer_letters(&mut self) -> ControlFlow<(), (Letter, Letter)> {
        let first = self.agreed(self.store.first_words().map(|word| word[0]))?;
        let last = self.agreed(self.store.last_words().map(|word| word[word.len() - 1]))?;
        Continue((first, last))
    }

    fn test_and_pop(
        &mut self,
        left: Option<Letter>,
        right: Option<Letter>,
    ) -> ControlFlow<(), Pops> {
        let [left, right] = [left, right].map(|letter| letter.map(Run::single).unwrap_or_default());
        for (popped, block) in [(Run::default(), left), (left, right)] {
            if block.count > 0 {
                self.test(popped, block);
            }
        }
        self.pop(Pops { left, right })
    }

    /// What all equations say of one end of the solution, unless they are in conflict.
    fn agreed<V: PartialEq>(&self, mut views: impl Iterator<Item = V>) -> ControlFlow<(), V> {
        let first = views.next().expect("a store has an equation");
        if views.all(|view| view == first) { Continue(first) } else { Break(()) }
    }

    fn pop(&mut self, pops: Pops) -> ControlFlow<(), Pops> {
        let Pops { left, right } = pops;
        let is_used_up = |side: &crate::Side| {
            side.start == side.end
                && self.store.arena.word(side.head).len() <= left.count + right.count
        };
        if self.store.equations.iter().flatten().any(is_used_up) {
            return Break(());
        }
        if pops.growth() > 0 {
            self.store.popped += self.store.weight(left) + self.store.weight(right);
            self.observer.observe(Event::Popped { left, right }, self.store);
        }
        Continue(pops)
    }

    /// The one k for which `a^k` can be a solution, where `prefix` is the block of `a` that the guide
    /// starts with: the opposite side has to start with a block of just that length.
    fn only_power_of(&mut self, prefix: Run) -> Option<usize> {
        let store = &*self.store;
        let (sides, _) =
            store.equations.iter().zip(store.first_words()).min_by_key(|(_, word)| word.len())?;
        let &side = sides.iter().find(|side| store.arena.word(side.head).is_empty())?;
        let mut missing = prefix.count;
        for (variables, position) in side.positions().enumerate().skip(1) {
            let word = store.word_at(side, position);
            let letters =
                word.iter().take(missing).take_while(|&&letter| letter == prefix.letter).count();
            self.work.add(Counter::LettersTested, letters + 1);
            missing -= letters;
            if missing < variables {
                return None;
            }
            if letters < word.len() {
                return missing.is_multiple_of(variables).then_some(missing / variables);
            }
        }
        None
    }

    fn test(&mut self, popped: Run, block: Run) {
        let candidate = Candidate { popped, block };
        let length = self.store.popped + self.store.weight(popped) + self.store.weight(block);
        self.work.add(Counter::Candidates, 1);
        let solves = self.tester.solves(self.store, candidate, self.work);
        self.observer.observe(Event::Tested { candidate, length, solves }, self.store);
        if solves {
            self.found.lengths.push(length.0);
        }
    }
}
