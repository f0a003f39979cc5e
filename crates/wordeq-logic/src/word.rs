//! Words of any length, as concatenations of powers.

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};
use wordeq_grammar::{Body, CompressedWord};
use wordeq_solve::Symbol;

use crate::error::{Error, Result};

/// A word that is short enough to be spelled, or is compressed.
pub(crate) type Tile = wordeq_solve::Word;

/// Whether so many `symbols` take longer to read one by one than a grammar of this `size` does.
pub(crate) fn is_cheaper_compressed(symbols: u128, size: impl FnOnce() -> usize) -> bool {
    const FEW: u128 = 1 << 12;
    symbols > FEW && symbols - FEW > 32 * size() as u128
}

/// The letter that `symbol` is, unless it is the variable.
pub(crate) fn as_letter(symbol: Symbol) -> Option<char> {
    if let Symbol::Letter(letter) = symbol { Some(letter) } else { None }
}

/// The first `len` letters of `tile` repeated for ever. Neither is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Repetition {
    pub tile: Arc<Tile>,
    pub len: BigInt,
}

/// A word, which may be far too long to spell.
#[derive(Clone, Debug, Default)]
pub struct Word {
    parts: Arc<[Repetition]>,
    len: BigInt,
}

impl Word {
    pub(crate) fn new(parts: impl IntoIterator<Item = Repetition>) -> Self {
        let parts: Arc<[Repetition]> =
            parts.into_iter().filter(|part| !part.len.is_zero()).collect();
        Word { len: parts.iter().map(|part| &part.len).sum(), parts }
    }

    /// `word` repeated, and cut off after `len` letters. The empty word stays empty.
    pub fn repetition(word: wordeq_solve::Word, len: BigUint) -> Self {
        Word::new((!word.is_empty()).then(|| Repetition { tile: word.into(), len: len.into() }))
    }

    /// The `words`, one after the other.
    #[doc(hidden)]
    pub fn concat(words: &[Word]) -> Self {
        Word::new(words.iter().flat_map(Word::parts).cloned())
    }

    pub(crate) fn of_compressed(word: CompressedWord) -> Result<Self> {
        Tile::try_from(word).map(Word::from).map_err(|_| too_long())
    }

    /// The same for a `word` that may be short enough to spell, or too long for one tile.
    pub(crate) fn of_grammar(word: &CompressedWord) -> Result<Self> {
        const MOST_PARTS: usize = 1 << 16;
        let (mut parts, mut pending) = (Vec::new(), vec![word]);
        while let Some(part) = pending.pop() {
            let tile = match part.body() {
                Body::Concat(inner) if part.len() > u64::MAX.into() && parts.len() < MOST_PARTS => {
                    pending.extend(inner.iter().rev());
                    continue;
                }
                Body::Power(base, _) => base,
                _ => part,
            };
            let tile = match is_cheaper_compressed(tile.len(), || 0) {
                true => Tile::try_from(tile.clone()).map_err(|_| too_long())?,
                false => Tile::from(&*String::from_iter(tile.letters())),
            };
            parts.push(Repetition { tile: tile.into(), len: part.len().into() });
        }
        Ok(Word::new(parts))
    }

    /// The word as a grammar. It fails past 2^126 letters, or for lack of memory.
    pub fn compressed(&self) -> Result<CompressedWord> {
        let part = |part: &Repetition| {
            part.tile.try_compressed()?.repeat_to(part.len.to_u128().unwrap_or(u128::MAX))
        };
        let parts: std::result::Result<Vec<_>, _> = self.parts.iter().map(part).collect();
        Ok(CompressedWord::concat(parts?)?)
    }

    pub(crate) fn has_compressed_tile(&self) -> bool {
        self.parts.iter().any(|part| part.tile.is_compressed())
    }

    /// The letters of the tiles that are spelled out.
    pub(crate) fn spelled_size(&self) -> usize {
        let tiles = self.parts.iter().map(|part| &part.tile).filter(|tile| !tile.is_compressed());
        tiles.fold(0, |size, tile| size.saturating_add(tile.len() as usize))
    }

    pub(crate) fn is_cheaper_compressed(&self) -> bool {
        self.len.to_u128().is_some_and(|len| is_cheaper_compressed(len, || self.spelled_size()))
    }

    /// Compares by the `code` of the first letter that differs.
    pub(crate) fn cmp_by(&self, other: &Word, code: impl Fn(char) -> u32) -> Ordering {
        if (self.is_cheaper_compressed() || other.is_cheaper_compressed())
            && let (Ok(one), Ok(other)) = (self.compressed(), other.compressed())
            && let Ok(equal) = one.try_common_prefix(&other, &mut Default::default())
        {
            return one.get(equal).map(&code).cmp(&other.get(equal).map(&code));
        }
        self.letters().map(&code).cmp(other.letters().map(&code))
    }

    pub(crate) fn parts(&self) -> &[Repetition] {
        &self.parts
    }

    /// Whether the two are held alike. Equal words need not be.
    pub(crate) fn is_copy_of(&self, other: &Word) -> bool {
        self.len == other.len && self.parts == other.parts
    }

    /// The same for all copies of one word, while any of them lives.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.parts).addr()
    }

    /// The number of letters.
    pub fn length(&self) -> &BigInt {
        &self.len
    }

    /// The word as parts, each a word repeated and cut off after so many letters.
    pub fn repetitions(&self) -> impl Iterator<Item = (&wordeq_solve::Word, &BigInt)> {
        self.parts.iter().map(|part| (&*part.tile, &part.len))
    }

    /// The letters, from left to right.
    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.parts.iter().flat_map(Repetition::letters)
    }
}

fn too_long() -> Error {
    Error::limit("a string that shares its parts has more than 2^64 letters")
}

impl Repetition {
    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.endless().take(self.len.to_usize().unwrap_or(usize::MAX))
    }

    pub fn endless(&self) -> impl Iterator<Item = char> {
        std::iter::repeat(()).flat_map(|()| self.tile.letters())
    }
}

/// The letters as they are, without quotes.
impl Display for Word {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for Repetition { tile, len } in &*self.parts {
            let len = len.to_u64().unwrap_or(u64::MAX);
            (0..len / tile.len()).try_for_each(|_| tile.fmt(out))?;
            tile.slice(0..len % tile.len()).fmt(out)?;
        }
        Ok(())
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Tile::from(text).into()
    }
}

impl From<Tile> for Word {
    fn from(tile: Tile) -> Self {
        Word::new([Repetition { len: tile.len().into(), tile: tile.into() }])
    }
}
