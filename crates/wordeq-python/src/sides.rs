//! Sides that are built from Python's words, integers and `X`.

use std::ffi::CString;

use pyo3::exceptions::{PyTypeError, PyUserWarning};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict, PyInt, PyIterator, PyString, PyTuple, PyType};
use wordeq_budget::TryGrow;
use wordeq_solve::{Equation, Side, Symbol, System};

use crate::errors::Result;

/// The letters between two checks for signals.
const PIECE: usize = 1 << 20;

type Object<'py> = Bound<'py, PyAny>;

/// `given` has a list of equations, each with a `left` and a `right`, their `Letters`, and `X`.
pub fn system(given: &Object<'_>) -> Result<System> {
    let py = given.py();
    let (equations, letters, variable): (Object, Object, Object) = given.extract()?;
    let codes = letters.getattr(intern!(py, "codes"))?.extract().map_err(PyErr::from)?;
    let mut builder =
        Builder { letters, codes, variable, settled: None, side: Side::new(), has_variable: false };
    let (mut system, mut constant) = (System::new(), Vec::new());
    for equation in equations.try_iter()? {
        let equation = equation?;
        py.check_signals()?;
        let left = builder.side(&equation.getattr(intern!(py, "left"))?)?;
        let right = builder.side(&equation.getattr(intern!(py, "right"))?)?;
        if !std::mem::take(&mut builder.has_variable) {
            constant.try_push(system.len())?;
        }
        system.push(Equation::new(left, right)?)?;
    }
    if let Some(index) = misspelled(&system, &constant)
        && builder.codes.is_empty()
    {
        let message = format!(
            "equation {} has no variable, as nothing in a side is parsed and \"X\" is a letter; \
             write sides with wordeq.X, as in Equation([\"ab\", X], [X, \"ba\"]), or solve text, \
             as in solve(\"abX = Xba\")",
            index + 1
        );
        let message = CString::new(message).map_err(PyErr::from)?;
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &message, 2)?;
    }
    Ok(system)
}

/// The first of the `constant` equations in which the letter `X` seems to be meant as the variable.
/// It is not, if the letter also stands beside the variable. With equal sides it makes no difference.
fn misspelled(system: &System, constant: &[usize]) -> Option<usize> {
    let mut first = constant.first().map(|_| None)?;
    for (index, [left, right]) in system.sides().enumerate() {
        if left.clone().chain(right.clone()).any(|symbol| symbol == Symbol::Letter('X')) {
            constant.binary_search(&index).ok()?;
            first = first.or_else(|| left.ne(right).then_some(index));
        }
    }
    first
}

/// An array makes a list of integers far sooner than it makes its own scalars one by one.
fn items<'py>(iterable: &Object<'py>) -> PyResult<Bound<'py, PyIterator>> {
    match iterable.getattr_opt(intern!(iterable.py(), "tolist"))? {
        Some(to_list) => to_list.call0()?.try_iter(),
        None => iterable.try_iter(),
    }
}

struct Builder<'py> {
    letters: Object<'py>,
    /// The character for each integer so far.
    codes: Bound<'py, PyDict>,
    variable: Object<'py>,
    settled: Option<Bound<'py, PyType>>,
    side: Side,
    /// Whether the current equation has the variable.
    has_variable: bool,
}

impl<'py> Builder<'py> {
    fn side(&mut self, side: &Object<'py>) -> Result<Side> {
        if !self.push_whole(side)? {
            items(side)?.try_for_each(|part| self.push_part(&part?))?;
        }
        Ok(std::mem::take(&mut self.side))
    }

    fn push_part(&mut self, part: &Object<'py>) -> Result<()> {
        if part.is_instance_of::<PyInt>() {
            return self.push_integer(part);
        }
        part.py().check_signals()?;
        if self.push_whole(part)? {
            return Ok(());
        }
        // An array has `__index__` too, so being iterable comes first.
        if part.try_iter().is_err() {
            return self.push_integer(part);
        }
        self.settle(part.py().get_type::<PyTuple>())?;
        items(part)?.try_for_each(|integer| self.push_integer(&integer?))
    }

    /// Appends the variable, a `str` or bytes, and tells whether `part` is any of them.
    fn push_whole(&mut self, part: &Object<'py>) -> Result<bool> {
        let py = part.py();
        if part.is(&self.variable) {
            self.has_variable = true;
            self.side.try_push(Symbol::Variable)?;
        } else if let Ok(text) = part.cast::<PyString>() {
            self.settle(py.get_type::<PyString>())?;
            let text = text.to_str()?;
            if text.is_ascii() {
                self.push_bytes(text.as_bytes())?;
            } else {
                for (at, letter) in text.chars().enumerate() {
                    if at % PIECE == PIECE - 1 {
                        py.check_signals()?;
                    }
                    self.side.try_push(Symbol::Letter(letter))?;
                }
            }
        } else if let Ok(bytes) = part.cast::<PyBytes>() {
            self.settle(py.get_type::<PyBytes>())?;
            self.push_bytes(bytes.as_bytes())?;
        } else if part.is_instance_of::<PyByteArray>() {
            return self.push_whole(&py.get_type::<PyBytes>().call1((part,))?);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn push_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.side.try_reserve(bytes.len())?;
        for piece in bytes.chunks(PIECE) {
            self.variable.py().check_signals()?;
            self.side.push_bytes(piece);
        }
        Ok(())
    }

    fn push_integer(&mut self, integer: &Object<'py>) -> Result<()> {
        let py = integer.py();
        py.check_signals()?;
        if !integer.is_instance_of::<PyInt>() && !integer.hasattr(intern!(py, "__index__"))? {
            let name = integer.get_type().name()?;
            let cause = format!("a side has words, integers and X, and a word has no {name}");
            return Err(PyTypeError::new_err(cause).into());
        }
        self.settle(py.get_type::<PyTuple>())?;
        let code = match self.codes.get_item(integer)? {
            Some(code) => code,
            None => self.letters.call_method1(intern!(py, "code"), (integer,))?,
        };
        Ok(self.side.try_push(Symbol::Letter(code.extract()?))?)
    }

    fn settle(&mut self, of_type: Bound<'py, PyType>) -> Result<()> {
        if !self.settled.as_ref().is_some_and(|settled| settled.is(&of_type)) {
            self.letters.call_method1(intern!(of_type.py(), "settle"), (&of_type,))?;
            self.settled = Some(of_type);
        }
        Ok(())
    }
}
