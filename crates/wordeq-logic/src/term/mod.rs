//! Terms, in one arena.
//!
//! A term is younger than its arguments, and equal terms are one term. Nothing here recurses,
//! dropping included.

mod build;
mod counted;
mod op;
mod shared;
mod walk;

use std::hash::BuildHasher;
use std::ops::Index;
use std::rc::Rc;

use hashbrown::HashTable;
use num_bigint::BigInt;
pub use op::{Function, Op, Pattern, PatternEquation, RegexOp, Sort};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
pub(crate) use walk::postorder;
use wordeq_solve::{MAX_COMPRESSED_SYMBOLS, MAX_SYMBOLS, Parser};

use crate::alphabet::Alphabet;
use crate::budget::SharedBudget;
use crate::error::{Error, Result};

/// How many terms the input may expand to, beyond one for each of its bytes.
const EXPANDED_TERMS: u64 = 1 << 21;

/// A term of a [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

impl TermId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) type TermMap<T> = FxHashMap<TermId, T>;
pub(crate) type TermSet = FxHashSet<TermId>;

/// The variables in a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variables {
    None,
    One(TermId),
    Several,
}

impl Variables {
    pub fn union(self, other: Variables) -> Variables {
        match (self, other) {
            (Variables::None, either) | (either, Variables::None) => either,
            _ if self == other => self,
            _ => Variables::Several,
        }
    }
}

/// The size of a string or a regular expression when it is written out. For an `ite`, that of the
/// longer branch.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub letters: u64,
    pub variables: u64,
}

impl Size {
    pub fn symbols(self) -> u64 {
        self.letters.saturating_add(self.variables)
    }
}

/// An operator with its arguments.
#[derive(Debug)]
pub struct Term {
    /// The operator.
    pub op: Op,
    /// The arguments.
    pub arguments: Box<[TermId]>,
    /// The sort.
    pub sort: Sort,
    pub(crate) variables: Variables,
    pub(crate) size: Size,
    /// A string of letters and variables alone, or a regular expression of letters alone.
    pub(crate) is_plain: bool,
    pub(crate) has_uninterpreted: bool,
    /// Whether it has an operator that [needs rewriting](Op::needs_rewriting) on a variable.
    pub(crate) has_function: bool,
    /// Whether it has an equation of two languages.
    pub(crate) compares_languages: bool,
    pub(crate) has_large_count: bool,
    hash: u64,
}

/// All terms that are in use.
#[derive(Debug)]
pub struct Terms {
    terms: Vec<Term>,
    /// All but the variables and the uninterpreted terms, of which each is its own.
    shared: HashTable<TermId>,
    pub(crate) counts: Counts,
    max_symbols: u64,
    max_terms: u64,
    pub(crate) alphabet: Alphabet,
    pub(crate) budget: Rc<SharedBudget>,
}

/// Room for so many terms saves a small problem from growing its tables again and again.
const FEW: usize = 28;

/// What the limits on input count. Terms that deciding makes are left out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    terms: u64,
    /// The size of all equations together, written out.
    symbols: u64,
}

impl Terms {
    /// The term `false`.
    pub const FALSE: TermId = TermId(0);
    /// The term `true`.
    pub const TRUE: TermId = TermId(1);

    pub(crate) fn new(alphabet: Alphabet, max_symbols: u64) -> Self {
        let (terms, shared) = (Vec::with_capacity(FEW), HashTable::with_capacity(FEW));
        let (counts, budget) = Default::default();
        let max_symbols = max_symbols.min(MAX_COMPRESSED_SYMBOLS);
        let max_terms = EXPANDED_TERMS;
        let mut terms = Terms { terms, shared, counts, max_symbols, max_terms, alphabet, budget };
        for truth in [false, true] {
            terms.unique(Op::Truth(truth), Sort::Bool);
        }
        terms
    }

    pub(crate) fn truth(truth: bool) -> TermId {
        if truth { Terms::TRUE } else { Terms::FALSE }
    }

    /// The id that the next term will have.
    pub(crate) fn next_id(&self) -> TermId {
        TermId(self.terms.len().try_into().expect("memory runs out before the numbers do"))
    }

    /// The terms from `first` on.
    pub(crate) fn since(&self, first: TermId) -> impl Iterator<Item = TermId> + use<> {
        (first.0..self.next_id().0).map(TermId)
    }

    /// Drops the terms from `first` on.
    pub(crate) fn truncate(&mut self, first: TermId) {
        for id in self.since(first) {
            if let Ok(entry) = self.shared.find_entry(self[id].hash, |&other| other == id) {
                entry.remove();
            }
        }
        self.terms.truncate(first.index());
    }

