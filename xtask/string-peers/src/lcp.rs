//! The LCP array, from a text and its suffix array.

use anyhow::{Result, ensure};
use libsais::{LibsaisError, SuffixArrayConstruction};
use wordeq_strings::SuffixArray;

use crate::input::{Input, medians, timed};
use crate::table;

pub fn report(inputs: &[Input], repeats: usize) -> Result<()> {
    let times = medians(inputs, repeats, round)?;
    println!(
        "## LCP array\n\nFrom the suffix array. The ratio is to libsais. Both give the same array.\n"
    );
    let names = ["libsais 0.2.0 (C)", "wordeq-strings"];
    table::print("Nanoseconds a symbol", &names, inputs, &times, Some(|_| 0));
    Ok(())
}

fn round(input: &Input) -> Result<Vec<f64>> {
    let text = input.index.text();
    let suffixes = SuffixArray::from_parts(text, input.index.suffix_array().to_vec())?;
    let sorted = SuffixArrayConstruction::for_text(text).in_owned_buffer32();
    let sorted = sorted.single_threaded().run()?;
    let (theirs, their_time) = timed(text.len(), || -> Result<_, LibsaisError> {
        let plcp = sorted.plcp_construction().single_threaded().run()?;
        plcp.lcp_construction().single_threaded().run()
    });
    let (ours, our_time) = timed(text.len(), || suffixes.lcp());
    ensure!(theirs?.lcp().iter().map(|&len| len as u32).eq(ours), "the LCP arrays differ");
    Ok(vec![their_time, our_time])
}
