//! Decides a conjunction in any number of variables, by `wordeq-nielsen`.
//!
//! [`reduce`] takes the functions out, and the SAT solver chooses literals. Those are checked by their
//! lengths first, and then [`translate`]d into a system of word equations. If a solution of that
//! fails the formulas, [`refine`] rules it out.

mod build;
mod reduce;
mod refine;
mod translate;

use std::rc::Rc;

use reduce::Reduction;
use translate::Translation;
use wordeq_budget::{Budget, SolveError, attempt};
use wordeq_nielsen::{Finder, Found};

use super::boolean::{Choices, Literal, Structure};
use super::functions;
use super::minimal::minimal_subset;
use super::reasoner::Reasoner;
use super::verdict::Verdict;
use crate::error::{Error, Result};
use crate::model::{Model, Value};
use crate::term::{TermId, TermSet};

/// The steps of a short try. They take about a twentieth of a second.
pub(super) const FEW_STEPS: u64 = 1 << 22;
/// The steps for one choice of literals in the first round. Each round has [`GROWTH`] times as many.
const FIRST_EFFORT: u64 = 1 << 17;
const GROWTH: u64 = 4;
/// So many choices may stay open in one round.
const MOST_POSTPONED: usize = 8;
/// The memory for the automata of the search.
const AUTOMATA_BYTES: usize = 1 << 28;
/// How many models may fail.
const MOST_REFINEMENTS: usize = 1 << 7;

type Values = Vec<(TermId, Value)>;

/// The verdict of a short try at `conjuncts`, if rewriting the `new` ones into automata is more than a
/// little work.
pub(crate) fn try_if_hard_to_rewrite(
    reasoner: &mut Reasoner,
    new: &[TermId],
    conjuncts: impl Iterator<Item = TermId>,
) -> Result<Option<Verdict<Values>>> {
    if !new.iter().any(|&id| reasoner.terms[id].has_function) {
        return Ok(None);
    }
    reasoner.atoms.universe.languages.allow(FEW_STEPS);
    let rewritten = functions::rewrite(reasoner, new);
    reasoner.renew_allowance();
    if let Some((_, None)) = reasoner.unless_over_limit(rewritten)? {
        return Ok(None);
    }
    Ok(solve(reasoner, &Vec::from_iter(conjuncts), &mut { FEW_STEPS })?.if_known())
}

/// Values at which `conjuncts` hold. It takes at most so many `steps`, and leaves the rest there.
pub(super) fn solve(
    reasoner: &mut Reasoner,
    conjuncts: &[TermId],
    steps: &mut u64,
) -> Result<Verdict<Values>> {
    let (mut budget, terms) = (Budget::default(), &reasoner.terms);
    budget.renew(terms.budget.deadline(), *steps, AUTOMATA_BYTES);
    let choices = match Choices::new(Structure::Whole, terms) {
        Ok(choices) => choices,
        Err(error) => return Verdict::or_unknown(Err(error)),
    };
    let mut solver = Solver {
        budget: &mut budget,
        reduction: Reduction::default(),
        translation: Translation::default(),
        finder: Finder::new(translate::letters(terms.alphabet, reasoner.filler)),
        choices,
        effort: FIRST_EFFORT,
        term_steps: terms.budget.steps(),
        reasoner,
    };
    let verdict = Verdict::or_unknown(solver.solve(conjuncts));
    reasoner.renew_allowance();
    *steps = budget.steps_left();
    verdict
}

/// What a choice of literals has come to.
enum Checked {
    Solved(Rc<wordeq_nielsen::Model>),
    /// These few of them have no solution.
    Conflict(Vec<Literal>),
    Open,
}

struct Solver<'a> {
    reasoner: &'a mut Reasoner,
    budget: &'a mut Budget,
    reduction: Reduction,
    translation: Translation,
    finder: Finder,
    choices: Choices,
    effort: u64,
    /// The steps of work on terms that have been paid for.
    term_steps: u64,
}

