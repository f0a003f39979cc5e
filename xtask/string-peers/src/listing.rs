//! Listing repeats, and sorting chosen suffixes.

use anyhow::{Result, ensure};
use fastrand::Rng;
use wordeq_strings::{Lce, SuffixArray};

use crate::input::{Input, medians, timed};
use crate::table;

const LEAST_LEN: usize = 10;
/// One position in this many is chosen.
const SPACING: usize = 64;

pub fn report(inputs: &[Input], repeats: usize) -> Result<()> {
    let times = medians(inputs, repeats, round)?;
    println!(
        "## Repeats and chosen suffixes\n\n\
         `Index::repeats` lists the maximal repeats of {LEAST_LEN} or more symbols. Every 1000th is checked\n\
         against `Index::count`. `Lce::sort` gets one position in {SPACING}, at random. The other way to\n\
         their order is to build the whole suffix array, which gives the same.\n"
    );
    let names =
        ["`Index::repeats`", "`Lce::sort`", "`Lce::new` and `Lce::sort`", "`SuffixArray::new`"];
    table::print("Nanoseconds a symbol", &names, inputs, &times, None);
    Ok(())
}

fn round(input: &Input) -> Result<Vec<f64>> {
    let (index, text) = (&input.index, input.index.text());
    let some_repeats = || Vec::from_iter(index.repeats(LEAST_LEN, 2).step_by(1000));
    let (repeats, repeats_time) = timed(text.len(), some_repeats);
    // Counting takes as long as the word is, so the longest are left out.
    for repeat in repeats.iter().filter(|repeat| repeat.len < 1 << 16) {
        let word = &text[repeat.positions[0] as usize..][..repeat.len];
        ensure!(index.count(word) == repeat.positions.len(), "a repeat has another count");
    }

    let mut rng = Rng::with_seed(1);
    let mut chosen = Vec::from_iter((0..text.len() / SPACING).map(|_| rng.usize(..text.len())));
    let (small, build_time) = timed(text.len(), || Lce::new(text));
    let small = small?;
    let ((), sort_time) = timed(text.len(), || small.sort(&mut chosen));
    ensure!(chosen.is_sorted_by_key(|&at| index.ranks()[at]), "the suffixes are out of order");
    let (_, whole_time) = timed(text.len(), || SuffixArray::new(text));
    Ok(vec![repeats_time, sort_time, build_time + sort_time, whole_time])
}
