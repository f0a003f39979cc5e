//! Finds blocks that repeat an earlier one, so that a repetitive text leaves few to sort.
//!
//! This goes through the text in order, where sorting jumps about. A hash only suggests the earlier
//! block, and the symbols are compared, so a collision costs time and no more than one comparison.

use alloc::vec::Vec;

use super::cover::PERIOD;
use crate::bits::GOLDEN;
use crate::{Error, Position, memory};

/// Small, so that multiplying by it takes one cycle.
const BASE: u64 = 9;
/// The table has at most this many slots, to stay in the cache.
const MOST_SLOTS: usize = 1 << 14;

/// For each block at the ascending `starts`, the number of an earlier one that is equal and no copy
/// itself, or else its own.
pub(super) fn originals<S: Eq, P: Position>(
    text: &[S],
    starts: impl ExactSizeIterator<Item = usize>,
    value: impl Fn(&S) -> u64,
) -> Result<Vec<P>, Error> {
    let mut originals = memory::collect((0..starts.len()).map(P::new))?;
    let mut table = memory::filled(None, starts.len().next_power_of_two().min(MOST_SLOTS))?;
    let push = |hash: u64, value: u64| hash.wrapping_mul(BASE).wrapping_add(value);
    let oldest = BASE.wrapping_pow(PERIOD as u32).wrapping_neg();
    let (mut hash, mut hashed) = (text.iter().take(PERIOD).map(&value).fold(0, push), 0);
    for (number, start) in starts.enumerate() {
        let Some(block) = text[start..].get(..PERIOD) else { break };
        let moves = text[hashed..start].iter().zip(&text[hashed + PERIOD..]);
        let changes =
            moves.map(|(old, new)| value(old).wrapping_mul(oldest).wrapping_add(value(new)));
        (hash, hashed) = (changes.fold(hash, push), start);

        let slot = (hash.wrapping_mul(GOLDEN) >> 32) as usize & (table.len() - 1);
        match table[slot] {
            Some((known, original, at)) if known == hash && text[at..].starts_with(block) => {
                originals[number] = P::new(original);
            }
            _ => table[slot] = Some((hash, number, start)),
        }
    }
    Ok(originals)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn originals_at(text: &[u8], starts: [usize; 3]) -> Vec<u32> {
        originals(text, starts.into_iter(), |&byte| byte.into()).unwrap()
    }

    #[test]
    fn copies_are_found_and_a_collision_is_none() {
        assert_eq!(originals_at(&b"abc".repeat(PERIOD), [1, 7, 8]), [0, 0, 2]);
        let blocks = [[1, 0], [0, BASE as u8], [0, BASE as u8]]
            .map(|head| [&head[..], &[0; PERIOD - 2]].concat());
        assert_eq!(originals_at(&blocks.concat(), [0, PERIOD, 2 * PERIOD]), [0, 1, 1]);
    }
}
