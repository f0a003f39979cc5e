//! The simplest form of a solution set.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use wordeq_logic::{ErrorKind, Result, TermId, Terms, Word};
use wordeq_regular::Table;
use wordeq_solve::{CompressedSystem, MAX_COMPRESSED_SYMBOLS, Solutions, Solver};

use super::formula::Formulas;
use crate::regex;

/// The most words that are listed.
pub(crate) const MOST_WORDS: usize = 100;
/// The most characters of a regular expression.
const MOST_CHARACTERS: usize = 10_000;

/// What the solutions are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// What equations alone can give. Under constraints it is no word, one whole family, or all words.
    Plain(Solutions),
    /// Under constraints, from 1 to 100 words, by length and then by code point.
    Finite(Vec<Word>),
    /// Any other set.
    Set(Set),
    /// Solutions in several variables. If there are none, the shape is `Plain`.
    Tuples(Tuples),
}

/// Closed forms or a graph, which the [`Answer`](crate::Answer) prints and lists.
#[derive(Clone, Debug)]
pub struct Tuples(pub(crate) Arc<wordeq_nielsen::Solutions>);

impl Tuples {
    /// Whether they are known to give every solution. All that they give are solutions in any case.
    pub fn is_complete(&self) -> bool {
        self.0.is_complete
    }

    /// Whether there are infinitely many solutions, if that is known.
    pub fn is_infinite(&self) -> Option<bool> {
        self.0.is_infinite
    }

    /// The first solution, with a value for each variable, unless that was too costly to find.
    pub fn shortest(&self) -> Option<Vec<String>> {
        self.example().filter(|_| self.0.is_first)
    }

    /// A solution, unless it is too long to spell.
    pub fn example(&self) -> Option<Vec<String>> {
        self.0.example.as_ref().map(|values| values.iter().map(String::from_iter).collect())
    }
}

/// A set that is no family, and has too many words to list or too long ones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Set {
    /// Whether it has no longest word.
    pub is_infinite: bool,
    /// Its first word by length and then by code point, or any shortest one if they are huge.
    pub shortest: Word,
    /// An expression for the `regex` crate that matches, from end to end, just these words. There is
    /// none if it would pass 10,000 characters, or need a count of over 32 bits.
    pub regex: Option<String>,
    /// Whether it is known to have more than [`MOST_WORDS`].
    pub(crate) is_crowded: bool,
}

impl Shape {
    /// The name of the shape in JSON: `none`, `finite`, `family`, `all`, `set` or `tuples`.
    pub fn kind(&self) -> &'static str {
        match self {
            Shape::Plain(Solutions::None) => "none",
            Shape::Plain(Solutions::Finite(_)) | Shape::Finite(_) => "finite",
            Shape::Plain(Solutions::Family(_)) => "family",
            Shape::Plain(Solutions::All) => "all",
            Shape::Set(_) => "set",
            Shape::Tuples(_) => "tuples",
        }
    }

    pub(crate) fn members(&self) -> impl Iterator<Item = Word> {
        (0..).map_while(|index| self.member(index))
    }

    /// A solution by its place in the order, from 0. The kinds `all` and `set` hold only the first,
    /// and `tuples` none.
    pub fn member(&self, index: u64) -> Option<Word> {
        match self {
            Shape::Plain(Solutions::Family(family)) => {
                let len = || BigUint::from(index) * family.step() + family.start();
                let huge = || Word::repetition(family.pq(), len());
                Some(family.member(index).map_or_else(huge, Word::from))
            }
            Shape::Plain(solutions) => solutions.iter().nth(index.try_into().ok()?).map(Word::from),
            Shape::Finite(words) => words.get(usize::try_from(index).ok()?).cloned(),
            Shape::Set(set) => (index == 0).then(|| set.shortest.clone()),
            Shape::Tuples(_) => None,
        }
    }
}

