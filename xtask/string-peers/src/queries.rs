//! Range minimum and LCE queries.

use anyhow::{Result, ensure};
use fastrand::Rng;
use vers_vecs::FastRmq;
use wordeq_strings::{BlockRmq, Lce};

use crate::input::{Input, medians, timed};
use crate::table;

const QUERIES: usize = 1_000_000;
/// The most values in a short range.
const SHORT: usize = 64;

/// Ordered pairs of positions below `len`, less than `reach` apart.
fn pairs(len: usize, reach: usize) -> Vec<(usize, usize)> {
    let mut rng = Rng::with_seed(1);
    let pair = |_| {
        let a = rng.usize(..len);
        let b = rng.usize((a + 1).saturating_sub(reach)..len.min(a + reach));
        (a.min(b), a.max(b))
    };
    (0..QUERIES).map(pair).collect()
}

/// The answers, and the time for each.
fn ask(pairs: &[(usize, usize)], query: impl Fn(usize, usize) -> usize) -> (Vec<usize>, f64) {
    let mut answers = vec![usize::MAX; pairs.len()];
    let answer_all = || answers.iter_mut().zip(pairs).for_each(|(to, &(a, b))| *to = query(a, b));
    let ((), time) = timed(pairs.len(), answer_all);
    (answers, time)
}

pub fn report_rmq(inputs: &[Input], repeats: usize) -> Result<()> {
    let times = medians(inputs, repeats, rmq_round)?;
    println!(
        "## Range minimum\n\n\
         On each text's LCP array, as `u64`. Both answer with a position, and the values there are\n\
         equal. There are {QUERIES} independent queries: between two random positions, or on a short\n\
         range of up to {SHORT} values. The ratio is to `FastRmq` of vers-vecs 1.10.2.\n"
    );
    let names = [
        "Build, a value: `FastRmq`",
        "Build, a value: `BlockRmq`",
        "Query: `FastRmq`",
        "Query: `BlockRmq`",
        "Short query: `FastRmq`",
        "Short query: `BlockRmq`",
    ];
    table::print("Nanoseconds", &names, inputs, &times, Some(|row| row - row % 2));
    Ok(())
}

fn rmq_round(input: &Input) -> Result<Vec<f64>> {
    let values: Vec<u64> = input.index.lcp().iter().map(|&len| u64::from(len)).collect();
    let copy = values.clone();
    let (theirs, their_time) = timed(values.len(), || FastRmq::from_vec(copy));
    let (ours, our_time) = timed(values.len(), || BlockRmq::new(&values));
    let (ours, mut times) = (ours?, vec![their_time, our_time]);
    for reach in [values.len(), SHORT] {
        let ranges = pairs(values.len(), reach);
        let (expected, their_time) = ask(&ranges, |first, last| theirs.range_min(first, last));
        let (found, our_time) = ask(&ranges, |first, last| ours.argmin(first..=last).unwrap_or(0));
        ensure!(
            found.iter().zip(expected).all(|(&a, b)| values[a] == values[b]),
            "the minima differ"
        );
        times.extend([their_time, our_time]);
    }
    Ok(times)
}

pub fn report_lce(inputs: &[Input], repeats: usize) -> Result<()> {
    let times = medians(inputs, repeats, lce_round)?;
    println!(
        "## Longest common extension\n\n\
         No peer offers it. Random pairs of suffixes mostly differ at once. Close pairs are less than\n\
         {SHORT} ranks apart, so they share long prefixes. Answers are checked against the text.\n"
    );
    let names = [
        "Random pairs: `Index`",
        "Random pairs: `Lce`",
        "Close pairs: `Index`",
        "Close pairs: `Lce`",
    ];
    table::print("Nanoseconds a query", &names, inputs, &times, None);
    let goals = [
        ("Random pairs: `Lce` to `Index`", [1, 0], 3.0),
        ("Close pairs: `Lce` to `Index`", [3, 2], 3.0),
    ];
    table::print_goals(&goals, inputs, &times);
    Ok(())
}

fn lce_round(input: &Input) -> Result<Vec<f64>> {
    let (index, text) = (&input.index, input.index.text());
    let start = |rank: usize| index.suffix_array()[rank] as usize;
    let (small, mut times) = (Lce::new(text)?, Vec::new());
    for reach in [text.len(), SHORT] {
        let ranks = pairs(text.len(), reach);
        let starts: Vec<_> = ranks.into_iter().map(|(a, b)| (start(a), start(b))).collect();
        let (answers, time) = ask(&starts, |i, j| index.lce(i, j));
        let (small_answers, small_time) = ask(&starts, |i, j| small.lce(i, j));
        ensure!(small_answers == answers, "`Lce` and `Index` differ");
        // An answer may be as long as the text, so only some are checked in full.
        for (number, (&(i, j), len)) in starts.iter().zip(answers).enumerate() {
            let ends = i == j || text.get(i + len) != text.get(j + len);
            let agrees = number % 1000 != 0 || text[i..i + len] == text[j..j + len];
            ensure!(ends && agrees, "lce({i}, {j}) is not {len}");
        }
        times.extend([time, small_time]);
    }
    Ok(times)
}
