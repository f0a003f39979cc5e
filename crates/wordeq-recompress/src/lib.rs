//! Recompression of word equations with one variable.

mod flat;
mod work;

pub use flat::{Cell, Flat, common_prefix};
pub use work::{Counter, Work};
