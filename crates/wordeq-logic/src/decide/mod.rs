//! Deciding a conjunction.
//!
//! Conjuncts in one variable are decided outright: [`functions`] rewrites the string functions away,
//! and [`project`] computes the set of solutions, from the [`atoms`] up. [`search`] gives several
//! variables to [`words`], or brings them down to one with [`boolean`], [`letters`] and [`links`].

mod atoms;
mod boolean;
mod cases;
mod combine;
mod definitions;
mod fingerprint;
mod functions;
mod letters;
mod linear;
mod links;
mod local;
mod lowering;
mod minimal;
mod project;
mod reasoner;
mod search;
mod structure;
mod sum;
mod values;
mod verdict;
mod words;

pub(crate) use minimal::minimal_part;
pub(crate) use project::Bounds;
pub(crate) use reasoner::Reasoner;
pub(crate) use search::{all_solutions, search, search_words};
pub(crate) use structure::{new_conjuncts, only_variable};
pub(crate) use values::witness;
pub(crate) use verdict::Verdict;
pub(crate) use words::try_if_hard_to_rewrite;
