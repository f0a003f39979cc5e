//! `wordeq smt`, and SMT-LIB and Woorpje files for the other commands.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use wordeq_smtlib::{Error, ErrorKind, Options};
use wordeq_solve::{MAX_SYMBOLS, System};

use crate::args::SolveArgs;
use crate::diagnostic::{Diagnostic, Failure, note};
use crate::input::Input;

pub const EXAMPLES: &str = r#"Examples:
  wordeq smt problem.smt2
  wordeq smt --model problem.eq             a Woorpje file, with a solution
  wordeq smt --all-solutions problem.smt2   as a regular expression
  wordeq smt                                answer each command as it arrives"#;

#[derive(Debug, Args)]
pub struct SmtArgs {
    /// An SMT-LIB script or a Woorpje file; `-` is standard input, the default
    pub path: Option<PathBuf>,
    /// Follow each `sat` with a model
    #[arg(long)]
    pub model: bool,
    /// Follow each `sat` with all values of the one variable, as a regular expression
    #[arg(long)]
    pub all_solutions: bool,
    /// The most symbols that the input may have once `let` and definitions are expanded
    #[arg(long, value_name = "N", default_value_t = Options::default().max_symbols)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=MAX_SYMBOLS as u64))]
    pub max_symbols: u64,
}

pub fn run(args: &SmtArgs) -> Result<ExitCode, Failure> {
    if args.path.is_none() && io::stdin().is_terminal() {
        note("Type SMT-LIB commands such as (declare-const x String). End with Ctrl-D.");
    }
    let mut options = Options::default();
    options.max_symbols = args.max_symbols;
    options.prints_models = args.model;
    options.prints_all_solutions = args.all_solutions;

    let mut reader = Watched { input: Input::open(args.path.as_deref())?, has_failed: false };
    let outcome = match wordeq_smtlib::run(&mut reader, io::stdout().lock(), &options) {
        Err(error) if reader.has_failed => Err(reader.input.origin.cannot_read(&error))?,
        outcome => outcome?,
    };
    // Programs read standard output, and some would take a remark for an answer.
    if io::stderr().is_terminal() {
        if let Some(error) = &outcome.first_error {
            diagnose(error, &reader.input, args.path.as_deref()).print();
        }
        if let Some(reason) = &outcome.reason_unknown {
            note(format_args!("note: unknown, because {reason}"));
        }
    }
    Ok(if outcome.errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Whether the file is SMT-LIB or Woorpje. People also call files of equation text `.eq`.
pub fn is_smt_file(path: &Path) -> bool {
    let has = |end: &str| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(end));
    let is_woorpje = || {
        let start = start_of(path, 1 << 12);
        start.is_none_or(|start| memchr::memmem::find(&start, b"Variables").is_some())
    };
    has("smt2") || has("smt") || has("eq") && is_woorpje()
}

/// The equations of such a file, and a letter for its variable.
pub fn read_system(path: &Path, args: &SolveArgs) -> Result<(System, char), Diagnostic> {
    if args.batch {
        let error = Diagnostic::new(format!("{} is one problem, not a batch", path.display()));
        return Err(error.hint("leave out --batch"));
    }
    let mut options = Options::default();
    options.max_symbols = args.syntax.max_symbols as u64;
    let mut input = Input::open(Some(path))?;
    let equations = wordeq_smtlib::read_equations(&mut input, &options)
        .map_err(|error| diagnose(&error, &input, Some(path)))?;
    if equations.system.equations().is_empty() && equations.variable.is_none() {
        return Err(Diagnostic::new(format!("there is no equation in {}", input.origin.name)));
    }
    // Answers are equation text, in which the variable is a capital.
    let variable = match equations.variable.as_deref().map(str::as_bytes) {
        Some(&[name]) if name.is_ascii_alphabetic() => name.to_ascii_uppercase().into(),
        _ => 'X',
    };
    Ok((equations.system, variable))
}

/// The text was read as a stream, so the file is read again for the line to show.
fn diagnose(error: &Error, input: &Input, path: Option<&Path>) -> Diagnostic {
    const AFTER: u64 = 400;
    let name = &input.origin.name;
    if error.kind() == ErrorKind::Io {
        return input.origin.cannot_read(&io::Error::other(error.message()));
    }
    let position = error.position();
    let text = path.and_then(|path| start_of(path, position.offset + AFTER));
    let diagnostic = if let Some(text) = text.filter(|text| text.len() as u64 >= position.offset) {
        let start = position.offset as usize;
        let first = text[start..].utf8_chunks().next().and_then(|part| part.valid().chars().next());
        let end = start + first.map_or(1, char::len_utf8);
        Diagnostic::new(error.message()).at(name, &text, start..end)
    } else {
        Diagnostic::new(format!(
            "{name}:{}:{}: {}",
            position.line,
            position.column,
            error.message()
        ))
    };
    error.hint().into_iter().fold(diagnostic, Diagnostic::hint)
}

/// The first `len` bytes of the text, if `path` is a file that can be read more than once.
fn start_of(path: &Path, len: u64) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    let input = path.is_file().then(|| Input::open(Some(path)))?.ok()?;
    input.take(len).read_to_end(&mut text).ok().map(|_| text)
}

/// Tells a failure to read from one to write.
struct Watched {
    input: Input,
    has_failed: bool,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let result = self.input.read(buffer);
        self.has_failed = result.is_err();
        result
    }
}
