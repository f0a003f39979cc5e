//! What earlier checks have worked out about an independent variable.

use super::candidates::Candidates;
use super::comparisons::Comparisons;
use super::groups::Conjunct;
use crate::decide::{Bounds, Reasoner, search, search_words, try_if_hard_to_rewrite, witness};
use crate::error::{Error, Result};
use crate::model::Value;
use crate::term::TermId;

/// How many candidates may fail in one check.
const TRIES: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Independent {
    witnesses: Vec<Witness>,
    /// The solutions of the first so many conjuncts. The gaps grow towards the start, so there are
    /// O(log n) of them.
    snapshots: Vec<(usize, Bounds)>,
    candidates: Candidates,
    pub comparisons: Comparisons,
}

/// A value that was chosen for the first `found_at` conjuncts, and that the first `holds_to` allow.
#[derive(Debug)]
struct Witness {
    value: Option<Value>,
    found_at: usize,
    holds_to: usize,
}

impl Independent {
    pub fn truncate(&mut self, conjuncts: usize) {
        self.candidates.truncate(conjuncts);
        self.comparisons.truncate(conjuncts);
        while self.snapshots.pop_if(|(count, _)| *count > conjuncts).is_some() {}
        while self.witnesses.pop_if(|witness| witness.found_at > conjuncts).is_some() {}
        if let Some(last) = self.witnesses.last_mut() {
            last.holds_to = last.holds_to.min(conjuncts);
        }
    }

    pub fn forget_sets(&mut self) {
        self.snapshots.clear();
        self.candidates.truncate(0);
    }

    /// Gives `variable` a value that satisfies its `own` conjuncts, if there is one. Those from the
    /// assertion `level_start` on may soon be taken back.
    pub fn solve(
        &mut self,
        variable: TermId,
        own: &[Conjunct],
        level_start: usize,
        reasoner: &mut Reasoner,
    ) -> Result<bool> {
        if let Some(last) = self.witnesses.last_mut() {
            reasoner.model.set(variable, last.value.clone());
            if reasoner.satisfies(formulas(&own[last.holds_to..]))? {
                last.holds_to = own.len();
                return Ok(true);
            }
        }
        let value = match self.candidate(variable, own, reasoner)? {
            Some(value) => Some(value),
            None => match self.search(variable, own, level_start, reasoner)? {
                Some(values) => {
                    values.into_iter().find(|(own, _)| *own == variable).map(|(_, value)| value)
                }
                None => return Ok(false),
            },
        };
        reasoner.model.set(variable, value.clone());
        self.witnesses.push(Witness { value, found_at: own.len(), holds_to: own.len() });
        Ok(true)
    }

    /// By the set of all solutions, as far as that is known, and otherwise as for several variables.
    fn search(
        &mut self,
        variable: TermId,
        own: &[Conjunct],
        level_start: usize,
        reasoner: &mut Reasoner,
    ) -> Result<Option<Vec<(TermId, Value)>>> {
        let done = self.snapshots.last().map_or(0, |&(count, _)| count);
        if let Some(verdict) = try_if_hard_to_rewrite(
            reasoner,
            &Vec::from_iter(formulas(&own[done..])),
            formulas(own),
        )? {
            return verdict.decided();
        }
        let lasting = own.partition_point(|conjunct| conjunct.assertion < level_start);
        let mut by_sets = || {
            if done < lasting {
                self.bounds(&own[..lasting], reasoner)?;
            }
            let bounds = self.bounds(own, reasoner)?;
            Ok::<_, Error>((witness(variable, formulas(own), &bounds, reasoner)?, bounds))
        };
        match by_sets() {
            Ok((Some(value), bounds)) => {
                let set = bounds.sure(reasoner)?;
                self.candidates.note_search((set, &value), own.len(), reasoner)?;
                Ok(Some(vec![(variable, value)]))
            }
            Ok((None, bounds)) if bounds.why_unknown.is_none() => Ok(None),
            Ok(_) => search(reasoner, &Vec::from_iter(formulas(own)))?.decided(),
            Err(error) => {
                search_words(reasoner, &Vec::from_iter(formulas(own)), error.unless_fatal()?)?
                    .decided()
            }
        }
    }

    fn candidate(
        &mut self,
        variable: TermId,
        own: &[Conjunct],
        reasoner: &mut Reasoner,
    ) -> Result<Option<Value>> {
        for _ in 0..TRIES {
            let Some(value) = self.candidates.next(own.len(), reasoner)? else { break };
            reasoner.model.set(variable, Some(value.clone()));
            let suspects = self.comparisons.suspects(own, reasoner)?;
            if reasoner.satisfies(suspects)? {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    fn bounds(&mut self, own: &[Conjunct], reasoner: &mut Reasoner) -> Result<Bounds> {
        let (done, earlier) = self.snapshots.last().cloned().unwrap_or((0, Bounds::everything()));
        if done == own.len() {
            return Ok(earlier);
        }
        let bounds = earlier.and(&formulas(&own[done..]).collect::<Vec<_>>(), reasoner)?;
        self.snapshots.push((own.len(), bounds.clone()));
        for at in (1..self.snapshots.len() - 1).rev() {
            let (before, after) = (self.snapshots[at - 1].0, self.snapshots[at + 1].0);
            if after - before <= own.len() - after {
                self.snapshots.remove(at);
            }
        }
        Ok(bounds)
    }
}

fn formulas(conjuncts: &[Conjunct]) -> impl Iterator<Item = TermId> + Clone {
    conjuncts.iter().map(|conjunct| conjunct.formula)
}
