//! The two searches by Nielsen transformations. [`all`] builds the graph of a system, and [`first`]
//! stops at one solution. Both apply the same rules, share equal states, and split small ones first.

pub(crate) mod all;
pub(crate) mod first;
mod leaf;
mod memory;
pub(crate) mod model;
mod neighbours;
pub(crate) mod trace;
mod tree;
