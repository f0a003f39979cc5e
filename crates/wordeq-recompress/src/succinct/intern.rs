//! Gives equal words one id, in time linear in their letters, whatever the words are.
//!
//! A small cache catches most repeats as they are read. It may miss any of them, so what passes it
//! is grouped exactly, by radix partition. The hash only gives both a head start.

use std::ops::Range;

use wordeq_budget::{Deadline, Result, TryGrow, try_collect, try_filled};

use crate::cell::{Cell, mix};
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
        threads.for_each(&mut rows, |(row, words)| {
            let slots = (size / 16).next_power_of_two().min(MAX_SLOTS);
            let mut cache =
                Cache { words: Vec::new(), slots: try_filled((0, WordId::EDGE), slots)? };
            row.fill(|rest, len| cache.id(rest, len))?;
            *words = cache.words;
            Ok(())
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

/// For one row.
struct Cache<'a, C> {
    /// The words that were not found. A provisional id is one more than an index here.
    words: Vec<&'a [C]>,
    /// The head and the provisional id of some of them.
    slots: Vec<(u128, WordId)>,
}

impl<'a, C: Cell> Cache<'a, C> {
    /// A provisional id, which only equal words get.
    #[inline(always)]
    fn id(&mut self, rest: &'a [C], len: usize) -> Result<WordId> {
        // With the variable after it, a word of few letters is all in its head, which is not 0.
        let head = C::head(rest)
            .filter(|_| len < C::HEAD)
            .map_or(0, |head| head & const { masks(C::HEAD) }[len % C::HEAD]);
        match self.slots.get(mix(head) as usize & self.slots.len().wrapping_sub(1)) {
            Some(&(cached, id)) if cached == head && head != 0 => Ok(id),
            _ => self.id_of_long_or_new(&rest[..len], head),
        }
    }

    /// Kept out of the loop over the words, whose state then fits the registers.
    #[cold]
    #[inline(never)]
    fn id_of_long_or_new(&mut self, word: &'a [C], head: u128) -> Result<WordId> {
        let slot = if head == 0 { hash(word) } else { mix(head) };
        let slot = slot as usize & (self.slots.len() - 1);
        let (cached, id) = self.slots[slot];
        if cached | head == 0 && id != WordId::EDGE && same(self.words[id.index() - 1], word) {
            return Ok(id);
        }
        self.words.try_push(word)?;
        self.slots[slot] = (head, WordId(self.words.len() as u32));
        Ok(self.slots[slot].1)
    }
}

/// By index, the bits of a head of so many `cells` up to and with that one.
const fn masks(cells: usize) -> [u128; 16] {
    let (mut masks, mut at) = ([0; 16], 0);
    while at < cells {
        masks[at] = u128::MAX >> (128 / cells * (cells - 1 - at));
        at += 1;
    }
    masks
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
