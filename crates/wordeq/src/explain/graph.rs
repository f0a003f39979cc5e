//! Turns the trace of a search into a story.
//!
//! The search numbers the unknowns of each state anew. Here they keep their names along the cases by
//! which each state was first reached, and those cases form a tree.

use std::collections::BTreeMap;

use wordeq_explain::internal::{
    Case, End, Equations, Formula, Graph, Method, SHOWN_EQUATIONS, SIDE_WIDTH, State, Story, math,
    prose,
};
use wordeq_nielsen::{
    Ending, Id, Outcome, Refutation, Rule, START, Step, Substitution, System, Token, Trace, Trail,
    Value, Visit,
};
use wordeq_solve::Shorthand;

use super::wording;
use crate::error::Result;
use crate::print::tuples::notation::Notation;
use crate::several::Several;

/// So many values of one substitution are shown.
const SHOWN_VALUES: usize = 6;

/// A state in the tree.
struct Node {
    parent: Option<usize>,
    notation: Notation,
    /// The names of the problem, and all that were given on the way here.
    taken: Vec<String>,
}

struct Teller<'a> {
    trace: &'a Trace,
    visits: BTreeMap<usize, &'a Visit>,
    /// By the place of the state in the search.
    nodes: BTreeMap<usize, Node>,
    numbers: BTreeMap<usize, usize>,
}

/// The story of a problem without constraints, but for its answer.
pub(super) fn story(several: &Several, trace: &Trace, outcome: &Outcome) -> Result<Story> {
    let (taken, system) = (several.names(), &several.problem.system);
    let notation = Notation::of_variables(&taken);
    let input = equations(system, &notation)?;
    let visits = BTreeMap::from_iter(trace.visits.iter().map(|visit| (visit.place, visit)));
    let mut teller = Teller { trace, visits, nodes: BTreeMap::new(), numbers: BTreeMap::new() };
    // The start is left out if the state after it is the same.
    let (first, notation) = match trace.visits.first().map(|visit| &visit.trails[..]) {
        Some([Trail { forced, end: Ending::State(next, ids), .. }])
            if forced.is_empty() && shape(system) == shape(&trace.states[*next].system) =>
        {
            (*next, notation.renamed(ids, &trace.states[*next].ids))
        }
        _ => (START, notation),
    };
    teller.nodes.insert(first, Node { parent: None, notation, taken });

    for visit in trace.visits.iter().filter(|visit| visit.place >= first) {
        teller.name_children(visit);
    }
    let places = teller.number(first);
    let states = places.into_iter().map(|place| teller.state(place)).collect::<Result<Vec<_>>>()?;
    let rules = trace.visits.iter().filter(|it| it.place >= first).filter_map(|visit| visit.rule);
    let mut lessons = Vec::<(&str, Formula)>::new();
    for lesson in [Rule::Simplifying].into_iter().chain(rules).map(wording::lesson) {
        lessons.extend(lessons.iter().all(|old| old.0 != lesson.0).then_some(lesson));
    }
    let is_cut = trace.split_count > trace.visits.len() || states.iter().any(|it| it.omitted > 0);
    let is_known = |case: &Case| matches!(case.end, End::Known { .. });
    let may_have_cycle = is_cut || states.iter().flat_map(|it| &it.cases).any(is_known);
    let summary = wording::summary(trace, trace.state_count - (first - START), is_cut);
    Ok(Story {
        input,
        constraints: Vec::new(),
        method: Method::Graph(Graph { states, lessons, summary }),
        narrowing: Vec::new(),
        answer: Vec::new(),
        reason: wording::reason(trace, outcome, may_have_cycle),
    })
}

/// The numbers of equations and of tokens, which cancelling and cutting change.
fn shape(system: &System) -> (usize, usize) {
    let lens = system.equations.iter().map(|[left, right]| left.len() + right.len());
    (lens.clone().filter(|&len| len > 0).count(), lens.sum())
}

