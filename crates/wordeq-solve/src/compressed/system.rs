//! Systems that may be far too long to spell.

use std::borrow::Cow;

use wordeq_budget::{Result, SolveError, TryGrow, try_collect};
use wordeq_grammar::{Body, CompressedWord, Error};
use wordeq_recompress::Cell;

use super::code::{Code, Coded};
use super::sides::Sides;
use crate::equation::alphabet::Alphabet;
use crate::equation::cells::Width;
use crate::equation::letter::Letter;
use crate::equation::system::{Ends, System};
use crate::equation::{BuildError, DEFAULT_MAX_SYMBOLS, Equation, MAX_SYMBOLS, Symbol};
use crate::word::is_cheaper_spelled;

/// The most symbols that a [`CompressedSystem`] can stand for.
pub const MAX_COMPRESSED_SYMBOLS: u64 = 1 << 62;

/// Equations in one variable whose sides are [`CompressedWord`]s. One that is made from a
/// [`System`], or from text that spells it out, stays as it is.
///
/// ```
/// use wordeq_solve::{CompressedSystem, CompressedWord, Solutions, Symbol};
///
/// // (ab)^n c X = X c (ab)^n, for n = 2^59
/// let word = |text: &str| text.chars().map(Symbol::Letter).collect::<CompressedWord<_>>();
/// let (power, x) = (word("ab").pow(1 << 59)?, CompressedWord::from(vec![Symbol::Variable]));
/// let left = CompressedWord::concat([power.clone(), word("c"), x.clone()])?;
/// let right = CompressedWord::concat([x, word("c"), power])?;
///
/// let Solutions::Family(family) = CompressedSystem::new([[left, right]])?.solve() else { panic!() };
/// assert_eq!((family.start(), family.step()), (1 << 60, (1 << 60) + 1));
/// assert_eq!(family.p().compressed(), CompressedWord::from("ab").pow(1 << 59)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompressedSystem<L = char>(Held<L>);

#[derive(Clone, Debug)]
enum Held<L> {
    Flat(System<L>),
    Rules(Vec<[Coded; 2]>),
}

impl<L: Letter> CompressedSystem<L> {
    /// The system of these left and right sides.
    pub fn new(
        equations: impl IntoIterator<Item = [CompressedWord<Symbol<L>>; 2]>,
    ) -> Result<Self, BuildError> {
        let sides: Vec<_> = equations.into_iter().flatten().collect();
        let size = sides.iter().fold(0_u128, |size, side| size.saturating_add(side.len()));
        if size > MAX_COMPRESSED_SYMBOLS.into() {
            return Err(BuildError::TooLongCompressed);
        }
        let mut has_reserved_letter = false;
        let sides = CompressedWord::map(&sides, |symbol| {
            has_reserved_letter |= Code::of(symbol) == Code::Letter(u32::VARIABLE);
            Code::of(symbol)
        });
        let sides = sides.map_err(|_| BuildError::OutOfMemory)?;
        if has_reserved_letter {
            return Err(BuildError::ReservedLetter);
        }
        Ok(Self::of_rules(sides.as_chunks().0.to_vec()))
    }

    /// `pq X = X qp`, where `p` has `start` letters. Only solving it makes the family `(pq)^k p`.
    #[doc(hidden)]
    pub fn conjugacy(pq: CompressedWord<L>, start: u128) -> Result<Self, BuildError> {
        let sides = CompressedWord::map(&[pq], Symbol::Letter).and_then(|mut pq| {
            let (pq, variable) = (pq.remove(0), CompressedWord::from(vec![Symbol::Variable]));
            let (p, q) = (pq.slice(0..start), pq.slice(start..pq.len()));
            let left = CompressedWord::concat([pq, variable.clone()])?;
            Ok([left, CompressedWord::concat([variable, q, p])?])
        });
        Self::new([sides.map_err(|error| match error {
            Error::TooLong => BuildError::TooLongCompressed,
            _ => BuildError::OutOfMemory,
        })?])
    }

    /// The `equations` are within the limit, and have letters of this type.
    pub(crate) fn of_rules(equations: Vec<[Coded; 2]>) -> Self {
        CompressedSystem(Held::Rules(equations))
    }

    /// The number of equations.
    pub fn len(&self) -> usize {
        match &self.0 {
            Held::Flat(system) => system.len(),
            Held::Rules(equations) => equations.len(),
        }
    }

    /// Whether there is no equation.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of symbols in all equations together, spelled out.
    #[inline]
    pub fn size(&self) -> u64 {
        match &self.0 {
            Held::Flat(system) => system.size() as u64,
            Held::Rules(equations) => {
                equations.iter().flatten().map(Coded::len).sum::<u128>() as u64
            }
        }
    }

