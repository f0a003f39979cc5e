//! A sequence of symbols, one byte each for as long as the letters allow.

use std::sync::Arc;

use wordeq_budget::{Result, TryGrow};
use wordeq_recompress::Cell;

use crate::equation::alphabet::Alphabet;

/// Letters, and the variable as [`Cell::VARIABLE`].
#[derive(Clone, Debug)]
pub(crate) enum Cells {
    /// Letters by their codes.
    Narrow(Vec<u8>),
    /// Letters by their cells in an alphabet. Any letter that is added makes them wide.
    Coded(Vec<u8>, Arc<Alphabet>),
    /// Letters by their codes.
    Wide(Vec<u32>),
}

/// Evaluates `$body` with `$slice` bound to the vector inside, whatever its width.
macro_rules! either_width {
    ($cells:expr, $slice:ident => $body:expr) => {
        match $cells {
            Cells::Narrow($slice) | Cells::Coded($slice, _) => $body,
            Cells::Wide($slice) => $body,
        }
    };
}

pub(crate) use either_width;

impl Default for Cells {
    fn default() -> Self {
        Cells::Narrow(Vec::new())
    }
}

impl Cells {
    pub fn len(&self) -> usize {
        either_width!(self, cells => cells.len())
    }

    /// The code of the letter at `index`, or `None` for the variable.
    #[inline]
    pub fn letter(&self, index: usize) -> Option<u32> {
        match self {
            Cells::Narrow(cells) => code(cells[index]),
            Cells::Coded(cells, alphabet) => code(alphabet.code(cells[index])),
            Cells::Wide(cells) => code(cells[index]),
        }
    }

    pub fn alphabet(&self) -> Option<&Arc<Alphabet>> {
        match self {
            Cells::Coded(_, alphabet) => Some(alphabet),
            _ => None,
        }
    }

    /// Whether equal letters have equal cells in both.
    pub fn is_like(&self, other: &Cells) -> bool {
        match (self, other) {
            (Cells::Coded(_, own), Cells::Coded(_, other)) => Arc::ptr_eq(own, other),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    /// A copy of `part`, which is a stretch of these cells or of some that are like them.
    pub fn copy_of<C: Width>(&self, part: &[C]) -> Result<Cells> {
        let mut cells = Vec::new();
        cells.make_exact_room(part.len())?;
        cells.extend_from_slice(part);
        Ok(C::wrap(cells, self.alphabet()))
    }

    pub fn make_room(&mut self, additional: usize) -> Result<()> {
        either_width!(self, cells => cells.make_room(additional))
    }

    #[inline]
    pub fn push_variable(&mut self) -> Result<()> {
        either_width!(self, cells => cells.try_push(Cell::VARIABLE))
    }

    #[inline]
    pub fn push_letter(&mut self, code: u32) -> Result<()> {
        match (&mut *self, u8::try_from(code)) {
            (Cells::Narrow(cells), Ok(byte)) if byte != u8::VARIABLE => cells.try_push(byte),
            (Cells::Narrow(cells) | Cells::Coded(cells, _), _) => {
                let reserved = cells.capacity() - cells.len();
                self.widen(reserved)?.try_push(code)
            }
            (Cells::Wide(cells), _) => cells.try_push(code),
        }
    }

    /// Appends each byte as the letter with that code.
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        if memchr::memchr(u8::VARIABLE, bytes).is_none() {
            return self.push_narrow(bytes);
        }
        self.widen(bytes.len())?.try_extend(bytes.iter().map(|&byte| u32::from(byte)))
    }

    /// Appends cells of one byte each, which are codes.
    pub fn push_narrow(&mut self, narrow: &[u8]) -> Result<()> {
        match self {
            Cells::Narrow(cells) => cells.try_extend(narrow.iter().copied()),
            _ => self.widen(narrow.len())?.try_extend(narrow.iter().map(|&cell| widened(cell))),
        }
    }

    pub fn append(&mut self, other: &Cells) -> Result<()> {
        match other {
            Cells::Narrow(narrow) => self.push_narrow(narrow),
            Cells::Coded(cells, alphabet) => {
                self.widen(cells.len())?.try_extend(cells.iter().map(|&cell| alphabet.code(cell)))
            }
            Cells::Wide(wide) => self.widen(wide.len())?.try_extend(wide.iter().copied()),
        }
    }

    /// Makes the cells wide. If they were not, there is room for `spare` more.
    pub fn widen(&mut self, spare: usize) -> Result<&mut Vec<u32>> {
        if !self.is_wide() {
            let mut wide = Cells::Wide(Vec::new());
            either_width!(&mut wide, cells => cells.make_exact_room(self.len() + spare))?;
            wide.append(self)?;
            *self = wide;
        }
        match self {
            Cells::Wide(cells) => Ok(cells),
            _ => unreachable!("just widened"),
        }
    }

    /// Leaves no cell, and returns the narrow vector, which keeps any capacity it had.
    #[inline]
    pub fn clear(&mut self) -> &mut Vec<u8> {
        match self {
            Cells::Narrow(_) => {}
            Cells::Coded(cells, _) => *self = Cells::Narrow(std::mem::take(cells)),
            Cells::Wide(_) => *self = Cells::default(),
        }
        let Cells::Narrow(cells) = self else { unreachable!("just narrowed") };
        cells.clear();
        cells
    }

    pub fn is_wide(&self) -> bool {
        matches!(self, Cells::Wide(_))
    }
}

fn widened(cell: u8) -> u32 {
    code(cell).unwrap_or(u32::VARIABLE)
}

fn code<C: Cell>(cell: C) -> Option<u32> {
    (cell != C::VARIABLE).then(|| cell.into())
}

impl PartialEq for Cells {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && (0..self.len()).all(|at| self.letter(at) == other.letter(at))
    }
}

