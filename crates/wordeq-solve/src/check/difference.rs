//! Where the sides of a compressed system first differ under a word of any length.

use wordeq_budget::{Budget, Result, try_collect};
use wordeq_grammar::Error;

use crate::check::first_mismatch;
use crate::compressed::code::{Code, Coded, encode};
use crate::compressed::sides::Sides;
use crate::compressed::system::CompressedSystem;
use crate::equation::Symbol;
use crate::equation::letter::Letter;
use crate::equation::system::System;
use crate::word::Word;

/// How many of the letters before a difference are given.
pub(crate) const CONTEXT: u64 = 20;

/// Like [`Mismatch`](crate::Mismatch), for a [`CompressedSystem`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference<L = char> {
    /// The index of the equation.
    pub equation: usize,
    /// The number of letters before it, with the word written out for each variable.
    pub position: u128,
    /// The last 20 of those letters, or all if they are fewer.
    pub before: Vec<L>,
    /// The letter on the left side, or `None` if that side has ended.
    pub left: Option<L>,
    /// The letter on the right side, or `None` if that side has ended.
    pub right: Option<L>,
}

impl<L: Letter> CompressedSystem<L> {
    /// Where the first equation that `word` does not solve fails. Nothing long is spelled.
    ///
    /// ```
    /// use wordeq_solve::{CompressedSystem, Word};
    ///
    /// let system: CompressedSystem = "(ab)^1000000000000 X = X (ba)^1000000000000".parse()?;
    /// let word = |len| Word::from("ab").repeat_to(len);
    /// assert_eq!(system.first_difference(&word(1 << 50 | 1))?, None);
    /// let difference = system.first_difference(&word(1 << 50))?.unwrap();
    /// assert_eq!((difference.position, difference.right), (1 << 50, Some('b')));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn first_difference(&self, word: &Word<L>) -> Result<Option<Difference<L>>> {
        self.first_difference_within(word, &mut Budget::default())
    }

    /// Like [`first_difference`](Self::first_difference), unless the `budget` runs out.
    pub fn first_difference_within(
        &self,
        word: &Word<L>,
        budget: &mut Budget,
    ) -> Result<Option<Difference<L>>> {
        match self.as_flat() {
            Some(system) if word.is_cheaper_spelled(system.size()) => {
                in_flat(system, &try_collect(word.letters())?, budget)
            }
            _ => Ok(in_rules(self.joined()?.under(&encode(word.try_compressed()?)?)?, budget)?),
        }
    }
}

fn in_rules<L: Letter>(
    Sides([left, right]): Sides,
    budget: &mut Budget,
) -> Result<Option<Difference<L>>, Error> {
    if left.try_eq(&right, budget)? {
        return Ok(None);
    }
    let equal = left.try_common_prefix(&right, budget)?;
    let backwards = Coded::reverse(&[left.slice(0..equal)])?.remove(0);
    let is_separator = |code| code == Code::Separator;
    let position = backwards.position(is_separator)?.unwrap_or(equal);
    let before = left.slice(equal - position.min(CONTEXT.into())..equal);
    let [left, right] = [left, right].map(|side| side.get(equal)?.letter());
    let before = before.letters().filter_map(Code::letter).collect();
    Ok(Some(Difference {
        equation: backwards.count(is_separator)? as usize,
        position,
        before,
        left,
        right,
    }))
}

fn in_flat<L: Letter>(
    system: &System<L>,
    word: &[L],
    budget: &mut Budget,
) -> Result<Option<Difference<L>>> {
    Ok(first_mismatch(&system.joined, &system.ends, word, budget)?.map(|(equation, mismatch)| {
        let [side, _] = system.sides().nth(equation).expect("that equation failed");
        let shown = mismatch.position.min(CONTEXT);
        let before =
            letters_from(side, word, mismatch.position - shown).take(shown as usize).collect();
        let (position, left, right) = (mismatch.position.into(), mismatch.left, mismatch.right);
        Difference { equation, position, before, left, right }
    }))
}

/// The letters of `side` with `word` for the variable, but for the first `skipped`. Copies of
/// `word` are skipped whole, as the side may be far too long to spell.
fn letters_from<L: Letter>(
    side: impl Iterator<Item = Symbol<L>>,
    word: &[L],
    mut skipped: u64,
) -> impl Iterator<Item = L> {
    side.flat_map(move |symbol| {
        let (letter, copy) = match symbol {
            Symbol::Letter(letter) => (Some(letter), &[][..]),
            Symbol::Variable => (None, word),
        };
        let skip = skipped.min(if letter.is_some() { 1 } else { word.len() as u64 });
        skipped -= skip;
        let copy = copy.get(skip as usize..).unwrap_or_default();
        letter.filter(|_| skip == 0).into_iter().chain(copy.iter().copied())
    })
}
