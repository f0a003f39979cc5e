//! Unknowns, and linear forms in them.

use num_integer::Integer;
use wordeq_budget::{Result, SolveError};

/// A word variable or an unknown exponent. The two kinds are numbered together, by their *ranks*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

impl Id {
    /// The word variable of this rank.
    pub fn word(rank: usize) -> Self {
        Id(2 * rank as u32)
    }

    /// The exponent of this rank.
    pub fn number(rank: usize) -> Self {
        Id(2 * rank as u32 + 1)
    }

    /// Its place among all unknowns.
    pub fn rank(self) -> usize {
        self.0 as usize / 2
    }

    /// Whether it stands for a word.
    pub fn is_word(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub(crate) fn with_rank(self, rank: usize) -> Self {
        if self.is_word() { Id::word(rank) } else { Id::number(rank) }
    }
}

/// A sum of multiples of unknowns, in which a word variable stands for its length.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Linear {
    /// In ascending order, and none with the factor 0.
    pub terms: Vec<(Id, i128)>,
    /// The constant term.
    pub constant: i128,
}

impl From<Id> for Linear {
    fn from(id: Id) -> Self {
        Linear { terms: vec![(id, 1)], constant: 0 }
    }
}

impl From<i128> for Linear {
    fn from(constant: i128) -> Self {
        Linear { terms: Vec::new(), constant }
    }
}

/// `one * other`, unless that passes [`Linear::MOST`].
pub(crate) fn product(one: i128, other: i128) -> Result<i128> {
    match (i32::try_from(one), i64::try_from(other)) {
        (Ok(one), Ok(other)) => Ok(i128::from(one) * i128::from(other)),
        _ => one
            .checked_mul(other)
            .filter(|it| it.unsigned_abs() <= Linear::MOST as u128)
            .ok_or(SolveError::TooLong),
    }
}

impl Linear {
    /// No number is larger, so a sum of a few cannot overflow.
    pub const MOST: i128 = 1 << 124;

    /// `self + factor * other`, unless a number would pass [`MOST`](Self::MOST).
    pub fn plus(mut self, factor: i128, other: &Linear) -> Result<Self> {
        let add = |sum: &mut i128, more: i128| {
            let new = product(factor, more).ok().and_then(|product| product.checked_add(*sum));
            new.filter(|new| new.unsigned_abs() <= Self::MOST as u128)
                .map(|new| *sum = new)
                .ok_or(SolveError::TooLong)
        };
        add(&mut self.constant, other.constant)?;
        for &(id, more) in &other.terms {
            let at = self.terms.partition_point(|&(own, _)| own < id);
            if self.terms.get(at).is_none_or(|&(own, _)| own != id) {
                self.terms.insert(at, (id, 0));
            }
            add(&mut self.terms[at].1, more)?;
        }
        self.terms.retain(|&(_, factor)| factor != 0);
        Ok(self)
    }

    /// `factor * self`.
    pub fn times(&self, factor: i128) -> Result<Self> {
        Linear::default().plus(factor, self)
    }

    pub(crate) fn shifted(mut self, by: i128) -> Self {
        self.constant += by;
        self
    }

    pub(crate) fn factor(&self, id: Id) -> i128 {
        self.terms.iter().find(|&&(own, _)| own == id).map_or(0, |&(_, factor)| factor)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = Id> + '_ {
        self.terms.iter().map(|&(id, _)| id)
    }

    /// The greatest common divisor of the factors, or 0 for a constant.
    pub(crate) fn divisor(&self) -> i128 {
        self.terms.iter().fold(0, |all, (_, factor)| if all == 1 { 1 } else { factor.gcd(&all) })
    }

    /// With `change` applied to each factor, and to the constant.
    pub(crate) fn map(&self, change: impl Fn(i128) -> i128) -> Self {
        let terms = self.terms.iter().map(|&(id, factor)| (id, change(factor)));
        Linear {
            terms: terms.filter(|&(_, factor)| factor != 0).collect(),
            constant: change(self.constant),
        }
    }

    /// The same equation `self = 0` with the least numbers, or `None` if no integers solve it.
    pub(crate) fn reduced(&self) -> Option<Self> {
        match self.divisor() {
            0 => (self.constant == 0).then(Linear::default),
            1 => Some(self.clone()),
            divisor => (self.constant % divisor == 0).then(|| self.map(|it| it / divisor)),
        }
    }

    /// Whether no factor is negative, and neither is the constant.
    pub(crate) fn is_natural(&self) -> bool {
        self.constant >= 0 && self.terms.iter().all(|&(_, factor)| factor > 0)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.constant == 0 && self.terms.is_empty()
    }

    /// With each unknown replaced for which `value` has something.
    pub(crate) fn substituted(&self, value: impl Fn(Id) -> Result<Option<Linear>>) -> Result<Self> {
        self.terms.iter().try_fold(Linear::from(self.constant), |sum, &(id, factor)| {
            sum.plus(factor, &value(id)?.unwrap_or_else(|| id.into()))
        })
    }

    /// Its value. That saturates, unless all factors and values are at most 2^62.
    pub fn at(&self, value: impl Fn(Id) -> i128) -> i128 {
        let terms = self.terms.iter().map(|&(id, factor)| factor.saturating_mul(value(id)));
        terms.fold(self.constant, i128::saturating_add)
    }
}
