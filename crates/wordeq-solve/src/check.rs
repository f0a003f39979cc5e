//! Is this word a solution? Linear in the equation and the word, through the word's Z values.

use wordeq_recompress::{Cell, Flat, common_prefix};

use crate::cells::Cells;
use crate::walk::{Meter, OverBudget, Stop, Value, walk};
use crate::{Equation, Letter, Side, Symbol, Word};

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
    ///
    /// ```
    /// let equation: wordeq_solve::Equation = "abX = Xba".parse()?;
    /// assert_eq!(equation.first_mismatch(&['a']), None);
    /// assert_eq!(equation.first_mismatch(&['a', 'b']).unwrap().position, 2);
    /// # Ok::<(), wordeq_solve::ParseError>(())
    /// ```
    pub fn first_mismatch(&self, word: &[L]) -> Option<Mismatch<L>> {
        let codes = word.iter().map(|&letter| letter.into());
        let stop = if self.is_wide() {
            first_stop(self.flat(), &codes.collect::<Vec<u32>>())
        } else if codes.clone().all(|code| code <= u8::MAX.into()) {
            first_stop(self.flat(), &codes.map(|code| code as u8).collect::<Vec<u8>>())
        } else {
            let mut wide = self.clone();
            wide.widen();
            return wide.first_mismatch(word);
        }?;
        let before = self.sides[stop.hand].symbols().take(stop.symbols);
        let position = stop.letters + before.map(|symbol| length(symbol, word)).sum::<u64>();
        let [left, right] = self.sides.each_ref().map(|side| letter_at(side, word, position));
        Some(Mismatch { position, left, right })
    }

    /// Whether `word` is a solution, by the same comparison as [`first_mismatch`](Self::first_mismatch)
    /// and without solving. The word is spelled out in memory.
    ///
    /// ```
    /// let equation: wordeq_solve::Equation = "abX = Xba".parse()?;
    /// assert!(equation.is_solved_by(&"aba".into()));
    /// assert!(!equation.is_solved_by(&"ab".into()) && !equation.is_solved_by(&"aβa".into()));
    /// # Ok::<(), wordeq_solve::ParseError>(())
    /// ```
    pub fn is_solved_by(&self, word: &Word<L>) -> bool {
        match word.cells() {
            Cells::Narrow(letters) if !self.is_wide() => {
                first_stop(self.flat(), &letters).is_none()
            }
            _ => self.first_mismatch(&word.to_vec()).is_none(),
        }
    }
}

fn length<L>(symbol: Symbol<L>, word: &[L]) -> u64 {
    match symbol {
        Symbol::Letter(_) => 1,
        Symbol::Variable => word.len() as u64,
    }
}

fn letter_at<L: Letter>(side: &Side<L>, word: &[L], mut position: u64) -> Option<L> {
    for symbol in side.symbols() {
        match (position.checked_sub(length(symbol, word)), symbol) {
            (Some(rest), _) => position = rest,
            (None, Symbol::Letter(letter)) => return Some(letter),
            (None, Symbol::Variable) => return Some(word[position as usize]),
        }
    }
    None
}

/// Whether the empty word solves the equation.
pub(crate) fn empty_word_solves<C: Cell>(sides: Flat<'_, C>) -> bool {
    first_stop(sides, &[]).is_none()
}

fn first_stop<C: Cell>(sides: Flat<'_, C>, word: &[C]) -> Option<Stop> {
    let mut value = Spelled { word, compared: 0, z_values: Vec::new() };
    walk(sides, &mut value, &mut Meter::new(usize::MAX)).expect("there is no budget")
}

struct Spelled<'a, C> {
    word: &'a [C],
    /// Letters compared directly. The Z values are built once that has cost about as much as they do.
    compared: usize,
    z_values: Vec<usize>,
}

impl<C: Cell> Value<C> for Spelled<'_, C> {
    fn len(&self) -> u64 {
        self.word.len() as u64
    }

    fn matches(&self, offset: u64, side: &[C]) -> usize {
        let rest = &self.word[offset as usize..];
        // The word is the user's, and may have the letter whose code marks the variable.
        let side = &side[..side.len().min(rest.len())];
        common_prefix(rest, &side[..C::find_variable(side).unwrap_or(side.len())])
    }

    fn overlaps(&mut self, offset: u64, _: &mut Meter) -> Result<u64, OverBudget> {
        const DIRECT_PASSES: usize = 32;
        if self.compared < DIRECT_PASSES * self.word.len() {
            let equal = common_prefix(&self.word[offset as usize..], self.word);
            self.compared += equal;
            return Ok(equal as u64);
        }
        if self.z_values.is_empty() {
            self.z_values = z_values(self.word);
        }
        Ok(self.z_values[offset as usize] as u64)
    }
}

/// For each position, how many letters from there on match the start of `word`.
fn z_values<C: Cell>(word: &[C]) -> Vec<usize> {
    let mut z = vec![word.len(); word.len()];
    // The match that reaches furthest.
    let (mut start, mut end) = (0, 0);
    for at in 1..word.len() {
        if at < end && z[at - start] < end - at {
            z[at] = z[at - start];
        } else {
            (start, end) = (at, end.max(at));
            end += common_prefix(&word[end..], &word[end - at..]);
            z[at] = end - at;
        }
    }
    z
}