    /// The system, if it is held spelled out.
    pub fn as_flat(&self) -> Option<&System<L>> {
        if let Held::Flat(system) = &self.0 { Some(system) } else { None }
    }

    /// Leaves one equation, which `fill` writes into the buffers that are there.
    pub(crate) fn refill<T>(&mut self, fill: impl FnOnce(&mut Equation<L>) -> T) -> T {
        if self.as_flat().is_none() {
            *self = System::new().into();
        }
        let Held::Flat(system) = &mut self.0 else { unreachable!("it was just made flat") };
        system.refill(fill)
    }

    /// The left and the right side of each equation. It fails only for lack of memory.
    pub fn sides(&self) -> Result<Vec<[CompressedWord<Symbol<L>>; 2]>> {
        match &self.0 {
            Held::Flat(system) => {
                let copy = |[left, right]: [_; 2]| {
                    Ok([try_collect(left)?.into(), try_collect(right)?.into()])
                };
                system.sides().map(copy).collect()
            }
            Held::Rules(equations) => {
                Ok(Coded::map(equations.as_flattened(), Code::symbol)?.as_chunks().0.to_vec())
            }
        }
    }

    pub(crate) fn expanded(&self) -> Result<Cow<'_, System<L>>> {
        match &self.0 {
            Held::Flat(system) => Ok(Cow::Borrowed(system)),
            Held::Rules(_) if self.size() > MAX_SYMBOLS as u64 => Err(SolveError::TooLong),
            Held::Rules(equations) => {
                let (joined, ends) = expand(equations)?;
                Ok(Cow::Owned(System::of_parts(joined, ends)))
            }
        }
    }

    /// The system spelled out. It fails past [`MAX_SYMBOLS`], or for lack of memory.
    pub fn into_expanded(self) -> Result<System<L>> {
        match self.0 {
            Held::Flat(system) => Ok(system),
            Held::Rules(_) => self.expanded().map(Cow::into_owned),
        }
    }

    /// Whether it takes less time to work on the system spelled out.
    pub fn is_cheaper_expanded(&self) -> Result<bool> {
        Ok(self.as_flat().is_some()
            || self.size() <= DEFAULT_MAX_SYMBOLS as u64
                && is_cheaper_spelled(self.size().into(), self.held_size()?))
    }

    /// The symbols that it takes to read the system as it is held.
    pub(crate) fn held_size(&self) -> Result<usize> {
        match &self.0 {
            Held::Flat(system) => Ok(system.size()),
            Held::Rules(equations) => Ok(Coded::grammar_size(equations.as_flattened())?),
        }
    }

    pub(crate) fn joined(&self) -> Result<Sides, Error> {
        match &self.0 {
            Held::Flat(system) => Sides::of_flat(&system.joined, &system.ends),
            Held::Rules(equations) => Sides::of_rules(equations),
        }
    }
}

impl<L: Letter> From<System<L>> for CompressedSystem<L> {
    fn from(system: System<L>) -> Self {
        CompressedSystem(Held::Flat(system))
    }
}

/// All left sides and all right sides, which have at most [`MAX_SYMBOLS`] symbols.
fn expand<L: Letter>(equations: &[[Coded; 2]]) -> Result<(Equation<L>, Vec<Ends>)> {
    let (mut alphabet, mut is_wide) = (Alphabet::default(), false);
    let note_letters = |word: &Coded, _: &[()]| {
        if let Body::Letters(codes) = word.body() {
            let mut letters = codes.iter().filter_map(|code| code.letter::<u32>());
            is_wide = is_wide || letters.any(|letter| alphabet.cell(letter).is_none());
        }
        Ok::<_, Error>(())
    };
    Coded::fold(equations.as_flattened(), note_letters)?;

    let mut joined = Equation::default();
    for (hand, side) in joined.sides.iter_mut().enumerate() {
        let all = Coded::concat(equations.iter().map(|sides| sides[hand].clone()))?;
        if is_wide {
            spell(&all, side.cells.widen(0)?, &mut alphabet)?;
        } else {
            spell(&all, side.cells.clear(), &mut alphabet)?;
        }
    }
    joined.set_alphabet(alphabet);
    let ends = equations.iter().scan([0, 0], |ends: &mut Ends, sides| {
        *ends = [0, 1].map(|hand| ends[hand] + sides[hand].len() as u32);
        Some(*ends)
    });
    Ok((joined, try_collect(ends)?))
}

fn spell<C: Width>(side: &Coded, cells: &mut Vec<C>, alphabet: &mut Alphabet) -> Result<()> {
    cells.make_exact_room(side.len() as usize)?;
    let mut cell = |code: Code| code.letter().and_then(|code| C::encode(code, alphabet));
    side.spell(cells, |code| cell(code).unwrap_or(C::VARIABLE)).map_err(SolveError::from)
}
