//! The solutions of a problem.

use pyo3::prelude::*;
use wordeq::Solutions::{All, Family};
use wordeq::{Answer, Format, Limits, Problem, Shape, Solver};

use crate::errors::Result;
use crate::given::warnings;
use crate::listing::Listing;
use crate::natural::Natural;
use crate::running::{with_kept_room, with_threads};
use crate::stored;
use crate::text::Text;
use crate::waiting::{pass, search};
use crate::word::{Values, Word};

#[pyclass(frozen, module = "wordeq._native")]
pub struct Solutions {
    answer: Answer,
    /// That of the problem, which bounds what a pass over the answer reads.
    size: u64,
    /// Whether it answers equations alone, in one variable.
    #[pyo3(get)]
    is_plain: bool,
    #[pyo3(get)]
    is_tuples: bool,
    #[pyo3(get)]
    warnings: Option<Vec<String>>,
}

impl Solutions {
    pub fn of(problem: &Problem, solver: &mut Solver) -> Result<Self> {
        let answer = problem.solve_with(solver, &Limits::new())?;
        let (mut warnings, is_tuples) = (warnings(problem), problem.has_several_variables());
        if let Some(line) = problem.line_without_variable() {
            let wanted =
                if is_tuples { "variable".into() } else { format!("`{}`", problem.variable()) };
            warnings.push(format!("line {line} has no {wanted}"));
        }
        let warnings = (!warnings.is_empty()).then_some(warnings);
        let is_plain = !is_tuples && !problem.has_constraints();
        Ok(Solutions { answer, size: problem.size(), is_plain, is_tuples, warnings })
    }

    /// An answer that was stored.
    pub fn bare(answer: Answer, size: u64) -> Self {
        let is_tuples = matches!(answer.shape(), Shape::Tuples(_));
        Solutions { answer, size, is_plain: !is_tuples, is_tuples, warnings: None }
    }
}

#[derive(PartialEq, Hash)]
#[pyclass(frozen, eq, hash, module = "wordeq._native")]
struct Description(wordeq::internal::Description);

fn is_set(answer: &Answer) -> bool {
    matches!(answer.shape(), Shape::Set(_))
}

/// Asks a question, which itself has so many `symbols`, about an answer.
fn ask<T: Send + 'static>(
    solutions: Bound<'_, Solutions>,
    symbols: u64,
    question: impl Fn(&Answer) -> Result<T> + Send + Sync + 'static,
) -> Result<T> {
    let (py, size, solutions) = (solutions.py(), solutions.get().size, solutions.unbind());
    search(py, size.max(symbols), move || question(&solutions.get().answer))
}

#[pymethods]
impl Solutions {
    #[staticmethod]
    fn of_prefixes(
        py: Python<'_>,
        kind: String,
        variable: char,
        word: &Word,
        lengths: Vec<u64>,
    ) -> Result<Self> {
        let (size, word) = (word.size(), word.0.clone());
        let work = move || {
            Ok(Self::bare(
                Answer::restored(stored::solutions(&kind, &word, &lengths)?, variable),
                size,
            ))
        };
        pass(py, size, move || with_kept_room(work))
    }

    fn prefixes(&self) -> (Word, Vec<u64>) {
        let (word, lengths) = match self.answer.shape() {
            Shape::Plain(solutions) => stored::prefixes(solutions),
            _ => Default::default(),
        };
        (Word(word), lengths)
    }

    /// Whether to list, count and compare takes more than the problem.
    fn needs_search(&self) -> bool {
        let Shape::Tuples(all) = self.answer.shape() else { return true };
        all.is_complete() && (self.is_finite() || self.answer.closed_forms().is_some())
    }

    /// Itself. An unpickled answer has a stand-in, which solves its problem at this point.
    fn solved(this: Py<Self>) -> Py<Self> {
        this
    }

