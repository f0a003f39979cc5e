//! Longest common extensions from a sample of one position in 31.
//!
//! A query compares the text directly until both positions are in the [`cover`], and there the
//! [`sample`] has the rest of the answer. The cover is the idea of DC3, with a longer period.

mod blocks;
mod copies;
mod cover;
mod sample;

use core::cmp::Ordering;
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use crate::alphabet::{Codes, Integer, renumber_comparable};
use crate::compare::{compare_ranges, long_common_prefix, short_extension};
use crate::error::Cancel;
use crate::position::check_len;
use crate::{Error, Position, Sequence, Symbol};
use sample::Sample;

/// A text, borrowed or owned, with constant-time LCE and what follows from it.
///
/// It is as exact as an [`Index`](crate::Index), several times faster to build, and takes a third of
/// a byte a symbol. In return, a query compares up to 992 symbols directly.
///
/// ```
/// let lce = wordeq_strings::Lce::new("mississippi")?;
/// assert_eq!(lce.lce(1, 4), 4); // "issi"
/// assert!(lce.compare(1..5, 4..8).is_eq());
/// # Ok::<(), wordeq_strings::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lce<T, P = u32> {
    text: T,
    sample: Sample<P>,
}

impl<T: Sequence<Item: Ord>> Lce<T> {
    /// Indexes a text of bytes, integers or `char`s, in O(n), with 32-bit positions.
    /// Fails with [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn new(text: T) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::build(text)
    }

    /// Like [`new`](Self::new), but fails with [`Error::Cancelled`] once `should_stop` says so. It is
    /// asked between passes over the text.
    pub fn new_unless(text: T, should_stop: impl Fn() -> bool) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::sampled_by(text, |text| Sample::new(text, |s| s.key(), Cancel(&should_stop)))
    }

    /// Like [`new`](Self::new) for any ordered symbols, with O(n log n) comparisons, and two
    /// positions for each symbol while it builds.
    pub fn from_ord(text: T) -> Result<Self, Error> {
        Self::build_from_ord(text)
    }
}

impl<T: Sequence<Item: Ord>, P: Position> Lce<T, P> {
    /// Like [`new`](Self::new), with positions of type `P`: `Lce::<_, u64>::build(text)`.
    pub fn build(text: T) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::sampled_by(text, |text| Sample::new(text, |s| s.key(), Cancel::NEVER))
    }

    /// Like [`from_ord`](Self::from_ord), with positions of type `P`.
    pub fn build_from_ord(text: T) -> Result<Self, Error> {
        Self::sampled_by(text, |text| {
            let codes = renumber_comparable::<_, P>(text, Codes)?;
            Sample::new(&codes, |code| code.to_usize() as u64, Cancel::NEVER)
        })
    }

    fn sampled_by(
        text: T,
        sample: impl FnOnce(&[T::Item]) -> Result<Sample<P>, Error>,
    ) -> Result<Self, Error> {
        check_len::<P>(text.items().len())?;
        Ok(Self { sample: sample(text.items())?, text })
    }

    /// The symbols of the text.
    #[inline]
    pub fn text(&self) -> &[T::Item] {
        self.text.items()
    }

    /// Drops the index and gives the text back.
    pub fn into_text(self) -> T {
        self.text
    }

    /// The longest common extension: for how many symbols `text[i..]` and `text[j..]` agree. O(1).
    ///
    /// # Panics
    /// If `i` or `j` is greater than the length of the text, as slicing does.
    #[inline]
    #[track_caller]
    pub fn lce(&self, i: usize, j: usize) -> usize {
        short_extension(self.text(), i, j).unwrap_or_else(|| self.long_extension(i, j))
    }

    fn long_extension(&self, i: usize, j: usize) -> usize {
        match self.walk_to_cover(i, j) {
            Break(shared) => shared,
            Continue((steps, ranks)) => steps + self.sample.lce(ranks),
        }
    }

    /// Compares two different suffixes until both are in the cover. Breaks with their LCE if they
    /// part before. Otherwise gives the steps taken, and the ranks in the sample that they lead to.
    #[inline]
    fn walk_to_cover(&self, i: usize, j: usize) -> ControlFlow<usize, (usize, [usize; 2])> {
        let (steps, classes) = cover::meet(i, j);
        let (a, b) = (&self.text()[i..], &self.text()[j..]);
        let shared = long_common_prefix(&a[..steps.min(a.len())], b);
        if shared < steps || shared == a.len().min(b.len()) {
            return Break(shared);
        }
        Continue((
            steps,
            [self.sample.rank(i + steps, classes[0]), self.sample.rank(j + steps, classes[1])],
        ))
    }

    /// Compares `text[a]` with `text[b]` lexicographically, in O(1).
    ///
    /// # Panics
    /// If a range is reversed or out of bounds, as slicing does.
    #[track_caller]
    pub fn compare(&self, a: Range<usize>, b: Range<usize>) -> Ordering {
        let shared = self.lce(a.start, b.start);
        compare_ranges(self.text(), a, b, shared)
    }

    /// Sorts `positions`, which are of any integer type, by the suffixes that start there. For `k` of
    /// them it takes O(k log k), and no memory.
    ///
    /// ```
    /// let mut words = [0, 3, 6, 9, 13, 16];
    /// wordeq_strings::Lce::new("to be or not to be")?.sort(&mut words);
    /// assert_eq!(words, [16, 3, 9, 6, 13, 0]);
    /// # Ok::<(), wordeq_strings::Error>(())
    /// ```
    ///
    /// # Panics
    /// If a position is negative, or greater than the length of the text.
    #[track_caller]
    pub fn sort<I: Copy + TryInto<usize>>(&self, positions: &mut [I]) {
        let start = |at: &I| (*at).try_into().unwrap_or(usize::MAX);
        let len = self.text().len();
        assert!(
            positions.iter().all(|at| start(at) <= len),
            "a position is out of range for length {len}"
        );
        positions.sort_unstable_by(|a, b| self.compare_suffixes(start(a), start(b)));
    }

    /// In the sample the ranks alone tell the order, so this needs no range minimum.
    #[inline]
    fn compare_suffixes(&self, i: usize, j: usize) -> Ordering {
        match short_extension(self.text(), i, j).map_or_else(|| self.walk_to_cover(i, j), Break) {
            Break(shared) => self.text().get(i + shared).cmp(&self.text().get(j + shared)),
            Continue((_, [a, b])) => a.cmp(&b),
        }
    }
}

#[cfg(test)]
mod tests;
