//! Gives equal pieces the same new letter, and numbers the new letters from 0.
//!
//! A compression pass cuts each word into pieces and writes a *ticket* for each. A ticket is a
//! slot in a direct table if the table has room for such a piece. Other pieces are *rare*: they
//! are listed, and grouped by one radix partition. Pieces of one letter get tickets too, so letters
//! that no longer occur drop out and the alphabet never outgrows the store. No step hashes.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::arena::{Framed, Shard};
use crate::pops::Pops;
use crate::{Counter, Letter, Piece, Store, Weight, Work, radix};

/// A larger direct table would miss the cache as often as the radix partition does.
const MAX_TABLE: usize = 1 << 21;

/// A piece as its first letter and one number for the rest, which is 0 if there is no rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key {
    pub letter: Letter,
    pub rest: u32,
}

/// A way to cut words into pieces.
pub(crate) trait Cutter: Sync {
    /// How many values of [`Key::rest`] the table should hold for each letter, at most `room`.
    fn table_width(&self, alphabet: usize, room: usize) -> usize;

    /// Writes a ticket for each piece of `word` from index `to` on, and returns where they end.
    fn cut(&self, letters: &mut [Letter], word: Framed, to: usize, tickets: Tickets<'_>) -> usize;

    fn piece(&self, key: Key) -> Piece;
}

pub(crate) struct Tickets<'a> {
    width: u32,
    table_len: u32,
    rare: &'a mut Vec<Key>,
}

impl Tickets<'_> {
    /// The ticket of a piece. To spare a branch, a pass may ask before the piece `is_complete`, and
    /// overwrite what it gets.
    #[inline]
    pub fn issue(&mut self, key: Key, is_complete: bool) -> Letter {
        if key.rest < self.width {
            return Letter(key.letter.0 * self.width + key.rest);
        }
        let ticket = Letter(self.table_len + self.rare.len() as u32);
        if is_complete {
            self.rare.push(key);
        }
        ticket
    }
}

#[derive(Debug, Default)]
pub(crate) struct Naming {
    /// By ticket: 0 if unused, then 1 once seen, and at last one more than the new letter.
    table: Vec<AtomicU32>,
    width: usize,
    /// By new letter.
    pub keys: Vec<Key>,
    /// The buffers of the radix partition.
    bucket_ends: Vec<usize>,
    buckets: Vec<u32>,
    latest: Vec<u32>,
    weights: Vec<Weight>,
}

impl Naming {
    /// Applies `pops` to all words, and replaces each piece that `cutter` finds by a letter.
    pub fn compress(
        &mut self,
        store: &mut Store,
        pops: Pops,
        cutter: &impl Cutter,
        work: &mut Work,
    ) {
        let (alphabet, size) = (store.weights.len(), store.arena.size());
        self.width = cutter.table_width(alphabet, (size / 2).min(MAX_TABLE) / alphabet).max(1);
        self.table.clear();
        self.table.resize_with(alphabet * self.width, AtomicU32::default);
        let (table, width) = (&self.table[..], self.width as u32);
        store.arena.for_each_shard(|shard| {
            shard.rewrite(pops, |letters, word, to, rare| {
                cutter.cut(
                    letters,
                    word,
                    to,
                    Tickets { width, table_len: table.len() as u32, rare },
                )
            });
            // Storing only once keeps the threads from fighting over cache lines.
            let slots = shard.letters.iter().filter_map(|ticket| table.get(ticket.index()));
            slots.filter(|slot| slot.load(Relaxed) == 0).for_each(|slot| slot.store(1, Relaxed));
        });

        self.name_table();
        let rare = self.name_rare(&mut store.arena.shards, alphabet);
        let table = &self.table[..];
        store.arena.for_each_shard(|Shard { letters, rare, .. }| {
            for ticket in letters {
                *ticket = match table.get(ticket.index()) {
                    Some(slot) => Letter(slot.load(Relaxed) - 1),
                    None => rare[ticket.index() - table.len()].letter,
                };
            }
        });
        self.weights.clear();
        self.weights.extend(self.keys.iter().map(|&key| cutter.piece(key).weight(&store.weights)));
        std::mem::swap(&mut self.weights, &mut store.weights);
        work.add(Counter::LettersTouched, size + table.len() + rare + store.arena.size());
    }

    /// The new number of a letter that still occurs on its own.
    pub fn renumbered(&self, letter: Letter) -> Option<Letter> {
        self.table[letter.index() * self.width].load(Relaxed).checked_sub(1).map(Letter)
    }

    fn name_table(&mut self) {
        self.keys.clear();
        for (letter, row) in (0..).zip(self.table.chunks_mut(self.width)) {
            for (rest, slot) in (0..).zip(row) {
                if *slot.get_mut() != 0 {
                    self.keys.push(Key { letter: Letter(letter), rest });
                    *slot.get_mut() = self.keys.len() as u32;
                }
            }
        }
    }

    /// Replaces the `letter` of each rare key by the piece's new letter, and returns the work done.
    fn name_rare(&mut self, shards: &mut [Shard], alphabet: usize) -> usize {
        let rare = || shards.iter().flat_map(|shard| &shard.rare);
        let Some(largest_rest) = rare().map(|key| key.rest as usize).max() else { return 0 };
        let Naming { bucket_ends: ends, buckets, latest, keys, .. } = self;

        ends.clear();
        ends.resize(alphabet + 1, 0);
        rare().for_each(|key| ends[key.letter.index()] += 1);
        radix::counts_to_starts(ends);
        buckets.clear();
        buckets.resize(ends[alphabet], 0);
        rare().for_each(|key| {
            buckets[ends[key.letter.index()]] = key.rest;
            ends[key.letter.index()] += 1;
        });

        // By rest: one more than its latest new letter, which is stale if from an earlier bucket.
        latest.clear();
        latest.resize(largest_rest + 1, 0);
        let mut start = 0;
        for (letter, &end) in (0..).zip(&*ends) {
            let named_before = keys.len() as u32;
            for rest in &mut buckets[start..end] {
                let name = &mut latest[*rest as usize];
                if *name <= named_before {
                    keys.push(Key { letter: Letter(letter), rest: *rest });
                    *name = keys.len() as u32;
                }
                *rest = *name - 1;
            }
            start = end;
        }

        for key in shards.iter_mut().flat_map(|shard| &mut shard.rare).rev() {
            ends[key.letter.index()] -= 1;
            key.letter = Letter(buckets[ends[key.letter.index()]]);
        }
        buckets.len() + ends.len() + latest.len()
    }
}
