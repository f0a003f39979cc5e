//! The table of families. Tests, criterion and xtask all iterate it.

use std::fmt::{self, Display, Formatter};

use crate::{Answer, Rng, adversarial, standard};

/// Every family. A new one needs a generator and a line here.
#[rustfmt::skip]
pub const FAMILIES: &[Family] = &[
    Family::standard("conjugate", standard::conjugate, "two X and long random words; infinitely many solutions"),
    Family::standard("three", standard::three, "the equation with three solutions, under a long morphism"),
    Family::standard("aligned", standard::aligned, "very many X between a few short words that line up"),
    Family::standard("overdue", standard::overdue, "very many X between distinct short words that no long word contains"),
    Family::standard("periodical", standard::periodical, "powers of Xab and Xba out of step; Fibonacci solutions"),
    Family::standard("shifted", standard::shifted, "a power of Xc against itself, one place on"),
    Family::standard("misaligned", standard::misaligned, "a periodic text cut in two unrelated ways"),
    Family::standard("defect", standard::defect, "misaligned with one swap, so that every candidate fails late"),
    Family::standard("squares", standard::squares, "a Sturmian solution that starts with about log n squares"),
    Family::standard("unbalanced", standard::unbalanced, "unequal counts of X: one candidate, with a quadratic expansion"),
    Family::adversarial("late", adversarial::late, "several candidates pass a long aligned stretch and fail at the very end"),
    Family::adversarial("tangled", adversarial::tangled, "misaligned short words under a first word that takes many phases"),
    Family::adversarial("staggered", adversarial::staggered, "words of all lengths, which turn short in different phases"),
    Family::adversarial("lookalike", adversarial::lookalike, "overdue words that only the suffix array can find"),
    Family::adversarial("plateau", adversarial::plateau, "a long block, which uses up the budget of the shortcuts"),
];

/// Equations of one shape, at any size.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    /// Its name in options, files and tables.
    pub name: &'static str,
    /// Its shape, in a few words.
    pub about: &'static str,
    /// Whether it was made to break linear time. Means are taken over the others.
    pub is_adversarial: bool,
    generator: Generator,
}

/// Makes an equation of about the given number of symbols, which may be as low as 0.
type Generator = fn(&mut Rng, usize) -> Case;

impl Family {
    const fn standard(name: &'static str, generator: Generator, about: &'static str) -> Self {
        Family { name, about, is_adversarial: false, generator }
    }

    /// A family made to break linear time.
    pub const fn adversarial(
        name: &'static str,
        generator: Generator,
        about: &'static str,
    ) -> Self {
        Family { name, about, is_adversarial: true, generator }
    }

    /// The entry of [`FAMILIES`] with this name.
    pub fn named(name: &str) -> Option<&'static Family> {
        FAMILIES.iter().find(|family| family.name == name)
    }

    /// The equation of about `size` symbols that `seed` determines.
    pub fn generate(&self, size: usize, seed: u64) -> Case {
        (self.generator)(&mut Rng::new(seed), size)
    }
}

/// An equation, and the answer that follows from its construction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// The left side.
    pub left: String,
    /// The right side.
    pub right: String,
    /// All solutions.
    pub answer: Answer,
}

impl Case {
    /// The number of symbols on both sides together.
    pub fn symbols(&self) -> usize {
        self.left.len() + self.right.len()
    }
}

/// The equation as `wordeq solve` reads it.
impl Display for Case {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{} = {}", self.left, self.right)
    }
}
