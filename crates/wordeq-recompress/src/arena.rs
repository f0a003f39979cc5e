//! The letters of all stored words, in flat shards that are rewritten in place and in parallel.

use std::ops::Range;

use rayon::prelude::*;

use crate::phase::Phase;
use crate::pops::Pops;
use crate::tickets::Key;
use crate::{Letter, Run};

/// A shard takes words until it is this large, so that it stays in the cache during a pass.
const SHARD_SIZE: usize = 1 << 15;

/// Below this size, waking other threads costs more than it saves.
const PARALLEL_SIZE: usize = 1 << 18;

/// The name of a stored word. It stays the same while the word is compressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordId(pub(crate) u32);

impl WordId {
    /// The nothing before a leading variable or after a trailing one. Pops leave it empty.
    pub(crate) const EDGE: WordId = WordId(0);

    /// The id as a small number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a word stands, which decides what a pop does to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Between two variables.
    Inner,
    /// At the start of a side, before a variable.
    First,
    /// At the end of a side, after a variable.
    Last,
    /// A side without a variable: both the first and the last word.
    Whole,
}

/// What the succinct layout knows about a word. First and last words stay `Long`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Long,
    Short { since: Phase },
    Overdue { short_since: Phase },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub id: WordId,
    /// The word runs from the end of the entry before it to here.
    end: u32,
    pub role: Role,
    pub status: Status,
}

/// A word in the middle of a pass: `before`, the letters at `body`, and `after`.
pub(crate) struct Framed {
    pub before: Run,
    pub body: Range<usize>,
    pub after: Run,
}

#[derive(Debug, Default)]
pub(crate) struct Shard {
    pub letters: Vec<Letter>,
    entries: Vec<Entry>,
    /// The pieces of this pass that the direct table has no room for.
    pub rare: Vec<Key>,
}

impl Shard {
    fn size(&self) -> usize {
        self.letters.len() + self.entries.len()
    }

    fn span(&self, index: usize) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].end);
        start as usize..self.entries[index].end as usize
    }

    #[inline]
    pub fn words(&self) -> impl Iterator<Item = (Entry, &[Letter])> + Clone {
        self.entries.iter().scan(0, |start, &entry| {
            let end = entry.end as usize;
            Some((entry, &self.letters[std::mem::replace(start, end)..end]))
        })
    }

    /// Whether two neighbouring letters pass `test`, which is vectorised. They may be in two words.
    #[inline]
    pub fn may_have_pair(&self, test: impl Fn(Letter, Letter) -> bool) -> bool {
        let seconds = self.letters.get(1..).unwrap_or_default();
        let mut chunks = self.letters.chunks(256).zip(seconds.chunks(256));
        chunks.any(|(a, b)| a.iter().zip(b).fold(false, |any, (&a, &b)| any | test(a, b)))
    }

    /// Rewrites each word in place, with what `pops` add to it and take from it.
    ///
    /// `rewrite(letters, word, to)` writes the new word from index `to` on, and returns where
    /// it ends. Each popped run may add one letter: `to` is that far before the body, and the cell
    /// after the body can be borrowed.
    #[inline(always)]
    pub fn rewrite(
        &mut self,
        pops: Pops,
        mut rewrite: impl FnMut(&mut [Letter], Framed, usize) -> usize,
    ) {
        let (len, gap) = (self.letters.len(), pops.growth() * self.entries.len());
        self.letters.reserve_exact(gap + 1);
        self.letters.resize(len + gap + 1, Letter::default());
        if gap > 0 {
            self.letters.copy_within(..len, gap);
        }
        let (mut start, mut to) = (gap, 0);
        for entry in &mut self.entries {
            let end = gap + entry.end as usize;
            let word = pops.frame(entry.role, start..end);
            to = rewrite(&mut self.letters, word, to);
            (start, entry.end) = (end, to as u32);
        }
        self.letters.truncate(to);
    }
}

