//! `cargo xtask bench strings`: writes the texts, and runs xtask/string-peers on them.

mod real_text;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wordeq_benches::texts;

use crate::bench::machine;
use crate::options;
use crate::repository::{cargo, root};

const PAGE: &str = "docs/strings-benchmarks.md";

/// The feature sets of wordeq-strings that `--check` builds.
const FEATURE_SETS: [&[&str]; 6] =
    [&[], &["std"], &["rayon"], &["serde"], &["libsais"], &["std", "rayon", "serde", "libsais"]];

#[derive(clap::Args)]
#[command(
    after_help = "It needs a C compiler, for libsais. The exit status is 1 on a wrong answer."
)]
pub struct Options {
    /// The length of each text.
    #[arg(long, value_name = "N", default_value = "2^24", value_parser = options::size)]
    size: usize,
    /// Real text: a file, or a directory whose files are joined. Markup is removed from .html files
    /// [default: the standard library's source, from the toolchain's docs].
    #[arg(long, value_name = "PATH")]
    text: Option<PathBuf>,
    /// How often each timed run is made.
    #[arg(long, value_name = "N", default_value_t = 3)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    repeats: u16,
    /// Rewrite docs/strings-benchmarks.md.
    #[arg(long)]
    docs: bool,
    /// Time nothing. Compare the arrays with those of libsais, under every feature set.
    #[arg(long, conflicts_with_all = ["docs", "repeats"])]
    check: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let real = real_text::read(options.text.as_deref(), options.size)?;
    let directory = tempfile::tempdir()?;
    let write = |name: &str, text: &[u8]| -> Result<PathBuf> {
        let path = directory.path().join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    };
    let files = [
        write("DNA", texts::dna(options.size).as_bytes())?,
        write("Copies", texts::near_copies(options.size).as_bytes())?,
        write("Text", &real)?,
        write("Fibonacci", texts::fibonacci(options.size).as_bytes())?,
        write("Sparse", texts::sparse(options.size).as_bytes())?,
        write("Run", &b"a".repeat(options.size))?,
    ];
    if options.check { check(&files) } else { measure(options, &files, real.len()) }
}

fn check(files: &[PathBuf]) -> Result<()> {
    for set in FEATURE_SETS {
        let features: Vec<_> = set.iter().map(|name| format!("wordeq-strings/{name}")).collect();
        let status = peers("agree", &features.join(",")).args(files).status()?;
        ensure!(status.success(), "the check failed with features {set:?}");
        println!("The arrays equal those of libsais with features {set:?}.");
    }
    Ok(())
}

fn measure(options: &Options, files: &[PathBuf], real_len: usize) -> Result<()> {
    eprintln!("Measuring. This takes a few minutes, and the first build of the peers a few more.");
    let mut command = peers("measure", "measure");
    command.args(["--repeats", &options.repeats.to_string()]).args(files);
    let output = command.stderr(Stdio::inherit()).output().context("cannot run cargo")?;
    ensure!(output.status.success(), "the benchmark failed");

    let Options { size, repeats, .. } = options;
    let (source, flag) = match options.text.as_deref().map(Path::file_name) {
        None => ("the Rust standard library's source, from the toolchain's docs".into(), ""),
        Some(name) => (format!("`{}`", name.unwrap_or_default().display()), " --text PATH"),
    };
    let page = format!(
        include_str!("page.md"),
        size = size,
        repeats = repeats,
        flag = flag,
        machine = machine(),
        real_len = real_len,
        source = source,
        tables = str::from_utf8(&output.stdout)?.trim_end(),
    );
    print!("{page}");
    if options.docs {
        fs::write(root().join(PAGE), page).with_context(|| format!("cannot write {PAGE}"))?;
    }
    Ok(())
}

/// The command that builds and runs one program of the peers' package.
fn peers(program: &str, features: &str) -> Command {
    let mut command = cargo();
    command.args(["run", "--quiet", "--release", "--bin", program, "--features", features]);
    command.arg("--manifest-path").arg(root().join("xtask/string-peers/Cargo.toml")).arg("--");
    command
}
