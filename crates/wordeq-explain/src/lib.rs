//! Tells how recompression solves a word equation, as text or as a page with drawings.
//!
//! ```
//! use wordeq_explain::Account;
//! use wordeq_solve::{Names, Parser};
//!
//! let account = Account::new(Parser::new().parse_compressed("XX = abab", &mut Names::default())?)?;
//! assert_eq!(account.answer(), "1 solution: X = ab");
//! assert!(account.to_string().starts_with("Input: 6 symbols"));
//! assert!(account.page().starts_with("<!DOCTYPE html>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A `story` has the `phases` of recompression or a `graph`, in `formula`s. Each `layout` shows it.
mod block;
mod equations;
mod formula;
mod graph;
mod layout;
mod phases;
mod story;
mod tex;

use std::fmt::{self, Display, Formatter};
use std::time::Instant;

use story::Story;
use wordeq_solve::{CompressedSystem, Parsed, SolveError};

/// What the crate `wordeq` needs to tell of several variables and constraints, and to print answers.
/// It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::block::Block;
    pub use crate::equations::{Equations, SHOWN_EQUATIONS};
    pub use crate::formula::{Atom, Formula, SIDE_WIDTH, math, prose};
    pub use crate::graph::{Case, End, Graph, State};
    pub use crate::layout::dot::write as write_dot;
    pub use crate::layout::latex::write as write_latex;
    pub use crate::layout::page::render as page;
    pub use crate::layout::text::write as write_text;
    pub use crate::phases::chapters::{Chapter, Entry};
    pub use crate::story::{Method, Story};
}

/// A run of the solver on one variable, step by step. It displays as text for a terminal.
pub struct Account {
    story: Story,
    answer: String,
}

impl Account {
    /// Solves the system, and records the steps. It fails only for lack of memory.
    pub fn new(parsed: Parsed<CompressedSystem>) -> Result<Self, SolveError> {
        Account::until(parsed, None)
    }

    /// The same, unless the `deadline` passes.
    pub fn until(
        parsed: Parsed<CompressedSystem>,
        deadline: Option<Instant>,
    ) -> Result<Self, SolveError> {
        let story = Story::of_phases(parsed, deadline)?;
        Ok(Account { answer: story.answer_text(), story })
    }

    /// The solutions, in one line.
    pub fn answer(&self) -> &str {
        &self.answer
    }

    /// One HTML document, with no script and nothing to fetch.
    pub fn page(&self) -> String {
        layout::page::render(&self.story)
    }
}

impl Display for Account {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        layout::text::write(out, &self.story)
    }
}
