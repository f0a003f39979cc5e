//! Lists the solutions of a problem with constraints, or with several variables, whose values come
//! one after the other.
//!
//! The search cannot leave the thread that began it, and Python may ask from any. So it lives on a
//! thread of its own, which stays one batch ahead, and ends when the listing is dropped.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::{process, thread};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use wordeq::Answer;

use crate::errors::{Failure, Result};
use crate::running::{check_room_for, guarded, with_threads};
use crate::stop::{Flag, STOP, Stop};
use crate::waiting::wait;
use crate::word::Word;

const LARGEST_BATCH: usize = 1 << 8;

type Batch = Result<Vec<Word>>;

#[pyclass(frozen, module = "wordeq._native")]
pub struct Listing {
    batches: Mutex<Receiver<Batch>>,
    flag: Flag,
    process: u32,
}

impl Drop for Listing {
    fn drop(&mut self) {
        self.flag.raise();
    }
}

impl Listing {
    pub fn new(answer: Answer) -> Result<Self> {
        let ((sender, receiver), flag) = (sync_channel(0), Flag::default());
        let stop = Stop::On(flag.clone());
        let run = move || {
            STOP.set(Some(stop));
            if let Err(failure) = guarded(|| with_threads(|| send_words(&answer, &sender))) {
                _ = sender.send(Err(failure));
            }
        };
        thread::Builder::new().spawn(run).map_err(|_| Failure::memory())?;
        Ok(Listing { batches: Mutex::new(receiver), flag, process: process::id() })
    }
}

fn send_words(answer: &Answer, sender: &SyncSender<Batch>) -> Result<()> {
    let (mut words, mut size) = (answer.tuples()?, 1);
    loop {
        check_room_for(size + LARGEST_BATCH / 8)?;
        let mut batch = Vec::new();
        let mut add = |values: Vec<wordeq::Word>| batch.extend(values.into_iter().map(Word));
        let outcome = words.by_ref().take(size).try_for_each(|values| values.map(&mut add));
        // The words before an error come first.
        if batch.is_empty() || sender.send(Ok(batch)).is_err() || outcome.is_err() {
            return Ok(outcome?);
        }
        size = LARGEST_BATCH.min(2 * size);
    }
}

#[pymethods]
impl Listing {
    /// The next few words, or none at the end.
    fn next_batch(&self, py: Python<'_>) -> Batch {
        if self.process != process::id() {
            return Err(PyRuntimeError::new_err("this iterator cannot go on after a fork").into());
        }
        let batches = || self.batches.lock().unwrap_or_else(PoisonError::into_inner);
        // A traceback may keep the listing alive.
        let batch =
            wait(py, |time| batches().recv_timeout(time)).inspect_err(|_| self.flag.raise());
        batch?.unwrap_or(Ok(Vec::new()))
    }
}
