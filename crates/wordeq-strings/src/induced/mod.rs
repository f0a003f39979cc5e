//! The suffix array by induced sorting (SA-IS), in linear time and little more than its own space.
//!
//! A suffix is *rising* if it is less than the next one, and *falling* if not; the last one falls.
//! A *valley* is a rising position after a falling one. The literature says S, L and LMS. The
//! *span* of a valley is the text from it to the next valley, both included.
//!
//! 1. Name each valley after its span ([`dictionary`] if few spans differ, or else [`naming`]).
//! 2. Sort the valleys, by recursion on the text of names, which is at most half as long. The
//!    recursion ends where most names occur once ([`rare`]).
//! 3. Derive the order of all other suffixes from theirs, in two scans ([`scan`]). They read a
//!    text over few letters from a [`packed`] copy.
//!
//! The algorithm is that of Nong, Zhang and Chan, *Linear suffix array construction by almost pure
//! induced-sorting* (2009).

mod buckets;
mod dictionary;
mod naming;
mod packed;
mod pairs;
mod rare;
mod scan;
mod valleys;

use alloc::vec::Vec;

use crate::error::Cancel;
use crate::parallel::update;
use crate::position::{Code, bump};
use crate::{Error, Position, memory};
use buckets::Buckets;
use valleys::Valleys;

/// The suffix array of `text`, whose codes are below `alphabet`.
pub(crate) fn suffix_array<C: Code, P: Position>(
    text: &[C],
    alphabet: usize,
    cancel: Cancel,
) -> Result<Vec<P>, Error> {
    // The scans need a spare bit in each position.
    if text.len() >= if cfg!(test) { 3004 } else { scan::mark::<P>() } {
        let wide = sorted_in::<C, u64>(text, alphabet, cancel)?;
        return memory::collect(wide.iter().map(|&at| P::new(at as usize)));
    }
    sorted_in(text, alphabet, cancel)
}

fn sorted_in<C: Code, P: Position>(
    text: &[C],
    alphabet: usize,
    cancel: Cancel,
) -> Result<Vec<P>, Error> {
    let mut order = memory::filled(P::default(), text.len())?;
    if !text.is_empty() {
        sort(text, alphabet, &mut order, cancel)?;
    }
    Ok(order)
}

/// Fills `order`, which is as long as `text`, with its suffix array.
fn sort<C: Code, P: Position>(
    text: &[C],
    alphabet: usize,
    order: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    cancel.check()?;
    let valleys = Valleys::of(text)?;
    let mut buckets = Buckets::of(text, alphabet)?;
    let first_name = text.len() - valleys.len();
    let names = match dictionary::name(text, alphabet, &valleys, &mut order[first_name..])? {
        Some(names) => names,
        None => naming::name(text, &valleys, &mut buckets, order, cancel)?,
    };

    let (front, back) = order.split_at_mut(first_name);
    let sorted = &mut front[..valleys.len()];
    sort_names(back, names, sorted, cancel)?;
    cancel.check()?;
    let counts = buckets.zeroed();
    for (entry, at) in back.iter_mut().zip(valleys.iter()) {
        *entry = P::new(at);
        bump(&mut counts[text[at].index()]);
    }
    let positions = &*back;
    update(sorted, |number| positions[number.to_usize()]);
    buckets.spread(order, valleys.len());
    scan::sort_suffixes(text, &mut buckets, order, cancel)
}

/// Fills `order` with the suffix array of a text in which each name below `names` occurs.
pub(crate) fn sort_names<P: Position>(
    text: &[P],
    names: usize,
    order: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    if rare::try_sort(text, names, order)? {
        Ok(())
    } else if names <= 256 {
        let bytes = memory::collect(text.iter().map(|name| name.to_usize() as u8))?;
        sort(&bytes, names, order, cancel)
    } else if names <= 1 << 16 {
        let short = memory::collect(text.iter().map(|name| name.to_usize() as u16))?;
        sort(&short, names, order, cancel)
    } else {
        sort(text, names, order, cancel)
    }
}
