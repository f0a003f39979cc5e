use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use crate::alphabet::renumber_comparable;
use crate::error::Cancel;
use crate::lcp::{invert, lcp_array};
use crate::position::check_len;
use crate::sorting::Sorter;
use crate::{Algorithm, Error, Position, Sequence, Symbol, memory, validate};

/// Up to this length, comparing whole suffixes beats setting up a linear algorithm.
const TINY: usize = 48;

/// A text, borrowed or owned, with the starts of its suffixes in lexicographic order.
///
/// There is one entry for each symbol: none for the empty suffix, and no sentinel. A suffix comes
/// before the longer ones that it is a prefix of.
///
/// ```
/// let suffixes = wordeq_strings::SuffixArray::new("banana")?;
/// assert_eq!(suffixes.positions(), [5, 3, 1, 0, 4, 2]);
/// assert_eq!(suffixes.lcp(), [0, 1, 3, 0, 0, 2]);
/// assert_eq!(suffixes.locate("ana"), [3, 1]);
/// # Ok::<(), wordeq_strings::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SuffixArray<T, P = u32, A = Vec<P>> {
    text: T,
    positions: A,
    width: PhantomData<P>,
}

impl<T: Sequence<Item: Ord>> SuffixArray<T> {
    /// Sorts the suffixes of a text of bytes, integers or `char`s, in O(n), with 32-bit positions.
    /// Fails with [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn new(text: T) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::build(text)
    }

    /// Like [`new`](Self::new), but fails with [`Error::Cancelled`] once `should_stop` says so. It is
    /// asked between passes over the text, and at the end. With `libsais`, sorting is one pass.
    pub fn new_unless(text: T, should_stop: impl Fn() -> bool) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::build_with(text, Algorithm::Auto, should_stop)
    }

    /// Like [`new`](Self::new), by the given algorithm.
    pub fn new_with(text: T, algorithm: Algorithm) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::build_with(text, algorithm, || false)
    }

    /// Like [`new`](Self::new) for any ordered symbols, with O(n log n) comparisons.
    pub fn from_ord(text: T) -> Result<Self, Error> {
        Self::build_from_ord(text)
    }
}

impl<T: Sequence<Item: Ord>, P: Position> SuffixArray<T, P> {
    /// Like [`new`](Self::new), with positions of type `P`: `SuffixArray::<_, u64>::build(text)`.
    pub fn build(text: T) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::sorted_by(text, |text| Sorter::AUTO.sort(text))
    }

    /// [`new_with`](Self::new_with), [`new_unless`](Self::new_unless) and [`build`](Self::build) in one.
    pub fn build_with(
        text: T,
        algorithm: Algorithm,
        should_stop: impl Fn() -> bool,
    ) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        let cancel = Cancel(&should_stop);
        let sorted = Self::sorted_by(text, |text| Sorter { algorithm, cancel }.sort(text))?;
        cancel.check().map(|()| sorted)
    }

    /// Like [`from_ord`](Self::from_ord), with positions of type `P`.
    pub fn build_from_ord(text: T) -> Result<Self, Error> {
        Self::sorted_by(text, |text| renumber_comparable(text, Sorter::AUTO))
    }

    fn sorted_by(
        text: T,
        sort: impl FnOnce(&[T::Item]) -> Result<Vec<P>, Error>,
    ) -> Result<Self, Error> {
        let symbols = text.items();
        check_len::<P>(symbols.len())?;
        let positions = if symbols.len() <= TINY {
            let mut positions: Vec<P> = (0..symbols.len()).map(P::new).collect();
            positions.sort_unstable_by_key(|at| &symbols[at.to_usize()..]);
            positions
        } else {
            sort(symbols)?
        };
        Self::open_trusted(text, positions)
    }

    /// Joins a text and its suffix array, after proving in O(n) that they belong together.
    pub fn from_parts(text: T, positions: Vec<P>) -> Result<Self, Error> {
        Self::open(text, positions)
    }
}

impl<T: Sequence<Item: Ord>, P: Position, A: Sequence<Item = P>> SuffixArray<T, P, A> {
    /// Like [`from_parts`](SuffixArray::from_parts) for an array in any holder, such as a slice of a
    /// mapped file. Nothing is copied, but the proof takes as much memory as the array while it runs.
    pub fn open(text: T, positions: A) -> Result<Self, Error> {
        validate::suffix_array(text.items(), positions.items())?;
        Self::open_trusted(text, positions)
    }

    /// Like [`open`](Self::open) in O(1), checking only the length. With a wrong array, queries may
    /// panic or be wrong.
    pub fn open_trusted(text: T, positions: A) -> Result<Self, Error> {
        validate::length(validate::SUFFIX_ARRAY, text.items(), positions.items())?;
        Ok(Self { text, positions, width: PhantomData })
    }

    #[cfg(feature = "serde")]
    pub(crate) fn holder(&self) -> &T {
        &self.text
    }

    /// Gives up the text and the array, in O(1).
    pub fn into_parts(self) -> (T, A) {
        (self.text, self.positions)
    }

    /// The symbols of the text.
    #[inline]
    pub fn text(&self) -> &[T::Item] {
        self.text.items()
    }

    /// The suffix array itself: entry `r` is the start of the suffix of rank `r`.
    pub fn positions(&self) -> &[P] {
        self.positions.items()
    }

    /// Computes the inverse array, in O(n): entry `i` is the rank of the suffix that starts at `i`.
    pub fn ranks(&self) -> Vec<P> {
        memory::or_panic(invert(self.positions()))
    }

    /// Computes the LCP array, in O(n): entry `r` is the length of the longest common prefix of the
    /// suffixes of ranks `r - 1` and `r`. Entry 0 is 0.
    pub fn lcp(&self) -> Vec<P> {
        memory::or_panic(self.try_lcp())
    }

    /// Like [`lcp`](Self::lcp), but fails with [`Error::OutOfMemory`] where that panics.
    pub fn try_lcp(&self) -> Result<Vec<P>, Error> {
        lcp_array(self.text(), self.positions())
    }

    /// The ranks of the suffixes that start with `pattern`, in O(m log n) for `m` symbols.
    /// If there is none, the range is empty and lies where the pattern would be sorted.
    pub fn rank_range(&self, pattern: impl Sequence<Item = T::Item>) -> Range<usize> {
        starting_with(pattern.items(), self.positions(), |start| &self.text()[start.to_usize()..])
    }

    /// How often `pattern` occurs, overlaps included, in O(m log n).
    /// The empty pattern occurs once at each symbol.
    pub fn count(&self, pattern: impl Sequence<Item = T::Item>) -> usize {
        self.rank_range(pattern).len()
    }

    /// Where `pattern` occurs, in O(m log n). The positions are in the order of their suffixes.
    pub fn locate(&self, pattern: impl Sequence<Item = T::Item>) -> &[P] {
        &self.positions()[self.rank_range(pattern)]
    }
}

/// The part of `sorted` whose suffixes start with `pattern`.
pub(crate) fn starting_with<'a, S: Ord + 'a, P>(
    pattern: &[S],
    sorted: &[P],
    suffix: impl Fn(&P) -> &'a [S],
) -> Range<usize> {
    let first = sorted.partition_point(|start| suffix(start) < pattern);
    first..first + sorted[first..].partition_point(|start| suffix(start).starts_with(pattern))
}
