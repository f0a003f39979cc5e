//! Fills the store from flat equations, in linear time.

use crate::intern::Interner;
use crate::shard::Role;
use crate::{Cell, Counter, Flat, Letter, Side, Store, Weight, WordId, Work, flat, radix};

/// How the store holds the words between the variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Every occurrence on its own, as in section 3 of the paper.
    #[default]
    Plain,
    /// Equal words once, and overdue words split out, as in section 4.
    Succinct {
        /// A word of at most this many letters is short. The answer does not depend on it, but the
        /// linear bound needs at least that of [`Layout::SUCCINCT`].
        short_word: usize,
    },
}

impl Layout {
    /// The succinct layout with a threshold at which short words stay short and long ones shrink.
    pub const SUCCINCT: Layout = Layout::Succinct { short_word: 32 };
}

impl Store {
    /// Returns the input's letter for each [`Letter`], if they had to be renumbered.
    pub(crate) fn load<C: Cell>(
        &mut self,
        equations: &[Flat<'_, C>],
        layout: Layout,
        work: &mut Work,
    ) -> Option<Vec<u32>> {
        let sides = || equations.iter().flatten();
        let size: usize = sides().map(|side| side.len()).sum();
        work.add(Counter::InputSymbols, size);
        let alphabet = sides().map(|side| alphabet_size(side)).max().unwrap_or(0);
        if alphabet <= size.max(256) {
            self.load_dense(equations, alphabet, layout, work);
            return None;
        }
        work.add(Counter::InputSymbols, size);
        let mut cells: Vec<u32> = sides().copied().flatten().map(|&cell| cell.into()).collect();
        let letters = renumber(&mut cells);
        let mut rest = &cells[..];
        let mut next = |side: &[C]| rest.split_off(..side.len()).expect("copied side by side");
        let dense: Vec<Flat<'_, u32>> =
            equations.iter().map(|sides| sides.map(&mut next)).collect();
        self.load_dense(&dense, letters.len(), layout, work);
        Some(letters)
    }

    fn load_dense<C: Cell>(
        &mut self,
        equations: &[Flat<'_, C>],
        alphabet: usize,
        layout: Layout,
        work: &mut Work,
    ) {
        self.arena.clear();
        self.occurrences.clear();
        self.misalignment_limits.clear();
        self.popped = Weight(0);
        self.weights.clear();
        self.weights.resize(alphabet, Weight(1));
        let unset = Side { start: 0, end: 0, head: WordId::EDGE, tail: WordId::EDGE };
        self.equations.clear();
        self.equations.resize(equations.len(), [unset; 2]);

        let mut interner = (layout != Layout::Plain).then(|| Interner::new(equations));
        let mut outer_words = Vec::with_capacity(2 * equations.len());
        for hand in 0..2 {
            for (flat, sides) in equations.iter().zip(&mut self.equations) {
                let mut words = flat::words(flat[hand]);
                let head = words.next().unwrap_or_default();
                sides[hand].start = self.occurrences.len() as u32;
                self.occurrences.push(WordId::EDGE);
                let tail = words.reduce(|inner, next| {
                    self.occurrences.push(match &mut interner {
                        Some(interner) => interner.provisional_id(inner),
                        None => self.arena.push(Role::Inner, inner, letter),
                    });
                    next
                });
                self.occurrences.extend(tail.map(|_| WordId::EDGE));
                sides[hand].end = self.occurrences.len() as u32 - 1;
                outer_words.push((head, tail));
            }
        }
        if let Some(interner) = interner {
            let store_word = |word: &[C]| self.arena.push(Role::Inner, word, letter);
            interner.finish(alphabet, &mut self.occurrences, store_word, work);
        }
        for (index, (head, tail)) in outer_words.into_iter().enumerate() {
            let side = &mut self.equations[index % equations.len()][index / equations.len()];
            (side.head, side.tail) = self.arena.push_outer(head, tail, letter);
        }
    }
}

fn letter<C: Cell>(cell: &C) -> Letter {
    Letter((*cell).into())
}

/// A bound on the letters of `side`. It is not worth a pass to find for bytes.
fn alphabet_size<C: Cell>(side: &[C]) -> usize {
    match C::VARIABLE.into() {
        u32::MAX => {
            side.iter().map(|&cell| cell.into().wrapping_add(1)).max().unwrap_or(0) as usize
        }
        bound => bound as usize,
    }
}

/// Renumbers the letters from 0, and returns the old value of each.
fn renumber(cells: &mut [u32]) -> Vec<u32> {
    let mut order: Vec<(u32, u32)> = cells.iter().copied().zip(0..).collect();
    order.retain(|&(cell, _)| cell != u32::VARIABLE);
    radix::sort_by_key(&mut order, |&(cell, _)| cell);
    let mut letters = Vec::new();
    for same in order.chunk_by(|a, b| a.0 == b.0) {
        same.iter().for_each(|&(_, at)| cells[at as usize] = letters.len() as u32);
        letters.push(same[0].0);
    }
    letters
}
