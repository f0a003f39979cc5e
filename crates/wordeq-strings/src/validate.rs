//! Proves, in linear time, that given arrays belong to a text.
//!
//! A permutation is the suffix array if neighbours are ordered by their first symbol, and then by the
//! rank of the rest. On such checks, see Burkhardt and Kärkkäinen, *Fast lightweight suffix array
//! construction and checking* (2003).

use alloc::vec::Vec;

use crate::compare::common_prefix;
use crate::position::check_len;
use crate::{Error, Position, memory};

pub(crate) const SUFFIX_ARRAY: &str = "suffix array";
pub(crate) const RANKS: &str = "rank array";
pub(crate) const LCP: &str = "LCP array";

/// Fails unless `array` is as long as `text`, and `P` can number that.
pub(crate) fn length<T, P: Position>(
    part: &'static str,
    text: &[T],
    array: &[P],
) -> Result<(), Error> {
    check_len::<P>(text.len())?;
    let (len, expected) = (array.len(), text.len());
    if len == expected { Ok(()) } else { Err(Error::WrongLength { part, len, expected }) }
}

/// Returns the ranks, which the proof needs.
pub(crate) fn suffix_array<T: Ord, P: Position>(
    text: &[T],
    suffixes: &[P],
) -> Result<Vec<P>, Error> {
    length(SUFFIX_ARRAY, text, suffixes)?;
    let unseen = P::new(text.len());
    let mut ranks = memory::filled(unseen, text.len())?;
    for (at, &start) in suffixes.iter().enumerate() {
        if start >= unseen || ranks[start.to_usize()] != unseen {
            return Err(Error::WrongEntry { part: SUFFIX_ARRAY, at });
        }
        ranks[start.to_usize()] = P::new(at);
    }
    order(text, suffixes, &ranks).map(|()| ranks)
}

/// Allocates nothing if the arrays are right. Reports the first wrong entry of the first wrong array.
pub(crate) fn index<T: Ord, P: Position>(
    text: &[T],
    suffixes: &[P],
    ranks: &[P],
    lcp: &[P],
) -> Result<(), Error> {
    length(SUFFIX_ARRAY, text, suffixes)?;
    let leads_back = |(at, rank): (usize, &P)| {
        *rank < P::new(text.len()) && suffixes[rank.to_usize()] == P::new(at)
    };
    if ranks.len() != text.len() || !ranks.iter().enumerate().all(leads_back) {
        let right = suffix_array(text, suffixes)?;
        length(RANKS, text, ranks)?;
        return Err(Error::WrongEntry { part: RANKS, at: common_prefix(ranks, &right) });
    }
    order(text, suffixes, ranks)?;
    length(LCP, text, lcp)?;

    let mut shared = 0;
    let is_wrong = |&(at, rank): &(usize, usize)| {
        let before = suffixes[..rank].last().map_or(text.len(), |before| before.to_usize());
        shared = usize::saturating_sub(shared, 1);
        shared += common_prefix(&text[at + shared..], &text[before + shared..]);
        lcp[rank] != P::new(shared)
    };
    let wrong = ranks.iter().map(|rank| rank.to_usize()).enumerate().filter(is_wrong);
    wrong.map(|(_, rank)| rank).min().map_or(Ok(()), |at| Err(Error::WrongEntry { part: LCP, at }))
}

fn order<T: Ord, P: Position>(text: &[T], suffixes: &[P], ranks: &[P]) -> Result<(), Error> {
    let key = |start: P| (&text[start.to_usize()], ranks.get(start.to_usize() + 1));
    match suffixes.windows(2).position(|pair| key(pair[0]) >= key(pair[1])) {
        Some(before) => Err(Error::WrongEntry { part: SUFFIX_ARRAY, at: before + 1 }),
        None => Ok(()),
    }
}
