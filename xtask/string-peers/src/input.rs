//! The texts, and timed rounds over them.

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use wordeq_strings::Index;

/// A text, and its index.
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub index: Index<Vec<u8>>,
}

/// The result of `work`, and its wall time in nanoseconds for each of `items`.
pub fn timed<R>(items: usize, work: impl FnOnce() -> R) -> (R, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_nanos() as f64 / items as f64)
}

/// For each input, the median of each figure that `round` gives.
///
/// A round runs every contender once, so a change in the machine's load falls on all alike.
pub fn medians(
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

/// Runs `work` in a pool of its own, on two threads.
pub fn on_two_threads<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
    pool.expect("two threads can be started").install(work)
}
