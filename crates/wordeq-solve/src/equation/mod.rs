//! Equations and their sides, in [`cells`] of one or four bytes, and [`system`]s of them.

pub(crate) mod alphabet;
pub(crate) mod cells;
pub(crate) mod letter;
pub(crate) mod normal;
pub(crate) mod recent;
pub(crate) mod system;

use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use wordeq_budget::{Result, SolveError, or_panic};
use wordeq_recompress::{Cell, Flat};

use crate::equation::alphabet::Alphabet;
use crate::equation::cells::{Cells, Width, either_width};
use crate::equation::letter::Letter;

/// The most symbols that an equation or a system can hold.
pub const MAX_SYMBOLS: usize = 1 << 31;

/// The most symbols that anything is expanded to, unless the user asks for more.
pub(crate) const DEFAULT_MAX_SYMBOLS: usize = 1 << 30;

/// A letter or the variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<L = char> {
    /// A letter, which stands for itself.
    Letter(L),
    /// The unknown word.
    Variable,
}

/// Why an equation or a system could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There are more than [`MAX_SYMBOLS`] symbols.
    #[error("{symbols} symbols are more than the limit of {MAX_SYMBOLS}")]
    TooLong {
        /// How many there are.
        symbols: usize,
    },
    /// There are more than [`MAX_COMPRESSED_SYMBOLS`](crate::MAX_COMPRESSED_SYMBOLS) symbols.
    #[error("there are more symbols than the limit of 2^62")]
    TooLongCompressed,
    /// A letter is `u32::MAX`.
    #[error("u32::MAX is reserved and cannot be a letter")]
    ReservedLetter,
    /// Memory ran short.
    #[error("there is not enough memory")]
    OutOfMemory,
}

/// Building knows no deadline, so this is all that a [`SolveError`] can mean there.
pub(crate) fn out_of_memory(_: SolveError) -> BuildError {
    BuildError::OutOfMemory
}

/// One side of an equation: a sequence of [`Symbol`]s.
///
/// When memory runs short, the methods named `try_` return an error and the others panic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Side<L = char> {
    pub(crate) cells: Cells,
    has_reserved_letter: bool,
    letter: PhantomData<L>,
}

impl<L: Letter> Side<L> {
    /// An empty side.
    pub fn new() -> Self {
        Side { cells: Cells::default(), has_reserved_letter: false, letter: PhantomData }
    }

    /// The side that has the variable between each two of `words`: `["ab", ""]` gives `abX`.
    pub fn from_words<W: IntoIterator<Item = L>>(words: impl IntoIterator<Item = W>) -> Self {
        let mut side = Side::new();
        for (index, word) in words.into_iter().enumerate() {
            if index > 0 {
                side.push(Symbol::Variable);
            }
            side.extend(word.into_iter().map(Symbol::Letter));
        }
        side
    }

    /// Appends one symbol.
    #[inline]
    pub fn push(&mut self, symbol: Symbol<L>) {
        or_panic(self.try_push(symbol).map_err(|_| SolveError::OutOfMemory));
    }

    /// Appends one symbol. The first letter past 254 makes every symbol take four bytes, so this
    /// can fail even where room was reserved.
    #[inline]
    pub fn try_push(&mut self, symbol: Symbol<L>) -> Result<(), BuildError> {
        match symbol {
            Symbol::Variable => self.cells.push_variable().map_err(out_of_memory),
            Symbol::Letter(letter) => {
                self.cells.push_letter(letter.into()).map_err(out_of_memory)?;
                self.has_reserved_letter |= letter.into() == u32::VARIABLE;
                Ok(())
            }
        }
    }

