//! Pair compression: two different neighbouring letters become one (the paper's PairCompNCr).
//!
//! Overlapping pairs compete, and equal text has to be cut alike on both sides, so all pair types
//! are compressed in one global order. Ours is: rising pairs by rising first letter, then falling
//! pairs by falling first letter. That order comes to a rule for one scan from the left: take each
//! pair, unless it falls and the next one rises.

use std::hint::select_unpredictable;
use std::ops::Range;

use wordeq_budget::{Result, TryGrow};

use crate::cell::bits;
use crate::compress::naming::Cutter;
use crate::compress::tickets::Pieces;
use crate::compress::window::{Keys, Taken, Window};
use crate::letter::{Key, Letter, Pair, Piece, Run, STRETCH, clear_of};
use crate::store::Store;
use crate::store::frame::{Framed, Pops};
use crate::store::pass::Part;
use crate::work::{Counter, Work};

/// Cuts into pairs of any type but the two that cross into the variable, and letters left over.
/// The rest of a pair's key is one more than its second letter.
pub(crate) struct NonCrossingPairs {
    pub crossing: [Pair; 2],
}

impl NonCrossingPairs {
    #[inline(always)]
    fn allows(&self, [a, b]: Pair) -> bool {
        let differs = |[first, second]: Pair| (a != first) | (b != second);
        differs(self.crossing[0]) & differs(self.crossing[1])
    }

    /// The scan for 63 letters at once, of which the first is free. Returns how many `keys` it
    /// has made, and from how many letters.
    #[inline]
    fn cut_window(&self, window: &Window, keys: &mut Keys<'_>) -> (usize, usize) {
        #[cfg(target_arch = "x86_64")]
        if let Some(cut) = super::avx2::pairs(window, &self.crossing, keys) {
            return cut;
        }
        self.cut_window_portably(window, keys)
    }

    #[inline(never)]
    fn cut_window_portably(&self, window: &Window, keys: &mut Keys<'_>) -> (usize, usize) {
        let [[one, _], [other, _]] = self.crossing;
        let may_cross = window[..64].iter().fold(false, |any, &a| any | (a == one) | (a == other));
        let allowed =
            if may_cross { bits(|at| self.allows([window[at], window[at + 1]])) } else { !0 };
        let taken = Taken::new(allowed, bits(|at| window[at] < window[at + 1]));
        let (mut starts, mut count) = (taken.starts, 0);
        while starts != 0 {
            let at = starts.trailing_zeros() as usize % 64;
            let key = key(window[at], window[at + 1], taken.pairs >> at & 1 == 1);
            (keys.letters[count % 64], keys.rests[count % 64]) = (key.letter, key.rest);
            (starts, count) = (starts & (starts - 1), count + 1);
        }
        (count, taken.letters())
    }
}

#[inline(always)]
fn key(letter: Letter, next: Letter, is_pair: bool) -> Key {
    Key { letter, rest: select_unpredictable(is_pair, next.0 + 1, 0) }
}

impl Cutter for NonCrossingPairs {
    fn table_width(&self, alphabet: usize, room: usize) -> usize {
        if alphabet < room { alphabet + 1 } else { 1 }
    }

    /// Whatever comes before, `a b` is not taken, and no pair yields to it.
    fn may_part(&self, [a, b, c]: [Letter; 3]) -> bool {
        !self.allows([a, b]) || a > b && b < c && self.allows([b, c])
    }

