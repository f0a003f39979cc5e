//! From a parsed expression to a formula. The parser bounds the nesting, and so all recursion here.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::OnceLock;

use regex_syntax::hir::{Class, Hir, HirKind, Look};
use wordeq_budget::Deadline;
use wordeq_logic::{Op, RegexOp, Result, TermId, Terms};
use wordeq_regular::{Languages, Table};

use super::look_around;

#[derive(Debug)]
pub(crate) struct Regex {
    hir: Hir,
    /// Its automaton, once that has been needed.
    table: OnceLock<Table>,
}

impl From<Hir> for Regex {
    fn from(hir: Hir) -> Self {
        Regex { hir, table: OnceLock::new() }
    }
}

impl Regex {
    /// The letters, if it is the star of a set of letters that is small enough to list.
    pub fn alphabet(&self) -> Option<BTreeSet<char>> {
        const MOST_LETTERS: usize = 1 << 16;
        let unit = match self.hir.kind() {
            HirKind::Empty => return Some(BTreeSet::new()),
            HirKind::Repetition(star) if (star.min, star.max) == (0, None) => &star.sub,
            _ => return None,
        };
        let letters = match unit.kind() {
            HirKind::Literal(bytes) => [String::from_utf8_lossy(&bytes.0).parse().ok()?].into(),
            HirKind::Class(Class::Unicode(class)) => BTreeSet::from_iter(
                class.iter().flat_map(|it| it.start()..=it.end()).take(MOST_LETTERS + 1),
            ),
            HirKind::Class(Class::Bytes(class)) => {
                class.iter().flat_map(|it| it.start()..=it.end()).map(char::from).collect()
            }
            _ => return None,
        };
        Some(letters).filter(|all| all.len() <= MOST_LETTERS)
    }

    /// That all of `string` matches.
    pub fn matches(&self, string: TermId, terms: &mut Terms, deadline: Deadline) -> Result<TermId> {
        if looks_only_at_ends(&self.hir, [true, true]) {
            let language = to_term(&self.hir, terms)?;
            return terms.make(Op::Member, &[string, language]);
        }
        terms.make(Op::Accepts(Rc::new(self.table(deadline)?.clone())), &[string])
    }

    /// Its minimal automaton.
    pub fn table(&self, deadline: Deadline) -> Result<&Table> {
        if let Some(table) = self.table.get() {
            return Ok(table);
        }
        let languages = &mut Languages::new(&[0..=char::MAX.into()].into_iter().collect());
        languages.start(deadline.0);
        let table = look_around::pattern(&self.hir).table(languages)?;
        Ok(self.table.get_or_init(|| table))
    }
}

/// Whether every assertion holds in any case, given whether `regex` starts and ends the whole.
fn looks_only_at_ends(regex: &Hir, [is_first, is_last]: [bool; 2]) -> bool {
    let is_empty = |part: &Hir| part.properties().maximum_len() == Some(0);
    match regex.kind() {
        HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => is_first,
        HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF) => is_last,
        HirKind::Look(_) => false,
        HirKind::Capture(group) if look_around::kind(group).is_some() => false,
        HirKind::Repetition(repetition) if repetition.max != Some(1) => {
            looks_only_at_ends(&repetition.sub, [false; 2])
        }
        HirKind::Concat(parts) => {
            let first = parts.iter().take_while(|part| is_empty(part)).count();
            let last = parts
                .len()
                .saturating_sub(1 + parts.iter().rev().take_while(|part| is_empty(part)).count());
            parts.iter().enumerate().all(|(at, part)| {
                looks_only_at_ends(part, [is_first && at <= first, is_last && at >= last])
            })
        }
        kind => kind.subs().iter().all(|part| looks_only_at_ends(part, [is_first, is_last])),
    }
}

fn to_term(regex: &Hir, terms: &mut Terms) -> Result<TermId> {
    let parts =
        regex.kind().subs().iter().map(|part| to_term(part, terms)).collect::<Result<Vec<_>>>()?;
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => word("", terms),
        HirKind::Literal(bytes) => word(&String::from_utf8_lossy(&bytes.0), terms),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| range.start().into()..=range.end().into());
            terms.regex(RegexOp::Class(ranges.collect()), &[])
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| range.start().into()..=range.end().into());
            terms.regex(RegexOp::Class(ranges.collect()), &[])
        }
        HirKind::Repetition(counts) => {
            terms.repeat(parts[0], counts.min.into(), counts.max.map(Into::into))
        }
        HirKind::Capture(_) | HirKind::Concat(_) => terms.regex(RegexOp::Concat, &parts),
        HirKind::Alternation(_) => terms.regex(RegexOp::Union, &parts),
    }
}

fn word(text: &str, terms: &mut Terms) -> Result<TermId> {
    let string = terms.word(text.chars().count() as u64, text.chars())?;
    terms.regex(RegexOp::Word, &[string])
}
