//! What constraints say.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use wordeq_solve::{CompressedWord, Symbol};

use crate::regex::Regex;

#[derive(Debug, Default)]
pub(crate) struct Constraints {
    pub list: Vec<Constraint>,
    /// The sides that the conditions name by number.
    pub sides: Vec<CompressedWord<Symbol>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub condition: Condition,
    /// Its place among the equations and constraints, from 0.
    pub index: usize,
    /// Its first byte in the text, and its line from 1, or 0 for the alphabet.
    pub start: usize,
    pub line: usize,
    pub text: String,
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Differ([usize; 2]),
    /// The left sum, or that modulo a number, is in this relation to the right one.
    Length {
        sums: [Sum; 2],
        modulus: Option<BigUint>,
        relation: Relation,
    },
    Matches {
        side: usize,
        regex: Arc<Regex>,
        is_negated: bool,
    },
}

/// Multiples of the lengths of sides, and of 1.
pub(crate) type Sum = Vec<(BigInt, Option<usize>)>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}
