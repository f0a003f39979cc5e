//! In unit tests the period is 21, so that every query can be asked of a text of many periods.

use alloc::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Lce, Symbol};

fn check<T: Symbol + core::fmt::Debug>(text: &[T]) {
    let (lce, wide) = (Lce::new(text).unwrap(), Lce::<_, u64>::build_from_ord(text).unwrap());
    for distance in 0..=text.len() {
        let mut shared = 0;
        for (i, j) in (distance..text.len() + 1).rev().map(|j| (j - distance, j)) {
            shared = if j < text.len() && text[i] == text[j] { shared + 1 } else { 0 };
            assert_eq!([lce.lce(i, j), wide.lce(j, i)], [shared; 2], "{i} {j} {text:?}");
        }
    }
    let mut positions: Vec<usize> = (0..=text.len()).chain(0..text.len() / 2).collect();
    let mut expected = positions.clone();
    expected.sort_by_key(|&at| &text[at..]);
    lce.sort(&mut positions);
    assert_eq!(positions, expected, "{text:?}");
}

#[test]
fn every_length_of_regular_texts() {
    let shapes: [fn(u32) -> u32; 4] =
        [|_| 0, |at| at % 3, |at| at.count_ones() % 2, |at| (at % 50 == 49).into()];
    for (shape, len) in shapes.iter().flat_map(|shape| (0..130).map(move |len| (shape, len))) {
        check(&(0..len).map(|at| shape(at) as u8).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(64) })]

    #[test]
    fn texts_that_copy_from_themselves(steps in prop::collection::vec(any::<(i8, u16, u8)>(), 0..8)) {
        let mut text = Vec::new();
        for (symbol, source, len) in steps {
            text.push(symbol >> 6);
            let source = usize::from(source) % text.len();
            (source..source + usize::from(len / 2)).for_each(|at| text.push(text[at]));
        }
        check(&text);
        check(&text.iter().map(|&symbol| symbol as u16).collect::<Vec<_>>());
        check(&text.iter().map(|&symbol| i64::from(symbol) << 62).collect::<Vec<_>>());
    }
}
