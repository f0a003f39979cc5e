//! All solutions of a word equation with one variable.

mod cells;
mod check;
mod equation;
pub mod explain;
mod letter;
mod shortcuts;
mod solutions;
mod solver;
mod syntax;
mod tester;
mod walk;
mod word;

pub use check::Mismatch;
pub use equation::{BuildError, Equation, MAX_SYMBOLS, Side, Symbol, System};
pub use letter::Letter;
pub use solutions::{Family, Solutions};
pub use solver::{Engine, Path, Solver, Stats};
pub use syntax::{InvalidVariable, ParseError, ParseErrorKind, Parsed, Parser, Printer, ReadError};
pub use word::Word;
pub use wordeq_recompress::{Counter, Work};

#[cfg(test)]
mod tests;
