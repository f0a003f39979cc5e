//! Answers that are made from what a pickle of the Python package has stored, without a search.

use wordeq_budget::Deadline;
use wordeq_nielsen::{Condition, Outcome, System, Test, length};
use wordeq_solve::Solutions;

use crate::answer::{Answer, Source};
use crate::constraints::shape::{Shape, Tuples};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::problem::Problem;
use crate::several;

impl Answer {
    /// An answer to equations with these `solutions`, which are not all words.
    #[doc(hidden)]
    pub fn restored(solutions: Solutions, variable: char) -> Self {
        Answer {
            shape: Shape::Plain(solutions),
            source: Source::Equations,
            variable,
            is_spelled: false,
            limits: Limits::new(),
            stats: Default::default(),
        }
    }
}

impl Problem {
    /// An answer in several variables that has no case. It lists, counts and tests as any other, as
    /// that takes only the problem. If the solutions are finitely many, lengths alone must show it.
    #[doc(hidden)]
    pub fn unsearched(&self, is_infinite: Option<bool>) -> Result<Answer> {
        let unfit = || Error::new(ErrorKind::Undecided, "the stored answer needs a new search");
        let several = self.several.clone().ok_or_else(unfit)?;
        // Solving for the lengths alone gives the bound at which a listing ends.
        let (own, mut system) = (&several.problem.system, System::default());
        if is_infinite == Some(false) {
            system.restrictions.conditions.clone_from(&own.restrictions.conditions);
            for [left, right] in &own.equations {
                let sum = length(left)?.plus(-1, &length(right)?)?;
                system.restrictions.conditions.push(Condition { sum, test: Test::Zero });
            }
        }
        let lengths = wordeq_nielsen::Problem { system, variables: several.problem.variables };
        let (outcome, states) = wordeq_nielsen::solve(&lengths, several::end(Deadline(None)))?;
        let Outcome::Solutions(mut all) = outcome else { return Err(unfit()) };
        if is_infinite == Some(false) && all.is_infinite != is_infinite {
            return Err(unfit());
        }
        (all.cases, all.graph, all.example) = (Vec::new(), None, None);
        (all.is_complete, all.is_infinite) = (false, is_infinite);
        Ok(Answer {
            shape: Shape::Tuples(Tuples(all.into())),
            source: Source::Several { several, states },
            ..Answer::restored(Solutions::None, self.variable())
        })
    }
}
