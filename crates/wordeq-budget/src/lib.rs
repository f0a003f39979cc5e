//! Time, steps and memory, any of which may run out. All long work in wordeq asks for them here, so
//! that running out is a [`SolveError`], and never a hang or an abort.
//!
//! ```
//! use wordeq_budget::{Budget, SolveError};
//!
//! let mut budget = Budget::until(None);
//! budget.limit(100);
//! assert_eq!(budget.spend(60), Ok(()));
//! assert_eq!(budget.spend(60), Err(SolveError::WorkLimit));
//! ```

mod budget;
mod clock;
mod error;
mod memory;

pub use budget::{Budget, attempt};
pub use clock::{Deadline, watch};
pub use error::{Result, SolveError, or_panic};
pub use memory::{Sink, TryGrow, check_room, keep_room, try_collect, try_filled};
