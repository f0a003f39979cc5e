//! The public face of the crate. It holds no algorithm.

use std::time::Instant;

use num_bigint::BigUint;
use wordeq_budget::Deadline;

use crate::class::Class;
use crate::count::Counter;
use crate::lengths::{self, Lengths};
use crate::limit::{BYTES_PER_STATE, Limit, renew};
use crate::members::Cursor;
use crate::power::Power;
use crate::recent::Recent;
use crate::search::{self, Goal};
use crate::shape::{self, Shape};
use crate::shortest::member_between;
use crate::store::{Regex, Store};
use crate::survey::Survey;
use crate::{factors, plain, preimage};

/// Regular languages over one alphabet, and all that has been found out about them.
///
/// A call that fails with a [`Limit`] leaves every [`Regex`] valid. After [`start`](Self::start),
/// work can go on.
#[derive(Debug)]
pub struct Languages {
    pub(crate) store: Store,
    surveys: Recent<Survey>,
    counters: Recent<Counter>,
}

impl Languages {
    /// No languages yet, with a full allowance of work and no deadline.
    ///
    /// # Panics
    ///
    /// If the alphabet is empty.
    pub fn new(alphabet: &Class) -> Self {
        assert!(alphabet.range_count() > 0, "an alphabet needs a letter");
        Self { store: Store::new(alphabet), surveys: Recent::new(), counters: Recent::new() }
    }

    /// Where a member may have any letter of a class, it gets this one if the class has it. Otherwise
    /// it gets a readable one if there is any. The default is `a`.
    pub fn prefer(&mut self, letter: u32) {
        self.store.alphabet.preferred = letter;
    }

    /// Renews the allowances of [work](crate::MOST_WORK) and [states](crate::MOST_STATES), which the
    /// calls that follow share, and sets their deadline.
    pub fn start(&mut self, deadline: Option<Instant>) {
        renew(&mut self.store.budget, Deadline(deadline));
    }

    /// Lowers the allowance of work to so many more `steps`, up to the next [`start`](Self::start).
    #[doc(hidden)]
    pub fn allow(&mut self, steps: u64) {
        self.store.budget.limit(self.work().saturating_add(steps));
    }

    /// How much is held. It never shrinks, and beyond [`MOST_STATES`](crate::MOST_STATES) the
    /// allowance of states is no longer renewed in full.
    pub fn states(&self) -> usize {
        self.store.budget.bytes() / BYTES_PER_STATE
    }

    /// The steps of work done so far. They do not depend on the machine's speed.
    pub fn work(&self) -> u64 {
        self.store.budget.steps()
    }

    /// The letters of `class` that are in the alphabet, each as a word.
    pub fn class(&mut self, class: &Class) -> Result<Regex, Limit> {
        let class = self.store.alphabet.clip(class, &mut self.store.budget)?;
        self.store.class(class)
    }

    /// One word, or none if a letter is not in the alphabet.
    pub fn word(&mut self, letters: impl IntoIterator<Item = u32>) -> Result<Regex, Limit> {
        self.store.word(&Vec::from_iter(letters))
    }

    /// A member of each part in turn.
    pub fn concat(&mut self, parts: impl IntoIterator<Item = Regex>) -> Result<Regex, Limit> {
        self.store.concat(Vec::from_iter(parts))
    }

    /// The words in any operand.
    pub fn union(&mut self, operands: impl IntoIterator<Item = Regex>) -> Result<Regex, Limit> {
        as_slice(operands, Regex::NONE, |operands| self.store.union(operands))
    }

    /// The words in all operands.
    pub fn intersection(
        &mut self,
        operands: impl IntoIterator<Item = Regex>,
    ) -> Result<Regex, Limit> {
        as_slice(operands, Regex::ALL, |operands| self.store.intersection(operands))
    }

    /// The words over the alphabet that are not in `regex`.
    pub fn complement(&mut self, regex: Regex) -> Result<Regex, Limit> {
        self.store.complement(regex)
    }

    /// From `least` to `most` members in a row, and no word if `least > most`. It is not unrolled.
    pub fn repeat(&mut self, regex: Regex, least: u64, most: Option<u64>) -> Result<Regex, Limit> {
        self.store.repeat(regex, least, most)
    }

    /// The prefixes of `word`, from the empty word to itself, as an automaton of linear size.
    pub fn prefixes(&mut self, word: &[u32]) -> Result<Regex, Limit> {
        factors::prefixes(&mut self.store, word)
    }

    /// The suffixes of `word`, from the empty word to itself, as an automaton of linear size.
    pub fn suffixes(&mut self, word: &[u32]) -> Result<Regex, Limit> {
        factors::suffixes(&mut self.store, word)
    }

    /// The words that occur in `word`, as an automaton of linear size.
    pub fn factors(&mut self, word: &[u32]) -> Result<Regex, Limit> {
        factors::factors(&mut self.store, word)
    }

