//! The functions that match the commands of `wordeq`.

use std::cell::RefCell;
use std::io::Write;
use std::time::{Duration, Instant};

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyList;
use rayon::prelude::*;
use wordeq::{Fault, Format, Limits, Reader, Solver};
use wordeq_budget::Sink;
use wordeq_smtlib::{Error, Options};

use crate::errors::{Failure, Result};
use crate::given::{Given, is_short, is_small, reader, warnings};
use crate::running::{check_room_for, guarded, in_own_pool, with_kept_room, with_threads};
use crate::solutions::Solutions;
use crate::stop::{Watched, look};
use crate::text::Text;
use crate::waiting::{long, search};
use crate::word::{Values, Word};

thread_local! {
    /// They keep their buffers from one small equation to the next.
    static SMALL: RefCell<(Reader, Solver)> = RefCell::default();
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    given: Given,
    variable: Option<&str>,
    alphabet: Option<&str>,
) -> Result<Solutions> {
    let mut read = None;
    let small = |(usual, solver): &mut (Reader, Solver)| {
        let mut own = variable.or(alphabet).map(|_| reader(variable, alphabet)).transpose()?;
        match given.short_problem(own.as_mut().unwrap_or(usual)) {
            Some(problem) if is_small(problem) => return Solutions::of(problem, solver).map(Some),
            problem => read = problem.cloned(),
        }
        Ok(None)
    };
    if let Some(solutions) = guarded(|| SMALL.with_borrow_mut(small))? {
        return Ok(solutions);
    }
    let size = given.size();
    if let Some(problem) = read.take_if(|problem| is_short(problem)) {
        let work = move || with_kept_room(|| Solutions::of(&problem, &mut Solver::new()));
        return search(py, size, work);
    }
    let (given, reader) = (read.map_or(given, Given::Ready), reader(variable, alphabet)?);
    let work = move || Solutions::of(&given.problem(reader.clone())?, &mut Solver::new());
    search(py, size, move || with_threads(&work))
}

/// The answer to a stored problem. Unless it `needs_search`, it has no cases and no graph.
#[pyfunction]
pub fn solve_again(
    py: Python<'_>,
    given: Given,
    variable: Option<&str>,
    alphabet: Option<&str>,
    needs_search: bool,
    is_infinite: Option<bool>,
) -> Result<Solutions> {
    // The search has come to an end before, and must do so on a slower machine too.
    const TIME: Duration = Duration::from_secs(3600);
    let (size, reader) = (given.size(), reader(variable, alphabet)?);
    let work = move || {
        let (problem, mut solver) = (given.problem(reader.clone())?, Solver::new());
        if !needs_search {
            return Ok(Solutions::bare(problem.unsearched(is_infinite)?, problem.size()));
        }
        solver.set_deadline(Some(Instant::now() + TIME));
        Solutions::of(&problem, &mut solver)
    };
    search(py, size, move || with_threads(&work))
}

/// For each problem, its solutions or an exception.
#[pyfunction]
pub fn solve_many<'py>(
    problems: &Bound<'py, PyList>,
    variable: Option<&str>,
    alphabet: Option<&str>,
) -> Result<Bound<'py, PyList>> {
    const ROUNDS: [usize; 3] = [1 << 14, 1 << 10, 1 << 6];
    let (py, reader) = (problems.py(), reader(variable, alphabet)?);
    let (mut given, mut outcomes) = (Vec::new(), Vec::new());
    given.try_reserve_exact(problems.len())?;
    outcomes.try_reserve_exact(problems.len())?;
    for problem in problems {
        py.check_signals()?;
        let (read, outcome) = match problem.extract::<Given>() {
            Ok(read) => (Some(read), None),
            Err(error) if error.is_instance_of::<PyException>(py) => {
                (None, Some(Err(error.into())))
            }
            Err(interruption) => return Err(interruption.into()),
        };
        given.push(read);
        outcomes.push(outcome);
    }
    let solve = move |solver: &mut Solver, (given, outcome): (&mut Option<Given>, &mut _)| {
        look();
        if let Some(given) = given.take() {
            *outcome = Some(guarded(|| Solutions::of(&given.problem(reader.clone())?, solver)));
        }
    };
    // Asking for room takes it for a moment, so no thread may be at work then.
    let solve_all = move || {
        let mut done = 0;
        while done < given.len() {
            let round = ROUNDS.into_iter().find(|&round| check_room_for(round).is_ok());
            let end = given.len().min(done + round.ok_or_else(Failure::memory)?);
            let pairs = given[done..end].par_iter_mut().zip(&mut outcomes[done..end]);
            pairs.for_each_init(Solver::new, &solve);
            done = end;
        }
        Ok(outcomes)
    };
    let outcomes = long(py, || in_own_pool(solve_all))?;
    let answers = PyList::empty(py);
    for outcome in outcomes.into_iter().flatten() {
        py.check_signals()?;
        answers.append(match outcome {
            Ok(solutions) => solutions.into_py_any(py)?,
            Err(failure) => failure.0.into_value(py).into_any(),
        })?;
    }
    Ok(answers)
}

