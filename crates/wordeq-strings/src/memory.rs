//! Vectors that are as long as the input, and whose allocation may fail.

use alloc::vec::Vec;

use crate::Error;

pub(crate) fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).map_err(|_| Error::OutOfMemory)?;
    Ok(items)
}

pub(crate) fn collect<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut items = with_capacity(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Like [`collect`], when the length is not known.
pub(crate) fn collect_all<T>(source: impl Iterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut items = with_capacity(source.size_hint().0)?;
    for item in source {
        items.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        items.push(item);
    }
    Ok(items)
}

pub(crate) fn filled<T: Copy + Send>(value: T, len: usize) -> Result<Vec<T>, Error> {
    let mut items = with_capacity(len)?;
    // Fresh pages are slow to touch, so all threads share that.
    #[cfg(feature = "rayon")]
    if crate::parallel::is_worth_threads(len) {
        rayon::iter::ParallelExtend::par_extend(&mut items, rayon::iter::repeat_n(value, len));
    }
    items.resize(len, value);
    Ok(items)
}

/// For the methods that have no way to return an error.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    result.unwrap_or_else(|error| panic!("{error}"))
}
