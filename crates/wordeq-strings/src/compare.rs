//! The length of the common prefix of two slices, by direct comparison.

use core::array::from_fn;
use core::cmp::Ordering;
use core::hint::black_box;
use core::ops::Range;

/// How many small symbols are compared at once.
const LANES: usize = 16;
/// How many bytes of the text an LCE query compares before it turns to its index.
const DIRECT_BYTES: usize = 32;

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

/// The faster way when hundreds of symbols may be shared.
#[inline]
pub(crate) fn long_common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    const STRIDE: usize = 4 * LANES;
    let strides = a.as_chunks::<STRIDE>().0.iter().zip(b.as_chunks::<STRIDE>().0);
    // With no way out in the middle, a stride is a few vector instructions.
    let differ =
        |a: &[T; STRIDE], b| a.iter().zip(b).fold(false, |differ, (a, b)| differ | (a != b));
    let shared = STRIDE * strides.take_while(|&(a, b)| is_small::<T>() && !differ(a, b)).count();
    shared + common_prefix(&a[shared..], &b[shared..])
}

/// The faster way when the first symbols are likely to differ.
#[inline]
fn common_prefix_by_symbol<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// Reads the text where the next comparisons will. In a loop with no branch on what it reads, the
/// cache misses overlap.
#[inline(never)]
pub(crate) fn load_into_cache<T: Eq>(text: &[T], places: impl Iterator<Item = usize>) {
    if is_small::<T>()
        && let Some(first) = text.first()
    {
        black_box(places.filter_map(|at| text.get(at)).filter(|&symbol| symbol == first).count());
    }
}

/// The LCE of `i` and `j`, if the first few symbols settle it. If not, `i` and `j` differ.
#[inline]
#[track_caller]
pub(crate) fn short_extension<T: Eq>(text: &[T], i: usize, j: usize) -> Option<usize> {
    let (a, b) = (&text[i..], &text[j..]);
    let most = a.len().min(b.len());
    let direct = most.min(DIRECT_BYTES / size_of::<T>().max(1));
    let shared = common_prefix(&a[..direct], &b[..direct]);
    if shared < direct || shared == most { Some(shared) } else { (i == j).then_some(most) }
}

/// Compares `text[a]` with `text[b]`, given the LCE of their starts.
#[track_caller]
pub(crate) fn compare_ranges<T: Ord>(
    text: &[T],
    a: Range<usize>,
    b: Range<usize>,
    lce: usize,
) -> Ordering {
    let (a, b) = (&text[a], &text[b]);
    let shared = lce.min(a.len()).min(b.len());
    a.get(shared).cmp(&b.get(shared))
}
