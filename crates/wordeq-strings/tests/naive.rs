//! Every structure against its definition.

use proptest::prelude::*;
use wordeq_strings::Index;

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
    #[test]
    fn index_matches_its_definition(
        unit in prop::collection::vec(prop::sample::select(vec![0, 7, u32::MAX]), 0..60),
        copies in 1..6usize,
    ) {
        let text = unit.repeat(copies);
        let index = Index::new(&text).unwrap();
        let mut sorted: Vec<u32> = (0..text.len() as u32).collect();
        sorted.sort_by_key(|&at| &text[at as usize..]);
        prop_assert_eq!(index.suffix_array(), sorted);
        for i in 0..=text.len() {
            for j in 0..=text.len() {
                let shared = text[i..].iter().zip(&text[j..]).take_while(|(a, b)| a == b).count();
                prop_assert_eq!(index.lce(i, j), shared);
            }
        }
    }
}
