//! The functions that match the commands of `wordeq`.

use std::cell::RefCell;
use std::io::Write;
use std::time::Duration;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use rayon::prelude::*;
use wordeq_constraints::{Fault, Lines};
use wordeq_explain::Account;
use wordeq_smtlib::{Error, Options};
use wordeq_solve::Solver;

use crate::errors::{Failure, NO_MEMORY, Result};
use crate::given::{Given, parser};
use crate::running::{check_room_for, guarded, in_new_pool, released, with_threads};
use crate::sink::Sink;
use crate::solutions::Solutions;
use crate::word::Word;

thread_local! {
    /// Keeps its buffers from one small equation to the next.
    static SMALL_SOLVER: RefCell<Solver> = RefCell::default();
}

#[pyfunction]
pub fn solve(py: Python<'_>, given: Given, variable: Option<&str>) -> Result<Solutions> {
    let parser = parser(variable)?;
    guarded(|| match given.small_lines(parser) {
        Ok(lines) => SMALL_SOLVER.with_borrow_mut(|solver| Solutions::of(lines, solver)),
        Err(given) => {
            py.detach(|| with_threads(|| Solutions::of(given.lines(parser)?, &mut Solver::new())))
        }
    })
}

/// For each problem, its solutions or an exception.
#[pyfunction]
pub fn solve_many<'py>(
    problems: &Bound<'py, PyList>,
    variable: Option<&str>,
) -> Result<Bound<'py, PyList>> {
    const CHUNK: usize = 32;
    let (py, parser) = (problems.py(), parser(variable)?);
    let (mut given, mut outcomes) = (Vec::new(), Vec::new());
    given.try_reserve_exact(problems.len())?;
    outcomes.try_reserve_exact(problems.len())?;
    for problem in problems {
        let read = problem.extract::<Given>();
        outcomes.push(read.as_ref().err().map(|error| Err(error.clone_ref(py).into())));
        given.push(read.ok());
    }
    // Each thread asks for room now and then, and for that which the others take meanwhile.
    let solve = |(solver, solved): &mut (Solver, usize),
                 (given, outcome): (&mut Option<Given>, &mut _)| {
        if solved.is_multiple_of(CHUNK) {
            check_room_for(CHUNK * rayon::current_num_threads())?;
        }
        *solved += 1;
        if let Some(given) = given.take() {
            *outcome = Some(guarded(|| Solutions::of(given.lines(parser)?, solver)));
        }
        Ok(())
    };
    let pairs = given.par_iter_mut().zip(&mut outcomes);
    released(py, || in_new_pool(|| pairs.try_for_each_init(Default::default, solve)))?;
    let answers = PyList::empty(py);
    for outcome in outcomes.into_iter().flatten() {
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

/// The verdict for people, and the first fault.
#[pyfunction]
pub fn check(
    py: Python<'_>,
    given: Given,
    variable: Option<&str>,
    word: &Word,
) -> Result<(String, Option<Place>)> {
    let work = || {
        let (lines, word) = (given.lines(parser(variable)?)?, word.for_solver()?);
        let fault = lines.first_fault(&word)?;
        let verdict = lines.verdict(&word, fault.as_ref())?;
        let place = fault.map(|fault| match fault {
            Fault::Sides(at) => (at.equation + 1, Some((at.position + 1, at.left, at.right)), None),
            Fault::Constraint(at) => (at.index + 1, None, Some((at.line, at.text.into()))),
        });
        Ok((verdict, place))
    };
    released(py, || with_threads(work))
}

/// The text and the page.
#[pyfunction]
pub fn explain(py: Python<'_>, given: Given, variable: Option<&str>) -> Result<(Sink, Sink)> {
    let work = || {
        let Lines::Equations(parsed) = given.lines(parser(variable)?)? else {
            let refusal = "explain shows how equations are solved, and takes no constraint";
            return Err(PyValueError::new_err(refusal).into());
        };
        let (account, mut text) = (Account::new(parsed)?, Sink::default());
        write!(text, "{account}")?;
        Ok((text, Sink(account.page().into())))
    };
    released(py, || with_threads(work))
}

/// The message, the line, the column and the hint.
type ScriptError = (String, u64, u64, Option<String>);

/// The output. If `is_strict`, also the first error, and a lack of memory is an exception.
#[pyfunction]
pub fn smt(
    py: Python<'_>,
    script: &[u8],
    time_limit: Option<Duration>,
    fallback: Vec<String>,
    is_strict: bool,
) -> Result<(Sink, Option<ScriptError>)> {
    let work = || {
        let (mut options, mut output) = (Options::default(), Sink::default());
        (options.time_limit, options.fallback) = (time_limit, fallback);
        let outcome = wordeq_smtlib::run(script, &mut output, &options)?;
        let causes =
            [outcome.first_error.as_ref().map(Error::message), outcome.reason_unknown.as_deref()];
        if is_strict && causes.into_iter().flatten().any(|cause| cause.contains(NO_MEMORY)) {
            return Err(Failure::memory());
        }
        let fields = |error: Error| {
            let (at, hint) = (error.position(), error.hint().map(String::from));
            (error.message().into(), at.line, at.column, hint)
        };
        Ok((output, outcome.first_error.filter(|_| is_strict).map(fields)))
    };
    released(py, || with_threads(work))
}