impl Formulas {
    /// The shape of the words that satisfy `formula`. With a set come at least `sampled` of its first
    /// words, if it has so many.
    pub(crate) fn shape(&mut self, formula: TermId, sampled: usize) -> Result<(Shape, Vec<Word>)> {
        let mut solutions = self.context.solutions(&[formula])?;
        let Some(shortest) = solutions.shortest(&BigInt::ZERO)? else {
            return Ok((Shape::Plain(Solutions::None), Vec::new()));
        };
        let is_infinite = solutions.is_infinite()?;
        // Listing many long words would be in vain, and counting them is quick.
        let is_crowded = match is_infinite {
            true => Some(true),
            false => within_limits(solutions.count(shortest.length().magnitude()))?
                .map(|count| count > MOST_WORDS.into()),
        };
        let wanted = if is_crowded == Some(false) { MOST_WORDS + 1 } else { 1 };
        // Two members fix a family.
        let wanted = if is_infinite { 2 } else { wanted };
        let mut first = Vec::new();
        while first.len() < wanted {
            let next = solutions.next_word();
            match if first.len() < sampled { Some(next?) } else { within_limits(next)? } {
                Some(Some(word)) => first.push(word),
                Some(None) => return Ok((Shape::Finite(first), Vec::new())),
                None => break,
            }
        }
        let is_crowded = is_crowded == Some(true) || first.len() > MOST_WORDS;
        let shortest = first.first().cloned().unwrap_or(shortest);
        // In a family, the second word is more than twice as long as the first.
        if let [p, pqp] = &first[..]
            && is_infinite
            && *pqp.length() > 2 * p.length()
        {
            drop(solutions);
            if let Some(plain) = self.as_plain(formula, p, pqp)? {
                return Ok((Shape::Plain(plain), Vec::new()));
            }
            (solutions, first) = (self.context.solutions(&[formula])?, Vec::new());
        }
        while first.len() < sampled
            && let Some(word) = solutions.next_word()?
        {
            first.push(word);
        }
        let expression = within_limits(solutions.plain_expression(MOST_CHARACTERS))?.flatten();
        drop(solutions);
        let regex = self.text(expression);
        Ok((Shape::Set(Set { is_infinite, shortest, regex, is_crowded }), first))
    }

    /// A regular `expression`, unless there is none or it would be too long.
    fn text(&self, expression: Option<TermId>) -> Option<String> {
        regex::to_text(self.context.terms(), expression?, MOST_CHARACTERS)
    }

    /// That the variable is in `table`, as in `~ /a*/` or `!~ /a*/`, whichever is shorter.
    pub(crate) fn membership(&mut self, table: &Table) -> Result<Option<String>> {
        let mut texts = Vec::new();
        for (sign, table) in [("~", table.clone()), ("!~", table.complement())] {
            let formula = self.accepts(table)?;
            let expression = self.context.solutions(&[formula])?.plain_expression(MOST_CHARACTERS);
            texts.extend(
                self.text(within_limits(expression)?.flatten())
                    .map(|regex| format!("{sign} /{regex}/")),
            );
        }
        Ok(texts.into_iter().min_by_key(String::len))
    }

    /// All words, or the family that starts with `p` and `pqp`, if `formula` says just that.
    fn as_plain(&mut self, formula: TermId, p: &Word, pqp: &Word) -> Result<Option<Solutions>> {
        if *p.length() == BigInt::ZERO && self.are_equivalent(formula, Terms::TRUE)? {
            return Ok(Some(Solutions::All));
        }
        let lengths = [p, pqp].map(|word| {
            word.length().to_u128().filter(|&len| len < (MAX_COMPRESSED_SYMBOLS / 2).into())
        });
        let [Some(start), Some(end)] = lengths else { return Ok(None) };
        let system = CompressedSystem::conjugacy(pqp.compressed()?.slice(0..end - start), start)?;
        let mut solver = Solver::new();
        solver.set_deadline(self.deadline.0);
        let family = solver.try_solve_compressed(&system)?;
        let members = self.of_solutions(&family)?;
        Ok(self.are_equivalent(formula, members)?.then_some(family))
    }
}

/// `None` where only a limit on size stands in the way.
fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    let is_limit = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit);
    if is_limit { Ok(None) } else { result.map(Some) }
}
