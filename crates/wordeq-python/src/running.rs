//! Runs the libraries' work so that it cannot harm the interpreter.

use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::{process, thread};

use pyo3::Python;
use rayon::{ThreadPool, ThreadPoolBuilder};
use wordeq_budget::{check_room, keep_room};

use crate::errors::{Failure, Result};
use crate::stop::{STOP, Stop, look};

/// The libraries ask for large amounts of memory, but take small ones for granted.
const HEADROOM: usize = 4 << 20;

/// What a main thread usually has, so that work may recurse as deeply on any other.
const STACK: usize = 8 << 20;

/// The process that imported the module, and so owns rayon's global pool.
static IMPORTER: OnceLock<u32> = OnceLock::new();

pub fn start() {
    IMPORTER.get_or_init(process::id);
    wordeq_budget::watch(look);
    // Each panic becomes an exception. The hook is this library's own, and touches no other.
    panic::set_hook(Box::new(|_| ()));
}

/// Fails unless there is memory for so many words or small answers, whose allocations cannot fail.
pub fn check_room_for(items: usize) -> Result<()> {
    // When memory is short, each small allocation on a new thread takes a page.
    const ITEM_BYTES: usize = 64 << 10;
    Ok(check_room(items * ITEM_BYTES)?)
}

/// Turns a panic into an exception.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|cause| Err(Failure::of_panic(&*cause)))
}

/// [`guarded`], while other Python threads go on.
pub fn released<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    py.detach(|| guarded(work))
}

/// Runs `work`, which may use rayon. A forked process has the global pool without its threads, and
/// would wait for them for ever, so it gets a pool for each call.
pub fn with_threads<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    check_room(HEADROOM)?;
    in_any_pool(work)
}

/// The same for a short problem, which takes no longer than the system calls of [`check_room`].
pub fn with_kept_room<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    keep_room(HEADROOM)?;
    in_any_pool(work)
}

fn in_any_pool<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    if IMPORTER.get() == Some(&process::id()) {
        return work();
    }
    in_own_pool(work)
}

/// Unlike the global pool, a new one can be tried again if it fails to start.
pub fn in_own_pool<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    if rayon::current_thread_index().is_some() {
        return work();
    }
    new_pool(STOP.with_borrow(Clone::clone))?.install(work)
}

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

pub fn new_pool(stop: Option<Stop>) -> Result<ThreadPool> {
    // A thread that lacks memory while it starts aborts the process.
    check_room((STACK + HEADROOM) * cores())?;
    let builder = ThreadPoolBuilder::new().stack_size(STACK);
    let pool = builder.build().map_err(|_| Failure::memory())?;
    pool.broadcast(|_| STOP.set(stop.clone()));
    Ok(pool)
}
