//! Conditions and linear equations, against all small values.

use wordeq_benches::Rng;
use wordeq_budget::Budget;

use super::naive::{condition, vectors};
use crate::arithmetic::{basis, omega};
use crate::{Condition, Id, Linear, Test};

#[test]
fn conditions_are_decided_and_simplified_exactly() {
    const MOST: i128 = 9;
    let (rng, ids, mut outcomes) = (&mut Rng::new(1), [0, 1, 2].map(Id::word), [0; 2]);
    let all = vectors(3, MOST as usize);
    let total = Linear { terms: ids.map(|id| (id, -1)).into(), constant: MOST };
    for _ in 0..3000 {
        let mut conditions = Vec::from_iter((0..rng.within(1..=4)).map(|_| condition(3, 9, rng)));
        for each in &conditions {
            let simple = each.simplified();
            let holds = |it: &Condition, at: &[usize]| it.holds(|id| at[id.rank()] as i128);
            assert!(
                all.iter().all(|at| holds(each, at)
                    == simple.as_ref().map_or_else(|&truth| truth, |it| holds(it, at))),
                "{each:?}"
            );
        }
        conditions.push(Condition { sum: total.clone(), test: Test::Natural });
        let first =
            all.iter().find(|at| conditions.iter().all(|it| it.holds(|id| at[id.rank()] as i128)));
        let Ok(is_feasible) = omega::is_feasible(&conditions) else { continue };
        assert_eq!(is_feasible, first.is_some(), "{conditions:?}");
        // With no branch allowed, the Omega test does all that the simplex method leaves.
        for branches in [0, 32] {
            let mut budget = Budget::default();
            budget.limit(1 << 18);
            let Ok(point) = omega::solution_within(&conditions, branches, &mut budget) else {
                continue;
            };
            let holds = point.map(|point| {
                conditions.iter().all(|it| it.holds(|id| point.get(id)))
                    && ids.iter().all(|&id| point.get(id) >= 0)
            });
            assert_eq!(holds, first.map(|_| true), "{conditions:?}");
        }
        outcomes[usize::from(is_feasible)] += 1;
        if let (Some(first), Some(Ok(model))) =
            (first, is_feasible.then(|| omega::model(&conditions)))
        {
            assert!(
                ids.iter().map(|&id| model.get(id)).eq(first.iter().map(|&it| it as i128)),
                "{conditions:?}"
            );
        }
    }
    assert!(
        outcomes[0] > 500 && outcomes[1] > 500 && outcomes[0] + outcomes[1] > 2950,
        "{outcomes:?}"
    );
}

#[test]
fn a_basis_gives_just_the_solutions() {
    const MOST: usize = 7;
    let (rng, ids) = (&mut Rng::new(2), [0, 1, 2].map(Id::word));
    for _ in 0..200 {
        let row = condition(3, 3, rng).sum;
        let mut expected = vectors(3, MOST);
        expected.retain(|at| row.at(|id| at[id.rank()] as i128) == 0);
        let mut found = Vec::new();
        for values in basis::solutions(std::slice::from_ref(&row), &ids, 0).unwrap().unwrap() {
            let count =
                values.iter().flat_map(Linear::ids).map(|id| id.rank() + 1).max().unwrap_or(0);
            let at = |times: &Vec<usize>| {
                Vec::from_iter(
                    values.iter().map(|it| it.at(|id| times[id.rank()] as i128) as usize),
                )
            };
            found.extend(
                vectors(count, MOST).iter().map(at).filter(|it| it.iter().sum::<usize>() <= MOST),
            );
        }
        found.sort();
        found.dedup();
        assert_eq!(found, expected, "{row:?}");
    }
}
