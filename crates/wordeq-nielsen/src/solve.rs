//! From a problem to its solutions: the search, closed forms, and their check.

use std::time::Instant;

use wordeq_budget::{Budget, Deadline, Result, SolveError};

use crate::arithmetic::linear::Id;
use crate::arithmetic::omega;
use crate::check::is_sound;
use crate::forms::tidy::tidy;
use crate::forms::{closed_forms, with_tidy_steps};
use crate::graph::step::Step;
use crate::graph::{END, Graph, START};
use crate::listing::{Listing, Tuple};
use crate::problem::Problem;
use crate::search::all::Search;
use crate::solutions::{LISTING_STEPS, Solutions, least_instance, most_letters};
use crate::words::restrictions::Restrictions;
use crate::words::substitution::Value;
use crate::words::token::Token;

/// How many states a search splits in its first turn. Each later turn is twice as long.
const FIRST_TURN: usize = 1 << 8;
/// The steps that closed forms may take.
const FORM_STEPS: u64 = 1 << 22;
/// So many cases are given of a graph that is not closed.
const SOME_CASES: usize = 12;

/// What solving has come to.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// There is no solution.
    None,
    /// There is at least one.
    Solutions(Box<Solutions>),
    /// Neither is known, for this reason.
    Unknown(&'static str),
}

/// Solves `problem`. The search stops somewhat before the `end`, so that what it has found can be told.
/// With the outcome comes the number of states.
pub fn solve(problem: &Problem, end: Instant) -> Result<(Outcome, usize)> {
    solve_within(problem, usize::MAX, end)
}

/// The same with about so many `states` at most.
pub(crate) fn solve_within(
    problem: &Problem,
    states: usize,
    end: Instant,
) -> Result<(Outcome, usize)> {
    let now = Instant::now();
    let after = |eighths: u32| Some(now + end.saturating_duration_since(now) / 8 * eighths);
    // The last eighth is left for the caller, who may want to list or to count.
    let (budget, deadline) = (&mut Budget::until(after(6)), Deadline(after(7)));
    let mut exact = Search::new(problem.system.clone(), problem.variables);
    // Conditions can keep a graph from closing, so a search without them takes turns with it.
    let mut relaxed = (!problem.system.restrictions.conditions.is_empty()).then(|| {
        let mut system = problem.system.clone();
        system.restrictions.conditions.clear();
        Search::new(system, problem.variables)
    });
    let (mut turn, mut reason) =
        (FIRST_TURN.min(states), "the search has reached its limit on size");
    while exact.can_go_on() && turn <= states {
        let mut outcome = exact.run(turn, budget);
        if let Some(search) = relaxed.as_mut().filter(|_| outcome.is_ok() && !exact.is_closed()) {
            outcome = search.run(turn, budget);
        }
        if let Some(search) = relaxed.take_if(|search| search.is_closed())
            && let Some(outcome) = filtered(problem, &search.graph, deadline)?
        {
            return Ok((checked(outcome, problem), search.graph.states.len()));
        }
        match outcome {
            Err(SolveError::TimeLimit) => {
                reason = "the time limit has passed";
                break;
            }
            other => other?,
        }
        turn = turn.saturating_mul(2);
    }
    let (graph, is_closed) = (exact.graph.trimmed(), exact.is_closed());
    let outcome = match graph.states[START].steps.is_empty() {
        true if is_closed => Outcome::None,
        true => by_listing(problem, reason, deadline),
        false => Outcome::Solutions(described(problem, graph, is_closed, deadline)?.into()),
    };
    Ok((checked(outcome, problem), exact.graph.states.len()))
}

fn checked(outcome: Outcome, problem: &Problem) -> Outcome {
    match &outcome {
        Outcome::Solutions(all) if !all.cases.iter().all(|case| is_sound(case, problem)) => {
            Outcome::Unknown("a case failed its check, which is a bug in wordeq")
        }
        _ => outcome,
    }
}

fn limited(steps: u64, deadline: Deadline) -> Budget {
    let mut budget = Budget::until(deadline.0);
    budget.limit(steps);
    budget
}

/// A bound on the letters of a solution that follows from lengths alone, or else `u64::MAX`.
fn bound_by_lengths(problem: &Problem) -> u64 {
    let bound = problem
        .all_conditions()
        .and_then(|all| omega::bound(&all, (0..problem.variables).map(Id::word)));
    bound.ok().flatten().and_then(|bound| bound.try_into().ok()).unwrap_or(u64::MAX)
}

/// The first solution, if there is one of at most `most` letters.
fn first(problem: &Problem, most: u64, deadline: Deadline) -> Result<Option<Tuple>> {
    Listing::new(problem, most, limited(LISTING_STEPS, deadline))?.advance()
}

