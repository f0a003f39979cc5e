//! A solution of a state without equations: first the lengths, and then words that are so long.

use std::collections::BTreeSet;

use wordeq_budget::{Budget, Result};
use wordeq_grammar::CompressedWord;

use super::model::Model;
use crate::arithmetic::omega;
use crate::rules::case::Cases;
use crate::rules::{negations, regular};
use crate::words::language::Automata;
use crate::words::restrictions::{Negation, Relation};
use crate::words::system::System;
use crate::words::token::{Token, each_letter};

/// A solution, or else cases that leave out the values which were tried.
pub(super) fn solve(
    system: &System,
    automata: &mut Automata,
    budget: &mut Budget,
) -> Result<Result<Model, Cases>> {
    let mut conditions = regular::length_conditions(&system.restrictions, automata, budget)?;
    conditions.extend_from_slice(&system.restrictions.conditions);
    let Some(numbers) = omega::solution(&conditions, budget)? else { return Ok(Err(Cases::new())) };
    let mut model = Model { numbers, ..Model::default() };

    // A negation is most likely to hold if each variable has a letter of its own.
    let (mut used, all_letters) = (BTreeSet::new(), automata.letters.clone());
    system.sides().for_each(|side| each_letter(side, &mut |letter| _ = used.insert(letter)));
    let codes = (all_letters.code)(all_letters.filler)..;
    let mut fresh = codes.map_while(all_letters.letter).filter(|letter| !used.contains(letter));
    for id in system.ids().into_iter().filter(|id| id.is_word()) {
        let (len, variable) = (model.numbers.get(id) as u128, [Token::Variable(id)]);
        let letter = (len > 0 && !system.restrictions.negations.is_empty()).then(|| fresh.next());
        let letter = letter.flatten().unwrap_or(all_letters.filler);
        let word = match system.restrictions.memberships.iter().find(|(word, _)| *word == variable)
        {
            Some((_, language)) => {
                let lengths = automata.lengths(language, budget)?;
                let (threshold, period) =
                    (u128::from(lengths.threshold()), u128::from(lengths.period()));
                let alike =
                    len.checked_sub(threshold).map_or(len, |beyond| threshold + beyond % period)
                        as u64;
                if !lengths.contains(alike) {
                    return Ok(Err(regular::by_length(system, id, &lengths, alike)));
                }
                automata.member(language, len, letter, budget)?
            }
            None => CompressedWord::from(vec![letter]).pow(len)?,
        };
        model.words.insert(id, word);
    }
    for (at, Negation { relation, sides }) in system.restrictions.negations.iter().enumerate() {
        let (whole, part) = (model.word(&sides[0])?, model.word(&sides[1])?);
        let unlimited = &mut Budget::until(budget.deadline().0);
        let is_related = match relation {
            Relation::Equals => whole.try_eq(&part, unlimited)?,
            Relation::Contains => whole.try_find(&part, unlimited)?.is_some(),
        };
        budget.charge(unlimited.steps() as usize)?;
        if is_related {
            return negations::split(system, at, whole.get(0), automata, budget).map(Err);
        }
    }
    Ok(Ok(model))
}
