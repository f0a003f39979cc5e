//! The graph that `explain` prints is read back from its JSON, and checked by brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::Value;
use wordeq::{Limits, Problem};

const WORDS: [&str; 7] = ["", "a", "b", "aa", "ab", "ba", "bb"];
/// A number is held as so many ones.
const NUMBERS: [&str; 3] = ["", "1", "11"];

type Values = BTreeMap<char, String>;

fn number(sum: &str, values: &Values) -> usize {
    let term = |term: &str| {
        let (factor, name) = term.split_at(term.find(char::is_alphabetic).unwrap_or(term.len()));
        factor.parse().unwrap_or(1) * name.chars().next().map_or(1, |name| values[&name].len())
    };
    sum.split('+').map(str::trim).map(term).sum()
}

fn word(text: &str, values: &Values) -> String {
    // The parts so far, for each open bracket.
    let (mut levels, mut rest) = (vec![Vec::<String>::new()], text.chars());
    while let Some(next) = rest.next() {
        let part = match next {
            ' ' | 'ε' => continue,
            '(' => {
                levels.push(Vec::new());
                continue;
            }
            ')' => levels.pop().unwrap().concat(),
            '^' => {
                let exponent = match rest.next().unwrap() {
                    '(' => rest.by_ref().take_while(|&next| next != ')').collect(),
                    single => single.to_string(),
                };
                levels.last_mut().unwrap().pop().unwrap().repeat(number(&exponent, values))
            }
            'a' | 'b' => next.into(),
            _ => values[&next].clone(),
        };
        levels.last_mut().unwrap().push(part);
    }
    levels[0].concat()
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|it| it.as_str().unwrap()).collect()
}

fn unknowns(texts: &[&str]) -> BTreeSet<char> {
    texts.concat().chars().filter(|it| it.is_ascii_alphabetic() && !"ab".contains(*it)).collect()
}

fn all_values(unknowns: &BTreeSet<char>) -> Vec<Values> {
    unknowns.iter().fold(vec![Values::new()], |all, &name| {
        let own = if name.is_uppercase() { &WORDS[..] } else { &NUMBERS };
        let with = |old: &Values, value: &str| {
            old.clone().into_iter().chain([(name, value.into())]).collect()
        };
        all.iter().flat_map(|old| own.iter().map(|value| with(old, value))).collect()
    })
}

fn holds(system: &[&str], values: &Values) -> bool {
    system.iter().map(|line| line.split_once(" = ").unwrap()).all(|(left, right)| {
        let is_condition =
            !format!("{left}{right}").contains(|it: char| it.is_uppercase() || "abε".contains(it));
        if is_condition {
            number(left, values) == number(right, values)
        } else {
            word(left, values) == word(right, values)
        }
    })
}

/// The `values` before `substitutions`, from those after them.
fn before(substitutions: &[&str], values: &Values) -> Values {
    substitutions.iter().rev().fold(values.clone(), |after, substitution| {
        let pairs = substitution.split(", ").map(|pair| pair.split_once(" → ").unwrap());
        let changed = pairs.map(|(name, value)| match name.chars().next().unwrap() {
            name @ 'A'..='Z' => (name, word(value, &after)),
            name => (name, "1".repeat(number(value, &after))),
        });
        after.clone().into_iter().chain(changed).collect()
    })
}

/// The system of the state that `case` leads to, in the names of the case.
fn target(case: &Value, states: &[Value]) -> Vec<String> {
    let Some(state) = case["state"].as_u64() else { return Vec::new() };
    let pairs =
        case["renaming"].as_str().into_iter().flat_map(|it| it["with ".len()..].split(" and "));
    let names = BTreeMap::from_iter(
        pairs.map(|it| (it.chars().last().unwrap(), it.chars().next().unwrap())),
    );
    let renamed = |line: &&str| line.chars().map(|it| *names.get(&it).unwrap_or(&it)).collect();
    texts(&states[state as usize - 1]["system"]).iter().map(renamed).collect()
}

