//! Literals as a system of `wordeq-nielsen`, and its solutions as values.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use wordeq_budget::{Budget, SolveError};
use wordeq_nielsen::{
    Condition, Id, Language, Letters, Linear, MOST_TOKENS, Model, Negation, Relation, System, Test,
    Token, excess, length,
};
use wordeq_regular::Regex;
use wordeq_solve::{Side, Symbol};

use crate::alphabet::Alphabet;
use crate::decide::reasoner::Reasoner;
use crate::decide::sum::Sums;
use crate::error::{Error, Result};
use crate::model::Value;
use crate::term::{Function, Op, Sort, TermId, TermMap, Terms, Variables};
use crate::word::Word;

type Tokens = Vec<Token>;

/// What a literal says.
enum Constraint {
    /// With the difference of the lengths.
    Equation([Tokens; 2], Linear),
    Condition(Condition),
    Membership(Tokens, Language),
    Negation(Negation),
    /// It is true, or Boolean, or has no translation. Leaving it out loses no solution.
    Nothing,
}

/// Each variable and each literal is translated once.
#[derive(Default)]
pub(super) struct Translation {
    /// An integer takes two ranks, and is the difference of the two natural numbers.
    ranks: TermMap<usize>,
    next_rank: usize,
    constraints: TermMap<Constraint>,
    sums: Sums,
    /// Why the first literal has no translation.
    pub obstacle: Option<Error>,
}

pub(super) fn letters(alphabet: Alphabet, filler: char) -> Letters {
    let unicode = Letters { filler, ..Letters::default() };
    match alphabet {
        Alphabet::Unicode => unicode,
        Alphabet::ThreePlanes => Letters {
            codes: alphabet.ranges(),
            code: |letter| Alphabet::ThreePlanes.code(letter),
            letter: |code| Alphabet::ThreePlanes.letter(code),
            filler,
        },
    }
}

impl Translation {
    /// Makes `literals` known.
    pub fn learn(
        &mut self,
        reasoner: &mut Reasoner,
        literals: &[TermId],
        budget: &mut Budget,
    ) -> Result<()> {
        for &literal in literals {
            if self.constraints.contains_key(&literal) {
                continue;
            }
            reasoner.renew_allowance();
            let languages = &mut reasoner.atoms.universe.languages;
            languages.allow(budget.steps_left() / 2);
            let before = languages.work();
            let constraint = self.constraint(reasoner, literal).or_else(|error| {
                self.obstacle.get_or_insert(error.unless_fatal()?);
                Ok::<_, Error>(Constraint::Nothing)
            })?;
            self.constraints.insert(literal, constraint);
            budget.charge((reasoner.atoms.universe.languages.work() - before) as usize)?;
        }
        Ok(())
    }

    /// That of known `literals`.
    pub fn system(&self, literals: impl Iterator<Item = TermId>) -> System {
        let mut system = System::default();
        let own = &mut system.restrictions;
        for literal in literals {
            match &self.constraints[&literal] {
                Constraint::Equation(sides, _) => system.equations.push(sides.clone()),
                Constraint::Condition(condition) => own.conditions.push(condition.clone()),
                Constraint::Membership(word, language) => {
                    own.memberships.push((word.clone(), language.clone()));
                }
                Constraint::Negation(negation) => own.negations.push(negation.clone()),
                Constraint::Nothing => {}
            }
        }
        system
    }

    /// What known `literals` say of lengths and integers.
    pub fn conditions(&self, literals: impl Iterator<Item = TermId>) -> Vec<Condition> {
        let each = literals.filter_map(|literal| match &self.constraints[&literal] {
            Constraint::Equation(_, excess) => {
                Some(Condition { sum: excess.clone(), test: Test::Zero })
            }
            Constraint::Condition(condition) => Some(condition.clone()),
            _ => None,
        });
        each.collect()
    }

