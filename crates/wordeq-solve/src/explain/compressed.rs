//! Turns the moments of the compressed engine into events.

use wordeq_budget::check_room;
use wordeq_grammar::rules::{End, Item, Piece, Rules, Run, Step as Replaced};
use wordeq_grammar::{Budget, Error};
use wordeq_recompress::{Powers, Step};

use super::event::{
    COMPARED_LETTERS, Event, Name, Power, Rule, SHOWN_LETTERS, SHOWN_RULES, Snapshot,
};
use super::sides::{Pops, difference, excerpt, size_after, spelled};
use crate::check::difference::Difference;
use crate::compressed::closing::Exponents;
use crate::compressed::code::{Code, Coded};
use crate::compressed::moment::Moment;
use crate::equation::letter::Letter;
use crate::solutions::Solutions;

/// More than the recorder takes for a letter.
const LETTER_BYTES: usize = 256;

pub(super) struct GrammarRecorder<L> {
    events: Vec<Event<L>>,
    /// For each current letter: its name, and what it stands for.
    letters: Vec<(Name<L>, Coded)>,
    fresh: usize,
}

impl<L: Letter> GrammarRecorder<L> {
    pub fn new() -> Self {
        GrammarRecorder { events: Vec::new(), letters: Vec::new(), fresh: 0 }
    }

    /// The events, with the verdicts that only the `solutions` give.
    pub fn finish(mut self, solutions: &Solutions<L>) -> Vec<Event<L>> {
        let has = |length: u64| match solutions {
            Solutions::Family(family) => length % family.step() == family.start(),
            _ => solutions.iter().any(|word| word.len() == length),
        };
        for event in &mut self.events {
            match event {
                Event::Tested { length, solves, .. } => *solves &= has(*length),
                Event::OneLength { length, solves, .. } => *solves = length.is_some_and(has),
                Event::Closed { powers, popped, weight, .. } => {
                    if let Powers::One(count) = *powers
                        && !has(weight.saturating_mul(count as u64).saturating_add(*popped))
                    {
                        *powers = Powers::None;
                    }
                }
                _ => {}
            }
        }
        self.events
    }

    pub fn record(&mut self, moment: Moment<'_>) -> Result<(), Error> {
        let event = match moment {
            Moment::EmptyWord { solves } => Event::EmptyWord { solves },
            Moment::Trimmed(rules, alphabet) => {
                check_room(LETTER_BYTES * alphabet.len())?;
                let name = |code: Code| code.letter().map_or(Name::Fresh(0), Name::Input);
                self.letters =
                    alphabet.iter().map(|&code| (name(code), vec![code].into())).collect();
                Event::Trimmed(self.snapshot(rules, [None; 2])?)
            }
            Moment::OneLength(rules, length) => {
                let is_letter = |name: &Name<L>| matches!(name, Name::Input(_));
                let start = |side| {
                    self.read(rules, side, End::Left, 0).map_while(|at| at.filter(is_letter))
                };
                let first_word = Vec::from_iter((0..2).flat_map(start).take(COMPARED_LETTERS));
                let len = length.unwrap_or(0).min(COMPARED_LETTERS as u64) as usize;
                let value = Vec::from_iter(first_word.into_iter().cycle().take(len));
                let difference =
                    (!value.is_empty()).then(|| self.difference(rules, &value)).flatten();
                Event::OneLength { length, solves: false, difference }
            }
            Moment::Phase => Event::Phase,
            Moment::Tested { rules, candidate, length, may_solve } => {
                let candidate = Vec::from_iter(candidate.iter().map(|&run| self.power(run)));
                let difference = self.difference(rules, &spelled(&candidate));
                Event::Tested {
                    candidate,
                    length: saturated(length),
                    solves: may_solve,
                    difference,
                }
            }
            Moment::Popped(rules, pops) => {
                match pops.map(|run| (run.count > 0).then(|| self.power(run))) {
                    [None, None] => return Ok(()),
                    pops @ [left, right] => {
                        Event::Popped { left, right, after: self.snapshot(rules, pops)? }
                    }
                }
            }
            Moment::Compressed(rules, step, pieces) => self.compressed(rules, step, pieces)?,
            Moment::Closed { letter, exponents, popped, weight } => {
                let powers = match exponents {
                    Exponents::None => Powers::None,
                    Exponents::One(count) => Powers::One(self.power(Run { letter, count }).count),
                    Exponents::All => Powers::All,
                };
                let letter = self.letters[letter as usize].0;
                Event::Closed { letter, powers, popped: saturated(popped), weight }
            }
        };
        self.events.push(event);
        Ok(())
    }

