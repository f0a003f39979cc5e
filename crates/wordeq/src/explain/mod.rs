//! Explains the equations, and then how each constraint narrows their solutions.

pub(crate) mod explanation;
mod graph;
mod json;
mod wording;

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use explanation::Explanation;
use wordeq_budget::Deadline;
use wordeq_explain::internal::{Block, Formula, Story, math, prose};
use wordeq_solve::{CompressedSystem, Parsed};

use crate::answer::Answer;
use crate::constraints::condition::Constraints;
use crate::error::{Error, ErrorKind, Result};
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
        let deadline =
            self.several.as_ref().map_or(deadline, |_| Deadline(Some(several::end(deadline))));
        // The search over several variables takes all the time that it gets, so each solving has a share.
        let share = |parts: usize| match deadline.0.filter(|_| self.several.is_some()) {
            Some(end) => {
                let now = Instant::now();
                limits.deadline(now + end.saturating_duration_since(now) / parts as u32)
            }
            None => limits.started(),
        };
        let texts = self.constraint_texts();
        let whole = (!texts.is_empty()).then(|| self.solve_within(&share(2)));
        let stages = stages(texts.len());
        let (mut story, mut answer) =
            self.with_first(0)?.explain_equations(cases, &share(stages.len().clamp(1, 2)))?;
        let (mut whole, mut answers) = (whole, Vec::new());
        if !texts.is_empty() {
            story.constraints =
                texts.iter().take(SINGLE_CONSTRAINTS).map(|it| math(visible(it))).collect();
            story
                .constraints
                .extend(more(texts.len()).map(|more| prose(format_args!("and {more} more"))));
            story.narrowing.push((prose("The equations alone have"), blocks(&answer)?.remove(0)));
        }
        for (index, stage) in stages.iter().enumerate() {
            if answer.as_ref().is_ok_and(Answer::is_empty) {
                break;
            }
            let left = stages.len() - 1 - index;
            let next = match whole.take_if(|_| left == 0) {
                Some(whole) => whole,
                None => self.with_first(stage.end)?.solve_within(&share(left)),
            };
            answers.push(std::mem::replace(&mut answer, next));
            let added = match stage.len() {
                1 => math(visible(texts[stage.start])),
                count => prose(format_args!("the other {count} constraints")),
            };
            let lead = prose("With ").then(added.clone()).prose(", that leaves");
            story.narrowing.push((lead, blocks(&answer)?.remove(0)));
            story.reason = answer.as_ref().is_ok_and(Answer::is_empty).then(|| {
                let earlier = if index == 0 { "." } else { " and the earlier constraints." };
                prose("No solution of the equations satisfies ").then(added).prose(earlier)
            });
        }
        // Only the graph of an undecided search is worth showing without an answer.
        let answer = match answer {
            Err(error) if error.kind() != ErrorKind::Undecided => return Err(error),
            answer => answer,
        };
        story.answer = blocks(&answer)?;
        answers.push(answer);
        Ok(Explanation::new(story, answers))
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

/// How many of so many `constraints` are not added one by one.
fn more(constraints: usize) -> Option<usize> {
    constraints.checked_sub(SINGLE_CONSTRAINTS).filter(|&more| more > 0)
}

/// The constraints that are added at each time.
fn stages(constraints: usize) -> Vec<Range<usize>> {
    let single = (0..constraints.min(SINGLE_CONSTRAINTS)).map(|at| at..at + 1);
    single.chain(more(constraints).map(|_| SINGLE_CONSTRAINTS..constraints)).collect()
}

/// An answer as `solve` prints it, or why there is none.
fn blocks(answer: &Result<Answer>) -> Result<Vec<Block>> {
    let unknown =
        |error: &Error| Formula::default().prose(format_args!("unknown: {}", error.message()));
    answer.as_ref().map_or_else(|error| Ok(vec![unknown(error).into()]), Answer::blocks)
}
