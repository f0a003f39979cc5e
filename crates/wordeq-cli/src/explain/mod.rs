//! `wordeq explain`. [`story`] turns the solver's events into words and [`formula`]s, which
//! [`text`] and [`page`] lay out.

mod drawing;
mod formula;
mod page;
mod story;
mod text;

use std::fs;
use std::io::{self, Write};
use std::process::ExitCode;

use wordeq_solve::Solver;

use crate::answer::printer;
use crate::args::ExplainArgs;
use crate::diagnostic::{Diagnostic, Failure, note};
use crate::input::Input;
use crate::progress::Progress;
use story::Story;

pub fn run(args: &ExplainArgs) -> Result<ExitCode, Failure> {
    let input = Input::of_equations(&args.equations, args.file.as_deref())?;
    let parsed = input.read_system(args.syntax.parser())?;
    let size = parsed.system.size();
    let progress = Progress::start(move || format!("solving {size} symbols"));
    let explanation = Solver::new().explain(&parsed.system);
    drop(progress);

    let story = Story::new(&parsed, &explanation);
    let page = || page::render(&story, &parsed, &explanation.solutions).into_string();
    let mut out = io::stdout().lock();
    match &args.html {
        None => text::write(&mut out, &story)?,
        Some(path) if path.as_os_str() == "-" => writeln!(out, "{}", page())?,
        Some(path) => {
            let name = path.display();
            fs::write(path, page())
                .map_err(|error| Diagnostic::new(format!("cannot write {name}: {error}")))?;
            writeln!(out, "{}", printer(parsed.variable).solutions(&explanation.solutions))?;
            note(format_args!("wrote {name}"));
        }
    }
    Ok(ExitCode::SUCCESS)
}
