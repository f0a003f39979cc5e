//! Gives equal words one id, in time linear in their letters, whatever the words are.
//!
//! A small cache catches most repeats as they are read. It may miss any of them, so what passes it
//! is grouped exactly, by radix partition. The hash only gives both a head start.

use std::ops::Range;

use wordeq_budget::{Deadline, Result, TryGrow, try_collect, try_filled};

use crate::cell::{Cell, mix, slot};
use crate::radix;
use crate::store::arena::Arena;
use crate::store::load::{InnerWords, Row, push_inner};
use crate::store::shard::WordId;
use crate::threads::Threads;
use crate::work::{Counter, Work};

/// The cache has at most this many slots, so that it stays in the processor's.
const MAX_SLOTS: usize = 1 << 12;

pub(crate) struct Interner {
    /// The number of symbols.
    pub size: usize,
    /// All letters are below it.
    pub alphabet: usize,
    pub deadline: Deadline,
}

impl InnerWords for Interner {
    fn store<C: Cell>(
        self,
        rows: &mut [Row<'_, '_, C>; 2],
        arena: &mut Arena,
        work: &mut Work,
    ) -> Result<()> {
        let Interner { size, alphabet, deadline } = self;
        let threads = Threads::for_size(size, deadline);
        let mut rows = rows.each_mut().map(|row| (row, Vec::new()));
        let bits = (size / 16).next_power_of_two().clamp(2, MAX_SLOTS).ilog2();
        threads.for_each(&mut rows, |(row, words)| {
            name_provisionally(row, bits).map(|missed| *words = missed)
        })?;

        let [(left, mut words), (right, right_words)] = rows;
        let left_count = words.len();
        words.try_extend(right_words)?;
        let hashed = try_collect(words.iter().map(|word| hash(word)).zip(0..words.len() as u32))?;
        let mut ids = first_equal(&words, hashed, alphabet, deadline)?;
        for (index, word) in words.iter().enumerate() {
            deadline.check_at(index)?;
            let first = ids[index] as usize;
            ids[index] = if first == index { push_inner(arena, word)?.0 } else { ids[first] };
        }
        let letters: usize = words.iter().map(|word| word.len()).sum();
        work.add(Counter::InputSymbols, letters + left.ids.len() + right.ids.len());

        let (left_ids, right_ids) = ids.split_at(left_count);
        let mut rows = [(&mut *left.ids, left_ids), (&mut *right.ids, right_ids)];
        threads.for_each(&mut rows, |(row, ids)| {
            let id = |provisional: usize| ids.get(provisional.wrapping_sub(1)).copied();
            row.iter_mut().for_each(|at| *at = id(at.index()).map_or(WordId::EDGE, WordId));
            Ok(())
        })
    }
}

/// A word, packed or else 0, and its provisional id.
type Slot = (u128, WordId);

/// Gives each inner word of `row` a provisional id, which only equal words share. Returns the words
/// that the cache did not have. An id is one more than an index there.
fn name_provisionally<'a, C: Cell>(row: &mut Row<'a, '_, C>, bits: u32) -> Result<Vec<&'a [C]>> {
    let (mut words, mut slots) = (Vec::new(), try_filled((0, WordId::EDGE), 1 << bits)?);
    let (slots, missed) = (&mut slots[..], &mut words);
    row.fill(move |rest, len| {
        if let Some(packed) = C::packed(rest, len) {
            let slot = &mut slots[slot(packed, bits)];
            if slot.0 != packed {
                *slot = (packed, add(&rest[..len], missed)?);
            }
            return Ok(slot.1);
        }
        id_of_long(&rest[..len], slots, missed)
    })?;
    Ok(words)
}

/// Kept out of the loop over the words, whose state then fits the registers.
#[cold]
#[inline(never)]
fn id_of_long<'a, C: Cell>(
    word: &'a [C],
    slots: &mut [Slot],
    missed: &mut Vec<&'a [C]>,
) -> Result<WordId> {
    let slot = &mut slots[hash(word) as usize & (slots.len() - 1)];
    if slot.0 != 0 || slot.1 == WordId::EDGE || !same(missed[slot.1.index() - 1], word) {
        *slot = (0, add(word, missed)?);
    }
    Ok(slot.1)
}

#[cold]
#[inline(never)]
fn add<'a, C>(word: &'a [C], missed: &mut Vec<&'a [C]>) -> Result<WordId> {
    missed.try_push(word).map(|()| WordId(missed.len() as u32))
}

