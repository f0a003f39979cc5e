//! The part of the suffix array that each first symbol owns, and a cursor into it.

use alloc::vec::Vec;

use crate::position::{Code, bump, sizes_to_starts};
use crate::{Error, Position, memory};

pub(super) struct Buckets<P> {
    /// The start of each bucket, and the end of the last.
    bounds: Vec<P>,
    cursors: Vec<P>,
}

impl<P: Position> Buckets<P> {
    pub(super) fn of<C: Code>(text: &[C], alphabet: usize) -> Result<Self, Error> {
        let mut bounds = memory::filled(P::default(), alphabet + 1)?;
        for code in text {
            bump(&mut bounds[code.index()]);
        }
        sizes_to_starts(&mut bounds);
        Ok(Self { bounds, cursors: memory::filled(P::default(), alphabet)? })
    }

    /// The codes that occur.
    pub(super) fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.cursors.len()).filter(|&code| self.bounds[code] != self.bounds[code + 1])
    }

    pub(super) fn at_starts(&mut self) -> &mut [P] {
        self.cursors.copy_from_slice(&self.bounds[..self.bounds.len() - 1]);
        &mut self.cursors
    }

    pub(super) fn at_ends(&mut self) -> &mut [P] {
        self.cursors.copy_from_slice(&self.bounds[1..]);
        &mut self.cursors
    }

    pub(super) fn zeroed(&mut self) -> &mut [P] {
        self.cursors.fill(P::default());
        &mut self.cursors
    }

    /// Moves the first `len` entries of `order` to the ends of their buckets, and clears all else.
    /// The cursors say how many go to each.
    pub(super) fn spread(&self, order: &mut [P], mut len: usize) {
        order[len..].fill(P::default());
        for (count, end) in self.cursors.iter().zip(&self.bounds[1..]).rev() {
            for slot in (end.to_usize() - count.to_usize()..end.to_usize()).rev() {
                len -= 1;
                order[slot] = core::mem::take(&mut order[len]);
            }
        }
    }
}
