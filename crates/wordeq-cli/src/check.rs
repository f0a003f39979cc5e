//! `wordeq check`.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::slice;

use clap::Args;
use wordeq_constraints::{Fault, Violation};
use wordeq_solve::{Engine, Names};

use crate::input::Input;
use crate::input::syntax::SyntaxArgs;
use crate::output::diagnostic::{Diagnostic, Failure, is_closed_pipe};
use crate::output::json;

pub const EXAMPLES: &str = r#"Examples:
  wordeq check 'abX = Xba' aba
  wordeq check 'abX = Xba' '(ab)^1000 a'
  wordeq check 'abX = Xba' '|X| > 3' aba
  wordeq check --file system.txt ''              the empty word"#;

#[derive(Debug, Args)]
pub struct CheckArgs {
    /// Equations and constraints, which form a system
    #[arg(value_name = "EQUATION", required_unless_present = "file")]
    pub equations: Vec<OsString>,
    /// The word, written like a side of an equation
    pub word: OsString,
    /// Read a system from a file in place of EQUATION; `-` is standard input
    #[arg(short, long, value_name = "PATH", conflicts_with = "equations")]
    pub file: Option<PathBuf>,
    /// Print the verdict as one line of JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub syntax: SyntaxArgs,
}

pub fn run(args: &CheckArgs) -> Result<ExitCode, Failure> {
    let input = Input::of_equations(&args.equations, args.file.as_deref())?;
    let (parser, names) = (args.syntax.parser(Engine::Auto), &mut Names::default());
    let lines = input.read_lines(parser, names)?;
    let mut input = Input::of_arguments("<word>", slice::from_ref(&args.word));
    let text = input.read_text()?;
    let word = (parser.parse_compressed_word(&text, lines.variable(), names))
        .map_err(|error| Diagnostic::of_parse(&error, &input.origin.name, &text))?;

    let fault = lines.first_fault(&word)?;
    let status = ExitCode::from(u8::from(fault.is_some()));
    let out = &mut io::stdout().lock();
    let written = if args.json {
        write_json(out, fault)
    } else {
        writeln!(out, "{}", lines.verdict(&word, fault.as_ref())?)
    };
    match written {
        Err(error) if !is_closed_pipe(&error) => Err(error.into()),
        _ => Ok(status),
    }
}

fn write_json(out: &mut impl Write, fault: Option<Fault>) -> io::Result<()> {
    let mismatch = match fault {
        None => return writeln!(out, r#"{{"kind":"solution"}}"#),
        Some(Fault::Constraint(Violation { index, line, text, .. })) => {
            write!(
                out,
                r#"{{"kind":"mismatch","equation":{},"line":{line},"constraint":"#,
                index + 1
            )?;
            return json::string(out, text).and_then(|()| writeln!(out, "}}"));
        }
        Some(Fault::Sides(difference)) => difference,
    };
    let (equation, letter) = (mismatch.equation + 1, mismatch.position + 1);
    write!(out, r#"{{"kind":"mismatch","equation":{equation},"letter":{letter}"#)?;
    for (side, letter) in [("left", mismatch.left), ("right", mismatch.right)] {
        write!(out, r#","{side}":"#)?;
        match letter {
            Some(letter) => json::string(out, letter)?,
            None => out.write_all(b"null")?,
        }
    }
    writeln!(out, "}}")
}
