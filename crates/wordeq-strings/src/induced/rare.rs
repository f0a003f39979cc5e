//! Ends the recursion at a text in which most names occur once.
//!
//! Two suffixes differ at the first such name in either. That bounds the cost of sorting each bucket
//! by plain comparison, so it is known in advance whether that is linear.

use crate::parallel::pipeline;
use crate::position::{bump, count, sizes_to_starts};
use crate::{Error, Position, memory};

/// The most names compared, for each name of the text.
const BUDGET: usize = 8;

/// Fills `order` with the suffix array of `text`, if that is cheap, and tells whether it did.
pub(super) fn try_sort<P: Position>(
    text: &[P],
    names: usize,
    order: &mut [P],
) -> Result<bool, Error> {
    if names < text.len() / 2 {
        return Ok(false);
    }
    let mut buckets = memory::filled(P::default(), names)?;
    count(&mut buckets, text);
    if names < text.len() && cost(text, &buckets) / BUDGET > text.len() {
        return Ok(false);
    }
    sizes_to_starts(&mut buckets);
    for (at, name) in text.iter().enumerate() {
        order[bump(&mut buckets[name.to_usize()])] = P::new(at);
    }
    let mut start = 0;
    for end in buckets.into_iter().map(P::to_usize) {
        order[start..end].sort_unstable_by_key(|at| &text[at.to_usize() + 1..]);
        start = end;
    }
    Ok(true)
}

/// Over all suffixes: the comparisons that each takes part in, times their greatest length.
fn cost<P: Position>(text: &[P], sizes: &[P]) -> usize {
    // The comparisons of the suffixes since the last name that occurs once.
    let (mut open, mut total) = (0usize, 0usize);
    let sizes_at = |offset, run: &mut [P]| {
        run.iter_mut().zip(&text[offset..]).for_each(|(size, name)| *size = sizes[name.to_usize()]);
    };
    pipeline(text.len(), sizes_at, |_, run| {
        for levels in run.iter().map(|size| size.to_usize().ilog2() as usize) {
            open = open.saturating_add(levels) * usize::from(levels > 0);
            total = total.saturating_add(open);
        }
    });
    total
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::try_sort;

    #[test]
    fn takes_short_repeats_and_leaves_long_ones() {
        let mut order = [0; 7];
        assert_eq!(try_sort(&[2u32, 0, 4, 2, 0, 1, 3], 5, &mut order), Ok(true));
        assert_eq!(order, [4, 1, 5, 3, 0, 6, 2]);

        let square: Vec<u32> = (0..100).chain(0..100).collect();
        assert_eq!(try_sort(&square, 100, &mut [0; 200]), Ok(false));
    }
}