impl Teller<'_> {
    fn name_children(&mut self, visit: &Visit) {
        for trail in &visit.trails {
            let Ending::State(child, ids) = &trail.end else { continue };
            if !self.nodes.contains_key(child) {
                let (notation, taken) = self.nodes[&visit.place].along(trail);
                let notation = notation.renamed(ids, &self.trace.states[*child].ids);
                self.nodes.insert(*child, Node { parent: Some(visit.place), notation, taken });
            }
        }
    }

    /// Numbers the states in the order of the text, and gives their places.
    fn number(&mut self, first: usize) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![first]);
        while let Some(place) = pending.pop() {
            if self.numbers.contains_key(&place) {
                continue;
            }
            self.numbers.insert(place, order.len());
            order.push(place);
            for trail in self.visits.get(&place).iter().flat_map(|it| &it.trails).rev() {
                let Ending::State(child, _) = trail.end else { continue };
                pending.extend((self.nodes[&child].parent == Some(place)).then_some(child));
            }
        }
        order
    }

    fn state(&self, place: usize) -> Result<State> {
        let (node, own) = (&self.nodes[&place], &self.trace.states[place]);
        let system = lines(&own.system, &node.notation)?;
        let Some(&Visit { rule, ref trails, omitted, .. }) = self.visits.get(&place).copied()
        else {
            let is_open = self.trace.split_count == self.trace.visits.len();
            let rule = if is_open { "left open" } else { "not shown" }.into();
            return Ok(State { system, rule, ..State::default() });
        };
        let (mut cases, mut children) = (Vec::new(), Vec::new());
        for trail in trails {
            cases.push(self.case(place, trail, &mut children)?);
        }
        if trails.is_empty() {
            let dead = |rule| End::Dead {
                system: Vec::new(),
                rule: wording::lesson(rule).0,
                reason: wording::no_case(rule),
            };
            cases.push(Case { substitutions: Vec::new(), end: rule.map_or(End::Solved, dead) });
        }
        let powers = self.trace.powers.get(&place).into_iter().flatten();
        let powers = powers.filter(|_| self.is_reentered(place));
        let (equations, _) = shape(&own.system);
        Ok(State {
            system,
            rule: rule
                .map_or("no equation is left".into(), |it| wording::application(it, equations)),
            has_one_variable: matches!(rule, Some(Rule::OneVariable(_))),
            powers: powers.map(|rounds| node.power(rounds, &own.ids)).collect::<Result<_>>()?,
            cases,
            omitted,
        })
    }

    /// Earlier cases of the same state have led to its `children`.
    fn case(&self, place: usize, trail: &Trail, children: &mut Vec<usize>) -> Result<Case> {
        let (notation, _) = self.nodes[&place].along(trail);
        let mut substitutions = Vec::new();
        for each in [&trail.chosen].into_iter().chain(&trail.forced) {
            substitutions.extend(Some(values(each.iter(), &notation)?).filter(|it| !it.is_empty()));
        }
        let end = match &trail.end {
            Ending::Solved => End::Solved,
            Ending::Dead(why, system) => {
                let (rule, mut reason) = wording::refutation(*why, system);
                if let Some(filled) = trail.filled.filter(|_| *why == Refutation::Arithmetic) {
                    reason = reason
                        .prose(", unless ")
                        .math(notation.name(filled))
                        .prose(" is empty, which is another case");
                }
                End::Dead { system: lines(system, &notation)?, rule, reason }
            }
            Ending::State(next, _)
                if self.nodes[next].parent == Some(place) && !children.contains(next) =>
            {
                children.push(*next);
                End::New(self.numbers[next])
            }
            Ending::State(next, ids) => {
                let there = self.trace.states[*next]
                    .ids
                    .iter()
                    .map(|&id| self.nodes[next].notation.name(id));
                let pairs = ids
                    .iter()
                    .map(|&id| notation.name(id))
                    .zip(there)
                    .filter(|(one, other)| one != other);
                let pairs = pairs.map(|(here, there)| math(here).prose(" for ").math(there));
                let renaming = Formula::joined(pairs.take(SHOWN_VALUES), " and ");
                let renaming =
                    if renaming.is_empty() { renaming } else { prose("with ").then(renaming) };
                End::Known {
                    state: self.numbers[next],
                    is_cycle: self.is_above(*next, place),
                    renaming,
                }
            }
        };
        Ok(Case { substitutions, end })
    }

    /// Whether the way to `lower` passes `upper`, or ends there.
    fn is_above(&self, upper: usize, lower: usize) -> bool {
        std::iter::successors(Some(lower), |place| self.nodes[place].parent).any(|it| it == upper)
    }

    /// Whether a case at or below `place` leads back to it.
    fn is_reentered(&self, place: usize) -> bool {
        let leads_there =
            |trail: &Trail| matches!(trail.end, Ending::State(next, _) if next == place);
        let sources = self.trace.visits.iter().filter(|visit| visit.trails.iter().any(leads_there));
        sources
            .filter(|it| self.nodes.contains_key(&it.place))
            .any(|it| self.is_above(place, it.place))
    }
}

