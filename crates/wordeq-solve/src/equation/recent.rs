//! Spots the equations that a large system repeats.
//!
//! An equation costs the engines far more than a few symbols do. But there are only so many equations
//! of a few symbols, so a system of very many tiny ones has to repeat them.

use wordeq_recompress::{Cell, Flat, slot};

/// So many still fit the processor's cache.
const SLOTS: usize = 1 << 12;

/// So many equations are let through before the slots are set up.
const FEW: usize = if cfg!(test) { 1 } else { SLOTS / 16 };

/// Some tiny equations, by a hash of their sides.
pub(crate) struct Recent<'a, C> {
    joined: Flat<'a, C>,
    slots: Vec<[u128; 2]>,
    asked: usize,
}

impl<'a, C: Cell> Recent<'a, C> {
    /// For equations among the cells of `joined`.
    pub fn new(joined: Flat<'a, C>) -> Self {
        Recent { joined, slots: Vec::new(), asked: 0 }
    }

    /// Whether `sides` have been shown before. It may overlook that, but is never wrong otherwise.
    #[inline(always)]
    pub fn repeats(&mut self, sides: Flat<'a, C>) -> bool {
        self.asked += 1;
        if self.asked <= FEW {
            return false;
        }
        let (Some(left), Some(right)) =
            (packed(sides[0], self.joined[0]), packed(sides[1], self.joined[1]))
        else {
            return false;
        };
        if self.slots.is_empty() {
            self.slots.resize(SLOTS, Default::default());
        }
        let slot = &mut self.slots[slot(left ^ right.rotate_left(64), SLOTS.ilog2())];
        std::mem::replace(slot, [left, right]) == [left, right]
    }
}

/// `None` if `side` is empty or too long. With the `cells` after it, it is read without a loop.
#[inline]
fn packed<C: Cell>(side: &[C], cells: &[C]) -> Option<u128> {
    let packed = C::packed(&cells[cells.element_offset(side.first()?)?..], side.len())?;
    // The side may end in variables of its own. The last cell is spare, and takes the length.
    Some(packed ^ (side.len() as u128) << 120)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use wordeq_benches::Rng;

    use super::*;

    fn finds_only_true_repeats<C: Cell>(letter: C) {
        let rng = &mut Rng::new(1);
        let cells: Vec<C> =
            (0..500).map(|_| rng.pick(&[letter, C::VARIABLE, C::VARIABLE])).collect();
        let (mut recent, mut shown, mut found) = (Recent::new([&cells; 2]), HashSet::new(), 0);
        for _ in 0..50_000 {
            let longest = rng.pick(&[4, 18]);
            let sides = [(); 2].map(|()| &cells[rng.below(480)..][..rng.below(longest)]);
            let is_new = shown
                .insert(sides.map(|side| side.iter().map(|&c| c.into()).collect::<Vec<u32>>()));
            let repeats = recent.repeats(sides);
            assert!(!(repeats && is_new), "{sides:?}");
            found += usize::from(repeats);
        }
        assert!(found > 10_000, "{found}");
    }

    #[test]
    fn sides_that_differ_only_in_their_last_variables_are_no_repeats() {
        finds_only_true_repeats(0_u8);
        finds_only_true_repeats(0_u32);
    }
}
