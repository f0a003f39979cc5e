//! From a problem to its solutions: the search, closed forms, and their check.

use std::time::Instant;

use wordeq_budget::{Budget, Deadline, Result, SolveError};

use crate::arithmetic::linear::Id;
use crate::arithmetic::omega;
use crate::check::is_sound;
use crate::forms::tidy::tidy;
use crate::forms::{closed_forms, powers, with_tidy_steps};
use crate::graph::step::Step;
use crate::graph::{END, Graph, START};
use crate::listing::{Listing, Tuple};
use crate::problem::Problem;
use crate::search::all::Search;
use crate::search::first::{Finder, Found};
use crate::search::model::Model;
use crate::search::trace::Trace;
use crate::solutions::{LISTING_STEPS, Solutions, least_instance, most_letters};
use crate::words::language::Letters;
use crate::words::restrictions::Restrictions;
use crate::words::substitution::Value;
use crate::words::token::{MOST_TOKENS, Token};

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

/// The same with a trace of so many `cases`.
pub fn explain(problem: &Problem, cases: usize, end: Instant) -> Result<(Outcome, Trace)> {
    let search = Search::new(problem.system.clone(), problem.variables);
    let mut search = search.watched(Some(Trace::new(cases)));
    let (outcome, _) = run(problem, &mut search, usize::MAX, end)?;
    let (mut trace, graph) = (search.trace.expect("it was watched"), search.graph);
    trace.finish(&graph);
    if matches!(&outcome, Outcome::Solutions(all) if all.is_complete && all.graph.is_none()) {
        let is_live = graph.live();
        let places = trace.visits.iter().map(|visit| visit.place).filter(|&place| is_live[place]);
        trace.powers = places.map(|place| (place, powers(&graph, place))).collect();
    }
    Ok((outcome, trace))
}

/// Like [`solve`], with about so many `states` at most.
pub(crate) fn solve_within(
    problem: &Problem,
    states: usize,
    end: Instant,
) -> Result<(Outcome, usize)> {
    run(problem, &mut Search::new(problem.system.clone(), problem.variables), states, end)
}

fn run(
    problem: &Problem,
    exact: &mut Search,
    states: usize,
    end: Instant,
) -> Result<(Outcome, usize)> {
    let now = Instant::now();
    let after = |eighths: u32| Some(now + end.saturating_duration_since(now) / 8 * eighths);
    // The last eighth is left for the caller, who may want to list or to count.
    let (budget, deadline) = (&mut Budget::until(after(6)), Deadline(after(7)));
    // Restrictions can keep a graph from closing, or from reading well, so a search without them takes
    // turns with it. So does the search for one solution, until that has found one.
    let without = problem.relaxed();
    let mut relaxed = without.as_ref().map(|it| Search::new(it.system.clone(), it.variables));
    let (mut finder, mut found) = (Finder::new(Letters::default()), Found::Unknown);
    let (mut turn, mut reason) =
        (FIRST_TURN.min(states), "the search has reached its limit on size");
    let mut filtering = None;
    while exact.can_go_on() && turn <= states && filtering.is_none() {
        let start = budget.steps();
        let outcome = exact.run(turn, budget).and_then(|()| {
            if !exact.is_closed() && matches!(found, Found::Unknown) {
                found = finder.find(&problem.system, (budget.steps() - start) / 2, budget)?;
            }
            relaxed.as_mut().map_or(Ok(()), |search| search.run(turn, budget))
        });
        let is_refuted = |search: &Search| {
            search.is_closed() && search.graph.trimmed().states[START].steps.is_empty()
        };
        if matches!(found, Found::None) || relaxed.as_ref().is_some_and(is_refuted) {
            return Ok((Outcome::None, exact.graph.states.len()));
        } else if exact.is_closed() || matches!(found, Found::Model(_)) {
            filtering = relaxed.take_if(|search| search.is_closed());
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
    let (graph, is_closed, mut states) =
        (exact.graph.trimmed(), exact.is_closed(), exact.graph.states.len());
    let example = if let Found::Model(model) = &found { spelled(model, problem) } else { None };
    let mut outcome = match graph.states[START].steps.is_empty() {
        true if is_closed => return Ok((Outcome::None, states)),
        true => by_listing(problem, example.clone(), reason, deadline),
        false => Outcome::Solutions(described(problem, graph, is_closed, deadline)?.into()),
    };
    let known = if let Outcome::Solutions(all) = &outcome { Some(&**all) } else { None };
    if let Some((search, without)) =
        filtering.or(relaxed.filter(|it| it.is_closed() && known.is_some())).zip(without)
        && known.is_none_or(|all| !all.is_complete || all.graph.is_some())
    {
        let all = described(&without, search.graph.trimmed(), true, deadline)?;
        if known.is_none_or(|exact| !exact.is_complete || all.graph.is_none()) {
            (outcome, states) = (
                Outcome::Solutions(filtered(problem, all, known).into()),
                search.graph.states.len(),
            );
        }
    }
    if let Outcome::Solutions(all) = &mut outcome
        && all.example.is_none()
    {
        all.example = example;
    }
    Ok((checked(outcome, problem), states))
}

/// The values of the variables, unless they are too long.
fn spelled(model: &Model, problem: &Problem) -> Option<Tuple> {
    let values =
        (0..problem.variables).map(|rank| model.word(&[Token::Variable(Id::word(rank))]).ok());
    let values = values.collect::<Option<Vec<_>>>()?;
    let is_short =
        values.iter().map(|it| it.len()).fold(0, u128::saturating_add) <= MOST_TOKENS as u128;
    is_short.then(|| values.iter().map(|value| value.letters().collect()).collect())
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

/// The outcome for a graph that has no solution so far. An `example` may be known all the same.
fn by_listing(
    problem: &Problem,
    example: Option<Tuple>,
    reason: &'static str,
    deadline: Deadline,
) -> Outcome {
    let most_letters = bound_by_lengths(problem);
    let (tuple, is_first) = match (first(problem, most_letters, deadline), example) {
        (Ok(Some(tuple)), _) => (tuple, true),
        (Ok(None), _) => return Outcome::None,
        (Err(_), Some(tuple)) => (tuple, false),
        (Err(_), None) => return Outcome::Unknown(reason),
    };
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
        needs_words: false,
        is_complete: false,
        is_infinite: (most_letters < u64::MAX).then_some(false),
        example: Some(tuple),
        is_first,
        most_letters,
    }))
}

/// `all` solutions of the relaxed problem, as those of `problem`, which has some. Something may be `known` of these.
fn filtered(problem: &Problem, all: Solutions, known: Option<&Solutions>) -> Solutions {
    let restrictions = &problem.system.restrictions;
    let most_letters =
        known.map_or_else(|| bound_by_lengths(problem), |it| it.most_letters).min(all.most_letters);
    Solutions {
        conditions: restrictions.conditions.clone(),
        needs_words: restrictions.has_words(),
        is_infinite: known
            .and_then(|it| it.is_infinite)
            .or((most_letters < u64::MAX).then_some(false)),
        example: known.and_then(|it| it.example.clone()),
        is_first: known.is_some_and(|it| it.is_first),
        most_letters,
        ..all
    }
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
        needs_words: false,
        is_complete,
        is_infinite,
        example,
        is_first,
        most_letters,
    })
}
