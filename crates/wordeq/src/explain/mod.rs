//! Explains the equations, and then how each constraint narrows their solutions.

pub(crate) mod explanation;
mod graph;
mod json;
mod wording;

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use explanation::{Explanation, blocks};
use wordeq_explain::internal::{Story, math, prose};
use wordeq_solve::{CompressedSystem, Parsed};

use crate::answer::Answer;
use crate::constraints::condition::Constraints;
use crate::error::Result;
use crate::limits::Limits;
use crate::print::words::visible;
use crate::problem::Problem;
use crate::several;

/// So many constraints are added one by one, and then the rest together.
const SINGLE_CONSTRAINTS: usize = 8;

impl Problem {
    /// Solves, and records why the answer is right: the phases of recompression for one variable, or
    /// the graph of the search for several, and then the effect of each constraint.
    ///
    /// ```
    /// let explanation = "aXY = YXb".parse::<wordeq::Problem>()?.explain(&wordeq::Limits::new())?;
    /// assert!(explanation.to_string().contains("the sides cannot have equally many a"));
    /// # Ok::<(), wordeq::Error>(())
    /// ```
    pub fn explain(self, limits: &Limits) -> Result<Explanation> {
        self.explain_up_to(Explanation::CASES, limits)
    }

    /// The same with so many `cases` of a graph, where the default is [`Explanation::CASES`].
    pub fn explain_up_to(self, cases: usize, limits: &Limits) -> Result<Explanation> {
        let deadline = self.admit(limits)?;
        let (is_search, end) = (self.several.is_some(), several::end(deadline));
        // A search takes all the time that it gets, so it gets one of so many parts of what is left.
        let share = |parts: usize| {
            let now = Instant::now();
            let own = now + end.saturating_duration_since(now) / parts as u32;
            let end = if is_search { Some(own) } else { deadline.0 };
            end.map_or(*limits, |end| limits.deadline(end))
        };
        let settle = |answer: Result<Answer>| answer.map(|it| Answer { limits: *limits, ..it });
        let stages = stages(self.constraint_texts().len());
        if stages.is_empty() {
            let (story, answer) = self.explain_equations(cases, &share(1))?;
            return Explanation::new(story, vec![settle(answer)]);
        }

        let mut whole = Some(self.solve_within(&share(2)));
        let (mut story, alone) =
            self.with_first(0)?.explain_equations(cases, &share(stages.len().min(2)))?;
        let (texts, mut answers) = (self.constraint_texts(), vec![settle(alone)]);
        let named = |stage: &Range<usize>| match stage.len() {
            1 => math(visible(texts[stage.start])),
            count => prose(format_args!("the other {count} constraints")),
        };
        story.constraints = stages.iter().map(named).collect();
        let mut leads = vec![prose("The equations alone have")];
        for (index, stage) in stages.iter().enumerate() {
            if answers[index].as_ref().is_ok_and(Answer::is_empty) {
                break;
            }
            let later = stages.len() - 1 - index;
            let answer = match whole.take_if(|_| later == 0) {
                Some(whole) => whole,
                None => self.with_first(stage.end)?.solve_within(&share(later)),
            };
            leads.push(prose("With ").then(named(stage)).prose(", that leaves"));
            story.reason = answer.as_ref().is_ok_and(Answer::is_empty).then(|| {
                let earlier = if index == 0 { "." } else { " and the earlier constraints." };
                prose("No solution of the equations satisfies ").then(named(stage)).prose(earlier)
            });
            answers.push(settle(answer));
        }
        for (lead, answer) in leads.into_iter().zip(&answers) {
            story.narrowing.push((lead, blocks(answer)?.remove(0)));
        }
        Explanation::new(story, answers)
    }

    /// For a problem without constraints.
    fn explain_equations(self, cases: usize, limits: &Limits) -> Result<(Story, Result<Answer>)> {
        let Some(several) = &self.several else {
            let answer = self.solve_within(limits)?;
            let story = Story::of_phases(Arc::unwrap_or_clone(self.equations), limits.end().0)?;
            return Ok((story, Ok(answer)));
        };
        let (outcome, trace) =
            wordeq_nielsen::explain(&several.problem, cases, several::end(limits.end()))?;
        let story = graph::story(several, &trace, &outcome)?;
        Ok((story, self.of_outcome(several, outcome, trace.state_count, limits)))
    }

    fn constraint_texts(&self) -> Vec<&str> {
        let of_several = self.several.iter().flat_map(|it| &it.lines).map(|line| &line.text[..]);
        let of_one = self.constraints.iter().flat_map(|it| &it.list).map(|line| &line.text[..]);
        of_several.chain(of_one).collect()
    }

    /// The same with only so many of its constraints.
    fn with_first(&self, count: usize) -> Result<Problem> {
        let mut fewer = self.clone();
        fewer.several = self.several.as_ref().map(|several| several.with_first(count).into());
        match self.constraints.as_deref() {
            None => {}
            Some(Constraints { list, sides }) if count > 0 => {
                let (list, sides) = (list[..count].to_vec(), sides.clone());
                fewer.constraints = Some(Constraints { list, sides }.into());
            }
            Some(_) => {
                // Each constraint has left an `ε = ε` among the equations.
                let sides = self.equations.system.sides()?.into_iter();
                let own = sides.filter(|sides| sides.iter().any(|side| !side.is_empty()));
                let mut equations = Parsed::from(CompressedSystem::new(own)?);
                equations.variable = self.variable();
                (fewer.equations, fewer.constraints) = (equations.into(), None);
            }
        }
        Ok(fewer)
    }
}

/// Which of so many `constraints` are added at each time.
fn stages(constraints: usize) -> Vec<Range<usize>> {
    let single = (0..constraints.min(SINGLE_CONSTRAINTS)).map(|at| at..at + 1);
    single.chain(Some(SINGLE_CONSTRAINTS..constraints).filter(|rest| !rest.is_empty())).collect()
}
