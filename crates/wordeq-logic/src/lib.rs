//! Formulas over strings and integers.
//!
//! Every Boolean combination of word equations, regular constraints and linear constraints on the
//! length of one string is decided, with all its solutions. String functions with constant patterns are
//! rewritten into those. On anything else, Nielsen transformations search for a model. The crate knows no syntax: use `wordeq-smtlib` for scripts,
//! and `wordeq` for equation text.
//!
//! ```
//! use wordeq_logic::{Alphabet, Context, Op, Sort};
//!
//! // ab x = x ba, and 3 < |x|
//! let mut context = Context::new(Alphabet::Unicode, 1 << 30);
//! let terms = context.terms_mut();
//! let x = terms.variable("x".into(), Sort::String)?;
//! let [ab, ba] = [terms.word(2, "ab".chars())?, terms.word(2, "ba".chars())?];
//! let [left, right] = [terms.make(Op::Concat, &[ab, x])?, terms.make(Op::Concat, &[x, ba])?];
//! let [three, length] = [terms.integer(3)?, terms.make(Op::Length, &[x])?];
//! let formulas = [terms.equal(left, right)?, terms.less(three, length)?];
//!
//! assert!(context.check(&formulas)?);
//! let mut solutions = context.solutions(&formulas)?;
//! assert_eq!(solutions.next_word()?.unwrap().letters().collect::<String>(), "ababa");
//! assert_eq!(solutions.count(&100_u8.into())?, 48_u8.into());
//! # Ok::<(), wordeq_logic::Error>(())
//! ```

mod alphabet;
mod budget;
mod context;
mod decide;
mod error;
mod integers;
mod model;
mod sets;
mod stack;
mod term;
mod word;

pub use alphabet::Alphabet;
pub use context::{Context, Mark, Solutions};
#[doc(hidden)]
pub use error::shorten;
pub use error::{Error, ErrorKind, Result};
pub use model::Value;
pub use term::{Function, Op, Pattern, PatternEquation, RegexOp, Sort, Term, TermId, Terms};
pub use word::Word;
