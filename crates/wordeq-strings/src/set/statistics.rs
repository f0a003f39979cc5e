//! Matching statistics.
//!
//! A match without its first symbol is a match for the next position, so matches grow by 2m symbols
//! in all. One that cannot grow where it is moves to a nearby rank, found by doubling steps.

use core::cmp::Ordering;

use super::index::{Place, TextSet};
use crate::compare::common_prefix;
use crate::{Position, Sequence};

/// How much of a pattern, from one of its positions on, occurs in a [`TextSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The greatest length that occurs.
    pub len: usize,
    /// One of the places where it does, unless the length is 0.
    pub place: Option<Place>,
}

impl<T: Sequence<Item: Ord>, P: Position> TextSet<T, P> {
    /// For each position of `pattern`, the longest word from there on that occurs in some text.
    /// O(m log n log k) in all, for `m` symbols and `k` texts.
    ///
    /// ```
    /// let set = wordeq_strings::TextSet::new(["banana", "split"])?;
    /// let lens: Vec<usize> = set.matching_statistics("nasplix").map(|found| found.len).collect();
    /// assert_eq!(lens, [2, 1, 4, 3, 2, 1, 0]);
    /// # Ok::<(), wordeq_strings::Error>(())
    /// ```
    pub fn matching_statistics(
        &self,
        pattern: impl Sequence<Item = T::Item>,
    ) -> impl ExactSizeIterator<Item = Match> {
        let mut last = Match { len: 0, place: None };
        (0..pattern.items().len()).map(move |at| {
            let place = last.place.map(|place| Place { offset: place.offset + 1, ..place });
            let known = Match { len: last.len.saturating_sub(1), place };
            last = self.grow(known, &pattern.items()[at..]);
            last
        })
    }

    /// From a match of `word` to the longest.
    fn grow(&self, known: Match, word: &[T::Item]) -> Match {
        let anywhere = (self.rank_count() > 0).then_some(Place { text: 0, offset: 0 });
        let Some(mut place) = known.place.or(anywhere) else { return known };
        let mut len = known.len;
        loop {
            len += common_prefix(&self.suffix(place)[len..], &word[len..]);
            match word.get(len).and_then(|next| self.branch(place, len, next)) {
                Some(better) => place = better,
                None => return Match { len, place: (len > 0).then_some(place) },
            }
        }
    }

    /// A place with the same `len` symbols as `from`, and then `next`, which `from` lacks.
    fn branch(&self, from: Place, len: usize, next: &T::Item) -> Option<Place> {
        let order_at = |place| self.suffix(place).get(len).cmp(&Some(next));
        let (rank, side) = (self.rank(from), order_at(from));
        // The place that many ranks towards `next`, if it starts with the same symbols.
        let towards = |steps: usize| {
            let other =
                if side.is_lt() { rank.checked_add(steps) } else { rank.checked_sub(steps) };
            let other = other.filter(|&other| other < self.rank_count())?;
            (self.shared(rank, other) >= len).then(|| self.place(other))
        };
        let steps = first_to_fail(|steps| towards(steps).map(order_at) == Some(side));
        towards(steps).filter(|&place| order_at(place) == Ordering::Equal)
    }
}

/// The least positive number that fails a test which all greater ones fail too.
fn first_to_fail(passes: impl Fn(usize) -> bool) -> usize {
    let mut failed = 1;
    while passes(failed) {
        failed *= 2;
    }
    let mut passed = failed / 2;
    while passed + 1 < failed {
        let middle = passed.midpoint(failed);
        *(if passes(middle) { &mut passed } else { &mut failed }) = middle;
    }
    failed
}
