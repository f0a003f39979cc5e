use core::fmt::Debug;
use core::hash::Hash;
use core::ops::{BitOr, BitXor, Shl, Shr};

use crate::Error;

/// The integer in which a structure stores positions, ranks and lengths: `u32` or `u64`.
///
/// `u32`, the default everywhere, takes half the memory and serves up to 2³² − 1 items.
pub trait Position: Word + Copy + Ord + Default + Hash + Debug + Send + Sync + 'static {
    /// The length of the longest input that this type can number.
    const MAX_LEN: usize;

    /// This position, ready to index a slice.
    fn to_usize(self) -> usize;
}

/// The private side of [`Position`], which also seals it: a machine word of the workspace.
pub trait Word: Sized {
    /// The integer twice as wide.
    type Double: Double;
    const BITS: usize;

    /// The low bits of `value`.
    fn new(value: usize) -> Self;
    fn join(high: Self, low: Self) -> Self::Double;
    fn low_half(double: Self::Double) -> Self;
}

/// Two words as one integer: a sort key.
pub trait Double:
    Copy
    + Ord
    + Default
    + Send
    + Sync
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const BITS: usize;

    fn new(value: usize) -> Self;
    fn leading_zeros(self) -> usize;
    /// The `count` most significant bits, for `count` of at least one.
    fn top(self, count: usize) -> usize;
}

macro_rules! position {
    ($word:ty, $double:ty) => {
        impl Position for $word {
            const MAX_LEN: usize = <$word>::MAX as usize;

            #[inline]
            fn to_usize(self) -> usize {
                self as usize
            }
        }

        impl Word for $word {
            type Double = $double;
            const BITS: usize = <$word>::BITS as usize;

            #[inline]
            fn new(value: usize) -> Self {
                value as Self
            }

            #[inline]
            fn join(high: Self, low: Self) -> $double {
                <$double>::from(high) << Self::BITS | <$double>::from(low)
            }

            #[inline]
            fn low_half(double: $double) -> Self {
                double as Self
            }
        }

        impl Double for $double {
            const BITS: usize = <$double>::BITS as usize;

            #[inline]
            fn new(value: usize) -> Self {
                value as Self
            }

            #[inline]
            fn leading_zeros(self) -> usize {
                <$double>::leading_zeros(self) as usize
            }

            #[inline]
            fn top(self, count: usize) -> usize {
                (self >> (<Self as Double>::BITS - count)) as usize
            }
        }
    };
}

position!(u32, u64);
position!(u64, u128);

/// A symbol of a renumbered text: a byte, or as wide as a position.
pub(crate) trait Code: Copy + Ord + Send + Sync {
    fn index(self) -> usize;

    fn from_index(index: usize) -> Self;

    fn as_bytes(_text: &[Self]) -> Option<&[u8]> {
        None
    }
}

impl Code for u8 {
    #[inline]
    fn index(self) -> usize {
        self.into()
    }

    fn from_index(index: usize) -> u8 {
        index as u8
    }

    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }
}

impl Code for u16 {
    #[inline]
    fn index(self) -> usize {
        self.into()
    }

    fn from_index(index: usize) -> u16 {
        index as u16
    }
}

impl<P: Position> Code for P {
    #[inline]
    fn index(self) -> usize {
        self.to_usize()
    }

    fn from_index(index: usize) -> P {
        P::new(index)
    }
}

/// Fails if `P` cannot number `len` items.
pub(crate) fn check_len<P: Position>(len: usize) -> Result<(), Error> {
    if len <= P::MAX_LEN { Ok(()) } else { Err(Error::TooLong { len, max: P::MAX_LEN }) }
}

/// Adds one to a counter, and returns what it held before.
#[inline]
pub(crate) fn bump<P: Position>(counter: &mut P) -> usize {
    let before = counter.to_usize();
    *counter = P::new(before + 1);
    before
}

/// Adds one to the bucket of each key.
#[inline]
pub(crate) fn count<P: Position>(buckets: &mut [P], keys: &[P]) {
    for key in keys {
        bump(&mut buckets[key.to_usize()]);
    }
}

/// Turns the sizes of consecutive buckets into their starts.
pub(crate) fn sizes_to_starts<P: Position>(buckets: &mut [P]) {
    let mut start = 0;
    for bucket in buckets {
        start += core::mem::replace(bucket, P::new(start)).to_usize();
    }
}
