//! The steps of recompression, as they are shown.

use std::collections::HashMap;

use wordeq_solve::{CompressedSystem, Parsed, Solutions};

use super::kind::Kind;
use crate::equations::Equations;
use crate::formula::Formula;

pub const IDEA: &str = "Recompression shrinks an equation without knowing its solution. Each phase \
    replaces blocks such as aaa, and pairs such as ab, by new letters, in the same way on both \
    sides. Every solution shrinks with it, until it is short enough to be tried directly.";

pub struct Phases {
    pub chapters: Vec<Chapter>,
    /// What the new letters that are shown stand for, in letters of the input.
    pub glossary: HashMap<usize, Formula>,
    /// The equations and their solutions, for a page to draw.
    pub parsed: Parsed<CompressedSystem>,
    pub solutions: Solutions,
}

/// A phase, or what comes before or after all phases.
#[derive(Default)]
pub struct Chapter {
    /// Its name.
    pub title: String,
    /// Its steps.
    pub entries: Vec<Entry>,
    /// The size of the equations at its end, if it changes them.
    pub size: Option<u64>,
    /// That of their rules, if they are compressed.
    pub grammar_size: Option<usize>,
}

/// One step.
pub struct Entry {
    /// What it does.
    pub kind: Kind,
    /// Why the step is right. It is given the first time only.
    pub lesson: Option<&'static str>,
    /// What it has done.
    pub lines: Vec<Formula>,
    /// Whether the step found solutions.
    pub has_found: bool,
    /// The equations afterwards, if it changes them.
    pub after: Option<Equations>,
}

impl Chapter {
    /// What is left at its end, if it changes the equations.
    pub fn rest(&self) -> Option<String> {
        let rules = self.grammar_size.map(|size| format!(", in a grammar of {size}"));
        Some(format!("{} symbols are left{}", self.size?, rules.unwrap_or_default()))
    }
}
