//! Reads a `str` as UTF-8, which beyond ASCII takes a third as long in pieces as whole.

use std::io::{self, BufRead, Read};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PySlice, PyString};

/// In characters.
pub const PIECE: usize = 1 << 19;

/// It takes the interpreter lock for each piece.
pub struct Pieces<'a> {
    text: &'a Py<PyString>,
    /// In characters.
    passed: usize,
    piece: Option<PyBackedBytes>,
    consumed: usize,
}

impl<'a> Pieces<'a> {
    pub fn of(text: &'a Py<PyString>) -> Self {
        Pieces { text, passed: 0, piece: None, consumed: 0 }
    }
}

impl BufRead for Pieces<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.piece.as_ref().is_none_or(|piece| piece.len() == self.consumed) {
            Python::attach(|py| -> PyResult<()> {
                let span =
                    PySlice::new(py, self.passed as isize, (self.passed + PIECE) as isize, 1);
                let piece = self.text.bind(py).get_item(span)?.cast_into::<PyString>()?;
                self.piece = Some(piece.encode_utf8()?.into());
                Ok(())
            })?;
            (self.passed, self.consumed) = (self.passed + PIECE, 0);
        }
        Ok(&self.piece.as_deref().unwrap_or_default()[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed += amount;
    }
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}
