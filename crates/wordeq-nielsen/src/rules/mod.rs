//! The rules, which both searches share.
//!
//! A *state* is a system that [`simplify`] leaves as it is. A rule of [`regular`], [`whole`] or [`levi`]
//! splits it into cases.

pub(crate) mod case;
mod counting;
mod cuts;
mod levi;
pub(crate) mod negations;
pub(crate) mod reasons;
pub(crate) mod regular;
mod simplify;
mod slack;
pub(crate) mod split;
mod whole;

use case::{Case, Cases, Means};
use reasons::{Hand, Rule};
pub(crate) use simplify::{Aim, Simplifier};
use split::Split;
use wordeq_budget::{Budget, Result};
use wordeq_solve::Solver;

use crate::words::cancel::mirror;
use crate::words::language::{Automata, Letters};
use crate::words::system::System;
use crate::words::token::Token;

pub(crate) struct Rules {
    pub simplifier: Simplifier,
    solver: Solver,
}

impl Rules {
    pub fn new(aim: Aim, letters: Letters) -> Self {
        Rules {
            simplifier: Simplifier { aim, automata: Automata::new(letters), is_watched: false },
            solver: Solver::new(),
        }
    }

    /// `None` if `system` is a *leaf*, to which no rule applies. That has no equation, and no
    /// membership but those of single variables.
    pub fn split(&mut self, system: &System, budget: &mut Budget) -> Result<Option<Split>> {
        budget.spend(4 * system.size())?;
        let means = Means {
            first_new: system.first_new(),
            is_linear: system.restrictions.has_lengths(),
            is_watched: self.simplifier.is_watched,
        };
        if let Some(choice) = self.first_choice(system, means, budget)? {
            return self.simplifier.follow(system, choice, budget).map(Some);
        } else if system.equations.is_empty() {
            return Ok(None);
        }
        let mirrored = system.equations.iter().map(mirror).collect::<Result<Vec<_>>>()?;
        let ends = |at: usize| [(Hand::Left, &system.equations[at]), (Hand::Right, &mirrored[at])];
        let mut follow = |rule, cases: Cases| {
            let turn = |case: Case| Case { substitution: case.substitution.mirrored(), ..case };
            let cases = match rule {
                Rule::Levi(_, Hand::Right) | Rule::Periodic(_, Hand::Right) => {
                    cases.into_iter().map(turn).collect()
                }
                _ => cases,
            };
            self.simplifier.follow(system, (rule, cases), budget)
        };
        let mut eliminating = Vec::new();
        for (at, sides) in system.equations.iter().enumerate() {
            for (hand, sides) in ends(at) {
                let cases = levi::eliminating(sides, means)?;
                eliminating.extend(cases.map(|cases| (Rule::Periodic(at, hand), cases)));
            }
            eliminating.extend(whole::commutation(sides, means)?.map(|it| (Rule::Defect(at), it)));
        }
        if let Some((rule, cases)) = eliminating.into_iter().min_by_key(|(_, cases)| cases.len()) {
            return follow(rule, cases).map(Some);
        }
        for at in (0..mirrored.len()).filter(|_| mirrored.len() > 1) {
            for (hand, sides) in ends(at) {
                if let Some(cases) = levi::forced(sides, means)? {
                    return follow(Rule::Levi(at, hand), cases).map(Some);
                }
            }
        }
        // Of the two ends of the shortest equation, the one with fewer cases that survive.
        let front = follow(Rule::Levi(0, Hand::Left), levi::split(&system.equations[0], means)?)?;
        if front.successors.len() <= 1 {
            return Ok(Some(front));
        }
        let back = follow(Rule::Levi(0, Hand::Right), levi::split(&mirrored[0], means)?)?;
        Ok(Some(if back.successors.len() < front.successors.len() { back } else { front }))
    }

    /// The cases by a rule that comes before those of Levi's lemma.
    fn first_choice(
        &mut self,
        system: &System,
        means: Means,
        budget: &mut Budget,
    ) -> Result<Option<(Rule, Cases)>> {
        if let Some(power) = system.restrictions.alphabets.keys().find_map(Token::as_power) {
            return Ok(Some((Rule::Constraint, levi::zero_or_more(power))));
        }
        for (at, sides) in system.equations.iter().enumerate() {
            if let Some(cases) = whole::one_variable(sides, means, &mut self.solver, budget)? {
                return Ok(Some((Rule::OneVariable(at), cases)));
            }
        }
        let Simplifier { aim, automata, .. } = &mut self.simplifier;
        Ok(if let Some(cases) = regular::spelled(system, means, &automata.letters)? {
            Some((Rule::Constraint, cases))
        } else if let Some(cases) = regular::split(system, automata, budget)? {
            Some((Rule::Constraint, cases))
        } else if !aim.needs_exponents(system) {
            None
        } else if let Some(cases) = whole::exponents(system, means)? {
            Some((Rule::Exponents, cases))
        } else {
            whole::by_lengths(system).map(|cases| (Rule::OneBase, cases))
        })
    }
}
