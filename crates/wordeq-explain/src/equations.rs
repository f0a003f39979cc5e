//! Equations as they are shown.

use crate::formula::Formula;

/// So many equations of a system are shown.
pub const SHOWN_EQUATIONS: usize = 4;

/// The first equations of a system.
pub struct Equations {
    /// Each as its two sides.
    pub shown: Vec<[Formula; 2]>,
    /// How many more equations there are.
    pub omitted: usize,
    /// How many symbols all of them have.
    pub size: u64,
}

impl Equations {
    /// One for each that is shown, and one for the rest.
    pub fn lines(&self) -> Vec<Formula> {
        let each =
            self.shown.iter().map(|[left, right]| left.clone().math(" = ").then(right.clone()));
        each.chain(self.rest()).collect()
    }

    /// How many are left out, if any are.
    pub fn rest(&self) -> Option<Formula> {
        (self.omitted > 0)
            .then(|| Formula::default().prose(format_args!("and {} more", self.omitted)))
    }
}
