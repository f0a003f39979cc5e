//! What follows from counting: the two sides of an equation have the same length, and the same
//! number of each letter.

use rustc_hash::FxHashMap;
use wordeq_budget::Result;

use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::{Id, Linear};
use crate::words::system::System;
use crate::words::token::{Token, each_letter};

/// Letters whose codes differ by a multiple of this are counted together, which is just as sound.
const CLASSES: usize = 128;
/// The ranks from here on stand for products of unknowns.
const FIRST_PRODUCT: usize = 1 << 28;

/// Counts all letters, or one. A word variable then stands for its own count.
#[derive(Default)]
pub(super) struct Counter {
    letter: Option<usize>,
    /// Each product gets an unknown of its own, which loses information but no solution.
    products: Vec<Vec<Id>>,
}

impl Counter {
    pub fn count(&mut self, word: &[Token]) -> Result<Linear> {
        word.iter().try_fold(Linear::default(), |mut sum, token| match token {
            Token::Letter(own) => {
                Ok(sum.shifted(self.letter.is_none_or(|it| it == class(*own)).into()))
            }
            Token::Variable(id) => match sum.terms.iter_mut().find(|(own, _)| own == id) {
                Some((_, factor)) => {
                    *factor += 1;
                    Ok(sum)
                }
                None => sum.plus(1, &(*id).into()),
            },
            Token::Power(power) => {
                let base = self.count(&power.base)?;
                sum = sum.plus(power.exponent.constant, &base)?;
                for &(id, factor) in &power.exponent.terms {
                    let mut once = Linear::from(id).times(base.constant)?;
                    for &(other, times) in &base.terms {
                        once = once.plus(times, &self.product(id, other).into())?;
                    }
                    sum = sum.plus(factor, &once)?;
                }
                Ok(sum)
            }
        })
    }

    fn product(&mut self, one: Id, other: Id) -> Id {
        let known = other.rank().checked_sub(FIRST_PRODUCT).map(|at| self.products[at].clone());
        let mut factors = [known.unwrap_or(vec![other]), vec![one]].concat();
        factors.sort();
        let at = self.products.iter().position(|it| *it == factors).unwrap_or_else(|| {
            self.products.push(factors);
            self.products.len() - 1
        });
        Id::number(FIRST_PRODUCT + at)
    }
}

pub(super) fn is_exponent(id: Id) -> bool {
    !id.is_word() && id.rank() < FIRST_PRODUCT
}

pub(super) fn class(letter: char) -> usize {
    letter as usize % CLASSES
}

/// What the left side of each equation has more than the right.
pub(super) struct Tally<'a> {
    system: &'a System,
    differences: Vec<Difference<'a>>,
    /// The classes of letters, as bits, that are not balanced or are in a power.
    classes: u128,
}

struct Difference<'a> {
    variables: Linear,
    letters: [i32; CLASSES],
    /// Each with its sign.
    powers: Vec<(i128, &'a Token)>,
}

impl<'a> Tally<'a> {
    pub fn of(system: &'a System) -> Result<Self> {
        let (mut differences, mut classes) = (Vec::with_capacity(system.equations.len()), 0);
        for sides in &system.equations {
            let (mut terms, mut letters, mut powers) = (Vec::new(), [0; CLASSES], Vec::new());
            for (side, sign) in sides.iter().zip([1, -1]) {
                for token in side {
                    match token {
                        Token::Letter(letter) => letters[class(*letter)] += sign,
                        Token::Variable(id) => {
                            match terms.binary_search_by_key(id, |&(own, _)| own) {
                                Ok(at) => terms[at].1 += i128::from(sign),
                                Err(at) => terms.insert(at, (*id, sign.into())),
                            }
                        }
                        Token::Power(power) => {
                            each_letter(&power.base, &mut |letter| classes |= 1 << class(letter));
                            powers.push((sign.into(), token));
                        }
                    }
                }
            }
            terms.retain(|&(_, factor)| factor != 0);
            classes |= (0..CLASSES).filter(|&at| letters[at] != 0).fold(0, |all, at| all | 1 << at);
            differences.push(Difference {
                variables: Linear { terms, constant: 0 },
                letters,
                powers,
            });
        }
        Ok(Tally { system, differences, classes })
    }

    /// The classes of letters whose counts may tell something.
    pub fn letters(&self) -> impl Iterator<Item = usize> {
        // Variables with the factors 1 and -1 can make up any difference in a single equation.
        let has = |own: &Difference, factor| own.variables.terms.iter().any(|it| it.1 == factor);
        let is_loose = matches!(&self.differences[..], [only] if has(only, 1) && has(only, -1));
        (0..if is_loose { 0 } else { CLASSES }).filter(|at| self.classes >> at & 1 == 1)
    }

    /// Those of a class of letters, or of the lengths. `None` if they plainly have no solution.
    pub fn counts(&self, letter: Option<usize>) -> Result<Option<Counts>> {
        let mut counter = Counter { letter, ..Counter::default() };
        let given = self
            .system
            .restrictions
            .conditions
            .iter()
            .filter(|it| it.test == Test::Zero && letter.is_none());
        let mut rows = Vec::from_iter(given.map(|it| it.sum.clone()));
        for Difference { variables, letters, powers } in &self.differences {
            let constant = letter.map_or_else(|| letters.iter().sum(), |at| letters[at]);
            let mut row = variables.clone().shifted(constant.into());
            for &(sign, power) in powers {
                row = row.plus(sign, &counter.count(std::slice::from_ref(power))?)?;
            }
            rows.push(row);
        }
        Counts::new(counter, rows)
    }
}

