//! The crate, as an outside program uses it.

mod interface;
mod patterns;
mod phases;
mod problems;
mod proofs;
mod warnings;