    #[inline(always)]
    fn cut(&self, letters: &mut [Letter], word: Framed, pieces: &mut Pieces<'_, '_>) {
        word.joined(letters, |letters, mut word| {
            // At least one letter is left for the plain scan.
            while let Some(window) = letters[word.clone()].first_chunk() {
                let (count, used) = self.cut_window(window, &mut pieces.room());
                word.start += used;
                pieces.put_from_room(count, letters);
            }
            let (mut a, mut a_is_free) = (letters[word.start], true);
            if word.len() > 1 {
                let mut b = letters[word.start + 1];
                let mut allows_ab = self.allows([a, b]);
                for at in word.start + 2..word.end {
                    let c = letters[at];
                    let allows_bc = self.allows([b, c]);
                    let yields = (a > b) & (b < c) & allows_bc;
                    let take = a_is_free & allows_ab & !yields;
                    pieces.put(key(a, b, take), a_is_free, letters);
                    (a, b, a_is_free, allows_ab) = (b, c, !take, allows_bc);
                }
                let take = a_is_free & allows_ab;
                pieces.put(key(a, b, take), a_is_free, letters);
                (a, a_is_free) = (b, !take);
            }
            pieces.put(key(a, a, false), a_is_free, letters);
        });
    }

    fn piece(&self, key: Key) -> Piece {
        match key.rest.checked_sub(1) {
            Some(second) => Piece::Pair(key.letter, Letter(second)),
            None => Piece::Block(Run::single(key.letter)),
        }
    }
}

/// Applies `pops` to all words, and replaces `pair`, which no longer crosses, by one more letter.
pub(crate) fn compress_one(
    store: &mut Store,
    pops: Pops,
    pair: Pair,
    work: &mut Work,
) -> Result<()> {
    let name = Letter(store.weights.len() as u32);
    store.weights.try_push(Piece::Pair(pair[0], pair[1]).weight(&store.weights))?;
    work.add(Counter::LettersTouched, store.arena.size());
    let rewrite = |part: &mut Part<'_>| {
        part.rewrite(|letters, word, to| {
            word.joined(letters, |letters, word| replace(pair, name, letters, word, to))
        });
        Ok(())
    };
    let may_part = |[a, b, _]: [Letter; 3]| [a, b] != pair;
    store
        .arena
        .pass(pops, store.deadline, may_part, |parts, threads| threads.for_each(parts, rewrite))
}

/// Writes the letters at `word`, with `name` for `pair`, from `to` on, and returns where they end.
#[inline(always)]
fn replace(
    pair: Pair,
    name: Letter,
    letters: &mut [Letter],
    word: Range<usize>,
    mut to: usize,
) -> usize {
    let (mut at, mut after_first) = (word.start, false);
    while at < word.end {
        if !after_first {
            let kept = clear_of(&letters[at..word.end], |a, b| (a == pair[0]) & (b == pair[1]));
            if kept > 0 && to != at {
                letters.copy_within(at..at + kept, to);
            }
            (at, to) = (at + kept, to + kept);
            #[cfg(target_arch = "x86_64")]
            if word.end - at > 64
                && let Some([read, written]) = super::avx2::replace((pair, name), letters, [at, to])
            {
                (at, to) = (at + read, to + written);
                continue;
            }
        }
        let end = word.end.min(at + 2 * STRETCH);
        for at in at..end {
            let letter = letters[at];
            let ends_pair = after_first & (letter == pair[1]);
            to -= usize::from(ends_pair);
            letters[to] = select_unpredictable(ends_pair, name, letter);
            to += 1;
            after_first = letter == pair[0];
        }
        at = end;
    }
    to
}

#[cfg(test)]
mod tests {
    use wordeq_benches::{Rng, words};

    use super::*;
    use crate::cell::Cell;
    use crate::compress::blocks::Blocks;
    use crate::compress::naming::Naming;
    use crate::store::load::Separately;

    /// Compresses one pair type after another, as the paper does.
    fn type_by_type(word: &[u8], crossing: [[u8; 2]; 2]) -> Vec<usize> {
        let rising = (0..4).flat_map(|a| (a + 1..4).map(move |b| [a, b]));
        let falling = (0..4).rev().flat_map(|a| (0..a).map(move |b| [a, b]));
        let mut pieces: Vec<Vec<u8>> = word.iter().map(|&letter| vec![letter]).collect();
        for [a, b] in rising.chain(falling).filter(|pair| !crossing.contains(pair)) {
            while let Some(at) = pieces.windows(2).position(|two| two[0] == [a] && two[1] == [b]) {
                pieces.splice(at..at + 2, [vec![a, b]]);
            }
        }
        pieces.iter().map(Vec::len).collect()
    }

