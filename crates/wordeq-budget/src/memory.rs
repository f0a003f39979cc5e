//! Allocation that fails with an error, where that of the standard library aborts.

use std::hint::black_box;
use std::io::{self, Write};

use crate::error::Result;
use crate::error::SolveError::OutOfMemory;

/// What a large vector has to leave free, for the small allocations that cannot fail gracefully.
const HEADROOM: usize = 1 << 20;

/// Ways to grow a vector that return an error where those of `Vec` abort.
pub trait TryGrow<T> {
    /// Like `reserve`.
    fn make_room(&mut self, additional: usize) -> Result<()>;
    /// Like `reserve_exact`.
    fn make_exact_room(&mut self, additional: usize) -> Result<()>;
    /// Like `push`.
    fn try_push(&mut self, item: T) -> Result<()>;
    /// Like `extend`.
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()>;
    /// Leaves `len` copies of `item`, and nothing else.
    fn try_refill(&mut self, len: usize, item: T) -> Result<()>
    where
        T: Clone;
}

impl<T> TryGrow<T> for Vec<T> {
    #[inline]
    fn make_room(&mut self, additional: usize) -> Result<()> {
        if self.capacity() - self.len() >= additional {
            return Ok(());
        }
        // Doubling may not fit where a smaller step does.
        grow(self, additional.max(self.len()).max(8))
            .or_else(|_| grow(self, additional.max(self.len() / 16)))
    }

    #[inline]
    fn make_exact_room(&mut self, additional: usize) -> Result<()> {
        if self.capacity() - self.len() >= additional { Ok(()) } else { grow(self, additional) }
    }

    #[inline]
    fn try_push(&mut self, item: T) -> Result<()> {
        if self.len() == self.capacity() {
            self.make_room(1)?;
        }
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        match items.size_hint() {
            (least, Some(most)) if least == most => {
                self.make_room(most).map(|()| self.extend(items))
            }
            _ => items.try_for_each(|item| self.try_push(item)),
        }
    }

    #[inline]
    fn try_refill(&mut self, len: usize, item: T) -> Result<()>
    where
        T: Clone,
    {
        self.clear();
        self.make_exact_room(len).map(|()| self.resize(len, item))
    }
}

#[cold]
fn grow<T>(items: &mut Vec<T>, additional: usize) -> Result<()> {
    let is_large =
        items.len().saturating_add(additional).saturating_mul(size_of::<T>()) >= HEADROOM;
    // The headroom is held meanwhile, since shrinking a vector again could itself need memory.
    let mut grow = || items.try_reserve_exact(additional).map_err(|_| OutOfMemory);
    if is_large { with_room(HEADROOM, grow) } else { grow() }
}

/// Like `collect`.
#[inline]
pub fn try_collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut collected = Vec::new();
    collected.try_extend(items).map(|()| collected)
}

/// Like `vec![item; len]`.
#[inline]
pub fn try_filled<T: Clone>(item: T, len: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_refill(len, item).map(|()| items)
}

/// Fails unless so many bytes can be had now. It is for code that allocates out of our reach.
pub fn check_room(bytes: usize) -> Result<()> {
    with_room(bytes, || Ok(()))
}

/// The same, but the block stays with the allocator. Code that takes it next is sure to get it, and
/// the next check needs no system call.
pub fn keep_room(bytes: usize) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    probe.try_reserve_exact(bytes).map_err(|_| OutOfMemory)?;
    drop(black_box(probe));
    Ok(())
}

fn with_room(bytes: usize, run: impl FnOnce() -> Result<()>) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    probe.try_reserve_exact(bytes).map_err(|_| OutOfMemory)?;
    let result = run();
    // Freeing a large block whole would make glibc keep later ones of that size on its heap.
    black_box(&mut probe).shrink_to(1);
    result
}

/// Bytes in memory. Writing fails where a `Vec` would abort, or beyond `MOST` bytes.
#[derive(Debug, Default)]
pub struct Sink<const MOST: usize = { usize::MAX }>(pub Vec<u8>);

impl<const MOST: usize> Write for Sink<MOST> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.0.len() + bytes.len() > MOST || self.0.try_reserve(bytes.len()).is_err() {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
