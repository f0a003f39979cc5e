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

    /// The index of the first variable in `cells`.
    #[inline]
    fn find_variable(cells: &[Self]) -> Option<usize> {
        cells.iter().position(|&cell| cell == Self::VARIABLE)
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

/// The two sides of an equation.
pub type Flat<'a, C> = [&'a [C]; 2];

/// What is left of an equation once its sides start and end differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trimmed<'a, C> {
    /// The sides are the same: every word is a solution.
    Identity,
    /// No word is a solution, except perhaps the empty one.
    Contradiction,
    /// At each end, one side has a letter and the other the variable.
    Normal(Flat<'a, C>),
}

/// Cancels the symbols that both sides start or end with.
pub fn trim<C: Cell>([left, right]: Flat<'_, C>) -> Trimmed<'_, C> {
    let prefix = common_prefix(left, right);
    let (left, right) = (&left[prefix..], &right[prefix..]);
    let suffix = common_suffix(left, right);
    let (left, right) = (&left[..left.len() - suffix], &right[..right.len() - suffix]);
    match (left.first(), right.first(), left.last(), right.last()) {
        (None, None, ..) => Trimmed::Identity,
        (Some(&a), Some(&b), Some(&c), Some(&d))
            if [a, b].contains(&C::VARIABLE) && [c, d].contains(&C::VARIABLE) =>
        {
            Trimmed::Normal([left, right])
        }
        _ => Trimmed::Contradiction,
    }
}

/// The letters that face the leading variable of a [normal](Trimmed::Normal) equation. Every
/// solution is a prefix of this word repeated.
pub fn first_word<C: Cell>([left, right]: Flat<'_, C>) -> &[C] {
    let side = if left.first() == Some(&C::VARIABLE) { right } else { left };
    &side[..C::find_variable(side).unwrap_or(side.len())]
}

/// Items compared at once, without a branch, so that the comparison is vectorised.
const BLOCK: usize = 32;

fn same_block<T: Eq>((a, b): &(&[T; BLOCK], &[T; BLOCK])) -> bool {
    a.iter().zip(*b).fold(true, |same, (a, b)| same & (a == b))
}

/// The number of leading items that `a` and `b` share.
#[inline]
pub fn common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let blocks = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let done = blocks.take_while(same_block).count() * BLOCK;
    done + a[done..].iter().zip(&b[done..]).take_while(|(a, b)| a == b).count()
}

/// The number of trailing items that `a` and `b` share.
pub(crate) fn common_suffix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let blocks = a.as_rchunks().1.iter().rev().zip(b.as_rchunks().1.iter().rev());
    let done = blocks.take_while(same_block).count() * BLOCK;
    let rest = a.iter().rev().skip(done).zip(b.iter().rev().skip(done));
    done + rest.take_while(|(a, b)| a == b).count()
}

/// The words of `side`: what stands before, between and after its variables.
pub(crate) fn words<C: Cell>(side: &[C]) -> impl Iterator<Item = &[C]> {
    let mut rest = Some(side);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = C::find_variable(text);
        rest = end.map(|end| &text[end + 1..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}
