//! What is recorded of recompression is worked out again from the equation before each step.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use wordeq_solve::explain::{Event, Name, Power, Snapshot};
use wordeq_solve::{Engine, Solver, Symbol, System};

type Sides = [Vec<Symbol<Name>>; 2];

/// The one equation, if it is shown whole.
fn sides(snapshot: &Snapshot) -> Option<Sides> {
    let sides = snapshot.equations[0].each_ref();
    sides.iter().all(|side| side.omitted == 0).then(|| sides.map(|side| side.start.clone()))
}

fn letters(powers: impl IntoIterator<Item = Power>) -> Vec<Symbol<Name>> {
    powers.into_iter().flat_map(|it| vec![Symbol::Letter(it.letter); it.count]).collect()
}

fn under(sides: &Sides, value: &[Symbol<Name>]) -> Sides {
    let part = |&symbol: &Symbol<Name>| {
        if symbol == Symbol::Variable { value.to_vec() } else { vec![symbol] }
    };
    sides.each_ref().map(|side| side.iter().flat_map(part).collect())
}

/// The numbers of pops, of new letters and of failed tries that were checked.
fn check(events: &[Event]) -> [usize; 3] {
    let (mut now, mut checked) = (None, [0; 3]);
    for event in events {
        match (event, now.clone()) {
            (Event::Trimmed(after), _) => now = sides(after),
            (Event::Popped { left, right, after, .. }, Some(before)) => {
                let [left, right] = [*left, *right].map(letters);
                let grown = under(&before, &[&left[..], &[Symbol::Variable], &right].concat());
                let cancelled =
                    grown.map(|side| side[left.len()..side.len() - right.len()].to_vec());
                assert_eq!(after.size as usize, cancelled[0].len() + cancelled[1].len());
                for (shown, side) in after.equations[0].iter().zip(&cancelled) {
                    assert!(side.starts_with(&shown.start) && side.ends_with(&shown.end));
                    assert_eq!(
                        shown.start.len() + shown.omitted as usize + shown.end.len(),
                        side.len()
                    );
                }
                checked[0] += 1;
            }
            (Event::Compressed { rules, after, .. }, _) => {
                now = sides(after);
                for (rule, sides) in rules.iter().zip(now.iter().cycle()) {
                    assert!(sides.concat().contains(&Symbol::Letter(rule.name)), "{rule:?}");
                    checked[1] += 1;
                }
            }
            (Event::Tested { candidate, solves, difference, .. }, Some(before)) => {
                let [left, right] = under(&before, &letters(candidate.iter().copied()));
                let at = (0..left.len().max(right.len())).find(|&at| left.get(at) != right.get(at));
                assert_eq!(
                    (*solves, difference.as_ref().map(|it| it.position as usize)),
                    (at.is_none(), at)
                );
                if let Some((difference, at)) = difference.as_ref().zip(at) {
                    let shown =
                        [difference.left, difference.right].map(|it| it.map(Symbol::Letter));
                    assert_eq!(shown, [left.get(at).copied(), right.get(at).copied()]);
                    checked[2] += 1;
                }
            }
            _ => {}
        }
    }
    checked
}

#[test]
fn pops_new_letters_and_failed_tries_are_shown_as_they_are() {
    let checked = std::cell::Cell::new([[0; 3]; 2]);
    let equations = ("[ab]{1,7}", "[abX]{0,8}", "[abX]{0,8}", any::<bool>(), 0..7_usize);
    let each = |(word, one, other, is_balanced, turn): (String, String, String, bool, usize)| {
        let (start, end) = word.split_at(turn % word.len());
        let other = if is_balanced { one.chars().rev().collect() } else { other };
        let system: System = format!("{word}X{one}X = X{other}X{end}{start}").parse().unwrap();
        let mut all = checked.get();
        for (engine, sums) in [Engine::Linear, Engine::Compressed].into_iter().zip(&mut all) {
            let counts = check(&Solver::with_engine(engine).explain(&system).events);
            sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
        checked.set(all);
        Ok(())
    };
    let config = Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(28),
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new(config).run(&equations, each).unwrap();
    assert!(checked.get().as_flattened().iter().all(|&count| count > 300), "{checked:?}");
}
