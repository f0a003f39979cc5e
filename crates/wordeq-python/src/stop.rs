//! Stops work that nobody waits for. The libraries call [`look`] at each look at their clock, and
//! it unwinds, so that no half-made answer can come out.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;
use std::{panic, thread};

/// Tells other threads to stop.
#[derive(Clone, Default)]
pub struct Flag(Arc<AtomicBool>);

impl Flag {
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
    }
}

/// When the work of a thread is to stop.
#[derive(Clone)]
pub enum Stop {
    At(Instant),
    On(Flag),
}

thread_local! {
    pub static STOP: RefCell<Option<Stop>> = const { RefCell::new(None) };
}

impl Stop {
    pub fn is_due(&self) -> bool {
        match self {
            Stop::At(end) => Instant::now() >= *end,
            Stop::On(flag) => flag.0.load(Relaxed),
        }
    }
}

/// Unwinds if this thread is to stop.
pub fn look() {
    if STOP.with_borrow(|stop| stop.as_ref().is_some_and(Stop::is_due)) && !thread::panicking() {
        panic::resume_unwind(Box::new(()));
    }
}

/// A stream that takes a [`look`] each time that it is used.
pub struct Watched<S>(pub S);

impl<S: Read> Read for Watched<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        look();
        self.0.read(buffer)
    }
}

impl<S: Write> Write for Watched<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        look();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
