//! Finite unions of intervals of integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Connective;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    /// Whether the integers below the first edge are members.
    has_lowest: bool,
    /// Ascending. Each is a member if and only if the integer before it is not.
    edges: Vec<BigInt>,
}

/// The integers from `start` up to and without `end`. `None` is no bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval<'a> {
    pub start: Option<&'a BigInt>,
    pub end: Option<&'a BigInt>,
}

impl Lengths {
    pub fn constant(is_full: bool) -> Self {
        Lengths { has_lowest: is_full, edges: Vec::new() }
    }

    /// The n with `slope * n + offset <= 0`.
    pub fn where_at_most_zero(slope: &BigInt, offset: &BigInt) -> Self {
        if slope.is_zero() {
            Lengths::constant(!offset.is_positive())
        } else if slope.is_positive() {
            Lengths { has_lowest: true, edges: vec![(-offset).div_floor(slope) + 1] }
        } else {
            Lengths { has_lowest: false, edges: vec![(-offset).div_ceil(slope)] }
        }
    }

    /// The n with `slope * n + offset = 0`.
    pub fn where_zero(slope: &BigInt, offset: &BigInt) -> Self {
        let at_least = Lengths::where_at_most_zero(&-slope, &-offset);
        Lengths::where_at_most_zero(slope, offset).combine(Connective::And, &at_least)
    }

    pub fn at_least(least: u64) -> Self {
        Lengths { has_lowest: false, edges: vec![least.into()] }
    }

    pub fn as_constant(&self) -> Option<bool> {
        self.edges.is_empty().then_some(self.has_lowest)
    }

    pub fn size(&self) -> usize {
        self.edges.len()
    }

    pub fn contains(&self, length: &BigInt) -> bool {
        self.after(self.edges.partition_point(|edge| edge <= length))
    }

    pub fn complement(&mut self) {
        self.has_lowest = !self.has_lowest;
    }

    pub fn combine(&self, connective: Connective, other: &Lengths) -> Lengths {
        let mut result = Lengths::constant(connective.apply(self.has_lowest, other.has_lowest));
        let (mut mine, mut theirs) = (0, 0);
        while let Some(edge) = self.edges.get(mine).into_iter().chain(other.edges.get(theirs)).min()
        {
            mine += usize::from(self.edges.get(mine) == Some(edge));
            theirs += usize::from(other.edges.get(theirs) == Some(edge));
            let is_member = connective.apply(self.after(mine), other.after(theirs));
            if is_member != result.after(result.edges.len()) {
                result.edges.push(edge.clone());
            }
        }
        result
    }

    /// The maximal intervals, ascending.
    pub fn intervals(&self) -> impl Iterator<Item = Interval<'_>> {
        (0..=self.edges.len()).filter(|&passed| self.after(passed)).map(|passed| Interval {
            start: passed.checked_sub(1).map(|last| &self.edges[last]),
            end: self.edges.get(passed),
        })
    }

    /// The k ≥ `least` for which `start + k * step` is a member, as ranges `(first, end)`.
    pub fn indices(
        &self,
        start: u64,
        step: u64,
        least: u64,
    ) -> impl Iterator<Item = (BigInt, Option<BigInt>)> {
        let index = move |length: &BigInt| (length - start).div_ceil(&step.into());
        self.intervals().filter_map(move |interval| {
            let first = interval.start.map_or(least.into(), |low| index(low).max(least.into()));
            let end = interval.end.map(index);
            end.as_ref().is_none_or(|end| first < *end).then_some((first, end))
        })
    }

    /// Whether the integers just after `passed` edges are members.
    fn after(&self, passed: usize) -> bool {
        self.has_lowest != (passed % 2 == 1)
    }
}
