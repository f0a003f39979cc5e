//! The story as text for a terminal.

use std::fmt::{self, Write};

use crate::formula::Atom;
use crate::story::{Entry, Equations, IDEA, Story};

const WIDTH: usize = 88;
/// Where the text of a step starts, after its label.
const INDENT: usize = 12;

pub fn write(out: &mut impl Write, story: &Story) -> fmt::Result {
    writeln!(out, "Input: {} symbols", story.input.size)?;
    equation_lines(&story.input).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
    writeln!(out, "\n{}", textwrap::fill(IDEA, WIDTH))?;
    for chapter in &story.chapters {
        writeln!(out, "\n{}", chapter.title)?;
        chapter.entries.iter().try_for_each(|entry| write_entry(out, entry))?;
        if let Some(size) = chapter.size {
            let rules = chapter.grammar_size.map(|size| format!(", in a grammar of {size}"));
            writeln!(out, "  {size} symbols are left{}", rules.unwrap_or_default())?;
        }
    }
    writeln!(out, "\nAnswer\n  {}", story.answer)
}

fn write_entry(out: &mut impl Write, entry: &Entry) -> fmt::Result {
    for line in entry.lesson.iter().flat_map(|lesson| textwrap::wrap(lesson, WIDTH - 4)) {
        writeln!(out, "  # {line}")?;
    }
    let lines = entry.lines.iter().flat_map(|line| match &line.0[..] {
        [Atom::Prose(words)] => {
            textwrap::wrap(words, WIDTH - INDENT).iter().map(|line| line.to_string()).collect()
        }
        _ => vec![line.to_string()],
    });
    write_labelled(out, entry.kind.label(), lines)?;
    write_labelled(out, "  gives", entry.after.iter().flat_map(equation_lines))
}

fn write_labelled(
    out: &mut impl Write,
    label: &str,
    lines: impl Iterator<Item = String>,
) -> fmt::Result {
    lines.enumerate().try_for_each(|(index, line)| {
        writeln!(out, "  {:width$}{line}", if index == 0 { label } else { "" }, width = INDENT - 2)
    })
}

fn equation_lines(equations: &Equations) -> Vec<String> {
    let mut lines = Vec::new();
    for [left, right] in &equations.shown {
        if INDENT + left.width() + " = ".len() + right.width() <= WIDTH {
            lines.push(format!("{left} = {right}"));
        } else {
            lines.extend([format!("  {left}"), format!("= {right}")]);
        }
    }
    if equations.omitted > 0 {
        lines.push(format!("and {} more", equations.omitted));
    }
    lines
}
