//! Recompression on one variable, in words and formulas.

pub(crate) mod kind;
mod notation;
mod reason;
pub(crate) mod teller;

pub(crate) mod chapters;
