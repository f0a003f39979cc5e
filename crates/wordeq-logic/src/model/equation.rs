//! Whether two strings are equal, in time linear in the terms however long the words are.
//!
//! The longest word stays a variable. If it is longer than the equation, both sides have it equally
//! often, and the i-th copies lie less than the equation's size apart. So it has a period below
//! that size, unless the sides are the same. Once the copies overlap by a whole period, one more
//! period only lengthens each overlap: a word of any length has a short stand-in.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use wordeq_solve::{Equation, Side, Symbol};

use super::known::{Known, Text};
use super::text::{Leaf, Spelling, cut_short};
use crate::error::{Error, Result};
use crate::term::{TermId, TermMap, Terms};
use crate::word::{Repetition, Tile, Word};

/// A smaller equation is checked anew each time.
const LARGE: usize = 1 << 8;
/// An equation with finitely many solutions has at most three.
const RECENT_WORDS: usize = 4;

/// Keeps what makes a later check of a large equation, or under a long word, quick.
#[derive(Debug, Default)]
pub(super) struct Checker {
    histories: TermMap<History>,
    periods: Periods,
}

#[derive(Debug, Default)]
struct History {
    written_out: Option<Equation>,
    recent: Vec<(Word, bool)>,
    /// A long solution. With it come infinitely many, and so all that differ from it by whole
    /// tiles (Laine and Plandowski).
    family: Option<Repetition>,
}

impl Checker {
    pub fn forget(&mut self, atom: TermId) {
        if !self.histories.is_empty() {
            self.histories.remove(&atom);
        }
    }

    /// Whether `word`, which makes the sides equally long, solves the `ready` equation of `atom`,
    /// or else `atom` written out.
    pub fn solves(
        &mut self,
        terms: &Terms,
        atom: TermId,
        ready: Option<&Equation>,
        word: &Word,
    ) -> Result<bool> {
        if let Some(equation) = ready.filter(|equation| equation.size() < LARGE) {
            return self.periods.solves(terms, equation, word);
        }
        let History { written_out, recent, family } = self.histories.entry(atom).or_default();
        if let Some(&(_, solves)) = recent.iter().find(|(other, _)| other.is_copy_of(word)) {
            return Ok(solves);
        }
        if let (Some(family), [part]) = (&family, word.parts())
            && (&family.len - &part.len) % family.tile.len() == BigInt::ZERO
            && (Arc::ptr_eq(&family.tile, &part.tile) || family.tile == part.tile)
        {
            return Ok(true);
        }
        let equation = match (ready, written_out) {
            (Some(equation), _) => equation,
            (_, Some(equation)) => equation,
            (_, written_out) => written_out.insert(terms.write_out(atom)?),
        };
        let solves = self.periods.solves(terms, equation, word)?;
        if let (true, [Repetition { tile, len }]) = (solves && !recent.is_empty(), word.parts()) {
            let len = len + tile.len() * (equation.size() as u64 / tile.len() + 2);
            let longer = Repetition { tile: tile.clone(), len };
            if has_variable_equally_often(equation) && stand_in_solves(terms, equation, &longer)? {
                *family = Some(longer);
            }
        }
        if solves || recent.is_empty() {
            recent.truncate(RECENT_WORDS - 1);
            recent.insert(0, (word.clone(), solves));
        }
        Ok(solves)
    }

    /// Whether `atom` is large and was checked before. It is noted as checked now.
    pub fn recurs(&mut self, terms: &Terms, atom: TermId) -> bool {
        terms[atom].size.symbols() >= LARGE as u64
            && (self.histories.contains_key(&atom)
                || self.histories.insert(atom, History::default()).is_some())
    }

    /// Whether two strings of one length are equal.
    pub fn are_equal(&mut self, terms: &Terms, known: &Known, sides: [&Text; 2]) -> Result<bool> {
        let leaves = || sides.map(|side| known.leaves(terms, side));
        // Most unequal strings differ early, and up to the first word that is plain to see.
        let [mut left, mut right] = leaves();
        for count in 0_usize.. {
            terms.budget.spend(usize::from(count % 64 == 0))?;
            match (left.next(), right.next()) {
                (None, None) => return Ok(true),
                (Some(Leaf::Letter(one)), Some(Leaf::Letter(other))) if one != other => {
                    return Ok(false);
                }
                (Some(Leaf::Letter(_)), Some(Leaf::Letter(_))) => {}
                _ => break,
            }
        }

        // The word that would take the most room stays, and the others are written out.
        let (mut words, mut symbols) = (FxHashMap::default(), 0_u64);
        for leaf in leaves().into_iter().flatten() {
            terms.budget.spend(usize::from(symbols % 64 == 0))?;
            symbols += 1;
            if let Leaf::Word(word) = leaf {
                words.entry(word.address()).or_insert((word, 0_u64)).1 += 1;
            }
        }
        let room = |&(word, count): &(&Word, u64)| word.length() * count;
        let kept = words.values().copied().max_by_key(room);
        let size = words.values().map(room).sum::<BigInt>() - kept.iter().map(room).sum::<BigInt>();
        terms.check_symbols((size + symbols).to_u64().unwrap_or(u64::MAX))?;
        let kept = kept.map(|(word, _)| word.clone()).unwrap_or_default();
        let [left, right] = leaves().map(|leaves| write_side(terms, leaves, &kept));
        let equation = Equation::new(left?, right?).map_err(|_| Error::memory())?;
        self.periods.solves(terms, &equation, &kept)
    }
}

