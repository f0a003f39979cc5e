//! Matches a word against a plain regular expression, by following all ways through it at once.
//!
//! A *thread* is a stack of what is left to match, as in Thompson's method. An intersection or a
//! complement is one task that carries a whole *state*, a set of threads, for each operand. Steps
//! are remembered, so a repeated tile is read only until a state comes again.

use std::hash::Hash;
use std::iter::successors;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::{FxHashMap, FxHashSet};
use wordeq_grammar::CompressedWord;

use super::text::Leaf;
use crate::error::{Error, Result};
use crate::stack::on_a_large_stack;
use crate::term::{Op, RegexOp, TermId, TermMap, Terms};
use crate::word::{Repetition, Word};

/// The most threads over all new states.
const MOST_WORK: usize = 1 << 25;
/// How many tasks of a thread are looked at to see that it is needless.
const NEAR_THE_TOP: usize = 6;

type Thread = u32;
type State = u32;
/// For a concatenation and the thread below it, the last of its parts `.*` that has been reached.
type Wildcards = FxHashMap<(TermId, Thread), u32>;
/// The thread with nothing left to match.
const DONE: Thread = 0;
/// The state with no thread.
const DEAD: State = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Whole(TermId),
    /// A concatenation or a literal, from this part or letter on.
    From(TermId, u32),
    /// A repetition, after so many rounds.
    Rounds(TermId, u64),
    /// A Boolean operator, with the list of the states of its operands.
    Inside(TermId, u32),
}

/// Numbers for values, the same for equal ones.
struct Table<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Table<T> {
    fn starting_with(first: T) -> Self {
        Table { values: vec![first.clone()], numbers: [(first, 0)].into_iter().collect() }
    }

    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

pub(super) struct Matcher<'a> {
    terms: &'a Terms,
    /// The top of each thread, and the thread below it.
    threads: Table<Option<(Task, Thread)>>,
    /// Lists of threads, which are sorted, and lists of states.
    lists: Table<Rc<[u32]>>,
    starts: TermMap<State>,
    literals: TermMap<Rc<[u32]>>,
    steps: FxHashMap<(State, u32), State>,
    work: usize,
    /// Whether it reads words from right to left.
    is_backwards: bool,
}