    fn compressed(
        &mut self,
        after: &Rules,
        step: &Replaced,
        pieces: &[Piece],
    ) -> Result<Event<L>, Error> {
        check_room(LETTER_BYTES * pieces.len())?;
        let (mut rules, mut letters, first) = (Vec::new(), Vec::new(), self.fresh);
        let mut occurs = vec![false; pieces.len()];
        after.fold((), &mut Budget::default(), |items| {
            for item in items {
                if let Item::Letter(letter) = item {
                    occurs[letter as usize] = true;
                }
            }
        })?;
        for (&piece, occurs) in pieces.iter().zip(occurs) {
            let runs = match piece {
                _ if !occurs => {
                    letters.push((Name::Fresh(0), Coded::default()));
                    continue;
                }
                Piece::Block(Run { letter, count: 1 }) => {
                    letters.push(self.letters[letter as usize].clone());
                    continue;
                }
                Piece::Block(run) => vec![run],
                Piece::Pair(a, b) => vec![Run::single(a), Run::single(b)],
            };
            let powers = runs.iter().map(|run| self.letters[run.letter as usize].1.pow(run.count));
            let word = Coded::concat(powers.collect::<Result<Vec<_>, _>>()?)?;
            self.fresh += 1;
            let name = Name::Fresh(self.fresh);
            if rules.len() < SHOWN_RULES {
                let parts = runs.iter().map(|&run| self.power(run)).collect();
                let spelled = word.letters().map_while(Code::letter).take(SHOWN_LETTERS).collect();
                rules.push(Rule { name, parts, length: saturated(word.len()), spelled });
            }
            letters.push((name, word));
        }
        self.letters = letters;
        let step =
            if matches!(step, Replaced::Blocks(_)) { Step::Blocks } else { Step::PartedPairs };
        let rule_count = self.fresh - first;
        Ok(Event::Compressed { step, rules, rule_count, after: self.snapshot(after, [None; 2])? })
    }

    fn power(&self, Run { letter, count }: Run) -> Power<L> {
        let count = count.try_into().unwrap_or(usize::MAX);
        Power { letter: self.letters[letter as usize].0, count }
    }

    fn read(
        &self,
        rules: &Rules,
        side: usize,
        end: End,
        skipped: usize,
    ) -> impl Iterator<Item = Option<Name<L>>> {
        let name = |letter| self.letters[letter as usize].0;
        rules.read_after(side, end, skipped as u64).map(move |symbol| symbol.map(name))
    }

    fn difference(&self, rules: &Rules, value: &[Name<L>]) -> Option<Difference<Name<L>>> {
        difference([[0, 1].map(|side| self.read(rules, side, End::Left, 0))].into_iter(), value)
    }

    fn snapshot(&self, rules: &Rules, pops: Pops<L>) -> Result<Snapshot<L>, Error> {
        // The number of symbols, and of variables.
        let counts = rules.fold([1_u64; 2], &mut Budget::default(), |items| {
            let each = items.map(|item| if let Item::Rule(&own) = item { own } else { [1, 0] });
            each.fold([0; 2], |sum, own| [0, 1].map(|at| sum[at].saturating_add(own[at])))
        })?;
        let sizes = [0, 1].map(|side| size_after(&pops, counts[side][0], counts[side][1], 1));
        let sides = [0, 1].map(|side| {
            excerpt(&pops, sizes[side], |end, skipped| self.read(rules, side, end, skipped))
        });
        let (size, grammar_size) = (sizes[0].saturating_add(sizes[1]), Some(rules.size()));
        Ok(Snapshot { equations: vec![sides], equation_count: 1, size, grammar_size })
    }
}

fn saturated(number: u128) -> u64 {
    number.try_into().unwrap_or(u64::MAX)
}