fn write_side<'a>(
    terms: &Terms,
    leaves: impl Iterator<Item = Leaf<'a>>,
    kept: &Word,
) -> Result<Side> {
    let symbols = leaves.flat_map(|leaf| {
        let (symbol, word) = match leaf {
            Leaf::Letter(letter) => (Some(Symbol::Letter(letter)), None),
            Leaf::Word(word) if word.address() == kept.address() => (Some(Symbol::Variable), None),
            Leaf::Word(word) => (None, Some(word)),
        };
        symbol.into_iter().chain(word.into_iter().flat_map(Word::letters).map(Symbol::Letter))
    });
    terms.collect_side(0, symbols)
}

fn has_variable_equally_often(equation: &Equation) -> bool {
    let count = |side: &Side| side.symbols().filter(|&symbol| symbol == Symbol::Variable).count();
    count(equation.left()) == count(equation.right())
}

fn stand_in_solves(terms: &Terms, equation: &Equation, word: &Repetition) -> Result<bool> {
    let len = cut_short(word, equation.size() as u64);
    terms.budget.spend((equation.size() + len.min(1 << 32) as usize) / 256)?;
    Ok(equation.try_is_solved_by(&word.tile.repeat_to(len))?)
}

/// The short periods of the latest long words.
#[derive(Debug, Default)]
struct Periods {
    /// By the address of a word and a bound. The word is held, so that its address stays its own.
    known: FxHashMap<(usize, u64), (Word, Period)>,
}

/// The shortest period of a word, if it is within a bound.
type Period = Option<Arc<Tile>>;

impl Periods {
    fn solves(&mut self, terms: &Terms, equation: &Equation, word: &Word) -> Result<bool> {
        let bound = (equation.size() as u64).next_power_of_two();
        let (len, parts) = (word.length().clone(), word.parts());
        let tile = match parts {
            [] => return Ok(equation.try_is_solved_by(&Tile::default())?),
            [only] if only.tile.len() <= 4 * bound || only.tile.is_compressed() => {
                only.tile.clone()
            }
            _ if len <= (4 * bound).into() => {
                let mut spelling = Spelling::new(terms);
                spelling.push_word(word, None)?;
                spelling.take_word()?.parts()[0].tile.clone()
            }
            _ => match self.period(terms, word, bound)? {
                Some(tile) => tile,
                None => return Ok(equation.left() == equation.right()),
            },
        };
        stand_in_solves(terms, equation, &Repetition { tile, len })
    }

    fn period(&mut self, terms: &Terms, word: &Word, bound: u64) -> Result<Period> {
        const KEPT: usize = 1 << 8;
        if let Some((_, period)) = self.known.get(&(word.address(), bound)) {
            return Ok(period.clone());
        }
        // A period shows in the factors that are a letter longer, and those survive the cuts.
        let mut spelling = Spelling::new(terms);
        spelling.push_word(word, Some(2 * bound))?;
        terms.budget.make_room(32 * bound)?;
        let start: Vec<char> = spelling.text.chars().take(2 * bound as usize).collect();
        let tile: String = start[..shortest_period(&start)].iter().collect();
        let is_periodic = tile.chars().count() as u64 <= bound
            && spelling.text.starts_with(&spelling.text[tile.len()..]);
        let period = is_periodic.then(|| Arc::new(Tile::from(&*tile)));
        if self.known.len() == KEPT {
            self.known.clear();
        }
        self.known.insert((word.address(), bound), (word.clone(), period.clone()));
        Ok(period)
    }
}

/// By comparing `word` with each of its shifts, and reusing the match that reaches furthest.
fn shortest_period(word: &[char]) -> usize {
    let (mut matches, mut start, mut end) = (vec![0_usize], 0, 0);
    for shift in 1..word.len() {
        let mut equal = if shift < end { matches[shift - start].min(end - shift) } else { 0 };
        equal +=
            word[shift + equal..].iter().zip(&word[equal..]).take_while(|(a, b)| a == b).count();
        if shift + equal == word.len() {
            return shift;
        }
        if shift + equal > end {
            (start, end) = (shift, shift + equal);
        }
        matches.push(equal);
    }
    word.len()
}
