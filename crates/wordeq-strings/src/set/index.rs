//! One index over many texts.
//!
//! The texts are renumbered, which frees a code for a separator after each, and are sorted as one.
//! Then each LCP entry is cut off at the end of its text. The separators take the lowest ranks, and
//! stand for the empty suffixes. The joined text is not kept.

use alloc::vec::Vec;
use core::ops::Range;

use crate::alphabet::{Codes, Renumbered, renumber_comparable, renumber_integers};
use crate::lcp::derive_together;
use crate::position::check_len;
use crate::sorting::Sorter;
use crate::suffix_array::starting_with;
use crate::{BlockRmq, Error, Position, Sequence, Symbol, memory};

/// Many texts, borrowed or owned, in one index. No symbol is reserved, and no match crosses the end
/// of a text.
///
/// ```
/// use wordeq_strings::{Place, TextSet};
///
/// let set = TextSet::new(["banana", "ananas", "bandana"])?;
/// assert_eq!(set.count("ana"), 5);
/// assert!(set.locate("nas").eq([Place { text: 1, offset: 3 }]));
/// assert_eq!(set.longest_common_substring(), b"ana");
/// # Ok::<(), wordeq_strings::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TextSet<T, P = u32> {
    texts: Vec<T>,
    /// Where each text starts in the joined one.
    starts: Vec<P>,
    suffixes: Vec<P>,
    ranks: Vec<P>,
    lcp: BlockRmq<Vec<P>, P>,
}

/// A position in one text of a [`TextSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The number of the text, from 0 in the order given.
    pub text: usize,
    /// The position in that text.
    pub offset: usize,
}

impl<T: Sequence<Item: Ord>> TextSet<T> {
    /// Indexes texts of bytes, integers or `char`s, in O(n), with 32-bit positions. Here n counts all
    /// symbols, and one more for each text. Fails with [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn new(texts: impl IntoIterator<Item = T>) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::build(texts)
    }

    /// Like [`new`](Self::new) for any ordered symbols, with O(n log n) comparisons.
    pub fn from_ord(texts: impl IntoIterator<Item = T>) -> Result<Self, Error> {
        Self::build_from_ord(texts)
    }
}

impl<T: Sequence<Item: Ord>, P: Position> TextSet<T, P> {
    /// Like [`new`](Self::new), with positions of type `P`: `TextSet::<_, u64>::build(texts)`.
    pub fn build(texts: impl IntoIterator<Item = T>) -> Result<Self, Error>
    where
        T::Item: Symbol,
    {
        Self::renumbered_by(texts, |texts| renumber_integers(&concat(texts, |&s| s)?, Codes))
    }

    /// Like [`from_ord`](Self::from_ord), with positions of type `P`.
    pub fn build_from_ord(texts: impl IntoIterator<Item = T>) -> Result<Self, Error> {
        Self::renumbered_by(texts, |texts| renumber_comparable(&concat(texts, |s| s)?, Codes))
    }

    fn renumbered_by(
        texts: impl IntoIterator<Item = T>,
        renumber: impl FnOnce(&[T]) -> Result<Vec<P>, Error>,
    ) -> Result<Self, Error> {
        let texts = memory::collect_all(texts.into_iter())?;
        let len = total_len(&texts).saturating_add(texts.len());
        check_len::<P>(len)?;
        let mut codes = renumber(&texts)?.into_iter();
        let mut starts = memory::with_capacity(texts.len())?;
        let mut joined = memory::with_capacity(len)?;
        for text in &texts {
            starts.push(P::new(joined.len()));
            joined.extend(codes.by_ref().take(text.items().len()));
            joined.push(P::default());
        }
        drop(codes);

        let max_code = joined.iter().max().map_or(0, |code| code.to_usize() + 1);
        let suffixes: Vec<P> =
            Sorter::AUTO.take(joined.iter().map(|code| code.to_usize() + 1), max_code)?;
        let [mut lcp, ranks] = derive_together(&joined, &suffixes)?;
        for (text, start) in texts.iter().zip(&starts) {
            for (left, rank) in (0..=text.items().len()).rev().zip(&ranks[start.to_usize()..]) {
                let entry = &mut lcp[rank.to_usize()];
                *entry = P::new(left).min(*entry);
            }
        }
        Ok(Self { texts, starts, suffixes, ranks, lcp: BlockRmq::of_lcp(lcp)? })
    }

    /// The number of suffixes, the empty ones included.
    pub(super) fn rank_count(&self) -> usize {
        self.ranks.len()
    }

    /// The texts, as they were given.
    pub fn texts(&self) -> &[T] {
        &self.texts
    }

    /// How often `pattern` occurs in all texts, overlaps included, in O((m + log k) log n) for `m`
    /// symbols and `k` texts. The empty pattern occurs once at each symbol.
    pub fn count(&self, pattern: impl Sequence<Item = T::Item>) -> usize {
        self.rank_range(pattern.items()).len()
    }

    /// Where `pattern` occurs, in the time of [`count`](Self::count) and O(log k) for each place.
    /// The places are in the order of their suffixes.
    pub fn locate(
        &self,
        pattern: impl Sequence<Item = T::Item>,
    ) -> impl ExactSizeIterator<Item = Place> {
        self.rank_range(pattern.items()).map(|rank| self.place(rank))
    }

    /// For how many symbols the texts agree from `a` and from `b`. O(1).
    ///
    /// # Panics
    /// If there is no such text, or an offset is greater than the length of its text.
    #[track_caller]
    pub fn lce(&self, a: Place, b: Place) -> usize {
        let most = self.suffix(a).len().min(self.suffix(b).len());
        if a == b { most } else { self.shared(self.rank(a), self.rank(b)) }
    }

    fn rank_range(&self, pattern: &[T::Item]) -> Range<usize> {
        let empty = self.texts.len();
        let suffix = |&start: &P| self.suffix(self.place_at(start));
        let found = starting_with(pattern, &self.suffixes[empty..], suffix);
        empty + found.start..empty + found.end
    }

    fn place_at(&self, joined: P) -> Place {
        let text = self.starts.partition_point(|&start| start <= joined) - 1;
        Place { text, offset: joined.to_usize() - self.starts[text].to_usize() }
    }

    pub(super) fn place(&self, rank: usize) -> Place {
        self.place_at(self.suffixes[rank])
    }

    pub(super) fn rank(&self, place: Place) -> usize {
        self.ranks[self.starts[place.text].to_usize() + place.offset].to_usize()
    }

    #[track_caller]
    pub(super) fn suffix(&self, place: Place) -> &[T::Item] {
        &self.texts[place.text].items()[place.offset..]
    }

    /// The length of the common prefix of the suffixes of two different ranks.
    pub(super) fn shared(&self, a: usize, b: usize) -> usize {
        self.lcp.least_between(a, b).to_usize()
    }
}

fn total_len<T: Sequence>(texts: &[T]) -> usize {
    texts.iter().fold(0, |len, text| len.saturating_add(text.items().len()))
}

fn concat<'a, T: Sequence, S>(
    texts: &'a [T],
    symbol: impl Fn(&'a T::Item) -> S,
) -> Result<Vec<S>, Error> {
    let mut symbols = memory::with_capacity(total_len(texts))?;
    texts.iter().for_each(|text| symbols.extend(text.items().iter().map(&symbol)));
    Ok(symbols)
}
