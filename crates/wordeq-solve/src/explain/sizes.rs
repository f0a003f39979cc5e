//! How many symbols the equations have, in time linear in the store.
//!
//! Adding up the words of each side at each step would read all occurrences in every phase. Only a
//! split changes which words occur, so they are counted once, and again after each split.

use wordeq_budget::{Result, TryGrow, try_filled};
use wordeq_recompress::{Letter, Side, Store, WordId};

/// The inner words of some sides, each with the number of its occurrences.
#[derive(Default)]
pub(super) struct Tally(Vec<(WordId, u32)>);

impl Tally {
    pub fn new(store: &Store, sides: &[Side]) -> Result<Self> {
        let ids = || sides.iter().flat_map(|side| store.occurrences().get(side.inner())).flatten();
        // By id: one more than its index in `counts`.
        let mut places = try_filled(0_u32, ids().map(|id| id.index() + 1).max().unwrap_or(0))?;
        let mut counts = Vec::new();
        for &id in ids() {
            let place = &mut places[id.index()];
            if *place == 0 {
                counts.try_push((id, 0))?;
                *place = counts.len() as u32;
            }
            counts[*place as usize - 1].1 += 1;
        }
        Ok(Tally(counts))
    }

    /// The letters of `sides`, which are those that were counted. Each distinct word comes once or twice.
    pub fn letters(&self, store: &Store, sides: &[Side]) -> impl Iterator<Item = Letter> {
        let outer = sides.iter().flat_map(|&side| {
            <[_; 2]>::from(side.positions().into_inner()).map(|at| store.word_at(side, at))
        });
        outer.chain(self.0.iter().map(|&(id, _)| store.word(id))).flatten().copied()
    }

    /// The number of symbols in `sides`, which are those that were counted.
    pub fn size(&self, store: &Store, sides: &[Side]) -> u64 {
        let outer = |&side: &Side| {
            let (start, end) = side.positions().into_inner();
            let tail = if start < end { store.word_at(side, end).len() } else { 0 };
            (store.word_at(side, start).len() + (end - start) + tail) as u64
        };
        let inner = |&(id, count): &(WordId, u32)| store.word(id).len() as u64 * u64::from(count);
        sides.iter().map(outer).chain(self.0.iter().map(inner)).sum()
    }
}
