//! Recompression of word equations with one variable, after Artur Jeż, *One-variable word
//! equations in linear time*.
//!
//! This is the engine under the crate `wordeq-solve`; use that to solve equations. Use this one to
//! study the algorithm, or to try another tester.
//!
//! A [`Recompression`] holds equations in a [`Store`] and shrinks them in phases. A phase pops
//! letters out of the variable, then replaces blocks and pairs of letters by new letters. A pop
//! could lose a very short solution, so the engine first asks a [`Tester`] about it. An
//! [`Observer`] sees each step.
//!
//! ```
//! use wordeq_recompress::{Candidate, Cell, Layout, Recompression, Store, Tester, Work};
//!
//! /// Writes both sides out, which is right but slow.
//! struct Expand;
//!
//! impl Tester for Expand {
//!     fn solves(&mut self, store: &Store, candidate: Candidate, _: &mut Work) -> bool {
//!         let value: Vec<_> = candidate.letters().collect();
//!         store.equations().iter().all(|sides| {
//!             let [left, right] = sides.map(|side| {
//!                 side.positions().map(|at| store.word_at(side, at)).collect::<Vec<_>>()
//!             });
//!             left.join(&value[..]) == right.join(&value[..])
//!         })
//!     }
//! }
//!
//! // abX = Xba, which (ab)^k a solves.
//! const X: u8 = u8::VARIABLE;
//! let (mut engine, mut work) = (Recompression::default(), Work::default());
//! engine.load(&[[&[0, 1, X], &[X, 1, 0]]], Layout::SUCCINCT, &mut work);
//! let found = engine.run(&mut Expand, &mut (), &mut work);
//! assert_eq!((found.lengths[0], found.step), (1, Some(2)));
//! ```

mod cell;
mod closing;
mod compress;
mod engine;
mod error;
mod extent;
mod flat;
mod letter;
mod observer;
mod phase;
mod pops;
mod radix;
mod store;
mod succinct;
mod tester;
#[cfg(test)]
mod tests;
mod threads;
mod work;

pub use cell::{Cell, bits, common_prefix, slot};
pub use closing::Powers;
pub use engine::{Layout, Recompression};
pub use extent::{Agreement, Extent};
pub use flat::{Flat, Trimmed, first_word, trim, words};
pub use letter::{Letter, Piece, Run, Weight};
pub use observer::{Event, Observer, Step};
pub use phase::Found;
pub use store::shard::WordId;
pub use store::{Side, Store};
pub use tester::{Candidate, Tester};
pub use wordeq_budget::SolveError;
pub use work::{Counter, Work};
#[doc(hidden)]
pub use {error::index_error, threads::in_pool};
