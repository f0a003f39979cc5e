//! Markdown tables with a column for each input. A figure that is missing is NaN.

use crate::input::Input;

/// Prints a row for each label. `columns[input][row]` are the figures.
///
/// With `base`, a last column gives the geometric mean of each row's ratios to the row `base(row)`.
pub fn print(
    corner: &str,
    labels: &[&str],
    inputs: &[Input],
    columns: &[Vec<f64>],
    base: Option<fn(usize) -> usize>,
) {
    let heads = inputs.iter().map(|input| input.name.as_str()).chain(base.map(|_| "Ratio"));
    let heads: Vec<&str> = heads.collect();
    println!("| {corner} | {} |\n|---|{}", heads.join(" | "), "--:|".repeat(heads.len()));
    for (row, label) in labels.iter().enumerate() {
        let ratio = base.map(|base| {
            let logs = columns.iter().map(|column| (column[row] / column[base(row)]).ln());
            cell((logs.sum::<f64>() / columns.len() as f64).exp(), 2)
        });
        let cells: Vec<_> =
            columns.iter().map(|column| cell(column[row], 1)).chain(ratio).collect();
        println!("| {label} | {} |", cells.join(" | "));
    }
    println!();
}

/// Prints, for each input, the ratio of two rows of `columns`, beside the most that it is meant to be.
pub fn print_goals(goals: &[(&str, [usize; 2], f64)], inputs: &[Input], columns: &[Vec<f64>]) {
    let heads: Vec<&str> = inputs.iter().map(|input| input.name.as_str()).collect();
    println!("| Ratio | {} | Goal |\n|---|{}", heads.join(" | "), "--:|".repeat(heads.len() + 1));
    for &(label, [ours, theirs], goal) in goals {
        let cells: Vec<_> =
            columns.iter().map(|column| cell(column[ours] / column[theirs], 2)).collect();
        println!("| {label} | {} | {goal:.2} |", cells.join(" | "));
    }
    println!();
}

fn cell(figure: f64, decimals: usize) -> String {
    if figure.is_nan() { "n/a".into() } else { format!("{figure:.decimals$}") }
}
