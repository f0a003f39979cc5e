//! The rules for memberships. They bring each one down to a language for a single variable.

use std::mem;

use wordeq_budget::{Budget, Result, SolveError};
use wordeq_regular::{Lengths, Table};

use super::case::{Case, Cases, Finding, MOST_HELD, Means};
use super::reasons::Refutation;
use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::{Id, Linear};
use crate::words::language::{Automata, Language, Letters, Recipe};
use crate::words::restrictions::Restrictions;
use crate::words::substitution::Substitution;
use crate::words::system::System;
use crate::words::token::{Token, Word, leading_letters, power};

/// A language within the prefixes of one periodic word is spelled as powers if it has so many cases.
const FEW_CASES: usize = 4;

/// Reads the letters at both ends of each word, and intersects the languages of equal words.
pub(super) fn simplify(
    system: &mut System,
    automata: &mut Automata,
    budget: &mut Budget,
) -> Result<Option<Finding>> {
    let (code, mut all) = (automata.letters.code, mem::take(&mut system.restrictions.memberships));
    for (word, language) in &mut all {
        let start = Vec::from_iter(leading_letters(word.iter()).map(code));
        let mut end = Vec::from_iter(leading_letters(word[start.len()..].iter().rev()).map(code));
        if start.len() + end.len() > 0 {
            let table = language.table();
            budget.spend(start.len() + table.size() * end.len())?;
            end.reverse();
            *word = word[start.len()..word.len() - end.len()].into();
            let is_final = |state| table.is_accepting(table.after(state, end.iter().copied()));
            let recipe = paths(language, table.after(0, start), is_final);
            *language = automata.make(recipe, budget)?;
        }
    }
    all.sort();
    let kept = &mut system.restrictions.memberships;
    for (word, mut language) in all {
        if let Some((_, other)) = kept.pop_if(|(other, _)| *other == word) {
            language = automata.make(Recipe::Both(other, language), budget)?;
        }
        let table = language.table();
        match if word.is_empty() { Some(table.is_accepting(0)) } else { table.as_constant() } {
            Some(false) => return Ok(Some(Finding::NoSolution(Refutation::Constraint))),
            Some(true) => {}
            None => kept.push((word, language)),
        }
    }
    Ok(None)
}

fn paths(language: &Language, start: u32, is_final: impl Fn(u32) -> bool) -> Recipe {
    Recipe::Paths(
        language.clone(),
        start,
        (0..language.table().size() as u32).map(is_final).collect(),
    )
}

/// The split for the first word that is not a single variable, if there is one.
pub(super) fn split(
    system: &System,
    automata: &mut Automata,
    budget: &mut Budget,
) -> Result<Option<Cases>> {
    let all = &system.restrictions.memberships;
    let open = (0..all.len()).filter(|&at| !matches!(all[at].0[..], [Token::Variable(_)]));
    let Some(at) = open.min_by_key(|&at| all[at].1.table().size()) else { return Ok(None) };
    let (word, language) = &all[at];
    if let Some(first) = word[0].as_power() {
        let base = Vec::from_iter(leading_letters(first.base.iter()).map(automata.letters.code));
        return match base.len() == first.base.len() {
            true => over_power(system, at, &base).map(Some),
            false => Err(SolveError::WorkLimit),
        };
    }
    // The first variable leads to some state, and the rest of the word goes on from there.
    let (table, mut cases) = (language.table(), Cases::new());
    if table.size() * system.size() > MOST_HELD {
        return Err(SolveError::TooLong);
    }
    let own = all.iter().find(|(other, _)| *other == word[..1]).map(|(_, own)| own.clone());
    for cut in table.live_states() {
        let head = automata.make(paths(language, 0, |state| state == cut), budget)?;
        if let Some(own) = own.clone()
            && automata.make(Recipe::Both(own, head.clone()), budget)?.table().as_constant()
                == Some(false)
        {
            continue;
        }
        let tail =
            automata.make(paths(language, cut, |state| table.is_accepting(state)), budget)?;
        budget.spend(system.size())?;
        cases.push(Case::changing(system, |system| {
            let both = [(word[..1].into(), head), (word[1..].into(), tail)];
            system.restrictions.memberships.splice(at..=at, both);
        }));
    }
    Ok(Some(cases))
}

/// The states after the powers of `base` run into a cycle. So an exponent is one of the first few, or
/// else only its residue matters to the membership `at`, whose word starts with such a power.
fn over_power(system: &System, at: usize, base: &[u32]) -> Result<Cases> {
    let (word, language) = &system.restrictions.memberships[at];
    let (table, mut states) = (language.table(), vec![0]);
    let threshold = loop {
        let next = table.after(states[states.len() - 1], base.iter().copied());
        match states.iter().position(|&state| state == next) {
            Some(threshold) => break threshold,
            None => states.push(next),
        }
    };
    let id = word[0].as_power().expect("it starts so").exponent.terms[0].0;
    let case = |count: usize| {
        let period = if count < threshold { 0 } else { states.len() - threshold };
        let head = Substitution::of_number(id, (count as i128).into()).word(&word[..1])?;
        let value = Linear::from(id).times(period as i128)?.shifted(count as i128);
        let change =
            |system: &mut System| _ = system.restrictions.memberships[at].0.splice(..1, head);
        Ok(Case {
            substitution: Substitution::of_number(id, value),
            ..Case::changing(system, change)
        })
    };
    (0..states.len()).map(case).collect()
}

