//! Keeps the succinct store in proportion to its long words, between phases.
//!
//! It notes which words have turned short, looks for overdue words when short words take up most
//! of the store, and splits them out once all small solutions are reported.

use std::ops::ControlFlow::{self, Continue};

use crate::phase::Phase;
use crate::shard::{Role, Status};
use crate::split::Splitter;
use crate::{Counter, Event, Observer, Store, Weight, WordId, Work, overdue, small};

#[derive(Debug)]
pub(crate) struct Upkeep {
    short_word: usize,
    /// Overdue words, and the popped weight from which on they can go.
    waiting: Vec<(Weight, Vec<WordId>)>,
    splitter: Splitter,
}

/// The store's size by kind of word, overdue ones aside.
#[derive(Default)]
struct Census {
    long: usize,
    short: usize,
    /// In letters, and with overdue words. Under a tiny threshold, short words can outgrow it.
    longest_short: usize,
}

impl Upkeep {
    pub fn new(short_word: usize) -> Self {
        Upkeep { short_word, waiting: Vec::new(), splitter: Splitter::default() }
    }

    /// Breaks if a split shows that no solution is left.
    pub fn before_phase(
        &mut self,
        store: &mut Store,
        observer: &mut impl Observer,
        work: &mut Work,
    ) -> ControlFlow<()> {
        let due = self.waiting.extract_if(.., |(limit, _)| *limit <= store.popped);
        let due: Vec<WordId> = due.flat_map(|(_, words)| words).collect();
        if !due.is_empty() {
            self.splitter.split_out(store, &due, work)?;
            observer.observe(Event::Split { words: due.len() }, store);
        }

        let phase = Phase(
            u8::try_from(store.misalignment_limits.len()).expect("words shrink in each phase"),
        );
        let census = self.mark_short_words(store, phase, work);
        let limits = small::limits(store, census.longest_short.max(1), work);
        store.misalignment_limits.push(limits.misalignment);

        // A split reads all occurrences once. A store that costs less over all phases can stay.
        let occurrences = store.occurrences.len();
        let allowance =
            census.long + 2 * self.short_word + occurrences / occurrences.ilog2() as usize;
        // The first phase shrinks the words and enlarges the alphabet: both make the search cheaper.
        if let Some(limit) = limits.overdue
            && phase != Phase(0)
            && census.short > allowance
        {
            let words = overdue::find(store, allowance, work);
            work.add(Counter::OverdueWords, words.len());
            for &word in &words {
                if let Status::Short { since } = store.arena.status(word) {
                    store.arena.set_status(word, Status::Overdue { short_since: since });
                }
            }
            self.waiting.push((limit, words));
        }
        Continue(())
    }

    fn mark_short_words(&self, store: &mut Store, phase: Phase, work: &mut Work) -> Census {
        let (mut census, mut words) = (Census::default(), 0);
        store.arena.update_entries(|entry, len| {
            words += 1;
            if entry.status == Status::Long && entry.role == Role::Inner && len <= self.short_word {
                entry.status = Status::Short { since: phase };
            }
            match entry.status {
                Status::Long => census.long += len + 1,
                Status::Short { .. } => census.short += len + 1,
                Status::Overdue { .. } => {}
            }
            if entry.status != Status::Long {
                census.longest_short = census.longest_short.max(len);
            }
        });
        work.add(Counter::LettersTouched, words);
        census
    }
}
