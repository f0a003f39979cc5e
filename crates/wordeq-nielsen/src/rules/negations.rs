//! The rules for words that must differ, and for words that must not occur in others.

use std::mem;

use wordeq_budget::{Budget, Result};

use super::case::{Case, Cases, Finding};
use super::reasons::Refutation;
use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::{Id, Linear};
use crate::words::cancel::cancelled;
use crate::words::language::{Automata, Recipe};
use crate::words::restrictions::{Negation, Relation};
use crate::words::system::System;
use crate::words::token::{Token, Word, excess, have_one_base, leading_letters, length, position};

/// Drops the negations that plainly hold, and turns others into conditions or memberships.
pub(super) fn simplify(
    system: &mut System,
    automata: &mut Automata,
    budget: &mut Budget,
) -> Result<Option<Finding>> {
    let (own, mut finding) = (&mut system.restrictions, None);
    for Negation { mut relation, mut sides } in mem::take(&mut own.negations) {
        let excess = excess(&sides)?;
        if relation == Relation::Contains && excess.is_natural() {
            // A word occurs in one that is no longer only if they are equal.
            relation = Relation::Equals;
        }
        if relation == Relation::Equals {
            let Some(rest) = cancelled(sides)? else { continue };
            sides = rest;
            sides.sort();
        }
        let [whole, part] = &sides;
        budget.spend(whole.len() + part.len())?;
        if whole == part || relation == Relation::Contains && position(whole, part).is_some() {
            return Ok(Some(Finding::NoSolution(Refutation::Constraint)));
        }
        match (relation, letters(whole), letters(part)) {
            _ if have_one_base(&sides) => own.conditions.push(by_lengths(relation, &sides)?),
            (Relation::Contains, _, Some(word)) => {
                own.memberships
                    .push((whole.clone(), automata.make(Recipe::Without(word), budget)?));
            }
            (Relation::Contains, Some(word), _) => {
                own.memberships.push((part.clone(), automata.make(Recipe::Outside(word), budget)?));
            }
            _ => {
                own.negations.push(Negation { relation, sides });
                continue;
            }
        }
        finding = Finding::changed();
    }
    Ok(finding)
}

/// The condition on lengths that is enough for a negation to hold.
fn by_lengths(relation: Relation, sides: &[Word; 2]) -> Result<Condition> {
    Ok(match relation {
        Relation::Equals => Condition { sum: excess(sides)?, test: Test::NotZero },
        Relation::Contains => Condition { sum: excess(sides)?.shifted(-1), test: Test::Natural },
    })
}

fn letters(word: &[Token]) -> Option<Vec<char>> {
    Some(Vec::from_iter(leading_letters(word.iter()))).filter(|all| all.len() == word.len())
}

/// The split for the negation `at`, whose first side has been tried with `first` as its first letter.
pub(crate) fn split(
    system: &System,
    at: usize,
    first: Option<char>,
    automata: &mut Automata,
    budget: &mut Budget,
) -> Result<Cases> {
    let (first_new, mut rest) = (system.first_new(), system.clone());
    let Negation { relation, sides } = rest.restrictions.negations.remove(at);
    let [start, one, other, end, other_end] =
        std::array::from_fn(|at| Token::Variable(Id::word(first_new + at)));
    let (letter, [whole, part]) = (automata.make(Recipe::Letter, budget)?, &sides);
    let negation =
        |relation, sides: [&[Token]; 2]| Negation { relation, sides: sides.map(Word::from) };
    let (Condition { sum, test }, excess) = (by_lengths(relation, &sides)?, excess(&sides)?);
    let by_lengths = Case::adding(&rest, [(sum, test)]);
    let condition = |sum: Linear, test| Condition { sum, test };

    if relation == Relation::Contains {
        // The part is as long as the whole, or it is neither at the start nor in what follows a letter.
        let as_long = Case::changing(&rest, |it| {
            it.restrictions.conditions.push(condition(excess.clone(), Test::Zero));
            it.restrictions.negations.push(negation(Relation::Equals, [whole, part]));
        });
        let (head, tail) = (vec![start], vec![other_end.clone()]);
        let same_length = condition(length(&head)?.plus(-1, &length(part)?)?, Test::Zero);
        let shorter = Case::changing(&rest, |it| {
            it.equations.push([whole.clone(), [head.clone(), vec![end]].concat()]);
            it.equations.push([whole.clone(), vec![one.clone(), other_end]]);
            let own = &mut it.restrictions;
            own.conditions
                .extend([same_length, condition(excess.map(|it| -it).shifted(-1), Test::Natural)]);
            own.memberships.push((vec![one], letter));
            own.negations.push(negation(Relation::Equals, [&head, part]));
            own.negations.push(negation(Relation::Contains, [&tail, part]));
        });
        return Ok(vec![by_lengths, as_long, shorter]);
    }
    for (word, side) in [(whole, part), (part, whole)] {
        if let Some(word) = letters(word) {
            let others = automata.make(Recipe::OtherThan(word), budget)?;
            rest.restrictions.memberships.push((side.clone(), others));
            return Ok(vec![Case::changing(&rest, |_| ())]);
        }
    }
    let mut are_letters = true;
    for side in &sides {
        let own = system.restrictions.memberships.iter().find(|(word, _)| word == side);
        let lengths = own.map(|(_, language)| automata.lengths(language, budget)).transpose()?;
        are_letters &=
            lengths.is_some_and(|it| it.threshold() == 2 && it.runs().eq(std::iter::once(1..2)));
    }
    if let Some(first) = first.filter(|_| are_letters) {
        // One of two letters is the one that has been tried, or it is another.
        let others = automata.make(Recipe::OtherThan(vec![first]), budget)?;
        return Ok(vec![
            Case::changing(system, |it| {
                it.equations.push([whole.clone(), vec![Token::Letter(first)]]);
            }),
            Case::changing(system, |it| it.restrictions.memberships.push((whole.clone(), others))),
        ]);
    }
    // Words of one length differ at a first place.
    let by_letters = Case::changing(&rest, |it| {
        it.equations.push([whole.clone(), vec![start.clone(), one.clone(), end]]);
        it.equations.push([part.clone(), vec![start, other.clone(), other_end]]);
        let own = &mut it.restrictions;
        own.conditions.push(condition(excess, Test::Zero));
        own.memberships.extend([&one, &other].map(|it| (vec![it.clone()], letter.clone())));
        own.negations.push(negation(Relation::Equals, [&[one], &[other]]));
    });
    Ok(vec![by_lengths, by_letters])
}
