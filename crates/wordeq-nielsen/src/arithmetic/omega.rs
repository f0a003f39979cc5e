//! Solves conditions in natural numbers, exactly. Equations go first, by Euclid's algorithm. The
//! simplex method with branch and bound settles nearly all that is left. Since that need not end,
//! it gives way to Pugh's Omega test, which eliminates one unknown after the other.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use wordeq_budget::{Budget, Result};

use super::condition::{Condition, Test};
use super::linear::{Id, Linear, product};
use super::simplex;

/// The work that a question without a budget may take.
const STEPS: u64 = 1 << 18;
/// How often one question may branch on a fraction.
const BRANCHES: usize = 1 << 5;

/// Values of unknowns. One that is missing is 0.
#[derive(Clone, Debug, Default)]
pub struct Point(FxHashMap<Id, i128>);

impl Point {
    pub(crate) fn get(&self, id: Id) -> i128 {
        self.0.get(&id).copied().unwrap_or(0)
    }

    pub(crate) fn set(&mut self, id: Id, value: i128) -> Result<()> {
        product(1, value).map(|value| _ = self.0.insert(id, value))
    }

    pub(crate) fn of(&self, sum: &Linear) -> Result<i128> {
        let add = |all: i128, &(id, factor): &(Id, i128)| {
            product(1, all + product(factor, self.get(id))?)
        };
        sum.terms.iter().try_fold(sum.constant, add)
    }
}

pub(crate) fn is_feasible(conditions: &[Condition]) -> Result<bool> {
    let mut budget = Budget::default();
    budget.limit(STEPS);
    solution(conditions, &mut budget).map(|point| point.is_some())
}

/// Values at which all `conditions` hold. They tend to be small.
pub fn solution(conditions: &[Condition], budget: &mut Budget) -> Result<Option<Point>> {
    solution_within(conditions, BRANCHES, budget)
}

/// The same with so many `branches` before the Omega test takes over.
pub(crate) fn solution_within(
    conditions: &[Condition],
    branches: usize,
    budget: &mut Budget,
) -> Result<Option<Point>> {
    let mut ids = Vec::from_iter(conditions.iter().flat_map(|it| it.sum.ids()));
    ids.sort_unstable();
    ids.dedup();
    let first_new = ids.last().map_or(0, |last| last.rank() + 1);
    let (mut zero, mut not_zero) = (Vec::new(), Vec::new());
    let mut natural = Vec::from_iter(ids.iter().copied().map(Linear::from));
    for (place, Condition { sum, test }) in conditions.iter().enumerate() {
        match *test {
            Test::Zero => zero.push(sum.clone()),
            Test::NotZero => not_zero.push(sum),
            Test::Natural => natural.push(sum.clone()),
            Test::Residue(modulus, most) => {
                let residue = sum.clone().plus(-modulus, &Id::number(first_new + place).into())?;
                natural.extend([residue.times(-1)?.shifted(most), residue]);
            }
        }
    }
    // A sum that has come out as 0, and must not, is tried above and below.
    let (mut solver, mut pending) = (Solver { branches, budget }, vec![natural]);
    while let Some(natural) = pending.pop() {
        let Some(mut point) = solver.solve(zero.clone(), natural.clone())? else { continue };
        let values = not_zero.iter().map(|sum| point.of(sum)).collect::<Result<Vec<_>>>()?;
        let Some(at) = values.iter().position(|&value| value == 0) else {
            point.0.retain(|id, _| id.rank() < first_new);
            return Ok(Some(point));
        };
        for sign in [-1, 1] {
            pending.push([&natural[..], &[not_zero[at].times(sign)?.shifted(-1)]].concat());
        }
    }
    Ok(None)
}

/// It works over all integers.
struct Solver<'a> {
    branches: usize,
    budget: &'a mut Budget,
}