    /// Makes room for `additional` more symbols. The room stays when a letter widens the side.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), BuildError> {
        self.cells.make_room(additional).map_err(out_of_memory)
    }

    /// Appends the letter `L::from(byte)` for each byte, at the speed of a memory copy.
    pub fn push_bytes(&mut self, bytes: &[u8]) {
        or_panic(self.cells.push_bytes(bytes));
    }

    /// Like [`push_bytes`](Self::push_bytes), but the byte 0xFF, which UTF-8 never has, stands for
    /// the variable.
    pub fn push_marked_bytes(&mut self, bytes: &[u8]) {
        or_panic(self.cells.push_narrow(bytes));
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The symbols, from left to right.
    pub fn symbols(
        &self,
    ) -> impl DoubleEndedIterator<Item = Symbol<L>> + ExactSizeIterator + Clone {
        self.symbols_at(0..self.len())
    }

    pub(crate) fn symbols_at(
        &self,
        span: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Symbol<L>> + ExactSizeIterator + Clone {
        span.map(|at| match self.cells.letter(at) {
            Some(code) => Symbol::Letter(L::from_code(code)),
            None => Symbol::Variable,
        })
    }
}

impl<L: Letter> Default for Side<L> {
    fn default() -> Self {
        Side::new()
    }
}

impl<L: Letter> Extend<Symbol<L>> for Side<L> {
    fn extend<I: IntoIterator<Item = Symbol<L>>>(&mut self, symbols: I) {
        symbols.into_iter().for_each(|symbol| self.push(symbol));
    }
}

impl<L: Letter> FromIterator<Symbol<L>> for Side<L> {
    fn from_iter<I: IntoIterator<Item = Symbol<L>>>(symbols: I) -> Self {
        let mut side = Side::new();
        side.extend(symbols);
        side
    }
}

/// A word equation with one variable. The default is `ε = ε`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation<L = char> {
    /// Their cells are alike.
    pub(crate) sides: [Side<L>; 2],
}

impl<L: Letter> Equation<L> {
    /// The equation `left = right`.
    ///
    /// ```
    /// use wordeq_solve::{Equation, Side};
    ///
    /// // 1 2 X = X 2 1
    /// let left = Side::from_words([vec![1_u32, 2], vec![]]);
    /// let right = Side::from_words([vec![], vec![2, 1]]);
    /// assert!(Equation::new(left, right)?.solve().contains([1, 2, 1]));
    /// # Ok::<(), wordeq_solve::BuildError>(())
    /// ```
    pub fn new(left: Side<L>, right: Side<L>) -> Result<Self, BuildError> {
        if left.has_reserved_letter || right.has_reserved_letter {
            return Err(BuildError::ReservedLetter);
        }
        check_size(left.len() + right.len())?;
        let mut equation = Equation { sides: [left, right] };
        if !equation.left().cells.is_like(&equation.right().cells) {
            equation.widen().map_err(out_of_memory)?;
        }
        Ok(equation)
    }

    /// The left side.
    pub fn left(&self) -> &Side<L> {
        &self.sides[0]
    }

    /// The right side.
    pub fn right(&self) -> &Side<L> {
        &self.sides[1]
    }

    /// The number of symbols on both sides together.
    pub fn size(&self) -> usize {
        self.left().len() + self.right().len()
    }

    /// The same cells, whose letters have to fit the type `M`.
    pub(crate) fn retyped<M: Letter>(self) -> Equation<M> {
        Equation { sides: self.sides.map(|side| Side { cells: side.cells, ..Side::new() }) }
    }

    /// Makes this `ε = ε`.
    pub(crate) fn clear(&mut self) {
        for side in &mut self.sides {
            side.cells.clear();
        }
    }

    /// Says what narrow cells stand for.
    pub(crate) fn set_alphabet(&mut self, alphabet: Alphabet) {
        if alphabet.is_ascii() {
            return;
        }
        let alphabet = Arc::new(alphabet);
        for side in &mut self.sides {
            if let Cells::Narrow(cells) = &mut side.cells {
                side.cells = Cells::Coded(std::mem::take(cells), alphabet.clone());
            }
        }
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        for side in &mut self.sides {
            either_width!(&mut side.cells, cells => cells.shrink_to_fit());
        }
    }

    pub(crate) fn is_wide(&self) -> bool {
        self.sides.iter().any(|side| side.cells.is_wide())
    }

    pub(crate) fn widen(&mut self) -> Result<()> {
        self.sides.iter_mut().try_for_each(|side| side.cells.widen(0).map(drop))
    }

    pub(crate) fn flat<C: Width>(&self) -> Flat<'_, C> {
        self.sides.each_ref().map(|side| C::slice(&side.cells).expect("both sides have one width"))
    }
}

impl<L: Letter> Default for Equation<L> {
    fn default() -> Self {
        Equation { sides: Default::default() }
    }
}

pub(crate) fn check_size(symbols: usize) -> Result<usize, BuildError> {
    if symbols > MAX_SYMBOLS { Err(BuildError::TooLong { symbols }) } else { Ok(symbols) }
}
