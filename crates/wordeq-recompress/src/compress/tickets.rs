//! The first half of naming: a *ticket* for each piece, from one part alone.
//!
//! A ticket is a slot in a direct table, if the table has room for such a piece. Other pieces are
//! *rare*: the part lists them, and their ticket is a place in that list. Whether a piece ends, is
//! rare or is new cannot be predicted, so none of this is decided by a branch.

use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use wordeq_budget::{Result, TryGrow};

use crate::compress::window::Keys;
use crate::letter::{Key, Letter};

const BATCH: usize = 256;

/// So many pieces can be put at once.
const ROOM: usize = 64;

const ROOMY_BATCH: usize = BATCH + ROOM;

/// The batches between two looks at the recent keys, where few are found there.
const PAUSE: usize = 15;

/// Writes tickets from the start of a part on.
pub(crate) struct Tickets<'a> {
    /// `width` rows, each with a slot for each letter. A slot is set to 1 when its ticket is issued.
    table: &'a [AtomicU32],
    width: u32,
    alphabet: u32,
    issued: usize,
    /// An error is kept for the end, as the loops that cut words have no early exit.
    pub rare: Result<Vec<Key>>,
    /// Some recent keys with their places, so that a frequent rare piece is not listed each time.
    recent: [(u64, u32); 256],
    /// For so many batches, keys are listed without a look at the recent ones, which found too few.
    pause: usize,
}

impl<'a> Tickets<'a> {
    pub fn new(table: &'a [AtomicU32], alphabet: usize) -> Self {
        let (width, alphabet) = ((table.len() / alphabet) as u32, alphabet as u32);
        let (rare, recent) = (Ok(Vec::new()), [(0, 0); 256]);
        Tickets { table, width, alphabet, issued: 0, rare, recent, pause: 0 }
    }

    #[inline(never)]
    fn issue(&mut self, batch: &mut Batch, len: usize, letters: &mut [Letter]) {
        let tickets = &mut letters[self.issued..][..len];
        self.issued += len;
        if batch.write_slots(self.alphabet, tickets) < self.width {
            return mark_all(self.table, tickets);
        }
        let Ok(earlier) = self.rare.as_ref().map(Vec::len) else { return };
        let first_place = (self.table.len() + earlier) as u32;
        let listed = match self.pause.checked_sub(1) {
            Some(pause) => {
                self.pause = pause;
                self.list_all(batch, first_place, tickets)
            }
            None => self.list_new(batch, first_place, tickets),
        };
        let keys = batch.letters[..listed].iter().zip(&batch.rests[..listed]);
        if let Ok(rare) = &mut self.rare {
            match rare.make_room(listed) {
                Ok(()) => rare.extend(keys.map(|(&letter, &rest)| Key { letter, rest })),
                Err(error) => self.rare = Err(error),
            }
        }
    }

    /// Moves the rare keys to the front of the batch, and returns how many they are. Their `tickets`
    /// become places, and the slots of the others are marked.
    fn list_all(&self, batch: &mut Batch, first_place: u32, tickets: &mut [Letter]) -> usize {
        let (table, width, nowhere) = (self.table, self.width, &[AtomicU32::new(0)][..]);
        let mut listed = 0;
        for (at, ticket) in tickets.iter_mut().enumerate() {
            let key = batch.get(at);
            let is_rare = key.rest >= width;
            ticket.0 = select_unpredictable(is_rare, first_place + listed as u32, ticket.0);
            let (slots, slot) =
                select_unpredictable(is_rare, (nowhere, 0), (table, ticket.index()));
            slots[slot].store(1, Relaxed);
            batch.set(listed, key);
            listed += usize::from(is_rare);
        }
        listed
    }

    /// The same for only those rare keys that are not recent.
    fn list_new(&mut self, batch: &mut Batch, first_place: u32, tickets: &mut [Letter]) -> usize {
        let (mut listed, mut slots, mut slot_count) = (0, [Letter(0); ROOMY_BATCH], 0);
        for (at, ticket) in tickets.iter_mut().enumerate() {
            let key = batch.get(at);
            let (is_rare, packed) =
                (key.rest >= self.width, u64::from(key.letter.0) | u64::from(key.rest) << 32);
            let recent =
                &mut self.recent[(packed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize];
            let is_new = recent.0 != packed;
            *recent = (packed, select_unpredictable(is_new, first_place + listed as u32, recent.1));
            ticket.0 = select_unpredictable(is_rare, recent.1, ticket.0);
            batch.set(listed, key);
            listed += usize::from(is_rare & is_new);
            slots[slot_count] = *ticket;
            slot_count += usize::from(!is_rare);
        }
        mark_all(self.table, &slots[..slot_count]);
        let repeats = tickets.len() - slot_count - listed;
        self.pause = if 8 * repeats < listed && 2 * listed > BATCH { PAUSE } else { 0 };
        listed
    }
}

/// Mostly they are all marked already.
#[inline]
fn mark_all(table: &[AtomicU32], slots: &[Letter]) {
    let (stretches, rest) = slots.as_chunks::<8>();
    for stretch in stretches {
        if stretch.iter().fold(1, |all, slot| all & table[slot.index()].load(Relaxed)) == 0 {
            stretch.iter().for_each(|slot| mark(&table[slot.index()]));
        }
    }
    rest.iter().for_each(|slot| mark(&table[slot.index()]));
}

/// Stores only once, so that threads do not fight over cache lines.
#[inline]
fn mark(slot: &AtomicU32) {
    if slot.load(Relaxed) == 0 {
        slot.store(1, Relaxed);
    }
}

/// Keys, with their two halves apart, as vector instructions want them.
struct Batch {
    letters: [Letter; ROOMY_BATCH],
    rests: [u32; ROOMY_BATCH],
}

impl Batch {
    #[inline(always)]
    fn get(&self, at: usize) -> Key {
        Key { letter: self.letters[at], rest: self.rests[at] }
    }

