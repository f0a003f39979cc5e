//! Building all that LCE queries need.

use anyhow::{Result, ensure};
use libsais::SuffixArrayConstruction;
use vers_vecs::FastRmq;
use wordeq_strings::{Index, Lce};

use crate::input::{Input, medians, on_two_threads, timed};
use crate::{memory, table};

pub fn report(inputs: &[Input], repeats: usize) -> Result<()> {
    let times = medians(inputs, repeats, round)?;
    println!(
        "## An index for LCE\n\n\
         The peers together are libsais with its LCP array, a loop for the ranks, and `FastRmq` of\n\
         vers-vecs 1.10.2. The ratio in the first table is to them.\n"
    );
    let names = [
        "The peers together",
        "Of that, the suffix array",
        "`Index::new`",
        "`Index::new`, two threads",
        "`Lce::new`",
    ];
    table::print("Nanoseconds a symbol", &names, inputs, &times, Some(|_| 0));
    let goals = [
        ("`Index::new` to the peers", [2, 0], 1.4),
        ("`Index::new`, two threads, to the peers", [3, 0], 1.0),
        ("`Lce::new` to the suffix array of libsais", [4, 1], 0.5),
    ];
    table::print_goals(&goals, inputs, &times);

    let sizes = medians(inputs, 1, |input| {
        Ok([memory::of("Index", input)?, memory::of("Lce", input)?].concat())
    })?;
    let names = ["`Index`, peak", "`Index`, kept", "`Lce`, peak", "`Lce`, kept"];
    table::print("Bytes a symbol", &names, inputs, &sizes, None);
    Ok(())
}

fn round(input: &Input) -> Result<Vec<f64>> {
    let text = input.index.text();
    let sorting = SuffixArrayConstruction::for_text(text).in_owned_buffer32().single_threaded();
    let (sorted, sort_time) = timed(text.len(), || sorting.run());
    let (theirs, rest_time) = timed(text.len(), || -> Result<_> {
        let plcp = sorted?.plcp_construction().single_threaded().run()?;
        let arrays = plcp.lcp_construction().single_threaded().run()?;
        let mut ranks = vec![0; text.len()];
        (0..).zip(arrays.suffix_array()).for_each(|(rank, &at)| ranks[at as usize] = rank);
        let rmq = FastRmq::from_vec(arrays.lcp().iter().map(|&len| len as u64).collect());
        Ok((ranks, rmq, arrays))
    });
    let (ranks, _, arrays) = theirs?;

    let build = || -> Result<f64> {
        let (index, time) = timed(text.len(), || Index::new(text));
        let (index, lcp) = (index?, arrays.lcp().iter().map(|&len| len as u32));
        ensure!(index.ranks() == ranks && lcp.eq(index.lcp().iter().copied()), "the arrays differ");
        Ok(time)
    };
    let (small, small_time) = timed(text.len(), || Lce::new(text));
    drop(small?);
    let one = build()?;
    let two = on_two_threads(|| build().and_then(|_| build()))?;
    Ok(vec![sort_time + rest_time, sort_time, one, two, small_time])
}
