//! Longest common extensions in constant time, after linear time and space.
//!
//! Two suffixes share as long a prefix as the least LCP entry between their ranks. Most pairs differ
//! within a few symbols, so those are compared first. Direct comparison is the fastest on average in
//! Ilie, Navarro and Tinta, *The longest common extension problem revisited and applications to
//! approximate string searching* (2010).

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use crate::compare::{compare_ranges, short_extension};
use crate::lcp::{Derived, derive, derive_together};
use crate::{BlockRmq, Error, Position, Sequence, SuffixArray, Symbol, memory, validate};

/// A text, borrowed or owned, with its suffix array, ranks, LCP array and constant-time LCE.
///
/// `T` is the holder of the text: `Index<&[u32]>` borrows it and `Index<Vec<u32>>` owns it.
/// `A` holds each array, and is a vector unless the index was [opened](Self::open).
///
/// ```
/// let index = wordeq_strings::Index::new("mississippi")?;
/// assert_eq!(index.lce(1, 4), 4); // "issi"
/// assert!(index.compare(1..5, 4..8).is_eq());
/// assert_eq!(index.count("ss"), 2);
/// # Ok::<(), wordeq_strings::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Index<T, P = u32, A = Vec<P>> {
    pub(crate) suffixes: SuffixArray<T, P, A>,
    ranks: A,
    lcp: BlockRmq<A, P>,
}

/// The text and the arrays of an [`Index`], open to take or to store.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parts<T, P = u32> {
    /// The text, as it was given.
    pub text: T,
    /// See [`Index::suffix_array`].
    pub suffix_array: Vec<P>,
    /// See [`Index::ranks`].
    pub ranks: Vec<P>,
    /// See [`Index::lcp`].
    pub lcp: Vec<P>,
}

impl<T: Sequence<Item: Ord>> Index<T> {
    /// Indexes a text of bytes, integers or `char`s, in O(n), with 32-bit positions.
    /// Fails with [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn new(text: T) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::build(text)
    }

    /// Like [`new`](Self::new), but can be stopped as [`SuffixArray::new_unless`] can.
    pub fn new_unless(text: T, should_stop: impl Fn() -> bool) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::derived_by(SuffixArray::new_unless(text, should_stop)?, derive_together)
    }

    /// Like [`new`](Self::new) for any ordered symbols, with O(n log n) comparisons.
    pub fn from_ord(text: T) -> Result<Self, Error> {
        Self::build_from_ord(text)
    }
}

impl<T: Sequence<Item: Ord>, P: Position> From<SuffixArray<T, P>> for Index<T, P> {
    /// Adds the ranks, the LCP array and its RMQ, in O(n).
    fn from(suffixes: SuffixArray<T, P>) -> Self {
        memory::or_panic(Self::of_suffixes(suffixes))
    }
}

impl<T: Sequence<Item: Ord>, P: Position> Index<T, P> {
    /// Like [`new`](Self::new), with positions of type `P`: `Index::<_, u64>::build(text)`.
    pub fn build(text: T) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::derived_by(SuffixArray::build(text)?, derive_together)
    }

    /// Like [`from_ord`](Self::from_ord), with positions of type `P`.
    pub fn build_from_ord(text: T) -> Result<Self, Error> {
        SuffixArray::build_from_ord(text).and_then(Self::of_suffixes)
    }

    pub(crate) fn of_suffixes(suffixes: SuffixArray<T, P>) -> Result<Self, Error> {
        Self::derived_by(suffixes, derive)
    }

    fn derived_by(
        suffixes: SuffixArray<T, P>,
        derive: impl FnOnce(&[T::Item], &[P]) -> Result<Derived<P>, Error>,
    ) -> Result<Self, Error> {
        let [lcp, ranks] = derive(suffixes.text(), suffixes.positions())?;
        Ok(Self { ranks, lcp: BlockRmq::of_lcp(lcp)?, suffixes })
    }

    /// Rebuilds an index, after proving in O(n) that every entry of every array is right.
    ///
    /// With only the text and the suffix array at hand, use [`SuffixArray::from_parts`] and
    /// `Index::from`.
    pub fn from_parts(parts: Parts<T, P>) -> Result<Self, Error> {
        Self::open(parts.text, parts.suffix_array, parts.ranks, parts.lcp)
    }

    /// Gives up the text and the arrays, without copying them.
    pub fn into_parts(self) -> Parts<T, P> {
        let (text, suffix_array) = self.suffixes.into_parts();
        Parts { text, suffix_array, ranks: self.ranks, lcp: self.lcp.into_values() }
    }
}

impl<T: Sequence<Item: Ord>, P: Position, A: Sequence<Item = P>> Index<T, P, A> {
    /// Like [`from_parts`](Index::from_parts) for arrays in any holder, such as slices of a mapped
    /// file. Nothing is copied. Only the RMQ is built anew, in under 2 bytes a symbol.
    pub fn open(text: T, suffix_array: A, ranks: A, lcp: A) -> Result<Self, Error> {
        validate::index(text.items(), suffix_array.items(), ranks.items(), lcp.items())?;
        Self::open_trusted(text, suffix_array, ranks, lcp)
    }

    /// Like [`open`](Self::open), checking only the lengths, so that it takes one pass over the LCP
    /// array and reads nothing else. With wrong arrays, queries may panic or be wrong.
    pub fn open_trusted(text: T, suffix_array: A, ranks: A, lcp: A) -> Result<Self, Error> {
        let suffixes = SuffixArray::open_trusted(text, suffix_array)?;
        validate::length(validate::RANKS, suffixes.text(), ranks.items())?;
        validate::length(validate::LCP, suffixes.text(), lcp.items())?;
        Ok(Self { suffixes, ranks, lcp: BlockRmq::of_lcp(lcp)? })
    }

    /// The symbols of the text.
    #[inline]
    pub fn text(&self) -> &[T::Item] {
        self.suffixes.text()
    }

    /// Entry `r` is the start of the suffix of rank `r`.
    pub fn suffix_array(&self) -> &[P] {
        self.suffixes.positions()
    }

    /// Entry `i` is the rank of the suffix that starts at `i`.
    pub fn ranks(&self) -> &[P] {
        self.ranks.items()
    }

    /// Entry `r` is the length of the longest common prefix of the suffixes of ranks `r - 1` and
    /// `r`. Entry 0 is 0.
    pub fn lcp(&self) -> &[P] {
        self.lcp.values()
    }

    /// The longest common extension: for how many symbols `text[i..]` and `text[j..]` agree. O(1).
    ///
    /// # Panics
    /// If `i` or `j` is greater than the length of the text, as slicing does.
    #[inline]
    #[track_caller]
    pub fn lce(&self, i: usize, j: usize) -> usize {
        let rank = |at: usize| self.ranks()[at].to_usize();
        short_extension(self.text(), i, j)
            .unwrap_or_else(|| self.lcp.least_between(rank(i), rank(j)).to_usize())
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

    /// See [`SuffixArray::rank_range`]. O(m log n).
    pub fn rank_range(&self, pattern: impl Sequence<Item = T::Item>) -> Range<usize> {
        self.suffixes.rank_range(pattern)
    }

    /// How often `pattern` occurs: see [`SuffixArray::count`]. O(m log n).
    pub fn count(&self, pattern: impl Sequence<Item = T::Item>) -> usize {
        self.suffixes.count(pattern)
    }

    /// Where `pattern` occurs: see [`SuffixArray::locate`]. O(m log n).
    pub fn locate(&self, pattern: impl Sequence<Item = T::Item>) -> &[P] {
        self.suffixes.locate(pattern)
    }
}
