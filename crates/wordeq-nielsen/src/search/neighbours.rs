//! Systems that may be easier than one on which a search was cut off.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use wordeq_budget::Result;

use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::Id;
use crate::rules::case::{Case, Cases};
use crate::words::cancel::Equation;
use crate::words::restrictions::Restrictions;
use crate::words::substitution::{Substitution, Value};
use crate::words::system::System;
use crate::words::token::{Token, each_letter, power};

/// An equation is cut short after so many variables on each side.
const VARIABLES_KEPT: [usize; 2] = [4, 12];
/// A variable of a fixed length up to this is guessed.
const SHORT: i128 = 1 << 8;

/// Cases with some of the solutions. In two, all variables are powers of one of the most frequent
/// letters, which leaves little but arithmetic. In a third, each variable of a short fixed length is a
/// primitive word, so that the others can be powers of it.
pub(super) fn narrower(system: &System, filler: char) -> Result<Cases> {
    let mut counts = BTreeMap::from([(filler, 0)]);
    system
        .sides()
        .for_each(|side| each_letter(side, &mut |letter| *counts.entry(letter).or_default() += 1));
    let mut letters = Vec::from_iter(counts);
    letters.sort_by_key(|&(_, count)| Reverse(count));
    let letters =
        Vec::from_iter(letters.into_iter().take(2).map(|(letter, _)| Token::Letter(letter)));

    let powers = |letter: &[Token]| {
        let value = |(id, rank)| Ok((id, Value::Word(power(letter, Id::number(rank).into())?)));
        system
            .ids()
            .into_iter()
            .filter(|id| id.is_word())
            .zip(system.first_new()..)
            .map(value)
            .collect()
    };
    let mut all = letters.chunks(1).map(powers).collect::<Result<Vec<Substitution>>>()?;
    // Without negations, a model has no letter but those of the system and the filler.
    let has_negations = !system.restrictions.negations.is_empty();
    let other = letters
        .get(1)
        .cloned()
        .or_else(|| has_negations.then_some(Token::Letter(if filler == 'b' { 'a' } else { 'b' })));
    let guess = |condition: &Condition| match condition.sum.terms[..] {
        [(id, sign @ (1 | -1))]
            if id.is_word()
                && condition.test == Test::Zero
                && (-SHORT..0).contains(&(sign * condition.sum.constant)) =>
        {
            let start =
                vec![letters[0].clone(); condition.sum.constant.unsigned_abs() as usize - 1];
            Some((id, Value::Word([start, vec![other.clone()?]].concat())))
        }
        _ => None,
    };
    all.push(
        BTreeMap::from_iter(system.restrictions.conditions.iter().filter_map(guess))
            .into_iter()
            .collect(),
    );
    Ok(all.into_iter().filter(|it| !it.is_empty()).map(Case::from).collect())
}

/// Systems with all the solutions and more, whose graphs may be finite or far smaller. Each comes
/// with the number that the effort is divided by.
pub(super) fn wider(system: &System) -> impl Iterator<Item = (System, u64)> {
    let System { equations, restrictions } = system;
    let languages =
        Restrictions { memberships: restrictions.memberships.clone(), ..Restrictions::default() };
    let mut halves = vec![
        System { equations: equations.clone(), ..System::default() },
        System { equations: equations.clone(), restrictions: languages },
        System { equations: Vec::new(), restrictions: restrictions.clone() },
    ];
    halves.dedup();
    let first_new = system.first_new();
    let single = equations
        .iter()
        .cloned()
        .chain(equations.iter().flat_map(move |sides| ends(sides, first_new)));
    let single = single.map(|sides| (System { equations: vec![sides], ..System::default() }, 4));
    halves.into_iter().map(|half| (half, 2)).chain(single).filter(move |(wider, _)| wider != system)
}

/// That the two sides start alike, up to a few variables, and that they end alike.
fn ends(sides: &Equation, first_new: usize) -> Vec<Equation> {
    let variables = sides.each_ref().map(|side| {
        Vec::from_iter((0..side.len()).filter(|&at| matches!(side[at], Token::Variable(_))))
    });
    let (rest, mut all) = (|hand| [Token::Variable(Id::word(first_new + hand))], Vec::new());
    for kept in
        VARIABLES_KEPT.into_iter().filter(|kept| variables.iter().all(|own| own.len() > 2 * kept))
    {
        let dropped = |hand: usize| {
            variables[hand][kept]..variables[hand][variables[hand].len() - 1 - kept] + 1
        };
        all.push([0, 1].map(|hand| [&sides[hand][..dropped(hand).start], &rest(hand)].concat()));
        all.push([0, 1].map(|hand| [&rest(hand), &sides[hand][dropped(hand).end..]].concat()));
    }
    all
}
