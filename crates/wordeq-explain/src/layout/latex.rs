//! The story as a part of a LaTeX document. It needs no package.

use std::fmt::{self, Write};
use std::slice;

use crate::block::Block;
use crate::formula::{Formula, prose};
use crate::graph::{Graph, Row};
use crate::phases::chapters::Chapter;
use crate::story::{Method, Story};
use crate::tex::{paragraph, words};

/// Writes paragraphs in one group, so that their settings end with them.
pub fn write(out: &mut impl Write, story: &Story) -> fmt::Result {
    writeln!(out, r"\begingroup\raggedright")?;
    heading(out, "Input")?;
    for line in story.input.lines().iter().chain(&story.constraints) {
        indented(out, 1, line)?;
    }
    writeln!(out, "\\par\\smallskip {}", words(story.idea()))?;
    match &story.method {
        Method::Phases(phases) => phases.chapters.iter().try_for_each(|it| write_chapter(out, it)),
        Method::Graph(graph) => write_graph(out, graph),
    }?;
    if !story.narrowing.is_empty() {
        heading(out, "Constraints")?;
    }
    for (lead, answer) in &story.narrowing {
        writeln!(out, "{}\n\\[ {} \\]", paragraph(lead), Block::latex(slice::from_ref(answer)))?;
    }
    heading(out, "Answer")?;
    writeln!(out, r"\[ {} \]", Block::latex(&story.answer))?;
    story.reason.iter().try_for_each(|reason| writeln!(out, "{}", paragraph(reason)))?;
    writeln!(out, r"\par\endgroup")
}

fn heading(out: &mut impl Write, title: &str) -> fmt::Result {
    writeln!(out, "\n\\par\\medskip\\textbf{{{}}}\\par\\nopagebreak", words(title))
}

/// Lists cannot be nested deeply, so this is a paragraph.
fn indented(out: &mut impl Write, depth: usize, line: &Formula) -> fmt::Result {
    writeln!(out, r"\par\hangindent={}em\hspace*{{{depth}em}}{}", depth + 3, paragraph(line))
}

fn write_graph(out: &mut impl Write, graph: &Graph) -> fmt::Result {
    heading(out, "Rules")?;
    for (name, lesson) in &graph.lessons {
        writeln!(out, r"\par\hangindent=1em\emph{{{}.}} {}", words(name), paragraph(lesson))?;
    }
    heading(out, "Graph")?;
    graph.rows().iter().try_for_each(|Row { depth, line, .. }| indented(out, *depth, line))?;
    writeln!(out, "\\par\\smallskip {}", words(&graph.summary))
}

fn write_chapter(out: &mut impl Write, chapter: &Chapter) -> fmt::Result {
    heading(out, &chapter.title)?;
    for entry in &chapter.entries {
        if let Some(lesson) = entry.lesson {
            writeln!(out, r"\par\smallskip\emph{{{}}}", words(lesson))?;
        }
        let after = entry.after.iter().flat_map(|after| after.lines()).collect();
        for (label, lines) in [(entry.kind.label(), &entry.lines), ("gives", &after)] {
            for (index, line) in lines.iter().enumerate() {
                let label = if index == 0 { label } else { "" };
                writeln!(
                    out,
                    r"\par\hangindent=6em\makebox[5em][l]{{{label}}}{}",
                    paragraph(line)
                )?;
            }
        }
    }
    chapter.rest().iter().try_for_each(|rest| indented(out, 0, &prose(rest)))
}
