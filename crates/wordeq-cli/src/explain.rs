//! `wordeq explain`.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use wordeq::{Engine, Error, ErrorKind, Explanation, Format, Result};

use crate::input::Input;
use crate::input::options::TextArgs;
use crate::output::diagnostic::{UNKNOWN, note};
use crate::output::progress::Progress;

const MOST_CASES: u64 = 10_000;

pub const EXAMPLES: &str = r#"Examples:
  wordeq explain 'XXbaaba = aabaXbX'
  wordeq explain 'XXbaaba = aabaXbX' --html page.html
  wordeq explain 'abX = Xba' '|X| < 6'                   with a constraint
  wordeq explain 'XabY = YbaX' --dot | dot -Tpdf > graph.pdf"#;

#[derive(Debug, Args)]
pub struct ExplainArgs {
    /// Equations and constraints, which form a system
    #[arg(value_name = "EQUATION", required_unless_present = "file")]
    pub equations: Vec<OsString>,
    /// Read one equation a line from a file; `-` is standard input
    #[arg(short, long, value_name = "PATH", conflicts_with = "equations")]
    pub file: Option<PathBuf>,
    /// Write a self-contained page with drawings in place of the text; `-` is standard output
    #[arg(long, value_name = "PATH", group = "form")]
    pub html: Option<PathBuf>,
    /// Print the steps as one line of JSON
    #[arg(long, group = "form")]
    pub json: bool,
    /// Print the steps as paragraphs of a LaTeX document
    #[arg(long, group = "form")]
    pub latex: bool,
    /// Print the graph of several variables for Graphviz
    #[arg(long, group = "form")]
    pub dot: bool,
    /// Show at most so many cases of a graph, and summarise the rest
    #[arg(long, value_name = "N", default_value_t = Explanation::CASES)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_CASES))]
    pub max_cases: usize,
    #[command(flatten)]
    pub text: TextArgs,
}

pub fn run(args: &ExplainArgs) -> Result<ExitCode> {
    let input = Input::of_equations(&args.equations, args.file.as_deref())?;
    let limits = args.text.limits(Engine::Auto).started();
    let problem = input.read_problem(&mut args.text.reader(&limits))?;
    let size = problem.size();
    let progress = Progress::start(move || format!("solving {size} symbols"));
    let explanation = problem.explain_up_to(args.max_cases, &limits)?;
    drop(progress);

    let mut out = io::stdout().lock();
    match &args.html {
        None if args.json => writeln!(out, "{}", explanation.to_json())?,
        None if args.latex => write!(out, "{}", explanation.to_latex())?,
        None if args.dot => write!(out, "{}", explanation.to_dot()?)?,
        None => write!(out, "{explanation}")?,
        Some(path) if path.as_os_str() == "-" => writeln!(out, "{}", explanation.page())?,
        Some(path) => {
            let name = path.display();
            let kind = ErrorKind::Output(io::ErrorKind::Other);
            fs::write(path, explanation.page())
                .map_err(|error| Error::new(kind, format!("cannot write {name}: {error}")))?;
            match explanation.answer() {
                Ok(answer) => writeln!(out, "{answer}")?,
                Err(unknown) => unknown.write(&mut out, &Format::default())?,
            }
            note(format_args!("wrote {name}"));
        }
    }
    Ok(if explanation.answer().is_ok() { ExitCode::SUCCESS } else { UNKNOWN.into() })
}
