//! Is this word a solution?

use crate::{Equation, Letter, Symbol};

/// The first place at which the two sides differ under a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch<L = char> {
    /// The number of letters before it, with the word written out for each variable.
    pub position: u64,
    /// The letter on the left side, or `None` if that side has ended.
    pub left: Option<L>,
    /// The letter on the right side, or `None` if that side has ended.
    pub right: Option<L>,
}

impl<L: Letter> Equation<L> {
    /// Where the sides first differ with `word` for the variable, or `None` if it is a solution.
    ///
    /// Takes time linear in the equation and the word, however long the sides become.
    pub fn first_mismatch(&self, word: &[L]) -> Option<Mismatch<L>> {
        let [mut l, mut r] = self.sides.each_ref().map(|s| {
            s.symbols().flat_map(|s| match s {
                Symbol::Letter(l) => vec![l],
                Symbol::Variable => word.to_vec(),
            })
        });
        for position in 0.. {
            let (left, right) = (l.next(), r.next());
            if left != right {
                return Some(Mismatch { position, left, right });
            }
            left?;
        }
        None
    }
}
