//! `cargo xtask smt`: checks of `wordeq smt` against other people's files and programs.

mod clients;
mod generate;
mod generated;
mod peer;
mod public;
mod several;
mod speed;

use std::path::PathBuf;

use anyhow::Result;

use crate::bench::wordeq::Wordeq;

#[derive(clap::Args)]
pub struct Options {
    #[command(subcommand)]
    check: Check,
    /// The binary to check [default: a fresh release build].
    #[arg(long, value_name = "PATH", global = true)]
    wordeq: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Check {
    /// Decide the files of a folder, compare with their answers, and print times by family.
    Public(public::Options),
    /// Compare verdicts on generated scripts with z3's, and have z3 check the models.
    Z3(generated::Options),
    /// The same with cvc5. Needs `pip install cvc5`.
    Cvc5(generated::Options),
    /// Have rsmt2, smtlib, easy-smt and pySMT start the binary as they would z3 or cvc5, and check
    /// what they read. Needs `pip install pysmt`.
    Clients,
    /// Get verdicts and values through pySMT's generic wrapper. Needs `pip install pysmt`.
    Pysmt,
    /// Time the families as SMT-LIB beside the same equations as text.
    Speed(speed::Options),
}

pub fn run(options: &Options) -> Result<()> {
    let wordeq = Wordeq::given_or_built(options.wordeq.as_deref())?;
    let program = wordeq.program();
    match &options.check {
        Check::Public(options) => public::run(options, program),
        Check::Z3(options) => generated::run(options, true, program),
        Check::Cvc5(options) => generated::run(options, false, program),
        Check::Clients => clients::run(program),
        Check::Pysmt => clients::pysmt(program),
        Check::Speed(options) => speed::run(options, &wordeq),
    }
}

fn is_verdict(line: &str) -> bool {
    matches!(line, "sat" | "unsat" | "unknown")
}
