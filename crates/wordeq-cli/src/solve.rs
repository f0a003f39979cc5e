//! `wordeq solve`.

use std::process::ExitCode;

use wordeq_solve::{Parsed, Solver};

use crate::answer::Answer;
use crate::args::SolveArgs;
use crate::diagnostic::{Diagnostic, Failure};
use crate::input::Input;
use crate::progress::Progress;
use crate::{batch, smt};

/// The solver uses no threads on fewer symbols than this, so none are started for them.
const SMALL: usize = 1 << 10;

pub fn run(args: &SolveArgs) -> Result<ExitCode, Failure> {
    let (system, variable) = match args.file.as_deref().filter(|path| smt::is_smt_file(path)) {
        Some(path) => smt::read_system(path, args)?,
        None => {
            let input = Input::of_equations(&args.equations, args.file.as_deref())?;
            if args.batch {
                return batch::run(input, args);
            }
            let Parsed { system, variable, .. } = input.read_system(args.syntax.parser())?;
            (system, variable)
        }
    };
    let size = system.size();
    let mut solver = Solver::with_engine(args.engine);
    let solutions = if size < SMALL {
        solver.solve_system(&system)
    } else {
        set_threads(args.threads)?;
        let _progress = Progress::start(move || format!("solving {size} symbols"));
        solver.solve_system(&system)
    };
    let equations = system.equations();
    Answer { solutions: &solutions, variable, equations, stats: solver.stats() }
        .print(args.format)?;
    Ok(ExitCode::SUCCESS)
}

/// Sizes rayon's global pool. Left alone, it starts on first use with one thread a core.
pub fn set_threads(threads: Option<usize>) -> Result<(), Diagnostic> {
    let Some(threads) = threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let pool = if threads == 1 { pool.use_current_thread() } else { pool };
    pool.build_global()
        .map_err(|error| Diagnostic::new(format!("cannot start {threads} threads: {error}")))
}