impl Solver<'_> {
    fn solve(&mut self, mut zero: Vec<Linear>, mut natural: Vec<Linear>) -> Result<Option<Point>> {
        let mut replaced = Vec::new();
        loop {
            while let Some(equation) = zero.pop() {
                self.budget.spend(4 + zero.len() + natural.len())?;
                let Some(equation) = equation.reduced() else { return Ok(None) };
                let Some(&(id, least)) = equation.terms.iter().min_by_key(|(_, it)| it.abs())
                else {
                    continue;
                };
                // With the factor 1 or -1 the unknown goes. Otherwise the other factors become remainders.
                let mut change = equation.map(|it| -it.div_euclid(least));
                if least.abs() > 1 {
                    change = change.plus(1, &id.into())?;
                    zero.push(equation);
                }
                for sum in zero.iter_mut().chain(&mut natural) {
                    if let factor @ (..=-1 | 1..) = sum.factor(id) {
                        self.budget.spend(sum.terms.len() + change.terms.len())?;
                        *sum = std::mem::take(sum).plus(factor, &change)?;
                    }
                }
                replaced.push((id, change));
            }
            self.budget.spend(4 * natural.len())?;
            if !tighten(&mut natural, &mut zero) {
                return Ok(None);
            } else if zero.is_empty() {
                break;
            }
        }
        let Some(mut point) = self.solve_inequalities(natural)? else { return Ok(None) };
        for (id, change) in replaced.iter().rev() {
            point.set(*id, point.of(change)? + point.get(*id))?;
        }
        Ok(Some(point))
    }

    fn solve_inequalities(&mut self, natural: Vec<Linear>) -> Result<Option<Point>> {
        let mut point = Point::default();
        if natural.iter().all(|sum| sum.constant >= 0) {
            return Ok(Some(point));
        }
        let Some(values) = simplex::vertex(&natural, self.budget)? else { return Ok(None) };
        for &(id, (numerator, denominator)) in &values {
            point.set(id, numerator.div_euclid(denominator))?;
        }
        let fractions = Vec::from_iter(values.iter().filter(|(_, (a, b))| a % b != 0));
        if fractions.is_empty() {
            return Ok(Some(point));
        } else if self.branches == 0 {
            return self.eliminate(natural);
        }
        self.branches -= 1;
        let id = fractions[self.branches % fractions.len()].0;
        let above = Linear::from(id).shifted(-point.get(id) - 1);
        match self.solve(Vec::new(), [&natural[..], &[above.times(-1)?.shifted(-1)]].concat())? {
            None => self.solve(Vec::new(), [natural, vec![above]].concat()),
            found => Ok(found),
        }
    }

    fn eliminate(&mut self, natural: Vec<Linear>) -> Result<Option<Point>> {
        let bounds = |id: Id, sign: i128| {
            let all = natural.iter().map(move |sum| (sign * sum.factor(id), sum));
            Vec::from_iter(all.filter(|&(factor, _)| factor > 0))
        };
        let cost = |&id: &Id| {
            let both = [bounds(id, 1), bounds(id, -1)];
            (
                both.iter().all(|side| side.iter().any(|&(factor, _)| factor > 1)),
                both[0].len() * both[1].len(),
            )
        };
        let ids = BTreeSet::from_iter(natural.iter().flat_map(Linear::ids));
        self.budget.spend(ids.len() * natural.len())?;
        let id = ids.into_iter().min_by_key(cost).expect("one has a fraction as its value");
        let (lower, upper, (is_inexact, pairs)) = (bounds(id, 1), bounds(id, -1), cost(&id));
        // The dark shadow leaves room for an integer between the bounds, the real one for a fraction.
        let mut shadow = |is_dark: bool| {
            self.budget.spend(8 * pairs)?;
            let mut shadow =
                Vec::from_iter(natural.iter().filter(|sum| sum.factor(id) == 0).cloned());
            for (&(a, low), &(b, high)) in
                lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high)))
            {
                let gap = if is_dark { product(a - 1, b - 1)? } else { 0 };
                shadow.push(low.times(b)?.plus(a, high)?.plus(-gap, &1.into())?);
            }
            self.solve(Vec::new(), shadow)
        };
        if let Some(mut point) = shadow(true)? {
            let (sign, nearest) = if lower.is_empty() { (1, &upper) } else { (-1, &lower) };
            let room = nearest.iter().map(|&(factor, sum)| Ok(point.of(sum)?.div_euclid(factor)));
            let room = room.collect::<Result<Vec<_>>>()?.into_iter().min().unwrap_or(0);
            return point.set(id, sign * room).map(|()| Some(point));
        } else if !is_inexact || shadow(false)?.is_none() {
            return Ok(None);
        }
        // Any solution that is left lies close to a lower bound.
        let most = upper.iter().map(|&(factor, _)| factor).max().unwrap_or(1);
        for &(factor, low) in &lower {
            for distance in 0..=(product(most, factor)? - most - factor).div_euclid(most) {
                let found = self.solve(vec![low.clone().shifted(-distance)], natural.clone())?;
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }
}