    const CROSSING: [[[u8; 2]; 2]; 3] = [[[0, 1], [3, 2]], [[1, 2], [2, 1]], [[2, 0], [2, 0]]];

    fn pairs(crossing: [[u8; 2]; 2]) -> NonCrossingPairs {
        NonCrossingPairs { crossing: crossing.map(|pair| pair.map(|c| Letter(c.into()))) }
    }

    /// The lengths of the pieces of `word`.
    fn cut(word: &[u8], cutter: &impl Cutter) -> Vec<usize> {
        let (mut store, mut work) = (Store::default(), Work::default());
        store.load([[word, &[u8::VARIABLE]]].into_iter(), 4, Separately, &mut work).unwrap();
        Naming::default().compress(&mut store, Pops::default(), cutter, &mut work).unwrap();
        store.guide().iter().map(|letter| store.weights[letter.index()].0 as usize).collect()
    }

    #[test]
    fn one_scan_equals_the_global_order() {
        for code in 0..4_usize.pow(7) {
            let word: Vec<u8> = (0..7).map(|at| (code >> (2 * at) & 3) as u8).collect();
            if word.windows(2).any(|pair| pair[0] == pair[1]) {
                continue;
            }
            for crossing in CROSSING {
                assert_eq!(cut(&word, &pairs(crossing)), type_by_type(&word, crossing), "{word:?}");
            }
        }
    }

    #[test]
    fn one_pair_is_replaced_wherever_it_stands() {
        let rng = &mut Rng::new(1);
        for len in 0..600 {
            let alphabet = rng.pick(&["ab", "abc", "abcdefghijkl"]);
            let (word, margin) = (words::random(rng, len, alphabet), rng.pick(&[0, 1, 7, 70]));
            let spell = |word: &str| word.bytes().map(|c| Letter(c.into())).collect::<Vec<_>>();
            let mut letters = spell(&format!("{}{word}b", "a".repeat(margin)));
            let [a, b, name] = b"abz".map(|c| Letter(c.into()));
            let end = replace([a, b], name, &mut letters, margin..margin + len, 0);
            assert_eq!(letters[..end], spell(&word.replace("ab", "z")), "{word}");
            assert_eq!(letters[margin + len], b, "the next word is left alone");
        }
    }

    #[test]
    fn windows_are_cut_like_single_letters_on_any_processor() {
        let rng = &mut Rng::new(1);
        for crossing in CROSSING.into_iter().cycle().take(300) {
            let longest = rng.pick(&[1, 3, 20, 150]);
            let blocks = (0..150).map(|_| vec![rng.below(4) as u8; 1 + rng.below(longest)]);
            let mut word = blocks.collect::<Vec<_>>().concat();
            let lengths: Vec<_> = word.chunk_by(u8::eq).map(<[u8]>::len).collect();
            for alphabet in [4, 1000] {
                assert_eq!(cut(&word, &Blocks::over(alphabet)), lengths, "{word:?}");
            }

            word.dedup();
            let cutter = pairs(crossing);
            assert_eq!(cut(&word, &cutter), type_by_type(&word, crossing), "{word:?}");
            let window = std::array::from_fn(|at| Letter(word[at].into()));
            let ways = [NonCrossingPairs::cut_window, NonCrossingPairs::cut_window_portably];
            let [here, anywhere] = ways.map(|cut| {
                let mut keys = Keys { letters: &mut [Letter(0); 64], rests: &mut [0; 64] };
                let (count, used) = cut(&cutter, &window, &mut keys);
                (keys.letters[..count].to_vec(), keys.rests[..count].to_vec(), used)
            });
            assert_eq!(here, anywhere, "{word:?}");
        }
    }
}