    /// The x for which `words[0] x words[1] x … words[k]` is in `regex`.
    ///
    /// # Panics
    ///
    /// If there are fewer than two words.
    pub fn preimage(&mut self, regex: Regex, words: &[Vec<u32>]) -> Result<Regex, Limit> {
        preimage::preimage(&mut self.store, regex, words)
    }

    /// The x for which `word x` is in `regex`. Reading stops at [`Regex::NONE`] and [`Regex::ALL`], so
    /// the letters have to be in the alphabet. A step that was taken lately costs no allowance.
    pub fn after(
        &mut self,
        regex: Regex,
        word: impl IntoIterator<Item = u32>,
    ) -> Result<Regex, Limit> {
        self.store.after(regex, word)
    }

    /// The members, each read backwards.
    pub fn reverse(&mut self, regex: Regex) -> Result<Regex, Limit> {
        self.store.reverse(regex)
    }

    /// Whether the empty word is a member.
    pub fn has_empty_word(&self, regex: Regex) -> bool {
        self.store.has_empty_word(regex)
    }

    /// Whether there is no member.
    pub fn is_empty(&mut self, regex: Regex) -> Result<bool, Limit> {
        search::is_empty(&mut self.store, regex)
    }

    /// A word that is in exactly one of the two, or `None` if they are equal.
    pub fn difference(&mut self, a: Regex, b: Regex) -> Result<Option<Vec<Power>>, Limit> {
        if a == b {
            return Ok(None);
        }
        let (not_a, not_b) = (self.complement(a)?, self.complement(b)?);
        let sides = [self.intersection([a, not_b])?, self.intersection([b, not_a])?];
        let either = self.union(sides)?;
        search::member(&mut self.store, either, Goal::Short)
    }

    /// A shortest member among those with a length in `least..=most`.
    pub fn shortest(
        &mut self,
        regex: Regex,
        least: &BigUint,
        most: Option<&BigUint>,
    ) -> Result<Option<Vec<Power>>, Limit> {
        member_between(&mut self.store, &mut self.surveys, regex, Goal::Shortest, least, most)
    }

    /// Like [`shortest`](Self::shortest), but content with any member in range where a shortest one is
    /// costlier to find.
    pub fn short(
        &mut self,
        regex: Regex,
        least: &BigUint,
        most: Option<&BigUint>,
    ) -> Result<Option<Vec<Power>>, Limit> {
        member_between(&mut self.store, &mut self.surveys, regex, Goal::Short, least, most)
    }

    /// The lengths of the members.
    pub fn lengths(&mut self, regex: Regex) -> Result<Lengths, Limit> {
        lengths::lengths(&mut self.store, regex)
    }

    /// The members of exactly `length` letters, in ascending order of their codes.
    pub fn members(&self, regex: Regex, length: usize) -> Members {
        Members(Cursor::new(regex, length))
    }

    /// The number of members whose length is `first + j * step` for some `j < terms`.
    pub fn count(
        &mut self,
        regex: Regex,
        first: &BigUint,
        step: &BigUint,
        terms: &BigUint,
    ) -> Result<BigUint, Limit> {
        self.counters.with(&mut self.store, regex, Counter::new, |store, counter| {
            counter.count(store, first, step, terms)
        })
    }

    /// The top operator and its operands.
    pub fn shape(&self, regex: Regex) -> Shape {
        shape::shape(&self.store, regex)
    }

    /// An equal expression without intersections, complements and automata, which is `regex` itself if
    /// it has none. `None` if a short try finds none of at most about `most_size` nodes, written out.
    pub fn plain(&mut self, regex: Regex, most_size: usize) -> Result<Option<Regex>, Limit> {
        plain::plain(&mut self.store, regex, most_size)
    }
}

/// Passes on the operands other than `neutral`. Up to two need no allocation.
fn as_slice<T>(
    operands: impl IntoIterator<Item = Regex>,
    neutral: Regex,
    task: impl FnOnce(&[Regex]) -> T,
) -> T {
    let mut operands = operands.into_iter().filter(|&operand| operand != neutral).fuse();
    let [a, b, c] = [(); 3].map(|()| operands.next().unwrap_or(neutral));
    if c == neutral {
        task(&[a, b])
    } else {
        task(&Vec::from_iter([a, b, c].into_iter().chain(operands)))
    }
}

/// A cursor over the members of one length, from [`Languages::members`].
#[derive(Debug)]
pub struct Members(Cursor);

impl Members {
    /// The next member, or `None` after the last. A limit loses none: the next call goes on from there.
    pub fn next(&mut self, languages: &mut Languages) -> Result<Option<Vec<u32>>, Limit> {
        self.0.next(&mut languages.store)
    }
}
