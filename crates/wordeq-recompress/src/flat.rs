//! Equations as they come in: each side one slice, with a reserved value for the variable.

use std::fmt::Debug;

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u32 {}
}

/// One symbol of a [`Flat`] equation: a letter, or [`Cell::VARIABLE`].
pub trait Cell: sealed::Sealed + Copy + Ord + Debug + Into<u32> + Send + Sync + 'static {
    /// The value that stands for the variable.
    const VARIABLE: Self;
}

impl Cell for u8 {
    const VARIABLE: u8 = u8::MAX;
}

impl Cell for u32 {
    const VARIABLE: u32 = u32::MAX;
}

/// The two sides of an equation.
pub type Flat<'a, C> = [&'a [C]; 2];

/// The number of leading items that `a` and `b` share.
#[inline]
pub fn common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    /// Most calls end within this many items; past it, blocks compare as vectors.
    const BLOCK: usize = 32;
    let len = a.len().min(b.len());
    let scan = |from: usize, to: usize| (from..to).find(|&at| a[at] != b[at]).unwrap_or(to);
    if len < BLOCK || a[0] != b[0] {
        return scan(0, len);
    }
    let blocks = a.as_chunks::<BLOCK>().0.iter().zip(b.as_chunks::<BLOCK>().0);
    scan(blocks.take_while(|(a, b)| a == b).count() * BLOCK, len)
}
