//! Turns the engine's events into ones that outlive it, with letters that keep their names.

use std::sync::Arc;

use wordeq_budget::{Result, SolveError, TryGrow, try_collect, try_filled};
use wordeq_grammar::rules::End;
use wordeq_recompress as engine;
use wordeq_recompress::{Observer, Piece, Recompression, Run, Side, Step, Store};

use super::event::{
    Event, Name, Power, Rule, SHOWN_EQUATIONS, SHOWN_LETTERS, SHOWN_RULES, Snapshot,
};
use super::sides::{Pops, difference, excerpt, size_after, spelled};
use super::sizes::Tally;
use crate::equation::alphabet::Alphabet;
use crate::equation::letter::Letter;
use crate::paper::Watcher;

pub(super) struct Recorder<L> {
    events: Vec<Event<L>>,
    /// The first error. An observer cannot stop the engine, so it waits until the end.
    failure: Option<SolveError>,
    /// What the cells of the input stand for, unless they are codes.
    alphabet: Option<Arc<Alphabet>>,
    /// By the engine's current letter.
    names: Vec<Name<L>>,
    /// What each fresh letter stands for. A block's second part has the count 0.
    grammar: Vec<[Power<L>; 2]>,
    /// Of all sides together, and of each side that is shown.
    tally: Tally,
    shown_tallies: Vec<Tally>,
}

impl<L: Letter> Recorder<L> {
    pub fn new(alphabet: Option<Arc<Alphabet>>) -> Self {
        Recorder {
            alphabet,
            events: Vec::new(),
            failure: None,
            names: Vec::new(),
            grammar: Vec::new(),
            tally: Tally::default(),
            shown_tallies: Vec::new(),
        }
    }

    pub fn finish(self) -> Result<Vec<Event<L>>> {
        self.failure.map_or(Ok(self.events), Err)
    }

    fn record(&mut self, event: engine::Event<'_>, store: &Store) -> Result<()> {
        let event = match event {
            engine::Event::Phase => Event::Phase,
            engine::Event::Tested { candidate, length, solves, .. } => {
                let runs = [candidate.popped, candidate.block].into_iter();
                let candidate = Vec::from_iter(runs.filter_map(|run| self.power(run)));
                let read = |sides: &[Side; 2]| sides.map(|side| self.symbols(store, side));
                let equations = store.equations().iter().map(read);
                let difference = difference(equations, &spelled(&candidate));
                Event::Tested { candidate, length: length.0, solves, difference }
            }
            engine::Event::Popped { left, right, .. } => {
                let pops @ [left, right] = [left, right].map(|run| self.power(run));
                Event::Popped { left, right, after: self.snapshot(store, pops) }
            }
            engine::Event::Compressed { step, pieces, .. } => {
                self.compressed(step, pieces, store)?
            }
            engine::Event::Split { words, .. } => {
                self.count_occurrences(store)?;
                Event::Split { words, after: self.snapshot(store, [None; 2]) }
            }
            engine::Event::Contradiction => Event::Contradiction,
            engine::Event::Closed { letter, powers, .. } => Event::Closed {
                letter: self.names[letter.index()],
                powers,
                popped: store.popped().0,
                weight: store.weights()[letter.index()].0,
            },
            _ => return Ok(()),
        };
        self.events.push(event);
        Ok(())
    }

    fn count_occurrences(&mut self, store: &Store) -> Result<()> {
        let sides = store.equations().as_flattened();
        self.tally = Tally::new(store, sides)?;
        let shown = sides.iter().take(2 * SHOWN_EQUATIONS);
        self.shown_tallies =
            shown.map(|&side| Tally::new(store, &[side])).collect::<Result<_, _>>()?;
        Ok(())
    }

    fn power(&self, run: Run) -> Option<Power<L>> {
        (run.count > 0).then(|| Power { letter: self.names[run.letter.index()], count: run.count })
    }

    /// Appends letters of the input until `name` is spelled or `out` is full.
    fn spell(&self, name: Name<L>, out: &mut Vec<L>) {
        match name {
            _ if out.len() == SHOWN_LETTERS => {}
            Name::Input(letter) => out.push(letter),
            Name::Fresh(number) => {
                for Power { letter, count } in self.grammar[number - 1] {
                    (0..count.min(SHOWN_LETTERS)).for_each(|_| self.spell(letter, out));
                }
            }
        }
    }