impl Eq for Cells {}

/// Converts between [`Cells`] and the slices that the algorithms, generic in the width, take.
pub(crate) trait Width: Cell + From<u8> {
    /// `None` if `cells` has the other width.
    fn slice(cells: &Cells) -> Option<&[Self]>;

    /// Wide cells have no `alphabet`.
    fn wrap(cells: Vec<Self>, alphabet: Option<&Arc<Alphabet>>) -> Cells;

    /// The cell for a letter, or `None` if `alphabet` is needed and full.
    fn encode(code: u32, alphabet: &mut Alphabet) -> Option<Self>;

    /// The cell for a symbol whose narrow `cell` and whose `code` are both known.
    fn of_narrow(cell: u8, code: u32) -> Self;
}

impl Width for u8 {
    #[inline]
    fn slice(cells: &Cells) -> Option<&[u8]> {
        match cells {
            Cells::Narrow(cells) | Cells::Coded(cells, _) => Some(cells),
            Cells::Wide(_) => None,
        }
    }

    fn wrap(cells: Vec<u8>, alphabet: Option<&Arc<Alphabet>>) -> Cells {
        match alphabet {
            Some(alphabet) => Cells::Coded(cells, alphabet.clone()),
            None => Cells::Narrow(cells),
        }
    }

    #[inline]
    fn encode(code: u32, alphabet: &mut Alphabet) -> Option<u8> {
        alphabet.cell(code)
    }

    #[inline]
    fn of_narrow(cell: u8, _: u32) -> u8 {
        cell
    }
}

impl Width for u32 {
    #[inline]
    fn slice(cells: &Cells) -> Option<&[u32]> {
        match cells {
            Cells::Wide(cells) => Some(cells),
            _ => None,
        }
    }

    fn wrap(cells: Vec<u32>, _: Option<&Arc<Alphabet>>) -> Cells {
        Cells::Wide(cells)
    }

    #[inline]
    fn encode(code: u32, _: &mut Alphabet) -> Option<u32> {
        Some(code)
    }

    #[inline]
    fn of_narrow(cell: u8, code: u32) -> u32 {
        std::hint::select_unpredictable(cell == u8::VARIABLE, u32::VARIABLE, code)
    }
}
