//! A grammar in the form that recompression works on. This is shared with `wordeq-solve`, and is no
//! part of the stable interface.
//!
//! A [`Step`] replaces blocks or pairs by new letters throughout the words, without spelling them.
//! First each rule *pops* the letters at its ends that could join a neighbour, and gives them to
//! those that use it. The words pop their ends too, and lose them. One rule, the *variable*, has an
//! unknown body: the caller says what it starts and ends with.

mod choose;
mod compress;
mod fingerprint;
mod load;
mod symbol;

pub use choose::Aim;
pub use compress::{Piece, Pops, Round, Step};
use symbol::Symbol;
pub use symbol::{End, Item, Items, Letter, Run};
use wordeq_budget::{Budget, TryGrow};

use crate::error::Error;

/// Rules, each after those that it uses, and last the words. Rule 0 is the variable.
#[derive(Clone, Debug)]
pub struct Rules {
    symbols: Vec<Symbol>,
    /// Where each body ends.
    ends: Vec<u32>,
    words: usize,
    /// All letters are below this.
    letters: usize,
}

impl Rules {
    fn empty(words: usize) -> Self {
        Rules { symbols: Vec::new(), ends: vec![0], words, letters: 0 }
    }

    /// The symbols in all bodies.
    pub fn size(&self) -> usize {
        self.symbols.len()
    }

    /// The number of the first word.
    fn first_word(&self) -> usize {
        self.ends.len() - self.words
    }

    fn body(&self, rule: usize) -> &[Symbol] {
        &self.symbols[self.ends[rule - 1] as usize..self.ends[rule] as usize]
    }

    /// Where the body starts that is being pushed.
    fn open_body(&self) -> usize {
        self.ends[self.ends.len() - 1] as usize
    }

    /// Ends the body that was pushed last. One that is no word's and has at most one symbol gives way
    /// to that.
    fn finish_body(&mut self, is_word: bool) -> Option<Symbol> {
        let start = self.open_body();
        if !is_word && self.symbols.len() <= start + 1 {
            return self.symbols.drain(start..).next();
        }
        self.ends.push(self.symbols.len() as u32);
        Some(Symbol::rule(self.ends.len() - 1))
    }

    /// Whether the first two words are written alike, and so are equal.
    pub(crate) fn are_written_alike(&self) -> bool {
        self.body(self.first_word()) == self.body(self.first_word() + 1)
    }

    /// Whether no word uses a rule.
    pub(crate) fn is_flat(&self) -> bool {
        self.first_word() == 1
    }

    /// The letters of a word from one `end` on. `None` is the variable.
    pub fn read(&self, word: usize, end: End) -> impl Iterator<Item = Option<Letter>> {
        self.read_after(word, end, 0)
    }

    /// The same without the first so many. Skipping any takes time in the size of the rules.
    pub fn read_after(
        &self,
        word: usize,
        end: End,
        mut skipped: u64,
    ) -> impl Iterator<Item = Option<Letter>> {
        let mut lengths = Vec::from_iter((skipped > 0).then_some(1_u64));
        for rule in (1..self.first_word()).take_while(|_| skipped > 0) {
            let each =
                self.body(rule).iter().map(|it| it.kind().map_or_else(|at| lengths[at], |_| 1));
            lengths.push(each.fold(0, u64::saturating_add));
        }
        let mut path = vec![self.body(self.first_word() + word).iter()];
        std::iter::from_fn(move || {
            loop {
                match end.next(path.last_mut()?).map(|symbol| symbol.kind()) {
                    Some(Ok(_)) if skipped > 0 => skipped -= 1,
                    Some(Err(rule)) if skipped > 0 && lengths[rule] <= skipped => {
                        skipped -= lengths[rule];
                    }
                    Some(Ok(letter)) => return Some(Some(letter)),
                    Some(Err(0)) => return Some(None),
                    Some(Err(rule)) => path.push(self.body(rule).iter()),
                    None => drop(path.pop()),
                }
            }
        })
    }

    /// A value for each word, from that of the `variable`. `value` is asked once for each body.
    pub fn fold<V>(
        &self,
        variable: V,
        budget: &mut Budget,
        value: impl FnMut(Items<'_, V>) -> V,
    ) -> Result<Vec<V>, Error> {
        budget.spend(self.size())?;
        Ok(self.values(variable, value)?.split_off(self.first_word()))
    }

    /// The same for all rules.
    fn values<V>(
        &self,
        variable: V,
        mut value: impl FnMut(Items<'_, V>) -> V,
    ) -> Result<Vec<V>, Error> {
        let mut values = vec![variable];
        values.make_room(self.ends.len())?;
        for rule in 1..self.ends.len() {
            values.push(value(Items::new(self.body(rule), &values)));
        }
        Ok(values)
    }
}
