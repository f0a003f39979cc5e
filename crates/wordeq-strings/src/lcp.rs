//! The LCP array from the suffix array, in linear time.

use alloc::vec;
use alloc::vec::Vec;

use crate::Position;

/// The length of the longest common prefix of two slices.
#[inline]
pub(crate) fn common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).take_while(|(x, y)| x == y).count()
}

pub(crate) fn lcp_array<T: Eq, P: Position>(text: &[T], suffixes: &[P]) -> Vec<P> {
    let mut by_position = vec![P::new(text.len()); text.len()];
    for pair in suffixes.windows(2) {
        by_position[pair[1].to_usize()] = pair[0];
    }
    let mut known = 0;
    for (at, entry) in by_position.iter_mut().enumerate() {
        known += common_prefix(&text[at + known..], &text[entry.to_usize() + known..]);
        *entry = P::new(known);
        known = known.saturating_sub(1);
    }
    suffixes.iter().map(|at| by_position[at.to_usize()]).collect()
}
