//! Maximal repeats, in one pass over the LCP array.
//!
//! The suffixes that start with a word have adjacent ranks. If the word cannot be extended to the
//! right, its length is the least LCP entry among them. Such intervals nest, so a stack lists them.

use alloc::vec::Vec;
use core::iter::from_fn;
use core::ops::Range;

use crate::{Error, Index, Position, Sequence, memory};

/// A word that occurs several times in a text. See [`Index::repeats`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repeat<'a, P = u32> {
    /// The length of the word.
    pub len: usize,
    /// All its occurrences, in the order of their suffixes, as [`Index::locate`] gives them.
    pub positions: &'a [P],
}

impl<T: Sequence<Item: Ord>, P: Position, A: Sequence<Item = P>> Index<T, P, A> {
    /// The maximal repeats that have at least `least_len` symbols and occur at least `least_count`
    /// times. All of them together take O(n).
    ///
    /// A *repeat* is a non-empty word that occurs at least twice, and the occurrences may overlap. It
    /// is *maximal* if each extension by one symbol, on either side, occurs less often. The order is
    /// lexicographic, except that a word comes after those that start with it.
    ///
    /// ```
    /// let index = wordeq_strings::Index::new("abracadabra")?;
    /// let found: Vec<_> = index.repeats(1, 2).map(|it| (it.len, it.positions)).collect();
    /// assert_eq!(found, [(4, &[7, 0][..]), (1, &[10, 7, 0, 3, 5])]); // "abra" and "a"
    /// assert_eq!(index.repeats(2, 3).next(), None);
    /// # Ok::<(), wordeq_strings::Error>(())
    /// ```
    pub fn repeats(
        &self,
        least_len: usize,
        least_count: usize,
    ) -> impl Iterator<Item = Repeat<'_, P>> {
        intervals(self.lcp(), least_len)
            .filter(move |(_, ranks)| ranks.len() >= least_count)
            .map(|(len, ranks)| Repeat { len, positions: &self.suffix_array()[ranks] })
            .filter(|repeat| !self.have_one_predecessor(repeat.positions))
    }

    /// Whether the same symbol stands before all of these suffixes, whose ranks are adjacent. That
    /// holds if it stands before the outer two, and leaves them as many ranks apart as they were.
    fn have_one_predecessor(&self, positions: &[P]) -> bool {
        let before = |index: usize| positions[index].to_usize().checked_sub(1);
        let rank = |at: usize| self.ranks()[at].to_usize();
        before(0).zip(before(positions.len() - 1)).is_some_and(|(first, last)| {
            self.text()[first] == self.text()[last]
                && rank(first) + positions.len() - 1 == rank(last)
        })
    }
}

/// Each widest interval of two or more ranks whose suffixes share `least_len` or more symbols, with
/// the number that they share. Inner ones come first.
fn intervals<P: Position>(
    lcp: &[P],
    least_len: usize,
) -> impl Iterator<Item = (usize, Range<usize>)> {
    // The length and the first rank of the intervals that contain the rank before `end`.
    let mut open: Vec<(P, P)> = Vec::new();
    let (mut first, mut end) = (0, 1);
    from_fn(move || {
        while end <= lcp.len() {
            let shared = lcp.get(end).copied().unwrap_or_default();
            if let Some((len, start)) = open.pop_if(|(len, _)| *len > shared) {
                first = start.to_usize();
                return Some((len.to_usize(), first..end));
            }
            if shared.to_usize() >= least_len.max(1) && open.last().is_none_or(|top| top.0 < shared)
            {
                memory::or_panic(open.try_reserve(1).map_err(|_| Error::OutOfMemory));
                open.push((shared, P::new(first)));
            }
            (first, end) = (end, end + 1);
        }
        None
    })
}
