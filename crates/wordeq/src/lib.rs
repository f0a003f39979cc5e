//! All solutions of a word equation. With one variable that takes linear time, by Artur Jeż's
//! recompression (*One-variable word equations in linear time*). This crate does what the command
//! `wordeq` does.
//!
//! Parse a [`Problem`], and solve it. The [`Answer`] prints as the command's sentence or JSON.
//!
//! ```
//! let problem: wordeq::Problem = "abX = Xba".parse()?;
//! let answer = problem.solve()?;
//! assert_eq!(answer.to_string(), "infinitely many solutions: X = (ab)^k a, k ≥ 0");
//! assert_eq!(answer.to_json(), r#"{"kind":"family","start":1,"step":2,"p":"a","q":"b"}"#);
//! # Ok::<(), wordeq::Error>(())
//! ```
//!
//! # The text
//!
//! Each capital is a variable. A solution has to satisfy every line.
//!
//! | Line | Meaning |
//! |---|---|
//! | `(ab)^3 X = X "b, a"` | An equation. A side may have powers, and any text in quotes. |
//! | `<u> := a^1000 b` | A name for a side. |
//! | `<f> := a -> ab, b -> a` | A morphism, which `<f>^80(a)` applies 80 times. |
//! | `abX != Xba` | The sides differ. |
//! | <code>&#124;X&#124; >= 10</code>, <code>&#124;X&#124; mod 3 = 1</code> | A length, or its residue. |
//! | `aX ~ /[ab]*bb/`, `X !~ /.*aa.*/` | The whole side matches a regular expression, or does not. |
//! | `X ∈ {a,b}*` | The side is made of these words. |
//!
//! # Questions about an answer
//!
//! A [`Word`] is spelled only on demand, so it may be far longer than memory.
//!
//! ```
//! let answer = "abX = Xba \n |X| > 10".parse::<wordeq::Problem>()?.solve()?;
//! assert_eq!(answer.words()?.next().unwrap()?.to_string(), "abababababa");
//! assert_eq!(answer.count(&100_u8.into())?, 45_u8.into());
//! assert!(answer.is_infinite() && !answer.contains(&"aba".into())?);
//!
//! let fibonacci: wordeq::Problem = "<f> := a -> ab, b -> a \n XX = <f>^80(aa)".parse()?;
//! let word = fibonacci.solve()?.shape().member(0).unwrap();
//! assert_eq!(word.length().to_string(), "61305790721611591");
//! assert!(fibonacci.check(&word)?.is_solution());
//! # Ok::<(), wordeq::Error>(())
//! ```
//!
//! # Several variables
//!
//! The answer is in closed form wherever one is found. Its [`Tuples`] say whether it is complete.
//!
//! ```
//! let answer = "Xaba = aY".parse::<wordeq::Problem>()?.solve()?;
//! let text = "infinitely many solutions, for any word U:\n  X = ε    Y = ba\n  X = aU   Y = Uaba";
//! assert_eq!(answer.to_string(), text);
//! assert_eq!(answer.tuples()?.nth(1).unwrap()?[1].to_string(), "aba");
//! assert!(answer.contains_values(&[("X", "ac".into()), ("Y", "caba".into())])?);
//! # Ok::<(), wordeq::Error>(())
//! ```
//!
//! # Limits and errors
//!
//! Bad input, and running out of time or memory, give an [`Error`] with an [`ErrorKind`]. Problems,
//! answers and errors can all be sent to other threads.
//!
//! ```
//! use std::time::Duration;
//! use wordeq::{ErrorKind, Limits, Problem};
//!
//! let error = "abX = (Xba".parse::<Problem>().unwrap_err();
//! assert_eq!((error.kind(), error.place().unwrap().column), (ErrorKind::Syntax, 7));
//!
//! let problem: Problem = "abX = Xba".parse()?;
//! let error = problem.solve_within(&Limits::new().timeout(Duration::ZERO)).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Time);
//! # Ok::<(), wordeq::Error>(())
//! ```
//!
//! # More
//!
//! - [`Reader`] names another variable, and reads streams and batches.
//! - [`Problem::warnings`] points out text that is easily misread.
//! - [`Answer::write`] takes a [`Format`], which has the command's options for printing.
//! - [`Problem::explain`] shows why the answer is right.
//! - The crate `wordeq-solve` builds equations in code, over bytes and integers too, and
//!   `wordeq-smtlib` runs SMT-LIB scripts.

// Text goes through `reader` and `syntax` to a `problem`. Its equations go to `wordeq-solve`, its
// `constraints` to `wordeq-logic`, `several` variables to `wordeq-nielsen`, and the `answer` to `print`.
mod answer;
mod constraints;
mod equality;
mod error;
mod explain;
mod limits;
mod print;
mod problem;
mod reader;
mod regex;
mod restore;
mod several;
mod syntax;
mod verdict;
mod warning;
mod word;

pub use answer::Answer;
pub use constraints::Violation;
pub use constraints::shape::{Set, Shape, Tuples};
pub use error::place::Place;
pub use error::{Error, ErrorKind, Result};
pub use explain::explanation::Explanation;
pub use limits::Limits;
pub use num_bigint::{BigInt, BigUint};
pub use print::format::Format;
pub use problem::Problem;
pub use reader::Reader;
pub use verdict::{Fault, Verdict};
pub use warning::Warning;
pub use wordeq_logic::Word;
pub use wordeq_solve::{Difference, Engine, Family, Solutions, Solver, Stats};

/// What the other crates of the workspace need as well. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::answer::count;
    pub use crate::equality::{Description, compare};
    pub use crate::error::place::count_line_ends;
    pub use crate::print::words::written;
    pub use crate::reader::not_empty;
    pub use crate::several::spelled_name;
    pub use crate::syntax::{SIGNS, parse};
}
