//! `cargo xtask smt`: checks of `wordeq smt` against other people's files and programs.

mod generate;
mod public;
mod speed;
mod z3;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use wordeq_solve::Engine;

use crate::bench::wordeq::{Threads, Wordeq};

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
    /// Decide the files that a folder's INDEX.tsv lists, and compare with their answers.
    Public {
        /// The folder.
        folder: PathBuf,
    },
    /// Compare verdicts on generated scripts with z3's, and have z3 check the models.
    Z3(z3::Options),
    /// Get verdicts and values through pySMT's generic wrapper. Needs `pip install pysmt`.
    Pysmt,
    /// Time the families as SMT-LIB beside the same equations as text.
    Speed(speed::Options),
}

pub fn run(options: &Options) -> Result<()> {
    let wordeq = options.wordeq.clone().map_or_else(Wordeq::build, |path| Ok(Wordeq::at(path)))?;
    let program: OsString = wordeq.command(Path::new(""), Engine::Auto, Threads::All).remove(0);
    match &options.check {
        Check::Public { folder } => public::run(folder, &program),
        Check::Z3(options) => z3::run(options, &program),
        Check::Speed(options) => speed::run(options, &wordeq, &program),
        Check::Pysmt => {
            let mut python = Command::new("python3");
            let status = python.args(["-c", include_str!("pysmt_check.py")]).arg(program).status();
            ensure!(status.context("cannot run python3")?.success(), "the check with pySMT failed");
            Ok(())
        }
    }
}

fn is_verdict(line: &str) -> bool {
    matches!(line, "sat" | "unsat" | "unknown")
}
