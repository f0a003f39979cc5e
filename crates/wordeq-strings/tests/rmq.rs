//! Both range minimum structures against a scan.

mod common;

use std::ops::Bound;

use proptest::prelude::*;
use wordeq_strings::{BlockRmq, SparseTable};

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn empty_and_outlying_ranges_have_no_minimum() {
    let (block, sparse) = (BlockRmq::new([3, 1, 2]).unwrap(), SparseTable::new([3, 1, 2]).unwrap());
    for range in [0..0, 3..3, 2..1, 0..4, 7..9, 0..usize::MAX] {
        assert_eq!((block.argmin(range.clone()), sparse.argmin(range)), (None, None));
    }
    assert_eq!(block.argmin(..=usize::MAX), None);
    assert_eq!(block.argmin((Bound::Excluded(usize::MAX), Bound::Unbounded)), None);
    assert_eq!(block.argmin((Bound::Excluded(1), Bound::Unbounded)), Some(2));
    assert_eq!(BlockRmq::new([0; 0]).unwrap().min(..), None);
    assert_eq!(SparseTable::new([0; 0]).unwrap().min(..), None);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn too_many_values_are_an_error() {
    let error = wordeq_strings::Error::TooLong { len: 1 << 32, max: u32::MAX as usize };
    assert_eq!(BlockRmq::new([(); 1 << 32]).err(), Some(error.clone()));
    assert_eq!(SparseTable::new([(); 1 << 32]).err(), Some(error));
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn every_range(raw in prop::collection::vec(any::<u16>(), 0..330), bits in 0..12, slope in -2..=2i32) {
        let values: Vec<i32> = (0..).zip(raw).map(|(at, x)| i32::from(x) % (1 << bits) + slope * at).collect();
        let (block, sparse) = (BlockRmq::new(&values).unwrap(), SparseTable::new(&values).unwrap());
        let wide = BlockRmq::<_, u64>::build(&values).unwrap();
        for first in 0..values.len() {
            let mut leftmost = first;
            for last in first..values.len() {
                if values[last] < values[leftmost] {
                    leftmost = last;
                }
                assert_eq!(block.argmin(first..=last), Some(leftmost));
                assert_eq!(sparse.argmin(first..last + 1), Some(leftmost));
                assert_eq!(wide.min(first..=last), Some(&values[leftmost]));
            }
            assert_eq!(sparse.min(first..), Some(&values[leftmost]));
        }
    }
}
