//! The suffix array by DC3, in linear time.

use alloc::vec;
use alloc::vec::Vec;

use crate::Position;
use crate::alphabet::Sorter;
use crate::position::{bump, sizes_to_starts};

pub(crate) struct Dc3;

impl<P: Position> Sorter<P> for Dc3 {
    fn sort(codes: impl ExactSizeIterator<Item = usize>, max_code: usize) -> Vec<P> {
        sort(codes.collect(), max_code).into_iter().map(P::new).collect()
    }
}

fn counting_sort(items: &[usize], max_key: usize, key: impl Fn(usize) -> usize) -> Vec<usize> {
    let mut buckets = vec![0u64; max_key + 1];
    for &item in items {
        buckets[key(item)] += 1;
    }
    sizes_to_starts(&mut buckets);
    let mut sorted = vec![0; items.len()];
    for &item in items {
        sorted[bump(&mut buckets[key(item)])] = item;
    }
    sorted
}

fn sort(mut text: Vec<usize>, max_code: usize) -> Vec<usize> {
    let len = text.len();
    if len <= 16 {
        let mut order: Vec<usize> = (0..len).collect();
        order.sort_unstable_by_key(|&at| &text[at..]);
        return order;
    }
    text.extend([0; 3]);
    let sample: Vec<usize> = (1..=len).step_by(3).chain((2..=len).step_by(3)).collect();
    let mut order: Vec<usize> = (0..sample.len()).collect();
    for offset in (0..3).rev() {
        order = counting_sort(&order, max_code, |k| text[sample[k] + offset]);
    }
    let (mut names, mut name, mut previous) = (vec![0; sample.len()], 0, &text[..0]);
    for &k in &order {
        let triple = &text[sample[k]..][..3];
        name += usize::from(triple != previous);
        (names[k], previous) = (name, triple);
    }
    if name < sample.len() {
        order = sort(names, name);
    }
    let order: Vec<usize> = order.into_iter().map(|k| sample[k]).collect();
    let mut ranks = vec![0; len + 3];
    for (rank, &at) in order.iter().enumerate() {
        ranks[at] = rank + 1;
    }
    let rest: Vec<usize> = order.iter().filter(|&at| at % 3 == 1).map(|at| at - 1).collect();
    let mut rest = counting_sort(&rest, max_code, |at| text[at]).into_iter().peekable();
    let mut merged = Vec::with_capacity(len);
    for at in order.into_iter().filter(|&at| at < len) {
        let step = at % 3;
        let key = |from: usize| (&text[from..from + step], ranks[from + step]);
        while let Some(smaller) = rest.next_if(|&other| key(other) < key(at)) {
            merged.push(smaller);
        }
        merged.push(at);
    }
    merged.extend(rest);
    merged
}
