//! The peer of `benches/calls.py`. For each path on standard input, it prints the seconds that Rust
//! takes to parse and solve the text in that file.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{fs, io};

use wordeq_solve::CompressedSystem;

fn main() -> Result<(), Box<dyn Error>> {
    for path in io::stdin().lines() {
        let text = fs::read_to_string(path?)?;
        let start = Instant::now();
        black_box(text.parse::<CompressedSystem>()?.solve());
        println!("{}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
