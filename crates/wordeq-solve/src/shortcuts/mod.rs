//! The shortcuts of `auto`: exact arguments that leave few lengths to try, under a linear budget.
//!
//! Every solution is a prefix of W, the first word repeated. With `root` its primitive root:
//!
//! 1. Unequal counts of the variable leave one length.
//! 2. What follows the first variable has to occur in W where that variable ends. This leaves few
//!    lengths below `root`, and one residue modulo `root` above it.
//! 3. In that residue, one long member decides all long ones, and proves a family.
//! 4. Both sides have to leave W at the same place, which mostly leaves one length of the residue.
//!
//! `docs/shortcuts.md` has the proofs.

mod repeated;

use wordeq_recompress::{Cell, Flat, first_word};

use crate::solver::Lengths;
use crate::walk::{Meter, OverBudget, walk};
use repeated::{Prefix, Repeated};

/// Up to this many lengths of a residue are cheaper to try than to narrow down.
const FEW_LENGTHS: u64 = 32;

/// The steps that the shortcuts may take on `size` symbols. Recompression takes the time of about
/// one step a symbol at best, so a budget that is spent in vain adds little to it.
pub(crate) fn budget(size: usize) -> usize {
    2048 + size / 5
}

/// A length that depends on that of the variable.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Extent {
    letters: u64,
    variables: u64,
}

/// The lengths of the variable at which two extents are equal.
enum Agreement {
    Never,
    At(u64),
    Always,
}

impl Extent {
    fn of<C: Cell>(symbols: &[C]) -> Extent {
        // Byte counters are what vectorises.
        let count =
            |chunk: &[C]| chunk.iter().map(|&cell| u8::from(cell == C::VARIABLE)).sum::<u8>();
        let variables: u64 = symbols.chunks(224).map(|chunk| u64::from(count(chunk))).sum();
        Extent { letters: symbols.len() as u64 - variables, variables }
    }

    fn agreement(self, other: Extent) -> Agreement {
        let letters = other.letters as i64 - self.letters as i64;
        match self.variables as i64 - other.variables as i64 {
            0 if letters == 0 => Agreement::Always,
            0 => Agreement::Never,
            variables if letters % variables != 0 => Agreement::Never,
            variables => u64::try_from(letters / variables).map_or(Agreement::Never, Agreement::At),
        }
    }
}

/// Solves `equations`, which are in normal form. `guide` is one of them.
pub(crate) fn solve<C: Cell>(
    equations: &[Flat<'_, C>],
    guide: Flat<'_, C>,
    meter: &mut Meter,
) -> Result<Lengths, OverBudget> {
    let (mut most_letters, mut only_length) = (0, None);
    for sides in equations {
        meter.step(sides[0].len() + sides[1].len())?;
        let [left, right] = sides.map(Extent::of);
        match left.agreement(right) {
            Agreement::Never => return Ok(Lengths::Finite(Vec::new())),
            Agreement::At(length) => only_length = Some(length),
            Agreement::Always => most_letters = most_letters.max(left.letters),
        }
    }
    let repeated = Repeated::new(first_word(guide), meter)?;
    let mut search = Search { equations, repeated, meter, found: Vec::new() };
    if let Some(length) = only_length {
        search.try_length(length)?;
    } else if let Some(residue) = search.try_below_root(guide)?
        && search.try_residue(residue, most_letters)?
    {
        return Ok(Lengths::Family { start: residue, step: repeated.root() });
    }
    Ok(Lengths::Finite(search.found))
}

struct Search<'a, C> {
    equations: &'a [Flat<'a, C>],
    repeated: Repeated<'a, C>,
    meter: &'a mut Meter,
    found: Vec<u64>,
}

impl<C: Cell> Search<'_, C> {
    fn solves(&mut self, length: u64) -> Result<bool, OverBudget> {
        let mut value = Prefix::new(self.repeated, length);
        for &sides in self.equations {
            if walk(sides, &mut value, self.meter)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn try_length(&mut self, length: u64) -> Result<(), OverBudget> {
        if self.solves(length)? {
            self.found.push(length);
        }
        Ok(())
    }

    /// Tries the lengths below the root's, and returns the residue that longer solutions have.
    fn try_below_root(&mut self, guide: Flat<'_, C>) -> Result<Option<u64>, OverBudget> {
        const WINDOW: usize = 16;
        let (repeated, root) = (self.repeated, self.repeated.root() as usize);
        let facing = &guide[usize::from(guide[0][0] != C::VARIABLE)][1..];
        let second = &facing[..C::find_variable(facing).unwrap_or(facing.len()).min(root)];
        let expected = || second.iter().chain(repeated.word().iter().cycle());
        let window: Option<[C; WINDOW]> = (root > 2 * WINDOW).then(|| {
            let mut letters = expected();
            std::array::from_fn(|_| *letters.next().expect("the cycle has no end"))
        });
        self.meter.charge(root / 8)?;

        let (mut residue, mut next) = (None, 0);
        while next < root {
            if let Some(window) = window.filter(|_| next >= WINDOW) {
                next += repeated.word()[next..root]
                    .array_windows()
                    .take_while(|&&here| here != window)
                    .count();
            }
            let length = next;
            next += 1;
            let mut equal = repeated.matches(length, second);
            if equal == second.len() {
                equal +=
                    repeated.matches((length + equal) % root, &repeated.word()[..root - equal]);
            }
            self.meter.step(equal)?;
            if equal >= root.min(second.len() + length) {
                self.try_length(length as u64)?;
            }
            if equal == root {
                residue = Some(length as u64);
            }
        }
        Ok(residue)
    }

    /// Tries the lengths from the root's on, and returns whether they form a family.
    fn try_residue(&mut self, residue: u64, most_letters: u64) -> Result<bool, OverBudget> {
        let root = self.repeated.root();
        let long = most_letters.div_ceil(root) + 1;
        if long > FEW_LENGTHS {
            let mut all_stay_inside = true;
            for sides in self.equations {
                let [left, right] =
                    sides.map(|side| self.repeated.departure(side, residue as usize));
                self.meter.charge((left.0 + right.0) / 8)?;
                all_stay_inside &= [left.0, right.0] == sides.map(<[C]>::len);
                let [left, right] =
                    [(sides[0], left), (sides[1], right)].map(|(side, (symbols, letters))| {
                        let before = Extent::of(&side[..symbols]);
                        Extent { letters: before.letters + letters as u64, ..before }
                    });
                match left.agreement(right) {
                    Agreement::Always => {}
                    Agreement::At(length) if length >= root => {
                        return self.try_length(length).map(|()| false);
                    }
                    _ => return Ok(false),
                }
            }
            if all_stay_inside {
                return Ok(true);
            }
        }
        if self.solves(residue + long * root)? {
            return Ok(true);
        }
        (1..long).try_for_each(|periods| self.try_length(residue + periods * root))?;
        Ok(false)
    }
}
