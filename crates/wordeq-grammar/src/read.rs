//! Reading a word from left to right: letter by letter, into memory, or by an automaton.

use std::hash::Hash;
use std::slice;

use rustc_hash::FxHashMap;
use wordeq_budget::TryGrow;

use crate::error::Error;
use crate::word::{Body, CompressedWord};

/// The letters of a [`CompressedWord`], from left to right.
#[derive(Clone)]
pub struct Letters<'a, T> {
    at_hand: slice::Iter<'a, T>,
    /// What is still to come, the nearest last: words, and how many times.
    pending: Vec<(&'a [CompressedWord<T>], u128)>,
}

impl<'a, T> Letters<'a, T> {
    /// The word that follows the letters at hand, and how many times it stands there.
    #[inline]
    fn peek(&mut self) -> Option<(&'a CompressedWord<T>, u128)> {
        loop {
            match *self.pending.last()? {
                ([], _) | (_, 0) => drop(self.pending.pop()),
                ([word, ..], times) => return Some((word, times)),
            }
        }
    }

    /// Leaves out so many copies of the word that [`peek`](Self::peek) has given.
    #[inline]
    fn pass(&mut self, copies: u128) {
        let (words, times) = self.pending.last_mut().expect("there is a word");
        if *times > copies {
            *times -= copies;
        } else {
            *words = &words[1..];
        }
    }

    /// Replaces one copy of that `word` by its body.
    #[inline]
    fn open(&mut self, word: &'a CompressedWord<T>) {
        self.pass(1);
        match word.body() {
            Body::Letters(letters) => self.at_hand = letters.iter(),
            Body::Concat(parts) => self.pending.push((parts, 1)),
            Body::Power(base, times) => self.pending.push((slice::from_ref(base), *times)),
        }
    }

    /// Goes to the letter of `word` at `skipped`, which it has.
    fn enter(&mut self, mut word: &'a CompressedWord<T>, mut skipped: u128) {
        loop {
            match word.body() {
                Body::Letters(letters) => return self.at_hand = letters[skipped as usize..].iter(),
                Body::Concat(parts) => {
                    let mut at = 0;
                    while parts[at].len() <= skipped {
                        (skipped, at) = (skipped - parts[at].len(), at + 1);
                    }
                    self.pending.push((&parts[at + 1..], 1));
                    word = &parts[at];
                }
                Body::Power(base, times) => {
                    self.pending.push((slice::from_ref(base), times - skipped / base.len() - 1));
                    (word, skipped) = (base, skipped % base.len());
                }
            }
        }
    }
}

impl<T: Copy> Iterator for Letters<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        while self.at_hand.len() == 0 {
            let (word, _) = self.peek()?;
            self.open(word);
        }
        self.at_hand.next().copied()
    }
}

/// Two words, read side by side. A rule that starts at the same place in both is passed unread.
pub(crate) struct SideBySide<'a, T> {
    sides: [Letters<'a, T>; 2],
    /// How many letters have been equal.
    pub equal: u128,
    pub steps: usize,
}

impl<'a, T: Copy + Eq> SideBySide<'a, T> {
    pub fn new(words: &'a [CompressedWord<T>; 2]) -> Self {
        let start =
            |word| Letters { at_hand: [].iter(), pending: vec![(slice::from_ref(word), 1)] };
        SideBySide { sides: words.each_ref().map(start), equal: 0, steps: 0 }
    }

    /// Reads on, up to `most` steps in all. Tells whether the words have parted, or one has ended.
    pub fn read(&mut self, most: usize) -> bool {
        let [one, other] = &mut self.sides;
        while self.steps < most {
            self.steps += 1;
            let next =
                [&mut *one, &mut *other].map(|side| (side.at_hand.len() == 0).then(|| side.peek()));
            match next {
                [Some(None), _] | [_, Some(None)] => return true,
                [Some(Some((a, a_times))), Some(Some((b, b_times)))]
                    if a.address() == b.address() =>
                {
                    let times = a_times.min(b_times);
                    one.pass(times);
                    other.pass(times);
                    self.equal += times * a.len();
                }
                [Some(Some((a, _))), Some(Some((b, _)))] if a.len() < b.len() => other.open(b),
                [Some(Some((a, _))), _] => one.open(a),
                [_, Some(Some((b, _)))] => other.open(b),
                [None, None] => {
                    let (a, b) = (one.at_hand.as_slice(), other.at_hand.as_slice());
                    let equal = a.iter().zip(b).take_while(|(a, b)| a == b).count();
                    (self.equal, self.steps) = (self.equal + equal as u128, self.steps + equal / 8);
                    if equal < a.len().min(b.len()) {
                        return true;
                    }
                    (one.at_hand, other.at_hand) = (a[equal..].iter(), b[equal..].iter());
                }
            }
        }
        false
    }
}

