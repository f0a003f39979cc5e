//! The length of the common prefix of two slices, by direct comparison.

use core::array::from_fn;
use core::hint::black_box;

/// How many small symbols are compared at once.
const LANES: usize = 16;

/// Whether `T` is the size of a small integer, so that comparing one in vain costs next to nothing.
pub(crate) const fn is_small<T>() -> bool {
    matches!(size_of::<T>(), 1..=4)
}

/// The faster way when several symbols are likely to be shared.
#[inline(always)]
pub(crate) fn common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let mut shared = 0;
    if is_small::<T>() {
        for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
            // Made to pass through memory, this is one vector comparison. Else it is unrolled.
            let differ: [u8; LANES] =
                black_box(from_fn(|k| if a[k] == b[k] { 0 } else { u8::MAX }));
            let differ = u128::from_le_bytes(differ);
            if differ != 0 {
                return shared + differ.trailing_zeros() as usize / 8;
            }
            shared += LANES;
        }
    }
    shared + common_prefix_by_symbol(&a[shared..], &b[shared..])
}

/// The faster way when the first symbols are likely to differ.
#[inline]
fn common_prefix_by_symbol<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}
