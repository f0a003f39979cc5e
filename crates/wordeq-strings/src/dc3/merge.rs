//! Merges class 0 into the sorted sample, without comparing suffixes.
//!
//! A counting sort of sorted suffixes by the symbol before each one *induces* the order of the
//! suffixes that start there. So the order of classes 1 and 2 induces that of 0 and 1, which induces
//! that of 2 and 0. The last two tell how many suffixes of each class precede one of class 0, and
//! that is its place in the suffix array.

use super::text::Text;
use crate::bits::{Bits, interleave};
use crate::error::Cancel;
use crate::parallel::{beside, pipeline};
use crate::position::{bump, count, sizes_to_starts};
use crate::{Error, Position};

/// Turns the sorted sample at the front of `space` into the suffix array.
pub(super) fn add_class_zero<P: Position>(
    text: Text<'_, P>,
    space: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    let len = text.len();
    let (zeros, twos) = (len.div_ceil(3), len / 3);
    let (ones_and_twos, rest) = space.split_at_mut(len - zeros);
    let (pairs, buckets) = rest.split_at_mut(2 * (len - twos));
    let (zeros_and_ones, buckets) = (pairs.as_chunks_mut().0, &mut buckets[..text.alphabet()]);

    induce_zeros_and_ones(text, ones_and_twos, buckets, zeros_and_ones);
    cancel.check()?;
    let (among_twos, among_ones) = beside(
        len,
        || induce_twos_and_zeros(text, zeros_and_ones, buckets),
        || Bits::matching(zeros_and_ones, |[at, _]| at.to_usize() % 3 == 0),
    );

    let (among_twos, among_ones, mut seats) = (among_twos?, among_ones?, Bits::new(len)?);
    let ranks = among_ones.members().zip(among_twos.members());
    for (zeros_before, (rank_among_ones, rank_among_twos)) in ranks.enumerate() {
        seats.insert_if(rank_among_ones + rank_among_twos - zeros_before, true);
        pairs[zeros_before] = pairs[2 * rank_among_ones];
    }
    space.copy_within(len - zeros..len, len);
    let (suffixes, class_zero) = space.split_at_mut(len);
    interleave(suffixes, &class_zero[..zeros], &seats);
    Ok(())
}

/// Fills `sorted` with the positions of classes 0 and 1, each with the symbol before it. Fetching
/// that now spares the next step a cache miss for each.
fn induce_zeros_and_ones<P: Position>(
    text: Text<'_, P>,
    ones_and_twos: &[P],
    buckets: &mut [P],
    sorted: &mut [[P; 2]],
) {
    find_bucket_starts(text, [0, 1], buckets);
    // The terminator has no successor to be induced from. It is the least suffix.
    let terminator = text.len() - 1;
    if terminator % 3 != 2 {
        sorted[0] = [P::new(terminator), P::new(text.symbol(terminator - 1))];
    }
    let symbols_before = |offset, run: &mut [[P; 2]]| {
        let successors = ones_and_twos[offset..][..run.len()].iter().map(|at| at.to_usize());
        text.prefetch(successors.clone().map(|at| at - 1));
        for (symbols, successor) in run.iter_mut().zip(successors) {
            *symbols = match successor.checked_sub(2) {
                Some(at) => text.pair(at),
                None => [P::default(), P::new(text.symbol(0))],
            };
        }
    };
    pipeline(ones_and_twos.len(), symbols_before, |offset, run| {
        for (successor, &[before, first]) in ones_and_twos[offset..].iter().zip(run) {
            let at = P::new(successor.to_usize() - 1);
            sorted[bump(&mut buckets[first.to_usize()])] = [at, before];
        }
    });
}

/// The ranks that class 0 takes among the suffixes of classes 2 and 0.
fn induce_twos_and_zeros<P: Position>(
    text: Text<'_, P>,
    zeros_and_ones: &[[P; 2]],
    buckets: &mut [P],
) -> Result<Bits, Error> {
    find_bucket_starts(text, [2, 0], buckets);
    let mut ranks = Bits::new(text.len())?;
    ranks.insert_if(0, (text.len() - 1).is_multiple_of(3));
    for &[successor, first] in zeros_and_ones.iter().filter(|[at, _]| *at != P::default()) {
        ranks.insert_if(bump(&mut buckets[first.to_usize()]), successor.to_usize() % 3 == 1);
    }
    Ok(ranks)
}

/// For each symbol, how many positions of these classes hold a smaller one.
fn find_bucket_starts<P: Position>(text: Text<'_, P>, classes: [usize; 2], buckets: &mut [P]) {
    buckets.fill(P::default());
    for class in classes {
        let symbols = |offset, run: &mut [P]| {
            for (step, symbol) in (offset..).zip(run) {
                *symbol = P::new(text.symbol(3 * step + class));
            }
        };
        pipeline((text.len() - class).div_ceil(3), symbols, |_, run| count(buckets, run));
    }
    sizes_to_starts(buckets);
}
