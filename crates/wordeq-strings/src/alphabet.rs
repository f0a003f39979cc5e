//! Renumbers the symbols of a text as 1, 2, 3, …, keeping their order.
//!
//! Integers take linear time: through a table if they lie close together, by radix sort if not.
//! Other symbols take a comparison sort.

use alloc::vec::Vec;

use crate::position::{bump, sizes_to_starts};
use crate::{Error, Position, memory};

/// A symbol that is sorted in linear time: `char`, `bool`, or an integer of up to 64 bits.
///
/// Every value is allowed. For other `Ord` types there is
/// [`SuffixArray::from_ord`](crate::SuffixArray::from_ord).
pub trait Symbol: Integer + Copy + Ord + Send + Sync {}

/// The private side of [`Symbol`], which also seals it.
pub trait Integer: Sized {
    /// A number that is ordered as the symbol is, and has no more bits.
    fn key(self) -> u64;

    /// The text itself, if it is made of bytes.
    fn as_bytes(_text: &[Self]) -> Option<&[u8]> {
        None
    }
}

impl Symbol for u8 {}

impl Integer for u8 {
    #[inline]
    fn key(self) -> u64 {
        self.into()
    }

    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }
}

macro_rules! symbols {
    ($($symbol:ty),*; $key:expr) => {$(
        impl Symbol for $symbol {}

        impl Integer for $symbol {
            #[inline]
            fn key(self) -> u64 {
                $key(self) as u64
            }
        }
    )*};
}

symbols!(u16, u32, u64, usize, char, bool; core::convert::identity);
symbols!(i8, i16, i32, i64, isize; |value: Self| value.abs_diff(Self::MIN));

/// What makes an array from a renumbered text.
pub(crate) trait Renumbered<P> {
    /// The `codes` lie in `1..=max_code`.
    fn take(
        self,
        codes: impl ExactSizeIterator<Item = usize>,
        max_code: usize,
    ) -> Result<Vec<P>, Error>;
}

/// Keeps the codes as they are.
pub(crate) struct Codes;

impl<P: Position> Renumbered<P> for Codes {
    fn take(self, codes: impl ExactSizeIterator<Item = usize>, _: usize) -> Result<Vec<P>, Error> {
        memory::collect(codes.map(P::new))
    }
}

/// Renumbers a text of integers, and hands it to `then`.
pub(crate) fn renumber_integers<T: Symbol, P: Position>(
    text: &[T],
    then: impl Renumbered<P>,
) -> Result<Vec<P>, Error> {
    let Some(&first) = text.first() else { return then.take(core::iter::empty(), 0) };
    let (least, greatest) = text.iter().fold((first, first), |(a, b), &s| (a.min(s), b.max(s)));
    let offset = |symbol: T| symbol.key() - least.key();
    let span = offset(greatest);
    if span >= text.len().max(256) as u64 {
        let order = radix_order::<P>(text.len(), span, |at| offset(text[at]))?;
        return renumber_ordered(text, order, then);
    }

    let mut codes = memory::filled(P::default(), span as usize + 1)?;
    for &symbol in text {
        codes[offset(symbol) as usize] = P::new(1);
    }
    let mut max_code = 0;
    for code in &mut codes {
        max_code += code.to_usize();
        *code = P::new(max_code);
    }
    then.take(text.iter().map(move |&symbol| codes[offset(symbol) as usize].to_usize()), max_code)
}

/// Renumbers a text by comparing its symbols, and hands it to `then`.
pub(crate) fn renumber_comparable<T: Ord, P: Position>(
    text: &[T],
    then: impl Renumbered<P>,
) -> Result<Vec<P>, Error> {
    let mut order: Vec<P> = memory::collect((0..text.len()).map(P::new))?;
    order.sort_unstable_by_key(|at| &text[at.to_usize()]);
    renumber_ordered(text, order, then)
}

/// Goes on from `order`, the positions of the text sorted by their symbols.
fn renumber_ordered<T: Eq, P: Position>(
    text: &[T],
    order: Vec<P>,
    then: impl Renumbered<P>,
) -> Result<Vec<P>, Error> {
    let mut codes = memory::filled(P::default(), text.len())?;
    let (mut max_code, mut previous) = (0, None);
    for at in order.into_iter().map(P::to_usize) {
        let symbol = Some(&text[at]);
        max_code += usize::from(symbol != previous);
        codes[at] = P::new(max_code);
        previous = symbol;
    }
    then.take(codes.into_iter().map(P::to_usize), max_code)
}

/// `0..len` sorted by `key`, which is at most `max_key`.
fn radix_order<P: Position>(
    len: usize,
    max_key: u64,
    key: impl Fn(usize) -> u64,
) -> Result<Vec<P>, Error> {
    let digit_bits = if len < 1 << 12 { 8 } else { 11 };
    let mut order: Vec<P> = memory::collect((0..len).map(P::new))?;
    let mut sorted = memory::filled(P::default(), len)?;
    let mut buckets = memory::filled(P::default(), 1 << digit_bits)?;
    for shift in (0..=max_key.ilog2()).step_by(digit_bits) {
        let digit = |at: usize| (key(at) >> shift) as usize & ((1 << digit_bits) - 1);
        buckets.fill(P::default());
        for at in 0..len {
            bump(&mut buckets[digit(at)]);
        }
        sizes_to_starts(&mut buckets);
        for &at in &order {
            sorted[bump(&mut buckets[digit(at.to_usize())])] = at;
        }
        core::mem::swap(&mut order, &mut sorted);
    }
    Ok(order)
}
