//! Sorts *blocks*: the [`PERIOD`] symbols from a position, or fewer at the end of the text.
//!
//! A round takes a group of blocks that start alike, and compares each with one of them, the pivot.
//! Where a block leaves the pivot, and its next few symbols, make a key, and equal keys make the
//! groups of the next round. So no symbol of a block is compared twice, a block is in at most
//! [`PERIOD`] rounds, and a long repeat costs one round and not many.

use super::cover::PERIOD;
use crate::compare::{load_into_cache, long_common_prefix};
use crate::error::Cancel;
use crate::parallel::RUN;
use crate::{Error, memory};

/// A block in a round. From the top bit down: its [`Key`], and its number.
type Entry = u128;
const NUMBER_BITS: u32 = 49;
/// Up to this size a group is sorted by comparison. Being bounded, that is linear in all.
const SMALL_GROUP: usize = if cfg!(test) { 8 } else { 1 << 14 };

/// Ordered as the blocks are.
#[derive(Clone, Copy)]
struct Key {
    /// The symbols shared with the pivot, for a block before it. Counted down from twice the period
    /// for a block after it. The period itself for a block that is equal.
    place: usize,
    /// The symbols after those, as many as fit, padded with zeros.
    next: u64,
    /// How many these are.
    next_len: usize,
}

impl Key {
    fn entry(self, number: usize) -> Entry {
        let key = ((self.place as u128) << 64 | u128::from(self.next)) << 4 | self.next_len as u128;
        key << NUMBER_BITS | number as u128
    }

    fn of(entry: Entry) -> Self {
        let key = entry >> NUMBER_BITS;
        Self { place: (key >> 68) as usize, next: (key >> 4) as u64, next_len: key as usize & 15 }
    }
}

fn number(entry: Entry) -> usize {
    (entry % (1 << NUMBER_BITS)) as usize
}

/// The blocks of a text, by number.
pub(super) struct Blocks<'a, S, At, Value> {
    pub text: &'a [S],
    /// Where a block starts.
    pub start: At,
    /// A number that is ordered as the symbol is, and has no more bits.
    pub value: Value,
    pub cancel: Cancel<'a>,
}

impl<S: Ord, At: Fn(usize) -> usize, Value: Fn(&S) -> u64> Blocks<'_, S, At, Value> {
    /// The symbols that fit in a key.
    const NEXT: usize = size_of::<u64>() / size_of::<S>();

    /// Calls `give(number, name)` for each of the `numbers`, and returns how many names there are.
    /// Names are ordered as blocks are.
    pub(super) fn name(
        &self,
        numbers: impl Iterator<Item = usize> + Clone,
        mut give: impl FnMut(usize, usize),
    ) -> Result<usize, Error> {
        let mut entries = memory::with_capacity(numbers.clone().count())?;
        entries.extend(numbers.map(|number| number as Entry));
        let mut names = 0;
        self.sort(&mut entries, 0, &mut |equal| {
            equal.iter().for_each(|&entry| give(number(entry), names));
            names += 1;
        })?;
        Ok(names)
    }

    /// Hands the sets of equal blocks to `found`, in order. All of `group` share `known` symbols.
    fn sort(
        &self,
        group: &mut [Entry],
        known: usize,
        found: &mut impl FnMut(&[Entry]),
    ) -> Result<(), Error> {
        let pivot = self.block(group[group.len() / 2]);
        for run in group.chunks_mut(RUN) {
            let places = run.iter().map(|&entry| (self.start)(number(entry)) + known);
            load_into_cache(self.text, places);
            for entry in run {
                *entry = self.key(self.block(*entry), pivot, known).entry(number(*entry));
            }
        }
        if group.len() > SMALL_GROUP {
            self.cancel.check()?;
        }
        sort_by_key_bits(group);
        for alike in group.chunk_by_mut(|a, b| a >> NUMBER_BITS == b >> NUMBER_BITS) {
            let Key { place, next_len, .. } = Key::of(alike[0]);
            if alike.len() == 1 || next_len < Self::NEXT {
                found(alike);
            } else {
                self.sort(alike, place.min(2 * PERIOD - place) + next_len, found)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn block(&self, entry: Entry) -> &[S] {
        let rest = &self.text[(self.start)(number(entry))..];
        &rest[..rest.len().min(PERIOD)]
    }

    #[inline]
    fn key(&self, block: &[S], pivot: &[S], known: usize) -> Key {
        let shared = known + long_common_prefix(&block[known..], &pivot[known..]);
        let places = [shared, PERIOD, 2 * PERIOD - shared];
        let place = places[(block.get(shared).cmp(&pivot.get(shared)) as isize + 1) as usize];
        let rest = &block[shared..];
        let push = |next: u64, value| next.unbounded_shl(8 * size_of::<S>() as u32) | value;
        let next = match rest.get(..Self::NEXT) {
            Some(full) => full.iter().map(&self.value).fold(0, push),
            None => (0..Self::NEXT).map(|k| rest.get(k).map_or(0, &self.value)).fold(0, push),
        };
        Key { place, next, next_len: rest.len().min(Self::NEXT) }
    }
}

/// Splits a large group at the highest bit in which its keys differ.
fn sort_by_key_bits(group: &mut [Entry]) {
    if group.len() <= SMALL_GROUP {
        return group.sort_unstable();
    }
    let differing = group.iter().fold(0, |bits, entry| bits | (entry ^ group[0]));
    let Some(bit) = differing.checked_ilog2().filter(|&bit| bit >= NUMBER_BITS) else { return };
    let (mask, mut zeros) = (1 << bit, 0);
    for at in 0..group.len() {
        let is_zero = group[at] & mask == 0;
        group.swap(zeros, at);
        zeros += usize::from(is_zero);
    }
    let (low, high) = group.split_at_mut(zeros);
    sort_by_key_bits(low);
    sort_by_key_bits(high);
}
