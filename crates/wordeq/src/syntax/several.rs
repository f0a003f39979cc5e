//! From what the reader gives to a problem for `wordeq-nielsen`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use wordeq_budget::{Deadline, SolveError};
use wordeq_nielsen::{
    Condition as OnLengths, Id, Linear, MOST_TOKENS, Negation, Problem, Restrictions, System, Test,
    Token, Word, length,
};
use wordeq_solve::{CompressedSystem, CompressedWord, Names, Parsed, Symbol, VariableName};

use crate::constraints::condition::{Condition, Constraint, Relation, Sum};
use crate::error::place::Place;
use crate::error::{Error, ErrorKind, Result};
use crate::several::{Line, Several};

type Side = CompressedWord<Symbol<u32>>;

/// `sides` are those that the `constraints` of `text` name by number.
pub(super) fn build(
    text: &str,
    names: &Names,
    equations: &Parsed<CompressedSystem<u32>>,
    constraints: Vec<Constraint>,
    sides: &[Side],
) -> Result<Several> {
    if sides.iter().map(Side::len).sum::<u128>() + u128::from(equations.system.size())
        > MOST_TOKENS as u128
    {
        let message = format!(
            "with several variables, there are more symbols than the limit of {MOST_TOKENS}"
        );
        return Err(Error::new(ErrorKind::Limit, message)
            .with_hint("powers and names are expanded; use smaller ones"));
    }
    // A morphism from an earlier text may bring in the one variable of that.
    let (pairs, only) = (equations.system.sides()?, VariableName::read(equations.variable, "").0);
    let name = |symbol| match symbol {
        Symbol::Letter(code) => names.variable(code).ok_or(code),
        Symbol::Variable => Ok(&only),
    };
    let symbols = pairs.iter().flatten().chain(sides).flat_map(Side::letters);
    let used = symbols.filter_map(|symbol| name(symbol).ok());
    let variables = Vec::from_iter(BTreeSet::from_iter(used.chain(names.written())));
    let token = |symbol| match name(symbol) {
        Ok(name) => Token::Variable(Id::word(variables.partition_point(|other| *other < name))),
        Err(code) => Token::Letter(char::from_u32(code).expect("it was read from text")),
    };
    let word = |side: &Side| Word::from_iter(side.letters().map(token));

    let mut system = System {
        equations: pairs.iter().map(|pair| pair.each_ref().map(word)).collect(),
        ..System::default()
    };
    let (sides, mut lines) = (Vec::from_iter(sides.iter().map(word)), Vec::new());
    for Constraint { condition, index, start, line, text: own } in constraints {
        let start = start + text[start..].find(&own).unwrap_or(0);
        let restrictions = restrictions(&condition, &sides)
            .map_err(|error| error.at(Place::new(text, start..start + own.len())))?;
        system.restrictions.add(&restrictions);
        lines.push(Line { restrictions, index, line, text: own });
    }
    let problem = Problem { system, variables: variables.len() };
    Ok(Several { variables: variables.into_iter().cloned().collect(), problem, lines })
}

fn restrictions(condition: &Condition, sides: &[Word]) -> Result<Restrictions> {
    let (mut all, never) = (Restrictions::default(), OnLengths { sum: 1.into(), test: Test::Zero });
    match condition {
        Condition::Length { sums, modulus, relation } => {
            let too_large = |_| {
                let hint = "the numbers of a length may be up to 2^62 in all";
                Error::new(ErrorKind::Limit, "with several variables, this number is too large")
                    .with_hint(hint)
            };
            let modulus = modulus.as_ref().map(|it| number(&it.clone().into())).transpose();
            let condition = modulus.and_then(|modulus| of_lengths(sums, modulus, *relation, sides));
            all.conditions.push(condition.map_err(too_large)?.unwrap_or(never));
        }
        Condition::Matches { side, regex, is_negated: false }
            if let Some(letters) = regex.alphabet() =>
        {
            if !all.confine(&sides[*side], &letters.into()) {
                all.conditions.push(never);
            }
        }
        Condition::Matches { side, regex, is_negated } => {
            let table = regex.table(Deadline(None))?;
            all.memberships.push((
                sides[*side].clone(),
                if *is_negated { table.complement() } else { table.clone() }.into(),
            ));
        }
        Condition::Differ(pair) => {
            all.negations.push(Negation {
                relation: wordeq_nielsen::Relation::Equals,
                sides: pair.map(|at| sides[at].clone()),
            });
        }
    }
    Ok(all)
}

fn number(number: &BigInt) -> Result<i128, SolveError> {
    number.to_i128().filter(|&it| is_small(it)).ok_or(SolveError::TooLong)
}

/// Such a number can be multiplied by any length.
fn is_small(number: i128) -> bool {
    number.unsigned_abs() <= 1 << 62
}

/// `None` if no residue is in the relation.
fn of_lengths(
    sums: &[Sum; 2],
    modulus: Option<i128>,
    relation: Relation,
    sides: &[Word],
) -> Result<Option<OnLengths>, SolveError> {
    let [left, right] = sums.each_ref().map(|sum| {
        sum.iter().try_fold(Linear::default(), |sum, (factor, side)| {
            sum.plus(number(factor)?, &side.map_or(Ok(1.into()), |side| length(&sides[side]))?)
        })
    });
    let (left, right) = (left?, right?);
    let numbers = [&left, &right]
        .into_iter()
        .flat_map(|sum| sum.terms.iter().map(|it| it.1).chain([sum.constant]));
    if !numbers.into_iter().all(is_small) {
        return Err(SolveError::TooLong);
    }
    let Some(modulus) = modulus else {
        let (sign, gap, test) = match relation {
            Relation::Equal => (1, 0, Test::Zero),
            Relation::Unequal => (1, 0, Test::NotZero),
            Relation::AtLeast => (1, 0, Test::Natural),
            Relation::Greater => (1, 1, Test::Natural),
            Relation::AtMost => (-1, 0, Test::Natural),
            Relation::Less => (-1, 1, Test::Natural),
        };
        return Ok(Some(OnLengths {
            sum: left.plus(-1, &right)?.times(sign)?.plus(-gap, &1.into())?,
            test,
        }));
    };
    // The residues that are allowed, which may go round the modulus.
    let (bound, last) = (right.constant, modulus - 1);
    let (least, most) = match relation {
        Relation::Equal => (bound, bound.min(last)),
        Relation::Unequal if bound > last => (0, last),
        Relation::Unequal => (bound + 1, bound + last),
        Relation::AtLeast => (bound, last),
        Relation::Greater => (bound + 1, last),
        Relation::AtMost => (0, bound.min(last)),
        Relation::Less => (0, (bound - 1).min(last)),
    };
    (least <= most)
        .then(|| {
            Ok(OnLengths {
                sum: left.plus(-least, &1.into())?,
                test: Test::Residue(modulus, most - least),
            })
        })
        .transpose()
}
