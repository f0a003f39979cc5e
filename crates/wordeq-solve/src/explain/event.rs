//! The steps of an explanation.

use wordeq_recompress::{Powers, Step};

use crate::check::difference::Difference;
use crate::equation::Symbol;

pub(super) const SHOWN_EQUATIONS: usize = 4;
pub(super) const SHOWN_SYMBOLS: usize = 48;
pub(super) const SHOWN_RULES: usize = 16;
pub(super) const SHOWN_LETTERS: usize = 24;
/// So many letters are read in search of the place where a failed try goes wrong.
pub(super) const COMPARED_LETTERS: usize = 1 << 16;

/// One step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event<L = char> {
    /// The empty word was tested. From here on, the variable is taken not to be empty.
    #[non_exhaustive]
    EmptyWord {
        /// Whether it is a solution.
        solves: bool,
    },
    /// What both sides start and end with was cancelled.
    Trimmed(Snapshot<L>),
    /// The sides of a compressed equation are equally long under at most one length of the variable.
    #[non_exhaustive]
    OneLength {
        /// That length, if there is one above 0.
        length: Option<u64>,
        /// Whether the first word, repeated to that length, is a solution.
        solves: bool,
        /// Where the sides differ under it, if that is within their first 65,536 letters.
        difference: Option<Difference<Name<L>>>,
    },
    /// A phase starts.
    Phase,
    /// A value that the next pop would lose was tested.
    #[non_exhaustive]
    Tested {
        /// The value, for the variable of the latest snapshot.
        candidate: Vec<Power<L>>,
        /// Its length in the input's terms: with all earlier pops, and all letters spelled out.
        length: u64,
        /// Whether it is a solution.
        solves: bool,
        /// Where the current sides differ under it, if that is within their first 65,536 letters.
        difference: Option<Difference<Name<L>>>,
    },
    /// `X` became `left X right`, and the ends of each equation were cancelled again.
    #[non_exhaustive]
    Popped {
        /// What came out on the left.
        left: Option<Power<L>>,
        /// What came out on the right.
        right: Option<Power<L>>,
        /// The equations afterwards.
        after: Snapshot<L>,
    },
    /// Blocks or pairs became new letters.
    #[non_exhaustive]
    Compressed {
        /// Which of them.
        step: Step,
        /// The first new letters. Those that the equations do not have are left out.
        rules: Vec<Rule<L>>,
        /// How many new letters there are in all.
        rule_count: usize,
        /// The equations afterwards, with the pop before this step applied.
        after: Snapshot<L>,
    },
    /// Short words that can face only copies of themselves were cut out of the equations.
    #[non_exhaustive]
    Split {
        /// How many distinct words.
        words: usize,
        /// The equations afterwards.
        after: Snapshot<L>,
    },
    /// The equations are in conflict, or a side is used up: no solution is left.
    Contradiction,
    /// A first or last word is a block, so all solutions left are powers of its letter.
    #[non_exhaustive]
    Closed {
        /// That letter.
        letter: Name<L>,
        /// The exponents that give solutions.
        powers: Powers,
        /// The power `k` has the length `popped + k * weight` in the input's terms.
        popped: u64,
        /// The length of `letter` spelled out.
        weight: u64,
    },
}

/// A letter, under a name that it keeps for the whole run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name<L = char> {
    /// A letter of the input.
    Input(L),
    /// A letter made by compression. They count from 1.
    Fresh(usize),
}

/// A letter repeated at least once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power<L = char> {
    /// The letter.
    pub letter: Name<L>,
    /// How many times it stands.
    pub count: usize,
}

/// What a new letter stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule<L = char> {
    /// The new letter.
    pub name: Name<L>,
    /// One power for a block, or two single letters for a pair.
    pub parts: Vec<Power<L>>,
    /// Its length in letters of the input.
    pub length: u64,
    /// The first of those letters.
    pub spelled: Vec<L>,
}

/// The equations at one moment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Snapshot<L = char> {
    /// The first equations, each as its left and right side.
    pub equations: Vec<[Excerpt<L>; 2]>,
    /// How many equations there are in all.
    pub equation_count: usize,
    /// How many symbols they have in all.
    pub size: u64,
    /// How many symbols their rules have, if they are compressed.
    pub grammar_size: Option<usize>,
}

/// A side, without its middle if it is long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Excerpt<L = char> {
    /// The first symbols, or all of them.
    pub start: Vec<Symbol<Name<L>>>,
    /// How many symbols are left out after them.
    pub omitted: u64,
    /// The last symbols. It is empty unless some are left out.
    pub end: Vec<Symbol<Name<L>>>,
}
