//! Block compression: each maximal block of one letter becomes a letter (the paper's BlockCompNCr).
//!
//! No block may cross into the variable; popping its first and last block sees to that. The popped
//! blocks can be long, so they are counted into each word and never written out.

use crate::compress::naming::Cutter;
use crate::compress::tickets::Pieces;
use crate::letter::{Key, Letter, Piece, Run, STRETCH, clear_of};
use crate::store::Store;
use crate::store::frame::{Framed, Role};
use crate::store::shard::Shard;
use crate::work::{Counter, Work};

/// Longer blocks are few, since each takes up that many letters.
const TABLED_LENGTHS: usize = 32;

/// Cuts into maximal blocks. The rest of a key is the block's length less one.
pub(crate) struct Blocks {
    keeps_letters: bool,
}

impl Blocks {
    /// Over a large alphabet blocks are few, and it pays to pass over the other letters. A small one
    /// is worth renumbering, to keep the table of pairs small.
    pub fn over(alphabet: usize) -> Self {
        Blocks { keeps_letters: alphabet > 256 }
    }
}

impl Cutter for Blocks {
    fn table_width(&self, _alphabet: usize, room: usize) -> usize {
        room.min(TABLED_LENGTHS)
    }

    fn keeps_letters(&self) -> bool {
        self.keeps_letters
    }

    fn may_part(&self, [a, b, _]: [Letter; 3]) -> bool {
        a != b
    }

    #[inline(always)]
    fn cut(&self, letters: &mut [Letter], word: Framed, pieces: &mut Pieces<'_, '_>) {
        let Framed { before, body, after } = word;
        let mut block = match before.count {
            // Only an inner word can be empty, and only if nothing was popped.
            0 if body.is_empty() => return,
            0 => Key { letter: letters[body.start], rest: 0 },
            count => Key { letter: before.letter, rest: count as u32 - 1 },
        };
        let mut at = body.start + usize::from(before.count == 0);
        while at < body.end {
            if self.keeps_letters && letters[at] != block.letter {
                let singles = clear_of(&letters[at..body.end], |a, b| a == b);
                if singles > 0 {
                    pieces.put(block, true, letters);
                    pieces.keep(at..at + singles, letters);
                    block = Key { letter: letters[at + singles], rest: 0 };
                    at += singles + 1;
                }
            }
            #[cfg(target_arch = "x86_64")]
            if body.end - at > 64 {
                block = read(block, Run::single(letters[at]), letters, pieces);
                at += 1;
                let window = letters[at - 1..].first_chunk().expect("the word is that long");
                if let Some(count) = super::avx2::blocks(window, &mut block, &mut pieces.room()) {
                    pieces.put_from_room(count, letters);
                    at += 64;
                    continue;
                }
            }
            let end = if self.keeps_letters { body.end.min(at + STRETCH) } else { body.end };
            for at in at..end {
                block = read(block, Run::single(letters[at]), letters, pieces);
            }
            at = end;
        }
        if after.count > 0 {
            block = read(block, after, letters, pieces);
        }
        pieces.put(block, true, letters);
    }

    fn piece(&self, key: Key) -> Piece {
        Piece::Block(Run { letter: key.letter, count: key.rest as usize + 1 })
    }
}

/// The block that `run` starts or goes on with. If it starts one, `block` is put.
#[inline(always)]
fn read(block: Key, run: Run, letters: &mut [Letter], pieces: &mut Pieces<'_, '_>) -> Key {
    let ends_block = run.letter != block.letter;
    pieces.put(block, ends_block, letters);
    let earlier = std::hint::select_unpredictable(ends_block, 0, block.rest + 1);
    Key { letter: run.letter, rest: earlier + run.count as u32 - 1 }
}

/// Which blocks of two or more letters the sides have under a solution.
pub(crate) enum Presence {
    None,
    NonCrossing,
    Crossing,
}

/// Looks for blocks, given the `first` and `last` letter of the solutions. Looking is far cheaper
/// than compressing, and once the alphabet is large there is often nothing to compress.
pub(crate) fn presence(store: &Store, first: Letter, last: Letter, work: &mut Work) -> Presence {
    let crosses = |role: Role, word: &[Letter]| {
        // An empty word leaves two variables side by side.
        let (start, end) = (*word.first().unwrap_or(&first), *word.last().unwrap_or(&last));
        matches!(role, Role::Inner | Role::First) & (end == first)
            | matches!(role, Role::Inner | Role::Last) & (start == last)
    };
    let shards = &store.arena.shards;
    work.add(Counter::LettersTouched, shards.iter().map(|shard| shard.entries.len()).sum());
    if store.arena.any_shard(|shard| shard.words().any(|(entry, word)| crosses(entry.role, word))) {
        return Presence::Crossing;
    }
    let has_block = |shard: &Shard| {
        let clear = clear_of(shard.text(), |a, b| a == b);
        work.add(Counter::LettersTouched, clear / 4 + STRETCH);
        // Two words that meet in equal letters only cost a pass.
        shard.text()[clear..].array_windows().any(|[a, b]| a == b)
    };
    if shards.iter().any(has_block) { Presence::NonCrossing } else { Presence::None }
}
