//! The command line, and the help that describes it.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, CommandFactory, Subcommand};
use clap_mangen::Man;
use wordeq_solve::{Engine, InvalidVariable, MAX_SYMBOLS, Parser};

use crate::smt::{self, SmtArgs};

const MAX_THREADS: u64 = 1024;

const OVERVIEW: &str = r#"Examples:
  wordeq solve 'abX = Xba'          all solutions
  wordeq check 'abX = Xba' aba      is this word one of them?
  wordeq explain 'abX = Xba'        how recompression finds them

Syntax:
  X                  a capital from A to Z is the variable
  a b 0 é 字         other letters and digits are letters
  "Hi, "             quotes hold any text, with \" \\ \n \t \u{1f600}
  (ab)^3 X^{12} a²   powers
  ε ""               the empty word
  # remark           a comment

Exit status:
  0  answered, "no solution" included
  1  check: the word is no solution; smt: a command failed
  2  bad input or usage"#;

const SOLVE_EXAMPLES: &str = r#"Examples:
  wordeq solve 'abX = Xba'
  wordeq solve 'abX = Xba' 'XX = (aba)^2'        a system
  wordeq solve --var x 'ACGTx = xGTAC'           capitals as letters
  wordeq solve --first 3 '"Hi, " X = X "Hi, "'
  wordeq solve --batch --json --file many.txt    one answer a line"#;

const CHECK_EXAMPLES: &str = r#"Examples:
  wordeq check 'abX = Xba' aba
  wordeq check 'abX = Xba' '(ab)^1000 a'
  wordeq check --file system.txt ''              the empty word"#;

const EXPLAIN_EXAMPLES: &str = r#"Examples:
  wordeq explain 'XXbaaba = aabaXbX'
  wordeq explain 'XXbaaba = aabaXbX' --html page.html"#;

/// Finds all solutions of a word equation with one variable, in linear time
#[derive(Debug, clap::Parser)]
#[command(name = "wordeq", version, after_help = OVERVIEW)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print all solutions of an equation or a system
    #[command(after_help = SOLVE_EXAMPLES)]
    Solve(SolveArgs),
    /// Tell whether a word is a solution, and if not, where the sides first differ
    #[command(after_help = CHECK_EXAMPLES, allow_missing_positional = true)]
    Check(CheckArgs),
    /// Show recompression at work on an equation, phase by phase
    #[command(after_help = EXPLAIN_EXAMPLES)]
    Explain(ExplainArgs),
    /// Run an SMT-LIB script, or decide a Woorpje file
    #[command(after_help = smt::EXAMPLES)]
    Smt(SmtArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(wordeq completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  wordeq man | man -l -")]
    Man,
}

impl Command {
    pub fn wants_json(&self) -> bool {
        match self {
            Command::Solve(args) => args.format.json,
            Command::Check(args) => args.json,
            _ => false,
        }
    }
}

#[derive(Debug, Args)]
pub struct SolveArgs {
    /// Equations, which form a system. Without any, standard input is read
    #[arg(value_name = "EQUATION")]
    pub equations: Vec<OsString>,
    /// Read one equation a line from a file, or a .smt2 or .eq file; `-` is standard input
    #[arg(short, long, value_name = "PATH", conflicts_with = "equations")]
    pub file: Option<PathBuf>,
    /// Solve each equation on its own, in parallel, and answer in the input's order
    #[arg(long)]
    pub batch: bool,
    /// How to solve. All engines give the same answers
    #[arg(long, default_value = "auto", value_parser = engine_parser())]
    pub engine: Engine,
    /// The number of threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = count_parser(MAX_THREADS))]
    pub threads: Option<usize>,
    #[command(flatten)]
    pub format: Format,
    #[command(flatten)]
    pub syntax: SyntaxArgs,
}

/// How answers are printed.
#[derive(Clone, Copy, Debug, Default, Args)]
pub struct Format {
    /// Print one line of JSON an answer, with words whole
    #[arg(long)]
    pub json: bool,
    /// Print the lengths of solutions, and not their letters
    #[arg(long)]
    pub lengths: bool,
    /// Also list the N shortest solutions, whole
    #[arg(long, value_name = "N")]
    pub first: Option<usize>,
    /// Report the path that answered, the phases, and work by kind
    #[arg(long)]
    pub stats: bool,
}

#[derive(Debug, Args)]
pub struct CheckArgs {
    /// The equation
    #[arg(required_unless_present = "file")]
    pub equation: Option<OsString>,
    /// The word, written like a side of an equation
    pub word: OsString,
    /// Read a system from a file in place of EQUATION; `-` is standard input
    #[arg(short, long, value_name = "PATH", conflicts_with = "equation")]
    pub file: Option<PathBuf>,
    /// Print the verdict as one line of JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub syntax: SyntaxArgs,
}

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

#[derive(Debug, Args)]
pub struct SyntaxArgs {
    /// Make this one character the variable, and all other capitals letters
    #[arg(long = "var", value_name = "NAME", value_parser = parser_for_variable)]
    parser: Option<Parser>,
    /// The most symbols that the input may have once powers are expanded
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_MAX_SYMBOLS)]
    #[arg(value_parser = count_parser(MAX_SYMBOLS as u64))]
    pub max_symbols: usize,
}

impl SyntaxArgs {
    pub fn parser(&self) -> Parser {
        self.parser.unwrap_or_default().max_symbols(self.max_symbols)
    }
}

fn parser_for_variable(name: &str) -> Result<Parser, InvalidVariable> {
    Parser::new().variable(name)
}

fn count_parser(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}

fn engine_parser() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name())).map(|name| {
        *Engine::ALL.iter().find(|engine| engine.name() == name).expect("a possible value")
    })
}

/// Writes one page for all commands, so that there is one file to install.
pub fn write_man_page(out: &mut impl Write) -> io::Result<()> {
    let mut wordeq = Cli::command().disable_help_subcommand(true);
    wordeq.build();
    let page = Man::new(wordeq.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    write_preformatted(out, "OVERVIEW", OVERVIEW)?;
    for command in wordeq.get_subcommands_mut() {
        let title = format!("WORDEQ {}", command.get_name().to_uppercase());
        write_preformatted(out, &title, &command.render_long_help().to_string())?;
    }
    Ok(())
}

fn write_preformatted(out: &mut impl Write, title: &str, text: &str) -> io::Result<()> {
    use clap_mangen::roff::{Roff, roman};
    let mut section = Roff::new();
    section.control("SH", [title]).control("nf", []).text([roman(text)]).control("fi", []);
    section.to_writer(out)
}
