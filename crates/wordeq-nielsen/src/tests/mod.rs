//! Everything against brute force, on seeded random input.

mod arithmetic;
mod equations;
mod models;
mod naive;
