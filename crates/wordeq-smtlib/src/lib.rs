//! SMT-LIB scripts and Woorpje files, decided by `wordeq-logic`.
//!
//! For one string variable, every Boolean combination of word equations, regular constraints, linear
//! constraints on lengths and string functions with constant patterns is decided. For several
//! variables there is a search, which need not end. What is left is `unknown`, or goes to
//! [`Options::fallback`]. `docs/smtlib.md` states the fragment exactly.
//!
//! # Running a script
//!
//! [`run`] takes the place of an SMT solver: it answers each command before it reads the next.
//!
//! ```
//! use wordeq_smtlib::{Options, run};
//!
//! let script = r#"
//!     (declare-const x String)
//!     (assert (= (str.++ "ab" x) (str.++ x "ba")))
//!     (assert (> (str.len x) 3))
//!     (check-sat)
//!     (get-value (x))
//!     (assert (= (str.len x) 1000000000000000000000000000000))
//!     (check-sat)
//! "#;
//! let mut answers = Vec::new();
//! let outcome = run(script.as_bytes(), &mut answers, &Options::default())?;
//! assert_eq!(str::from_utf8(&answers)?, "sat\n((x \"ababa\"))\nunsat\n");
//! assert_eq!(outcome.errors, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # All solutions
//!
//! In a script, `(get-all-solutions)` gives them as a regular expression. From Rust,
//! [`read_equations`] turns a file of plain equations into a [`System`](wordeq_solve::System). Both functions tell a
//! Woorpje file by its first word.
//!
//! ```
//! use wordeq_smtlib::{Options, read_equations};
//!
//! let file = "Variables {X}\nTerminals {ab}\nEquation: XXbaaba = aabaXbX\n";
//! let equations = read_equations(file.as_bytes(), &Options::default())?;
//! let words: Vec<String> = equations.system.solve().iter().map(|word| word.to_string()).collect();
//! assert_eq!(words, ["a", "aaba"]);
//! # Ok::<(), wordeq_smtlib::Error>(())
//! ```
//!
//! # Errors
//!
//! An [`Error`] has a kind, a place and a cause. [`run`] prints it as `(error "...")` and goes on.
//!
//! ```
//! use wordeq_smtlib::{ErrorKind, Options, read_equations};
//!
//! let error = read_equations(&b"(assert (= x \"a\"))"[..], &Options::default()).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Name);
//! assert_eq!(error.to_string(), "line 1 column 12: `x` is not declared");
//! ```

mod commands;
mod error;
mod fallback;
mod options;
mod print;
mod read;
mod script;
mod stack;
mod system;
mod woorpje;

use std::io::{self, Read, Write};

pub use error::{Error, ErrorKind, Position};
pub use options::{Options, Outcome};
use read::{Lexer, Source};
pub use system::Equations;

/// Carries out an SMT-LIB script, or decides a Woorpje file. The input is UTF-8.
///
/// Each answer is flushed to `output` before more input is waited for. Neither needs a buffer.
///
/// # Errors
/// Only if reading or writing fails. Faults in the input are answers, counted in the [`Outcome`].
pub fn run(mut input: impl Read, output: impl Write, options: &Options) -> io::Result<Outcome> {
    let lexer = Lexer::new(Source::new(&mut input));
    script::Session::new(lexer, output, options).run()
}

/// The equations that an SMT-LIB script asserts before its first `check-sat`, or those of a
/// Woorpje file. The input is UTF-8.
///
/// # Errors
/// At the first fault in the input, and at anything that is not an equation in the one variable:
/// to leave it out would give wrong solutions.
pub fn read_equations(input: impl Read, options: &Options) -> Result<Equations, Error> {
    read_with(input, |lexer| system::read_system(lexer, options))
}

/// The same as [`read_equations`], but what `let` and definitions share is not expanded.
pub fn read_compressed_equations(
    input: impl Read,
    options: &Options,
) -> Result<Equations<wordeq_solve::CompressedSystem>, Error> {
    read_with(input, |lexer| system::read_compressed(lexer, options.max_symbols))
}

fn read_with<T>(
    mut input: impl Read,
    read: impl FnOnce(&mut Lexer) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut lexer = Lexer::new(Source::new(&mut input));
    let equations = read(&mut lexer);
    match lexer.source.take_failure() {
        Ok(()) => equations,
        Err(error) => Err(Error::new(ErrorKind::Io, error.to_string()).at(lexer.source.position())),
    }
}
