//! Automation for wordeq: `cargo xtask --help`.

mod bench;
mod corpus;
mod options;
mod process;
mod question;
mod repository;
mod smt;
mod strings;
mod typeset;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

/// Automation for wordeq.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write generated equations, as text and as SMT-LIB, with their known answers.
    Corpus(corpus::Options),
    /// Measure the solver, and judge whether it still takes linear time.
    Bench(Bench),
    /// Check `wordeq smt` against public files, z3 and real clients, and time it.
    Smt(smt::Options),
    /// Check the LaTeX of sample problems with pdflatex, and their graphs with Graphviz.
    Typeset(typeset::Options),
    #[command(hide = true)]
    Measure(process::Measure),
}

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
struct Bench {
    #[command(subcommand)]
    suite: Option<Suite>,
    #[command(flatten)]
    options: bench::Options,
}

/// Benchmarks of other things than the solver.
#[derive(clap::Subcommand)]
enum Suite {
    /// Measure wordeq-strings beside other suffix array and RMQ libraries.
    Strings(strings::Options),
}

fn main() -> ExitCode {
    let Err(error) = run(Task::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

fn run(task: Task) -> Result<()> {
    match task {
        Task::Corpus(options) => corpus::run(&options),
        Task::Bench(Bench { suite: Some(Suite::Strings(options)), .. }) => strings::run(&options),
        Task::Bench(Bench { suite: None, options }) => bench::run(&options),
        Task::Smt(options) => smt::run(&options),
        Task::Typeset(options) => typeset::run(&options),
        Task::Measure(job) => process::measure(&job),
    }
}
