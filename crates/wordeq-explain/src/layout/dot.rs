//! A graph in the language of Graphviz.

use std::fmt::{self, Write};

use super::diagram::{Arrow, Diagram, Look, Node};
use crate::graph::Graph;

/// Writes one `digraph`.
pub fn write(out: &mut impl Write, graph: &Graph) -> fmt::Result {
    let Diagram { nodes, arrows } = Diagram::new(graph);
    let summary = Vec::from_iter(textwrap::wrap(&graph.summary, 80).into_iter().map(String::from));
    writeln!(out, "digraph wordeq {{")?;
    writeln!(out, r#"  graph [fontname="sans-serif", fontsize=11, label={}];"#, label(&summary))?;
    writeln!(
        out,
        r#"  node [fontname="sans-serif", fontsize=11, shape=box, style="rounded,filled"];"#
    )?;
    writeln!(out, r#"  edge [fontname="sans-serif", fontsize=11];"#)?;
    for (index, Node { look, formulas, notes }) in nodes.iter().enumerate() {
        let style = match look {
            Look::State => r##"fillcolor="#f1f3f6""##,
            Look::OneVariable => r##"fillcolor="#cfe2ff", peripheries=2"##,
            Look::Unseen => "style=dashed",
            Look::Solved => r##"fillcolor="#dcf5e3", shape=ellipse"##,
            Look::Dead => r##"fillcolor="#fde4e1", style=filled"##,
        };
        writeln!(
            out,
            "  {} [label={}, {style}];",
            index + 1,
            label(&[&formulas[..], notes].concat())
        )?;
    }
    for Arrow { ends: [from, to], lines, is_cycle } in &arrows {
        let style = if *is_cycle { r##", color="#0b5cc4", penwidth=2"## } else { "" };
        // The spaces keep the words off the arrow.
        let lines = Vec::from_iter(lines.iter().map(|line| format!(" {line} ")));
        writeln!(out, "  {} -> {} [label={}{style}];", from + 1, to + 1, label(&lines))?;
    }
    writeln!(out, "}}")
}

/// Graphviz reads both escapes and the entities of HTML in a string.
fn label(lines: &[String]) -> String {
    let escaped =
        |line: &String| line.replace('&', "&amp;").replace('\\', r"\\").replace('"', r#"\""#);
    format!(r#""{}""#, Vec::from_iter(lines.iter().map(escaped)).join(r"\n"))
}
