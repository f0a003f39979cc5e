//! Keeps Ctrl-C working. Long work goes to other threads, and Python's main thread waits for it and
//! for signals. After a signal it returns at once, and the work ends at its next [look](crate::stop).

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::process;
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use pyo3::intern;
use pyo3::prelude::*;
use rayon::ThreadPool;
use wordeq_budget::check_room;

use crate::errors::{Failure, Result};
use crate::running::{cores, guarded, new_pool, released};
use crate::stop::{Flag, STOP, Stop};

/// Up to this many symbols are handled with the interpreter lock held.
const FEW: u64 = 1 << 12;
/// Up to this many symbols, a pass is over before anybody misses Ctrl-C.
const SHORT: u64 = 1 << 16;
/// Work on a short input has this long on the calling thread, since waking another takes a while.
const TRIAL: Duration = Duration::from_millis(2);
/// The time between two checks for signals.
const TURN: Duration = Duration::from_millis(20);

/// Threads that stop together, and the process that has them.
struct Crew {
    /// After a fork its threads are gone, and its locks may be held.
    pool: ManuallyDrop<ThreadPool>,
    flag: Flag,
    process: u32,
}

thread_local! {
    static IDLE: Cell<Option<Crew>> = const { Cell::new(None) };
}

impl Crew {
    /// It fails if memory is short. A thread without a heap of its own takes a page for each small
    /// allocation, and those cannot fail gracefully.
    fn idle_or_new() -> Result<Self> {
        const HEAP: usize = 128 << 20;
        check_room(HEAP)?;
        if let Some(crew) = IDLE.take().filter(|crew| crew.process == process::id()) {
            return Ok(crew);
        }
        check_room(HEAP.saturating_mul(cores()))?;
        let flag = Flag::default();
        let pool = ManuallyDrop::new(new_pool(Some(Stop::On(flag.clone())))?);
        Ok(Crew { pool, flag, process: process::id() })
    }
}

/// Runs work whose time is about linear in so many `symbols`.
pub fn pass<T: Send + 'static>(
    py: Python<'_>,
    symbols: impl TryInto<u64>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    match symbols.try_into() {
        Ok(..=FEW) => guarded(work),
        Ok(..=SHORT) => released(py, work),
        _ => long(py, work),
    }
}

/// Runs work that may take long on few `symbols` too. It may be begun twice.
pub fn search<T: Send + 'static>(
    py: Python<'_>,
    symbols: impl TryInto<u64>,
    work: impl Fn() -> Result<T> + Send + Sync + 'static,
) -> Result<T> {
    if let Ok(..=SHORT) = symbols.try_into() {
        let outcome = py.detach(|| {
            STOP.set(Some(Stop::At(Instant::now() + TRIAL)));
            let (outcome, stop) = (guarded(&work), STOP.take());
            (outcome.is_ok() || !stop.is_some_and(|stop| stop.is_due())).then_some(outcome)
        });
        if let Some(outcome) = outcome {
            return outcome;
        }
    }
    long(py, work)
}

/// Runs work that is likely to take long.
pub fn long<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let Some(Ok(crew)) = gets_signals(py)?.then(Crew::idle_or_new) else {
        return released(py, work);
    };
    let (sender, mut receiver) = sync_channel(1);
    crew.pool.spawn(move || _ = sender.send(guarded(work)));
    let receiver = &mut receiver;
    match wait(py, move |time| receiver.recv_timeout(time)) {
        Ok(outcome) => {
            IDLE.set(Some(crew));
            outcome.unwrap_or_else(|| Err(Failure::memory()))
        }
        Err(interruption) => {
            crew.flag.raise();
            drop(ManuallyDrop::into_inner(crew.pool));
            Err(interruption.into())
        }
    }
}

/// What `receive` gives, or `None` if its sender is gone. It fails if a signal's handler raises.
pub fn wait<T: Send>(
    py: Python<'_>,
    mut receive: impl FnMut(Duration) -> std::result::Result<T, RecvTimeoutError> + Send,
) -> PyResult<Option<T>> {
    loop {
        match py.detach(|| receive(TURN)) {
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            received => return Ok(received.ok()),
        }
    }
}

fn gets_signals(py: Python<'_>) -> PyResult<bool> {
    // Importing it takes milliseconds, and a program without it has hardly any other thread.
    let modules = py.import(intern!(py, "sys"))?.getattr(intern!(py, "modules"))?;
    let Ok(threading) = modules.get_item(intern!(py, "threading")) else { return Ok(true) };
    let main = threading.call_method0(intern!(py, "main_thread"))?;
    main.getattr(intern!(py, "ident"))?.eq(threading.call_method0(intern!(py, "get_ident"))?)
}
