//! Numbers for the words and tails that sets speak of, the same for equal ones.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};
use wordeq_grammar::CompressedWord;
use wordeq_solve::Family;

use crate::budget::SharedBudget;
use crate::error::Result;
use crate::word::{Repetition, Tile, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct WordId(u32);

/// A tail is known by its first word, `(pq)^2 p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TailId(pub WordId);

/// The k of the first word of a tail.
const TAIL_START: u64 = 2;

#[derive(Debug, Default)]
pub(crate) struct Catalog {
    /// A tree and not a hash table: words of unequal lengths are told apart without being read.
    ids: BTreeMap<Prefix, WordId>,
    words: Vec<Prefix>,
    /// The `pq` of each tail that a set names.
    roots: FxHashMap<TailId, Arc<Tile>>,
    shortest_root: Option<u64>,
    tails_of_words: FxHashMap<WordId, Option<TailId>>,
    /// The words, and the letters of their tiles.
    size: u64,
}

impl Catalog {
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn add_word(&mut self, word: Tile) -> WordId {
        let len = word.len();
        self.id(Prefix::new(word.into(), len))
    }

    pub fn add_tail(&mut self, family: &Family) -> TailId {
        let root = Arc::new(family.pq());
        let len = TAIL_START * family.step() + family.start();
        let tail = TailId(self.id(Prefix::new(root.clone(), len)));
        self.roots.entry(tail).or_insert(root);
        self.shortest_root = self.shortest_root.into_iter().chain([family.step()]).min();
        tail
    }

    /// The members of the family that come before its tail.
    pub fn head(&mut self, tail: TailId) -> [WordId; TAIL_START as usize] {
        let root = self.root(tail).clone();
        let start = self.len(tail.0) % root.len();
        [0, 1].map(|k| self.id(Prefix::new(root.clone(), start + k * root.len())))
    }

    pub fn root(&self, tail: TailId) -> &Arc<Tile> {
        &self.roots[&tail]
    }

    /// The tail that has `word`. It may be `None` for a tail that no set names yet.
    pub fn tail_of(&mut self, word: WordId, budget: &SharedBudget) -> Result<Option<TailId>> {
        let Prefix { of, len, .. } = self.words[word.0 as usize].clone();
        if self.shortest_root.is_none_or(|root| len < TAIL_START * root) {
            return Ok(None);
        }
        if let Some(&tail) = self.tails_of_words.get(&word) {
            return Ok(tail);
        }
        let period = if of.is_compressed() {
            short_period(&self.word(word).compressed()?, budget)?.unwrap_or(len)
        } else {
            budget.make_room(8 * len)?;
            shortest_period(&self.letters(word).collect::<Vec<_>>())
        };
        let first = Prefix::new(of, TAIL_START * period + len % period);
        let tail = (first.len <= len).then(|| TailId(self.id(first)));
        self.tails_of_words.insert(word, tail);
        Ok(tail)
    }

    /// The word of `tail` with `len` letters, if it has a number.
    pub fn find(&self, tail: TailId, len: u64) -> Option<WordId> {
        // A listing soon passes the longest, and then need not read any letter.
        self.ids.last_key_value().filter(|(longest, _)| len <= longest.len)?;
        self.ids.get(&Prefix::new(self.root(tail).clone(), len)).copied()
    }

    pub fn len(&self, word: WordId) -> u64 {
        self.words[word.0 as usize].len
    }

    pub fn letters(&self, word: WordId) -> impl Iterator<Item = char> {
        self.words[word.0 as usize].letters()
    }

    pub fn word(&self, word: WordId) -> Word {
        self.words[word.0 as usize].word()
    }

    pub fn tile(&self, word: WordId) -> Tile {
        let Prefix { of, len, .. } = &self.words[word.0 as usize];
        of.repeat_to(*len)
    }

    fn id(&mut self, word: Prefix) -> WordId {
        *self.ids.entry(word).or_insert_with_key(|word| {
            self.size += 128 + word.word().spelled_size() as u64;
            self.words.push(word.clone());
            WordId(self.words.len() as u32 - 1)
        })
    }
}

/// The shortest period, if it fits twice. It is where the first half comes again (Fine and Wilf).
fn short_period(word: &CompressedWord, budget: &SharedBudget) -> Result<Option<u64>> {
    let (len, budget) = (word.len(), &mut budget.fork());
    let Some(period) = word.slice(1..len).try_find(&word.slice(0..len.div_ceil(2)), budget)? else {
        return Ok(None);
    };
    let is_period = word.slice(period + 1..len).try_eq(&word.slice(0..len - period - 1), budget)?;
    Ok(is_period.then_some(period as u64 + 1))
}

/// By the borders of Knuth, Morris and Pratt. `word` is not empty.
fn shortest_period(word: &[char]) -> u64 {
    let (mut borders, mut border) = (vec![0_u32; word.len()], 0);
    for (at, &letter) in word.iter().enumerate().skip(1) {
        while border > 0 && word[border] != letter {
            border = borders[border - 1] as usize;
        }
        border += usize::from(word[border] == letter);
        borders[at] = border as u32;
    }
    (word.len() - border) as u64
}

/// The first `len` letters of a word repeated. Shorter ones sort first.
#[derive(Clone, Debug)]
struct Prefix {
    of: Arc<Tile>,
    len: u64,
    /// Of the first few letters, so that most comparisons read none.
    digest: u64,
}

impl Prefix {
    fn new(of: Arc<Tile>, len: u64) -> Self {
        let (prefix, mut hasher) = (Prefix { of, len, digest: 0 }, FxHasher::default());
        prefix.letters().take(32).for_each(|letter| letter.hash(&mut hasher));
        Prefix { digest: hasher.finish(), ..prefix }
    }

    fn word(&self) -> Word {
        Word::new([Repetition { tile: self.of.clone(), len: self.len.into() }])
    }

    fn letters(&self) -> impl Iterator<Item = char> {
        std::iter::repeat(()).flat_map(|()| self.of.letters()).take(self.len as usize)
    }
}

impl Ord for Prefix {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.len, self.digest).cmp(&(other.len, other.digest)).then_with(|| {
            match Arc::ptr_eq(&self.of, &other.of) {
                true => Ordering::Equal,
                false => self.word().cmp_by(&other.word(), u32::from),
            }
        })
    }
}

impl PartialOrd for Prefix {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Prefix {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Prefix {}
