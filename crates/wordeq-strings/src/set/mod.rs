//! Sets of texts: their [`index`], and what is built on it.

mod common;
mod index;
mod statistics;

pub use index::{Place, TextSet};
pub use statistics::Match;
