//! The `wordeq` command: arguments, files and printing. The algorithms are in the libraries.

mod answer;
mod args;
mod batch;
mod check;
mod diagnostic;
mod explain;
mod input;
mod json;
mod progress;
mod smt;
mod solve;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use diagnostic::Failure;

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let wants_json = command.wants_json();
    run(command).unwrap_or_else(|failure| failure.report(wants_json))
}

fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Solve(args) => solve::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Smt(args) => smt::run(&args),
        Command::Completions { shell } => {
            // `generate` panics when a write fails, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "wordeq", &mut script);
            io::stdout().write_all(&script)?;
            Ok(ExitCode::SUCCESS)
        }
        Command::Man => {
            args::write_man_page(&mut io::stdout().lock())?;
            Ok(ExitCode::SUCCESS)
        }
    }
}
