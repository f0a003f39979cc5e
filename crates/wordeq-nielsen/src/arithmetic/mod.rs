//! Exact arithmetic on lengths and exponents, which are natural numbers.

pub(crate) mod basis;
pub(crate) mod condition;
pub(crate) mod linear;
pub(crate) mod omega;
mod simplex;
