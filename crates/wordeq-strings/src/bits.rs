//! Bit sets, and the interleaving of two lists that one describes.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::parallel::for_each_run;
use crate::{Error, memory};

const WORD: usize = u64::BITS as usize;
/// 2⁶⁴ divided by the golden ratio. A product with it has well-mixed high bits.
pub(crate) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

pub(crate) struct Bits(Vec<u64>);

impl Bits {
    /// An empty set with room for `0..=len`.
    pub(crate) fn new(len: usize) -> Result<Self, Error> {
        memory::filled(0, len / WORD + 1).map(Self)
    }

    /// The set with member `64 i + k` for each bit `k` of word `i`.
    pub(crate) fn from_words(words: Vec<u64>) -> Self {
        Self(words)
    }

    /// The indexes of the items that pass `test`.
    pub(crate) fn matching<T: Copy + Sync>(
        items: &[T],
        test: impl Fn(T) -> bool + Sync,
    ) -> Result<Self, Error> {
        let word = |chunk: &[T]| chunk.iter().rfold(0, |word, &x| word << 1 | u64::from(test(x)));
        let mut bits = Self::new(items.len())?;
        for_each_run(&mut bits.0, |first, run| {
            for (entry, chunk) in run.iter_mut().zip(items[first * WORD..].chunks(WORD)) {
                *entry = word(chunk);
            }
        });
        Ok(bits)
    }

    #[inline]
    pub(crate) fn contains(&self, index: usize) -> bool {
        self.0[index / WORD] >> (index % WORD) & 1 == 1
    }

    /// Takes the condition as a value, because a branch on it would be unpredictable.
    #[inline]
    pub(crate) fn insert_if(&mut self, index: usize, condition: bool) {
        self.0[index / WORD] |= u64::from(condition) << (index % WORD);
    }

    /// Adds `i + 1` for each member `i`.
    pub(crate) fn add_successors(&mut self) {
        let mut carry = 0;
        for word in &mut self.0 {
            (*word, carry) = (*word | *word << 1 | carry, *word >> (WORD - 1));
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The least member above `index`, in time linear in the distance.
    #[inline]
    pub(crate) fn after(&self, index: usize) -> Option<usize> {
        let (mut at, mut word) = (index / WORD, self.0[index / WORD] & !1 << (index % WORD));
        while word == 0 {
            at += 1;
            word = *self.0.get(at)?;
        }
        Some(at * WORD + word.trailing_zeros() as usize)
    }

    /// The members, in ascending order.
    pub(crate) fn members(&self) -> impl Iterator<Item = usize> {
        let (mut next_word, mut pending) = (0, 0u64);
        core::iter::from_fn(move || {
            while pending == 0 {
                pending = *self.0.get(next_word)?;
                next_word += 1;
            }
            let lowest = pending.trailing_zeros() as usize;
            pending &= pending - 1;
            Some((next_word - 1) * WORD + lowest)
        })
    }
}

/// Spreads the items at the front of `list` over all of it, and puts the `guests` at the `seats`
/// between them. Both keep their order.
pub(crate) fn interleave<T: Copy>(list: &mut [T], guests: &[T], seats: &Bits) {
    let (mut hosts_left, mut guests_left) = (list.len() - guests.len(), guests.len());
    for seat in (0..list.len()).rev() {
        if hosts_left == 0 || guests_left == 0 {
            break;
        }
        let is_guest = seats.contains(seat);
        list[seat] = select_unpredictable(is_guest, guests[guests_left - 1], list[hosts_left - 1]);
        guests_left -= usize::from(is_guest);
        hosts_left -= usize::from(!is_guest);
    }
    list[..guests_left].copy_from_slice(&guests[..guests_left]);
}

#[cfg(test)]
mod tests {
    use super::Bits;

    #[test]
    fn finds_the_next_member_across_words() {
        let members = [0, 1, 63, 64, 300, 319];
        let mut bits = Bits::new(400).unwrap();
        members.iter().for_each(|&member| bits.insert_if(member, true));
        for index in 0..=400 {
            assert_eq!(bits.after(index), members.into_iter().find(|&member| member > index));
        }
    }
}