impl Solver<'_> {
    fn solve(&mut self, conjuncts: &[TermId]) -> Result<Verdict<Values>> {
        let mut formulas = self.reduction.formulas(self.reasoner, conjuncts)?;
        for _ in 0..MOST_REFINEMENTS {
            let Some(mut values) = self.solve_reduced(&formulas)? else {
                return Ok(Verdict::Unsat);
            };
            let (mut model, terms) = (Model::default(), &mut self.reasoner.terms);
            values.iter().for_each(|(variable, value)| model.set(*variable, Some(value.clone())));
            if model.satisfies(terms, conjuncts.iter().copied())? {
                let wanted = TermSet::from_iter(terms.variables_in(conjuncts));
                values.retain(|(variable, _)| wanted.contains(variable));
                return Ok(Verdict::Sat(values));
            }
            let wishes = self.reduction.refine(terms, &mut model)?;
            self.choices.prefer(terms, wishes)?;
            formulas = std::mem::take(&mut self.reduction.definitions);
            if formulas.is_empty() {
                break;
            }
        }
        let failed = || Error::unsupported("no model that was found satisfies the functions");
        Err(self.translation.obstacle.take().unwrap_or_else(failed))
    }

    /// Values at which `formulas` hold together with all earlier ones, unless there are none.
    fn solve_reduced(&mut self, formulas: &[TermId]) -> Result<Option<Values>> {
        let conjuncts = super::structure::conjuncts(&mut self.reasoner.terms, formulas)?;
        self.choices.require(&mut self.reasoner.terms, &conjuncts)?;
        let mut postponed = 0;
        loop {
            let chosen = if postponed < MOST_POSTPONED {
                self.choices.next(&mut self.reasoner.terms)?
            } else {
                None
            };
            let Some(chosen) = chosen else {
                if !self.choices.resume() {
                    return Ok(None);
                }
                self.effort = self.effort.checked_mul(GROWTH).ok_or_else(too_much_work)?;
                postponed = 0;
                continue;
            };
            let literals = Vec::from_iter(self.choices.with_fixed(&chosen));
            let unpaid = self.reasoner.terms.budget.steps() - self.term_steps;
            self.term_steps += unpaid;
            self.budget.spend(8 * (unpaid as usize + literals.len())).map_err(stopped)?;
            self.translation.learn(self.reasoner, &literals, self.budget)?;
            match self.check(&chosen).map_err(stopped)? {
                Checked::Solved(model) => {
                    return self
                        .translation
                        .values(&self.reasoner.terms, &literals, &model)
                        .map(Some);
                }
                Checked::Conflict(conflict) => self.choices.exclude(&conflict),
                Checked::Open => {
                    self.choices.postpone(&chosen);
                    postponed += 1;
                }
            }
        }
    }

    fn check(&mut self, chosen: &[Literal]) -> wordeq_budget::Result<Checked> {
        let Solver { choices, translation, finder, budget, effort, .. } = self;
        let mut fail_by_lengths = |literals: &[Literal]| {
            let conditions = translation.conditions(choices.with_fixed(literals));
            matches!(
                attempt(*budget, *effort, |budget| wordeq_nielsen::solution(&conditions, budget)),
                Ok(Some(None))
            )
        };
        if !chosen.is_empty() && fail_by_lengths(chosen) {
            return Ok(Checked::Conflict(minimal_subset(chosen, fail_by_lengths)));
        }
        let start = budget.steps();
        Ok(match finder.find(&translation.system(choices.with_fixed(chosen)), *effort, budget)? {
            Found::Model(model) => Checked::Solved(model),
            Found::Unknown => Checked::Open,
            Found::None => {
                let effort = (budget.steps() - start).min(*effort);
                Checked::Conflict(minimal_subset(chosen, |literals| {
                    let system = translation.system(choices.with_fixed(literals));
                    matches!(finder.find(&system, effort, budget), Ok(Found::None))
                }))
            }
        })
    }
}

fn too_much_work() -> Error {
    Error::limit("the search over several variables has reached its limit on work")
}

fn stopped(error: SolveError) -> Error {
    if error == SolveError::WorkLimit { too_much_work() } else { error.into() }
}
