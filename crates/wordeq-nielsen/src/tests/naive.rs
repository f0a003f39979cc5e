//! Brute force, and what an answer spells, over the letters `a` and `b`.

use std::collections::{BTreeMap, BTreeSet};

use wordeq_benches::Rng;
use wordeq_regular::{Languages, Table};

use crate::{
    Condition, END, Id, Linear, Negation, Problem, Relation, Restrictions, START, Solutions, Step,
    Test, Token, Value,
};

/// A number is held as so many ones.
pub type Values = Vec<String>;

/// All of so many numbers that add up to at most `most`, in order.
pub fn vectors(count: usize, most: usize) -> Vec<Vec<usize>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    (0..=most)
        .flat_map(|first| {
            vectors(count - 1, most - first)
                .into_iter()
                .map(move |rest| [vec![first], rest].concat())
        })
        .collect()
}

pub fn condition(variables: usize, largest: usize, rng: &mut Rng) -> Condition {
    let mut number = |largest: usize| rng.below(2 * largest + 1) as i128 - largest as i128;
    let terms = (0..variables)
        .map(|rank| (Id::word(rank), number(largest)))
        .filter(|it| it.1 != 0)
        .collect();
    let (sum, modulus) = (Linear { terms, constant: number(2 * largest) }, rng.within(2..=4));
    let residue = Test::Residue(modulus as i128, rng.below(modulus - 1) as i128);
    Condition {
        sum,
        test: rng.pick(&[Test::Zero, Test::NotZero, Test::Natural, Test::Natural, residue]),
    }
}

/// A random automaton of up to three states, which rejects other letters.
pub fn table(rng: &mut Rng) -> Table {
    let states = rng.within(1..=3);
    let moves = Vec::from_iter((0..2 * states).map(|_| rng.chance(80).then(|| rng.below(states))));
    let accepts = Vec::from_iter((0..states).map(|_| rng.chance(60)));
    let step = |state: &Option<usize>, code: u32| {
        moves[2 * (*state)? + [97, 98].iter().position(|&it| it == code)?]
    };
    let languages = &mut Languages::new(&[0..=200].into_iter().collect());
    Table::explore(97..=99, Some(0), step, |state| state.is_some_and(|at| accepts[at]), languages)
        .unwrap()
}

pub fn is_solution(problem: &Problem, values: &[String]) -> bool {
    let value = |id: Id| values[id.rank()].clone();
    satisfies(&problem.system.restrictions, &value)
        && problem
            .system
            .equations
            .iter()
            .all(|[left, right]| spell(left, &value) == spell(right, &value))
}

fn words(len: usize) -> impl Iterator<Item = String> {
    (0..1 << len)
        .map(move |bits: usize| (0..len).rev().map(|at| ['a', 'b'][bits >> at & 1]).collect())
}

fn size(values: &[String]) -> usize {
    values.iter().map(String::len).sum()
}

fn spell(word: &[Token], value: &dyn Fn(Id) -> String) -> String {
    let part = |token: &Token| match token {
        Token::Letter(letter) => letter.to_string(),
        Token::Variable(id) => value(*id),
        Token::Power(power) => spell(&power.base, value)
            .repeat(power.exponent.at(|id| value(id).len() as i128) as usize),
    };
    word.iter().map(part).collect()
}

fn satisfies(restrictions: &Restrictions, value: &dyn Fn(Id) -> String) -> bool {
    let accepts = |table: &Table, word: String| {
        table.is_accepting(table.after(0, word.chars().map(u32::from)))
    };
    restrictions.conditions.iter().all(|it| it.holds(|id| value(id).len() as i128))
        && restrictions
            .memberships
            .iter()
            .all(|(word, language)| accepts(language.table(), spell(word, value)))
        && restrictions.negations.iter().all(|Negation { relation, sides: [whole, part] }| {
            match relation {
                Relation::Equals => spell(whole, value) != spell(part, value),
                Relation::Contains => !spell(whole, value).contains(&spell(part, value)),
            }
        })
        && restrictions.alphabets.iter().all(|(token, letters)| {
            spell(std::slice::from_ref(token), value).chars().all(|it| letters.contains(&it))
        })
}

/// Those of at most `most` letters in all, in the order of a listing.
pub fn solutions(problem: &Problem, most: usize) -> Vec<Values> {
    let mut all = vec![Values::new()];
    for _ in 0..problem.variables {
        let longer = |start: &Values| {
            Vec::from_iter(
                (0..=most - size(start))
                    .flat_map(words)
                    .map(|next| [start.clone(), vec![next]].concat()),
            )
        };
        all = all.iter().flat_map(longer).collect();
    }
    all.retain(|values| is_solution(problem, values));
    all.sort_by_key(|values| size(values));
    all
}

/// Adds what `step` makes of the `known` values, with any values of its other parameters.
fn add_instances(
    step: &Step,
    known: &mut BTreeMap<usize, String>,
    rest: &[Id],
    most: usize,
    found: &mut Vec<Values>,
) {
    let value = |id: Id| known.get(&id.rank()).cloned().unwrap_or_default();
    let each = step.values.iter().map(|own| match own {
        Value::Word(word) => spell(word, &value),
        Value::Number(number) => "1".repeat(number.at(|id| value(id).len() as i128) as usize),
    });
    let values = Values::from_iter(each);
    match rest.split_first() {
        _ if size(&values) > most => {}
        None => found.extend(satisfies(&step.restrictions, &value).then_some(values)),
        Some((next, rest)) => {
            for choice in (0..=most)
                .flat_map(|len| words(len).take(if next.is_word() { usize::MAX } else { 1 }))
            {
                known.insert(next.rank(), choice);
                add_instances(step, known, rest, most, found);
            }
            known.remove(&next.rank());
        }
    }
}

fn instances(step: &Step, inner: &[String], most: usize) -> Vec<Values> {
    let (mut found, mut parameters) = (Vec::new(), step.parameters());
    parameters.sort_by_key(|id| id.is_word());
    add_instances(
        step,
        &mut inner.iter().cloned().enumerate().collect(),
        &parameters,
        most,
        &mut found,
    );
    found
}

/// What the cases and the graph give, up to `most` letters in all.
pub fn spelled(all: &Solutions, problem: &Problem, most: usize) -> BTreeSet<Values> {
    let mut found =
        BTreeSet::from_iter(all.cases.iter().flat_map(|case| instances(case, &[], most)));
    let (mut pending, mut seen) = (vec![(END, Values::new())], BTreeSet::new());
    while let (Some(graph), Some((place, values))) = (&all.graph, pending.pop()) {
        for (source, state) in graph.states.iter().enumerate() {
            let made = state
                .steps
                .iter()
                .filter(|step| step.target == place)
                .flat_map(|step| instances(step, &values, most));
            pending
                .extend(made.map(|values| (source, values)).filter(|it| seen.insert(it.clone())));
        }
        found.extend((place == START).then_some(values));
    }
    let own = problem.system.restrictions.clone();
    let beside = Restrictions {
        conditions: all.conditions.clone(),
        ..if all.needs_words { own } else { Restrictions::default() }
    };
    found.retain(|values| satisfies(&beside, &|id| values[id.rank()].clone()));
    found
}
