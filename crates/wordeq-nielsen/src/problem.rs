//! What is to be solved.

use wordeq_budget::Result;

use crate::arithmetic::condition::{Condition, Test};
use crate::words::restrictions::Restrictions;
use crate::words::system::System;
use crate::words::token::length;

/// A system without powers, whose unknowns are the word variables of the first ranks. Its negations
/// are of equality.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The system.
    pub system: System,
    /// The number of variables. One that does not occur is free.
    pub variables: usize,
}

impl Problem {
    /// The same with no restrictions but alphabets, if it has others.
    pub(crate) fn relaxed(&self) -> Option<Problem> {
        let System { equations, restrictions } = &self.system;
        (restrictions.has_words() || !restrictions.conditions.is_empty()).then(|| {
            let restrictions = Restrictions {
                alphabets: restrictions.alphabets.clone(),
                ..Restrictions::default()
            };
            Problem {
                system: System { equations: equations.clone(), restrictions },
                variables: self.variables,
            }
        })
    }

    /// The conditions on lengths, with those that the equations imply.
    pub(crate) fn all_conditions(&self) -> Result<Vec<Condition>> {
        let implied = self.system.equations.iter().map(|[left, right]| {
            Ok(Condition { sum: length(left)?.plus(-1, &length(right)?)?, test: Test::Zero })
        });
        implied.chain(self.system.restrictions.conditions.iter().cloned().map(Ok)).collect()
    }
}
