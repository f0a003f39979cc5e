//! Fits the letters of any script into one byte each, if they are few.

use wordeq_recompress::Cell;

/// ASCII letters are their own cells. Other letters get those from here on.
const FIRST_FREE: usize = 0x80;

/// So many slots keep apart all letters of the scripts that take two bytes in UTF-8.
const SLOTS: usize = 0x800;

/// The letter that each cell stands for. It takes no memory while all letters are ASCII.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    /// By cell.
    codes: Vec<u32>,
    /// By the low bits of a code: the cell of the latest such letter.
    recent: Vec<u8>,
}

impl Alphabet {
    /// Whether each cell is its letter's code.
    pub fn is_ascii(&self) -> bool {
        self.codes.is_empty()
    }

    /// The cell of a letter, which is given one if it is new. `None` if no cell is left.
    #[inline]
    pub fn cell(&mut self, code: u32) -> Option<u8> {
        match self.recent.get(code as usize % SLOTS) {
            Some(&cell) if self.codes[usize::from(cell)] == code => Some(cell),
            _ if code < FIRST_FREE as u32 => Some(code as u8),
            _ => self.look_up(code),
        }
    }

    fn look_up(&mut self, code: u32) -> Option<u8> {
        if self.is_ascii() {
            self.codes.reserve_exact(u8::VARIABLE.into());
            self.codes.extend(0..FIRST_FREE as u32);
            self.recent.resize(SLOTS, 0);
        }
        let known = (FIRST_FREE..self.codes.len()).find(|&cell| self.codes[cell] == code);
        let cell = known.unwrap_or(self.codes.len()) as u8;
        if cell == u8::VARIABLE {
            return None;
        }
        if usize::from(cell) == self.codes.len() {
            self.codes.push(code);
        }
        self.recent[code as usize % SLOTS] = cell;
        Some(cell)
    }

    /// The code of a cell of an alphabet that is not ASCII. The variable stays the variable.
    #[inline]
    pub fn code(&self, cell: u8) -> u32 {
        self.codes.get(usize::from(cell)).copied().unwrap_or(u32::VARIABLE)
    }
}
