//! Whether inequalities have a rational solution, by the simplex method on whole numbers.

use num_integer::Integer;
use wordeq_budget::{Budget, Result};

use super::linear::{Id, Linear, product};

/// A numerator and a positive denominator.
pub(super) type Fraction = (i128, i128);

/// What a row or a column of the tableau stands for. The order is that of Bland's rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    /// The unknown at this place, which has no lower bound of its own.
    Free(usize),
    /// How far the unknown at this place is above its lower bound.
    Excess(usize),
    /// The value of the inequality at this place.
    Slack(usize),
}

/// `denominator * name = cells · columns + the last cell`. Each column has the value 0.
struct Row {
    name: Name,
    denominator: i128,
    cells: Vec<i128>,
}

/// Values at which no sum of `natural` is negative. The factors of each sum have no common divisor.
pub(super) fn vertex(
    natural: &[Linear],
    budget: &mut Budget,
) -> Result<Option<Vec<(Id, Fraction)>>> {
    let mut ids = Vec::from_iter(natural.iter().flat_map(Linear::ids));
    ids.sort_unstable();
    ids.dedup();
    let place = |id: Id| ids.partition_point(|&other| other < id);
    let (mut least, mut columns) =
        (vec![0; ids.len()], Vec::from_iter((0..ids.len()).map(Name::Free)));
    let mut others = Vec::new();
    for sum in natural {
        match sum.terms[..] {
            [(id, 1)] if columns[place(id)] == Name::Free(place(id)) => {
                (least[place(id)], columns[place(id)]) = (-sum.constant, Name::Excess(place(id)));
            }
            _ => others.push(sum),
        }
    }
    budget.spend(others.len() * ids.len() / 4)?;
    let mut rows = Vec::new();
    for (at, sum) in others.into_iter().enumerate() {
        let mut cells = vec![0; ids.len() + 1];
        cells[ids.len()] = sum.constant;
        for &(id, factor) in &sum.terms {
            cells[place(id)] = factor;
            cells[ids.len()] = combined([1, cells[ids.len()]], [factor, least[place(id)]])?;
        }
        rows.push(Row { name: Name::Slack(at), denominator: 1, cells });
    }

    let is_violated = |row: &Row| !matches!(row.name, Name::Free(_)) && row.cells[ids.len()] < 0;
    while let Some(row) =
        (0..rows.len()).filter(|&at| is_violated(&rows[at])).min_by_key(|&at| rows[at].name)
    {
        let can_help = |&at: &usize| match columns[at] {
            Name::Free(_) => rows[row].cells[at] != 0,
            _ => rows[row].cells[at] > 0,
        };
        let Some(column) = (0..ids.len()).filter(can_help).min_by_key(|&at| columns[at]) else {
            return Ok(None);
        };
        std::mem::swap(&mut rows[row].name, &mut columns[column]);
        pivot(&mut rows, row, column, budget)?;
    }

    let mut values = Vec::from_iter(ids.iter().zip(&least).map(|(&id, &least)| (id, (least, 1))));
    for Row { name, denominator, cells } in rows {
        if let Name::Free(at) | Name::Excess(at) = name {
            values[at].1 =
                (combined([1, cells[ids.len()]], [denominator, least[at]])?, denominator);
        }
    }
    Ok(Some(values))
}

/// Solves the row for the column, and puts that into the other rows.
fn pivot(rows: &mut Vec<Row>, row: usize, column: usize, budget: &mut Budget) -> Result<()> {
    let mut solved = rows.swap_remove(row);
    let factor = std::mem::replace(&mut solved.cells[column], -solved.denominator);
    solved.cells.iter_mut().for_each(|cell| *cell *= -factor.signum());
    solved.denominator = factor.abs();
    budget.spend(rows.len())?;
    for Row { denominator, cells, .. } in rows.iter_mut().filter(|it| it.cells[column] != 0) {
        budget.spend(cells.len())?;
        let times = std::mem::take(&mut cells[column]);
        for (cell, &more) in cells.iter_mut().zip(&solved.cells) {
            *cell = combined([solved.denominator, *cell], [times, more])?;
        }
        *denominator = product(*denominator, solved.denominator)?;
        let divisor =
            cells.iter().fold(*denominator, |all, it| if all == 1 { 1 } else { all.gcd(it) });
        if divisor > 1 {
            cells.iter_mut().chain([&mut *denominator]).for_each(|cell| *cell /= divisor);
        }
    }
    rows.push(solved);
    Ok(())
}

/// `ab + cd`.
fn combined([a, b]: [i128; 2], [c, d]: [i128; 2]) -> Result<i128> {
    Ok(product(a, b)? + product(c, d)?)
}
