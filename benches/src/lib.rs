//! Equation generators for tests and benchmarks, and the naive solver that checks all engines.

pub mod naive;
