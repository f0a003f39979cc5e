//! The peer of `benches/calls.py`: prints the seconds that Rust takes to parse and solve a file.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs};

use wordeq_solve::CompressedSystem;

fn main() -> Result<(), Box<dyn Error>> {
    let text = fs::read_to_string(env::args_os().nth(1).ok_or("name a file")?)?;
    let start = Instant::now();
    black_box(text.parse::<CompressedSystem>()?.solve());
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
