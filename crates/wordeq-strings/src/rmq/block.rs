//! Range minima in constant time, after linear time and space.
//!
//! The values are cut into blocks of 64. A range is the tail of one block, some whole blocks, and
//! the head of another. A sparse table answers for the whole blocks; with 64 times fewer columns it
//! has under `n` entries. One bit mask a block answers for all its heads, and one for all its tails.
//! A range strictly inside one block may have to be scanned: at most 62 adjacent values.
//!
//! The sparse table over blocks is from Bender and Farach-Colton, *The LCA problem revisited*
//! (2000). Their way inside a block needs neighbours that differ by one; the masks take its place.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::RangeBounds;

use super::sparse::Levels;
use super::{ends, smaller};
use crate::parallel::for_each_share;
use crate::position::check_len;
use crate::{Error, Position, Sequence, memory};

const BLOCK: usize = u64::BITS as usize;
/// A range over this many blocks is long enough that its two ends rarely matter.
const MANY_BLOCKS: usize = 16;

/// Where the running minimum of a block changes, read from either end.
#[derive(Clone, Copy, Debug, Default)]
struct Records {
    /// Bit `i`: value `i` is less than all before it.
    from_left: u64,
    /// Bit `i`: value `i` is no greater than any after it.
    from_right: u64,
}

impl Records {
    #[inline]
    fn new<'a, T, K: Ord + Copy>(block: &'a [T], key: impl Fn(&'a T) -> K) -> Self {
        let last = block.len() - 1;
        let (mut from_left, mut from_right) = (1, 1 << last);
        let (mut left, mut right) = (key(&block[0]), key(&block[last]));
        // Both ends at once and without a branch, so that neither waits for its last minimum.
        for step in 1..=last {
            let (next_left, next_right) = (key(&block[step]), key(&block[last - step]));
            let (beats_left, beats_right) = (next_left < left, next_right <= right);
            from_left |= u64::from(beats_left) << step;
            from_right |= u64::from(beats_right) << (last - step);
            left = select_unpredictable(beats_left, next_left, left);
            right = select_unpredictable(beats_right, next_right, right);
        }
        Self { from_left, from_right }
    }

    /// The leftmost minimum from the start of this block up to position `last`.
    #[inline]
    fn head(self, last: usize) -> usize {
        last - (self.from_left << (BLOCK - 1 - last % BLOCK)).leading_zeros() as usize
    }

    /// The leftmost minimum from position `first` to the end of this block.
    #[inline]
    fn tail(self, first: usize) -> usize {
        first + (self.from_right >> (first % BLOCK)).trailing_zeros() as usize
    }
}

/// Range minima from a sparse table over blocks: linear to build, and under 2 bytes a value with
/// 32-bit positions.
///
/// ```
/// let rmq = wordeq_strings::BlockRmq::new(vec![5, 2, 8, 2, 9])?;
/// assert_eq!(rmq.min(2..), Some(&2));
/// assert_eq!(rmq.argmin(0..=3), Some(1));
/// assert_eq!(rmq.min(3..3), None);
/// # Ok::<(), wordeq_strings::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BlockRmq<V, P = u32> {
    values: V,
    records: Vec<Records>,
    blocks: Levels<P>,
}

impl<V: Sequence<Item: Ord>> BlockRmq<V> {
    /// Builds the structure with 32-bit positions, in O(n).
    /// Fails with [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn new(values: V) -> Result<Self, Error> {
        Self::build(values)
    }
}

impl<V: Sequence<Item: Ord>, P: Position> BlockRmq<V, P> {
    /// Like [`new`](Self::new), with positions of type `P`.
    pub fn build(values: V) -> Result<Self, Error> {
        check_len::<P>(values.items().len())?;
        let records = values.items().chunks(BLOCK).map(|block| Records::new(block, |value| value));
        let records = memory::collect(records)?;
        Self::with_records(values, records)
    }

    /// A faster [`build`](Self::build) for an LCP array: its values fit in registers, and threads
    /// can share them.
    pub(crate) fn of_lcp(values: V) -> Result<Self, Error>
    where
        V: Sequence<Item = P>,
    {
        let lcp = values.items();
        check_len::<P>(lcp.len())?;
        let mut records = memory::filled(Records::default(), lcp.len().div_ceil(BLOCK))?;
        for_each_share(&mut records, |first, share| {
            for (records, block) in share.iter_mut().zip(lcp[first * BLOCK..].chunks(BLOCK)) {
                *records = Records::new(block, |&value| value);
            }
        });
        Self::with_records(values, records)
    }

    fn with_records(values: V, records: Vec<Records>) -> Result<Self, Error> {
        let minima = records.iter().enumerate().map(|(block, of)| of.tail(block * BLOCK));
        Ok(Self { blocks: Levels::new(values.items(), minima)?, records, values })
    }

    /// The leftmost position of the least value in `range`, in O(1).
    /// `None` if the range is empty or out of bounds.
    #[inline]
    pub fn argmin(&self, range: impl RangeBounds<usize>) -> Option<usize> {
        ends(range, self.values().len()).map(|(first, last)| self.between(first, last))
    }

    /// The least value in `range`, in O(1). `None` if the range is empty or out of bounds.
    #[inline]
    pub fn min(&self, range: impl RangeBounds<usize>) -> Option<&V::Item> {
        self.argmin(range).map(|at| &self.values()[at])
    }

    /// The least value after the lower of two different positions, up to the higher. In an LCP array,
    /// that is what the suffixes of these ranks share.
    #[inline]
    pub(crate) fn least_between(&self, a: usize, b: usize) -> &V::Item {
        &self.values()[self.between(a.min(b) + 1, a.max(b))]
    }

    /// The leftmost minimum of `first..=last`.
    #[inline]
    fn between(&self, first: usize, last: usize) -> usize {
        let values = self.values();
        let (first_block, last_block) = (first / BLOCK, last / BLOCK);
        // The minimum of a wider range serves if it falls inside this one.
        if last_block - first_block >= MANY_BLOCKS {
            let best = self.blocks.best(values, first_block, last_block);
            if (first..=last).contains(&best) {
                return best;
            }
        }
        let tail = self.records[first_block].tail(first);
        let head = self.records[last_block].head(last);
        if first_block == last_block {
            return match (tail <= last, head >= first) {
                (true, _) => tail,
                (_, true) => head,
                _ => (first + 1..=last).fold(first, |best, at| smaller(values, best, at)),
            };
        }
        let mut best = tail;
        if first_block + 1 < last_block {
            best = smaller(values, best, self.blocks.best(values, first_block + 1, last_block - 1));
        }
        smaller(values, best, head)
    }

    /// The values that the structure was built on.
    pub fn values(&self) -> &[V::Item] {
        self.values.items()
    }

    /// Drops the structure and gives the values back.
    pub fn into_values(self) -> V {
        self.values
    }
}
