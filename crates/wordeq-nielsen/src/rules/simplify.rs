//! The rules that need no case split. Each leaves the solutions as they are.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use wordeq_budget::{Budget, Result, SolveError, attempt, check_room};

use super::case::{Case, Cases, Finding, MOST_HELD};
use super::counting::{Counts, Tally, is_exponent};
use super::cuts::{cut, is_unmatched};
use super::reasons::{Refutation, Rule};
use super::split::{Ending, Split, Successor, Trail};
use super::{negations, regular, slack};
use crate::arithmetic::condition::{Condition, Test};
use crate::arithmetic::linear::Linear;
use crate::arithmetic::omega;
use crate::words::language::Automata;
use crate::words::substitution::{Substitution, Value};
use crate::words::system::System;
use crate::words::token::{Token, each_id};

/// A condition is turned into a value only if its numbers are at most this, so that values stay short.
pub(super) const SMALL: i128 = 1 << 10;
/// The steps that arithmetic may take on a state, beyond the square of its size.
const ARITHMETIC_STEPS: u64 = 1 << 14;
/// With more tokens than these, memory is asked for before it is used.
const MOST_TOKENS_UNASKED: usize = 1 << 17;

const NO_LENGTHS: Finding = Finding::NoSolution(Refutation::Arithmetic);

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// All solutions, in a form that reads well.
    All,
    /// Any one solution.
    One,
}

impl Aim {
    /// Whether numbers are worth solving for. For one solution, those outside of powers are not.
    pub(super) fn needs_exponents(self, system: &System) -> bool {
        self == Aim::All || system.has_power()
    }
}

pub(crate) struct Simplifier {
    pub(super) aim: Aim,
    pub automata: Automata,
    /// Whether each case leaves a [`Trail`].
    pub is_watched: bool,
}

impl Simplifier {
    /// The `cases` into which `rule` splits `system`, each once no rule applies any more.
    pub fn follow(
        &mut self,
        system: &System,
        (rule, cases): (Rule, Cases),
        budget: &mut Budget,
    ) -> Result<Split> {
        let (mut split, mut held) = (Split { rule, successors: Vec::new(), trails: Vec::new() }, 0);
        for case in cases {
            let trail = self.is_watched.then(|| {
                let (chosen, filled) = (case.substitution.clone(), case.filled);
                split.trails.push_mut(Trail { chosen, filled, ..Trail::default() })
            });
            let Some(successor) = self.simplify(system, case, trail, budget)? else { continue };
            held += successor.system.size();
            split.successors.push(successor);
            match held {
                ..MOST_TOKENS_UNASKED => {}
                MOST_TOKENS_UNASKED..MOST_HELD => check_room(4 * size_of::<Token>() * held)?,
                _ => return Err(SolveError::TooLong),
            }
        }
        Ok(split)
    }

    /// `None` if the `case` is refuted.
    fn simplify(
        &mut self,
        system: &System,
        case: Case,
        mut trail: Option<&mut Trail>,
        budget: &mut Budget,
    ) -> Result<Option<Successor>> {
        let (mut next, mut steps, mut may_grow) = (case.substitution, Vec::new(), false);
        let (mut current, mut filled) = (case.system, case.filled.map(Linear::from));
        loop {
            let before = current.as_ref().unwrap_or(system);
            budget.spend(32 + before.size())?;
            let Some(mut system) = before.substituted(&next)? else {
                if let Some(trail) = trail {
                    trail.end = Ending::clash(before, &next)?;
                }
                return Ok(None);
            };
            filled = filled.and_then(|length| next.number(&length).ok());
            steps.extend((!next.is_empty()).then_some(next));
            // A rule that refutes a system may have taken it apart.
            let whole = trail.is_some().then(|| system.clone());
            match self.find(&mut system, filled.as_ref(), budget)? {
                None => return Ok(Some(Successor { system, steps, may_grow })),
                Some(Finding::NoSolution(why)) => {
                    if let Some((trail, whole)) = trail.zip(whole) {
                        trail.end = Ending::dead(why, whole);
                    }
                    return Ok(None);
                }
                Some(Finding::Forced(forced)) => (current, next) = (Some(system), forced),
                Some(Finding::Chosen { substitution, may_grow: grows }) => {
                    (current, next, filled) = (Some(system), substitution, None);
                    may_grow |= grows;
                }
            }
            if let Some(trail) = trail.as_mut().filter(|_| !next.is_empty()) {
                trail.forced.push(next.clone());
            }
        }
    }