#[inline]
fn hash<C: Cell>(word: &[C]) -> u32 {
    let ends = match word.first_chunk().zip(word.last_chunk()) {
        Some((start, end)) => {
            u128::from(C::fingerprint(start)) << 64 | u128::from(C::fingerprint(end))
        }
        None => {
            word.iter().fold(0, |bits: u128, &cell| bits.rotate_left(23) ^ u128::from(cell.into()))
        }
    };
    mix(ends).wrapping_add(word.len() as u32)
}

#[inline]
fn same<C: Cell>(a: &[C], b: &[C]) -> bool {
    a.len() == b.len() && C::common_prefix(a, b) == a.len()
}

/// For each word, the index of the first word equal to it.
fn first_equal<C: Cell>(
    words: &[&[C]],
    mut hashed: Vec<(u32, u32)>,
    alphabet: usize,
    deadline: Deadline,
) -> Result<Vec<u32>> {
    radix::sort_by_key(&mut hashed, |&(hash, _)| hash)?;
    let mut first = try_collect(0..words.len() as u32)?;
    let mut partition =
        Partition { buckets: try_filled(0, alphabet + 1)?, deadline, ..Partition::default() };
    for same_hash in hashed.chunk_by_mut(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
        partition.link_equal_words(words, same_hash, &mut first)?;
    }
    Ok(first)
}

/// Splits groups of words that share a prefix by their next letter. A split costs the size of the
/// group, not of the alphabet, so each letter is paid for once.
#[derive(Default)]
struct Partition {
    deadline: Deadline,
    /// Bucket 0 is for words that have ended. All are 0 between splits.
    buckets: Vec<u32>,
    used: Vec<usize>,
    keyed: Vec<(u32, u32)>,
    /// Ranges of words, with the length of the prefix that they share.
    groups: Vec<(Range<usize>, usize)>,
}

impl Partition {
    /// Sets `first` for the words in `order`, which has any key and an ascending index for each.
    fn link_equal_words<C: Cell>(
        &mut self,
        words: &[&[C]],
        order: &mut [(u32, u32)],
        first: &mut [u32],
    ) -> Result<()> {
        let Partition { deadline, buckets, used, keyed, groups } = self;
        groups.push((0..order.len(), 0));
        while let Some((group, depth)) = groups.pop() {
            let members = &mut order[group.clone()];
            if let [(_, a), (_, b)] = *members {
                if same(&words[a as usize][depth..], &words[b as usize][depth..]) {
                    first[b as usize] = a;
                }
                continue;
            }
            deadline.check()?;
            let bucket =
                |word: u32| words[word as usize].get(depth).map_or(0, |&cell| cell.into() + 1);
            keyed.clear();
            keyed.try_extend(members.iter().map(|&(_, word)| (bucket(word), word)))?;
            for &(bucket, _) in &*keyed {
                if buckets[bucket as usize] == 0 {
                    used.try_push(bucket as usize)?;
                }
                buckets[bucket as usize] += 1;
            }
            let mut total = 0;
            used.iter().for_each(|&bucket| total += std::mem::replace(&mut buckets[bucket], total));
            for &(bucket, word) in &*keyed {
                members[buckets[bucket as usize] as usize] = (bucket, word);
                buckets[bucket as usize] += 1;
            }
            let mut start = 0;
            for bucket in used.drain(..) {
                let end = std::mem::take(&mut buckets[bucket]) as usize;
                if bucket == 0 {
                    members[start..end]
                        .iter()
                        .for_each(|&(_, word)| first[word as usize] = members[start].1);
                } else if end - start > 1 {
                    groups.try_push((group.start + start..group.start + end, depth + 1))?;
                }
                start = end;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_exactly_the_equal_words() {
        // Words over three letters of up to four letters, each many times and in a scrambled order.
        let spell =
            |n: usize| (0..n % 5).map(|at| (n / 5 / 3_usize.pow(at as u32) % 3) as u8).collect();
        // Between long shared ends, all words of one length have the same hash.
        for (count, prefix) in [(0, 0), (1, 0), (3, 0), (900, 0), (40, 32), (900, 32)] {
            let owned: Vec<Vec<u8>> = (0..count)
                .map(|n| [vec![0; prefix], spell(n * n * 31 % 1009), vec![0; prefix]].concat())
                .collect();
            let words: Vec<&[u8]> = owned.iter().map(Vec::as_slice).collect();
            let expected = words.iter().map(|a| words.iter().position(|b| a == b).unwrap() as u32);
            let hashed = words.iter().map(|word| hash(word)).zip(0..).collect();
            assert_eq!(first_equal(&words, hashed, 3, Deadline(None)), Ok(expected.collect()));
        }
    }
}
