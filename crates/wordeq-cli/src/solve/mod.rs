//! `wordeq solve`.

mod answer;
pub mod args;
mod batch;
mod constrained;
mod remarks;
mod spelling;
mod threads;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use wordeq_constraints::Lines;
use wordeq_solve::{CompressedSystem, Names, Parsed, Solver};

use crate::input::{Input, smt};
use crate::output::diagnostic::{Diagnostic, Failure, note};
use crate::output::progress::Progress;
use crate::solve::answer::Answer;
use crate::solve::args::SolveArgs;
use crate::solve::remarks::stats_line;
use crate::solve::spelling::SHORTENED_NOTE;

/// The solver uses no threads on fewer symbols than this, so none are started for them.
const SMALL: u64 = 1 << 10;

pub fn run(args: &SolveArgs) -> Result<ExitCode, Failure> {
    let (mut solver, format) = (Solver::with_engine(args.engine), args.format);
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
    let is_shortened = match args.file.as_deref().filter(|path| smt::is_smt_file(path)) {
        Some(path) if args.batch => {
            let error = Diagnostic::new(format!("{} is one problem, not a batch", path.display()));
            return Err(error.hint("leave out --batch").into());
        }
        Some(path) => {
            let (system, variable) = smt::read_system(path, args.syntax.limit(args.engine))?;
            answer_system(&system, variable, &mut solver, args, &mut out)?
        }
        None => match Input::of_equations(&args.equations, args.file.as_deref())? {
            input if args.batch => return batch::run(input, args),
            input => {
                match input.read_lines(args.syntax.parser(args.engine), &mut Names::default())? {
                    Lines::Equations(Parsed { system, variable, .. }) => {
                        answer_system(&system, variable, &mut solver, args, &mut out)?
                    }
                    Lines::Constrained(problem) => {
                        args.threads.map(threads::start).transpose()?;
                        constrained::answer(&problem, &mut solver, args, &mut out)?
                    }
                }
            }
        },
    };
    out.flush()?;
    if is_shortened {
        note(SHORTENED_NOTE);
    }
    if format.stats && !format.json {
        note(stats_line(solver.stats()));
    }
    Ok(ExitCode::SUCCESS)
}

/// Tells whether letters were left out.
fn answer_system(
    system: &CompressedSystem,
    variable: char,
    solver: &mut Solver,
    args: &SolveArgs,
    out: &mut impl Write,
) -> Result<bool, Failure> {
    let size = system.size();
    args.fit(solver, system);
    let solutions = if size < SMALL {
        solver.try_solve_compressed(system)?
    } else {
        // Left alone, the solver starts one thread a core when it first needs them.
        args.threads.map(threads::start).transpose()?;
        let _progress = Progress::start(move || format!("solving {size} symbols"));
        solver.try_solve_compressed(system)?
    };
    Answer::new(&solutions, variable, solver.stats(), args.format)?.of(system, args)?.write(out)
}
