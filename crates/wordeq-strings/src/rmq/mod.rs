//! Range minimum queries.

mod block;
mod sparse;

use core::ops::{Bound, RangeBounds};

pub use block::BlockRmq;
pub use sparse::SparseTable;

/// The first and last position of `range`, unless it is empty or reaches beyond `len`.
#[inline]
pub(crate) fn ends(range: impl RangeBounds<usize>, len: usize) -> Option<(usize, usize)> {
    let first = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start.checked_add(1)?,
        Bound::Unbounded => 0,
    };
    let last = match range.end_bound() {
        Bound::Included(&end) => end,
        Bound::Excluded(&end) => end.checked_sub(1)?,
        Bound::Unbounded => len.checked_sub(1)?,
    };
    (first <= last && last < len).then_some((first, last))
}

/// The position with the smaller value; `left` on a tie.
#[inline]
fn smaller<T: Ord>(values: &[T], left: usize, right: usize) -> usize {
    core::hint::select_unpredictable(values[right] < values[left], right, left)
}
