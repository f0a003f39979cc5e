//! The rules that solve a whole equation at once.

use std::slice;

use wordeq_budget::{Budget, Result, SolveError};
use wordeq_solve::{Solutions, Solver, Symbol};

use super::case::{Case, Cases, Means};
use super::counting::{Tally, is_exponent};
use super::simplify::SMALL;
use crate::arithmetic::basis;
use crate::arithmetic::condition::Test;
use crate::arithmetic::linear::{Id, Linear};
use crate::words::cancel::Equation;
use crate::words::one_root::powers_of;
use crate::words::substitution::{Substitution, Value};
use crate::words::system::{System, ids_of};
use crate::words::token::{MOST_TOKENS, Token, Word, excess, have_one_base, power};

/// An equation in one variable goes to the paper's algorithm, which solves it in linear time.
pub(super) fn one_variable(
    sides: &Equation,
    means: Means,
    solver: &mut Solver,
    budget: &mut Budget,
) -> Result<Option<Cases>> {
    let mut unknowns = sides.iter().flatten().filter(|token| !matches!(token, Token::Letter(_)));
    let Some(first @ Token::Variable(id)) = unknowns.next() else { return Ok(None) };
    if unknowns.any(|token| token != first) {
        return Ok(None);
    }
    let symbol = |token: &Token| {
        if let Token::Letter(letter) = token { Symbol::Letter(*letter) } else { Symbol::Variable }
    };
    let [left, right] =
        sides.each_ref().map(|side| wordeq_solve::Side::from_iter(side.iter().map(symbol)));
    let equation = wordeq_solve::Equation::new(left, right).map_err(|_| SolveError::OutOfMemory)?;
    let tokens = |word: wordeq_solve::Word| match word.len() > MOST_TOKENS as u64 {
        true => Err(SolveError::TooLong),
        false => Ok(Word::from_iter(word.letters().map(Token::Letter))),
    };
    solver.set_deadline(budget.deadline().0);
    let values = match solver.try_solve(&equation)? {
        Solutions::All => return Ok(None),
        Solutions::Family(family) => {
            vec![
                [
                    power(&tokens(family.pq())?, Id::number(means.first_new).into())?,
                    tokens(family.p())?,
                ]
                .concat(),
            ]
        }
        few => few.iter().map(tokens).collect::<Result<_>>()?,
    };
    Ok(Some(values.into_iter().map(|value| Substitution::of_word(*id, value).into()).collect()))
}

/// Two words that satisfy an equation without letters are powers of one word, by the defect theorem.
pub(super) fn commutation(sides: &Equation, means: Means) -> Result<Option<Cases>> {
    let equations = slice::from_ref(sides);
    let (ids, root) = (ids_of(equations), Token::Variable(Id::word(means.first_new)));
    if means.is_linear || ids.len() != 2 {
        return Ok(None);
    }
    let all = powers_of(&root, equations, &ids, means.first_new + 1)?;
    Ok(all.map(|all| all.into_iter().map(Case::from).collect()))
}

/// Two powers of one word are equal if they have one length.
pub(super) fn by_lengths(system: &System) -> Option<Cases> {
    let is_ground = |sides: &Equation| sides.iter().flatten().all(Token::is_ground);
    let (at, sum) = system.equations.iter().enumerate().find_map(|(at, sides)| {
        (have_one_base(sides) && is_ground(sides)).then(|| Some((at, excess(sides).ok()?)))?
    })?;
    let mut rest = system.clone();
    rest.equations.remove(at);
    Some(vec![Case::adding(&rest, [(sum, Test::Zero)])])
}

/// Counting may give a linear equation in exponents alone, such as `2i = 3j + 1`.
pub(super) fn exponents(system: &System, means: Means) -> Result<Option<Cases>> {
    if system.ids().into_iter().all(Id::is_word) {
        return Ok(None);
    }
    let tally = Tally::of(system)?;
    for letter in [None].into_iter().chain(tally.letters().map(Some)) {
        let rows = tally.counts(letter)?.map_or(Vec::new(), |counts| counts.rows);
        // Such a condition reads better than its many solutions.
        let is_plain = |row: &&Linear| row.ids().all(is_exponent) && row.constant.abs() <= SMALL;
        for row in rows.iter().filter(is_plain) {
            let ids = Vec::from_iter(row.ids());
            let all = basis::solutions(slice::from_ref(row), &ids, means.first_new)?;
            let Some(all) = all.filter(|all| all.len() <= 4 || !system.equations.is_empty()) else {
                continue;
            };
            let case = |values: Vec<Linear>| {
                Substitution::from_iter(
                    ids.iter().copied().zip(values.into_iter().map(Value::Number)),
                )
            };
            // Under any other case, the sum of the exponents gets smaller.
            let zeros = (row.constant == 0).then(|| Substitution::erasing(row.ids()));
            return Ok(Some(all.into_iter().map(case).chain(zeros).map(Case::from).collect()));
        }
    }
    Ok(None)
}
