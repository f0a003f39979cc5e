//! Reads pairs of codes from all over the text, which is where sorting spends its cache misses.
//!
//! Safe Rust cannot prefetch. Misses overlap all the same in a loop that does nothing else, and the
//! shorter its body, the more of them.

use alloc::vec::Vec;
use core::hint::cold_path;

use super::packed::Packed;
use crate::Position;
use crate::parallel::for_each_run;
use crate::position::Code;

/// The two codes from `start`. Where the text has no such two, its first code twice.
#[inline]
pub(super) fn pair_at<C: Code>(text: &[C], start: usize) -> [C; 2] {
    if let Some(&pair) = text.get(start..start.wrapping_add(2)).and_then(<[C]>::first_chunk) {
        return pair;
    }
    cold_path();
    [text[0]; 2]
}

/// A text, and perhaps a copy that is quicker to read from.
#[derive(Clone, Copy)]
pub(super) struct Text<'a, C> {
    pub codes: &'a [C],
    pub packed: Option<&'a Packed<C>>,
}

impl<C: Code> Text<'_, C> {
    #[inline(never)]
    pub(super) fn read_pairs<P: Position>(self, starts: &[P], pairs: &mut [[C; 2]]) {
        let wanted = pairs.iter_mut().zip(starts.iter().map(|start| start.to_usize()));
        match self.packed {
            Some(packed) => wanted.for_each(|(pair, start)| *pair = packed.pair_at(start)),
            None => wanted.for_each(|(pair, start)| *pair = pair_at(self.codes, start)),
        }
    }
}

/// Pairs that another thread reads before their turn, on a guess of where they will start.
pub(super) struct ReadAhead<C, P> {
    starts: Vec<P>,
    pairs: Vec<[C; 2]>,
}

impl<C: Code, P: Position> ReadAhead<C, P> {
    pub(super) fn new() -> Self {
        Self { starts: Vec::new(), pairs: Vec::new() }
    }

    pub(super) fn guess(&mut self, starts: impl Iterator<Item = P>) {
        self.starts.clear();
        self.starts.extend(starts);
    }

    pub(super) fn read(&mut self, text: Text<'_, C>) {
        self.pairs.resize(self.starts.len(), [text.codes[0]; 2]);
        for_each_run(&mut self.pairs, |first, run| text.read_pairs(&self.starts[first..], run));
    }

    /// [`pair_at`], from memory if guess number `guess` was right.
    #[inline]
    pub(super) fn pair_at(&self, text: &[C], start: P, guess: usize) -> [C; 2] {
        if self.starts.get(guess) == Some(&start) {
            self.pairs[guess]
        } else {
            pair_at(text, start.to_usize())
        }
    }
}
