//! A problem as Python hands it over.

use std::thread;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyString;
use wordeq_constraints::Lines;
use wordeq_solve::{CompressedSystem, Names, Parser, System};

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
    Sides(Box<System>),
}

impl FromPyObject<'_, '_> for Given {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let Ok(text) = object.cast::<PyString>() else {
            return Ok(Given::Sides(guarded(|| sides::system(&object))?.into()));
        };
        if text.len()? > PIECE && !text.call_method0("isascii")?.is_truthy()? {
            return Ok(Given::WideText(text.to_owned().unbind()));
        }
        Ok(Given::Text(text.extract()?))
    }
}

pub fn parser(variable: Option<&str>) -> Result<Parser> {
    Ok(variable.map_or(Ok(Parser::new()), |name| Parser::new().variable(name))?)
}

impl Given {
    pub fn lines(self, parser: Parser) -> Result<Lines> {
        match self {
            Given::Text(text) => Ok(Lines::parse(&text, parser)?),
            Given::WideText(text) => {
                let parsed = thread::scope(|scope| {
                    parser.read_compressed(Pieces::of(&text, scope)?, &mut Names::default())
                });
                match parsed {
                    Ok(parsed) if !parsed.system.is_empty() => Ok(Lines::Equations(parsed)),
                    // Constraints and errors need the whole text.
                    _ => Given::Text(Python::attach(|py| text.extract(py))?).lines(parser),
                }
            }
            Given::Sides(system) => Ok(lines_of(*system)),
        }
    }

    /// The [`lines`](Self::lines) of small equations without a fault. Anything else is given back.
    pub fn small_lines(self, parser: Parser) -> std::result::Result<Lines, Self> {
        match self {
            // A name can take long to work out, whatever it comes to.
            Given::Text(ref text) if text.len() <= SMALL && !text.contains('<') => {
                match parser.max_symbols(SMALL).parse_system(text) {
                    Ok(parsed) if !parsed.system.is_empty() => Ok(Lines::Equations(parsed.into())),
                    _ => Err(self),
                }
            }
            Given::Sides(system) if system.size() <= SMALL => Ok(lines_of(*system)),
            other => Err(other),
        }
    }
}

fn lines_of(system: System) -> Lines {
    Lines::Equations(CompressedSystem::from(system).into())
}
