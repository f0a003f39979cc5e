//! What the compressed engine shows of its steps.

use wordeq_grammar::Error;
use wordeq_grammar::rules::{Letter, Piece, Pops, Rules, Run, Step};

use super::closing::Exponents;
use super::code::Code;

/// Lengths are in letters of the input.
pub(crate) enum Moment<'a> {
    EmptyWord {
        solves: bool,
    },
    /// With what each letter stands for.
    Trimmed(&'a Rules, &'a [Code]),
    /// The lengths of the sides leave at most this one.
    OneLength(&'a Rules, Option<u64>),
    Phase,
    /// Whether it is a solution is settled after the last phase.
    Tested {
        rules: &'a Rules,
        candidate: &'a [Run],
        length: u128,
        may_solve: bool,
    },
    /// The rules do not show it yet.
    Popped(&'a Rules, Pops),
    Compressed(&'a Rules, &'a Step, &'a [Piece]),
    Closed {
        letter: Letter,
        exponents: Exponents,
        popped: u128,
        weight: u64,
    },
}

pub(crate) type Watch<'a> = &'a mut dyn FnMut(Moment<'_>) -> Result<(), Error>;
