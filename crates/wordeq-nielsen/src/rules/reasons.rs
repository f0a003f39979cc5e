//! The names of the rules, for an explanation to give.

use super::counting::class;

/// What has split a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// Only rules without a case split have applied.
    Simplifying,
    /// The equation of this index has one variable, and went to the paper's algorithm.
    OneVariable(usize),
    /// Levi's lemma, at one end of the equation of this index.
    Levi(usize, Hand),
    /// `X… = wX…`, at one end of the equation of this index.
    Periodic(usize, Hand),
    /// The equation of this index has two variables and no letter.
    Defect(usize),
    /// A linear equation in exponents was solved.
    Exponents,
    /// Two powers of one word were compared by their lengths.
    OneBase,
    /// A rule for alphabets, languages or negations.
    Constraint,
}

/// An end of an equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hand {
    /// Its start.
    Left,
    /// Its end.
    Right,
}

/// Why a system has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refutation {
    /// After cancelling, a letter faces another one, or nothing.
    Clash,
    /// The same, once an equation is cut where prefixes of its sides have one length.
    Cut,
    /// One side is letters, in which the blocks of letters of the other do not occur in order.
    Unmatched,
    /// No lengths fit the equations.
    Lengths,
    /// None fit them together with the conditions, and with a variable that is taken not to be empty.
    Arithmetic,
    /// The sides cannot have the letters of this class equally often.
    Count(usize),
    /// A constraint fails.
    Constraint,
}

impl Refutation {
    /// Whether it is one by counting `letter`, maybe together with others.
    pub fn counts(self, letter: char) -> bool {
        self == Refutation::Count(class(letter))
    }
}
