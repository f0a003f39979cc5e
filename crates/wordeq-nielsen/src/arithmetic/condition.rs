//! Constraints on lengths and exponents.

use super::linear::{Id, Linear};

/// That `sum` passes the `test`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Condition {
    /// What is tested.
    pub sum: Linear,
    /// How.
    pub test: Test,
}

/// What a [`Condition`] asks of its sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Test {
    /// It is 0.
    Zero,
    /// It is not 0.
    NotZero,
    /// It is at least 0.
    Natural,
    /// Its residue modulo the first number is at most the second.
    Residue(i128, i128),
}

impl Condition {
    /// Whether it holds at these values.
    pub fn holds(&self, value: impl Fn(Id) -> i128) -> bool {
        let sum = self.sum.at(value);
        match self.test {
            Test::Zero => sum == 0,
            Test::NotZero => sum != 0,
            Test::Natural => sum >= 0,
            Test::Residue(modulus, most) => sum.rem_euclid(modulus) <= most,
        }
    }

    /// The same condition with small numbers, so that equal states are recognised, or else the
    /// truth value that it plainly has.
    pub(crate) fn simplified(&self) -> Result<Self, bool> {
        let Condition { sum, test } = self;
        let is_positive = |sum: &Linear| sum.is_natural() && sum.constant > 0;
        let sum = match *test {
            Test::NotZero
                if sum.constant == 0
                    && sum.terms.windows(2).all(|two| (two[0].1 > 0) == (two[1].1 > 0)) =>
            {
                return Condition { sum: sum.map(i128::abs).shifted(-1), test: Test::Natural }
                    .simplified();
            }
            Test::Zero | Test::NotZero => {
                let sign = sum.terms.first().map_or(1, |(_, factor)| factor.signum());
                let sum = sum.map(|it| sign * it).reduced().filter(|sum| !is_positive(sum));
                sum.ok_or(*test == Test::NotZero)?
            }
            Test::Natural if sum.is_natural() => return Err(true),
            Test::Natural if is_positive(&sum.map(|it| -it)) => return Err(false),
            Test::Natural => {
                let mut sum = sum.map(|it| it.div_euclid(sum.divisor()));
                // A single unknown that is not 0 may settle the matter, whatever its factor.
                let (bound, sign) =
                    if sum.constant < 0 { (-sum.constant, 1) } else { (sum.constant + 1, -1) };
                if sum.terms.iter().all(|(_, factor)| factor.signum() == sign) {
                    sum.terms
                        .iter_mut()
                        .for_each(|(_, factor)| *factor = sign * factor.abs().min(bound));
                }
                sum
            }
            Test::Residue(modulus, most) if most + 1 >= modulus => return Err(true),
            Test::Residue(modulus, _) => sum.map(|it| it.rem_euclid(modulus)),
        };
        let simple = Condition { sum, test: *test };
        if simple.sum.terms.is_empty() { Err(simple.holds(|_| 0)) } else { Ok(simple) }
    }
}