impl Node {
    /// The names in a case of this state, with new ones for the unknowns that it brings in.
    fn along(&self, trail: &Trail) -> (Notation, Vec<String>) {
        let each = [&trail.chosen].into_iter().chain(&trail.forced).flat_map(Substitution::iter);
        self.notation.extended(each.map(|(_, value)| value), &self.taken)
    }

    fn power(&self, rounds: &Step, ids: &[Id]) -> Result<Formula> {
        let (notation, taken) = self.notation.extended(&rounds.values, &self.taken);
        let pairs = Vec::from_iter(ids.iter().copied().zip(rounds.values.iter().cloned()));
        let line = prose("a cycle becomes a power: ").math(taken[self.taken.len()..].join(", "));
        Ok(line.prose(" rounds give ").then(values(pairs.iter(), &notation)?))
    }
}

/// Those that change their unknown.
fn values<'a>(all: impl Iterator<Item = &'a (Id, Value)>, notation: &Notation) -> Result<Formula> {
    let (mut changed, mut shown) =
        (all.filter(|(id, value)| *value != Value::from(*id)), Vec::new());
    for (id, value) in changed.by_ref().take(SHOWN_VALUES) {
        shown.push(math(format_args!("{} → ", notation.name(*id))).then(match value {
            Value::Word(word) => side(word, notation)?,
            Value::Number(number) => math(notation.sum(number, "+")),
        }));
    }
    shown.extend(
        Some(changed.count()).filter(|&it| it > 0).map(|it| prose(format_args!("and {it} more"))),
    );
    Ok(Formula::joined(shown, ", "))
}

/// The equations and conditions.
fn lines(system: &System, notation: &Notation) -> Result<Vec<Formula>> {
    let conditions = &system.restrictions.conditions;
    let mut lines = equations(system, notation)?.lines();
    lines.extend(conditions.iter().take(SHOWN_EQUATIONS).map(|it| math(notation.condition(it))));
    lines.extend((conditions.len() > SHOWN_EQUATIONS).then(|| prose("and more conditions")));
    Ok(lines)
}

fn equations(system: &System, notation: &Notation) -> Result<Equations> {
    let all = system.equations.iter().filter(|sides| sides.iter().any(|side| !side.is_empty()));
    let shown = all
        .take(SHOWN_EQUATIONS)
        .map(|[left, right]| Ok([side(left, notation)?, side(right, notation)?]));
    let (count, size) = shape(system);
    Ok(Equations {
        shown: shown.collect::<Result<_>>()?,
        omitted: count.saturating_sub(SHOWN_EQUATIONS),
        size: size as u64,
    })
}

/// It loses its middle if it is too wide.
fn side(word: &[Token], notation: &Notation) -> Result<Formula> {
    let text = |part: &[Token]| notation.word(part, &mut Shorthand::new('X')).map(math);
    let mut shown = text(word)?;
    for kept in [24, 12, 6, 3, 1, 0].into_iter().filter(|kept| 2 * kept < word.len()) {
        if shown.width() <= SIDE_WIDTH {
            break;
        }
        let gap = prose(format_args!(" …{} more… ", word.len() - 2 * kept));
        shown = match kept {
            0 => gap,
            _ => text(&word[..kept])?.then(gap).then(text(&word[word.len() - kept..])?),
        };
    }
    Ok(shown)
}
