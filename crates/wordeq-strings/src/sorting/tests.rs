//! In unit tests the size thresholds are tiny, so short texts take the paths of long ones.

use alloc::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Algorithm, Sorter};
use crate::alphabet::Renumbered;
use crate::error::Cancel;

fn check(codes: &[usize]) {
    let max_code = codes.iter().copied().max().unwrap_or(1);
    let mut expected: Vec<u32> = (0..codes.len() as u32).collect();
    expected.sort_by_key(|&at| &codes[at as usize..]);
    for algorithm in [Algorithm::Dc3, Algorithm::Induced] {
        let sorter = Sorter { algorithm, cancel: Cancel::NEVER };
        let narrow: Vec<u32> = sorter.take(codes.iter().copied(), max_code).unwrap();
        assert_eq!(narrow, expected, "{algorithm:?} {codes:?}");
        let wide: Vec<u64> = sorter.take(codes.iter().copied(), max_code).unwrap();
        assert!(
            wide.into_iter().eq(expected.iter().map(|&at| at.into())),
            "{algorithm:?} {codes:?}"
        );
    }
}

#[test]
fn every_length_of_regular_texts() {
    let shapes: [fn(usize) -> usize; 6] = [
        |_| 0,
        |at| at % 2,
        |at| at % 3,
        |at| at.count_ones() as usize % 2,
        |at| (at + 1).trailing_zeros() as usize,
        |at| at,
    ];
    for shape in shapes {
        for len in (0..400).chain(3000..3009) {
            check(&(0..len).map(|at| shape(at) + 1).collect::<Vec<_>>());
        }
    }
}

/// Pairs of equal names, each with a unique one after it, give DC3 its largest alphabet.
#[test]
fn the_workspace_holds_texts_with_many_names() {
    for (shared, period) in (3..16).flat_map(|shared| (1..7).map(move |own| (shared, shared + own)))
    {
        let half = 300 * period;
        let code = |at: usize| if at % period < shared { at % half } else { at };
        check(&(0..2 * half).map(|at| code(at) + 1).collect::<Vec<_>>());
    }
}

#[test]
fn every_short_text() {
    for (alphabet, longest) in [(2usize, 12), (3, 7)] {
        for (len, number) in
            (0..=longest).flat_map(|len| (0..alphabet.pow(len)).map(move |n| (len, n)))
        {
            check(&(0..len).map(|at| number / alphabet.pow(at) % alphabet + 1).collect::<Vec<_>>());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn texts_that_copy_from_themselves(
        alphabet in prop::sample::select(&[1, 2, 3, 4, 16, 255, 256, 5000, 1 << 19][..]),
        steps in prop::collection::vec((any::<u32>(), any::<u32>(), 0..9u32), 0..300),
        copy_percent in 0..100u32,
    ) {
        let mut codes = Vec::new();
        for (symbol, source, scale) in steps {
            codes.push(symbol as usize % alphabet + 1);
            if source % 100 < copy_percent {
                let source = source as usize % codes.len();
                (source..source + (1 << scale)).for_each(|at| codes.push(codes[at]));
            }
        }
        check(&codes);
    }
}