/// The number of the equation from 1, and then either the number of the letter and the letters of
/// the two sides, or the number and the text of the line.
type Place = (usize, Option<(u128, Option<char>, Option<char>)>, Option<(usize, String)>);

#[derive(FromPyObject)]
pub enum Candidate {
    Word(Py<Word>),
    Values(Values),
}

impl Candidate {
    fn size(&self) -> u64 {
        match self {
            Candidate::Word(word) => word.get().size(),
            Candidate::Values(values) => values.size(),
        }
    }
}

/// The verdict for people, the first fault, and the warnings.
#[pyfunction]
pub fn check(
    py: Python<'_>,
    given: Given,
    variable: Option<&str>,
    alphabet: Option<&str>,
    candidate: Candidate,
) -> Result<(Text, Option<Place>, Vec<String>)> {
    let (size, reader) = (given.size().max(candidate.size()), reader(variable, alphabet)?);
    let work = move || {
        let problem = given.problem(reader.clone())?;
        let verdict = match &candidate {
            Candidate::Word(word) => problem.check(&word.get().0),
            Candidate::Values(values) => problem.check_values(&values.named(), &Limits::new()),
        }?;
        let place = verdict.fault().map(|fault| match fault {
            Fault::Sides(at) => (at.equation + 1, Some((at.position + 1, at.left, at.right)), None),
            Fault::Constraint(at) => (at.index + 1, None, Some((at.line, at.text.into()))),
        });
        Ok((Text::of(|out| verdict.write(out, &Format::default()))?, place, warnings(&problem)))
    };
    search(py, size, move || with_threads(&work))
}

/// The text, the page, the LaTeX, any DOT, and the warnings.
type Explained = (Text, Text, String, Option<String>, Vec<String>);

#[pyfunction]
pub fn explain(
    py: Python<'_>,
    given: Given,
    variable: Option<&str>,
    alphabet: Option<&str>,
    cases: usize,
) -> Result<Explained> {
    let reader = reader(variable, alphabet)?;
    let work = move || {
        let (problem, mut text) = (given.problem(reader)?, Sink::default());
        let (warnings, steps) = (warnings(&problem), problem.explain_up_to(cases, &Limits::new())?);
        write!(text, "{steps}")?;
        let page = Text(Sink(steps.page().into()));
        Ok((Text(text), page, steps.to_latex(), steps.to_dot().ok(), warnings))
    };
    long(py, || with_threads(work))
}

/// The message, the line, the column and the hint.
type ScriptError = (String, u64, u64, Option<String>);

/// The output. If `is_strict`, also the first error, and a lack of memory is an exception.
#[pyfunction]
pub fn smt(
    py: Python<'_>,
    script: PyBackedBytes,
    time_limit: Option<Duration>,
    fallback: Vec<String>,
    is_strict: bool,
) -> Result<(Text, Option<ScriptError>)> {
    // Another program must not be started twice.
    let size = if fallback.is_empty() { script.len() } else { usize::MAX };
    let work = move || {
        let (mut options, mut output) = (Options::default(), Sink::default());
        (options.time_limit, options.fallback) = (time_limit, fallback.clone());
        let outcome = wordeq_smtlib::run(Watched(&*script), Watched(&mut output), &options)?;
        if is_strict && outcome.has_lacked_memory {
            return Err(Failure::memory());
        }
        let fields = |error: Error| {
            let (at, hint) = (error.position(), error.hint().map(String::from));
            (error.message().into(), at.line, at.column, hint)
        };
        Ok((Text(output), outcome.first_error.filter(|_| is_strict).map(fields)))
    };
    search(py, size, move || with_threads(&work))
}
