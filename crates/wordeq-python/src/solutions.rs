//! The solutions of a problem.

use std::collections::BTreeSet;
use std::sync::Arc;

use pyo3::prelude::*;
use wordeq_constraints::{Lines, Problem, Shape, count};
use wordeq_solve::Solutions::{All, Family, Finite, None as Empty};
use wordeq_solve::{CompressedSystem, CompressedWord, Shorthand, Solver, Symbol};

use crate::errors::{Failure, Result};
use crate::listing::Listing;
use crate::natural::Natural;
use crate::running::{released, with_threads};
use crate::word::{Word, on_letters};

#[pyclass(frozen, module = "wordeq._native")]
pub struct Solutions {
    shape: Shape,
    origin: Origin,
    #[pyo3(get)]
    variable: char,
    #[pyo3(get)]
    line_without_variable: Option<usize>,
}

/// What is kept of the problem, for later questions.
enum Origin {
    Nothing,
    /// Every word solves it, and its letters are the ones to list words over.
    Identity(Box<CompressedSystem>),
    Constrained {
        problem: Arc<Problem>,
        sentence: String,
    },
}

impl Solutions {
    pub fn of(lines: Lines, solver: &mut Solver) -> Result<Self> {
        let variable = lines.variable();
        let (shape, origin, line_without_variable) = match lines {
            Lines::Equations(parsed) => {
                let solutions = solver.try_solve_compressed(&parsed.system)?;
                let origin = match solutions {
                    All => Origin::Identity(parsed.system.into()),
                    _ => Origin::Nothing,
                };
                (Shape::Plain(solutions), origin, parsed.line_without_variable)
            }
            Lines::Constrained(problem) => {
                let answer = problem.solve_with(solver)?;
                let sentence = answer.sentence(&mut Shorthand::new(variable))?;
                (
                    answer.shape().clone(),
                    Origin::Constrained { problem: problem.into(), sentence },
                    None,
                )
            }
        };
        Ok(Solutions { shape, origin, variable, line_without_variable })
    }

    fn problem(&self) -> &Arc<Problem> {
        let Origin::Constrained { problem, .. } = &self.origin else {
            unreachable!("equations alone have a plain shape")
        };
        problem
    }
}

#[pymethods]
impl Solutions {
    fn kind(&self) -> &'static str {
        match self.shape {
            Shape::Plain(Empty) => "none",
            Shape::Plain(Finite(_)) | Shape::Finite(_) => "finite",
            Shape::Plain(Family(_)) => "family",
            Shape::Plain(All) => "all",
            _ => "set",
        }
    }

    fn is_infinite(&self) -> bool {
        matches!(self.shape, Shape::Plain(Family(_) | All))
            || matches!(&self.shape, Shape::Set(set) if set.is_infinite)
    }

    fn regex(&self) -> Option<&str> {
        if let Shape::Set(set) = &self.shape { set.regex.as_deref() } else { None }
    }

    fn p_and_q(&self) -> Option<(Word, Word)> {
        let Shape::Plain(Family(family)) = &self.shape else { return None };
        Some((family.p().into(), family.q().into()))
    }

    /// A solution by its place in the order. Of the kinds `all` and `set`, only the first.
    fn member(&self, index: usize) -> Option<Word> {
        match &self.shape {
            Shape::Plain(Family(family)) => family.member(index as u64).map(Word::from),
            Shape::Plain(solutions) => solutions.iter().nth(index).map(Word::from),
            Shape::Finite(words) => words.get(index).cloned().map(Word),
            Shape::Set(set) if index == 0 => Some(Word(set.shortest.clone())),
            _ => None,
        }
    }

    /// The letters of equations that every word solves, or `None` for any other problem.
    fn letters(&self, py: Python<'_>) -> Result<Option<String>> {
        let Origin::Identity(system) = &self.origin else { return Ok(None) };
        released(py, || {
            let mut letters = BTreeSet::new();
            let note = |symbol| {
                if let Symbol::Letter(letter) = symbol {
                    letters.insert(letter);
                }
            };
            if let Some(flat) = system.as_flat() {
                flat.sides().flat_map(|[left, _]| left).for_each(note);
            } else {
                let sides = system.sides()?;
                CompressedWord::map(sides.as_flattened(), note).map_err(|_| Failure::memory())?;
            }
            Ok(Some(letters.into_iter().collect()))
        })
    }

    fn listing(&self) -> Result<Option<Listing>> {
        let Origin::Constrained { problem, .. } = &self.origin else { return Ok(None) };
        let has_members = matches!(self.kind(), "none" | "finite" | "family");
        (!has_members).then(|| Listing::new(problem.clone())).transpose()
    }

    fn contains(&self, py: Python<'_>, word: &Word) -> Result<bool> {
        let Shape::Plain(solutions) = &self.shape else {
            return released(py, || {
                with_threads(|| Ok(self.problem().is_solved_by(&word.for_solver()?)?))
            });
        };
        on_letters(py, word.0.length(), || {
            Ok(match solutions {
                Empty | All => *solutions == All,
                Finite(words) => words.contains(&word.for_solver()?),
                Family(family) => {
                    let word = word.for_solver()?;
                    family.member(word.len() / family.step()) == Some(word)
                }
            })
        })
    }

    /// How many have at most `most` letters, or how many there are in all, unless infinitely many.
    fn count(&self, py: Python<'_>, most: Option<Natural>) -> Result<Option<Natural>> {
        let work = || match (&self.shape, most.map(|most| most.0)) {
            (_, None) if self.is_infinite() => Ok(None),
            (Shape::Plain(solutions), most) => {
                Ok(Some(count(solutions, &most.unwrap_or(u64::MAX.into()))?))
            }
            (Shape::Finite(words), None) => Ok(Some(words.len().into())),
            (_, None) => with_threads(|| Ok(self.problem().solve()?.total()?)),
            (_, Some(most)) => with_threads(|| Ok(Some(self.problem().solve()?.count(&most)?))),
        };
        Ok(released(py, work)?.map(Natural))
    }

    fn sentence(&self, py: Python<'_>) -> Result<String> {
        released(py, || match (&self.origin, &self.shape) {
            (Origin::Constrained { sentence, .. }, _) => Ok(sentence.clone()),
            (_, Shape::Plain(solutions)) => Ok(Shorthand::new(self.variable).solutions(solutions)?),
            _ => unreachable!("equations alone have a plain shape"),
        })
    }
}