/// Linear equations that the solutions of a system satisfy.
pub(super) struct Counts {
    counter: Counter,
    /// Those of the system, and what elimination has made of them.
    pub rows: Vec<Linear>,
    /// In echelon form: no row has the first unknown of an earlier one.
    echelon: Vec<Linear>,
    /// For the lengths, [some solution](Self::some_solution).
    point: (Vec<(Id, u64)>, u64),
}

impl Counts {
    /// `None` if `rows` plainly have no solution.
    fn new(counter: Counter, rows: Vec<Linear>) -> Result<Option<Self>> {
        let mut counts =
            Counts { counter, rows: Vec::new(), echelon: Vec::new(), point: Default::default() };
        for row in rows {
            // Without the elimination, less is known, but nothing is wrong.
            let rest = counts.remainder(row.clone()).unwrap_or_default();
            let is_new = rest != row;
            for (sum, is_rest) in is_new.then_some((row, false)).into_iter().chain([(rest, true)]) {
                match (Condition { sum, test: Test::Zero }).simplified() {
                    Ok(Condition { sum, .. }) => {
                        counts.echelon.extend(is_rest.then(|| sum.clone()));
                        counts.rows.push(sum);
                    }
                    Err(true) => {}
                    Err(false) => return Ok(None),
                }
            }
        }
        if counts.counter.letter.is_none() {
            counts.point = counts.some_solution();
        }
        Ok(Some(counts))
    }

    /// A multiple of `sum`, less multiples of the rows. It is 0 just if they imply `sum = 0`.
    fn remainder(&self, sum: Linear) -> Result<Linear> {
        self.echelon.iter().try_fold(sum, |sum, row| match sum.factor(row.terms[0].0) {
            0 => Ok(sum),
            factor => sum.times(row.terms[0].1)?.plus(-factor, row),
        })
    }

    /// Pairs of prefixes of the two sides that have the same length in all solutions, by their tokens.
    /// They ascend, and do not include the whole sides.
    pub fn cuts(&mut self, [left, right]: &[Vec<Token>; 2]) -> Result<Vec<[usize; 2]>> {
        // Lengths at one arbitrary solution of the rows point to candidates, which are then checked.
        let (point, one) = &self.point;
        let value = |id: Id| match point.binary_search_by_key(&id, |it| it.0) {
            Ok(at) => point[at].1,
            Err(_) => arbitrary(id).wrapping_mul(*one),
        };
        // A cut among letters on both sides would be as good where those letters start or end.
        let is_letter = |side: &[Token], at: usize| matches!(side.get(at), Some(Token::Letter(_)));
        let mut ends = [Vec::with_capacity(left.len()), Vec::with_capacity(right.len())];
        let mut edges = [FxHashMap::default(), FxHashMap::default()];
        for (hand, side) in [left, right].into_iter().enumerate() {
            let mut length = 0_u64;
            for (at, token) in side.iter().enumerate() {
                length = length.wrapping_add(match token {
                    Token::Letter(_) => *one,
                    Token::Variable(id) => value(*id),
                    Token::Power(_) => wrapping(&self.counter.count(&side[at..=at])?, *one, value),
                });
                ends[hand].push(length);
                if !is_letter(side, at) || !is_letter(side, at + 1) {
                    edges[hand].entry(length).or_insert(at + 1);
                }
            }
        }
        let meeting = |hand: usize| {
            let edges = &edges[1 - hand];
            ends[hand]
                .iter()
                .zip(1..)
                .filter_map(move |(length, end)| Some([end, *edges.get(length)?]))
        };
        let mut candidates = Vec::from_iter(meeting(0).chain(meeting(1).map(|[a, b]| [b, a])));
        candidates.sort_unstable();
        let (mut cuts, mut last) = (Vec::new(), [0, 0]);
        for cut @ [end, other_end] in candidates {
            if end > last[0] && other_end > last[1] && cut != [left.len(), right.len()] {
                let one = self.counter.count(&left[last[0]..end])?;
                let difference = one.plus(-1, &self.counter.count(&right[last[1]..other_end])?)?;
                if self.remainder(difference).is_ok_and(|rest| rest.is_zero()) {
                    cuts.push(cut);
                    last = cut;
                }
            }
        }
        Ok(cuts)
    }

    /// Values modulo 2^64 for the first unknown of each row, all times the number that comes with them.
    fn some_solution(&self) -> (Vec<(Id, u64)>, u64) {
        let (mut point, mut one) = (Vec::<(Id, u64)>::new(), 1_u64);
        for row in self.echelon.iter().rev() {
            let (first, factor) = row.terms[0];
            let value = |id: Id| match point.iter().find(|(own, _)| *own == id) {
                _ if id == first => 0,
                known => known.map_or(arbitrary(id).wrapping_mul(one), |it| it.1),
            };
            let rest = wrapping(row, one, value);
            point.iter_mut().for_each(|(_, value)| *value = value.wrapping_mul(factor as u64));
            point.push((first, rest.wrapping_neg()));
            one = one.wrapping_mul(factor as u64);
        }
        point.sort_unstable();
        (point, one)
    }
}

fn arbitrary(id: Id) -> u64 {
    let seed = (id.rank() as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (seed ^ seed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

fn wrapping(sum: &Linear, one: u64, value: impl Fn(Id) -> u64) -> u64 {
    let terms = sum.terms.iter().map(|&(id, factor)| (factor as u64).wrapping_mul(value(id)));
    terms.fold((sum.constant as u64).wrapping_mul(one), u64::wrapping_add)
}
