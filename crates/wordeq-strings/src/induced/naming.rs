//! Names the spans of any text, by sorting them with the same scans that sort suffixes.

use super::buckets::Buckets;
use super::pairs::read_pairs;
use super::scan;
use super::valleys::Valleys;
use crate::error::Cancel;
use crate::parallel::RUN;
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

    // Valleys are never adjacent, so each has a note at half its position: first the length of its
    // span, then its name. The last span, which is like no other, gets the length zero.
    let (sorted, notes) = space.split_at_mut(valleys.len());
    let mut previous = 0;
    for at in valleys.iter() {
        notes[previous / 2] = P::new(at + 1 - previous);
        previous = at;
    }
    notes[previous / 2] = P::default();
    let names = name_in_order(text, sorted, notes);

    sorted.iter_mut().zip(valleys.iter()).for_each(|(name, at)| *name = notes[at / 2]);
    space.copy_within(..valleys.len(), text.len() - valleys.len());
    Ok(names)
}

fn name_in_order<C: Code, P: Position>(text: &[C], sorted: &[P], notes: &mut [P]) -> usize {
    let (mut names, mut previous, mut previous_at) = (0, None, 0);
    let (mut lens, mut pairs) = ([P::default(); RUN], [[text[0]; 2]; RUN]);
    for run in sorted.chunks(RUN) {
        // The cache misses overlap in loops of their own.
        lens.iter_mut().zip(run).for_each(|(len, at)| *len = notes[at.to_usize() / 2]);
        read_pairs(text, run, &mut pairs);
        for (head, at) in lens.into_iter().zip(pairs).zip(run.iter().map(|at| at.to_usize())) {
            let is_same = Some(head) == previous
                && (2..head.0.to_usize()).all(|k| text[at + k] == text[previous_at + k]);
            names += usize::from(!is_same);
            notes[at / 2] = P::new(names - 1);
            (previous, previous_at) = (Some(head), at);
        }
    }
    names
}
