//! The LCP array from the suffix array, in linear time.
//!
//! Kasai, Lee, Arimura, Arikawa and Park, *Linear-time longest-common-prefix computation in suffix
//! arrays and its applications* (2001), visit the suffixes in text order: each shares with the
//! suffix sorted before it at most one symbol less than the last one did. The results are kept in
//! text order too until the end, as in Kärkkäinen, Manzini and Puglisi, *Permuted
//! longest-common-prefix array* (2009), which needs no ranks.
//!
//! That costs three cache misses a symbol. Plainly comparing neighbours costs one, so it is tried
//! first, and given up as soon as the shared prefixes prove long.

use alloc::vec::Vec;

use crate::compare::{common_prefix, is_small, load_into_cache};
use crate::parallel::{RUN, all_shares, for_each_share, is_worth_threads, join};
use crate::{Error, Position, memory};

/// Plain comparison goes on while neighbours share at most this many bytes on average.
const PLAIN_BYTES: usize = 32;

/// The LCP array, and the ranks.
pub(crate) type Derived<P> = [Vec<P>; 2];

/// Entry `r` is the length of the common prefix of the suffixes of ranks `r - 1` and `r`.
pub(crate) fn lcp_array<T: Eq, P: Position>(text: &[T], suffixes: &[P]) -> Result<Vec<P>, Error> {
    let mut lcp = memory::filled(P::default(), text.len())?;
    if !compare_neighbours(text, suffixes, 0, &mut lcp) {
        let mut by_position = sorted_before(suffixes)?;
        kasai(text, 0, &mut by_position);
        gather(&by_position, suffixes, &mut lcp);
    }
    Ok(lcp)
}

pub(crate) fn derive<T: Eq, P: Position>(text: &[T], suffixes: &[P]) -> Result<Derived<P>, Error> {
    let mut lcp = memory::filled(P::default(), text.len())?;
    if compare_neighbours(text, suffixes, 0, &mut lcp) {
        return Ok([lcp, invert(suffixes)?]);
    }
    let mut by_position = sorted_before(suffixes)?;
    kasai(text, 0, &mut by_position);
    // Each rank takes the place of the entry just read, which saves an array and a cache miss.
    for (rank, (entry, at)) in lcp.iter_mut().zip(suffixes).enumerate() {
        *entry = core::mem::replace(&mut by_position[at.to_usize()], P::new(rank));
    }
    Ok([lcp, by_position])
}

/// [`derive`], on all threads.
pub(crate) fn derive_together<T: Eq + Sync, P: Position>(
    text: &[T],
    suffixes: &[P],
) -> Result<Derived<P>, Error> {
    if !is_worth_threads(text.len()) {
        return derive(text, suffixes);
    }
    let mut lcp = memory::filled(P::default(), text.len())?;
    let start = || {
        let share_fits = |first, share: &mut _| compare_neighbours(text, suffixes, first, share);
        if all_shares(&mut lcp, share_fits) { Ok(None) } else { sorted_before(suffixes).map(Some) }
    };
    let (unfinished, ranks) = join(start, || invert(suffixes));
    if let Some(mut by_position) = unfinished? {
        for_each_share(&mut by_position, |first, share| kasai(text, first, share));
        gather(&by_position, suffixes, &mut lcp);
    }
    Ok([lcp, ranks?])
}

fn gather<P: Position>(by_position: &[P], suffixes: &[P], by_rank: &mut [P]) {
    for_each_share(by_rank, |first, share| {
        let source = by_position;
        share.iter_mut().zip(&suffixes[first..]).for_each(|(to, at)| *to = source[at.to_usize()]);
    });
}

/// The inverse of a permutation.
pub(crate) fn invert<P: Position>(positions: &[P]) -> Result<Vec<P>, Error> {
    let mut ranks = memory::filled(P::default(), positions.len())?;
    for (rank, start) in positions.iter().enumerate() {
        ranks[start.to_usize()] = P::new(rank);
    }
    Ok(ranks)
}

/// Fills the entries from rank `first` on by their definition, unless that runs over a linear budget
/// of comparisons. Tells whether it did.
fn compare_neighbours<T: Eq, P: Position>(
    text: &[T],
    suffixes: &[P],
    first: usize,
    entries: &mut [P],
) -> bool {
    if !is_small::<T>() {
        return false;
    }
    let mut budget = entries.len();
    let mut before = &text[suffixes[..first].last().map_or(text.len(), |at| at.to_usize())..];
    for (entries, starts) in entries.chunks_mut(RUN).zip(suffixes[first..].chunks(RUN)) {
        budget = budget.saturating_add(RUN * PLAIN_BYTES / size_of::<T>());
        load_into_cache(text, starts.iter().map(|at| at.to_usize()));
        for (entry, start) in entries.iter_mut().zip(starts) {
            let suffix = &text[start.to_usize()..];
            let shared = common_prefix(before, suffix);
            let Some(left) = budget.checked_sub(shared) else { return false };
            (*entry, before, budget) = (P::new(shared), suffix, left);
        }
    }
    true
}

/// For each position, the suffix sorted just before its own. The least suffix gets the empty one.
fn sorted_before<P: Position>(suffixes: &[P]) -> Result<Vec<P>, Error> {
    let mut entries = memory::filled(P::default(), suffixes.len())?;
    let mut before = P::new(suffixes.len());
    for &at in suffixes {
        entries[at.to_usize()] = core::mem::replace(&mut before, at);
    }
    Ok(entries)
}

/// Turns the entries of [`sorted_before`], from position `first` on, into those of the LCP array.
fn kasai<T: Eq, P: Position>(text: &[T], first: usize, entries: &mut [P]) {
    let (mut shared, mut follower) = (0, usize::MAX);
    for (run, first) in entries.chunks_mut(RUN).zip((first..).step_by(RUN)) {
        load_into_cache(text, run.iter().map(|at| at.to_usize()));
        for (entry, at) in run.iter_mut().zip(first..) {
            let before = entry.to_usize();
            // If both neighbours just move on by a symbol, they still differ at the same place.
            if shared > 0 && before == follower {
                shared -= 1;
            } else {
                shared = usize::saturating_sub(shared, 1);
                shared += common_prefix(&text[at + shared..], &text[before + shared..]);
            }
            (*entry, follower) = (P::new(shared), before + 1);
        }
    }
}
