//! Decides conjuncts in several variables.
//!
//! A variable that has one solution or a definition is substituted. What is left is a [`Goal`], on
//! which the [`methods`] take turns. What they leave goes to [`words`] for a last try.

mod guess;
mod linked;
mod methods;
mod patterns;
mod words;

use wordeq_budget::Budget;

use super::definitions;
use super::project::{Bounds, undefined_language};
use super::reasoner::Reasoner;
use super::structure::{self, only_variable};
use super::values::{all_values, witness};
use super::verdict::Verdict;
use crate::error::{Error, Result, shorten};
use crate::model::Value;
use crate::sets::Set;
use crate::stack::on_a_large_stack;
use crate::term::{Sort, TermId, TermMap, TermSet, Terms, Variables, postorder};

/// The most solutions that a variable may have to take each in turn.
const FEW: usize = 1000;
/// How many splits may be nested.
const MAX_DEPTH: usize = 1000;
/// How many terms the search may visit, beyond [`VISITS_PER_TERM`] for each that there is.
const VISITS: u64 = 1 << 20;
const VISITS_PER_TERM: u64 = 32;

/// Values at which `formulas` hold. A variable that is left out may have any.
pub(crate) fn search(
    reasoner: &mut Reasoner,
    formulas: &[TermId],
) -> Result<Verdict<Vec<(TermId, Value)>>> {
    let mut search = Search::new(reasoner);
    Ok(search.solve(formulas, 0)?.map(|()| search.trail))
}

/// The same by word equations alone, after the sets have failed for this `reason`.
pub(crate) fn search_words(
    reasoner: &mut Reasoner,
    conjuncts: &[TermId],
    reason: Error,
) -> Result<Verdict<Vec<(TermId, Value)>>> {
    let mut search = Search::new(reasoner);
    Ok(words::last_try(&mut search, conjuncts, 0, reason)?.map(|()| search.trail))
}

/// The words at which `formulas` hold. They have one string variable, and may define languages.
pub(crate) fn all_solutions(reasoner: &mut Reasoner, formulas: &[TermId]) -> Result<Set> {
    let terms = &mut reasoner.terms;
    let conjuncts = structure::conjuncts(terms, formulas)?;
    let substituted = definitions::substitute(terms, &conjuncts, |sort| sort == Sort::RegLan)?;
    let conjuncts = substituted.map_or(conjuncts, |substituted| substituted.conjuncts);
    match terms.variables_in(&conjuncts)[..] {
        [] => {}
        [only] if terms[only].sort == Sort::String => {}
        _ => return Err(obstacle(terms, &conjuncts)),
    }
    let bounds = Bounds::everything().and(&conjuncts, reasoner)?;
    bounds.exact(reasoner)
}

struct Search<'a> {
    reasoner: &'a mut Reasoner,
    /// The values given so far.
    trail: Vec<(TermId, Value)>,
    /// The terms that have been visited.
    visits: Budget,
    /// The steps that are left for word equations within case splits.
    nested_steps: u64,
}

/// What can be done with a group without trying alternatives.
enum Step {
    Solved,
    Refuted,
    Rewritten(Vec<TermId>),
    /// Nothing. With what the conjuncts of each variable alone leave of it.
    Stuck(Vec<Domain>),
}

/// The values that a variable may have.
struct Domain {
    variable: TermId,
    possible: Set,
    /// The conjuncts that each of the values is known to satisfy.
    settled: Vec<TermId>,
    why_unknown: Option<Error>,
}

/// Conjuncts that share variables, and that simplifying leaves as they are.
struct Goal<'a> {
    conjuncts: &'a [TermId],
    domains: &'a [Domain],
    /// How many case splits lie above it.
    depth: usize,
}

impl Goal<'_> {
    /// The domain of the only variable, if it is just an over-approximation.
    fn inexact_domain(&self, terms: &Terms) -> Option<&Domain> {
        let [only] = self.domains else { return None };
        let is_alone = self.conjuncts.iter().all(|&id| only_variable(terms, id).is_some());
        (is_alone && only.why_unknown.is_some()).then_some(only)
    }
}

impl<'a> Search<'a> {
    fn new(reasoner: &'a mut Reasoner) -> Self {
        let (mut visits, share) = (Budget::default(), if reasoner.is_brief { 16 } else { 1 });
        visits.limit(VISITS / share + VISITS_PER_TERM * reasoner.terms.next_id().index() as u64);
        Search { reasoner, trail: Vec::new(), visits, nested_steps: words::NESTED_STEPS / share }
    }

    /// Whether `formulas` can hold. That is unknown only if no group of them is refuted.
    fn solve(&mut self, formulas: &[TermId], depth: usize) -> Result<Verdict> {
        Verdict::or_unknown(on_a_large_stack(|| self.solve_groups(formulas, depth)))
    }