impl Framed {
    /// Calls `read` with the whole word in one range of `letters`. Both runs have at most one letter.
    #[inline(always)]
    pub fn joined<T>(
        self,
        letters: &mut [Letter],
        read: impl FnOnce(&mut [Letter], Range<usize>) -> T,
    ) -> T {
        let Framed { before, body, after } = self;
        if before.count > 0 {
            letters[body.start - 1] = before.letter;
        }
        let borrowed = std::mem::replace(&mut letters[body.end], after.letter);
        let result = read(letters, body.start - before.count..body.end + after.count);
        letters[body.end] = borrowed;
        result
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Place {
    shard: u32,
    index: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Arena {
    pub shards: Vec<Shard>,
    /// By word id. The places of removed words are stale.
    places: Vec<Place>,
}

impl Arena {
    /// Removes all words. One shard keeps its buffers, which is all that a small equation needs.
    pub fn clear(&mut self) {
        self.shards.resize_with(1, Shard::default);
        self.shards[0].letters.clear();
        self.shards[0].entries.clear();
        self.places.clear();
        self.places.push(Place::default());
    }

    /// Letters plus words: what one pass costs.
    pub fn size(&self) -> usize {
        self.shards.iter().map(Shard::size).sum()
    }

    /// Stores a word under the next id.
    #[inline]
    pub fn push<T: Sync>(
        &mut self,
        role: Role,
        word: &[T],
        letter: impl Fn(&T) -> Letter + Sync + Send,
    ) -> WordId {
        if self.shards.last().is_none_or(|shard| shard.size() + word.len() > SHARD_SIZE) {
            self.shards.push(Shard::default());
        }
        let last = self.shards.len() - 1;
        let shard = &mut self.shards[last];
        if word.len() < PARALLEL_SIZE {
            shard.letters.extend(word.iter().map(letter));
        } else {
            shard.letters.par_extend(word.par_iter().map(letter));
        }
        let id = WordId(self.places.len() as u32);
        self.places.push(Place { shard: last as u32, index: shard.entries.len() as u32 });
        shard.entries.push(Entry {
            id,
            end: shard.letters.len() as u32,
            role,
            status: Status::Long,
        });
        id
    }

    /// Stores the outer words of a side, which has no `tail` if it has no variable.
    pub fn push_outer<T: Sync>(
        &mut self,
        head: &[T],
        tail: Option<&[T]>,
        letter: impl Fn(&T) -> Letter + Sync + Send + Copy,
    ) -> (WordId, WordId) {
        let mut push = |role: Role, word: &[T]| {
            if word.is_empty() { WordId::EDGE } else { self.push(role, word, letter) }
        };
        match tail {
            Some(tail) => (push(Role::First, head), push(Role::Last, tail)),
            None => [push(Role::Whole, head); 2].into(),
        }
    }

    /// One more than the largest id.
    pub fn id_count(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub fn word(&self, id: WordId) -> &[Letter] {
        if id == WordId::EDGE {
            return &[];
        }
        let Place { shard, index } = self.places[id.index()];
        let shard = &self.shards[shard as usize];
        debug_assert_eq!(shard.entries[index as usize].id, id, "the word was removed");
        &shard.letters[shard.span(index as usize)]
    }

    #[inline]
    pub fn status(&self, id: WordId) -> Status {
        if id == WordId::EDGE {
            return Status::Long;
        }
        let Place { shard, index } = self.places[id.index()];
        self.shards[shard as usize].entries[index as usize].status
    }

    pub fn set_status(&mut self, id: WordId, status: Status) {
        let Place { shard, index } = self.places[id.index()];
        self.shards[shard as usize].entries[index as usize].status = status;
    }

    pub fn words(&self) -> impl Iterator<Item = (Entry, &[Letter])> + Clone {
        self.shards.iter().flat_map(Shard::words)
    }

    /// Calls `update` with each entry and the length of its word.
    pub fn update_entries(&mut self, mut update: impl FnMut(&mut Entry, usize)) {
        for shard in &mut self.shards {
            for index in 0..shard.entries.len() {
                let len = shard.span(index).len();
                update(&mut shard.entries[index], len);
            }
        }
    }

    /// Drops the words `ids`, in time linear in the arena.
    pub fn remove(&mut self, ids: impl IntoIterator<Item = WordId>) {
        for id in ids.into_iter().filter(|&id| id != WordId::EDGE) {
            let Place { shard, index } = self.places[id.index()];
            self.shards[shard as usize].entries[index as usize].id = WordId::EDGE;
        }
        for Shard { letters, entries, .. } in &mut self.shards {
            let (mut start, mut to) = (0, 0);
            entries.retain_mut(|entry| {
                let word = std::mem::replace(&mut start, entry.end as usize)..entry.end as usize;
                if entry.id != WordId::EDGE {
                    letters.copy_within(word.clone(), to);
                    to += word.len();
                    entry.end = to as u32;
                }
                entry.id != WordId::EDGE
            });
            letters.truncate(to);
        }
        self.shards.retain(|shard| !shard.entries.is_empty());
        for (shard, Shard { entries, .. }) in (0..).zip(&self.shards) {
            for (index, entry) in (0..).zip(entries) {
                self.places[entry.id.index()] = Place { shard, index };
            }
        }
    }

    pub fn max_over_shards<T: Ord + Send>(
        &self,
        value: impl Fn(&Shard) -> T + Sync + Send,
    ) -> Option<T> {
        if self.size() < PARALLEL_SIZE {
            self.shards.iter().map(value).max()
        } else {
            self.shards.par_iter().map(value).max()
        }
    }

    pub fn for_each_shard(&mut self, visit: impl Fn(&mut Shard) + Sync + Send) {
        if self.size() < PARALLEL_SIZE {
            self.shards.iter_mut().for_each(visit);
        } else {
            // Shards differ widely in size, so each is a task of its own.
            self.shards.par_iter_mut().with_max_len(1).for_each(visit);
        }
    }
}
