//! Lists and counts solutions exactly, with no use of the search. It goes through the lengths of the
//! variables, and makes a [`pattern`] for each choice. Memberships and negations need the [`sieve`].

mod pattern;
mod sieve;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;
use pattern::Pattern;
use sieve::{Kinds, Sieve};
use wordeq_budget::{Budget, Deadline, Result, SolveError};

use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::Id;
use crate::problem::Problem;
use crate::words::token::MOST_TOKENS;

/// The most positions of all patterns of one total length.
const MOST_POSITIONS: usize = 1 << 24;

/// A value for each variable.
pub type Tuple = Vec<Vec<char>>;

/// A solution with the length before each value, so that it sorts as it is to be listed.
type Member = Vec<(usize, Vec<char>)>;

/// The solutions by total length, and then by each variable in turn: by length, then by code point.
/// After an error there are no more.
pub struct Listing<'a> {
    problem: &'a Problem,
    conditions: Vec<Condition>,
    /// For a problem with memberships or negations.
    kinds: Option<Kinds>,
    /// The totals that are still to come.
    totals: std::ops::RangeInclusive<u64>,
    patterns: Vec<Sieve>,
    /// The next member of each pattern, with the places of the two.
    next: BinaryHeap<Reverse<(Member, usize, usize)>>,
    budget: Budget,
}

impl<'a> Listing<'a> {
    /// Those with at most `most` letters in all.
    pub(crate) fn new(problem: &'a Problem, most: u64, mut budget: Budget) -> Result<Self> {
        let (conditions, patterns, next) =
            (problem.all_conditions()?, Vec::new(), BinaryHeap::new());
        let kinds = problem
            .system
            .restrictions
            .has_words()
            .then(|| Kinds::of(problem, &mut budget))
            .transpose()?;
        Ok(Listing { problem, conditions, kinds, totals: 0..=most, patterns, next, budget })
    }

    /// The number of solutions.
    pub(crate) fn total(mut self) -> Result<BigUint> {
        let (mut count, problem, kinds) = (BigUint::ZERO, self.problem, self.kinds.take());
        while let Some(total) = self.totals.next() {
            self.visit(&mut Vec::new(), total, &mut |sieve, budget| {
                count += match &kinds {
                    Some(kinds) => sieve.count(&[], problem, kinds, budget)?.into_parts().1,
                    None => {
                        sieve.pattern().choices().filter(|&it| it > 1).map(BigUint::from).product()
                    }
                };
                Ok(())
            })?;
        }
        Ok(count)
    }

    /// Visits the patterns whose lengths start with `lengths`, and have `rest` letters more.
    fn visit(
        &mut self,
        lengths: &mut Vec<usize>,
        rest: u64,
        found: &mut dyn FnMut(Sieve, &mut Budget) -> Result<()>,
    ) -> Result<()> {
        self.budget.spend(1 + self.conditions.len())?;
        let (known, variables) = (lengths.len(), self.problem.variables);
        let value = |id: Id| lengths.get(id.rank()).map_or(0, |&len| len as i128);
        if rest > MOST_TOKENS as u64 {
            return Err(SolveError::TooLong);
        } else if known == variables {
            let fits = self.conditions.iter().all(|it| it.holds(value));
            let pattern =
                if fits { Pattern::of(self.problem, lengths, &mut self.budget)? } else { None };
            let sieve =
                pattern.map(|it| Sieve::new(self.problem, it, &mut self.budget)).transpose()?;
            return sieve.map_or(Ok(()), |sieve| found(sieve, &mut self.budget));
        }
        // The letters that are left can move each sum only so far.
        let is_within_reach = |Condition { sum, test }: &Condition| {
            let ends = (known..variables).map(|rank| sum.factor(Id::word(rank)) * i128::from(rest));
            let (now, least, most) =
                (sum.at(value), ends.clone().min().unwrap_or(0), ends.max().unwrap_or(0));
            !matches!(test, Test::Zero | Test::Natural)
                || now + most >= 0 && (*test == Test::Natural || now + least <= 0)
        };
        if !self.conditions.iter().all(is_within_reach) {
            return Ok(());
        }
        for len in if known + 1 == variables { rest } else { 0 }..=rest {
            lengths.push(len as usize);
            self.visit(lengths, rest - len, found)?;
            lengths.pop();
        }
        Ok(())
    }

    /// The next solution, if it is found before the `deadline`.
    pub fn next_until(&mut self, deadline: Deadline) -> Result<Option<Tuple>> {
        self.budget.renew(deadline, u64::MAX, usize::MAX);
        self.advance().inspect_err(|_| {
            self.next.clear();
            self.totals.nth(usize::MAX);
        })
    }

    pub(crate) fn advance(&mut self) -> Result<Option<Tuple>> {
        while self.next.is_empty() {
            let (Some(total), mut patterns) = (self.totals.next(), Vec::new()) else {
                return Ok(None);
            };
            self.visit(&mut Vec::new(), total, &mut |pattern, _| {
                patterns.push(pattern);
                if patterns.len() * (16 + total as usize) > MOST_POSITIONS {
                    Err(SolveError::TooLong)
                } else {
                    Ok(())
                }
            })?;
            self.patterns = patterns;
            (0..self.patterns.len()).try_for_each(|at| self.offer(at, 0))?;
        }
        let Reverse((values, at, place)) = self.next.pop().expect("it is not empty");
        self.offer(at, place + 1)?;
        Ok(Some(values.into_iter().map(|(_, value)| value).collect()))
    }

    /// Lets the member at `place` of the pattern `at` wait for its turn, if there is one.
    fn offer(&mut self, at: usize, place: usize) -> Result<()> {
        let (sieve, pattern) = (&self.patterns[at], self.patterns[at].pattern());
        self.budget.spend(pattern.classes.len() + 1)?;
        let letters = match &self.kinds {
            Some(kinds) => sieve.letters(place, self.problem, kinds, &mut self.budget)?,
            None => pattern.member(place),
        };
        if let Some(mut letters) = letters.map(Vec::into_iter) {
            let member =
                pattern.lengths.iter().map(|&len| (len, letters.by_ref().take(len).collect()));
            self.next.push(Reverse((member.collect(), at, place)));
        }
        Ok(())
    }
}
