//! Compression: [`blocks`] and [`pairs`] cut the words into pieces, and [`naming`] gives equal
//! pieces the same new letter.

#[cfg(target_arch = "x86_64")]
mod avx2;
pub(crate) mod blocks;
pub(crate) mod naming;
pub(crate) mod pairs;
mod rare;
mod tickets;
mod window;