    fn kind(&self) -> &'static str {
        self.answer.shape().kind()
    }

    fn variables(&self) -> Vec<String> {
        self.answer.variables()
    }

    fn json(this: Bound<'_, Self>) -> Result<Text> {
        ask(this, 0, |answer| Ok(Text::of(|out| answer.write(out, &Format::json()))?))
    }

    fn contains_values(this: Bound<'_, Self>, values: Values) -> Result<bool> {
        ask(this, values.size(), move |answer| {
            with_threads(|| Ok(answer.contains_values(&values.named())?))
        })
    }

    fn is_infinite(&self) -> bool {
        self.answer.is_infinite()
    }

    /// Whether they are known to be finitely many.
    fn is_finite(&self) -> bool {
        match self.answer.shape() {
            Shape::Tuples(all) => all.is_infinite() == Some(false),
            _ => !self.answer.is_infinite(),
        }
    }

    fn has_same_words(this: Bound<'_, Self>, other: Py<Self>) -> Result<bool> {
        let size = other.get().size;
        ask(this, size, move |answer| {
            let compare = || Ok(answer.has_same_words(&other.get().answer)?);
            if is_set(answer) || is_set(&other.get().answer) {
                with_threads(compare)
            } else {
                compare()
            }
        })
    }

    /// The first few solutions among the short ones.
    fn sample(this: Bound<'_, Self>) -> Result<Vec<Word>> {
        ask(this, 0, |answer| {
            let sample = || Ok(answer.sample(4, 1 << 10)?.into_iter().map(Word).collect());
            if is_set(answer) { with_threads(sample) } else { sample() }
        })
    }

    fn description(&self) -> Option<Description> {
        self.answer.description().map(Description)
    }

    fn regex(&self) -> Option<&str> {
        if let Shape::Set(set) = self.answer.shape() { set.regex.as_deref() } else { None }
    }

    fn p_and_q(&self) -> Option<(Word, Word)> {
        let Shape::Plain(Family(family)) = self.answer.shape() else { return None };
        Some((Word(family.p().into()), Word(family.q().into())))
    }

    fn member(&self, index: u64) -> Option<Word> {
        self.answer.shape().member(index).map(Word)
    }

    fn letters(this: Bound<'_, Self>) -> Result<Option<String>> {
        if !matches!(this.get().answer.shape(), Shape::Plain(All)) {
            return Ok(None);
        }
        ask(this, 0, |answer| Ok(answer.letters()?.map(String::from_iter)))
    }

    /// For the kinds that [`member`](Self::member) does not list.
    fn listing(&self) -> Result<Option<Listing>> {
        let is_open =
            matches!(self.answer.shape(), Shape::Plain(All) | Shape::Set(_) | Shape::Tuples(_));
        is_open.then(|| Listing::new(self.answer.clone())).transpose()
    }

    fn contains(this: Bound<'_, Self>, word: &Word) -> Result<bool> {
        let (size, word) = (word.size(), word.0.clone());
        if let Shape::Plain(_) = this.get().answer.shape() {
            let (py, this) = (this.py(), this.unbind());
            return pass(py, size, move || Ok(this.get().answer.contains(&word)?));
        }
        ask(this, size, move |answer| with_threads(|| Ok(answer.contains(&word)?)))
    }

    /// How many have at most `most` letters, or how many there are in all, unless infinitely many.
    fn count(this: Bound<'_, Self>, most: Option<Natural>) -> Result<Option<Natural>> {
        ask(this, 0, move |answer| {
            let count = || match &most {
                Some(most) => Ok(Some(Natural(answer.count(&most.0)?))),
                None => Ok(answer.total()?.map(Natural)),
            };
            if is_set(answer) { with_threads(count) } else { count() }
        })
    }

    fn latex(this: Bound<'_, Self>) -> Result<Text> {
        let mut format = Format::default();
        format.latex = true;
        ask(this, 0, move |answer| Ok(Text::of(|out| answer.write(out, &format))?))
    }

    fn sentence(this: Bound<'_, Self>) -> Result<Text> {
        ask(this, 0, |answer| Ok(Text::of(|out| answer.write(out, &Format::default()))?))
    }
}
