//! Maximal repeats against their definition.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use wordeq_strings::Index;

/// Each maximal repeat with its positions, from a list of all substrings.
fn naive_repeats(text: &[u8]) -> BTreeMap<&[u8], Vec<usize>> {
    let mut words = BTreeMap::<_, Vec<_>>::new();
    for start in 0..text.len() {
        (start + 1..=text.len())
            .for_each(|end| words.entry(&text[start..end]).or_default().push(start));
    }
    words.retain(|word, starts| {
        let before: BTreeSet<_> = starts.iter().map(|&at| text[..at].last()).collect();
        let after: BTreeSet<_> = starts.iter().map(|&at| text.get(at + word.len())).collect();
        before.len() > 1 && after.len() > 1
    });
    words
}

fn check(text: &[u8], bounds: &[(usize, usize)]) {
    let (index, all) = (Index::new(text).unwrap(), naive_repeats(text));
    for &(least_len, least_count) in bounds {
        let mut expected = Vec::from_iter(all.clone());
        expected.retain(|(word, starts)| word.len() >= least_len && starts.len() >= least_count);
        expected.iter_mut().for_each(|(_, starts)| starts.sort_by_key(|&at| &text[at..]));
        expected.sort_by_key(|(word, _)| {
            Vec::from_iter(word.iter().map(|&it| u16::from(it)).chain([256]))
        });
        let found = index.repeats(least_len, least_count).map(|repeat| {
            let starts = Vec::from_iter(repeat.positions.iter().map(|&at| at as usize));
            (&text[starts[0]..][..repeat.len], starts)
        });
        assert_eq!(Vec::from_iter(found), expected, "{text:?} {least_len} {least_count}");
    }
}

#[test]
fn every_short_ternary_text() {
    for len in 0..=7 {
        for number in 0..3u32.pow(len) {
            let text = Vec::from_iter((0..len).map(|k| (number / 3u32.pow(k) % 3) as u8));
            check(&text, &[(0, 0), (2, 2), (1, 3), (usize::MAX, usize::MAX)]);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..crate::common::seeded() })]

    #[test]
    fn texts_that_copy_from_themselves(text in crate::common::texts(any::<u8>()), bounds in (0..20usize, 0..6usize)) {
        check(&text[..text.len().min(150)], &[(1, 2), bounds]);
    }
}