/// Divides each inequality by its common factor, and keeps the tightest of those that are parallel.
/// Two that leave one value give an equation. It tells whether they may still hold.
fn tighten(natural: &mut Vec<Linear>, zero: &mut Vec<Linear>) -> bool {
    if natural.iter().any(|sum| sum.terms.is_empty() && sum.constant < 0) {
        return false;
    }
    natural.retain(|sum| !sum.terms.is_empty());
    for sum in natural.iter_mut() {
        if let divisor @ 2.. = sum.divisor() {
            *sum = sum.map(|it| it.div_euclid(divisor));
        }
    }
    natural.sort_unstable();
    natural.dedup_by(|looser, tighter| looser.terms == tighter.terms);
    for sum in natural.iter().filter(|sum| sum.terms[0].1 < 0) {
        let opposite = || sum.terms.iter().map(|&(id, factor)| (id, -factor));
        if let Ok(at) = natural.binary_search_by(|it| it.terms.iter().copied().cmp(opposite())) {
            match sum.constant + natural[at].constant {
                ..0 => return false,
                0 => zero.push(sum.clone()),
                _ => {}
            }
        }
    }
    true
}

/// Whether `sum` can be at least `least`.
pub(crate) fn can_reach(conditions: &[Condition], sum: Linear, least: i128) -> Result<bool> {
    let more = Condition { sum: sum.plus(-least, &1.into())?, test: Test::Natural };
    is_feasible(&[conditions, &[more]].concat())
}

/// A number above each of `ids` in all solutions of feasible `conditions`, unless there is none.
pub(crate) fn bound(
    conditions: &[Condition],
    ids: impl IntoIterator<Item = Id>,
) -> Result<Option<i128>> {
    let total = ids.into_iter().try_fold(Linear::default(), |sum, id| sum.plus(1, &id.into()))?;
    // The solutions go on for ever just if the homogeneous conditions allow a direction.
    let straight = conditions.iter().filter(|it| matches!(it.test, Test::Zero | Test::Natural));
    let homogeneous =
        straight.map(|it| Condition { sum: it.sum.clone().shifted(-it.sum.constant), ..*it });
    if can_reach(&Vec::from_iter(homogeneous), total.clone(), 1)? {
        return Ok(None);
    }
    least(|bound| can_reach(conditions, total.clone(), bound).map(|can| !can)).map(Some)
}

/// A solution of feasible `conditions`, in which each unknown in turn is as small as it can be.
pub(crate) fn model(conditions: &[Condition]) -> Result<Point> {
    let (mut fixed, mut values) = (conditions.to_vec(), Point::default());
    for id in BTreeSet::from_iter(conditions.iter().flat_map(|it| it.sum.ids())) {
        let value = least(|most| can_reach(&fixed, Linear::from(id).times(-1)?, -most))?;
        fixed.push(Condition { sum: Linear::from(id).shifted(-value), test: Test::Zero });
        values.set(id, value)?;
    }
    Ok(values)
}

/// The least natural number that `is_enough`, as all greater ones are.
fn least(is_enough: impl Fn(i128) -> Result<bool>) -> Result<i128> {
    let (mut low, mut high) = (0, 0);
    while !is_enough(high)? {
        (low, high) = (high + 1, 2 * high + 1);
    }
    while low < high {
        let middle = (low + high) / 2;
        if is_enough(middle)? { high = middle } else { low = middle + 1 }
    }
    Ok(low)
}