/// Checks that the cases of `state` give just its solutions, and gives the names of the rules that it has.
fn check(state: &Value, states: &[Value]) -> Option<Vec<String>> {
    let (system, cases) = (texts(&state["system"]), state["cases"].as_array().unwrap());
    let text =
        state.to_string() + &String::from_iter(cases.iter().flat_map(|it| target(it, states)));
    let own = unknowns(&system);
    if cases.is_empty() || state["omitted"] != 0 || text.contains(" more") || text.contains("i_1") {
        return None;
    }
    let (mut given, mut rules) =
        (BTreeSet::new(), vec![state["rule"].as_str().unwrap().to_owned()]);
    for case in cases {
        let (substitutions, next) = (texts(&case["substitutions"]), target(case, states));
        let (next, dead) =
            (Vec::from_iter(next.iter().map(String::as_str)), texts(&case["system"]));
        let all = unknowns(&[&system[..], &substitutions, &next, &dead].concat());
        if all.len() > 5 {
            return None;
        }
        for after in all_values(&all) {
            let mut values = before(&substitutions, &after);
            if case["end"] == "dead" {
                let is_excused = case["reason"].as_str().unwrap().contains("another case");
                assert!(
                    is_excused || !holds(if dead.is_empty() { &system } else { &dead }, &after),
                    "{case}"
                );
            } else if holds(&next, &after) && state["rule"] != "no equation is left"
                || cases.len() == 1 && substitutions.is_empty() && holds(&system, &after)
            {
                assert!(holds(&system, &values), "{case} of {state} gives {values:?}");
                values.retain(|name, _| own.contains(name));
                given.insert(values);
            }
        }
        rules.extend(case["rule"].as_str().map(|rule| format!("dead by {rule}")));
        rules.extend(case["renaming"].as_str().map(|_| "renaming".into()));
    }
    let wanted = all_values(&own).into_iter().filter(|values| holds(&system, values));
    wanted.for_each(|values| assert!(given.contains(&values), "{state} loses {values:?}"));
    for power in texts(&state["powers"]) {
        let rounds = [power.split_once(" give ").unwrap().1];
        for values in all_values(&unknowns(&[&system[..], &rounds].concat())) {
            assert!(
                !holds(&system, &values) || holds(&system, &before(&rounds, &values)),
                "{power}"
            );
        }
        rules.push("power".into());
    }
    Some(rules)
}

#[test]
fn the_cases_of_each_state_give_just_its_solutions() {
    let seen = std::cell::RefCell::new(String::new());
    let explain = |text: &str| {
        let (problem, limits) =
            (text.parse::<Problem>().unwrap(), Limits::new().timeout(Duration::from_millis(400)));
        let explanation = problem.explain_up_to(24, &limits).unwrap();
        let json: Value = serde_json::from_str(&explanation.to_json()).unwrap();
        let states = json["states"].as_array().unwrap();
        seen.borrow_mut().extend(states.iter().filter_map(|state| check(state, states)).flatten());
        let page = explanation.page();
        assert!(page.contains("<svg") && !page.contains("NaN"), "{text}");
    };
    let known = [
        "XZ = ZY",
        "XY = YX",
        "XaXbY = YbXaX",
        "XaYbZ = ZbYaX",
        "XabY = abXY",
        "XaYbZ = ba",
        "XYab = baYX",
        "XYaXY = YXbYX",
    ];
    known.into_iter().for_each(explain);
    let side = || {
        proptest::collection::vec(
            prop::sample::select(&["X", "Y", "X", "Y", "Z", "a", "b"][..]),
            1..5,
        )
    };
    let sides = (side(), side()).prop_flat_map(|(left, more)| {
        (
            Just([left.clone(), vec!["X", "Y"]].concat()).prop_shuffle(),
            prop_oneof![Just([left, vec!["X", "Y"]].concat()), Just(more)].prop_shuffle(),
        )
    });
    let config = Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(28),
        failure_persistence: None,
        ..Config::default()
    };
    let each = |(left, right): (Vec<&str>, Vec<&str>)| {
        explain(&format!("{} = {}", left.concat(), right.concat()));
        Ok(())
    };
    TestRunner::new(config).run(&sides, each).unwrap();
    let wanted = "Levi's lemma at the start;Levi's lemma at the end;periodicity;defect;one variable;renaming;power;\
                  dead by cancelling;dead by counting;dead by lengths;dead by matching;dead by cutting;dead by recompression";
    let missing = Vec::from_iter(wanted.split(';').filter(|rule| !seen.borrow().contains(rule)));
    assert_eq!(missing, [""; 0]);
}
