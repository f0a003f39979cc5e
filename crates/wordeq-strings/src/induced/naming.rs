//! Names the spans of any text, by sorting them with the same scans that sort suffixes.

use super::buckets::Buckets;
use super::scan;
use super::valleys::Valleys;
use crate::compare::load_into_cache;
use crate::error::Cancel;
use crate::parallel::pipeline;
use crate::position::Code;
use crate::{Error, Position};

/// Leaves the name of each valley at the back of `space`, and returns how many names there are.
pub(super) fn name<C: Code, P: Position>(
    text: &[C],
    valleys: &Valleys,
    buckets: &mut Buckets<P>,
    space: &mut [P],
    cancel: Cancel,
) -> Result<usize, Error> {
    if valleys.len() == 0 {
        return Ok(0);
    }
    space.fill(P::default());
    let cursors = buckets.at_ends();
    for at in valleys.iter() {
        let cursor = &mut cursors[text[at].index()];
        *cursor = P::new(cursor.to_usize() - 1);
        space[cursor.to_usize()] = P::new(at);
    }
    scan::sort_spans(text, buckets, space, cancel)?;
    cancel.check()?;
    let mut kept = 0;
    for slot in 0..space.len() {
        space[kept] = space[slot];
        kept += usize::from(space[slot] != P::default());
    }

    // Valleys are never adjacent, so each can note its name at half its position.
    let (sorted, notes) = space.split_at_mut(valleys.len());
    let mut names = 0;
    let find_new = |first, is_new: &mut _| find_new_spans(text, valleys, sorted, first, is_new);
    pipeline(sorted.len(), find_new, |first, is_new| {
        for (at, &is_new) in sorted[first..].iter().zip(is_new) {
            names += usize::from(is_new);
            notes[at.to_usize() / 2] = P::new(names - 1);
        }
    });

    sorted.iter_mut().zip(valleys.iter()).for_each(|(name, at)| *name = notes[at / 2]);
    space.copy_within(..valleys.len(), text.len() - valleys.len());
    Ok(names)
}

/// Tells for a run of the `sorted` valleys, from `first` on, whose span differs from the one before.
fn find_new_spans<C: Code, P: Position>(
    text: &[C],
    valleys: &Valleys,
    sorted: &[P],
    first: usize,
    is_new: &mut [bool],
) {
    let span = |at: &P| valleys.span_len(at.to_usize()).map(|len| &text[at.to_usize()..][..len]);
    let run = &sorted[first..][..is_new.len()];
    load_into_cache(text, run.iter().map(|at| at.to_usize()));
    let mut previous = sorted[..first].last().and_then(span);
    for (is_new, span) in is_new.iter_mut().zip(run.iter().map(span)) {
        // Most spans are short, and `==` on slices would call `memcmp` for each.
        *is_new = !span.zip(previous).is_some_and(|(a, b)| a.len() == b.len() && a.iter().eq(b));
        previous = span;
    }
}
