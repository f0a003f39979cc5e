//! Gives equal pieces the same new letter, and numbers the new letters without gaps.
//!
//! A compression pass cuts each word into pieces and writes a [ticket](super::tickets) for each.
//! Then the used slots of the direct table are numbered, the [rare](super::rare) pieces are grouped
//! by radix partition, and each ticket becomes its letter. Pieces of one letter get tickets too, so
//! letters that no longer occur drop out, and the alphabet never outgrows the store by much. All of
//! it takes linear time in the worst case.

use std::hint::select_unpredictable;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use wordeq_budget::{Result, TryGrow, try_collect};

use crate::compress::rare::{self, Bins, Rare};
use crate::compress::tickets::{Pieces, Tickets};
use crate::letter::{Key, Letter, Piece, STRETCH, Weight};
use crate::store::Store;
use crate::store::frame::{Framed, Pops};
use crate::store::pass::Part;
use crate::threads::Threads;
use crate::work::{Counter, Work};

/// A larger direct table would miss the cache as often as the radix partition does.
const MAX_TABLE: usize = 1 << 21;

/// A way to cut words into pieces.
pub(crate) trait Cutter: Sync {
    /// How many values of [`Key::rest`] the table should hold for each letter, at most `room`.
    fn table_width(&self, alphabet: usize, room: usize) -> usize;

    /// Whether all letters keep their numbers, so that it may [keep](Pieces::keep) single ones.
    fn keeps_letters(&self) -> bool {
        false
    }

    /// Whether a word with these three letters is cut as its parts before and after the first are.
    fn may_part(&self, letters: [Letter; 3]) -> bool;

    /// Puts the pieces of `word`, each after its first letter has been read.
    fn cut(&self, letters: &mut [Letter], word: Framed, pieces: &mut Pieces<'_, '_>);

    fn piece(&self, key: Key) -> Piece;
}

#[derive(Debug, Default)]
pub(crate) struct Naming {
    /// By ticket: 0 if unused, then 1 once seen, and at last one more than the new letter.
    table: Vec<AtomicU32>,
    /// So many letters have kept their numbers.
    kept: usize,
    /// By new letter, after those.
    keys: Vec<Key>,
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
    ) -> Result<()> {
        let (alphabet, size) = (store.weights.len(), store.arena.size());
        let width = cutter.table_width(alphabet, (size / 2).min(MAX_TABLE) / alphabet).max(1);
        self.kept = if cutter.keeps_letters() { alphabet } else { 0 };
        self.table.clear();
        self.table.make_exact_room(alphabet * width)?;
        self.table.resize_with(alphabet * width, AtomicU32::default);

        let (may_part, bins) = (|three| cutter.may_part(three), Bins::new(alphabet, size));
        let rare_work = store.arena.pass(pops, store.deadline, may_part, |parts, threads| {
            let mut parts = try_collect(parts.iter_mut().map(|part| (part, Rare::NONE)))?;
            threads.for_each(&mut parts, |(part, rare)| {
                let listed = issue_tickets(part, cutter, Tickets::new(&self.table, alphabet))?;
                Rare::new(&listed, bins).map(|sorted| *rare = sorted)
            })?;
            let is_renamed = self.name_table(alphabet)?;
            let rare = parts.iter_mut().map(|(_, rare)| rare);
            let (firsts, work) = rare::name(rare, bins, self.kept, &mut self.keys, threads)?;
            threads.for_each(&mut parts, |(part, rare)| {
                let rare = std::mem::replace(rare, Rare::NONE).into_letters(bins, &firsts);
                if is_renamed || !rare.is_empty() {
                    self.redeem(part.letters(), &rare);
                }
                Ok(())
            })?;
            Ok(work)
        })?;
        self.weigh(store, cutter)?;
        work.add(Counter::LettersTouched, size + self.table.len() + rare_work + store.arena.size());
        Ok(())
    }

    /// What each new letter stands for, from letter 0 on.
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        let kept = (0..self.kept as u32).map(|letter| Key { letter: Letter(letter), rest: 0 });
        kept.chain(self.keys.iter().copied())
    }

    /// The new number of a letter that still occurs on its own.
    pub fn renumbered(&self, letter: Letter) -> Option<Letter> {
        self.table[letter.index()].load(Relaxed).checked_sub(1).map(Letter)
    }

    /// Tells whether any ticket of the table is not its own letter.
    fn name_table(&mut self, alphabet: usize) -> Result<bool> {
        self.keys.clear();
        let (kept, others) = self.table.split_at_mut(self.kept);
        (1..).zip(kept).for_each(|(name, slot)| *slot.get_mut() = name);
        for (rest, row) in (u32::from(self.kept > 0)..).zip(others.chunks_mut(alphabet)) {
            for (letter, slot) in (0..).zip(row) {
                if *slot.get_mut() != 0 {
                    self.keys.try_push(Key { letter: Letter(letter), rest })?;
                    *slot.get_mut() = (self.kept + self.keys.len()) as u32;
                }
            }
        }
        let count = self.kept + self.keys.len();
        Ok(self.table[..count].last().is_some_and(|last| last.load(Relaxed) as usize != count))
    }

    /// Replaces `tickets` by their letters. Those past the table have their slots in `rare`.
    fn redeem(&self, tickets: &mut [Letter], rare: &[AtomicU32]) {
        let (table, kept) = (&self.table[..], self.kept as u32);
        let name = |slot: &AtomicU32| Letter(slot.load(Relaxed) - 1);
        let redeem = |tickets: &mut [Letter]| {
            for ticket in tickets {
                // Which of the two has it cannot be predicted.
                let place = ticket.index().wrapping_sub(table.len());
                let is_rare = ticket.index() >= table.len();
                let (names, at) =
                    select_unpredictable(is_rare, (rare, place), (table, ticket.index()));
                *ticket = name(&names[at]);
            }
        };
        let (stretches, rest) = tickets.as_chunks_mut::<STRETCH>();
        for stretch in stretches {
            if kept > 0 && stretch.iter().fold(true, |all, ticket| all & (ticket.0 < kept)) {
                continue;
            }
            if rare.is_empty() {
                stretch.iter_mut().for_each(|ticket| *ticket = name(&table[ticket.index()]));
            } else {
                redeem(stretch);
            }
        }
        redeem(rest);
    }

    fn weigh(&mut self, store: &mut Store, cutter: &impl Cutter) -> Result<()> {
        const CHUNK: usize = 1 << 14;
        self.weights.try_refill(self.keys.len(), Weight(0))?;
        let mut chunks = try_collect(self.weights.chunks_mut(CHUNK).zip(self.keys.chunks(CHUNK)))?;
        let threads = Threads::for_size(self.keys.len(), store.deadline);
        threads.for_each(&mut chunks, |(weights, keys)| {
            for (weight, &key) in weights.iter_mut().zip(*keys) {
                *weight = cutter.piece(key).weight(&store.weights);
            }
            Ok(())
        })?;
        if self.kept > 0 {
            store.weights.make_exact_room(self.weights.len())?;
            store.weights.extend_from_slice(&self.weights);
        } else {
            std::mem::swap(&mut self.weights, &mut store.weights);
        }
        Ok(())
    }
}

/// Returns the rare keys.
fn issue_tickets(
    part: &mut Part<'_>,
    cutter: &impl Cutter,
    mut tickets: Tickets<'_>,
) -> Result<Vec<Key>> {
    Pieces::with(&mut tickets, |mut pieces| {
        part.rewrite(|letters, word, _| {
            cutter.cut(letters, word, &mut pieces);
            pieces.count()
        });
        pieces.flush(part.letters());
    });
    tickets.rare
}