    #[inline(always)]
    fn set(&mut self, at: usize, key: Key) {
        (self.letters[at], self.rests[at]) = (key.letter, key.rest);
    }

    /// Writes the slot that each of the first keys would have. Returns the largest rest.
    fn write_slots(&self, alphabet: u32, slots: &mut [Letter]) -> u32 {
        let mut write = || {
            let keys = self.letters.iter().zip(&self.rests);
            slots.iter_mut().zip(keys).fold(0, |largest, (slot, (letter, &rest))| {
                slot.0 = rest.wrapping_mul(alphabet).wrapping_add(letter.0);
                rest.max(largest)
            })
        };
        #[cfg(target_arch = "x86_64")]
        if let Some(largest) = super::avx2::widely(&mut write) {
            return largest;
        }
        write()
    }
}

/// Collects the pieces of a part, and has their tickets issued in batches.
pub(crate) struct Pieces<'a, 't> {
    tickets: &'a mut Tickets<'t>,
    /// Fewer than `BATCH` are in use.
    batch: &'a mut Batch,
    len: usize,
}

impl<'t> Pieces<'_, 't> {
    /// Lets `cut` put the pieces. It has to [`flush`](Self::flush) them at the end.
    #[inline]
    pub fn with<T>(tickets: &mut Tickets<'t>, cut: impl FnOnce(Pieces<'_, 't>) -> T) -> T {
        let batch = &mut Batch { letters: [Letter(0); _], rests: [0; _] };
        cut(Pieces { tickets, batch, len: 0 })
    }

    /// Adds a piece if it `is_complete`. Tickets overwrite as many `letters` as there are pieces.
    #[inline(always)]
    pub fn put(&mut self, key: Key, is_complete: bool, letters: &mut [Letter]) {
        self.batch.set(self.len % BATCH, key);
        self.len += usize::from(is_complete);
        if self.len == BATCH {
            self.flush(letters);
        }
    }

    /// Where to write several pieces, for [`put_from_room`](Self::put_from_room).
    #[inline(always)]
    pub fn room(&mut self) -> Keys<'_> {
        let (Batch { letters, rests }, len) = (&mut *self.batch, self.len % BATCH);
        Keys {
            letters: letters[len..].first_chunk_mut().expect("there is room"),
            rests: rests[len..].first_chunk_mut().expect("there is room"),
        }
    }

    #[inline(always)]
    pub fn put_from_room(&mut self, count: usize, letters: &mut [Letter]) {
        self.len += count;
        if self.len >= BATCH {
            self.flush(letters);
        }
    }

    /// Adds each of the letters at `singles` as a piece, whose ticket is the letter. It is not marked.
    #[inline]
    pub fn keep(&mut self, singles: Range<usize>, letters: &mut [Letter]) {
        self.flush(letters);
        let to = self.tickets.issued;
        self.tickets.issued += singles.len();
        if to != singles.start {
            letters.copy_within(singles, to);
        }
    }

    /// The number of pieces so far.
    #[inline]
    pub fn count(&self) -> usize {
        self.tickets.issued + self.len
    }

    #[inline(always)]
    pub fn flush(&mut self, letters: &mut [Letter]) {
        self.tickets.issue(self.batch, std::mem::take(&mut self.len), letters);
    }
}

#[cfg(test)]
mod tests {
    use wordeq_benches::Rng;

    use super::*;

    #[test]
    fn a_ticket_leads_back_to_its_key_whether_keys_repeat_or_not() {
        let rng = &mut Rng::new(1);
        for (alphabet, width, rests) in [(5, 4, 4), (5, 1, 6), (900, 1, 20), (900, 3, 900)] {
            let table: Vec<_> = (0..alphabet * width).map(|_| AtomicU32::new(0)).collect();
            let key = |letter: usize, rest: usize| Key {
                letter: Letter(letter as u32),
                rest: rest as u32,
            };
            let keys: Vec<_> =
                (0..9000).map(|_| key(rng.below(alphabet), rng.below(rests))).collect();
            let (mut tickets, mut letters) = (Tickets::new(&table, alphabet), [Letter(0); 9000]);
            Pieces::with(&mut tickets, |mut pieces| {
                keys.iter().for_each(|&key| pieces.put(key, true, &mut letters));
                pieces.flush(&mut letters);
            });
            assert_eq!(tickets.pause > 0, alphabet > 5);

            let (rare, mut is_used) = (tickets.rare.unwrap(), vec![false; table.len()]);
            let redeemed = letters.map(|ticket| match ticket.index().checked_sub(table.len()) {
                Some(place) => rare[place],
                None => {
                    is_used[ticket.index()] = true;
                    key(ticket.index() % alphabet, ticket.index() / alphabet)
                }
            });
            assert_eq!(redeemed[..], keys);
            assert!(table.iter().map(|slot| slot.load(Relaxed) == 1).eq(is_used));
            assert!(alphabet > 5 || rare.len() < 1000, "few keys are seldom listed again");
        }
    }
}
