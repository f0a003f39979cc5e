//! An estimate of the memory that a search holds.

use wordeq_budget::{Result, check_room};

use crate::words::token::Token;

const MOST_BYTES: usize = 400 << 20;
/// Room is asked for in portions of this size.
const PORTION: usize = 8 << 20;

#[derive(Clone, Copy, Default)]
pub(super) struct Memory(usize);

impl Memory {
    pub fn is_full(self) -> bool {
        self.0 >= MOST_BYTES
    }

    /// Counts a thing of so many tokens.
    pub fn hold(&mut self, tokens: usize) -> Result<()> {
        let bytes = self.0 + 256 + 2 * size_of::<Token>() * tokens;
        if std::mem::replace(&mut self.0, bytes) / PORTION < bytes / PORTION {
            // The tables double when they grow.
            check_room(2 * PORTION + bytes / 4)?;
        }
        Ok(())
    }
}
