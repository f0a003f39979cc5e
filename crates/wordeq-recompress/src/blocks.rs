//! Block compression: each maximal block of one letter becomes a letter (the paper's BlockCompNCr).
//!
//! No block may cross into the variable; popping its first and last block sees to that. The popped
//! blocks can be long, so they are counted into each word and never written out.

use crate::arena::Framed;
use crate::naming::{Cutter, Key, Tickets};
use crate::{Letter, Piece, Run};

/// Longer blocks are few, since each takes up that many letters.
const TABLED_LENGTHS: usize = 32;

/// Cuts into maximal blocks. The rest of a key is the block's length less one.
pub(crate) struct Blocks;

impl Cutter for Blocks {
    fn table_width(&self, _alphabet: usize, room: usize) -> usize {
        room.min(TABLED_LENGTHS)
    }

    #[inline]
    fn cut(
        &self,
        letters: &mut [Letter],
        word: Framed,
        mut to: usize,
        mut tickets: Tickets<'_>,
    ) -> usize {
        let Framed { before, mut body, after } = word;
        let mut block = match before.count {
            0 => Key { letter: letters[body.next().expect("a letter outlasts the pops")], rest: 0 },
            count => Key { letter: before.letter, rest: count as u32 - 1 },
        };
        let mut read = |letters: &mut [Letter], letter: Letter, count: u32| {
            let ends_block = letter != block.letter;
            letters[to] = tickets.issue(block, ends_block);
            to += usize::from(ends_block);
            let earlier = std::hint::select_unpredictable(ends_block, 0, block.rest + 1);
            block = Key { letter, rest: earlier + count - 1 };
        };
        for at in body {
            let letter = letters[at];
            read(letters, letter, 1);
        }
        if after.count > 0 {
            read(letters, after.letter, after.count as u32);
        }
        letters[to] = tickets.issue(block, true);
        to + 1
    }

    fn piece(&self, key: Key) -> Piece {
        Piece::Block(Run { letter: key.letter, count: key.rest as usize + 1 })
    }
}
