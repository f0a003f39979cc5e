//! Text of any length on its way to Python.

use std::io::{self, Write};

use pyo3::prelude::*;
use pyo3::types::PyString;

/// UTF-8. Writing fails where a `Vec` would abort.
#[derive(Default)]
pub struct Sink(pub Vec<u8>);

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'py> IntoPyObject<'py> for Sink {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyString::from_bytes(py, &self.0)
    }
}
