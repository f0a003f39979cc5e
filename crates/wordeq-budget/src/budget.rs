//! The one counter of work.

use std::time::Instant;

use crate::clock::Deadline;
use crate::error::{Result, SolveError};

/// So many steps take long enough that a look at the clock costs nothing beside them.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 10;

/// Counts steps and lasting memory, and ends the work at a limit on either, or at a deadline.
/// The default has no limit and no deadline.
#[derive(Clone, Debug)]
pub struct Budget {
    steps: u64,
    most_steps: u64,
    /// Up to this many steps, neither the limit nor the clock needs a look.
    next_look: u64,
    bytes: usize,
    most_bytes: usize,
    deadline: Deadline,
}

impl Budget {
    /// A budget that ends only at `deadline`.
    #[inline]
    pub fn until(deadline: Option<Instant>) -> Self {
        Budget {
            steps: 0,
            most_steps: u64::MAX,
            next_look: if deadline.is_some() { 0 } else { STEPS_BETWEEN_LOOKS },
            bytes: 0,
            most_bytes: usize::MAX,
            deadline: Deadline(deadline),
        }
    }

    /// Sets a new deadline, and allows so many more `steps` and `bytes`. The counts go on.
    pub fn renew(&mut self, deadline: Deadline, steps: u64, bytes: usize) {
        self.most_steps = self.steps.saturating_add(steps);
        self.most_bytes = self.bytes.saturating_add(bytes);
        (self.deadline, self.next_look) = (deadline, self.steps);
    }

    /// Lowers the limit on all steps, if it is higher.
    #[inline]
    pub fn limit(&mut self, steps: u64) {
        (self.most_steps, self.next_look) = (self.most_steps.min(steps), self.next_look.min(steps));
    }

    /// All steps so far.
    #[inline]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The steps that the limit still allows.
    pub fn steps_left(&self) -> u64 {
        self.most_steps.saturating_sub(self.steps)
    }

    /// All bytes that are [held](Self::hold).
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// When the work has to end.
    pub fn deadline(&self) -> Deadline {
        self.deadline
    }

    /// Counts `steps` that have been taken.
    #[inline]
    pub fn charge(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps > self.next_look { self.look() } else { Ok(()) }
    }

    /// Counts one step, in which `symbols` were compared in bulk.
    #[inline]
    pub fn step(&mut self, symbols: usize) -> Result<()> {
        self.charge(1 + symbols / 64)
    }

    /// Asks for `steps` in advance. If they pass the limit, they count only up to one beyond it.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps as u64).min(self.most_steps.saturating_add(1));
        if self.steps > self.next_look { self.look() } else { Ok(()) }
    }

    /// Asks for memory that is never given back. Filling it counts as work too.
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.most_bytes - self.bytes {
            return Err(SolveError::WorkLimit);
        }
        self.spend(bytes / 8).map(|()| self.bytes += bytes)
    }

    #[cold]
    fn look(&mut self) -> Result<()> {
        if self.steps > self.most_steps {
            return Err(SolveError::WorkLimit);
        }
        self.deadline.check()?;
        self.next_look = self.most_steps.min(self.steps.saturating_add(STEPS_BETWEEN_LOOKS));
        Ok(())
    }
}

impl Default for Budget {
    fn default() -> Self {
        Budget::until(None)
    }
}

impl AsMut<Budget> for Budget {
    fn as_mut(&mut self) -> &mut Budget {
        self
    }
}

/// Runs `task` for at most so many `steps` of its owner's budget. `None` means that those were too
/// few. The end of the budget itself stays an error.
#[inline]
pub fn attempt<Owner: AsMut<Budget>, T, E>(
    owner: &mut Owner,
    steps: u64,
    task: impl FnOnce(&mut Owner) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let budget = owner.as_mut();
    let (outer, inner) = (budget.most_steps, budget.steps.saturating_add(steps));
    budget.limit(inner);
    let result = task(owner);
    let budget = owner.as_mut();
    budget.most_steps = outer;
    match result {
        Err(_) if inner < budget.steps && budget.steps <= outer => Ok(None),
        result => result.map(Some),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SolveError::{OutOfMemory, TimeLimit, WorkLimit};

    #[test]
    fn an_attempt_hides_only_its_own_limit() {
        let budget = &mut Budget::default();
        budget.limit(100);
        assert_eq!(attempt(budget, 10, |budget| budget.spend(10)), Ok(Some(())));
        assert_eq!(attempt(budget, 10, |budget| budget.spend(1000)), Ok(None));
        assert_eq!(attempt(budget, 10, |_| Err::<(), _>(OutOfMemory)), Err(OutOfMemory));
        assert_eq!(budget.steps(), 21);
        assert_eq!(attempt(budget, 10, |budget| budget.charge(1000)), Err(WorkLimit));
    }

    #[test]
    fn renewing_keeps_the_counts_and_sets_the_clock() {
        let mut budget = Budget::until(Some(Instant::now()));
        assert_eq!([budget.spend(1), budget.charge(1)], [Err(TimeLimit); 2]);
        budget.renew(Deadline(None), 10, 64);
        assert_eq!([budget.hold(64), budget.hold(1)], [Ok(()), Err(WorkLimit)]);
        assert_eq!((budget.steps(), budget.steps_left(), budget.bytes()), (10, 2, 64));
    }

    #[test]
    fn a_budget_without_a_deadline_calls_the_watcher() {
        thread_local!(static LOOKS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
        crate::watch(|| LOOKS.set(LOOKS.get() + 1));
        let mut budget = Budget::default();
        assert_eq!((0..10_000).try_for_each(|_| budget.charge(1)), Ok(()));
        assert!((1..20).contains(&LOOKS.get()));
    }

    #[test]
    fn a_panic_carries_its_kind() {
        let cause = std::panic::catch_unwind(|| crate::or_panic(Err::<(), _>(OutOfMemory)));
        assert_eq!(cause.unwrap_err().downcast_ref(), Some(&OutOfMemory));
    }
}
