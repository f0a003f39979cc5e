//! A word, which is spelled only on demand.

use std::io::Write;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use wordeq::internal::{compare, written};
use wordeq::{BigInt, Reader};
use wordeq_budget::Sink;
use wordeq_solve::Shorthand;

use crate::errors::Result;
use crate::natural::Natural;
use crate::stop::look;
use crate::stored::{self, Part, Rule};
use crate::text::Text;
use crate::waiting::{pass, search};

/// The letters that are spelled between two chances to stop.
const PIECE: u64 = 1 << 22;

#[pyclass(frozen, module = "wordeq._native")]
pub struct Word(pub wordeq::Word);

impl Word {
    /// The most letters that a pass over it reads.
    pub fn size(&self) -> u64 {
        self.0.length().try_into().unwrap_or(u64::MAX)
    }
}

#[pymethods]
impl Word {
    #[new]
    fn new(py: Python<'_>, letters: PyBackedStr) -> Result<Self> {
        pass(py, letters.len(), move || Ok(Word((*letters).into())))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: PyBackedStr, definitions: PyBackedStr) -> Result<Self> {
        search(py, text.len() + definitions.len(), move || {
            let mut reader = Reader::new();
            reader.parse_line(&definitions)?;
            Ok(Word(reader.parse_word(&text, 'X')?))
        })
    }

    #[staticmethod]
    fn of_grammar(py: Python<'_>, rules: Vec<Rule>, parts: Vec<Part>) -> Result<Self> {
        let size: usize = rules.iter().map(|rule| 1 + rule.0.len() + rule.1.len()).sum();
        pass(py, size, || stored::word(rules, parts).map(Word))
    }

    fn grammar(&self, py: Python<'_>) -> Result<(Vec<Rule>, Vec<Part>)> {
        let word = self.0.clone();
        pass(py, self.size(), move || stored::grammar(&word))
    }

    fn length(&self) -> Natural {
        Natural(self.0.length().magnitude().clone())
    }

    /// The `len` letters from `start`, as far as the word has them.
    fn spell(&self, py: Python<'_>, start: Natural, len: Natural) -> Result<Text> {
        let (word, mut start) = (self.0.clone(), BigInt::from(start));
        let mut left = u64::try_from(&len.0).unwrap_or(u64::MAX);
        pass(py, left, move || {
            let mut sink = Sink::default();
            sink.0.try_reserve_exact(left.try_into().unwrap_or(usize::MAX))?;
            for (tile, part_len) in word.repetitions() {
                if start >= *part_len {
                    start -= part_len;
                    continue;
                }
                let taken = u64::try_from(part_len - &start).map_or(left, |rest| rest.min(left));
                let first = u64::try_from(&start % tile.len()).expect("it is less than a u64");
                let letters = tile.repeat_to(first + taken);
                for start in (first..first + taken).step_by(PIECE as usize) {
                    look();
                    write!(sink, "{}", letters.slice(start..start.saturating_add(PIECE)))?;
                }
                (start, left) = (BigInt::ZERO, left - taken);
            }
            Ok(Text(sink))
        })
    }

    /// As equation text with powers, and without its middle if that is long.
    fn shorthand(&self, py: Python<'_>) -> Result<String> {
        let word = self.0.clone();
        pass(py, self.size(), move || Ok(written(&word, &mut Shorthand::new('X'))?))
    }

    /// -1, 0 or 1, in the order of a dictionary.
    fn compare(&self, py: Python<'_>, other: &Word) -> Result<i8> {
        let (size, one, other) = (self.size().min(other.size()), self.0.clone(), other.0.clone());
        pass(py, size, move || Ok(compare(&one, &other)? as i8))
    }
}

/// Words with the names of their variables.
#[derive(FromPyObject)]
pub struct Values(Vec<(String, Py<Word>)>);

impl Values {
    pub fn size(&self) -> u64 {
        self.0.iter().fold(0, |size, (_, word)| size.saturating_add(word.get().size()))
    }

    pub fn named(&self) -> Vec<(&str, wordeq::Word)> {
        self.0.iter().map(|(name, word)| (name.as_str(), word.get().0.clone())).collect()
    }
}