    fn solve_groups(&mut self, formulas: &[TermId], depth: usize) -> Result<Verdict> {
        let mut pending = self.groups(formulas)?;
        let mut stuck = Vec::new();
        while let Some(group) = pending.pop() {
            match self.simplify(&group) {
                Ok(Step::Solved) => {}
                Ok(Step::Refuted) => return Ok(Verdict::Unsat),
                Ok(Step::Rewritten(formulas)) => pending.extend(self.groups(&formulas)?),
                Ok(Step::Stuck(domains)) => stuck.push((group, Ok(domains))),
                Err(error) => stuck.push((group, Err(error.unless_fatal()?))),
            }
        }
        let mut open = Vec::new();
        for (conjuncts, domains) in stuck {
            let assigned = self.trail.len();
            let own = domains.and_then(|domains| {
                self.decide(&Goal { conjuncts: &conjuncts, domains: &domains, depth })
            });
            match Verdict::or_unknown(own)? {
                Verdict::Sat(()) => {}
                Verdict::Unsat => return Ok(Verdict::Unsat),
                Verdict::Unknown(reason) => {
                    self.trail.truncate(assigned);
                    open.push((conjuncts, reason));
                }
            }
        }
        let mut verdict = Verdict::Sat(());
        for (conjuncts, reason) in open {
            match words::last_try(self, &conjuncts, depth, reason)? {
                Verdict::Sat(()) => {}
                Verdict::Unsat => return Ok(Verdict::Unsat),
                unknown => verdict = unknown,
            }
        }
        Ok(verdict)
    }

    /// The verdict of the first method that gives one.
    fn decide(&mut self, goal: &Goal) -> Result<Verdict> {
        if goal.depth >= MAX_DEPTH {
            return Ok(Verdict::Unknown(Error::too_many_cases()));
        }
        for (place, method) in
            methods::METHODS.iter().enumerate().skip(self.reasoner.skipped_methods)
        {
            if let Some(verdict) = method(self, goal)? {
                self.reasoner.last_method = Some(place);
                return Ok(verdict);
            }
        }
        let terms = &self.reasoner.terms;
        let reason = goal.inexact_domain(terms).and_then(|only| only.why_unknown.clone());
        Ok(Verdict::Unknown(reason.unwrap_or_else(|| obstacle(terms, goal.conjuncts))))
    }

    fn groups(&mut self, formulas: &[TermId]) -> Result<Vec<Vec<TermId>>> {
        let conjuncts = structure::conjuncts(&mut self.reasoner.terms, formulas)?;
        Ok(structure::groups(&self.reasoner.terms, &conjuncts))
    }

    fn simplify(&mut self, group: &[TermId]) -> Result<Step> {
        let terms = &self.reasoner.terms;
        if let [ground] = *group
            && terms[ground].variables == Variables::None
        {
            let holds = matches!(self.reasoner.ground_value(ground)?, Value::Truth(true));
            return Ok(if holds { Step::Solved } else { Step::Refuted });
        }
        let (mut domains, mut forced, mut settled) = (Vec::new(), Vec::new(), TermSet::default());
        for (variable, conjuncts) in structure::group_by(group, |id| only_variable(terms, id)) {
            let bounds = Bounds::everything().and(&conjuncts, self.reasoner)?;
            if conjuncts.len() == group.len()
                && let Some(value) =
                    witness(variable, conjuncts.iter().copied(), &bounds, self.reasoner)?
            {
                self.trail.push((variable, value));
                return Ok(Step::Solved);
            }
            let (possible, why_unknown) = (bounds.possible(self.reasoner)?, bounds.why_unknown);
            let satisfied = if why_unknown.is_none() { conjuncts } else { Vec::new() };
            let domain = Domain { variable, possible, settled: satisfied, why_unknown };
            match self.values(&domain, 1)?.map(|mut values| values.pop()) {
                Some(None) => return Ok(Step::Refuted),
                Some(Some(only)) => {
                    forced.push((variable, only));
                    settled.extend(domain.settled);
                }
                None => domains.push(domain),
            }
        }
        self.spend(group)?;
        if !forced.is_empty() {
            return self.assign(group, forced, &settled).map(Step::Rewritten);
        }
        Ok(self.eliminate(group)?.map_or(Step::Stuck(domains), Step::Rewritten))
    }

    /// What is left without the variables that have a definition, or that only one value can help.
    fn eliminate(&mut self, group: &[TermId]) -> Result<Option<Vec<TermId>>> {
        if let Some(substituted) =
            definitions::substitute(&mut self.reasoner.terms, group, |_| true)?
        {
            let definitions = substituted.definitions.into_iter();
            self.trail.extend(definitions.map(|(variable, term)| (variable, Value::Term(term))));
            return Ok(Some(substituted.conjuncts));
        }
        let pure = structure::pure_variables(&self.reasoner.terms, group);
        let values: Vec<_> =
            pure.into_iter().map(|(variable, truth)| (variable, Value::Truth(truth))).collect();
        (!values.is_empty()).then(|| self.assign(group, values, &TermSet::default())).transpose()
    }

