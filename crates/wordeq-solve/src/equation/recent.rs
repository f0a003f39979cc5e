//! Spots the equations that a large system repeats.
//!
//! An equation costs the engines far more than a few symbols do. But there are only so many equations
//! of a few symbols, so a system of very many tiny ones has to repeat them.

use wordeq_recompress::{Cell, Flat};

/// So many still fit the processor's cache.
const SLOTS: usize = 1 << 12;

/// So many equations are let through before the slots are set up.
const FEW: usize = if cfg!(test) { 1 } else { SLOTS / 16 };

/// A side that is tiny has at most so many symbols.
const TINY: usize = 16;

/// Some tiny equations, by a hash of their sides.
pub(crate) struct Recent<'a, C> {
    slots: Vec<Flat<'a, C>>,
    asked: usize,
}

impl<'a, C: Cell> Recent<'a, C> {
    pub fn new() -> Self {
        Recent { slots: Vec::new(), asked: 0 }
    }

    /// Whether `sides` have been shown before. It may overlook that, but is never wrong otherwise.
    #[inline]
    pub fn repeats(&mut self, sides: Flat<'a, C>) -> bool {
        self.asked += 1;
        if self.asked <= FEW || sides.iter().any(|side| side.len() > TINY) {
            return false;
        }
        if self.slots.is_empty() {
            self.slots.resize(SLOTS, [&[]; 2]);
        }
        let hash = |side: &[C]| {
            side.iter().fold(0, |hash: u64, &cell| hash.rotate_left(7) ^ u64::from(cell.into()))
        };
        let hash =
            (hash(sides[0]) ^ hash(sides[1]).rotate_left(31)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let earlier =
            std::mem::replace(&mut self.slots[(hash >> (64 - SLOTS.ilog2())) as usize], sides);
        // On so few cells, a loop beats a call of `memcmp`.
        (0..2).all(|hand| {
            earlier[hand].len() == sides[hand].len()
                && earlier[hand].iter().zip(sides[hand]).all(|(a, b)| a == b)
        })
    }
}
