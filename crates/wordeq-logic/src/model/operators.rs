//! The value of one term, from those of its arguments.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Euclid, Zero};
use rustc_hash::FxHashMap;

use super::compressed_functions;
use super::equation::Checker;
use super::equivalence::are_equivalent;
use super::functions::Call;
use super::known::{Evaluated, Known, Text};
use super::matcher::Matcher;
use super::shared::Reading;
use crate::error::{Error, Result};
use crate::term::{Op, Sort, TermId, Terms, Variables};
use crate::word::Word;

/// For two plain regular expressions, a word that is said to be in just one of them.
pub(super) type Witnesses = FxHashMap<[TermId; 2], Word>;

pub(super) struct Evaluation<'a> {
    pub terms: &'a mut Terms,
    pub known: &'a Known,
    pub checker: &'a mut Checker,
    pub witnesses: &'a Witnesses,
}

impl Evaluation<'_> {
    /// `id` is no variable.
    pub fn of(&mut self, id: TermId) -> Result<Evaluated> {
        let (known, term) = (self.known, &self.terms[id]);
        let argument = |index: usize| known.get(term.arguments[index]);
        let all = || (0..term.arguments.len()).map(argument);
        let sum = || all().map(|value| value.map(Evaluated::number)).sum::<Result<BigInt>>();
        let integer = |integer: BigInt| {
            self.terms.budget.spend_on(&integer).map(|()| Evaluated::Integer(Rc::new(integer)))
        };
        Ok(match &term.op {
            Op::Truth(truth) => Evaluated::Truth(*truth),
            Op::Integer(integer) => Evaluated::Integer(integer.clone()),
            Op::Variable(_) => unreachable!("the model has the values of variables"),
            Op::Foreign(reason) => return Err(Error::unsupported(reason)),
            Op::Not => Evaluated::Truth(!argument(0)?.is_true()),
            // One operand can settle these even if another has no value.
            Op::And | Op::Or => {
                let decisive = term.op == Op::Or;
                let is_settled = all().flatten().any(|value| value.is_true() == decisive);
                if !is_settled {
                    all().try_for_each(|value| value.map(drop))?;
                }
                Evaluated::Truth(is_settled == decisive)
            }
            Op::Xor => {
                Evaluated::Truth(all().try_fold(false, |odd, v| v.map(|v| odd != v.is_true()))?)
            }
            Op::Ite => argument(if argument(0)?.is_true() { 1 } else { 2 })?.clone(),
            Op::AtMost => Evaluated::Truth(argument(0)?.number() <= argument(1)?.number()),
            Op::Length | Op::Add => integer(sum()?)?,
            Op::Multiply => integer(all().try_fold(BigInt::from(1), |product, next| {
                self.terms.budget.product(&product, next?.number())
            })?)?,
            Op::Div | Op::Mod => {
                let (dividend, divisor) = (argument(0)?.number(), argument(1)?.number());
                if divisor.is_zero() {
                    return Err(Error::unsupported("a term divides by 0"));
                }
                let (quotient, rest) = dividend.div_rem_euclid(divisor);
                integer(if term.op == Op::Div { quotient } else { rest })?
            }
            Op::Concat => Evaluated::Text(Text::Parts(id, sum()?)),
            Op::Pattern(pattern) => {
                let length = filled_length(pattern.side.len(), pattern.holes, &sum()?);
                Evaluated::Text(Text::Parts(id, length))
            }
            Op::Equation(ready) => {
                let filling = known.text(term.arguments[0])?;
                let [left, right] = [0, 1].map(|hand| {
                    filled_length(ready.sides()[hand].len(), ready.holes[hand], filling.length())
                });
                if left != right {
                    return Ok(Evaluated::Truth(false));
                }
                let (word, equation) = (known.flatten(self.terms, filling)?, &ready.equation);
                Evaluated::Truth(self.checker.solves(self.terms, id, Some(equation), &word)?)
            }
            Op::Equal => Evaluated::Truth(self.are_equal(id)?),
            Op::Member => {
                let (text, language) = (known.text(term.arguments[0])?, argument(1)?.language());
                let mut matcher = Matcher::new(self.terms);
                let holds = match known.compressed(self.terms, &[text], Reading::ByLeaves)? {
                    _ if matcher.is_easier_backwards(language) && text.length().bits() < 64 => {
                        matcher.accepts_backwards(
                            language,
                            known.flatten(self.terms, text)?.compressed()?,
                        )?
                    }
                    Some(words) => matcher.accepts_compressed(language, &words[0])?,
                    None => matcher.accepts(language, known.leaves(self.terms, text))?,
                };
                Evaluated::Truth(holds)
            }
            Op::Accepts(table) => {
                let text = known.spell(self.terms, known.text(term.arguments[0])?, None)?;
                let codes = text.chars().map(|letter| self.terms.alphabet.code(letter));
                Evaluated::Truth(table.is_accepting(table.after(0, codes)))
            }
            Op::Function(function) => {
                let (terms, arguments) = (&*self.terms, &term.arguments);
                let value = compressed_functions::evaluate(terms, known, *function, arguments)?;
                value.map_or_else(|| Call { terms, known, arguments }.of(*function), Ok)?
            }
            Op::Regex(_) if term.is_plain => Evaluated::Language(id),
            Op::Regex(_) => Evaluated::Language(self.made_plain(id)?),
        })
    }

    fn are_equal(&mut self, atom: TermId) -> Result<bool> {
        let (terms, known) = (&*self.terms, self.known);
        let sides = [terms[atom].arguments[0], terms[atom].arguments[1]];
        let [left, right] = [known.get(sides[0])?, known.get(sides[1])?];
        match terms[sides[0]].sort {
            Sort::RegLan => {
                let pair = [left.language(), right.language()];
                are_equivalent(terms, pair, self.witnesses.get(&pair))
            }
            Sort::String if left.number() == right.number() => {
                let texts = [known.text(sides[0])?, known.text(sides[1])?];
                if texts[0].is_copy_of(texts[1]) {
                    return Ok(true);
                }
                // Reading by leaves takes one long word in a step, and would spell all others.
                let is_several = terms[atom].variables == Variables::Several;
                let reading = if is_several { Reading::Spelled } else { Reading::ByLeaves };
                if let Some(words) = known.compressed(terms, &texts, reading)? {
                    return Ok(words[0].try_eq(&words[1], &mut terms.budget.fork())?);
                }
                if let Variables::One(variable) = terms[atom].variables
                    && sides.iter().all(|&side| terms[side].is_plain)
                    && self.checker.recurs(terms, atom)
                {
                    let word = known.flatten(terms, known.text(variable)?)?;
                    return self.checker.solves(terms, atom, None, &word);
                }
                self.checker.are_equal(terms, known, texts)
            }
            _ => Ok(left.number() == right.number()),
        }
    }

    /// The regular expression `id`, with the values of its arguments in their places.
    fn made_plain(&mut self, id: TermId) -> Result<TermId> {
        let mut arguments = self.terms[id].arguments.to_vec();
        for argument in &mut arguments {
            *argument = match self.known.get(*argument)? {
                Evaluated::Text(text) => {
                    let letters = self.known.spell(self.terms, text, None)?;
                    self.terms.word(0, letters.chars())?
                }
                value => value.language(),
            };
        }
        self.terms.make(self.terms[id].op.clone(), &arguments)
    }
}

fn filled_length(symbols: usize, holes: u64, filling: &BigInt) -> BigInt {
    filling * holes + (symbols as u64 - holes)
}
