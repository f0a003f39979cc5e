//! What deciding can come to.

use crate::error::{Error, Result};

/// Whether formulas can hold. That this is not known is a value like the other two, so an `Err`
/// beside it means that time or memory has run out, or that a limit has stopped one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict<Model = ()> {
    Sat(Model),
    Unsat,
    /// With the reason.
    Unknown(Error),
}

impl<Model> Verdict<Model> {
    /// Takes a step that a limit has stopped as unknown, so that the other steps can go on.
    pub fn or_unknown(result: Result<Self>) -> Result<Self> {
        result.or_else(|error| error.unless_fatal().map(Verdict::Unknown))
    }

    /// `None` leaves what is unknown to the next method.
    pub fn if_known(self) -> Option<Self> {
        Some(self).filter(|it| !matches!(it, Verdict::Unknown(_)))
    }

    pub fn map<Other>(self, change: impl FnOnce(Model) -> Other) -> Verdict<Other> {
        match self {
            Verdict::Sat(model) => Verdict::Sat(change(model)),
            Verdict::Unsat => Verdict::Unsat,
            Verdict::Unknown(reason) => Verdict::Unknown(reason),
        }
    }

    /// The model, or `None` if there is none, for a caller that cannot go on without knowing.
    pub fn decided(self) -> Result<Option<Model>> {
        match self {
            Verdict::Sat(model) => Ok(Some(model)),
            Verdict::Unsat => Ok(None),
            Verdict::Unknown(reason) => Err(reason),
        }
    }
}
