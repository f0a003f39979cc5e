//! The phases of section 3 of the paper, on a grammar in which the variable is one more rule.
//!
//! Both sides have the variable equally often, and are in normal form. A step pops both sides like
//! any rule, which cancels what the variable gives up at their ends.

use wordeq_budget::try_collect;
use wordeq_grammar::rules::{Aim, End, Item, Letter, Piece, Pops, Round, Rules, Run, Step};
use wordeq_grammar::{Budget, Error};
use wordeq_recompress::{Counter, Work};

use super::closing::{Exponents, Gap, solving_powers};
use super::moment::{Moment, Watch};
use crate::solutions::Lengths;

/// A solution of twice as many letters as the equation can have comes with infinitely many.
const MAX_LENGTH: u128 = 1 << 63;

struct Phases<'a, 'w> {
    rules: Rules,
    round: Round,
    /// The length of each letter in the input. Only those of the first and the last word are asked
    /// for, and the others may saturate.
    weights: Vec<u64>,
    /// That of all that the variable has popped.
    popped: u128,
    /// The lengths that a fingerprint did not refute.
    candidates: Vec<u64>,
    budget: &'a mut Budget,
    work: &'a mut Work,
    watch: Watch<'w>,
}

/// The family of all solutions, or else lengths among which are those of all but the empty one.
pub(super) fn run(
    rules: Rules,
    letters: usize,
    budget: &mut Budget,
    work: &mut Work,
    watch: Watch<'_>,
) -> Result<Lengths, Error> {
    let (round, candidates) = Default::default();
    let weights = vec![1; letters];
    let mut phases = Phases { rules, round, weights, popped: 0, candidates, budget, work, watch };
    for phase in 0.. {
        if let Some(letter) = phases.phase(Aim::of_phase(phase))? {
            return phases.close(letter);
        }
    }
    unreachable!("the first word shrinks to a block")
}

impl Phases<'_, '_> {
    /// Gives the letter of a first or last word that is a block, and then does nothing.
    fn phase(&mut self, aim: Aim) -> Result<Option<Letter>, Error> {
        let ends = self.outer_letters();
        let blocks = self.rules.blocks(ends, self.budget)?;
        let (mut pops, mut only_power) = (Pops::default(), None);
        for (end, letter) in End::BOTH.into_iter().zip(ends) {
            if blocks.as_ref().is_some_and(|blocks| blocks.pops(letter, end)) {
                let [own, other] = self.outer_gaps(letter, end)?;
                if own.variables > 0 {
                    return Ok(Some(letter));
                }
                pops[end as usize] = Run { letter, count: own.letters };
                if let (End::Left, Exponents::One(count)) = (end, own.agreement(other)) {
                    only_power = Some(Run { letter, count });
                }
            }
        }
        self.work.add(Counter::Phases, 1);
        self.work.add(Counter::StoreSize, self.rules.size());
        (self.watch)(Moment::Phase)?;

        if let Some(blocks) = blocks {
            only_power.into_iter().try_for_each(|power| self.test(&[power]))?;
            // What follows the first block starts with another letter. If it is a block, it is the last.
            if ends[0] != ends[1] && pops.iter().all(|pop| pop.count > 0) {
                self.test(&pops)?;
            }
            self.compress(&blocks, pops)?;
        }
        self.compress_pairs(aim).map(|()| None)
    }

    fn compress_pairs(&mut self, aim: Aim) -> Result<(), Error> {
        let ends = self.outer_letters();
        let pairs = self.rules.pairs(ends, aim, self.budget)?;
        let (mut pops, mut candidate) = (Pops::default(), Vec::new());
        for (end, letter) in End::BOTH.into_iter().zip(ends) {
            if pairs.pops(letter, end) {
                pops[end as usize] = Run::single(letter);
                candidate.push(Run::single(letter));
                self.test(&candidate)?;
            }
        }
        self.compress(&pairs, pops)
    }

    /// The first and the last letter of all solutions.
    fn outer_letters(&self) -> [Letter; 2] {
        End::BOTH.map(|end| {
            let letter = (0..2).find_map(|side| self.rules.read(side, end).next().flatten());
            letter.expect("the variable faces a letter")
        })
    }

    /// The gaps of `letter` at one end of the sides. That with fewer variables comes first.
    fn outer_gaps(&mut self, letter: Letter, end: End) -> Result<[Gap; 2], Error> {
        // With each gap goes whether it is the whole rule.
        let sides = self.rules.fold((Gap::VARIABLE, true), self.budget, |mut items| {
            let mut gap = Gap::default();
            while let Some(item) = end.next(&mut items) {
                let (next, is_whole) = match item {
                    Item::Letter(other) if other == letter => (Gap::LETTER, true),
                    Item::Letter(_) => (Gap::default(), false),
                    Item::Rule(&rule) => rule,
                };
                gap = gap + next;
                if !is_whole {
                    return (gap, false);
                }
            }
            (gap, true)
        })?;
        let mut gaps = [sides[0].0, sides[1].0];
        gaps.sort_by_key(|gap| gap.variables);
        Ok(gaps)
    }

    fn weight(&self, run: Run) -> u128 {
        run.count.saturating_mul(self.weights[run.letter as usize].into())
    }

    /// Notes a value that the next pop loses.
    fn test(&mut self, candidate: &[Run]) -> Result<(), Error> {
        self.work.add(Counter::Candidates, 1);
        let length = self.popped + candidate.iter().map(|&run| self.weight(run)).sum::<u128>();
        let may_solve = !self.rules.surely_differ(candidate, self.budget)?;
        self.candidates.extend((may_solve && length <= MAX_LENGTH).then_some(length as u64));
        (self.watch)(Moment::Tested { rules: &self.rules, candidate, length, may_solve })
    }

    fn compress(&mut self, step: &Step, pops: Pops) -> Result<(), Error> {
        self.popped += self.weight(pops[0]) + self.weight(pops[1]);
        (self.watch)(Moment::Popped(&self.rules, pops))?;
        self.rules.compress(step, pops, &mut self.round, self.budget)?;
        let weight = |&piece: &Piece| match piece {
            Piece::Block(run) => self.weight(run).try_into().unwrap_or(u64::MAX),
            Piece::Pair(a, b) => self.weights[a as usize].saturating_add(self.weights[b as usize]),
        };
        self.weights = try_collect(self.round.pieces.iter().map(weight))?;
        (self.watch)(Moment::Compressed(&self.rules, step, &self.round.pieces))
    }

    fn close(mut self, letter: Letter) -> Result<Lengths, Error> {
        let exponents = solving_powers(&self.rules, letter, self.budget)?;
        let (popped, weight) = (self.popped, self.weights[letter as usize]);
        (self.watch)(Moment::Closed { letter, exponents, popped, weight })?;
        match exponents {
            Exponents::None => {}
            Exponents::One(count) => {
                let length = popped.saturating_add(self.weight(Run { letter, count }));
                self.candidates.extend((length <= MAX_LENGTH).then_some(length as u64));
            }
            // An infinite set is one whole family, so the earlier solutions are its first members.
            Exponents::All => {
                let start = (popped % u128::from(weight)) as u64;
                return Ok(Lengths::Family { start, step: weight });
            }
        }
        self.candidates.sort_unstable();
        self.candidates.dedup();
        Ok(Lengths::Finite(self.candidates))
    }
}
