//! The `wordeq` command: arguments, files and the terminal. The crate `wordeq` solves and prints.
//!
//! Each command is a module with its arguments, its examples and a function `run`. Commands share
//! [`input`] and [`output`], and know nothing of each other.

#[cfg(target_os = "linux")]
mod allocator;
mod check;
mod explain;
mod input;
mod manual;
mod output;
mod smt;
mod solve;

use std::process::ExitCode;
use std::{env, io};

use clap::{CommandFactory, Parser, Subcommand};
use wordeq::{Format, Result};

/// Finds all solutions of a word equation: in linear time for one variable, and in closed form for several
#[derive(Debug, clap::Parser)]
#[command(name = "wordeq", version, after_help = manual::OVERVIEW)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Print all solutions of an equation or a system
    #[command(after_help = solve::args::EXAMPLES)]
    Solve(solve::args::SolveArgs),
    /// Tell whether a word is a solution, and if not, where the sides first differ
    #[command(after_help = check::EXAMPLES, allow_missing_positional = true)]
    Check(check::CheckArgs),
    /// Show why an answer is right: the phases for one variable, or the graph for several
    #[command(after_help = explain::EXAMPLES)]
    Explain(explain::ExplainArgs),
    /// Run an SMT-LIB script, or decide a Woorpje file
    #[command(after_help = smt::EXAMPLES)]
    Smt(smt::SmtArgs),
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
    fn format(&self) -> Format {
        match self {
            Command::Solve(args) => args.format(),
            Command::Check(args) => args.format(),
            Command::Explain(args) if args.json => Format::json(),
            _ => Format::default(),
        }
    }
}

fn main() -> ExitCode {
    let command = Cli::parse_from(smt::respell(env::args_os().collect())).command;
    let format = command.format();
    run(command).unwrap_or_else(|error| output::diagnostic::report(&error, &format).into())
}

fn run(command: Command) -> Result<ExitCode> {
    match command {
        Command::Solve(args) => return solve::run(&args),
        Command::Check(args) => return check::run(&args),
        Command::Explain(args) => return explain::run(&args),
        Command::Smt(args) => return smt::run(&args),
        Command::Completions { shell } => {
            manual::write_completions(&mut io::stdout(), Cli::command(), shell)?;
        }
        Command::Man => manual::write_man_page(&mut io::stdout().lock(), Cli::command())?,
    }
    Ok(ExitCode::SUCCESS)
}
