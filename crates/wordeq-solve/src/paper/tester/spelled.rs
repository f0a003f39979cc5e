//! Tests of the shortest words, many at once: the words are written out, and then compared.
//!
//! One test after another has to wait for the outcome of each. Writing a side out waits for nothing.

use wordeq_budget::{Result, TryGrow};
use wordeq_recompress::{Counter, Letter, WordId, Work, common_prefix};

use super::cursor::{Cursors, Outcome};

/// The most letters of a word and the variable after it.
const UNIT: usize = 16;

/// The most words of a side that are written out at once.
const WORDS: usize = 128;

/// With fewer words in all, setting up would take longest.
const MIN_WORDS: usize = if cfg!(test) { 12 } else { 1 << 10 };

/// The letters that so many [`WORDS`] can have.
const SIDE: usize = WORDS * UNIT;

const SLOTS: usize = 1 << 8;

/// A short word with the candidate after it.
#[derive(Clone, Copy, Default)]
struct Unit {
    letters: [Letter; UNIT],
    len: u32,
    /// The index of the word's id. No inner word has 0.
    word: u32,
}

#[derive(Default)]
pub(super) struct Spelled {
    /// By the low bits of the word's id. They hold for one candidate.
    units: Vec<Unit>,
    sides: [Vec<Letter>; 2],
}

impl Spelled {
    pub fn next_candidate(&mut self) {
        self.units.clear();
    }

    /// Whether it pays to write a side out from the cursor on. If so, the tables are set up.
    fn is_ready(&mut self, hand: usize, cursors: &Cursors<'_>) -> Result<bool> {
        if cursors.sides[hand].unit_len > UNIT || cursors.store.occurrences().len() < MIN_WORDS {
            return Ok(false);
        }
        if self.units.is_empty() {
            self.units.try_refill(SLOTS, Unit::default())?;
            self.sides.iter_mut().try_for_each(|side| side.try_refill(SIDE, Letter::default()))?;
        }
        Ok(true)
    }

    /// Makes the protected tests in which whole units of one side pass against the word at hand on
    /// the other. It stops short of the end of that word, and of a mismatch.
    pub fn pass_within_a_word(&mut self, cursors: &mut Cursors<'_>, work: &mut Work) -> Result<()> {
        for (hand, host) in [(0, 1), (1, 0)] {
            while cursors.sides[hand].offset == 0
                && let text = cursors.sides[host].rest_of_word()
                && text.len() > UNIT
                && self.is_ready(hand, cursors)?
            {
                let mut ends = [0; WORDS + 1];
                let units = self.write(hand, cursors, text.len() - UNIT, &mut ends);
                let len = usize::from(ends[units]);
                if units == 0 || common_prefix(&text[..len], &self.sides[hand]) < len {
                    break;
                }
                work.add(Counter::ProtectedTests, units);
                work.add(Counter::LettersTested, len);
                cursors.sides[host].offset += len;
                cursors.jump(hand, units, 0);
            }
        }
        Ok(())
    }

    /// Makes a constant number of misaligned tests, unless a unit at hand is too long.
    pub fn burst(&mut self, cursors: &mut Cursors<'_>, work: &mut Work) -> Result<Option<Outcome>> {
        if !(self.is_ready(0, cursors)? && self.is_ready(1, cursors)?) {
            return Ok(None);
        }
        let offsets = cursors.sides.map(|cursor| cursor.offset);
        let mut ends = [[0; WORDS + 1]; 2];
        let left = self.write(0, cursors, usize::MAX, &mut ends[0]);
        let left_len = usize::from(ends[0][left]).saturating_sub(offsets[0]);
        let right = self.write(1, cursors, offsets[1] + left_len, &mut ends[1]);
        let len = left_len.min(usize::from(ends[1][right]).saturating_sub(offsets[1]));
        if len == 0 {
            return Ok(None);
        }
        let [one, other] = [0, 1].map(|hand| &self.sides[hand][offsets[hand]..][..len]);
        let agreed = common_prefix(one, other);
        if agreed < len {
            // This ends the candidate, so the words that were written in vain are a constant for each.
            let agreed = offsets[0] + agreed;
            let tested = ends[0][..left].partition_point(|&start| usize::from(start) <= agreed);
            work.add(Counter::MisalignedTests, tested);
            return Ok(Some(Outcome::Mismatch));
        }
        work.add(Counter::MisalignedTests, left + right);
        for (hand, count) in [left, right].into_iter().enumerate() {
            let (end, ends) = (offsets[hand] + len, &ends[hand][..=count]);
            let units =
                ends.iter().rposition(|&it| usize::from(it) <= end).expect("the first is 0");
            cursors.jump(hand, units, end - usize::from(ends[units]));
        }
        Ok(Some(Outcome::Undecided))
    }

    /// Writes units of one side until they have `wanted` letters, and notes where they end. Returns
    /// how many there are.
    #[inline]
    fn write(
        &mut self,
        hand: usize,
        cursors: &Cursors<'_>,
        wanted: usize,
        ends: &mut [u16; WORDS + 1],
    ) -> usize {
        let (units, side) = (&mut self.units[..SLOTS], &mut self.sides[hand][..SIDE]);
        let words = cursors.sides[hand].inner_words(cursors.store);
        let (mut count, mut end) = (0, 0);
        while count < words.len().min(WORDS) && end < wanted.min(SIDE - UNIT + 1) {
            let word = words[count];
            let unit = &mut units[word.index() % SLOTS];
            if unit.word != word.index() as u32 {
                let Some(new) = Unit::of(word, cursors) else { break };
                *unit = new;
            }
            let (front, back) = side[end..end + UNIT].split_at_mut(UNIT / 2);
            front.copy_from_slice(&unit.letters[..UNIT / 2]);
            if unit.len as usize > UNIT / 2 {
                back.copy_from_slice(&unit.letters[UNIT / 2..]);
            }
            (count, end) = (count + 1, end + unit.len as usize);
            ends[count] = end as u16;
        }
        count
    }
}

impl Unit {
    /// `None` if the word is not short, or the unit too long.
    #[cold]
    fn of(word: WordId, cursors: &Cursors<'_>) -> Option<Self> {
        let (own, runs) = (cursors.store.word(word), [cursors.value.popped, cursors.value.block]);
        let len = own.len() + runs[0].count + runs[1].count;
        cursors.store.misalignment_limit([word; 4]).filter(|_| len <= UNIT)?;
        let value = runs.iter().flat_map(|run| std::iter::repeat_n(run.letter, run.count));
        let mut letters = [Letter::default(); UNIT];
        letters
            .iter_mut()
            .zip(own.iter().copied().chain(value))
            .for_each(|(to, letter)| *to = letter);
        Some(Unit { letters, len: len as u32, word: word.index() as u32 })
    }
}
