//! Word equations with one variable, under constraints on length and regular expressions.
//!
//! ```
//! use wordeq_constraints::Problem;
//!
//! let problem: Problem = "abX = Xba \n |X| > 10 \n |X| mod 3 = 1".parse()?;
//! let mut answer = problem.solve()?;
//! assert_eq!(answer.to_string(), "infinitely many solutions: X = (ab)^k a, k = 6, 9, 12, ...");
//! assert_eq!(answer.count(&100_u8.into())?, 15_u8.into());
//! let first = answer.words()?.next().unwrap()?;
//! assert_eq!(first.letters().collect::<String>(), "ababababababa");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each line is an equation, as [`wordeq_solve::Parser`] reads it, or one of these:
//!
//! | Line | Meaning |
//! |---|---|
//! | `abX != Xba`, `≠` | The sides differ. |
//! | <code>&#124;X&#124; >= 10</code>, with `=`, `!=`, `<`, `<=`, `>`, `>=`, `≤`, `≥` | The length. |
//! | <code>&#124;X&#124; mod 3 = 1</code> | A residue of the length. |
//! | `aX ~ /[ab]*bb/`, `∈` | The whole side matches, in the syntax of the `regex` crate. |
//! | `X !~ /.*aa.*/`, `∉` | It does not match. |
//!
//! The variable ranges over all Unicode scalar values.

mod answer;
mod formula;
mod lines;
mod problem;
mod regex;
mod sentence;
mod shape;
mod syntax;
mod verdict;

pub use answer::{Answer, count};
pub use lines::{Fault, Lines};
pub use num_bigint::{BigInt, BigUint};
pub use problem::{Problem, Violation};
pub use sentence::written;
pub use shape::{Set, Shape};
pub use syntax::{SyntaxError, has_constraint};
pub use wordeq_logic::{Error, ErrorKind, Word};
