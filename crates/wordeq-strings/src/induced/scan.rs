//! The two scans that derive the order of all suffixes from that of the valleys.
//!
//! The first goes up the array, and each suffix puts a falling predecessor at the front of its bucket.
//! The second goes down, and each puts a rising one at the back. An entry is *marked* if its
//! predecessor rises, so a scan reads the text only for its own entries. Zero is an empty slot, and
//! also the suffix that has no predecessor.

use core::hint::cold_path;
use core::ops::Range;

use super::buckets::Buckets;
use super::packed::Packed;
use super::pairs::{ReadAhead, Text, pair_at};
use crate::error::Cancel;
use crate::parallel::{is_worth_threads, join};
use crate::position::{Code, bump};
use crate::{Error, Position};

/// The slots for which the text is read at once.
const RUN: usize = if cfg!(test) { 1 << 3 } else { 1 << 10 };
/// The slots for which another thread reads ahead.
const BATCH: usize = RUN * if cfg!(test) { 4 } else { 256 };

/// The top bit of a position.
pub(super) const fn mark<P: Position>() -> usize {
    P::MAX_LEN / 2 + 1
}

/// From sorted valleys at the ends of their buckets to the suffix array.
pub(super) fn sort_suffixes<C: Code, P: Position>(
    text: &[C],
    buckets: &mut Buckets<P>,
    order: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    let packed = Packed::of(text, buckets.used())?;
    let text = Text { codes: text, packed: packed.as_ref() };
    Scan::<_, _, false> { text, cursors: buckets.at_starts(), order }.run(|entry| entry);
    cancel.check()?;
    Scan::<_, _, true> { text, cursors: buckets.at_ends(), order }.run(|entry| entry % mark::<P>());
    Ok(())
}

/// From valleys at the ends of their buckets to valleys sorted by span, with empty slots between.
pub(super) fn sort_spans<C: Code, P: Position>(
    text: &[C],
    buckets: &mut Buckets<P>,
    order: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    let text = Text { codes: text, packed: None };
    let if_marked = |entry| if entry >= mark::<P>() { entry } else { 0 };
    Scan::<_, _, false> { text, cursors: buckets.at_starts(), order }.run(if_marked);
    cancel.check()?;
    let unless_marked = |entry| entry - if_marked(entry);
    Scan::<_, _, true> { text, cursors: buckets.at_ends(), order }.run(unless_marked);
    Ok(())
}

struct Scan<'a, C, P, const DOWN: bool> {
    text: Text<'a, C>,
    cursors: &'a mut [P],
    order: &'a mut [P],
}

impl<C: Code, P: Position, const DOWN: bool> Scan<'_, C, P, DOWN> {
    /// Each entry that has been passed is replaced with `leave(entry)`.
    fn run(mut self, leave: impl Fn(usize) -> usize + Copy + Send + Sync) {
        let (text, len) = (self.text, self.text.codes.len());
        if !DOWN {
            // The empty suffix is the least.
            self.induce_from(P::new(len));
        }
        if !is_worth_threads(len) {
            return self.pass(0..len, None, leave);
        }
        let (mut ready, mut next) = (ReadAhead::new(), ReadAhead::new());
        let mut batches = Self::in_turn(0..len, BATCH).peekable();
        while let Some(batch) = batches.next() {
            let coming = &self.order[batches.peek().cloned().unwrap_or_default()];
            let start = |&entry| if Self::is_own(entry) { pair_start(entry) } else { P::default() };
            next.guess(coming.iter().map(start));
            join(|| self.pass(batch, Some(&ready), leave), || next.read(text));
            core::mem::swap(&mut ready, &mut next);
        }
    }

    /// Cuts `slots` into pieces, in the direction of the scan.
    fn in_turn(slots: Range<usize>, width: usize) -> impl Iterator<Item = Range<usize>> {
        (0..slots.len()).step_by(width).map(move |passed| {
            let reach = slots.len().min(passed + width);
            let Range { start, end } = slots;
            if DOWN { end - reach..end - passed } else { start + passed..start + reach }
        })
    }

    /// Takes each run in three loops with no branch on the data: find the entries of this scan, read
    /// the text for them, and place their predecessors.
    #[inline(never)]
    fn pass(
        &mut self,
        slots: Range<usize>,
        ahead: Option<&ReadAhead<C, P>>,
        leave: impl Fn(usize) -> usize,
    ) {
        let mut steps = [0u16; RUN];
        let mut starts = [P::default(); RUN];
        let mut pairs = [[self.text.codes[0]; 2]; RUN];
        for run in Self::in_turn(slots.clone(), RUN) {
            let slot = |step: usize| if DOWN { run.end - 1 - step } else { run.start + step };
            let (entries, mut count) = (&self.order[run.clone()], 0);
            for step in 0..entries.len() {
                let entry = entries[if DOWN { entries.len() - 1 - step } else { step }];
                (steps[count % RUN], starts[count % RUN]) = (step as u16, pair_start(entry));
                count += usize::from(Self::is_own(entry));
            }
            let found = steps[..count].iter().map(|&step| usize::from(step)).zip(&starts);

            match ahead {
                None => self.text.read_pairs(&starts[..count], &mut pairs),
                Some(ahead) => found.clone().zip(&mut pairs).for_each(|((step, &start), pair)| {
                    *pair = ahead.pair_at(self.text.codes, start, slot(step) - slots.start);
                }),
            }

            // What was found is stale from the first slot of this run that is written to.
            let mut stale_from = run.len();
            for ((step, &start), &pair) in found.zip(&pairs) {
                if step >= stale_from {
                    break;
                }
                let written = self.place(start, pair);
                let written = if DOWN { slot(0) - written } else { written - slot(0) };
                if written < stale_from {
                    cold_path();
                    stale_from = written;
                }
            }
            for slot in (stale_from..run.len()).map(slot) {
                if Self::is_own(self.order[slot]) {
                    self.induce_from(self.order[slot]);
                }
            }
            self.order[run].iter_mut().for_each(|entry| *entry = P::new(leave(entry.to_usize())));
        }
    }

    /// Whether this scan places the predecessor of `entry`.
    #[inline]
    fn is_own(entry: P) -> bool {
        let entry = entry.to_usize();
        if DOWN { entry >= mark::<P>() } else { entry.wrapping_sub(1) < mark::<P>() - 1 }
    }

    #[inline]
    fn induce_from(&mut self, entry: P) {
        let start = pair_start(entry);
        self.place(start, pair_at(self.text.codes, start.to_usize()));
    }

    /// Adds the suffix at the second code of a pair to its bucket, and returns the slot.
    #[inline]
    fn place(&mut self, start: P, [before, code]: [C; 2]) -> usize {
        let at = P::new(start.to_usize().wrapping_add(1)).to_usize();
        // Negative, and so with the mark set, if the position before `at` rises. A comparison would
        // be compiled to a branch.
        let slope = before.index().wrapping_sub(code.index() + usize::from(DOWN && at > 0));
        let cursor = &mut self.cursors[code.index()];
        let slot = if DOWN {
            *cursor = P::new(cursor.to_usize() - 1);
            cursor.to_usize()
        } else {
            bump(cursor)
        };
        self.order[slot] = P::new(at | slope & mark::<P>());
        slot
    }
}

/// Two before the suffix of `entry`, which may wrap around.
#[inline]
fn pair_start<P: Position>(entry: P) -> P {
    P::new((entry.to_usize() % mark::<P>()).wrapping_sub(2))
}