/// A rule that an automaton is reading.
struct Frame<'a, T, S> {
    word: &'a CompressedWord<T>,
    entry: S,
    /// The parts, or the copies of a base, that are read.
    done: u128,
    /// For a power, after how many copies each state came.
    seen: FxHashMap<S, u128>,
}

impl<T: Copy> CompressedWord<T> {
    /// The letters, from left to right.
    pub fn letters(&self) -> Letters<'_, T> {
        self.letters_from(0)
    }

    /// The letters but for the first `skipped`.
    pub fn letters_from(&self, skipped: u128) -> Letters<'_, T> {
        let mut letters = Letters { at_hand: [].iter(), pending: Vec::new() };
        if skipped < self.len() {
            letters.enter(self, skipped);
        }
        letters
    }

    /// The letter at `index`. It reads the rules on the way there.
    pub fn get(&self, index: u128) -> Option<T> {
        self.letters_from(index).next()
    }

    /// Appends what `cell` makes of each letter. Each rule is read once, and then copied.
    pub fn spell<C: Copy>(
        &self,
        out: &mut Vec<C>,
        mut cell: impl FnMut(T) -> C,
    ) -> Result<(), Error> {
        out.make_room(self.len().try_into().map_err(|_| Error::OutOfMemory)?)?;
        let mut starts = FxHashMap::default();
        // A power comes a second time, with its start, once its base is written.
        let mut pending = vec![(self, None::<usize>)];
        while let Some((word, start)) = pending.pop() {
            let (here, len) = (out.len(), word.len() as usize);
            if let Some(start) = start {
                while out.len() < start + len {
                    let done = out.len() - start;
                    out.extend_from_within(start..start + done.min(len - done));
                }
            } else if let Some(earlier) = starts.insert(word.address(), here) {
                out.extend_from_within(earlier..earlier + len);
            } else {
                match word.body() {
                    Body::Letters(letters) => out.extend(letters.iter().map(|&at| cell(at))),
                    Body::Concat(parts) => pending.extend(parts.iter().rev().map(|at| (at, None))),
                    Body::Power(base, _) => pending.extend([(word, Some(here)), (base, None)]),
                }
            }
        }
        Ok(())
    }

    /// The state of a deterministic automaton after this word. `read` gives the state after some
    /// letters. Each rule is read once from each state, and a power until a state comes again.
    pub fn run<S: Copy + Eq + Hash, E: From<Error>>(
        &self,
        mut state: S,
        mut read: impl FnMut(S, &[T]) -> Result<S, E>,
    ) -> Result<S, E> {
        let frame = |word, entry| Frame { word, entry, done: 0, seen: FxHashMap::default() };
        let (mut known, mut path) = (FxHashMap::<_, S>::default(), vec![frame(self, state)]);
        while let Some(Frame { word, entry, done, seen }) = path.last_mut() {
            let next = match word.body() {
                Body::Letters(letters) => {
                    state = read(state, letters)?;
                    None
                }
                Body::Concat(parts) => parts.get(*done as usize),
                Body::Power(base, times) => {
                    seen.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
                    if let Some(earlier) = seen.insert(state, *done) {
                        *done = times - (times - *done) % (*done - earlier);
                        seen.clear();
                    }
                    (*done < *times).then_some(base)
                }
            };
            *done += 1;
            match next.map(|part| (part, known.get(&(part.address(), state)))) {
                Some((_, Some(&after))) => state = after,
                Some((part, None)) => path.push(frame(part, state)),
                None => {
                    known.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
                    known.insert((word.address(), *entry), state);
                    path.pop();
                }
            }
        }
        Ok(state)
    }
}
