//! The structures of wordeq-strings, each alone: `cargo bench -p wordeq-benches --bench strings`.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use wordeq_benches::{Rng, texts};
use wordeq_strings::{BlockRmq, Index, Lce, SparseTable, SuffixArray};

const SIZES: [usize; 3] = [1 << 8, 1 << 14, 1 << 20];
const QUERIES: usize = 1 << 16;

/// Ordered pairs of positions below `len`.
fn pairs(len: usize) -> Vec<(usize, usize)> {
    let mut rng = Rng::new(2);
    let pairs = (0..QUERIES).map(|_| (rng.below(len), rng.below(len)));
    pairs.map(|(a, b)| (a.min(b), a.max(b))).collect()
}

/// Times `work`, which handles `items` things, as `group/name/len`.
fn bench<R>(
    criterion: &mut Criterion,
    (group, name, len): (&str, &str, usize),
    items: usize,
    work: impl Fn() -> R,
) {
    let mut group = criterion.benchmark_group(group);
    group.sample_size(10).throughput(Throughput::Elements(items as u64));
    group.bench_function(BenchmarkId::new(name, len), |bencher| bencher.iter(&work));
}

fn ask<R>(pairs: &[(usize, usize)], query: impl Fn(usize, usize) -> R) {
    for &(a, b) in pairs {
        black_box(query(a, b));
    }
}

fn index(criterion: &mut Criterion) {
    for len in SIZES {
        for (name, text) in [("dna", texts::dna(len)), ("fibonacci", texts::fibonacci(len))] {
            let sort = || SuffixArray::new(black_box(&text)).unwrap();
            bench(criterion, ("suffix_array", name, len), len, sort);
            let suffixes = sort();
            bench(criterion, ("lcp", name, len), len, || suffixes.lcp());
            let (index, pairs) = (Index::from(suffixes), pairs(len));
            bench(criterion, ("lce", name, len), QUERIES, || ask(&pairs, |i, j| index.lce(i, j)));
            let sample = || Lce::new(black_box(&text)).unwrap();
            bench(criterion, ("sample", name, len), len, sample);
            let small = sample();
            let ask_small = || ask(&pairs, |i, j| small.lce(i, j));
            bench(criterion, ("sampled_lce", name, len), QUERIES, ask_small);
        }
    }
}

fn rmq(criterion: &mut Criterion) {
    for len in SIZES {
        let (mut rng, ranges) = (Rng::new(3), pairs(len));
        let values: Vec<u32> = (0..len).map(|_| rng.bits() as u32).collect();
        let block = || BlockRmq::new(black_box(&values)).unwrap();
        let sparse = || SparseTable::new(black_box(&values)).unwrap();
        bench(criterion, ("rmq_build", "block", len), len, block);
        bench(criterion, ("rmq_build", "sparse", len), len, sparse);

        let (block, sparse) = (block(), sparse());
        let ask_block = || ask(&ranges, |first, last| block.argmin(first..=last));
        let ask_sparse = || ask(&ranges, |first, last| sparse.argmin(first..=last));
        bench(criterion, ("rmq_query", "block", len), QUERIES, ask_block);
        bench(criterion, ("rmq_query", "sparse", len), QUERIES, ask_sparse);
    }
}

criterion_group!(benches, index, rmq);
criterion_main!(benches);
