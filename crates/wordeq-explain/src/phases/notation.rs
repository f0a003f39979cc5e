//! Letters, variables and sides at one moment of recompression.

use wordeq_solve::explain::{Excerpt, Name, Power};
use wordeq_solve::{CompressedWord, Printer, Symbol};

use crate::formula::{Atom, Formula, SIDE_WIDTH};

/// Writes symbols at one moment of the run. Each pop makes a new variable: X, X₁, X₂ and so on.
#[derive(Clone, Copy)]
pub struct Notation {
    pub name: char,
    pub pops: usize,
}

impl Notation {
    pub fn variable(self) -> Formula {
        let digits = if self.pops == 0 { String::new() } else { self.pops.to_string() };
        let lower = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
        let lowered = digits.chars().filter_map(lower);
        Formula(vec![Atom::Variable([self.name].into_iter().chain(lowered).collect())])
    }

    /// Letters of the input.
    pub fn spelled(self, letters: &[char]) -> Formula {
        Formula::default().math(Printer::new().variable(self.name).letters(letters))
    }

    pub fn letter(self, name: Name) -> Formula {
        self.symbols(&[Symbol::Letter(name)])
    }

    pub fn power(self, power: Power) -> Formula {
        match power.count {
            1 => self.letter(power.letter),
            count => self.letter(power.letter).with(Atom::Exponent(count.to_string())),
        }
    }

    /// Powers with a space between each two.
    pub fn powers(self, powers: &[Power]) -> Formula {
        let spaced = |word: Formula, next| word.math(" ").then(next);
        powers.iter().map(|&power| self.power(power)).reduce(spaced).unwrap_or_default()
    }

    pub fn excerpt(self, side: &Excerpt) -> Formula {
        self.shortened([&side.start[..], &side.end].concat(), side.start.len(), side.omitted)
    }

    pub fn input_side(
        self,
        side: impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone,
    ) -> Formula {
        let kept = side.len().min(SIDE_WIDTH);
        let (start, omitted) = (kept / 2, side.len() - kept);
        let mut ends: Vec<_> = side.clone().take(start).collect();
        ends.extend(side.rev().take(kept - start));
        ends[start..].reverse();
        self.input_ends(ends, omitted as u64)
    }

    pub fn compressed_side(self, side: &CompressedWord<Symbol>) -> Formula {
        let kept = side.len().min(SIDE_WIDTH as u128);
        let start = side.letters().take(kept as usize / 2);
        let end = side.letters_from(side.len() - kept.div_ceil(2));
        self.input_ends(start.chain(end).collect(), (side.len() - kept) as u64)
    }

    /// A side of the input, from whose middle `omitted` symbols are missing.
    fn input_ends(self, ends: Vec<Symbol>, omitted: u64) -> Formula {
        let start = ends.len() / 2;
        let named = ends.into_iter().map(|symbol| match symbol {
            Symbol::Letter(letter) => Symbol::Letter(Name::Input(letter)),
            Symbol::Variable => Symbol::Variable,
        });
        self.shortened(named.collect(), start, omitted)
    }

    /// A side from which `omitted` symbols are missing at `gap`. More go until it fits a line.
    fn shortened(self, symbols: Vec<Symbol<Name>>, gap: usize, omitted: u64) -> Formula {
        let whole = self.symbols(&symbols);
        if omitted == 0 && whole.width() <= SIDE_WIDTH {
            return if symbols.is_empty() { whole.math('ε') } else { whole };
        }
        let most = if omitted == 0 { symbols.len() / 2 } else { gap.min(symbols.len() - gap) };
        let with_ends = |kept: usize| {
            let omitted = omitted.saturating_add((symbols.len() - 2 * kept) as u64);
            let start = self.symbols(&symbols[..kept]).prose(format_args!(" …{omitted} more… "));
            start.then(self.symbols(&symbols[symbols.len() - kept..]))
        };
        let fitting = (2..=most).rev().map(with_ends).find(|side| side.width() <= SIDE_WIDTH);
        fitting.unwrap_or_else(|| with_ends(1))
    }

    pub fn symbols(self, symbols: &[Symbol<Name>]) -> Formula {
        let input = |symbol: &Symbol<Name>| match *symbol {
            Symbol::Letter(Name::Input(letter)) => Some(letter),
            _ => None,
        };
        // Neighbouring letters of the input share one pair of quotes.
        let runs = symbols.chunk_by(|a, b| input(a).is_some() && input(b).is_some());
        runs.fold(Formula::default(), |formula, run| match run[0] {
            Symbol::Variable => formula.then(self.variable()),
            Symbol::Letter(Name::Fresh(number)) => formula.with(Atom::Fresh(number)),
            _ => formula.then(self.spelled(&run.iter().filter_map(input).collect::<Vec<_>>())),
        })
    }
}