    fn compressed(
        &mut self,
        step: Step,
        pieces: impl Iterator<Item = Piece>,
        store: &Store,
    ) -> Result<Event<L>> {
        let (mut names, mut rules, known) = (Vec::new(), Vec::new(), self.grammar.len());
        names.make_exact_room(store.weights().len())?;
        let mut occurs = try_filled(false, store.weights().len())?;
        for letter in self.tally.letters(store, store.equations().as_flattened()) {
            occurs[letter.index()] = true;
        }
        for (piece, occurs) in pieces.zip(occurs) {
            if !occurs {
                names.push(Name::Fresh(0));
                continue;
            }
            let power =
                |letter: engine::Letter, count| Power { letter: self.names[letter.index()], count };
            let parts = match piece {
                Piece::Block(Run { letter, count: 1 }) => {
                    names.push(self.names[letter.index()]);
                    continue;
                }
                Piece::Block(Run { letter, count }) => [power(letter, count), power(letter, 0)],
                Piece::Pair(a, b) => [power(a, 1), power(b, 1)],
            };
            self.grammar.try_push(parts)?;
            let name = Name::Fresh(self.grammar.len());
            if rules.len() < SHOWN_RULES {
                let mut spelled = Vec::new();
                self.spell(name, &mut spelled);
                let parts = parts.into_iter().filter(|part| part.count > 0).collect();
                rules.push(Rule { name, parts, length: store.weights()[names.len()].0, spelled });
            }
            names.push(name);
        }
        self.names = names;
        let rule_count = self.grammar.len() - known;
        Ok(Event::Compressed { step, rules, rule_count, after: self.snapshot(store, [None; 2]) })
    }

    fn snapshot(&self, store: &Store, pops: Pops<L>) -> Snapshot<L> {
        let size = |tally: &Tally, sides: &[Side]| {
            let variables = sides.iter().map(|side| side.positions().count() as u64 - 1).sum();
            size_after(&pops, tally.size(store, sides), variables, sides.len())
        };
        let shown = |side: Side, tally: &Tally| {
            excerpt(&pops, size(tally, &[side]), |end, skipped| {
                let mut symbols = self.symbols(store, side);
                std::iter::from_fn(move || End::next(end, &mut symbols)).skip(skipped)
            })
        };
        let equations = store.equations();
        Snapshot {
            grammar_size: None,
            equations: (equations.iter().zip(self.shown_tallies.chunks(2)))
                .map(|(sides, tallies)| [0, 1].map(|hand| shown(sides[hand], &tallies[hand])))
                .collect(),
            equation_count: equations.len(),
            size: size(&self.tally, equations.as_flattened()),
        }
    }

    fn symbols(
        &self,
        store: &Store,
        side: Side,
    ) -> impl DoubleEndedIterator<Item = Option<Name<L>>> {
        side.positions().flat_map(move |position| {
            let variable = (position > *side.positions().start()).then_some(None);
            let letters = store.word_at(side, position).iter();
            variable.into_iter().chain(letters.map(|letter| Some(self.names[letter.index()])))
        })
    }
}

impl<L: Letter> Watcher for Recorder<L> {
    fn empty_word_tested(&mut self, solves: bool) {
        self.events.push(Event::EmptyWord { solves });
    }

    fn loaded(&mut self, engine: &Recompression) -> Result<()> {
        // The alphabet may have numbers that no letter uses, and that are no value of `L`.
        let name = |cell: u32| {
            let code = self.alphabet.as_ref().map_or(cell, |alphabet| alphabet.code(cell as u8));
            L::try_from_code(code).map_or(Name::Fresh(0), Name::Input)
        };
        self.names = try_collect(engine.try_input_letters()?.into_iter().map(name))?;
        self.count_occurrences(engine.store())?;
        self.events.push(Event::Trimmed(self.snapshot(engine.store(), [None; 2])));
        Ok(())
    }
}

impl<L: Letter> Observer for Recorder<L> {
    fn observe(&mut self, event: engine::Event<'_>, store: &Store) {
        if self.failure.is_none()
            && let Err(error) = self.record(event, store)
        {
            *self = Recorder { failure: Some(error), ..Recorder::new(None) };
        }
    }
}
