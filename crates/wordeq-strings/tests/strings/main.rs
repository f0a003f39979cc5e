//! The crate, through its public functions. One binary compiles its generic code once.

mod cancel;
mod common;
mod index;
mod lce;
mod parts;
mod release_699c37f;
mod repeats;
mod rmq;
mod set;
mod stored;
