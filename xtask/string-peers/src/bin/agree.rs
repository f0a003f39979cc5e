//! `agree FILE…`: fails unless the arrays of wordeq-strings equal those of libsais on each file.

use anyhow::{Context, Result, ensure};
use libsais::SuffixArrayConstruction;
use wordeq_strings::{Algorithm, Index, Lce, Position, SuffixArray};

fn main() -> Result<()> {
    for path in std::env::args_os().skip(1) {
        let name = path.display();
        let text = std::fs::read(&path).with_context(|| format!("cannot read {name}"))?;
        let sorted = SuffixArrayConstruction::for_text(&text).in_owned_buffer32();
        let plcp = sorted.single_threaded().run()?.plcp_construction().single_threaded().run()?;
        let theirs = plcp.lcp_construction().single_threaded().run()?;
        let theirs = [theirs.suffix_array(), theirs.lcp()];
        ensure!(agrees::<u32>(&text, theirs)?, "the 32-bit arrays of {name} differ");
        ensure!(agrees::<u64>(&text, theirs)?, "the 64-bit arrays of {name} differ");
    }
    Ok(())
}

fn agrees<P: Position>(text: &[u8], [suffix_array, lcp]: [&[i32]; 2]) -> Result<bool> {
    let equal = |ours: &[P], theirs: &[i32]| {
        ours.iter().map(|entry| entry.to_usize()).eq(theirs.iter().map(|&entry| entry as usize))
    };
    let index = Index::<_, P>::build(text)?;
    let by_dc3 = SuffixArray::<_, P>::build_with(text, Algorithm::Dc3, || false)?;
    let small = Lce::<_, P>::build(text)?;
    let mut neighbours = suffix_array.windows(2).zip(lcp.iter().skip(1));
    Ok(equal(index.suffix_array(), suffix_array)
        && equal(by_dc3.positions(), suffix_array)
        && equal(index.lcp(), lcp)
        && neighbours.all(|(at, &len)| small.lce(at[0] as usize, at[1] as usize) == len as usize))
}
