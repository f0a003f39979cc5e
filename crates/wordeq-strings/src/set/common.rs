//! Longest common substrings.
//!
//! The suffixes that start with a word have adjacent ranks. So a window slides over the ranks, as
//! narrow as it can be with enough texts in it, and the answer is the most that a window shares.

use super::index::TextSet;
use crate::{Position, Sequence, memory};

impl<T: Sequence<Item: Ord>, P: Position> TextSet<T, P> {
    /// The longest word that occurs in every text, and the least of several. O(n log k) for `k`
    /// texts. [`locate`](Self::locate) tells where it is.
    pub fn longest_common_substring(&self) -> &[T::Item] {
        self.longest_shared_by(self.texts().len())
    }

    /// The longest word that occurs in at least `count` texts, and in at least one. It is empty if
    /// there are fewer texts. Otherwise as [`longest_common_substring`](Self::longest_common_substring).
    ///
    /// ```
    /// let set = wordeq_strings::TextSet::new(["banana", "ananas", "bandana"])?;
    /// assert_eq!(set.longest_shared_by(2), b"anana");
    /// # Ok::<(), wordeq_strings::Error>(())
    /// ```
    pub fn longest_shared_by(&self, count: usize) -> &[T::Item] {
        let mut in_window = memory::or_panic(memory::filled(0usize, self.texts().len()));
        let (mut first, mut texts, mut best): (_, _, &[T::Item]) = (0, 0, &[]);
        for last in 0..self.rank_count() {
            let place = self.place(last);
            texts += usize::from(in_window[place.text] == 0);
            in_window[place.text] += 1;
            while texts >= count.max(1) {
                let leaving = &mut in_window[self.place(first).text];
                *leaving -= 1;
                if *leaving == 0 {
                    texts -= 1;
                    let suffix = self.suffix(place);
                    let len = if first == last { suffix.len() } else { self.shared(first, last) };
                    if len > best.len() {
                        best = &suffix[..len];
                    }
                }
                first += 1;
            }
        }
        best
    }
}
