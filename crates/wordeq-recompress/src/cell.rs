//! The symbols of the input, and fast ways to compare and search them.

use std::fmt::Debug;

mod sealed {
    /// What `wordeq-solve` needs of a cell beyond the stable interface.
    pub trait Sealed: Sized {
        /// So many cells make a [`head`](Self::head).
        const HEAD: usize;

        /// The first cells as one number, if there are that many.
        fn head(cells: &[Self]) -> Option<u128>;

        /// The [`head`](Self::head) with variables after its first `len` cells, of which there has
        /// to be room for one.
        #[inline(always)]
        fn packed(cells: &[Self], len: usize) -> Option<u128> {
            let from = const { &super::cells_from(Self::HEAD) }[..Self::HEAD].get(len)?;
            Some(Self::head(cells)? | from)
        }

        /// A hash of all `cells`.
        #[inline]
        fn fingerprint(cells: &[Self; 16]) -> u32 {
            let heads = cells.chunks(Self::HEAD).filter_map(Self::head);
            heads.fold(0, |hash, head| super::mix(head ^ u128::from(hash)))
        }

        /// As [`common_prefix`](super::common_prefix), but with no loop for a short one.
        #[inline]
        fn common_prefix(a: &[Self], b: &[Self]) -> usize
        where
            Self: Eq,
        {
            match Self::head(a).zip(Self::head(b)).map(|(a, b)| a ^ b) {
                None => a.iter().zip(b).take_while(|(a, b)| a == b).count(),
                Some(0) => super::long_common_prefix(a, b),
                Some(differences) => differences.trailing_zeros() as usize / (128 / Self::HEAD),
            }
        }
    }

    impl Sealed for u8 {
        const HEAD: usize = 16;

        #[inline]
        fn head(cells: &[u8]) -> Option<u128> {
            cells.first_chunk().map(|&head| u128::from_le_bytes(head))
        }
    }

    impl Sealed for u32 {
        const HEAD: usize = 4;

        #[inline]
        fn head(cells: &[u32]) -> Option<u128> {
            let join = |head: u128, &cell: &u32| head << 32 | u128::from(cell);
            cells.first_chunk::<4>().map(|head| head.iter().rev().fold(0, join))
        }
    }
}

/// One symbol of a [`Flat`](crate::Flat) equation: a letter, or [`Cell::VARIABLE`].
pub trait Cell: sealed::Sealed + Copy + Ord + Debug + Into<u32> + Send + Sync + 'static {
    /// The value that stands for the variable.
    const VARIABLE: Self;

    /// The index of the first variable in `cells`.
    #[inline]
    fn find_variable(cells: &[Self]) -> Option<usize> {
        let lacks_one = |block: &&[Self; BLOCK]| {
            block.iter().fold(true, |lacks, &cell| lacks & (cell != Self::VARIABLE))
        };
        let done = cells.as_chunks().0.iter().take_while(lacks_one).count() * BLOCK;
        cells[done..].iter().position(|&cell| cell == Self::VARIABLE).map(|at| done + at)
    }
}

impl Cell for u8 {
    const VARIABLE: u8 = u8::MAX;

    #[inline]
    fn find_variable(cells: &[u8]) -> Option<usize> {
        const ONES: u128 = u128::MAX / 0xFF;
        // Most words are short, and a call of `memchr` costs more than one look at 16 bytes.
        let Some(&start) = cells.first_chunk() else {
            return cells.iter().position(|&cell| cell == Self::VARIABLE);
        };
        let start = u128::from_le_bytes(start);
        match (!start).wrapping_sub(ONES) & start & (ONES << 7) {
            0 => memchr::memchr(Self::VARIABLE, cells),
            variables => Some(variables.trailing_zeros() as usize / 8),
        }
    }
}

impl Cell for u32 {
    const VARIABLE: u32 = u32::MAX;
}

/// By index, the bits of a head of so many `cells` from that one on.
const fn cells_from(cells: usize) -> [u128; 16] {
    let (mut masks, mut at) = ([0; 16], 0);
    while at < cells {
        masks[at] = u128::MAX << (128 / cells * at);
        at += 1;
    }
    masks
}

/// Items compared at once, without a branch, so that the comparison is vectorised.
const BLOCK: usize = 32;

#[inline(always)]
fn same_block<T: Eq>(a: &[T; BLOCK], b: &[T; BLOCK]) -> bool {
    a.iter().zip(b).fold(true, |same, (a, b)| same & (a == b))
}

/// The number of leading items that `a` and `b` share.
#[inline]
pub fn common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let blocks = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let done = blocks.take_while(|(a, b)| same_block(a, b)).count() * BLOCK;
    done + a[done..].iter().zip(&b[done..]).take_while(|(a, b)| a == b).count()
}

/// The number of trailing items that `a` and `b` share.
pub(crate) fn common_suffix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let blocks = a.as_rchunks().1.iter().rev().zip(b.as_rchunks().1.iter().rev());
    let done = blocks.take_while(|(a, b)| same_block(a, b)).count() * BLOCK;
    let rest = a.iter().rev().skip(done).zip(b.iter().rev().skip(done));
    done + rest.take_while(|(a, b)| a == b).count()
}

#[inline(never)]
fn long_common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    common_prefix(a, b)
}

/// A hash of 128 bits.
#[inline]
pub(crate) fn mix(bits: u128) -> u32 {
    let [low, high] = [bits as u64, (bits >> 64) as u64];
    let sum = (low ^ low >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (sum.wrapping_add((high ^ high >> 29).wrapping_mul(0xC2B2_AE3D_27D4_EB4F)) >> 32) as u32
}

/// A quicker hash than [`mix`], of which only the highest `bits` are good.
#[doc(hidden)]
#[inline(always)]
pub fn slot(key: u128, bits: u32) -> usize {
    let [low, high] = [key as u64, (key >> 64) as u64];
    let sum = low.wrapping_add(high.wrapping_mul(0xC2B2_AE3D_27D4_EB4F));
    (sum.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize
}

/// Bit i is `test(i)`. The tests and the packing both become vector or word operations.
#[doc(hidden)]
#[inline(always)]
pub fn bits(test: impl Fn(usize) -> bool) -> u64 {
    let mut flags = [0; 64];
    (0..64).for_each(|at| flags[at] = u8::from(test(at)));
    let pack =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | pack(eight))
}
