//! Measures wordeq-strings beside its peers on some files, and prints the tables in Markdown.
//! Every answer is checked; a wrong one ends the run.

mod index;
mod input;
mod lcp;
mod listing;
mod memory;
mod queries;
mod sorting;
mod table;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Parser;
use input::Input;
use wordeq_strings::{Index, Lce};

#[derive(Parser)]
struct Options {
    /// The texts. Each column is named after its file.
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// How often each timed run is made.
    #[arg(long, default_value_t = 3)]
    repeats: usize,
    /// Only print the memory of this contender on the first file.
    #[arg(long, hide = true)]
    memory_of: Option<String>,
}

fn main() -> Result<()> {
    let Options { files, repeats, memory_of } = Options::parse();
    // Whatever is not run in a pool of its own runs on this thread alone.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    if let Some(contender) = memory_of {
        let text = &read(&files[0])?[..];
        match contender.as_str() {
            "Index" => memory::print(text.len(), || Index::new(text).ok()),
            "Lce" => memory::print(text.len(), || Lce::new(text).ok()),
            sorter => memory::print(text.len(), || sorting::sort_by_name(sorter, text)),
        }
        return Ok(());
    }
    let load = |path: PathBuf| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok(Input { name, index: Index::new(read(&path)?)?, path })
    };
    let inputs: Vec<Input> = files.into_iter().map(load).collect::<Result<_>>()?;
    sorting::report(&inputs, repeats)?;
    lcp::report(&inputs, repeats)?;
    index::report(&inputs, repeats)?;
    queries::report_rmq(&inputs, repeats)?;
    queries::report_lce(&inputs, repeats)?;
    listing::report(&inputs, repeats)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}
