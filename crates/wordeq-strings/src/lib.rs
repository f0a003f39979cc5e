//! Suffix array, LCP, range minimum and constant-time LCE.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod alphabet;
mod dc3;
mod error;
mod index;
mod lcp;
mod position;
mod rmq;
mod sequence;
mod suffix_array;

pub use alphabet::Symbol;
pub use error::Error;
pub use index::{Index, Parts};
pub use position::Position;
pub use rmq::{BlockRmq, SparseTable};
pub use sequence::Sequence;
pub use suffix_array::SuffixArray;
