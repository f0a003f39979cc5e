//! Equation generators for tests and benchmarks, the naive solver that checks all engines, and the
//! hashing solver that they are timed against.
//!
//! Sides are plain ASCII, with `X` for the variable. The same seed always gives the same equation.
//!
//! ```
//! use wordeq_benches::{Answer, Family};
//!
//! let case = Family::named("aligned").unwrap().generate(1000, 1);
//! assert_eq!(case.answer, Answer::Finite(vec![126]));
//! ```

mod adversarial;
mod answer;
mod case;
mod family;
pub mod grammars;
pub mod hashing;
pub mod mixed;
pub mod naive;
mod rng;
pub mod several;
pub mod smt;
mod standard;
pub mod texts;
pub mod words;
mod writing;

pub use answer::Answer;
pub use case::Case;
pub use family::{FAMILIES, Family};
pub use rng::Rng;
pub use writing::Writing;
