//! Prints each place where a pattern occurs in a file with at most K bytes changed.
//!
//! `cargo run --release --example k_mismatches -- PATTERN K FILE`
//!
//! One LCE query jumps to the next mismatch, so a place costs O(K) however long the pattern is.

use std::error::Error;
use std::io::{BufWriter, Write};
use std::process::ExitCode;

use wordeq_strings::Index;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::from(2)
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [pattern, limit, path] = &arguments[..] else {
        return Err("usage: k_mismatches PATTERN K FILE".into());
    };
    let pattern = pattern.as_encoded_bytes();
    let limit = limit.to_string_lossy().parse().map_err(|_| "K must be a whole number")?;
    let text = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;

    // No separator is needed: `mismatches` stops at the end of the pattern.
    let index = Index::new([pattern, &text].concat())?;
    let mut output = BufWriter::new(std::io::stdout().lock());
    for offset in 0..(text.len() + 1).saturating_sub(pattern.len()) {
        if let Some(count) = mismatches(&index, pattern.len(), pattern.len() + offset, limit) {
            let found = text[offset..][..pattern.len()].escape_ascii();
            writeln!(output, "offset {offset}, {count} changed: {found}")?;
        }
    }
    Ok(output.flush()?)
}

/// In how many places the `len` bytes at `start` differ from the first `len`, if at most `limit`.
fn mismatches(index: &Index<Vec<u8>>, len: usize, start: usize, limit: usize) -> Option<usize> {
    let mut done = 0;
    for count in 0..=limit {
        done += index.lce(done, start + done);
        if done >= len {
            return Some(count);
        }
        done += 1;
    }
    None
}
