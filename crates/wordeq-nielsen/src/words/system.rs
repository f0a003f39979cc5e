//! Systems of equations, which are the states of the search.

use wordeq_budget::Result;

use super::cancel::{Equation, cancelled};
use super::restrictions::Restrictions;
use super::substitution::Substitution;
use super::token::{Word, each_id, has_power, size};
use crate::arithmetic::linear::Id;

/// Equations and restrictions, which hold together.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct System {
    /// The equations.
    pub equations: Vec<Equation>,
    /// The rest.
    pub restrictions: Restrictions,
}

impl System {
    /// With common ends cancelled, or `None` if that shows it to have no solution. An equation that
    /// has none of the unknowns stays as it is, unless the substitution is empty.
    pub(crate) fn substituted(&self, substitution: &Substitution) -> Result<Option<Self>> {
        let mut equations = Vec::with_capacity(self.equations.len());
        for sides @ [left, right] in &self.equations {
            if !substitution.is_empty() && !sides.iter().any(|side| substitution.changes(side)) {
                equations.push(sides.clone());
                continue;
            }
            let Some(sides) = cancelled([substitution.word(left)?, substitution.word(right)?])?
            else {
                return Ok(None);
            };
            equations.extend((sides[0] != sides[1]).then_some(sides));
        }
        Ok(self
            .restrictions
            .substituted(substitution)?
            .map(|restrictions| System { equations, restrictions }))
    }

    /// Brings its parts into one order, with the shortest equation first.
    pub(crate) fn sort(&mut self) {
        self.equations.iter_mut().for_each(|sides| sides.sort());
        self.equations.sort_by(|one, other| {
            (one[0].len() + one[1].len(), one).cmp(&(other[0].len() + other[1].len(), other))
        });
        self.equations.dedup();
        self.restrictions.negations.sort();
        self.restrictions.negations.dedup();
    }

    /// Those of the equations and of the negations.
    pub(crate) fn sides(&self) -> impl Iterator<Item = &Word> {
        self.equations
            .iter()
            .chain(self.restrictions.negations.iter().map(|it| &it.sides))
            .flatten()
    }

    pub(crate) fn has_power(&self) -> bool {
        self.sides().any(|side| has_power(side))
    }

    fn each_id(&self, visit: &mut impl FnMut(Id)) {
        self.equations.iter().flatten().for_each(|side| each_id(side, visit));
        self.restrictions.each_id(visit);
    }

    /// In ascending order.
    pub(crate) fn ids(&self) -> Vec<Id> {
        let mut ids = Vec::new();
        self.each_id(&mut |id| insert(&mut ids, id));
        ids
    }

    /// The first rank that it does not use.
    pub(crate) fn first_new(&self) -> usize {
        let mut first = 0;
        self.each_id(&mut |id| first = first.max(id.rank() + 1));
        first
    }

    pub(crate) fn size(&self) -> usize {
        let Restrictions { conditions, alphabets, memberships, .. } = &self.restrictions;
        let words =
            self.sides().chain(memberships.iter().map(|(word, _)| word)).map(|it| 1 + size(it));
        words.chain(conditions.iter().map(|it| 4 + 2 * it.sum.terms.len())).sum::<usize>()
            + alphabets.len()
    }

    /// The systems into which it falls, if those are several. They share no unknown. It has no alphabets.
    pub(crate) fn parts(&self) -> Option<Vec<System>> {
        let Restrictions { conditions, memberships, negations, .. } = &self.restrictions;
        let count = self.equations.len() + conditions.len() + memberships.len() + negations.len();
        if count < 2 {
            return None;
        }
        // Union-find over the constraints, each of which is joined to the first with the same rank.
        let (mut parents, mut owners) =
            (Vec::<usize>::with_capacity(count), vec![None; self.first_new()]);
        let mut add = |words: &[Word], ids: &[(Id, i128)]| {
            let own = parents.len();
            parents.push(own);
            let mut join = |id: Id| {
                let other = root(&mut parents, *owners[id.rank()].get_or_insert(own));
                parents[other] = own;
            };
            words.iter().for_each(|word| each_id(word, &mut join));
            ids.iter().for_each(|&(id, _)| join(id));
        };
        self.equations.iter().for_each(|sides| add(sides, &[]));
        conditions.iter().for_each(|it| add(&[], &it.sum.terms));
        memberships.iter().for_each(|(word, _)| add(std::slice::from_ref(word), &[]));
        negations.iter().for_each(|it| add(&it.sides, &[]));
        let roots = Vec::from_iter((0..count).filter(|&at| parents[at] == at));
        if roots.len() < 2 {
            return None;
        }
        let mut parts = vec![System::default(); roots.len()];
        let mut places = (0..count)
            .map(|at| root(&mut parents, at))
            .map(|own| roots.partition_point(|&it| it < own));
        self.equations
            .iter()
            .zip(&mut places)
            .for_each(|(it, at)| parts[at].equations.push(it.clone()));
        conditions
            .iter()
            .zip(&mut places)
            .for_each(|(it, at)| parts[at].restrictions.conditions.push(it.clone()));
        memberships
            .iter()
            .zip(&mut places)
            .for_each(|(it, at)| parts[at].restrictions.memberships.push(it.clone()));
        negations
            .iter()
            .zip(&mut places)
            .for_each(|(it, at)| parts[at].restrictions.negations.push(it.clone()));
        Some(parts)
    }
}

/// The root of `at` in a forest for union-find.
pub(crate) fn root(parents: &mut [usize], mut at: usize) -> usize {
    while parents[at] != at {
        parents[at] = parents[parents[at]];
        at = parents[at];
    }
    at
}

/// In ascending order.
pub(crate) fn ids_of(equations: &[Equation]) -> Vec<Id> {
    let mut ids = Vec::new();
    equations.iter().flatten().for_each(|side| each_id(side, &mut |id| insert(&mut ids, id)));
    ids
}

fn insert(ids: &mut Vec<Id>, id: Id) {
    if let Err(at) = ids.binary_search(&id) {
        ids.insert(at, id);
    }
}
