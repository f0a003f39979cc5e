//! Lists and counts solutions exactly, with no use of the search.
//!
//! Once the lengths of the variables are fixed, an equation only says which positions have the same
//! letter. Union-find gives the classes of those, and each class has a fixed letter or a free one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use num_bigint::BigUint;
use wordeq_budget::{Budget, Deadline, Result, SolveError};

use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::Id;
use crate::problem::Problem;
use crate::words::restrictions::Alphabet;
use crate::words::system::root;
use crate::words::token::{MOST_TOKENS, Token};

/// The number of Unicode scalar values.
const ALL_LETTERS: usize = 0x11_0000 - 0x800;
/// The most positions of all patterns of one total length.
const MOST_POSITIONS: usize = 1 << 24;

/// A value for each variable.
pub type Tuple = Vec<Vec<char>>;

/// A solution with the length before each value, so that it sorts as it is to be listed.
type Member = Vec<(usize, Vec<char>)>;

/// All solutions with the same lengths.
struct Pattern {
    lengths: Vec<usize>,
    /// The class of each position. Classes are numbered as they first occur.
    classes: Vec<usize>,
    /// The letters that each class may have, unless it may have any.
    letters: Vec<Option<Alphabet>>,
}

impl Pattern {
    fn of(problem: &Problem, lengths: &[usize], budget: &mut Budget) -> Result<Option<Self>> {
        let starts = Vec::from_iter(
            lengths.iter().scan(0, |end, len| Some(std::mem::replace(end, *end + len))),
        );
        let mut parents = Vec::from_iter(0..lengths.iter().sum());
        let mut fixed = vec![None; parents.len()];
        let cells = |token: &Token| match *token {
            Token::Variable(id) => {
                (starts[id.rank()]..starts[id.rank()] + lengths[id.rank()], None)
            }
            Token::Letter(letter) => (0..1, Some(letter)),
            Token::Power(_) => unreachable!("a problem has no powers"),
        };
        budget.spend(8 + parents.len())?;
        for sides in &problem.system.equations {
            let [left, right] = sides.each_ref().map(|side| {
                side.iter()
                    .map(cells)
                    .flat_map(|(places, letter)| places.map(move |at| letter.ok_or(at)))
            });
            for pair in left.zip(right) {
                budget.spend(1)?;
                let pair = <[_; 2]>::from(pair).map(|cell| {
                    cell.or_else(|at| {
                        let root = root(&mut parents, at);
                        fixed[root].ok_or(root)
                    })
                });
                match pair {
                    [Ok(one), Ok(other)] if one != other => return Ok(None),
                    [Ok(letter), Err(class)] | [Err(class), Ok(letter)] => {
                        fixed[class] = Some(letter);
                    }
                    [Err(one), Err(other)] => parents[one.max(other)] = one.min(other),
                    _ => {}
                }
            }
        }
        let (mut classes, mut letters) = (Vec::new(), Vec::<Option<Alphabet>>::new());
        for (rank, &len) in lengths.iter().enumerate() {
            let alphabet =
                problem.system.restrictions.alphabets.get(&Token::Variable(Id::word(rank)));
            for (at, fixed) in fixed.iter().enumerate().skip(starts[rank]).take(len) {
                let class = classes.get(root(&mut parents, at)).copied().unwrap_or(letters.len());
                letters.extend(
                    (class == letters.len()).then(|| fixed.map(|letter| Arc::new([letter].into()))),
                );
                classes.push(class);
                letters[class] = match (letters[class].take(), alphabet) {
                    (Some(own), Some(more)) if !own.is_subset(more) => Some(Arc::new(&*own & more)),
                    (own, more) => own.or(more.cloned()),
                };
            }
        }
        let pattern = Pattern { lengths: lengths.into(), classes, letters };
        Ok(Some(pattern).filter(|it| it.choices().all(|count| count > 0)))
    }

    fn choices(&self) -> impl Iterator<Item = usize> {
        self.letters.iter().map(|letters| letters.as_ref().map_or(ALL_LETTERS, |it| it.len()))
    }

    /// The solution at this place in the order.
    fn member(&self, mut place: usize) -> Option<Member> {
        let mut chosen = Vec::new();
        for letters in self.letters.iter().rev() {
            let count = letters.as_ref().map_or(ALL_LETTERS, |it| it.len());
            chosen.push(match letters {
                Some(letters) => *letters.iter().nth(place % count)?,
                None => ('\0'..=char::MAX).nth(place % count)?,
            });
            place /= count;
        }
        let mut letters = self.classes.iter().map(|class| chosen[chosen.len() - 1 - class]);
        (place == 0).then(|| {
            self.lengths.iter().map(|&len| (len, letters.by_ref().take(len).collect())).collect()
        })
    }
}

/// The solutions by total length, and then by each variable in turn: by length, then by code point.
/// After an error there are no more.
pub struct Listing<'a> {
    problem: &'a Problem,
    conditions: Vec<Condition>,
    /// The totals that are still to come.
    totals: std::ops::RangeInclusive<u64>,
    patterns: Vec<Pattern>,
    /// The next member of each pattern, with the places of the two.
    next: BinaryHeap<Reverse<(Member, usize, usize)>>,
    budget: Budget,
}

impl<'a> Listing<'a> {
    /// Those with at most `most` letters in all.
    pub(crate) fn new(problem: &'a Problem, most: u64, budget: Budget) -> Result<Self> {
        let (conditions, patterns, next) =
            (problem.all_conditions()?, Vec::new(), BinaryHeap::new());
        Ok(Listing { problem, conditions, totals: 0..=most, patterns, next, budget })
    }

    /// The number of solutions.
    pub(crate) fn total(mut self) -> Result<BigUint> {
        let mut count = BigUint::ZERO;
        while let Some(total) = self.totals.next() {
            self.visit(&mut Vec::new(), total, &mut |pattern| {
                count +=
                    pattern.choices().filter(|&it| it > 1).map(BigUint::from).product::<BigUint>();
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
        found: &mut dyn FnMut(Pattern) -> Result<()>,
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
            return pattern.map_or(Ok(()), found);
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
            self.visit(&mut Vec::new(), total, &mut |pattern| {
                patterns.push(pattern);
                if patterns.len() * (16 + total as usize) > MOST_POSITIONS {
                    Err(SolveError::TooLong)
                } else {
                    Ok(())
                }
            })?;
            self.next.extend(
                patterns
                    .iter()
                    .zip(0..)
                    .filter_map(|(it, at)| Some(Reverse((it.member(0)?, at, 0)))),
            );
            self.patterns = patterns;
        }
        let Reverse((values, at, place)) = self.next.pop().expect("it is not empty");
        self.budget.spend(self.patterns[at].classes.len() + 1)?;
        self.next
            .extend(self.patterns[at].member(place + 1).map(|next| Reverse((next, at, place + 1))));
        Ok(Some(values.into_iter().map(|(_, value)| value).collect()))
    }
}
