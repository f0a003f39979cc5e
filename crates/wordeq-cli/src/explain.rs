//! `wordeq explain`.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use wordeq_constraints::Lines;
use wordeq_explain::Account;
use wordeq_solve::{Engine, Names};

use crate::input::Input;
use crate::input::syntax::SyntaxArgs;
use crate::output::diagnostic::{Diagnostic, Failure, note};
use crate::output::progress::Progress;

pub const EXAMPLES: &str = r#"Examples:
  wordeq explain 'XXbaaba = aabaXbX'
  wordeq explain 'XXbaaba = aabaXbX' --html page.html"#;

#[derive(Debug, Args)]
pub struct ExplainArgs {
    /// Equations, which form a system
    #[arg(value_name = "EQUATION", required_unless_present = "file")]
    pub equations: Vec<OsString>,
    /// Read one equation a line from a file; `-` is standard input
    #[arg(short, long, value_name = "PATH", conflicts_with = "equations")]
    pub file: Option<PathBuf>,
    /// Write a self-contained page with drawings in place of the text; `-` is standard output
    #[arg(long, value_name = "PATH")]
    pub html: Option<PathBuf>,
    #[command(flatten)]
    pub syntax: SyntaxArgs,
}

pub fn run(args: &ExplainArgs) -> Result<ExitCode, Failure> {
    let input = Input::of_equations(&args.equations, args.file.as_deref())?;
    let lines = input.read_lines(args.syntax.parser(Engine::Auto), &mut Names::default())?;
    let Lines::Equations(parsed) = lines else {
        let error =
            Diagnostic::new("`explain` shows how equations are solved, and takes no constraint");
        return Err(error.hint("leave the constraints out, or use `wordeq solve`").into());
    };
    let size = parsed.system.size();
    let progress = Progress::start(move || format!("solving {size} symbols"));
    let account = Account::new(parsed)?;
    drop(progress);

    let mut out = io::stdout().lock();
    match &args.html {
        None => write!(out, "{account}")?,
        Some(path) if path.as_os_str() == "-" => writeln!(out, "{}", account.page())?,
        Some(path) => {
            let name = path.display();
            fs::write(path, account.page())
                .map_err(|error| Diagnostic::new(format!("cannot write {name}: {error}")))?;
            writeln!(out, "{}", account.answer())?;
            note(format_args!("wrote {name}"));
        }
    }
    Ok(ExitCode::SUCCESS)
}
