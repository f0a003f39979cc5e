//! A heading with a table, which is the form of an answer.

use std::fmt::{self, Display};

use crate::formula::Formula;
use crate::tex;

/// Wider cells do not widen their column.
const WIDEST: usize = 40;

/// It displays with a line for each row.
#[derive(Clone, Debug)]
pub struct Block {
    /// Without a colon at its end.
    pub heading: Formula,
    /// Each is a list of cells.
    pub rows: Vec<Vec<Formula>>,
}

impl From<Formula> for Block {
    fn from(heading: Formula) -> Self {
        Block { heading, rows: Vec::new() }
    }
}

impl Block {
    /// All of it in one line.
    pub fn line(&self) -> Formula {
        let rows = self.rows.iter().map(|row| Formula::joined(row.iter().cloned(), ", "));
        self.title()
            .prose(if self.rows.is_empty() { "" } else { " " })
            .then(Formula::joined(rows, "; "))
    }

    /// The heading, with a colon if rows follow.
    pub(crate) fn title(&self) -> Formula {
        self.heading.clone().prose(if self.rows.is_empty() { "" } else { ":" })
    }

    fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The `blocks` one below the other, in one line of LaTeX for a formula environment.
    pub fn latex(blocks: &[Block]) -> String {
        let array = |columns: usize, rows: Vec<String>| {
            let (columns, rows) = ("l".repeat(columns), rows.join(r" \\ "));
            format!(r"\begin{{array}}{{{columns}}} {rows} \end{{array}}")
        };
        let mut lines = Vec::new();
        for block in blocks {
            lines.extend(tex::lines(&block.title()));
            let cells =
                |row: &Vec<Formula>| Vec::from_iter(row.iter().map(tex::formula)).join(" & ");
            if !block.rows.is_empty() {
                let rows = block.rows.iter().map(cells).collect();
                lines.push(format!(r"\quad {}", array(block.columns(), rows)));
            }
        }
        if lines.len() == 1 { lines.remove(0) } else { array(1, lines) }
    }
}

impl Display for Block {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.map(Formula::width).filter(|&width| width <= WIDEST).max().unwrap_or(0)
        };
        let widths = Vec::from_iter((0..self.columns()).map(width));
        write!(out, "{}", self.title())?;
        self.rows.iter().try_for_each(|row| {
            let padded = |(cell, width): (&Formula, &usize)| format!("{:width$}", cell.to_string());
            write!(
                out,
                "\n  {}",
                Vec::from_iter(row.iter().zip(&widths).map(padded)).join("   ").trim_end()
            )
        })
    }
}