    /// What the first rule that applies finds. The length `filled` may be taken to be positive.
    fn find(
        &mut self,
        system: &mut System,
        filled: Option<&Linear>,
        budget: &mut Budget,
    ) -> Result<Option<Finding>> {
        if let Some(forced) = defined_variables(system).or_else(|| without_letters(system)) {
            return Ok(Some(Finding::Forced(forced)));
        } else if system.equations.iter().any(is_unmatched) {
            return Ok(Some(Finding::NoSolution(Refutation::Unmatched)));
        } else if self.aim == Aim::One
            && let found @ Some(_) = slack::find(system)?
        {
            return Ok(found);
        }
        budget.spend(2 * system.size() + 16 * system.equations.len().pow(2))?;
        let needs_exponents = self.aim.needs_exponents(system);
        let forced_by = |counts: &Counts, is_length| {
            let defined = |row| needs_exponents.then(|| defined_exponent(row)).flatten();
            counts.rows.iter().find_map(|row| vanishing(row, is_length).or_else(|| defined(row)))
        };
        let Some(mut lengths) = Tally::of(system)?.counts(None)? else {
            return Ok(Some(Finding::NoSolution(Refutation::Lengths)));
        };
        let stated = system.restrictions.conditions.iter().filter(|_| needs_exponents);
        if let Some(forced) =
            forced_by(&lengths, true).or_else(|| stated.into_iter().find_map(stated_exponent))
        {
            return Ok(Some(Finding::Forced(forced)));
        } else if let found @ Some(_) = cut(system, &mut lengths)? {
            return Ok(found);
        } else if let found @ Some(_) = negations::simplify(system, &mut self.automata, budget)? {
            return Ok(found);
        } else if let found @ Some(_) = regular::simplify(system, &mut self.automata, budget)? {
            return Ok(found);
        }
        let tally = Tally::of(system)?;
        for letter in tally.letters() {
            budget.spend(16 * system.equations.len().pow(2))?;
            let refuted = Some(Finding::NoSolution(Refutation::Count(letter)));
            let Some(counts) = tally.counts(Some(letter))? else { return Ok(refuted) };
            if let Some(forced) = forced_by(&counts, false) {
                return Ok(Some(Finding::Forced(forced)));
            }
            if counts.rows.len() > 1 && is_refuted(&zero(counts.rows), budget)? {
                return Ok(refuted);
            }
        }
        self.by_conditions(system, lengths.rows, filled, budget)
    }

    /// Decides the conditions together with the lengths of the sides and of the languages.
    fn by_conditions(
        &mut self,
        system: &System,
        rows: Vec<Linear>,
        filled: Option<&Linear>,
        budget: &mut Budget,
    ) -> Result<Option<Finding>> {
        let own = &system.restrictions;
        if own.conditions.is_empty()
            && (rows.is_empty() || own.memberships.is_empty() && rows.len() < 2)
        {
            return Ok(None);
        }
        let mut all = regular::length_conditions(own, &mut self.automata, budget)?;
        all.extend_from_slice(&own.conditions);
        all.extend(zero(rows));
        all.extend(filled.map(|it| Condition { sum: it.clone().shifted(-1), test: Test::Natural }));
        if self.aim == Aim::One || own.conditions.is_empty() {
            return Ok(is_refuted(&all, budget)?.then_some(NO_LENGTHS));
        }
        budget.spend(64 * all.len())?;
        let finding = omega::is_feasible(&all).and_then(|is_feasible| {
            // An answer reads better without the unknowns that can only be 0.
            let ids = BTreeSet::from_iter(own.conditions.iter().flat_map(|it| it.sum.ids()));
            for id in ids.into_iter().filter(|_| is_feasible) {
                if !omega::can_reach(&all, id.into(), 1)? {
                    return Ok(Some(Finding::Forced(Substitution::erasing([id]))));
                }
            }
            Ok((!is_feasible).then_some(NO_LENGTHS))
        });
        // Only a leaf has to be decided here.
        if system.equations.is_empty() { finding } else { Ok(finding.unwrap_or(None)) }
    }
}

