//! The rules, which both searches share.
//!
//! A *state* is a system that [`simplify`] leaves as it is. A rule of [`regular`], [`whole`] or [`levi`]
//! splits it into cases.

pub(crate) mod case;
mod counting;
mod cuts;
mod levi;
pub(crate) mod negations;
pub(crate) mod regular;
mod simplify;
mod slack;
mod whole;

use case::{Case, Cases, Means};
pub(crate) use simplify::{Aim, Simplifier, Successor};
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
            simplifier: Simplifier { aim, automata: Automata::new(letters) },
            solver: Solver::new(),
        }
    }

    /// The states that `system` splits into. `None` if it is a *leaf*, to which no rule applies. That
    /// has no equation, and no membership but those of single variables.
    pub fn successors(
        &mut self,
        system: &System,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Successor>>> {
        budget.spend(4 * system.size())?;
        let means =
            Means { first_new: system.first_new(), is_linear: system.restrictions.has_lengths() };
        if let Some(cases) = self.first_choice(system, means, budget)? {
            return self.simplifier.follow(system, cases, budget).map(Some);
        } else if system.equations.is_empty() {
            return Ok(None);
        }
        let mirrored = system.equations.iter().map(mirror).collect::<Result<Vec<_>>>()?;
        let turn = |case: Case| Case { substitution: case.substitution.mirrored(), ..case };
        let turned = |cases: Cases| Cases::from_iter(cases.into_iter().map(turn));
        let mut follow = |cases| self.simplifier.follow(system, cases, budget);
        let mut eliminating = Vec::new();
        for (sides, mirrored) in system.equations.iter().zip(&mirrored) {
            eliminating.extend(levi::eliminating(sides, means)?);
            eliminating.extend(levi::eliminating(mirrored, means)?.map(turned));
            eliminating.extend(whole::commutation(sides, means)?);
        }
        if let Some(cases) = eliminating.into_iter().min_by_key(Vec::len) {
            return follow(cases).map(Some);
        }
        if system.equations.len() > 1 {
            for (sides, mirrored) in system.equations.iter().zip(&mirrored) {
                if let Some(cases) = levi::forced(sides, means)? {
                    return follow(cases).map(Some);
                } else if let Some(cases) = levi::forced(mirrored, means)? {
                    return follow(turned(cases)).map(Some);
                }
            }
        }
        // Of the two ends of the shortest equation, the one with fewer cases that survive.
        let front = follow(levi::split(&system.equations[0], means)?)?;
        if front.len() <= 1 {
            return Ok(Some(front));
        }
        let back = follow(turned(levi::split(&mirrored[0], means)?))?;
        Ok(Some(if back.len() < front.len() { back } else { front }))
    }

    /// The split by a rule that comes before those of Levi's lemma.
    fn first_choice(
        &mut self,
        system: &System,
        means: Means,
        budget: &mut Budget,
    ) -> Result<Option<Cases>> {
        if let Some(power) = system.restrictions.alphabets.keys().find_map(Token::as_power) {
            return Ok(Some(levi::zero_or_more(power)));
        }
        for sides in &system.equations {
            if let cases @ Some(_) = whole::one_variable(sides, means, &mut self.solver, budget)? {
                return Ok(cases);
            }
        }
        let Simplifier { aim, automata } = &mut self.simplifier;
        if let cases @ Some(_) = regular::spelled(system, means, &automata.letters)? {
            Ok(cases)
        } else if let cases @ Some(_) = regular::split(system, automata, budget)? {
            Ok(cases)
        } else if aim.needs_exponents(system) {
            Ok(whole::exponents(system, means)?.or_else(|| whole::by_lengths(system)))
        } else {
            Ok(None)
        }
    }
}
