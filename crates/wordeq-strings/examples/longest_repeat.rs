//! Prints the longest stretch of bytes that occurs twice in a file.
//!
//! `cargo run --release --example longest_repeat -- FILE`

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use wordeq_strings::SuffixArray;

/// The most bytes of the repeat that are shown.
const SHOWN: usize = 200;

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), Box<dyn Error>> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &paths[..] else { return Err("usage: longest_repeat FILE".into()) };
    let text = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;

    // The two suffixes that share the most are neighbours in sorted order.
    let suffixes = SuffixArray::new(&text)?;
    match suffixes.lcp().into_iter().enumerate().max_by_key(|&(_, len)| len) {
        None | Some((_, 0)) => println!("no byte occurs twice"),
        Some((rank, len)) => {
            let (a, b) = (suffixes.positions()[rank - 1], suffixes.positions()[rank]);
            println!("{len} bytes, at offsets {} and {}", a.min(b), a.max(b));
            let shown = &text[a as usize..][..SHOWN.min(len as usize)];
            println!("{}{}", shown.escape_ascii(), if len as usize > SHOWN { "..." } else { "" });
        }
    }
    Ok(())
}