fn zero(rows: Vec<Linear>) -> Vec<Condition> {
    rows.into_iter().map(|sum| Condition { sum, test: Test::Zero }).collect()
}

/// Whether a little work shows that `conditions` cannot hold.
fn is_refuted(conditions: &[Condition], budget: &mut Budget) -> Result<bool> {
    let steps = ARITHMETIC_STEPS + 16 * (conditions.len() as u64).pow(2);
    let found = attempt(budget, steps, |budget| omega::solution(conditions, budget));
    budget.spend(0).map(|()| matches!(found, Ok(Some(None))))
}

/// No summand of natural numbers exceeds their sum, so `2i + 5j = 3` leaves only 0 for `j`. A word is
/// empty only if its `is_length` is 0.
fn vanishing(row: &Linear, is_length: bool) -> Option<Substitution> {
    let large = row.terms.iter().filter(|&&(_, factor)| factor > -row.constant).map(|it| it.0);
    let ids = large.filter(|&id| is_exponent(id) || is_length && id.is_word());
    let is_sum = row.terms.iter().all(|&(_, factor)| factor > 0);
    is_sum.then(|| Substitution::erasing(ids)).filter(|it| !it.is_empty())
}

/// From `i = 2j + 1`, the value of `i`.
fn defined_exponent(row: &Linear) -> Option<Substitution> {
    let is_plain = row.ids().all(is_exponent) && row.constant.abs() <= SMALL;
    row.terms.iter().rev().filter(|(_, factor)| is_plain && factor.abs() == 1).find_map(
        |&(id, sign)| {
            let value = Linear::from(id).plus(-sign, row).ok().filter(Linear::is_natural)?;
            Some(Substitution::of_number(id, value))
        },
    )
}

/// From `X = w`, where `w` does not have `X`, the value of `X`. Several are taken at once, as long as
/// none of their variables is in any of their values.
fn defined_variables(system: &System) -> Option<Substitution> {
    let (mut values, mut used) = (FxHashMap::default(), FxHashSet::default());
    for (side, other) in
        system.equations.iter().flat_map(|[left, right]| [(right, left), (left, right)])
    {
        let [Token::Variable(id)] = side[..] else { continue };
        let mut is_apart = !used.contains(&id) && !values.contains_key(&id);
        each_id(other, &mut |own| is_apart &= own != id && !values.contains_key(&own));
        if is_apart {
            each_id(other, &mut |own| _ = used.insert(own));
            values.insert(id, Value::Word(other.clone()));
        }
    }
    (!values.is_empty()).then(|| values.into_iter().collect())
}

/// A variable over no letters is empty.
fn without_letters(system: &System) -> Option<Substitution> {
    system.restrictions.alphabets.iter().find_map(|(token, alphabet)| match token {
        Token::Variable(id) if alphabet.is_empty() => Some(Substitution::erasing([*id])),
        _ => None,
    })
}

/// `i >= 3` is said by `i + 3` in place of `i`, and `i mod 2 = 1` by `2i + 1`.
fn stated_exponent(condition: &Condition) -> Option<Substitution> {
    let [(id, factor)] = condition.sum.terms[..] else { return None };
    let mut values = (0..=SMALL).filter(|&value| condition.holds(|_| value));
    let step = match condition.test {
        _ if id.is_word() => return None,
        Test::Natural if factor > 0 => 1,
        Test::Residue(modulus, 0) if modulus <= SMALL => {
            modulus / num_integer::gcd(modulus, factor)
        }
        _ => return None,
    };
    Some(Substitution::of_number(id, Linear { terms: vec![(id, step)], constant: values.next()? }))
}