impl<'a> Matcher<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        let (threads, lists) = (Table::starting_with(None), Table::starting_with(Rc::default()));
        let (starts, literals, steps) = Default::default();
        Matcher { terms, threads, lists, starts, literals, steps, work: 0, is_backwards: false }
    }

    pub fn accepts<'w>(
        &mut self,
        language: TermId,
        leaves: impl Iterator<Item = Leaf<'w>>,
    ) -> Result<bool> {
        let (mut state, mut after_words) = (self.start(language)?, FxHashMap::default());
        for leaf in leaves {
            state = match leaf {
                _ if state == DEAD => break,
                Leaf::Letter(letter) => self.read(state, [letter])?,
                Leaf::Word(word) => match after_words.get(&(state, word.address())) {
                    Some(&after) => self.terms.budget.spend(1).map(|()| after)?,
                    None => {
                        let after = self.read_word(state, word)?;
                        *after_words.entry((state, word.address())).or_insert(after)
                    }
                },
            };
        }
        Ok(self.is_final(state))
    }

    pub fn accepts_compressed(&mut self, language: TermId, word: &CompressedWord) -> Result<bool> {
        let start = self.start(language)?;
        let end = word.run(start, |state, letters| self.read(state, letters.iter().copied()))?;
        Ok(self.is_final(end))
    }

    /// Whether `language` is like `.*a{6000}`, which has a thread for each letter unless it is read backwards.
    pub fn is_easier_backwards(&self, language: TermId) -> bool {
        let parts = self.terms.arguments_if(language, *self.op(language) == RegexOp::Concat);
        let is_loop =
            |id: &TermId| matches!(self.op(*id), RegexOp::Repeat(counts) if counts.1.is_none());
        self.terms[language].has_large_count
            && parts.first().is_some_and(is_loop)
            && !parts[1..].iter().any(is_loop)
    }

    pub fn accepts_backwards(mut self, language: TermId, word: CompressedWord) -> Result<bool> {
        self.is_backwards = true;
        self.accepts_compressed(language, &CompressedWord::reverse(&[word])?[0])
    }

    /// The bytes of the leftmost match in `text`, and of those the shortest.
    pub fn first_match(
        &mut self,
        language: TermId,
        text: &str,
        is_empty_allowed: bool,
    ) -> Result<Option<[usize; 2]>> {
        let initial = self.start(language)?;
        if is_empty_allowed && self.is_final(initial) {
            return Ok(Some([0, 0]));
        }
        // Where an earlier start has failed from, a later one fails too.
        let mut failed = FxHashSet::default();
        for (start, _) in text.char_indices() {
            let mut state = initial;
            for (offset, letter) in text[start..].char_indices() {
                let end = start + offset + letter.len_utf8();
                state = self.read(state, [letter])?;
                if self.is_final(state) {
                    return Ok(Some([start, end]));
                }
                if state == DEAD || !failed.insert((state, end)) {
                    break;
                }
                self.spend(1)?;
            }
        }
        Ok(None)
    }

    fn read_word(&mut self, state: State, word: &Word) -> Result<State> {
        word.parts().iter().try_fold(state, |state, part| self.read_repetition(state, part))
    }

    fn read_repetition(&mut self, mut state: State, part: &Repetition) -> Result<State> {
        let (tiles, rest) = part.len.div_rem(&part.tile.len().into());
        let (mut states, mut places) = (Vec::new(), FxHashMap::default());
        while tiles.to_usize().is_none_or(|tiles| states.len() < tiles) {
            if let Some(earlier) = places.insert(state, states.len()) {
                let into_cycle: BigInt = (tiles - earlier) % (states.len() - earlier);
                state = states[earlier + into_cycle.to_usize().expect("it is a remainder")];
                break;
            }
            states.push(state);
            state = self.read(state, part.tile.letters())?;
        }
        self.read(state, part.tile.letters().take(rest.to_usize().expect("it is a remainder")))
    }

    fn read(&mut self, state: State, letters: impl IntoIterator<Item = char>) -> Result<State> {
        letters.into_iter().try_fold(state, |state, letter| {
            self.terms.budget.spend(1)?;
            self.step(state, self.terms.alphabet.code(letter))
        })
    }

    pub fn is_final(&self, state: State) -> bool {
        self.list(state).first() == Some(&DONE)
    }

    pub fn start(&mut self, language: TermId) -> Result<State> {
        if let Some(&state) = self.starts.get(&language) {
            return Ok(state);
        }
        let thread = self.push(Task::Whole(language), DONE);
        let state = on_a_large_stack(|| self.settle(vec![thread]))?;
        Ok(*self.starts.entry(language).or_insert(state))
    }

    pub fn step(&mut self, state: State, code: u32) -> Result<State> {
        if let Some(&next) = self.steps.get(&(state, code)) {
            return Ok(next);
        }
        let mut moved = Vec::new();
        for &thread in self.list(state).clone().iter() {
            let Some((task, below)) = self.threads.values[thread as usize] else { continue };
            match task {
                Task::Whole(id) => match self.op(id) {
                    RegexOp::Class(ranges) if !ranges.iter().any(|range| range.contains(&code)) => {
                    }
                    _ => moved.push(below),
                },
                Task::From(id, at) if self.literal(id)?[at as usize] == code => {
                    moved.push(self.push(Task::From(id, at + 1), below));
                }
                Task::Inside(id, operands) => {
                    let operands = self.list(operands).clone();
                    let next = operands.iter().map(|&at| on_a_large_stack(|| self.step(at, code)));
                    let next = next.collect::<Result<_>>()?;
                    let task = Task::Inside(id, self.lists.number(next));
                    moved.push(self.push(task, below));
                }
                _ => {}
            }
        }
        let next = self.settle(moved)?;
        Ok(*self.steps.entry((state, code)).or_insert(next))
    }

    /// The state of all threads that `pending` lead to without a letter, and that wait for one.
    fn settle(&mut self, mut pending: Vec<Thread>) -> Result<State> {
        let (mut waiting, mut seen) = (Vec::new(), FxHashSet::default());
        // Once a repetition may end, fewer rounds leave open all that more would.
        let mut fewest_rounds = FxHashMap::default();
        let mut last_wildcards = Wildcards::default();
        while let Some(thread) = pending.pop() {
            if !seen.insert(thread) {
                continue;
            }
            self.spend(1)?;
            let Some((task, below)) = self.threads.values[thread as usize] else {
                waiting.push(DONE);
                continue;
            };
            let (Task::Whole(id) | Task::From(id, _) | Task::Rounds(id, _) | Task::Inside(id, _)) =
                task;
            let parts = &self.terms[id].arguments;
            match (task, self.op(id)) {
                (Task::Whole(_), RegexOp::AnyLetter | RegexOp::Class(_)) => waiting.push(thread),
                (Task::Whole(_), RegexOp::Word | RegexOp::Concat) => {
                    pending.push(self.push(Task::From(id, 0), below));
                }
                (Task::Whole(_), RegexOp::Union) => {
                    pending.extend(parts.iter().map(|&part| self.push(Task::Whole(part), below)));
                }
                (Task::Whole(_), RegexOp::Repeat(_)) => {
                    pending.push(self.push(Task::Rounds(id, 0), below));
                }
                (Task::Whole(_), _) => {
                    let starts =
                        parts.iter().map(|&part| self.start(part)).collect::<Result<_>>()?;
                    let task = Task::Inside(id, self.lists.number(starts));
                    pending.push(self.push(task, below));
                }
                (Task::From(_, at), RegexOp::Word) if (at as usize) < self.literal(id)?.len() => {
                    waiting.push(thread);
                }
                (Task::From(_, at), RegexOp::Concat) if (at as usize) < parts.len() => {
                    let part = parts[if self.is_backwards {
                        parts.len() - 1 - at as usize
                    } else {
                        at as usize
                    }];
                    if self.is_wildcard(part) {
                        let last = last_wildcards.entry((id, below)).or_insert(at);
                        *last = at.max(*last);
                    }
                    let rest = self.push(Task::From(id, at + 1), below);
                    pending.push(self.push(Task::Whole(part), rest));
                }
                (Task::Rounds(_, rounds), RegexOp::Repeat(counts)) => {
                    let (least, most) = (&counts.0, counts.1.as_ref());
                    if most.is_some_and(|most| most < least) {
                        continue;
                    }
                    let mut may_end = least.to_u64().is_some_and(|least| rounds >= least);
                    if !may_end && *least > 1_u8.into() {
                        let body = self.start(parts[0])?;
                        may_end = self.is_final(body);
                    }
                    if may_end {
                        let fewest = fewest_rounds.entry((id, below)).or_insert(rounds);
                        if *fewest < rounds {
                            continue;
                        }
                        *fewest = rounds;
                        pending.push(below);
                    }
                    if most.is_none_or(|most| most.to_u64() != Some(rounds)) {
                        let rounds = rounds + u64::from(most.is_some() || !may_end);
                        let rest = self.push(Task::Rounds(id, rounds), below);
                        pending.push(self.push(Task::Whole(parts[0]), rest));
                    }
                }
                (Task::Inside(_, operands), op) => {
                    let operands = self.list(operands);
                    let ends = |at: usize| self.is_final(operands[at]);
                    let (may_end, may_go_on) = match op {
                        RegexOp::Complement => (!ends(0), true),
                        RegexOp::Difference => (ends(0) && !ends(1), operands[0] != DEAD),
                        _ => ((0..operands.len()).all(ends), !operands.contains(&DEAD)),
                    };
                    pending.extend(may_end.then_some(below));
                    waiting.extend(may_go_on.then_some(thread));
                }
                _ => pending.push(below),
            }
        }
        if !last_wildcards.is_empty() {
            waiting.retain(|&thread| !self.is_behind(thread, &last_wildcards));
        }
        waiting.sort_unstable();
        Ok(self.lists.number(waiting.into()))
    }

    /// Whether `id` is `.*`.
    fn is_wildcard(&self, id: TermId) -> bool {
        matches!(self.op(id), RegexOp::Repeat(counts) if counts.0.is_zero() && counts.1.is_none())
            && matches!(self.op(self.terms[id].arguments[0]), RegexOp::AnyLetter)
    }

    /// Whether `thread` has yet to pass a `.*` that another has reached, and so can match no more.
    fn is_behind(&self, thread: Thread, last_wildcards: &Wildcards) -> bool {
        let top = |thread: Thread| self.threads.values[thread as usize];
        let mut stack = successors(top(thread), |&(_, below)| top(below)).take(NEAR_THE_TOP);
        stack.any(|(task, below)| match task {
            Task::From(id, at) => last_wildcards.get(&(id, below)).is_some_and(|&last| at <= last),
            _ => false,
        })
    }

    fn push(&mut self, task: Task, below: Thread) -> Thread {
        self.threads.number(Some((task, below)))
    }

    fn list(&self, number: u32) -> &Rc<[u32]> {
        &self.lists.values[number as usize]
    }

    fn op(&self, id: TermId) -> &'a RegexOp {
        if let Op::Regex(op) = &self.terms[id].op { op } else { unreachable!("it is plain") }
    }

    fn literal(&mut self, id: TermId) -> Result<&Rc<[u32]>> {
        let (terms, string) = (self.terms, self.terms[id].arguments[0]);
        if !self.literals.contains_key(&id) {
            terms.check_symbols(terms[string].size.letters)?;
            terms.budget.make_room(12 * terms[string].size.letters)?;
        }
        let codes = || {
            let mut codes =
                Vec::from_iter(terms.letters(string).map(|letter| terms.alphabet.code(letter)));
            if self.is_backwards {
                codes.reverse();
            }
            codes.into()
        };
        Ok(self.literals.entry(id).or_insert_with(codes))
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work > MOST_WORK {
            let message = format!("a match takes more than the limit of {MOST_WORK} steps");
            return Err(Error::limit(message));
        }
        let table = 128 * self.threads.values.len().max(self.lists.values.len());
        self.terms.budget.largest_table.update(|most| most.max(table));
        self.terms.budget.spend(work)
    }
}