    /// Starts the count of symbols afresh, for equations that replace the earlier ones.
    pub(crate) fn restart_symbol_count(&mut self) {
        self.counts.symbols = 0;
    }

    /// The most symbols that a string or an equation may stand for. Unless that is the most that can
    /// be, it is also the limit on all equations together.
    pub fn max_symbols(&self) -> u64 {
        self.max_symbols
    }

    /// The most symbols that are written out.
    pub fn max_written_symbols(&self) -> u64 {
        match self.max_symbols {
            MAX_COMPRESSED_SYMBOLS => Parser::DEFAULT_MAX_SYMBOLS as u64,
            limit => limit.min(MAX_SYMBOLS as u64),
        }
    }

    /// Refuses more than [`max_written_symbols`](Self::max_written_symbols).
    pub fn check_symbols(&self, symbols: u64) -> Result<()> {
        check_limit(symbols, self.max_written_symbols())
    }

    fn check_shared_symbols(&self, symbols: u64) -> Result<()> {
        check_limit(symbols, self.max_symbols)
    }

    /// Lets the number of terms keep step with the `bytes` of input so far.
    pub fn allow_for_input(&mut self, bytes: u64) {
        self.max_terms = EXPANDED_TERMS + bytes;
    }

    fn check_count(&self) -> Result<()> {
        if self.counts.terms <= self.max_terms {
            return Ok(());
        }
        let limit = format!("the limit of {EXPANDED_TERMS} terms and one for each byte");
        Err(Error::limit(format!("the script expands to more than {limit}")))
    }

    pub(crate) fn is_variable(&self, id: TermId) -> bool {
        matches!(self[id].op, Op::Variable(_))
    }

    pub(crate) fn as_integer(&self, id: TermId) -> Option<&BigInt> {
        if let Op::Integer(value) = &self[id].op { Some(value) } else { None }
    }

    /// Whether `id` is a `str.substr` of one letter.
    pub(crate) fn is_letter(&self, id: TermId) -> bool {
        self[id].op == Op::Function(Function::Substring)
            && self.as_integer(self[id].arguments[2]) == Some(&1.into())
    }

    /// The two letters of variables that `atom` compares, if that is what it does.
    pub(crate) fn compared_letters(&self, atom: TermId) -> Option<[TermId; 2]> {
        let is_comparison =
            matches!(self[atom].op, Op::Equal | Op::Function(Function::Less | Function::AtMost));
        let is_open = |&id: &TermId| {
            self.is_letter(id)
                && self[id].variables != Variables::None
                && !self[id].has_uninterpreted
        };
        let pair: [TermId; 2] = self[atom].arguments[..].try_into().ok()?;
        (is_comparison && pair.iter().all(is_open)).then_some(pair)
    }

    /// The name of `id`, if it is a variable.
    pub fn name(&self, id: TermId) -> Option<&Rc<str>> {
        if let Op::Variable(name) = &self[id].op { Some(name) } else { None }
    }

    /// The term `op(arguments)` just as it is.
    fn intern(&mut self, op: Op, arguments: &[TermId]) -> Result<TermId> {
        let hash = FxBuildHasher.hash_one((&op, arguments));
        let is_same = |&id: &TermId| {
            self[id].hash == hash && *self[id].arguments == *arguments && self[id].op == op
        };
        if let Some(&id) = self.shared.find(hash, is_same) {
            return Ok(id);
        }
        let term = self.describe(op, arguments, hash);
        match term.sort {
            Sort::String => self.check_shared_symbols(term.size.symbols())?,
            Sort::Bool if self.max_symbols == MAX_COMPRESSED_SYMBOLS => {
                self.check_shared_symbols(term.size.symbols())?;
            }
            Sort::Bool => {
                self.check_shared_symbols(self.counts.symbols.saturating_add(term.size.symbols()))?;
                self.counts.symbols += term.size.symbols();
            }
            _ => {}
        }
        self.budget.largest_table.set(self.terms.len() * size_of::<Term>());
        self.budget.spend(1 + arguments.len() / 16)?;
        self.terms.try_reserve(1).map_err(|_| Error::memory())?;
        let id = self.push(term);
        self.shared.insert_unique(hash, id, |id| self.terms[id.index()].hash);
        Ok(id)
    }

