//! The few shapes of loop that construction runs on rayon, each with its sequential twin.

use alloc::vec::Vec;
use core::ops::Range;

/// The most items in a run: few enough that the cache lines they touch stay in the first level.
pub(crate) const RUN: usize = 256;
/// Below this many items, a task is not worth handing to another thread.
const MIN_TASK: usize = if cfg!(test) { 1 << 4 } else { 1 << 12 };

/// Runs both closures, at once if it can.
pub(crate) fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    if threads() > 1 {
        return rayon::join(a, b);
    }
    (a(), b())
}

/// A [`join`] of two jobs over `len` items, of which the first stays on this thread.
pub(crate) fn beside<A, B: Send>(
    len: usize,
    here: impl FnOnce() -> A,
    there: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_worth_threads(len) {
        #[cfg(feature = "rayon")]
        {
            let mut theirs = None;
            let ours = rayon::in_place_scope(|scope| {
                scope.spawn(|_| theirs = Some(there()));
                here()
            });
            return (ours, theirs.expect("a scope waits for its jobs"));
        }
    }
    (here(), there())
}

/// Calls `task(offset, share)` on a few shares of `items` for each thread.
pub(crate) fn for_each_share<T: Send>(items: &mut [T], task: impl Fn(usize, &mut [T]) + Sync) {
    all_shares(items, |offset, share| {
        task(offset, share);
        true
    });
}

/// A [`for_each_share`] that stops once a task returns false, and tells whether none did.
pub(crate) fn all_shares<T: Send>(
    items: &mut [T],
    task: impl Fn(usize, &mut [T]) -> bool + Sync,
) -> bool {
    #[cfg(feature = "rayon")]
    if is_worth_threads(items.len()) {
        use rayon::prelude::*;
        let len = items.len().div_ceil(4 * threads());
        return items.par_chunks_mut(len).enumerate().all(|(k, share)| task(k * len, share));
    }
    task(0, items)
}

/// Calls `task(offset, run)` on the runs that make up `items`.
pub(crate) fn for_each_run<T: Send>(items: &mut [T], task: impl Fn(usize, &mut [T]) + Sync) {
    let task = |(index, run)| task(index * RUN, run);
    #[cfg(feature = "rayon")]
    if is_worth_threads(items.len()) {
        use rayon::prelude::*;
        let runs = items.par_chunks_mut(RUN).with_min_len(MIN_TASK.div_ceil(RUN));
        return runs.enumerate().for_each(task);
    }
    items.chunks_mut(RUN).enumerate().for_each(task);
}

/// Replaces each item by its image.
pub(crate) fn update<T: Copy + Send>(items: &mut [T], map: impl Fn(T) -> T + Sync) {
    for_each_run(items, |_, run| run.iter_mut().for_each(|item| *item = map(*item)));
}

/// Streams the items `0..len` from `produce(offset, items)` to `consume(offset, items)`, in order.
///
/// Cut in two like this, a loop has short bodies, and so more cache misses in flight at once. With
/// threads, all of them produce the next items while one consumes these.
pub(crate) fn pipeline<T: Copy + Default + Send + Sync>(
    len: usize,
    produce: impl Fn(usize, &mut [T]) + Sync,
    mut consume: impl FnMut(usize, &[T]) + Send,
) {
    let never_stop = |offset, items: &[T]| {
        consume(offset, items);
        Some(())
    };
    try_pipeline(len, produce, never_stop);
}

/// A [`pipeline`] that stops when `consume` returns `None`.
pub(crate) fn try_pipeline<T: Copy + Default + Send + Sync>(
    len: usize,
    produce: impl Fn(usize, &mut [T]) + Sync,
    mut consume: impl FnMut(usize, &[T]) -> Option<()> + Send,
) -> Option<()> {
    if !is_worth_threads(len) {
        let mut buffer = [T::default(); RUN];
        return (0..len).step_by(RUN).try_for_each(|offset| {
            let items = &mut buffer[..RUN.min(len - offset)];
            produce(offset, items);
            consume(offset, items)
        });
    }
    // The threads wait for each other after each batch, so a long stream takes long ones.
    let batch = (len / 64).clamp(8 * MIN_TASK, 32 * MIN_TASK);
    let (mut ready, mut next) = (Vec::new(), Vec::new());
    let mut consumed = 0;
    while consumed < len {
        let produced = consumed + ready.len();
        next.resize((len - produced).min(batch), T::default());
        join(
            || runs(ready.len()).try_for_each(|run| consume(consumed + run.start, &ready[run])),
            || for_each_run(&mut next, |offset, items| produce(produced + offset, items)),
        )
        .0?;
        core::mem::swap(&mut ready, &mut next);
        consumed = produced;
    }
    Some(())
}

fn runs(len: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(RUN).map(move |start| start..len.min(start + RUN))
}

/// Whether a loop over `len` items should be shared among threads.
pub(crate) fn is_worth_threads(len: usize) -> bool {
    len >= 8 * MIN_TASK && threads() > 1
}

fn threads() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}
