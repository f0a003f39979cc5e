//! All solutions of word equations with several variables, or one, by Nielsen transformations.
//!
//! The crate knows no syntax. Use it through the crate `wordeq` or `wordeq-smtlib`: its own items are private to the
//! workspace, and may change. `docs/several.md` has the method, and its source reads in this order:
//!
//! | Place | Job |
//! |---|---|
//! | `words/` | Words with variables and powers, their constraints, substitution and cancelling. |
//! | `arithmetic/` | Linear conditions on lengths and exponents, decided exactly. |
//! | `rules/` | The rules, one to a function. |
//! | `search/` | The search for all solutions, and that for one. |
//! | `graph/` | Systems as states, and substitutions as steps. |
//! | `forms/` | From a graph to closed forms. |
//! | `solve.rs` | All of that in turn, and then the `check.rs` of each case. |
//! | `listing/` | The first solutions and their number, without the search. |

mod arithmetic;
mod check;
mod forms;
mod graph;
mod listing;
mod problem;
mod rules;
mod search;
mod solutions;
mod solve;
#[cfg(test)]
mod tests;
mod words;

#[doc(hidden)]
pub use {
    arithmetic::condition::{Condition, Test},
    arithmetic::linear::{Id, Linear},
    arithmetic::omega::solution,
    graph::step::Step,
    graph::{END, Graph, START, State},
    listing::{Listing, Tuple},
    problem::Problem,
    rules::reasons::{Hand, Refutation, Rule},
    rules::split::{Ending, Trail},
    search::first::{Finder, Found},
    search::model::Model,
    search::trace::{Trace, Visit},
    solutions::Solutions,
    solve::{Outcome, explain, solve},
    words::language::{Alphabet, Language, Letters},
    words::restrictions::{Negation, Relation, Restrictions},
    words::substitution::{Substitution, Value},
    words::system::System,
    words::token::{MOST_TOKENS, Power, Token, Word, excess, length, length_at},
};