    /// Solves `goal` under each of `alternatives`. `Unsat` refutes it only if they leave nothing out.
    fn try_each<T>(
        &mut self,
        goal: &Goal,
        alternatives: Vec<T>,
        assume: impl Fn(&mut Self, T) -> Result<Vec<TermId>>,
    ) -> Result<Verdict> {
        let (assigned, mut verdict) = (self.trail.len(), Verdict::Unsat);
        for alternative in alternatives {
            self.spend(goal.conjuncts)?;
            let formulas = assume(self, alternative)?;
            match self.solve(&formulas, goal.depth + 1)? {
                Verdict::Sat(()) => return Ok(Verdict::Sat(())),
                Verdict::Unsat => {}
                unknown => verdict = unknown,
            }
            self.trail.truncate(assigned);
        }
        Ok(verdict)
    }

    /// The same for `values` of `variable`, which all satisfy the `settled` conjuncts.
    fn try_values(
        &mut self,
        goal: &Goal,
        variable: TermId,
        values: Vec<Value>,
        settled: &[TermId],
    ) -> Result<Verdict> {
        let settled = settled.iter().copied().collect();
        self.try_each(goal, values, |search, value| {
            search.assign(goal.conjuncts, vec![(variable, value)], &settled)
        })
    }

    /// Solves `first`, and then `formulas` for the `variables` that only they have.
    fn solve_in_turn(
        &mut self,
        goal: &Goal,
        first: &[TermId],
        mut formulas: Vec<TermId>,
        variables: &[TermId],
    ) -> Result<Verdict> {
        let assigned = self.trail.len();
        match self.solve(first, goal.depth + 1)? {
            Verdict::Sat(()) => {}
            other => return Ok(other),
        }
        let (terms, mut values) = (&mut self.reasoner.terms, TermMap::default());
        for (other, value) in &self.trail[assigned..] {
            values.insert(*other, value.to_term(terms)?);
        }
        // Definitions lead to further variables, and one that is left out may be anything.
        loop {
            let mut replacements = TermMap::default();
            for other in
                terms.variables_in(&formulas).into_iter().filter(|id| !variables.contains(id))
            {
                let value = match values.get(&other) {
                    Some(&value) => value,
                    None => Value::any(terms[other].sort, terms)?.to_term(terms)?,
                };
                replacements.insert(other, value);
            }
            if replacements.is_empty() {
                break;
            }
            formulas = terms.substitute(&formulas, replacements)?;
        }
        // Other values for the rest might do: a domain too long to list also passes for a large one.
        Ok(match self.solve(&formulas, goal.depth + 1)? {
            Verdict::Unsat => Verdict::Unknown(Error::too_many_cases()),
            verdict => verdict,
        })
    }

    /// The values that the conjuncts of `variable` alone allow, if they are known exactly.
    fn exact_domain(&mut self, variable: TermId, goal: &Goal) -> Result<Option<Set>> {
        match goal.domains.iter().find(|domain| domain.variable == variable) {
            Some(domain) => Ok(domain.why_unknown.is_none().then(|| domain.possible.clone())),
            None => Bounds::everything().possible(self.reasoner).map(Some),
        }
    }

    /// All values of `domain`, if they can be seen to be at most `most`.
    fn values(&mut self, domain: &Domain, most: usize) -> Result<Option<Vec<Value>>> {
        let sort = self.reasoner.terms[domain.variable].sort;
        all_values(&domain.possible, sort, most, self.reasoner)
            .or_else(|error| error.unless_fatal().map(|_| None))
    }

    /// What is left of `group` when variables have these values.
    fn assign(
        &mut self,
        group: &[TermId],
        values: Vec<(TermId, Value)>,
        settled: &TermSet,
    ) -> Result<Vec<TermId>> {
        let (terms, mut replacements) = (&mut self.reasoner.terms, TermMap::default());
        for (variable, value) in values {
            replacements.insert(variable, value.to_term(terms)?);
            self.trail.push((variable, value));
        }
        let rest: Vec<TermId> = group.iter().copied().filter(|id| !settled.contains(id)).collect();
        terms.restart_symbol_count();
        terms.substitute(&rest, replacements)
    }

    fn spend(&mut self, group: &[TermId]) -> Result<()> {
        let visits = visits(&self.reasoner.terms, group);
        self.reasoner.terms.budget.spend(visits)?;
        self.visits.charge(visits).map_err(|_| Error::too_many_cases())
    }
}

fn visits(terms: &Terms, group: &[TermId]) -> usize {
    postorder(group, |id| &terms[id].arguments).len()
}

/// Why `formulas`, which have several variables or a language among them, cannot be decided.
fn obstacle(terms: &Terms, formulas: &[TermId]) -> Error {
    if let Some(reason) = terms.foreign_in(formulas) {
        return Error::unsupported(reason);
    }
    let mixed = formulas.iter().find(|&&id| terms[id].variables == Variables::Several);
    let variables = terms.variables_in(mixed.map_or(formulas, std::slice::from_ref));
    let name = |id: &TermId| shorten(terms.name(*id).expect("it is a variable"));
    match (variables.iter().find(|&&id| terms[id].sort == Sort::RegLan), &variables[..]) {
        (Some(language), _) => undefined_language(&name(language)),
        (_, [one, other, ..]) => {
            let [one, other] = [one, other].map(name);
            Error::unsupported(format!(
                "no values were found for the variables `{one}` and `{other}`"
            ))
        }
        _ => Error::unsupported("the variable is not a string"),
    }
}
