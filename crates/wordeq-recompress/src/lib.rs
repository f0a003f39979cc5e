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

mod arena;
mod blocks;
mod closing;
mod flat;
mod intern;
mod letter;
mod load;
mod naming;
mod observer;
mod overdue;
mod pairs;
mod phase;
mod pops;
mod radix;
mod shard;
mod small;
mod split;
mod store;
mod tickets;
mod upkeep;
mod work;

pub use arena::WordId;
pub use closing::Powers;
pub use flat::{Cell, Flat, Trimmed, common_prefix, first_word, trim};
pub use letter::{Letter, Piece, Run, Weight};
pub use load::Layout;
pub use observer::{Event, Observer, Step};
pub use phase::{Found, Recompression};
pub use pops::{Candidate, Tester};
pub use store::{Side, Store};
pub use work::{Counter, Work};
