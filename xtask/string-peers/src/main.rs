//! Measures wordeq-strings beside its peers on some files, and prints the tables in Markdown.
//! Every answer is checked; a wrong one ends the run.

mod lcp;
mod queries;
mod sorting;
mod table;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use clap::Parser;
use wordeq_strings::Index;

#[derive(Parser)]
struct Options {
    /// The texts. Each column is named after its file.
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// How often each timed run is made.
    #[arg(long, default_value_t = 3)]
    repeats: usize,
    /// Only print the peak memory of this suffix sorter on the first file.
    #[arg(long, hide = true)]
    memory_of: Option<String>,
}

/// A text, and its index.
struct Input {
    name: String,
    path: PathBuf,
    index: Index<Vec<u8>>,
}

fn main() -> Result<()> {
    let Options { files, repeats, memory_of } = Options::parse();
    // Whatever is not run in a pool of its own runs on this thread alone.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    if let Some(sorter) = memory_of {
        return sorting::print_peak_memory(&sorter, &read(&files[0])?);
    }
    let load = |path: PathBuf| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok(Input { name, index: Index::new(read(&path)?)?, path })
    };
    let inputs: Vec<Input> = files.into_iter().map(load).collect::<Result<_>>()?;
    sorting::report(&inputs, repeats)?;
    lcp::report(&inputs, repeats)?;
    queries::report_rmq(&inputs, repeats)?;
    queries::report_lce(&inputs, repeats)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The result of `work`, and its wall time in nanoseconds for each of `items`.
fn timed<R>(items: usize, work: impl FnOnce() -> R) -> (R, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_nanos() as f64 / items as f64)
}

/// For each input, the median of each figure that `round` gives.
///
/// A round runs every contender once, so a change in the machine's load falls on all alike.
fn medians(
    inputs: &[Input],
    repeats: usize,
    round: impl Fn(&Input) -> Result<Vec<f64>>,
) -> Result<Vec<Vec<f64>>> {
    let of_input = |input: &Input| {
        let rounds: Result<Vec<_>> = (0..repeats).map(|_| round(input)).collect();
        let rounds = rounds.with_context(|| format!("on {}", input.name))?;
        let median = |figure: usize| {
            let mut values: Vec<f64> = rounds.iter().map(|round| round[figure]).collect();
            values.sort_by(f64::total_cmp);
            values[values.len() / 2]
        };
        Ok((0..rounds[0].len()).map(median).collect())
    };
    inputs.iter().map(of_input).collect()
}
