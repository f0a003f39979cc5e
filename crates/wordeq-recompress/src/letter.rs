//! Letters of the current equations, and what they stand for.

use std::iter::{self, Sum};
use std::ops::{Add, AddAssign};

/// A letter of the current equations. Letters are renumbered from 0 as they are compressed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Letter(pub(crate) u32);

impl Letter {
    /// The letter's number in the current alphabet.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) type Pair = [Letter; 2];

/// Neighbours are tested this many at a time, which is vectorised.
pub(crate) const STRETCH: usize = 16;

/// How many of the first `letters`, in whole stretches, do not pass `test` with the next letter.
#[inline]
pub(crate) fn clear_of(letters: &[Letter], test: impl Fn(Letter, Letter) -> bool) -> usize {
    let next = letters.get(1..).unwrap_or_default();
    let stretches = letters.as_chunks::<STRETCH>().0.iter().zip(next.as_chunks::<STRETCH>().0);
    let is_clear = |(a, b): &(&[Letter; STRETCH], &[Letter; STRETCH])| {
        !a.iter().zip(*b).fold(false, |any, (&a, &b)| any | test(a, b))
    };
    stretches.take_while(is_clear).count() * STRETCH
}

/// A length in letters of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight(pub u64);

impl Add for Weight {
    type Output = Weight;

    fn add(self, other: Weight) -> Weight {
        Weight(self.0 + other.0)
    }
}

impl AddAssign for Weight {
    fn add_assign(&mut self, other: Weight) {
        self.0 += other.0;
    }
}

impl Sum for Weight {
    fn sum<I: Iterator<Item = Weight>>(weights: I) -> Weight {
        weights.fold(Weight(0), Add::add)
    }
}

/// One letter repeated. The default is the empty run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run {
    /// The letter.
    pub letter: Letter,
    /// How many times it stands.
    pub count: usize,
}

impl Run {
    pub(crate) fn single(letter: Letter) -> Run {
        Run { letter, count: 1 }
    }

    /// The longest run that the non-empty `letters` start with.
    pub(crate) fn leading<'a>(mut letters: impl Iterator<Item = &'a Letter>) -> Run {
        let &letter = letters.next().expect("first and last words are not empty");
        Run { letter, count: 1 + letters.take_while(|&&next| next == letter).count() }
    }

    pub(crate) fn letters(self) -> impl Iterator<Item = Letter> {
        iter::repeat_n(self.letter, self.count)
    }
}

/// What a letter stands for, in the letters before the latest compression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// A maximal block of one letter. With a count of 1, the letter was only renumbered.
    Block(Run),
    /// Two different letters.
    Pair(Letter, Letter),
}

impl Piece {
    pub(crate) fn weight(self, weights: &[Weight]) -> Weight {
        match self {
            Piece::Block(run) => Weight(weights[run.letter.index()].0 * run.count as u64),
            Piece::Pair(a, b) => weights[a.index()] + weights[b.index()],
        }
    }
}

/// A piece as its first letter and one number for the rest, which is 0 if there is no rest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Key {
    pub letter: Letter,
    pub rest: u32,
}