/// The outcome for a search that has found nothing.
fn by_listing(problem: &Problem, reason: &'static str, deadline: Deadline) -> Outcome {
    let most_letters = bound_by_lengths(problem);
    let Ok(found) = first(problem, most_letters, deadline) else { return Outcome::Unknown(reason) };
    let Some(tuple) = found else { return Outcome::None };
    let values =
        tuple.iter().map(|value| Value::Word(value.iter().copied().map(Token::Letter).collect()));
    let case = Step {
        values: values.collect(),
        target: END,
        arity: 0,
        restrictions: Restrictions::default(),
    };
    Outcome::Solutions(Box::new(Solutions {
        cases: vec![case],
        graph: None,
        conditions: Vec::new(),
        is_complete: false,
        is_infinite: (most_letters < u64::MAX).then_some(false),
        example: Some(tuple),
        is_first: true,
        most_letters,
    }))
}

/// The outcome from the closed `graph` of the problem without its conditions, if it is known whether
/// any solution satisfies those.
fn filtered(problem: &Problem, graph: &Graph, deadline: Deadline) -> Result<Option<Outcome>> {
    let (graph, mut relaxed) = (graph.trimmed(), problem.clone());
    if graph.states[START].steps.is_empty() {
        return Ok(Some(Outcome::None));
    }
    let conditions = std::mem::take(&mut relaxed.system.restrictions.conditions);
    let all = described(&relaxed, graph, true, deadline)?;
    let most_letters = all.most_letters.min(bound_by_lengths(problem));
    let Ok(example) = first(problem, most_letters, deadline) else { return Ok(None) };
    let is_infinite = (most_letters < u64::MAX).then_some(false);
    let narrowed =
        Solutions { conditions, is_infinite, example, is_first: true, most_letters, ..all };
    Ok(Some(if narrowed.example.is_some() {
        Outcome::Solutions(narrowed.into())
    } else {
        Outcome::None
    }))
}

/// What a trimmed `graph` with a solution says.
fn described(
    problem: &Problem,
    mut graph: Graph,
    is_complete: bool,
    deadline: Deadline,
) -> Result<Solutions> {
    let budget = &mut limited(FORM_STEPS, deadline);
    let mut forms = None;
    if is_complete || graph.states.len() <= FIRST_TURN {
        graph = graph.contracted();
        forms = closed_forms(&graph, budget)
            .ok()
            .filter(|all| is_complete || all.len() <= 2 * SOME_CASES);
    }
    let has_forms = is_complete && forms.is_some();
    let cases = forms.unwrap_or_else(|| {
        let some = graph.some_cases(SOME_CASES);
        tidy(some.clone(), &mut limited(FORM_STEPS / 16, deadline)).unwrap_or(some)
    });

    let bounds = Vec::from_iter(cases.iter().map(most_letters));
    let bound = bounds
        .iter()
        .map(|bound| bound.ok().flatten().filter(|_| has_forms).unwrap_or(u64::MAX))
        .max();
    let is_unbounded = bounds.contains(&Ok(None)) || !has_forms && graph.has_cycle_with_letter();
    let most_letters = match bound.unwrap_or(u64::MAX) {
        u64::MAX if !is_unbounded => bound_by_lengths(problem),
        bound => bound,
    };
    let is_infinite =
        if is_unbounded { Some(true) } else { (most_letters < u64::MAX).then_some(false) };

    let total = |tuple: &Tuple| tuple.iter().map(Vec::len).sum::<usize>();
    let order = |tuple: &Tuple| {
        (total(tuple), Vec::from_iter(tuple.iter().map(|it| (it.len(), it.clone()))))
    };
    let instances = Vec::from_iter(cases.iter().map(least_instance));
    let mut is_first = has_forms
        && cases.iter().all(|case| case.restrictions.conditions.is_empty())
        && !instances.contains(&None);
    let mut example = instances.into_iter().flatten().min_by_key(order);
    if !is_first
        && let Ok(Some(found)) =
            first(problem, example.as_ref().map_or(most_letters, |it| total(it) as u64), deadline)
    {
        (example, is_first) = (Some(found), true);
    }
    let (cases, graph) = if has_forms || !is_complete {
        (cases, None)
    } else {
        (Vec::new(), Some(with_tidy_steps(graph, &mut limited(FORM_STEPS / 4, deadline))))
    };
    Ok(Solutions {
        cases,
        graph,
        conditions: Vec::new(),
        is_complete,
        is_infinite,
        example,
        is_first,
        most_letters,
    })
}