    /// A leaf that equals no other.
    pub(crate) fn unique(&mut self, op: Op, sort: Sort) -> TermId {
        let is_variable = matches!(op, Op::Variable(_));
        self.push(Term {
            variables: if is_variable { Variables::One(self.next_id()) } else { Variables::None },
            size: Size { letters: 0, variables: u64::from(sort == Sort::String) },
            is_plain: is_variable && sort == Sort::String,
            has_uninterpreted: matches!(op, Op::Foreign(_)),
            has_function: false,
            compares_languages: false,
            has_large_count: false,
            hash: 0,
            arguments: Box::default(),
            op,
            sort,
        })
    }

    fn push(&mut self, term: Term) -> TermId {
        let id = self.next_id();
        self.counts.terms += 1;
        self.terms.push(term);
        id
    }

    fn describe(&self, op: Op, arguments: &[TermId], hash: u64) -> Term {
        let parts = || arguments.iter().map(|&id| &self[id]);
        let sort = match op {
            Op::Ite => self[arguments[1]].sort,
            Op::Integer(_) | Op::Add | Op::Multiply | Op::Div | Op::Mod | Op::Length => Sort::Int,
            Op::Concat | Op::Pattern(_) => Sort::String,
            Op::Function(function) => function.sort(),
            Op::Regex(_) => Sort::RegLan,
            _ => Sort::Bool,
        };
        let variables = parts().fold(Variables::None, |all, part| all.union(part.variables));
        let may_be_plain = match &op {
            Op::Concat | Op::Pattern(_) => true,
            Op::Regex(op) => *op != RegexOp::Range && variables == Variables::None,
            _ => false,
        };
        let is_function = match op {
            Op::Accepts(_) => !self.is_variable(arguments[0]),
            _ => op.needs_rewriting(),
        };
        Term {
            has_function: variables != Variables::None
                && (is_function || parts().any(|part| part.has_function)),
            size: self.size(&op, arguments, sort),
            is_plain: may_be_plain && parts().all(|part| part.is_plain),
            has_uninterpreted: parts().any(|part| part.has_uninterpreted),
            compares_languages: parts().any(|part| {
                part.compares_languages || op == Op::Equal && part.sort == Sort::RegLan
            }),
            has_large_count: counted::is_large(&op) || parts().any(|part| part.has_large_count),
            arguments: arguments.into(),
            op,
            sort,
            variables,
            hash,
        }
    }

    /// For an equation, the size of both sides.
    fn size(&self, op: &Op, arguments: &[TermId], sort: Sort) -> Size {
        let sizes = || arguments.iter().map(|&id| self[id].size);
        let sum = |all: Size, part: Size| Size {
            letters: all.letters.saturating_add(part.letters),
            variables: all.variables.saturating_add(part.variables),
        };
        let letters = |count: usize| Size { letters: count as u64, variables: 0 };
        let filled = |len: usize, holes: u64| {
            let filling = sizes().next().unwrap_or_default();
            let letters = holes.saturating_mul(filling.letters).saturating_add(len as u64 - holes);
            Size { letters, variables: holes.saturating_mul(filling.variables) }
        };
        match op {
            Op::Concat => sizes().fold(Size::default(), sum),
            Op::Equal if self[arguments[0]].sort == Sort::String => {
                sizes().fold(Size::default(), sum)
            }
            Op::Ite if sort != Sort::Bool => {
                sizes().skip(1).max_by_key(|size| size.symbols()).unwrap_or_default()
            }
            Op::Pattern(pattern) => filled(pattern.side.len(), pattern.holes),
            // A given word is tested against an equation without being written into it.
            Op::Equation(ready) if self[arguments[0]].variables == Variables::None => {
                sizes().fold(letters(ready.equation.size()), sum)
            }
            Op::Equation(ready) => filled(ready.equation.size(), ready.holes.iter().sum()),
            Op::Regex(RegexOp::Class(ranges)) => letters(ranges.len()),
            // That many times and then any number more has the operand twice.
            Op::Regex(RegexOp::Repeat(counts)) if counts.0.bits() > 1 && counts.1.is_none() => {
                sizes().chain(sizes()).fold(letters(1), sum)
            }
            Op::Regex(_) => sizes().fold(letters(1), sum),
            Op::Function(_) if sort == Sort::String => Size { letters: 0, variables: 1 },
            _ => Size::default(),
        }
    }
}

fn check_limit(symbols: u64, limit: u64) -> Result<()> {
    if symbols <= limit {
        return Ok(());
    }
    let message = format!("there are more than the limit of {limit} symbols after expansion");
    let error = Error::limit(message);
    let can_be_raised = limit != MAX_COMPRESSED_SYMBOLS;
    Err(if can_be_raised { error.with_hint("--max-symbols changes the limit") } else { error })
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.index()]
    }
}
