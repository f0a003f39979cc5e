//! The phase loop, which both layouts share (the paper's OneVarWordEq).
//!
//! A phase costs the size of the store, plus its tests. It takes a constant fraction off every
//! long word and at least one letter off every first word, so there are O(log n) phases.

use std::ops::ControlFlow::{self, Continue};

use crate::blocks::{self, Blocks, Presence};
use crate::naming::{Cutter, Naming};
use crate::pairs::{self, NonCrossingPairs, Pair};
use crate::pops::Pops;
use crate::upkeep::Upkeep;
use crate::{
    Cell, Counter, Event, Flat, Layout, Letter, Observer, Piece, Powers, Run, Step, Store, Tester,
    Trimmed, Work, closing, trim,
};

/// The number of a phase, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Phase(pub u8);

impl Phase {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The non-empty solutions, as lengths in letters of the input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// In ascending order.
    pub lengths: Vec<u64>,
    /// If set, the lengths go on for ever in steps of this size from the last one.
    pub step: Option<u64>,
}

/// The engine. It keeps its buffers from one system of equations to the next.
#[derive(Debug, Default)]
pub struct Recompression {
    store: Store,
    naming: Naming,
    /// Only in the succinct layout.
    upkeep: Option<Upkeep>,
    input_letters: Option<Vec<u32>>,
    found: Found,
    is_running: bool,
}

impl Recompression {
    /// Starts on a system, which has at most 2^31 symbols.
    ///
    /// # Panics
    /// If there is no equation, or one is not as [`trim`] leaves it.
    pub fn load<C: Cell>(&mut self, equations: &[Flat<'_, C>], layout: Layout, work: &mut Work) {
        let is_normal = |&sides: &Flat<'_, C>| match trim(sides) {
            Trimmed::Normal(trimmed) => trimmed[0].len() == sides[0].len(),
            _ => false,
        };
        assert!(!equations.is_empty() && equations.iter().all(is_normal), "not in normal form");
        self.input_letters = self.store.load(equations, layout, work);
        self.upkeep = match layout {
            Layout::Plain => None,
            Layout::Succinct { short_word } => Some(Upkeep::new(short_word)),
        };
        self.found = Found::default();
        self.is_running = true;
    }

    /// The current equations.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// The cell of the input that each letter stands for before the first phase, from letter 0 on.
    pub fn input_letters(&self) -> Vec<u32> {
        self.input_letters.clone().unwrap_or_else(|| (0..self.store.weights.len() as u32).collect())
    }

    /// Runs all phases that are left.
    pub fn run(
        &mut self,
        tester: &mut impl Tester,
        observer: &mut impl Observer,
        work: &mut Work,
    ) -> &Found {
        while self.phase(tester, observer, work) {}
        &self.found
    }

    /// Runs one phase, or the closing test, and returns whether there is more to do.
    pub fn phase(
        &mut self,
        tester: &mut impl Tester,
        observer: &mut impl Observer,
        work: &mut Work,
    ) -> bool {
        let Recompression { store, naming, upkeep, found, is_running, .. } = self;
        if *is_running {
            let mut solving = Solving { store, naming, found, tester, observer, work };
            let outcome = solving.advance(upkeep.as_mut());
            if outcome.is_break() {
                solving.observer.observe(Event::Contradiction, solving.store);
            }
            *is_running = outcome == Continue(true);
        }
        *is_running
    }
}

/// All that the steps of a phase work on.
pub(crate) struct Solving<'a, T, O> {
    pub store: &'a mut Store,
    naming: &'a mut Naming,
    pub found: &'a mut Found,
    pub tester: &'a mut T,
    pub observer: &'a mut O,
    pub work: &'a mut Work,
}

impl<T: Tester, O: Observer> Solving<'_, T, O> {
    /// Breaks if no solution is left. Otherwise says whether there is more to do.
    fn advance(&mut self, upkeep: Option<&mut Upkeep>) -> ControlFlow<(), bool> {
        if let Some(upkeep) = upkeep {
            upkeep.before_phase(self.store, self.observer, self.work)?;
        }
        if let Some(letter) = self.outer_block() {
            self.close(letter);
            return Continue(false);
        }
        self.work.add(Counter::Phases, 1);
        self.work.add(Counter::StoreSize, self.store.arena.size());
        self.observer.observe(Event::Phase, self.store);

        self.compress_blocks()?;

        // The paper's PreProc. Now every X has the same neighbours, so only two pairs cross.
        let pops = self.pop_letters()?;
        let crossing = self.crossing_pairs();
        self.compress(Step::NonCrossingPairs, pops, &NonCrossingPairs { crossing });

        let distinct = if crossing[0] == crossing[1] { 1 } else { 2 };
        for pair in &crossing[..distinct] {
            if let [Some(a), Some(b)] = pair.map(|letter| self.naming.renumbered(letter)) {
                self.compress_crossing([a, b])?;
            }
        }
        Continue(true)
    }

    /// The letter of a first or last word that is a block, if there is one.
    fn outer_block(&self) -> Option<Letter> {
        let mut words = self.store.first_words().chain(self.store.last_words());
        words.find(|word| Run::leading(word.iter()).count == word.len()).map(|word| word[0])
    }

    /// Each popped letter with its neighbour inside the variable, before the pops are applied.
    fn crossing_pairs(&self) -> [Pair; 2] {
        let first = self.store.first_words().next().and_then(<[Letter]>::first_chunk);
        let last = self.store.last_words().next().and_then(<[Letter]>::last_chunk);
        [first, last].map(|pair| *pair.expect("a word that was no block has two letters left"))
    }

    fn compress(&mut self, step: Step, pops: Pops, cutter: &impl Cutter) {
        self.naming.compress(self.store, pops, cutter, self.work);
        let pieces = &mut self.naming.keys.iter().map(|&key| cutter.piece(key));
        self.observer.observe(Event::Compressed { step, pieces }, self.store);
    }

    /// The paper's BlockComp.
    fn compress_blocks(&mut self) -> ControlFlow<()> {
        let (first, last) = self.outer_letters()?;
        let pops = match blocks::presence(self.store, first, last, self.work) {
            Presence::None => return Continue(()),
            Presence::NonCrossing => Pops::default(),
            Presence::Crossing => self.pop_blocks()?,
        };
        self.compress(Step::Blocks, pops, &Blocks);
        Continue(())
    }

    /// The paper's PairComp.
    fn compress_crossing(&mut self, pair: Pair) -> ControlFlow<()> {
        let pops = self.uncross(pair)?;
        let kept =
            (0..self.store.weights.len() as u32).map(|at| Piece::Block(Run::single(Letter(at))));
        pairs::compress_one(self.store, pops, pair, self.work);
        let pieces = &mut kept.chain([Piece::Pair(pair[0], pair[1])]);
        self.observer.observe(Event::Compressed { step: Step::CrossingPair, pieces }, self.store);
        Continue(())
    }

    fn close(&mut self, letter: Letter) {
        let powers = closing::solving_powers(self.store, letter, self.work);
        let length =
            |count: usize| (self.store.popped + self.store.weight(Run { letter, count })).0;
        match powers {
            Powers::None => {}
            Powers::One(count) => self.found.lengths.push(length(count)),
            Powers::All => {
                self.found.lengths.push(length(1));
                self.found.step = Some(length(2) - length(1));
            }
        }
        self.observer.observe(Event::Closed { letter, powers }, self.store);
    }
}
