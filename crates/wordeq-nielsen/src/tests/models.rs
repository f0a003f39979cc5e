//! The search for one solution.

use wordeq_benches::Rng;
use wordeq_benches::several::{Kind, Sides};
use wordeq_benches::smt::all_words;
use wordeq_budget::Budget;

use super::equations::{problem, restrict};
use super::naive;
use crate::words::token::position;
use crate::{Finder, Found, Id, Letters, Problem, Relation, Token};

/// Whether there is a solution, if that is found with this `effort`. A model is checked.
#[track_caller]
fn verdict(problem: &Problem, effort: u64) -> Option<bool> {
    match Finder::new(Letters::default())
        .find(&problem.system, effort, &mut Budget::default())
        .unwrap()
    {
        Found::Model(model) => {
            let value =
                |rank| model.word(&[Token::Variable(Id::word(rank))]).unwrap().letters().collect();
            let values = Vec::from_iter((0..problem.variables).map(value));
            assert!(naive::is_solution(problem, &values), "{values:?} {:?}", problem.system);
            Some(true)
        }
        Found::None => Some(false),
        Found::Unknown => None,
    }
}

/// Over all letters, so that a variable can be free.
fn unconfined(equations: &[Sides], variables: &str) -> Problem {
    let mut problem = problem(equations, variables);
    problem.system.restrictions.alphabets.clear();
    problem
}

#[test]
fn restricted_systems_get_the_verdict_of_brute_force() {
    let (rng, mut counts) = (&mut Rng::new(5), [0; 3]);
    for kind in [Kind::Planted, Kind::Permuted, Kind::Quadratic] {
        for (sides, _) in kind.equations("XYZ", 13).take(200) {
            let equations = Vec::from_iter(rng.chance(70).then_some(sides));
            let mut problem = if rng.chance(50) {
                problem(&equations, "XYZ")
            } else {
                unconfined(&equations, "XYZ")
            };
            restrict(&mut problem, 4, &[Relation::Equals, Relation::Contains], rng);
            let verdict = verdict(&problem, 1 << 17);
            assert!(
                verdict != Some(false) || naive::solutions(&problem, 5).is_empty(),
                "{:?}",
                problem.system
            );
            counts[verdict.map_or(2, usize::from)] += 1;
        }
    }
    assert!(counts[0] > 100 && counts[1] > 100 && counts[2] < 30, "{counts:?}");
}

/// Among many variables, some occur once, or on one side only. A low effort cuts the search off, so that
/// the narrower and wider systems get their turn.
#[test]
fn free_variables_and_neighbours_lose_no_planted_solution() {
    const NAMES: &str = "QRSTUVWXYZ";
    let (rng, mut found) = (&mut Rng::new(6), 0);
    for _ in 0..1500 {
        let values =
            Vec::from_iter(NAMES.chars().map(|_| &"abaababaab"[rng.below(3)..][..rng.below(5)]));
        let equations = Vec::from_iter((0..rng.within(1..=2)).map(|_| {
            let text = String::from_iter((0..rng.within(2..=24)).map(|_| rng.pick(&values)));
            [(); 2].map(|()| {
                let (mut side, mut rest) = (String::new(), &text[..]);
                while !rest.is_empty() {
                    let at = rng.below(NAMES.len());
                    let (symbol, len) = if rest.starts_with(values[at]) {
                        (&NAMES[at..=at], values[at].len())
                    } else {
                        (&rest[..1], 1)
                    };
                    (side, rest) = (side + symbol, &rest[len..]);
                }
                side
            })
        }));
        let verdict = verdict(&unconfined(&equations, NAMES), 1 << rng.within(8..=16));
        assert_ne!(verdict, Some(false), "{equations:?}");
        found += usize::from(verdict.is_some());
    }
    assert!(found > 600, "{found}");
}

#[test]
fn a_factor_is_found_where_it_first_occurs() {
    let (words, tokens) =
        (all_words("ab", 6), |word: &str| Vec::from_iter(word.chars().map(Token::Letter)));
    for (whole, part) in words.iter().flat_map(|whole| words.iter().map(move |part| (whole, part)))
    {
        assert_eq!(position(&tokens(whole), &tokens(part)), whole.find(part), "{whole} {part}");
    }
}

#[test]
fn each_shortcut_decides_a_long_equation_with_little_effort() {
    let letters = |seed: u64| {
        let rng = &mut Rng::new(seed);
        String::from_iter((0..200).map(|_| rng.pick(&['c', 'd', 'e'])))
    };
    let [u, v, w] = [1, 2, 3].map(letters);
    for (left, right, expected) in [
        // Free variables take the middle of the other side.
        (format!("X{u}ZZ{v}X"), format!("Y{w}Z{u}W"), true),
        // The blocks of letters do not occur in this order.
        (format!("{u}{v}{w}"), format!("XY{w}ZW{u}X"), false),
        // The start alone has no solution.
        (format!("XaXbX{u}{}", "YZW".repeat(4)), format!("aXXaX{v}{}", "WZY".repeat(4)), false),
    ] {
        assert_eq!(verdict(&unconfined(&[[left, right]], "XYZW"), 1 << 16), Some(expected));
    }
}

#[test]
fn an_equation_that_bounds_its_lengths_is_decided() {
    // 2|X| + |Y| = 3
    let problem = unconfined(&[["aXabaY".into(), "YXbYXX".into()]], "XY");
    assert_eq!(verdict(&problem, 1 << 16), Some(false));
}
