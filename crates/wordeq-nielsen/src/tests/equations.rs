//! Whole answers.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use wordeq_benches::Rng;
use wordeq_benches::several::{Kind, Sides};
use wordeq_budget::Deadline;

use super::naive::{self, Values};
use crate::solve::solve_within;
use crate::{Id, Negation, Outcome, Problem, Relation, Solutions, System, Token};

/// A search that has not closed after so many states is not likely to.
const STATES: usize = 1 << 8;

pub fn problem(equations: &[Sides], variables: &str) -> Problem {
    let token = |symbol| {
        variables.find(symbol).map_or(Token::Letter(symbol), |rank| Token::Variable(Id::word(rank)))
    };
    let equations = equations
        .iter()
        .map(|sides| sides.each_ref().map(|side| side.chars().map(token).collect()))
        .collect();
    let (mut system, all) =
        (System { equations, ..System::default() }, Vec::from_iter(variables.chars().map(token)));
    system.restrictions.confine(&all, &BTreeSet::from(['a', 'b']).into());
    Problem { system, variables: variables.len() }
}

fn solved(problem: &Problem) -> Outcome {
    solve_within(problem, STATES, Instant::now() + Duration::from_secs(3600)).unwrap().0
}

/// Compares all that is said up to `most` letters, and gives the solutions if there are any.
#[track_caller]
fn check(
    problem: &Problem,
    most: usize,
    name: &dyn std::fmt::Debug,
) -> Result<Box<Solutions>, bool> {
    let expected = naive::solutions(problem, most);
    let all = match solved(problem) {
        Outcome::Solutions(all) => all,
        other => {
            assert_eq!(expected, Vec::<Values>::new(), "{name:?}: {other:?}");
            assert!(
                !matches!(other, Outcome::Unknown(reason) if reason.contains("bug")),
                "{name:?}"
            );
            return Err(matches!(other, Outcome::None));
        }
    };
    let (spelled, wanted) =
        (naive::spelled(&all, problem, most), BTreeSet::from_iter(expected.iter().cloned()));
    assert!(
        if all.is_complete { spelled == wanted } else { spelled.is_subset(&wanted) },
        "{name:?}: {:?}",
        spelled.symmetric_difference(&wanted).next()
    );
    let text = |values: &Vec<Vec<char>>| Values::from_iter(values.iter().map(String::from_iter));
    let mut listing = all.list(problem).unwrap();
    let listed =
        expected.iter().map(|_| text(&listing.next_until(Deadline(None)).unwrap().unwrap()));
    assert_eq!(Vec::from_iter(listed), expected, "{name:?}");
    assert_eq!(
        all.count(problem, most as u64, Deadline(None)).unwrap(),
        expected.len().into(),
        "{name:?}"
    );
    if all.is_infinite == Some(true) {
        assert!(listing.next_until(Deadline(None)).unwrap().is_some(), "{name:?}");
    }
    if let Some(first) = expected.first() {
        assert_eq!(
            (all.is_first, all.example.as_ref().map(text).as_ref()),
            (true, Some(first)),
            "{name:?}"
        );
    }
    assert!(
        expected.iter().all(|values| values.concat().len() as u64 <= all.most_letters),
        "{name:?}"
    );
    Ok(all)
}

fn is_complete(outcome: &Result<Box<Solutions>, bool>) -> bool {
    outcome.as_ref().map_or_else(|&is_none| is_none, |all| all.is_complete)
}

#[test]
fn two_variables_are_solved_as_by_brute_force() {
    for (kind, least) in [
        (Kind::Unrelated, 195),
        (Kind::Planted, 195),
        (Kind::Permuted, 175),
        (Kind::Quadratic, 200),
    ] {
        let equations = kind.equations("XY", 7).take(200);
        let complete = equations.filter(|(sides, _)| {
            is_complete(&check(&problem(std::slice::from_ref(sides), "XY"), 6, sides))
        });
        assert!(complete.count() >= least, "{kind:?}");
    }
}

#[test]
fn more_variables_and_systems_are_solved_as_by_brute_force() {
    for (variables, count) in [("XYZ", 100), ("WXYZ", 25)] {
        for (sides, _) in Kind::Quadratic.equations(variables, 7).take(count) {
            _ = check(&problem(std::slice::from_ref(&sides), variables), 4, &sides);
        }
    }
    let pairs = Kind::Permuted.equations("XY", 8).zip(Kind::Quadratic.equations("YZ", 8));
    for (one, other) in pairs.take(60) {
        let system = [one.0, other.0];
        _ = check(&problem(&system, "XYZ"), 4, &system);
    }
}

