//! The libraries' errors as Python's exceptions.

use std::fmt::Display;

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::{PyErr, import_exception};
use wordeq_constraints::{ErrorKind, SyntaxError};
use wordeq_solve::{BuildError, InvalidVariable, ParseError as TextError, SolveError};

import_exception!(wordeq._errors, Error);
import_exception!(wordeq._errors, LimitError);
import_exception!(wordeq._errors, ParseError);

pub const NO_MEMORY: &str = "there is not enough memory";

pub type Result<T> = std::result::Result<T, Failure>;

/// An exception that `?` can make from any error here, with or without the interpreter lock.
pub struct Failure(pub PyErr);

impl Failure {
    pub fn memory() -> Self {
        Failure(PyMemoryError::new_err(NO_MEMORY))
    }

    pub fn limit(cause: impl Display) -> Self {
        Failure(LimitError::new_err(cause.to_string()))
    }

    pub fn of_panic(message: &str) -> Self {
        // The methods of the libraries that cannot return an error panic with its message.
        Failure::memory_or(message == NO_MEMORY, || {
            Failure(Error::new_err(format!("this is a fault in wordeq: {message}")))
        })
    }

    fn memory_or(is_memory: bool, other: impl FnOnce() -> Self) -> Self {
        if is_memory { Failure::memory() } else { other() }
    }

    fn at(message: String, line: usize, column: usize, hint: String) -> Self {
        Failure(ParseError::new_err((message, line, column, hint)))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

macro_rules! failures {
    ($($error:ident: $type:ty => $failure:expr,)*) => {$(
        impl From<$type> for Failure {
            fn from($error: $type) -> Self {
                $failure
            }
        }
    )*};
}

failures! {
    error: PyErr => Failure(error),
    error: InvalidVariable => Failure(PyValueError::new_err(error.to_string())),
    _error: std::collections::TryReserveError => Failure::memory(),
    error: std::io::Error =>
        Failure::memory_or(error.kind() == std::io::ErrorKind::OutOfMemory, || Failure(error.into())),
    error: SolveError => Failure::memory_or(error == SolveError::OutOfMemory, || Failure::limit(error)),
    error: BuildError => Failure::memory_or(error == BuildError::OutOfMemory, || Failure::limit(error)),
    error: wordeq_strings::Error =>
        Failure::memory_or(error == wordeq_strings::Error::OutOfMemory, || Failure::limit(error)),
    error: wordeq_constraints::Error =>
        Failure::memory_or(error.kind() == ErrorKind::Memory, || Failure::limit(error)),
    error: SyntaxError => Failure::memory_or(error.is_lack_of_memory, || {
        Failure::at(error.message, error.line, error.column, error.hint)
    }),
    error: TextError =>
        Failure::memory_or(matches!(error.kind(), wordeq_solve::ParseErrorKind::OutOfMemory(_)), || {
            Failure::at(error.kind().to_string(), error.line(), error.column(), error.hint())
        }),
}
