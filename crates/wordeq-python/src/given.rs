//! A problem as Python hands it over.

use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::PyString;
use wordeq_constraints::Lines;
use wordeq_solve::{CompressedSystem, Equation, Parser, Side, Symbol, System};

use crate::errors::Result;

/// The two bytes that mark up sides. UTF-8 has neither.
const VARIABLE: u8 = 0xff;
const END_OF_SIDE: u8 = 0xfe;

/// Up to this many symbols, solving takes less time than it may take to win the lock back.
const SMALL: usize = 1 << 10;

pub enum Given {
    Text(PyBackedStr),
    /// Left and right sides in turn, as UTF-8 with marks.
    Sides(PyBackedBytes),
}

impl FromPyObject<'_, '_> for Given {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            Ok(Given::Text(object.extract()?))
        } else {
            Ok(Given::Sides(object.extract()?))
        }
    }
}

pub fn parser(variable: Option<&str>) -> Result<Parser> {
    Ok(variable.map_or(Ok(Parser::new()), |name| Parser::new().variable(name))?)
}

impl Given {
    pub fn lines(&self, parser: Parser) -> Result<Lines> {
        match self {
            Given::Text(text) => Ok(Lines::parse(text, parser)?),
            Given::Sides(bytes) => {
                Ok(Lines::Equations(CompressedSystem::from(system(bytes)?).into()))
            }
        }
    }

    /// The [`lines`](Self::lines), if they are small equations without a fault.
    pub fn small_lines(&self, parser: Parser) -> Option<Lines> {
        match self {
            Given::Text(text) if text.len() <= SMALL && !text.contains('<') => {
                let parsed = parser.max_symbols(SMALL).parse_system(text).ok();
                parsed
                    .filter(|parsed| !parsed.system.is_empty())
                    .map(|it| Lines::Equations(it.into()))
            }
            Given::Sides(bytes) if bytes.len() <= SMALL => self.lines(parser).ok(),
            _ => None,
        }
    }
}

fn system(bytes: &[u8]) -> Result<System> {
    let (mut system, mut sides) = (System::new(), split(bytes, END_OF_SIDE).map(side));
    while let (Some(left), Some(right)) = (sides.next(), sides.next()) {
        system.push(Equation::new(left?, right?)?)?;
    }
    Ok(system)
}

fn side(bytes: &[u8]) -> Result<Side> {
    let mut side = Side::new();
    side.try_reserve(bytes.len())?;
    if bytes.iter().fold(true, |all, &byte| all & (byte.is_ascii() | (byte == VARIABLE))) {
        side.push_marked_bytes(bytes);
        return Ok(side);
    }
    for chunk in bytes.utf8_chunks() {
        chunk.valid().chars().try_for_each(|letter| side.try_push(Symbol::Letter(letter)))?;
        chunk.invalid().iter().try_for_each(|_| side.try_push(Symbol::Variable))?;
    }
    Ok(side)
}

/// The pieces that each end in `end`.
fn split(bytes: &[u8], end: u8) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr::memchr_iter(end, bytes).map(move |at| &bytes[std::mem::replace(&mut start, at + 1)..at])
}
