//! The libraries' errors as Python's exceptions.

use std::any::Any;

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::{PyErr, import_exception};
use wordeq::ErrorKind;
use wordeq_solve::{BuildError, SolveError};

import_exception!(wordeq._errors, Error);
import_exception!(wordeq._errors, LimitError);
import_exception!(wordeq._errors, ParseError);

pub type Result<T> = std::result::Result<T, Failure>;

/// An exception that `?` can make from any error here, with or without the interpreter lock.
pub struct Failure(pub PyErr);

impl Failure {
    pub fn memory() -> Self {
        SolveError::OutOfMemory.into()
    }

    /// The methods of the libraries that cannot return an error panic with it.
    pub fn of_panic(cause: &(dyn Any + Send)) -> Self {
        let owned = cause.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(cause.downcast_ref().copied()).unwrap_or_default();
        match cause.downcast_ref::<SolveError>() {
            Some(&error) => error.into(),
            None => Failure(Error::new_err(format!("this is a fault in wordeq: {message}"))),
        }
    }
}

impl From<wordeq::Error> for Failure {
    fn from(error: wordeq::Error) -> Self {
        let (message, hint) = (error.message().to_owned(), error.hint().map(String::from));
        Failure(match (error.kind(), error.place()) {
            (ErrorKind::Memory, _) => PyMemoryError::new_err(message),
            (_, Some(at)) => ParseError::new_err((message, at.line, at.column, hint)),
            (ErrorKind::Limit | ErrorKind::Time | ErrorKind::Undecided, _) => {
                LimitError::new_err(message)
            }
            _ => PyValueError::new_err(message),
        })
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
    error: SolveError => wordeq::Error::from(error).into(),
    error: BuildError => wordeq::Error::from(error).into(),
    error: wordeq_logic::Error => wordeq::Error::from(error).into(),
    error: wordeq_grammar::Error => wordeq_logic::Error::from(error).into(),
    _error: std::collections::TryReserveError => Failure::memory(),
    error: std::io::Error => match error.kind() {
        std::io::ErrorKind::OutOfMemory => Failure::memory(),
        _ => Failure(error.into()),
    },
    error: wordeq_strings::Error => match error {
        wordeq_strings::Error::OutOfMemory => Failure::memory(),
        _ => Failure(LimitError::new_err(error.to_string())),
    },
}