#[test]
fn no_rule_loses_a_planted_solution() {
    let mut complete = 0;
    for (sides, planted) in
        Kind::Planted.equations("XY", 9).take(150).chain(Kind::Planted.equations("XYZ", 9).take(60))
    {
        let problem = problem(std::slice::from_ref(&sides), &"XYZ"[..planted.len()]);
        let Outcome::Solutions(all) = solved(&problem) else { panic!("{sides:?}") };
        if all.is_complete && planted.concat().len() <= 8 {
            assert!(
                naive::spelled(&all, &problem, planted.concat().len()).contains(&planted),
                "{sides:?}"
            );
            complete += 1;
        }
    }
    assert!(complete > 160, "{complete}");
}

#[test]
fn lengths_and_alphabets_narrow_as_by_brute_force() {
    let (rng, mut kinds) = (&mut Rng::new(3), [0; 4]);
    for kind in [Kind::Planted, Kind::Permuted, Kind::Quadratic] {
        for (sides, _) in kind.equations("XY", 10).take(100) {
            let mut problem = problem(std::slice::from_ref(&sides), "XY");
            let restrictions = &mut problem.system.restrictions;
            restrictions.conditions.extend((0..rng.below(3)).map(|_| naive::condition(2, 2, rng)));
            if rng.chance(30) {
                restrictions.confine(
                    &[Token::Variable(Id::word(rng.below(2)))],
                    &BTreeSet::from([rng.pick(&['a', 'b'])]).into(),
                );
            }
            match check(&problem, 6, &(sides, &problem.system.restrictions)) {
                Err(is_none) => kinds[0] += usize::from(is_none),
                Ok(all) if !all.conditions.is_empty() => kinds[1] += 1,
                Ok(all) => {
                    let has_conditions =
                        all.cases.iter().any(|it| !it.restrictions.conditions.is_empty());
                    kinds[2 + usize::from(has_conditions)] += 1;
                }
            }
        }
    }
    // None, conditions on the variables, plain cases, and cases with conditions.
    assert!(kinds.iter().all(|&count| count > 0), "{kinds:?}");
}

/// Adds up to so many random memberships and negations.
pub fn restrict(problem: &mut Problem, most: usize, relations: &[Relation], rng: &mut Rng) {
    let tokens = Vec::from_iter((0..problem.variables).map(|rank| Token::Variable(Id::word(rank))));
    let tokens = [&tokens[..], &tokens, &['a', 'b'].map(Token::Letter)].concat();
    let word = |rng: &mut Rng| {
        Vec::from_iter(
            (0..rng.pick(&[1, 1, 2, 3])).map(|_| tokens[rng.below(tokens.len())].clone()),
        )
    };
    let own = &mut problem.system.restrictions;
    for _ in 0..rng.within(1..=most) {
        match rng.below(5) {
            0 => own.conditions.push(naive::condition(problem.variables, 2, rng)),
            1 | 2 => own.memberships.push((word(rng), naive::table(rng).into())),
            _ => own
                .negations
                .push(Negation { relation: rng.pick(relations), sides: [word(rng), word(rng)] }),
        }
    }
}

#[test]
fn memberships_and_negations_narrow_as_by_brute_force() {
    let (rng, mut kinds) = (&mut Rng::new(4), [0; 4]);
    for kind in [Kind::Planted, Kind::Permuted, Kind::Quadratic] {
        for (sides, _) in kind.equations("XY", 12).take(120) {
            let mut problem = problem(&Vec::from_iter(rng.chance(85).then_some(sides)), "XY");
            restrict(&mut problem, 3, &[Relation::Equals], rng);
            match check(&problem, 5, &problem.system) {
                Err(is_none) => kinds[0] += usize::from(is_none),
                Ok(all) if all.needs_words => kinds[1] += 1,
                Ok(all) if all.cases.iter().any(|it| it.restrictions.has_words()) => kinds[3] += 1,
                Ok(_) => kinds[2] += 1,
            }
        }
    }
    // None, restrictions on the variables, plain cases, and cases with restrictions.
    assert!(kinds.iter().all(|&count| count > 5), "{kinds:?}");
}

#[test]
fn a_search_that_is_cut_off_proves_nothing() {
    for (sides, _) in Kind::Permuted.equations("XY", 11).take(100) {
        let problem = problem(std::slice::from_ref(&sides), "XY");
        let (expected, end) =
            (naive::solutions(&problem, 5), Instant::now() + Duration::from_secs(3600));
        match solve_within(&problem, 2, end).unwrap().0 {
            Outcome::Solutions(all) => assert!(
                !all.is_complete || naive::spelled(&all, &problem, 5).len() == expected.len(),
                "{sides:?}"
            ),
            _ => assert!(expected.is_empty(), "{sides:?}"),
        }
    }
}

#[test]
fn the_check_refuses_a_wrong_case() {
    let [commuting, other] =
        [["XY", "YX"], ["XYY", "YXX"]].map(|sides| problem(&[sides.map(String::from)], "XY"));
    let Outcome::Solutions(all) = solved(&commuting) else { panic!("it has solutions") };
    assert!(
        crate::check::is_sound(&all.cases[0], &commuting)
            && !crate::check::is_sound(&all.cases[0], &other)
    );
}
