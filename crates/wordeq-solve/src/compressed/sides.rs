//! A system as one compressed equation, and what takes no phases: trimming, and checking a value.
//!
//! The equations stand in a row, with a separator between each two. A value has no separator, so it
//! solves the row exactly if it solves each of them.

use wordeq_budget::TryGrow;
use wordeq_grammar::{Budget, Error};
use wordeq_recompress::Extent;

use super::code::{Code, Coded};
use crate::equation::Equation;
use crate::equation::letter::Letter;
use crate::equation::system::{Ends, spans};

#[derive(Clone)]
pub(crate) struct Sides(pub [Coded; 2]);

impl Sides {
    pub fn of_rules(equations: &[[Coded; 2]]) -> Result<Self, Error> {
        let separator = Coded::from(vec![Code::Separator]);
        let [left, right] = [0, 1].map(|hand| {
            let parts = equations.iter().flat_map(|sides| [&separator, &sides[hand]]);
            Coded::concat(parts.skip(1).cloned())
        });
        Ok(Sides([left?, right?]))
    }

    pub fn of_flat<L: Letter>(joined: &Equation<L>, ends: &[Ends]) -> Result<Self, Error> {
        let [left, right] = [0, 1].map(|hand| {
            let (side, mut codes) = (&joined.sides[hand], Vec::new());
            codes.make_exact_room(side.len() + ends.len())?;
            for index in 0..ends.len() {
                codes.extend((index > 0).then_some(Code::Separator));
                codes.extend(side.symbols_at(spans(ends, index)[hand].clone()).map(Code::of));
            }
            Ok::<_, Error>(Coded::from(codes))
        });
        Ok(Sides([left?, right?]))
    }

    fn of(sides: Vec<Coded>) -> Self {
        Sides(sides.try_into().expect("there are two"))
    }

    /// Without what both sides start and end with.
    pub fn trimmed(&self, budget: &mut Budget) -> Result<Self, Error> {
        let [left, right] = &self.0;
        let start = left.try_common_prefix(right, budget)?;
        let rest = [left, right].map(|side| side.slice(start..side.len()));
        let reversed = Coded::reverse(&rest)?;
        let end = reversed[0].try_common_prefix(&reversed[1], budget)?;
        Ok(Sides(rest.map(|side| side.slice(0..side.len() - end))))
    }

    /// Whether the variable faces a letter at each end. If not, a trimmed equation that is not empty
    /// has no solution but perhaps the empty word.
    pub fn is_normal(&self) -> bool {
        let firsts = self.0.each_ref().map(|side| side.get(0));
        let lasts = self.0.each_ref().map(|side| side.get(side.len().saturating_sub(1)));
        [firsts, lasts].iter().all(|pair| {
            pair.contains(&Some(Code::Variable))
                && pair.iter().any(|code| matches!(code, Some(Code::Letter(_))))
        })
    }

    /// Each side up to the first of these `marks`.
    pub fn before(&self, marks: &[Code]) -> Result<Self, Error> {
        let ends = Coded::positions(&self.0, |code| marks.contains(&code))?;
        Ok(Sides(
            [0, 1].map(|hand| self.0[hand].slice(0..ends[hand].unwrap_or(self.0[hand].len()))),
        ))
    }

    pub fn extents(&self) -> Result<[Extent; 2], Error> {
        let variables = Coded::counts(&self.0, |code| code == Code::Variable)?;
        Ok([0, 1].map(|hand| Extent {
            letters: (self.0[hand].len() - variables[hand]) as u64,
            variables: variables[hand] as u64,
        }))
    }

    /// The sides with `value` for the variable.
    pub fn under(&self, value: &Coded) -> Result<Self, Error> {
        let image = |code| (code == Code::Variable).then(|| value.clone());
        Coded::substitute(&self.0, image).map(Sides::of)
    }

    pub fn is_solved_by(&self, value: &Coded, budget: &mut Budget) -> Result<bool, Error> {
        let Sides([left, right]) = self.under(value)?;
        left.try_eq(&right, budget)
    }
}
