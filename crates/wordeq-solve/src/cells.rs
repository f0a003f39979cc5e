//! A sequence of symbols, one byte each for as long as the letters allow.

use wordeq_recompress::Cell;

/// Letters by their codes, and the variable as [`Cell::VARIABLE`].
#[derive(Clone, Debug)]
pub(crate) enum Cells {
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

/// Evaluates `$body` with `$slice` bound to the vector inside, whatever its width.
macro_rules! either_width {
    ($cells:expr, $slice:ident => $body:expr) => {
        match $cells {
            Cells::Narrow($slice) => $body,
            Cells::Wide($slice) => $body,
        }
    };
}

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
        either_width!(self, cells => code(cells[index]))
    }

    pub fn push_variable(&mut self) {
        either_width!(self, cells => cells.push(Cell::VARIABLE));
    }

    #[inline]
    pub fn push_letter(&mut self, code: u32) {
        match (&mut *self, u8::try_from(code)) {
            (Cells::Narrow(cells), Ok(byte)) if byte != u8::VARIABLE => cells.push(byte),
            _ => self.widen().push(code),
        }
    }

    /// Appends each byte as the letter with that code.
    pub fn push_bytes(&mut self, bytes: &[u8]) {
        match self {
            Cells::Narrow(cells) if memchr::memchr(u8::VARIABLE, bytes).is_none() => {
                cells.extend_from_slice(bytes);
            }
            _ => self.widen().extend(bytes.iter().map(|&byte| u32::from(byte))),
        }
    }

    /// Appends cells of one byte each.
    pub fn push_narrow(&mut self, narrow: &[u8]) {
        match self {
            Cells::Narrow(cells) => cells.extend_from_slice(narrow),
            Cells::Wide(cells) => {
                cells.extend(narrow.iter().map(|&cell| code(cell).unwrap_or(u32::VARIABLE)));
            }
        }
    }

    pub fn widen(&mut self) -> &mut Vec<u32> {
        if let Cells::Narrow(cells) = self {
            let widened = cells.iter().map(|&cell| code(cell).unwrap_or(u32::VARIABLE));
            *self = Cells::Wide(widened.collect());
        }
        match self {
            Cells::Wide(cells) => cells,
            Cells::Narrow(_) => unreachable!("just widened"),
        }
    }

    /// Leaves no cell, and returns the narrow vector, which keeps any capacity it had.
    #[inline]
    pub fn clear(&mut self) -> &mut Vec<u8> {
        if self.is_wide() {
            *self = Cells::default();
        }
        let Cells::Narrow(cells) = self else { unreachable!("just narrowed") };
        cells.clear();
        cells
    }

    pub fn is_wide(&self) -> bool {
        matches!(self, Cells::Wide(_))
    }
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
pub(crate) trait Width: Cell {
    /// # Panics
    /// If `cells` has the other width.
    fn slice(cells: &Cells) -> &[Self];
    fn wrap(cells: Vec<Self>) -> Cells;
}

macro_rules! width {
    ($cell:ty, $variant:ident) => {
        impl Width for $cell {
            fn slice(cells: &Cells) -> &[Self] {
                match cells {
                    Cells::$variant(cells) => cells,
                    _ => unreachable!("all sides of a system have one width"),
                }
            }

            fn wrap(cells: Vec<Self>) -> Cells {
                Cells::$variant(cells)
            }
        }
    };
}

width!(u8, Narrow);
width!(u32, Wide);
