//! The small index against direct comparison, on texts of many periods of its cover.

use std::cell::Cell;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::sample::Index as Choice;
use wordeq_strings::{Error, Index, Lce, Position};

use crate::common::naive_lce;

/// Asks about every pair of positions that are `distance` apart.
fn check<T: Ord + Debug, P: Position>(lce: &Lce<&[T], P>, distance: usize) {
    let (text, mut shared) = (lce.text(), 0);
    for (i, j) in (distance..=text.len()).rev().map(|j| (j - distance, j)) {
        shared = if j < text.len() && text[i] == text[j] { shared + 1 } else { 0 };
        assert_eq!([lce.lce(i, j), lce.lce(j, i)], [shared; 2], "{i} {j}");
    }
}

#[test]
fn every_distance_in_a_run_that_is_broken_once() {
    let mut text = [0u8; 2500];
    text[1400] = 1;
    let lce = Lce::new(&text[..]).unwrap();
    (0..=1000).for_each(|distance| check(&lce, distance));
}

/// Long enough for groups that are too large to sort by comparison.
#[test]
fn long_texts_agree_with_the_index() {
    const LEN: usize = 700_000;
    let noise = |at: usize| ((at as u64).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize;
    let shapes: [&dyn Fn(usize) -> usize; 3] = [
        &|at| noise(at % 50_001) % 4 + usize::from(noise(at) % 3000 == 0),
        &|at| usize::from(noise(at) % 900 == 0),
        &|at| at.count_ones() as usize % 2,
    ];
    for shape in shapes {
        let text: Vec<u8> = (0..LEN).map(|at| shape(at) as u8).collect();
        let (lce, index) = (Lce::new(&text).unwrap(), Index::new(&text).unwrap());
        for (pair, &shared) in index.suffix_array().windows(2).zip(&index.lcp()[1..]).step_by(7) {
            assert_eq!(lce.lce(pair[0] as usize, pair[1] as usize), shared as usize);
        }
    }
}

#[test]
fn construction_stops_when_asked() {
    let text: Vec<u8> = (0..50_000_u32).map(|at| at.count_ones() as u8 % 2).collect();
    for questions in 0..3 {
        let asked = Cell::new(0);
        let stopped = Lce::new_unless(&text, || asked.replace(asked.get() + 1) == questions);
        assert_eq!(stopped.err(), Some(Error::Cancelled));
    }
}

#[test]
#[should_panic(expected = "out of range")]
fn lce_beyond_the_end_panics() {
    Lce::new("abc").unwrap().lce(0, 4);
}

#[test]
#[should_panic(expected = "out of range")]
fn sorting_refuses_even_a_single_position_outside_the_text() {
    Lce::new("abc").unwrap().sort(&mut [-1]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..crate::common::seeded() })]

    #[test]
    fn near_copies(
        root in crate::common::texts(any::<i8>()),
        copies in 1..30usize,
        changes in prop::collection::vec(any::<(Choice, i8)>(), 0..5),
    ) {
        let mut text = root.repeat(copies);
        for (at, symbol) in changes {
            text.insert(at.index(text.len() + 1), symbol);
        }
        let wide: Vec<u64> = text.iter().map(|&symbol| symbol as u64).collect();
        let words: Vec<String> = text.iter().map(i8::to_string).collect();
        for distance in [0, 1, root.len(), copies / 2 * root.len() + 1] {
            check(&Lce::new(&text[..]).unwrap(), distance);
            check(&Lce::<_, u64>::build(&wide[..]).unwrap(), distance);
        }
        check(&Lce::from_ord(&words[..]).unwrap(), root.len());

        let mut chosen: Vec<u32> = (0..=text.len() as u32).step_by(root.len() / 7 + 1).collect();
        let mut expected = chosen.clone();
        expected.sort_by_key(|&at| &text[at as usize..]);
        Lce::new(&text).unwrap().sort(&mut chosen);
        prop_assert_eq!(chosen, expected);
    }

    #[test]
    fn short_texts_and_compare(text in crate::common::texts(any::<char>()), ends in any::<[[Choice; 4]; 32]>()) {
        let lce = Lce::new(&text).unwrap();
        for [i, j, k, l] in ends.map(|ends| ends.map(|end| end.index(text.len() + 1))) {
            prop_assert_eq!(lce.lce(i, j), naive_lce(&text, i, j));
            let (a, b) = (i.min(j)..i.max(j), k.min(l)..k.max(l));
            prop_assert_eq!(lce.compare(a.clone(), b.clone()), text[a].cmp(&text[b]));
        }
    }
}
