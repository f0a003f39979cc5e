//! The forms in which a story is shown.

mod diagram;
pub(crate) mod dot;
mod drawing;
pub(crate) mod latex;
mod network;
pub(crate) mod page;
pub(crate) mod text;
