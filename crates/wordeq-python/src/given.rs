//! A problem as Python hands it over.

use std::thread;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyString;
use wordeq::{ErrorKind, Problem, Reader};
use wordeq_solve::{CompressedSystem, Parsed};

use crate::errors::Result;
use crate::pieces::{PIECE, Pieces};
use crate::running::guarded;
use crate::sides;

/// Up to this many symbols, solving takes less time than it may take to win the lock back.
const SMALL: usize = 1 << 10;

pub enum Given {
    Text(PyBackedStr),
    /// Long text beyond ASCII.
    WideText(Py<PyString>),
    /// Sides, or text that has been read.
    Ready(Problem),
}

impl FromPyObject<'_, '_> for Given {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let Ok(text) = object.cast::<PyString>() else {
            let system = CompressedSystem::from(guarded(|| sides::system(&object))?);
            return Ok(Given::Ready(Parsed::from(system).into()));
        };
        if text.len()? > PIECE && !text.call_method0("isascii")?.is_truthy()? {
            return Ok(Given::WideText(text.to_owned().unbind()));
        }
        Ok(Given::Text(text.extract()?))
    }
}

pub fn reader(variable: Option<&str>, alphabet: Option<&str>) -> Result<Reader> {
    let reader = variable.into_iter().try_fold(Reader::new(), Reader::variable)?;
    Ok(alphabet.into_iter().try_fold(reader, Reader::alphabet)?)
}

impl Given {
    /// The symbols that have to be read.
    pub fn size(&self) -> u64 {
        match self {
            Given::Text(text) => text.len() as u64,
            Given::WideText(_) => u64::MAX,
            Given::Ready(problem) => problem.size(),
        }
    }

    pub fn problem(&self, mut reader: Reader) -> Result<Problem> {
        match self {
            Given::Text(text) => Ok(reader.parse(text)?),
            Given::WideText(text) => {
                match thread::scope(|scope| Pieces::of(text, scope).map(|it| reader.read(it))) {
                    Ok(read) if !read.as_ref().is_err_and(|it| it.kind() == ErrorKind::Input) => {
                        Ok(read?)
                    }
                    // Python's own error is best, and this needs no thread.
                    _ => Given::Text(Python::attach(|py| text.extract(py))?).problem(reader),
                }
            }
            Given::Ready(problem) => Ok(problem.clone()),
        }
    }

    /// The [`problem`](Self::problem) if it is quick to read, and has no fault.
    pub fn short_problem<'a>(&'a self, reader: &'a mut Reader) -> Option<&'a Problem> {
        match self {
            // A definition can take long to work out, whatever it comes to, and its name would stay in `reader`.
            Given::Text(text)
                if text.len() <= SMALL && !(text.contains('<') && text.contains([':', '≔'])) =>
            {
                reader.parse_line(text).ok()?
            }
            Given::Ready(problem) => Some(problem),
            _ => None,
        }
    }
}

/// Whether it has few symbols and one variable. Constraints can still make it slow.
pub fn is_short(problem: &Problem) -> bool {
    problem.size() <= SMALL as u64 && !problem.has_several_variables()
}

/// Whether it is sure to be quick.
pub fn is_small(problem: &Problem) -> bool {
    is_short(problem) && !problem.has_constraints()
}

pub fn warnings(problem: &Problem) -> Vec<String> {
    problem.warnings().iter().map(ToString::to_string).collect()
}
