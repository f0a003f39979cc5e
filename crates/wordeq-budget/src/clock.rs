//! The one place that reads the clock.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use crate::error::{Result, SolveError};

static WATCHER: OnceLock<fn()> = OnceLock::new();

/// Has all long work in this process call `watcher` now and then, with a deadline or without. It
/// may unwind, which is how the Python package stops work. Only the first one counts.
#[doc(hidden)]
pub fn watch(watcher: fn()) {
    WATCHER.get_or_init(|| watcher);
}

/// When to give up. The default is never.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Deadline(pub Option<Instant>);

impl Deadline {
    /// How many small steps to take between two looks at the clock.
    pub const STEPS: usize = 1 << 14;

    /// This deadline, or the end of `time` from now if that comes sooner.
    #[inline]
    pub fn within(self, time: Option<Duration>) -> Self {
        self.or_sooner(time.and_then(|time| Instant::now().checked_add(time)))
    }

    /// This deadline, or `end` if that comes sooner.
    #[inline]
    pub fn or_sooner(self, end: Option<Instant>) -> Self {
        Deadline(self.0.into_iter().chain(end).min())
    }

    /// The time that is left, unless there is no deadline.
    #[inline]
    pub fn remaining(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }

    /// Whether the time has come.
    #[inline]
    pub fn has_passed(self) -> bool {
        if let Some(watcher) = WATCHER.get() {
            watcher();
        }
        self.remaining() == Some(Duration::ZERO)
    }

    /// Fails once the time has come.
    #[inline]
    pub fn check(self) -> Result<()> {
        if self.has_passed() { Err(SolveError::TimeLimit) } else { Ok(()) }
    }

    /// Checks at one in [`STEPS`](Self::STEPS) consecutive values of `step`.
    #[inline]
    pub fn check_at(self, step: usize) -> Result<()> {
        if step.is_multiple_of(Self::STEPS) { self.check() } else { Ok(()) }
    }
}
