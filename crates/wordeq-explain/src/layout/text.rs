//! The story as text for a terminal.

use std::fmt::{self, Write};

use crate::block::Block;
use crate::equations::Equations;
use crate::formula::{Atom, Formula};
use crate::graph::{Graph, Row};
use crate::phases::chapters::{Chapter, Entry};
use crate::story::{Method, Story};

const WIDTH: usize = 88;
/// Where the text of a step starts, after its label.
const INDENT: usize = 12;

/// Writes lines that end with the answer, and any reason for it.
pub fn write(out: &mut impl Write, story: &Story) -> fmt::Result {
    writeln!(out, "Input: {} symbols", story.input.size)?;
    let constraints = story.constraints.iter().map(Formula::to_string);
    equation_lines(&story.input)
        .into_iter()
        .chain(constraints)
        .try_for_each(|line| writeln!(out, "  {line}"))?;
    writeln!(out, "\n{}", textwrap::fill(story.idea(), WIDTH))?;
    match &story.method {
        Method::Phases(phases) => phases.chapters.iter().try_for_each(|it| write_chapter(out, it)),
        Method::Graph(graph) => write_graph(out, graph),
    }?;
    if !story.narrowing.is_empty() {
        writeln!(out, "\nConstraints")?;
    }
    for (lead, answer) in &story.narrowing {
        writeln!(out, "  {lead}")?;
        write_block(out, answer, "    ")?;
    }
    writeln!(out, "\nAnswer")?;
    story.answer.iter().try_for_each(|block| write_block(out, block, "  "))?;
    story.reason.iter().try_for_each(|reason| write_wrapped(out, reason, "  "))
}

fn write_block(out: &mut impl Write, block: &Block, margin: &str) -> fmt::Result {
    block.to_string().lines().try_for_each(|line| writeln!(out, "{margin}{line}"))
}

fn write_wrapped(out: &mut impl Write, words: &impl ToString, margin: &str) -> fmt::Result {
    let words = words.to_string();
    textwrap::wrap(&words, WIDTH - margin.len())
        .iter()
        .try_for_each(|line| writeln!(out, "{margin}{line}"))
}

fn write_graph(out: &mut impl Write, graph: &Graph) -> fmt::Result {
    writeln!(out, "\nRules")?;
    for (name, lesson) in &graph.lessons {
        writeln!(out, "  {name}")?;
        write_wrapped(out, lesson, "    ")?;
    }
    writeln!(out, "\nGraph")?;
    for Row { depth, line, .. } in graph.rows() {
        writeln!(out, "{}{}", "  ".repeat(depth + 1), line.to_string().trim_end())?;
    }
    writeln!(out)?;
    write_wrapped(out, &graph.summary, "  ")
}

fn write_chapter(out: &mut impl Write, chapter: &Chapter) -> fmt::Result {
    writeln!(out, "\n{}", chapter.title)?;
    chapter.entries.iter().try_for_each(|entry| write_entry(out, entry))?;
    chapter.rest().iter().try_for_each(|rest| writeln!(out, "  {rest}"))
}

fn write_entry(out: &mut impl Write, entry: &Entry) -> fmt::Result {
    entry.lesson.iter().try_for_each(|lesson| write_wrapped(out, lesson, "  # "))?;
    let lines = entry.lines.iter().flat_map(|line| match line.0.last() {
        Some(Atom::Prose(words)) if words.ends_with('.') => {
            textwrap::wrap(&line.to_string(), WIDTH - INDENT)
                .iter()
                .map(|it| it.to_string())
                .collect()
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
    lines.extend(equations.rest().map(|rest| rest.to_string()));
    lines
}
