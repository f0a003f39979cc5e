//! Solution sets, by the lengths of their words.

use std::fmt::{self, Display, Formatter};

use crate::naive;

/// The lengths of all solutions. They determine the words: an equation with different sides has at
/// most one solution of each length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// No solution.
    None,
    /// One solution of each of these ascending lengths.
    Finite(Vec<u64>),
    /// One solution of each length `start + k * step`.
    Family {
        /// The shortest length, which is less than `step`.
        start: u64,
        /// The distance between lengths.
        step: u64,
    },
    /// Every word.
    All,
}

impl Answer {
    /// Solutions of exactly these ascending lengths, which may be none.
    pub fn finite(lengths: impl IntoIterator<Item = usize>) -> Self {
        let lengths: Vec<u64> = lengths.into_iter().map(|len| len as u64).collect();
        if lengths.is_empty() { Answer::None } else { Answer::Finite(lengths) }
    }

    /// Solutions of every length that is congruent to `member` modulo `step`.
    pub fn family(member: usize, step: usize) -> Self {
        Answer::Family { start: (member % step) as u64, step: step as u64 }
    }

    /// The answer of the [`naive`] solver, which suits a few hundred symbols.
    pub fn naive(system: &[(&str, &str)]) -> Self {
        match naive::lengths(system).as_deref() {
            None => Answer::All,
            Some(&[first, second, .., last]) if last > naive::bound(system) / 2 => {
                Answer::family(first, second - first)
            }
            Some(lengths) => Answer::finite(lengths.iter().copied()),
        }
    }
}

/// The line that `wordeq solve --json --lengths` prints.
impl Display for Answer {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Answer::None => write!(out, r#"{{"kind":"none"}}"#),
            Answer::Finite(lengths) => {
                let lengths: Vec<String> = lengths.iter().map(u64::to_string).collect();
                write!(out, r#"{{"kind":"finite","lengths":[{}]}}"#, lengths.join(","))
            }
            Answer::Family { start, step } => {
                write!(out, r#"{{"kind":"family","start":{start},"step":{step}}}"#)
            }
            Answer::All => write!(out, r#"{{"kind":"all"}}"#),
        }
    }
}
