//! Whether two words, or two answers, are the same. The Python package compares and hashes by this.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::iter::zip;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use wordeq_budget::Budget;
use wordeq_logic::{TermId, Word};
use wordeq_nielsen::{Restrictions, Step, Token};
use wordeq_solve::{CompressedWord, Solutions};

use crate::answer::Answer;
use crate::constraints::formula::Formulas;
use crate::constraints::shape::Shape;
use crate::error::Result;

/// So many letters are read sooner than a grammar is made of them.
const SHORT: usize = 1 << 10;

/// The order of a dictionary, by code point, for words of any length.
pub fn compare(one: &Word, other: &Word) -> Result<Ordering> {
    let start = one.letters().take(SHORT).cmp(other.letters().take(SHORT));
    if start.is_ne() || *one.length() < SHORT.into() {
        return Ok(start);
    }
    let mut parts = [one, other].map(|word| word.repetitions().peekable());
    let mut done = [BigInt::ZERO, BigInt::ZERO];
    while let [Some(left), Some(right)] = parts.each_mut().map(|it| it.peek().copied()) {
        let shared = (left.1 - &done[0]).min(right.1 - &done[1]);
        // Tiles that are spelled out would take four bytes a letter as a grammar.
        let is_spelled = !left.0.is_compressed() && !right.0.is_compressed();
        if !(is_spelled && done[0] == done[1] && left.0 == right.0) {
            // Words with periods p and q that agree on p + q letters agree throughout (Fine and Wilf).
            let enough = u128::from(left.0.len()) + u128::from(right.0.len());
            let len = shared.to_u128().map_or(enough, |shared| shared.min(enough));
            let [one, other] = [stretch(left.0, &done[0], len)?, stretch(right.0, &done[1], len)?];
            let equal = one.try_common_prefix(&other, &mut Budget::default());
            let equal = equal.map_err(wordeq_logic::Error::from)?;
            if equal < len {
                return Ok(one.get(equal).cmp(&other.get(equal)));
            }
        }
        for (parts, done) in zip(&mut parts, &mut done) {
            *done += &shared;
            if parts.next_if(|(_, len)| **len == *done).is_some() {
                done.set_zero();
            }
        }
    }
    Ok(one.length().cmp(other.length()))
}

/// The `len` letters from `start` of `tile` repeated for ever.
fn stretch(
    tile: &wordeq_solve::Word,
    start: &BigInt,
    len: u128,
) -> wordeq_logic::Result<CompressedWord> {
    let start = (start % tile.len()).to_u64().expect("it is less than a u64");
    let at_most = |len: u128| len.try_into().unwrap_or(u64::MAX);
    let head = tile.slice(start..at_most(u128::from(start) + len)).try_compressed()?;
    let rest = len - head.len();
    let tail = tile.slice(0..at_most(rest)).try_compressed()?.repeat_to(rest)?;
    Ok(CompressedWord::concat([head, tail])?)
}

/// What fixes the solutions in several variables. Equal descriptions have the same solutions, but
/// one set has many descriptions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Description(Vec<String>, Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Cases(BTreeSet<Step>),
    Problem(BTreeSet<[Vec<Token>; 2]>, Restrictions),
}

/// For the Python package. These are no part of the stable interface.
#[doc(hidden)]
impl Answer {
    /// Whether both have just the same words. Each is an answer in one variable.
    pub fn has_same_words(&self, other: &Answer) -> Result<bool> {
        match (&self.shape, &other.shape) {
            _ if self.is_infinite() != other.is_infinite() => Ok(false),
            _ if self.least_length() != other.least_length() => Ok(false),
            (Shape::Plain(one), Shape::Plain(other)) => Ok(one == other),
            // A limit can make a `Set` of what has a simpler shape as well.
            (Shape::Set(_), _) | (_, Shape::Set(_)) => {
                let mut formulas = Formulas::new(self.limits.end())?;
                let (one, other) = (self.formula(&mut formulas)?, other.formula(&mut formulas)?);
                Ok(one == other || formulas.are_equivalent(one, other)?)
            }
            _ if self.total()? != other.total()? => Ok(false),
            (one, other) => zip(one.members(), other.members())
                .try_fold(true, |is_same, (one, other)| {
                    Ok(is_same && compare(&one, &other)?.is_eq())
                }),
        }
    }

    /// The length of a shortest solution in one variable.
    pub fn least_length(&self) -> Option<BigInt> {
        self.shape.member(0).map(|word| word.length().clone())
    }

    /// The first `count` solutions of at most `most` letters, which do not depend on the shape.
    pub fn sample(&self, count: usize, most: u64) -> Result<Vec<Word>> {
        if !matches!(self.shape, Shape::Set(_) | Shape::Plain(Solutions::All)) {
            let short = self.shape.members().take_while(|word| *word.length() <= most.into());
            return Ok(short.take(count).collect());
        }
        let mut formulas = Formulas::new(self.limits.end())?;
        let conjuncts = [self.formula(&mut formulas)?, formulas.is_at_most(most)?];
        formulas.context.into_words(&conjuncts)?.take(count).map(|word| Ok(word?)).collect()
    }

    fn formula(&self, formulas: &mut Formulas) -> Result<TermId> {
        match &self.shape {
            Shape::Plain(solutions) => Ok(formulas.of_solutions(solutions)?),
            _ => self.narrowed().formula_in(formulas),
        }
    }

    /// With several variables, the closed forms if they say it all, and else the problem.
    pub fn description(&self) -> Option<Description> {
        let several = self.several()?;
        let system = &several.problem.system;
        let form = self.closed_forms().map_or_else(
            || {
                let mut all = system.restrictions.clone();
                all.conditions.sort();
                all.memberships.sort();
                all.negations.sort();
                Form::Problem(system.equations.iter().filter_map(trimmed).collect(), all)
            },
            |cases| Form::Cases(cases.iter().cloned().collect()),
        );
        Some(Description(several.names(), form))
    }

    /// The cases, if they are all solutions and no others.
    pub fn closed_forms(&self) -> Option<&[Step]> {
        let Shape::Tuples(tuples) = &self.shape else { return None };
        let all = &tuples.0;
        let is_filtered = all.needs_words || !all.conditions.is_empty();
        (all.is_complete && all.graph.is_none() && !is_filtered).then_some(&all.cases)
    }
}

/// The sides in order and without their common ends, unless that leaves nothing.
fn trimmed([left, right]: &[Vec<Token>; 2]) -> Option<[Vec<Token>; 2]> {
    let start = zip(left, right).take_while(|(a, b)| a == b).count();
    let (left, right) = (&left[start..], &right[start..]);
    let end = zip(left.iter().rev(), right.iter().rev()).take_while(|(a, b)| a == b).count();
    let mut sides = [left, right].map(|side| side[..side.len() - end].to_vec());
    sides.sort();
    (left != right).then_some(sides)
}