    /// The values of the variables in `literals`, under a `model` of their system.
    pub fn values(
        &self,
        terms: &Terms,
        literals: &[TermId],
        model: &Model,
    ) -> Result<Vec<(TermId, Value)>> {
        let mut values = Vec::new();
        for (&variable, &rank) in &self.ranks {
            let value = match terms[variable].sort {
                Sort::Int => Value::Integer(BigInt::from(model.number(&integer(rank))?).into()),
                _ => {
                    Value::Word(Word::of_grammar(&model.word(&[Token::Variable(Id::word(rank))])?)?)
                }
            };
            values.push((variable, value));
        }
        let truths = literals.iter().filter(|&&literal| terms.is_variable(literal));
        values.extend(truths.map(|&variable| (variable, Value::Truth(true))));
        Ok(values)
    }

    fn constraint(&mut self, reasoner: &mut Reasoner, literal: TermId) -> Result<Constraint> {
        let terms = &mut reasoner.terms;
        let holds = terms[literal].op != Op::Not;
        let atom = if holds { literal } else { terms[literal].arguments[0] };
        if let Some(reason) = terms.foreign_in(&[atom]) {
            return Err(Error::unsupported(reason));
        }
        let (op, arguments) = (terms[atom].op.clone(), terms[atom].arguments.clone());
        let condition = |sum, test| Ok(Constraint::Condition(Condition { sum, test }));
        let (string, language) = match (op, &arguments[..]) {
            (Op::Truth(false), _) => return condition(1.into(), Test::Zero),
            (Op::Truth(true) | Op::Variable(_), _) => return Ok(Constraint::Nothing),
            (op @ (Op::Equal | Op::AtMost), &[left, right]) if terms[left].sort == Sort::Int => {
                let test = match op {
                    Op::Equal if holds => Test::Zero,
                    Op::Equal => Test::NotZero,
                    _ => Test::Natural,
                };
                // That `left ≤ right` fails means `right + 1 ≤ left`.
                let (low, high, gap) =
                    if holds || op == Op::Equal { (left, right, 0) } else { (right, left, -1) };
                let parts = [high, terms.negative(low)?, terms.integer(gap)?];
                let excess = terms.make(Op::Add, &parts)?;
                return condition(self.sum(terms, excess, test)?, test);
            }
            (Op::Equal, &[left, right]) => {
                return equality(
                    [self.word(terms, None, left)?, self.word(terms, None, right)?],
                    holds,
                );
            }
            (Op::Equation(ready), &[filling]) => {
                let [left, right] = ready.sides().map(|side| self.word(terms, Some(side), filling));
                return equality([left?, right?], holds);
            }
            (Op::Accepts(table), &[string]) => {
                let table = if holds { (*table).clone() } else { table.complement() };
                return Ok(Constraint::Membership(self.word(terms, None, string)?, table.into()));
            }
            (Op::Member, &[string, expression]) if terms[expression].is_plain => {
                (string, reasoner.atoms.language(terms, expression)?)
            }
            (
                Op::Function(
                    function @ (Function::Contains | Function::PrefixOf | Function::SuffixOf),
                ),
                &[first, second],
            ) => {
                let is_known = |id: TermId| terms[id].variables == Variables::None;
                let is_regular = |[known, other]: [TermId; 2]| {
                    is_known(known)
                        && terms[known].is_plain
                        && (terms.is_variable(other) || !holds && function != Function::Contains)
                };
                if !is_regular([first, second]) && !is_regular([second, first]) {
                    return self.factor(terms, function, [first, second], holds);
                }
                reasoner.atoms.factor(terms, function, [first, second])?
            }
            _ => return Err(not_understood()),
        };
        let word = self.word(&reasoner.terms, None, string)?;
        membership(reasoner, word, language, holds)
    }

