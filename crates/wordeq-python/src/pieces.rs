//! Reads a `str` as UTF-8. Python encodes it on another thread, a piece ahead of the reader.

use std::io::{self, BufRead, Cursor, Read};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{Builder, Scope};

use pyo3::prelude::*;
use pyo3::types::{PySlice, PyString};

use crate::stop::look;

/// The characters that are encoded in one turn at the interpreter lock.
pub const PIECE: usize = 1 << 18;
/// The characters that are encoded at once. More would take fresh pages each time.
const PART: usize = 1 << 14;

pub struct Pieces {
    coming: Receiver<PyResult<Vec<u8>>>,
    piece: Cursor<Vec<u8>>,
}

impl Pieces {
    /// The caller must not hold the interpreter lock.
    pub fn of<'a>(text: &'a Py<PyString>, scope: &'a Scope<'a, '_>) -> io::Result<Self> {
        let (sender, coming) = sync_channel(1);
        Builder::new().spawn_scoped(scope, move || {
            let mut start = 0;
            // Until the reader is dropped. Past the end of the text, pieces are empty.
            while sender.send(Python::attach(|py| piece(text.bind(py), start))).is_ok() {
                start += PIECE;
            }
        })?;
        Ok(Pieces { coming, piece: Cursor::default() })
    }
}

fn piece(text: &Bound<'_, PyString>, start: usize) -> PyResult<Vec<u8>> {
    let mut utf8 = Vec::new();
    utf8.try_reserve(PIECE * char::MAX_LEN_UTF8).map_err(io::Error::from)?;
    for start in (start..start + PIECE).step_by(PART) {
        let span = PySlice::new(text.py(), start as isize, (start + PART) as isize, 1);
        utf8.extend(text.get_item(span)?.cast::<PyString>()?.encode_utf8()?.as_bytes());
    }
    Ok(utf8)
}

impl BufRead for Pieces {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.piece.fill_buf()?.is_empty() {
            look();
            self.piece = Cursor::new(self.coming.recv().map_err(io::Error::other)??);
        }
        self.piece.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.piece.consume(amount);
    }
}

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.piece.read(buffer)
    }
}