/// A variable in an equation or a negation is replaced by what its language plainly says: that all
/// its words start alike, or that they are a few powers. So is any variable that has just one word.
pub(super) fn spelled(system: &System, means: Means, letters: &Letters) -> Result<Option<Cases>> {
    for (at, (word, language)) in system.restrictions.memberships.iter().enumerate() {
        let [Token::Variable(id)] = word[..] else { continue };
        let (path, states, cycle) = only_path(language.table(), letters);
        let ends = Vec::from_iter(
            (0..states.len()).filter(|&len| language.table().is_accepting(states[len])),
        );
        let is_one_word = cycle == Some(path.len()) && ends.len() == 1;
        if !is_one_word && !system.sides().any(|side| side.contains(&word[0])) {
            continue;
        } else if let Some(start) = cycle.filter(|_| ends.len() <= FEW_CASES) {
            let case = |&len: &usize| {
                let times = if len < start { 0.into() } else { Id::number(means.first_new).into() };
                let value = [
                    &path[..start.min(len)],
                    &power(&path[start..], times)?,
                    &path[start.min(len)..len],
                ];
                let case =
                    Case::changing(system, |system| _ = system.restrictions.memberships.remove(at));
                Ok(Case { substitution: Substitution::of_word(id, value.concat()), ..case })
            };
            return ends.iter().map(case).collect::<Result<_>>().map(Some);
        } else if let len @ 1.. = ends.first().copied().unwrap_or(path.len()) {
            return Ok(Some(vec![Substitution::of_word(id, [&path[..len], word].concat()).into()]));
        }
    }
    Ok(None)
}

/// The letters and the states from the start, for as long as there is no choice. If there never is,
/// the place of the state that the last letter leads back to, or else the number of letters.
fn only_path(table: &Table, letters: &Letters) -> (Word, Vec<u32>, Option<usize>) {
    let (mut path, mut states, mut places) = (Word::new(), vec![0], vec![None; table.size()]);
    loop {
        let state = states[path.len()];
        places[state as usize] = Some(path.len());
        let mut codes =
            table.columns().filter(|it| table.is_live(table.after(state, [*it.start()]))).flatten();
        let (first, second) = (codes.next(), codes.next());
        let Some((code, letter)) = first
            .and_then(|code| Some((code, (letters.letter)(code)?)))
            .filter(|_| second.is_none())
        else {
            let end = first.is_none().then_some(path.len());
            return (path, states, end);
        };
        path.push(Token::Letter(letter));
        let next = table.after(state, [code]);
        if let Some(start) = places[next as usize] {
            return (path, states, Some(start));
        }
        states.push(next);
    }
}

/// Linear conditions that hold for the length of each variable with a language.
pub(crate) fn length_conditions(
    restrictions: &Restrictions,
    automata: &mut Automata,
    budget: &mut Budget,
) -> Result<Vec<Condition>> {
    let mut all = Vec::new();
    for (word, language) in &restrictions.memberships {
        if let [Token::Variable(id)] = word[..] {
            all.extend(
                hull(id, &*automata.lengths(language, budget)?)
                    .map(|(sum, test)| Condition { sum, test }),
            );
        }
    }
    Ok(all)
}

/// The bounds of `lengths`, and the step that all their differences are multiples of.
fn hull(id: Id, lengths: &Lengths) -> impl Iterator<Item = (Linear, Test)> {
    let least = lengths.runs().next().map_or(1, |run| run.start);
    let end = lengths.runs().last().map_or(0, |run| run.end);
    let is_finite = end <= lengths.threshold();
    let gaps =
        lengths.runs().map(|run| if run.end - run.start > 1 { 1 } else { run.start - least });
    let step = gaps.fold(if is_finite { 0 } else { lengths.period() }, num_integer::gcd);
    let excess = Linear::from(id).shifted(-i128::from(least));
    let below_end = Linear { terms: vec![(id, -1)], constant: i128::from(end) - 1 };
    let conditions = [
        (least > 0).then(|| (excess.clone(), Test::Natural)),
        is_finite.then_some((below_end, Test::Natural)),
        (step > 1).then(|| (excess, Test::Residue(step.into(), 0))),
    ];
    conditions.into_iter().flatten()
}

/// Cases for the length of `id` that leave out `wrong`, which is not among its `lengths`.
pub(crate) fn by_length(system: &System, id: Id, lengths: &Lengths, wrong: u64) -> Cases {
    let beyond = |len: u64| Linear::from(id).shifted(-i128::from(len));
    let from = |len: u64| (beyond(len), Test::Natural);
    let below = |len: u64| (beyond(len).map(|it| -it).shifted(-1), Test::Natural);
    let (threshold, period) = (lengths.threshold(), lengths.period());
    if wrong < threshold {
        let before = lengths.runs().filter(|run| run.end <= wrong).last().map(|run| below(run.end));
        let after = lengths.runs().find(|run| run.start > wrong).map(|run| from(run.start));
        return before.into_iter().chain(after).map(|it| Case::adding(system, [it])).collect();
    }
    let periodic = lengths.runs().filter(|run| run.end > threshold).map(|run| {
        let start = run.start.max(threshold);
        let residue = Test::Residue(period.into(), (run.end - 1 - start).into());
        Case::adding(system, [from(threshold), (beyond(start), residue)])
    });
    periodic.chain([Case::adding(system, [below(threshold)])]).collect()
}