    fn factor(
        &mut self,
        terms: &Terms,
        function: Function,
        arguments: [TermId; 2],
        holds: bool,
    ) -> Result<Constraint> {
        let [first, second] = arguments.map(|id| self.word(terms, None, id));
        let [whole, part] =
            if function == Function::Contains { [first?, second?] } else { [second?, first?] };
        if !holds {
            let negation = Negation { relation: Relation::Contains, sides: [whole, part] };
            return (function == Function::Contains)
                .then_some(Constraint::Negation(negation))
                .ok_or_else(not_understood);
        }
        let mut unless = |other| {
            self.next_rank += 1;
            Vec::from_iter(
                (function != other).then(|| Token::Variable(Id::word(self.next_rank - 1))),
            )
        };
        equality(
            [whole, [unless(Function::PrefixOf), part, unless(Function::SuffixOf)].concat()],
            true,
        )
    }

    /// The plain `string`, or the side `around` it.
    fn word(&mut self, terms: &Terms, around: Option<&Side>, string: TermId) -> Result<Tokens> {
        if !terms[string].is_plain || terms[string].sort != Sort::String {
            return Err(not_understood());
        }
        let token = |(symbol, id)| match symbol {
            Symbol::Letter(letter) => Token::Letter(letter),
            Symbol::Variable => Token::Variable(Id::word(self.rank(id, 1))),
        };
        let word = Vec::from_iter(terms.leaves(around, string).map(token).take(MOST_TOKENS + 1));
        terms.budget.make_room(64 * word.len() as u64)?;
        if word.len() > MOST_TOKENS { Err(SolveError::TooLong.into()) } else { Ok(word) }
    }

    /// What stands for `integer_term` under this `test`. A lower bound that is too high is lowered, which
    /// loses no solution.
    fn sum(&mut self, terms: &Terms, integer_term: TermId, test: Test) -> Result<Linear> {
        let too_large =
            || Error::limit("a number that relates several variables is larger than 2^124");
        let add = |all: Linear, factor: &BigInt, part: &Linear| {
            factor.to_i128().and_then(|factor| all.plus(factor, part).ok()).ok_or_else(too_large)
        };
        let (sum, lowest) = (self.sums.of(terms, integer_term)?, BigInt::from(-Linear::MOST));
        let mut all = if test == Test::Natural && sum.constant < lowest {
            self.obstacle.get_or_insert_with(too_large);
            i128::from(i64::MIN).into()
        } else {
            add(Linear::default(), &sum.constant, &1.into())?
        };
        for (&term, factor) in &sum.terms {
            let part = match terms[term].op {
                Op::Variable(_) => integer(self.rank(term, 2)),
                Op::Length => length(&self.word(terms, None, terms[term].arguments[0])?)?,
                _ => return Err(not_understood()),
            };
            all = add(all, factor, &part)?;
        }
        Ok(all)
    }

    fn rank(&mut self, variable: TermId, count: usize) -> usize {
        *self.ranks.entry(variable).or_insert_with(|| {
            self.next_rank += count;
            self.next_rank - count
        })
    }
}

fn integer(rank: usize) -> Linear {
    Linear { terms: vec![(Id::number(rank), 1), (Id::number(rank + 1), -1)], constant: 0 }
}

fn equality(sides: [Tokens; 2], holds: bool) -> Result<Constraint> {
    let excess = excess(&sides)?;
    Ok(match holds {
        true => Constraint::Equation(sides, excess),
        false if sides.iter().any(Vec::is_empty) => {
            Constraint::Condition(Condition { sum: excess, test: Test::NotZero })
        }
        false => Constraint::Negation(Negation { relation: Relation::Equals, sides }),
    })
}

fn membership(
    reasoner: &mut Reasoner,
    word: Tokens,
    language: Regex,
    holds: bool,
) -> Result<Constraint> {
    let table = reasoner.atoms.universe.languages.table(language)?;
    Ok(Constraint::Membership(word, if holds { table } else { table.complement() }.into()))
}

fn not_understood() -> Error {
    Error::unsupported("a constraint on several variables is not understood")
}
