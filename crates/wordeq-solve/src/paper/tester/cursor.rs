//! A place in each side of an equation, and the letter-by-letter comparison that moves both.
//!
//! A side is read as a row of *units*: a word with the variable after it. The last word has none.

use wordeq_recompress::{
    Candidate, Counter, Letter, Run, Side, Store, WordId, Work, common_prefix,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Undecided,
    Equal,
    Mismatch,
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub side: Side,
    pub position: usize,
    word: &'a [Letter],
    /// Letters of the unit that are behind the cursor.
    pub offset: usize,
    pub unit_len: usize,
}

/// What comes next under a cursor.
enum Ahead<'a> {
    Letters(&'a [Letter]),
    Run(Run),
}

impl<'a> Cursor<'a> {
    #[inline]
    fn at(store: &'a Store, side: Side, position: usize, value: Candidate) -> Self {
        let word = store.word_at(side, position);
        let is_last = position == *side.positions().end();
        let variable = if is_last { 0 } else { value.popped.count + value.block.count };
        Cursor { side, position, word, offset: 0, unit_len: word.len() + variable }
    }

    /// Positive, unless the side has ended.
    fn left_in_unit(&self) -> usize {
        self.unit_len - self.offset
    }

    #[inline]
    fn ahead(&self, value: Candidate) -> Ahead<'a> {
        match self.offset.checked_sub(self.word.len()) {
            None => Ahead::Letters(&self.word[self.offset..]),
            Some(done) if done < value.popped.count => {
                Ahead::Run(Run { count: value.popped.count - done, ..value.popped })
            }
            Some(_) => Ahead::Run(Run { count: self.left_in_unit(), ..value.block }),
        }
    }

    /// Empty if the cursor is in the variable.
    pub fn rest_of_word(&self) -> &'a [Letter] {
        self.word.get(self.offset..).unwrap_or_default()
    }

    /// The words from here to the last one between two variables; none unless this is such a word.
    pub fn inner_words(&self, store: &'a Store) -> &'a [WordId] {
        let inner = self.side.inner();
        if inner.contains(&self.position) {
            &store.occurrences()[self.position..inner.end]
        } else {
            &[]
        }
    }
}

/// The two sides agree up to here, and on at least one of them a word starts.
#[derive(Clone, Copy)]
pub(super) struct Cursors<'a> {
    pub store: &'a Store,
    pub value: Candidate,
    pub sides: [Cursor<'a>; 2],
}

impl<'a> Cursors<'a> {
    pub fn new(store: &'a Store, sides: [Side; 2], value: Candidate) -> Self {
        let sides = sides.map(|side| Cursor::at(store, side, *side.positions().start(), value));
        Cursors { store, value, sides }
    }

    /// The word at hand and the next, on the left and then the right, if all are inner words.
    #[inline]
    pub fn this_and_next_words(&self) -> Option<[WordId; 4]> {
        let [left, right] = self.sides.map(|cursor| cursor.inner_words(self.store).first_chunk());
        let (&[a, b], &[c, d]) = (left?, right?);
        Some([a, b, c, d])
    }

    /// Whether the words at hand start in different places, and are equally long.
    pub fn keep_their_distance(&self) -> bool {
        let [left, right] = &self.sides;
        left.offset != right.offset && left.unit_len == right.unit_len
    }

    /// Moves one cursor on by whole units, to `offset` letters into the unit that it reaches.
    pub fn jump(&mut self, hand: usize, units: usize, offset: usize) {
        let Cursor { side, position, .. } = self.sides[hand];
        self.sides[hand] =
            Cursor { offset, ..Cursor::at(self.store, side, position + units, self.value) };
    }

    /// Makes the tests, in one loop, in which whole units of one side pass against the word at hand
    /// on the other.
    pub fn pass_units_within_a_word(&mut self, work: &mut Work) {
        let Some(hand) = (0..2).find(|&hand| self.sides[hand].offset == 0) else { return };
        let Candidate { popped, block, .. } = self.value;
        let mut text = self.sides[1 - hand].rest_of_word();
        let is_run = |letters: &[Letter], run: Run| letters.iter().all(|&at| at == run.letter);
        let (before, mut units) = (text.len(), 0);
        for &id in self.sides[hand].inner_words(self.store) {
            let word = self.store.word(id);
            // A letter is left over, so that the other cursor stays in its unit.
            let Some((unit, rest @ [_, ..])) =
                text.split_at_checked(word.len() + popped.count + block.count)
            else {
                break;
            };
            let (own, value) = unit.split_at(word.len());
            let (first, second) = value.split_at(popped.count);
            if !(own.iter().eq(word) && is_run(first, popped) && is_run(second, block)) {
                break;
            }
            (text, units) = (rest, units + 1);
        }
        if units > 0 {
            work.add(Counter::ProtectedTests, units);
            work.add(Counter::LettersTested, before - text.len());
            self.sides[1 - hand].offset += before - text.len();
            self.jump(hand, units, 0);
        }
    }

    /// How many letters the next test compares.
    pub fn test_len(&self) -> usize {
        self.sides[0].left_in_unit().min(self.sides[1].left_in_unit())
    }

    /// Compares up to the next start of a word. The variable against itself takes constant time.
    #[inline]
    pub fn test(&mut self, work: &mut Work) -> Outcome {
        if self.test_len() == 0 {
            let both_ended = self.sides.iter().all(|cursor| cursor.left_in_unit() == 0);
            return if both_ended { Outcome::Equal } else { Outcome::Mismatch };
        }
        while self.test_len() > 0 {
            let (equal, cost) = match self.sides.each_ref().map(|cursor| cursor.ahead(self.value)) {
                [Ahead::Run(a), Ahead::Run(b)] => {
                    (if a.letter == b.letter { a.count.min(b.count) } else { 0 }, 0)
                }
                [Ahead::Letters(a), Ahead::Letters(b)] => [common_prefix(a, b); 2].into(),
                [Ahead::Letters(word), Ahead::Run(run)]
                | [Ahead::Run(run), Ahead::Letters(word)] => [word
                    .iter()
                    .take(run.count)
                    .take_while(|&&letter| letter == run.letter)
                    .count(); 2]
                    .into(),
            };
            work.add(Counter::LettersTested, cost + 1);
            if equal == 0 {
                return Outcome::Mismatch;
            }
            self.sides.iter_mut().for_each(|cursor| cursor.offset += equal);
        }
        for hand in 0..2 {
            let cursor = &self.sides[hand];
            if cursor.left_in_unit() == 0 && cursor.position < *cursor.side.positions().end() {
                self.jump(hand, 1, 0);
            }
        }
        Outcome::Undecided
    }
}
