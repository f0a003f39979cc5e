//! Why a word is no solution, for people to read.

use wordeq_solve::{Difference, Printer};

use crate::problem::Violation;

/// How many characters of a constraint are shown.
const SHOWN: usize = 100;

pub(crate) fn of_constraint(Violation { line, text, .. }: &Violation) -> String {
    let shown: String =
        text.chars().take(SHOWN).map(|next| if next.is_control() { ' ' } else { next }).collect();
    let rest = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("not a solution: line {line} does not hold\n  {shown}{rest}")
}

pub(crate) fn of_sides(difference: &Difference, variable: char, is_system: bool) -> String {
    let Difference { equation, position, before, left, right, .. } = difference;
    let printer = Printer::new().variable(variable);
    let which = if is_system { format!(" of equation {}", equation + 1) } else { "".into() };
    let shared = match (printer.letters(before), *position) {
        (_, 0) => String::new(),
        (letters, len) if len == before.len() as u128 => letters.to_string(),
        (letters, _) => format!("…{letters}"),
    };
    let [left, right] = [left, right]
        .map(|next| next.map_or("ends".into(), |at| printer.letters(&[at]).to_string()));
    format!(
        "not a solution: the sides{which} differ at letter {}\n  left:  {shared}[{left}]\n  right: {shared}[{right}]",
        position + 1
    )
}
