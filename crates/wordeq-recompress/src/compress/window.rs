//! Long words are cut 64 letters at a time, with a bit for each place.

use crate::letter::Letter;

/// So many letters, and the next.
pub(crate) type Window = [Letter; 65];

/// Room for the [keys](crate::letter::Key) of a window's pieces.
pub(crate) struct Keys<'a> {
    pub letters: &'a mut [Letter; 64],
    pub rests: &'a mut [u32; 64],
}

/// What the scan for [pairs](super::pairs) makes of the first 63 letters of a window.
pub(crate) struct Taken {
    /// Where pairs start.
    pub pairs: u64,
    /// Where pairs and single letters start.
    pub starts: u64,
}

impl Taken {
    /// From the places at which a pair starts that does not cross, and one that rises.
    #[inline]
    pub fn new(allowed: u64, rising: u64) -> Self {
        const EVEN: u64 = u64::MAX / 3;
        const DECIDED: u64 = u64::MAX >> 1;
        let wanted = allowed & (rising | !((rising & allowed) >> 1)) & DECIDED;
        // Of a row of wanted pairs, every other is taken. A carry runs through the rows that start
        // at an even place.
        let in_even_row = wanted & !(wanted + (wanted & !(wanted << 1) & EVEN));
        let pairs = wanted & !(in_even_row ^ EVEN);
        Taken { pairs, starts: !(pairs << 1) & DECIDED }
    }

    /// How many letters the pieces have.
    #[inline]
    pub fn letters(&self) -> usize {
        63 + (self.pairs >> 62) as usize
    }
}
