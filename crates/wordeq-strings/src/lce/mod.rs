//! Longest common extensions from a sample of one position in 31.
//!
//! A query compares the text directly until both positions are in the [`cover`], and there the
//! [`sample`] has the rest of the answer. The cover is the idea of DC3, with a longer period.

mod blocks;
mod copies;
mod cover;
mod sample;

use core::cmp::Ordering;
use core::ops::Range;

use crate::alphabet::{Codes, Integer, renumber_comparable};
use crate::compare::{compare_ranges, long_common_prefix, short_extension};
use crate::error::Cancel;
use crate::position::check_len;
use crate::{Error, Position, Sequence, Symbol};
use sample::Sample;

/// A text, borrowed or owned, with constant-time LCE and nothing else.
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
        let (steps, classes) = cover::meet(i, j);
        let (a, b) = (&self.text()[i..], &self.text()[j..]);
        let shared = long_common_prefix(&a[..steps.min(a.len())], b);
        if shared < steps || shared == a.len().min(b.len()) {
            return shared;
        }
        steps + self.sample.lce([i + steps, j + steps], classes)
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
}

#[cfg(test)]
mod tests;
