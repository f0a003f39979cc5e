//! The engines beside the reference solver, on one large equation of each family.

use anyhow::{Result, bail};
use serde::Serialize;

use super::Options;
use super::report::{Report, figure, geometric_mean, power, progress, table};
use super::speed::{Speed, method, race};
use super::wordeq::{Input, Wordeq};
use crate::process::{Job, Outcome};

const REFERENCE: &str = "reference";

/// It only reads the file, which no solver can do without.
const READING: &str = "wc -l";

/// All engines and the reference on one equation.
#[derive(Serialize)]
struct Comparison {
    is_adversarial: bool,
    /// The last is [`READING`].
    engines: Vec<Speed>,
    /// `None` if it ran out of time.
    reference: Option<Speed>,
}

pub fn run(options: &Options, wordeq: &Wordeq) -> Result<Report> {
    let (program, size) = (options.reference()?, options.size_or(1 << 24, 1 << 18));
    let (families, engines) = (options.families(), options.engines_or(super::FLAT_ENGINES));
    let time_limit = options.time_limit.unwrap_or(15);
    let bar = progress("compare", families.len());
    let mut comparisons = Vec::new();
    for family in bar.wrap_iter(families.into_iter()) {
        bar.set_message(family.name);
        let input = Input::new(family, size)?;
        let entrants: Vec<_> = engines.iter().map(|&engine| (&input, engine)).collect();
        let (plain, mut runs, mut readings) = (input.plain()?, Some(Vec::new()), Vec::new());
        let mut engines = race(options, wordeq, &entrants, || {
            match Job::new(READING.split(' '), time_limit).args([&input.file]).run()? {
                Outcome::Done(usage, _) => readings.push(usage),
                _ => bail!("`{READING}` failed on {input}"),
            }
            let Some(so_far) = &mut runs else { return Ok(()) };
            match Job::new([&*program, &plain], time_limit).run()? {
                Outcome::Done(usage, printed) => {
                    input.check("the reference", &printed)?;
                    so_far.push(usage);
                }
                Outcome::OutOfTime => runs = None,
                Outcome::Failed(why) => bail!("on {input}, the reference ended with {why}"),
            }
            Ok(())
        })?;
        engines.push(Speed::new(&input, READING, &readings));
        let reference = runs.map(|runs| Speed::new(&input, REFERENCE, &runs));
        comparisons.push(Comparison { is_adversarial: family.is_adversarial, engines, reference });
    }
    let is_in_mean = |c: &&Comparison| !c.is_adversarial && c.reference.is_some();
    let method = format!(
        "Geometric means over {} families of equations with {} symbols. `×` is how many times as \
         fast as the reference, which uses one core. `{READING}` only reads the file, and so shows \
         the limit. {}",
        comparisons.iter().filter(is_in_mean).count(),
        power(size),
        method(options),
    );
    let summary = format!("{}\n\n{method}", headline(&comparisons));
    let text = format!("{summary}\n\n{}", tabulate(&comparisons, time_limit));
    Ok(Report::new(text, &comparisons).with_summary(summary))
}

/// A row for each family.
fn tabulate(comparisons: &[Comparison], time_limit: u64) -> String {
    let mut header = vec!["family".to_string(), format!("{REFERENCE} ns"), "bytes".into()];
    for speed in &comparisons[0].engines {
        header.extend([format!("{} ns", speed.solver), "×".into(), "bytes".into()]);
    }
    let values = |Comparison { engines, reference, .. }: &Comparison| {
        let time = reference.as_ref().map(|speed| speed.nanoseconds_per_symbol);
        let mut values = vec![time, reference.as_ref().map(|speed| speed.bytes_per_symbol)];
        for &Speed { nanoseconds_per_symbol: own, bytes_per_symbol, .. } in engines {
            values.extend([Some(own), time.map(|time| time / own), Some(bytes_per_symbol)]);
        }
        values
    };
    let row = |comparison: &Comparison| {
        let mut row = vec![comparison.engines[0].family.to_string()];
        row.extend(values(comparison).iter().map(|value| value.map_or(String::new(), figure)));
        if comparison.reference.is_none() {
            row[1] = format!("over {time_limit} s");
        }
        row
    };
    table(1, &header, &comparisons.iter().map(row).collect::<Vec<_>>())
}

/// The table that the manual and the README open with: a row for each engine.
fn headline(comparisons: &[Comparison]) -> String {
    let row = |(at, own): (usize, &Speed)| {
        let finished = |is_adversarial: bool| -> Vec<(&Speed, f64)> {
            let kind = comparisons.iter().filter(|c| c.is_adversarial == is_adversarial);
            kind.filter_map(|comparison| {
                let (speed, reference) = (&comparison.engines[at], comparison.reference.as_ref()?);
                Some((speed, reference.nanoseconds_per_symbol / speed.nanoseconds_per_symbol))
            })
            .collect()
        };
        let (standard, adversarial) = (finished(false), finished(true));
        let mean = |value: fn(&(&Speed, f64)) -> f64| match &standard[..] {
            [] => String::new(),
            some => figure(geometric_mean(&some.iter().map(value).collect::<Vec<_>>())),
        };
        let worst = |of: &[(&Speed, f64)]| {
            let least = of.iter().min_by(|a, b| a.1.total_cmp(&b.1));
            let Some(&(own, ratio)) = least else { return String::new() };
            format!("{} (`{}`)", figure(ratio), own.family)
        };
        vec![
            format!("`{}`", own.solver),
            mean(|(speed, _)| speed.nanoseconds_per_symbol),
            mean(|(speed, _)| speed.bytes_per_symbol),
            mean(|&(_, ratio)| ratio),
            worst(&standard),
            worst(&adversarial),
        ]
    };
    let header = [
        "Engine",
        "ns a symbol",
        "Bytes a symbol",
        "× reference",
        "Worst family",
        "Worst adversarial",
    ];
    table(1, &header, &comparisons[0].engines.iter().enumerate().map(row).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use wordeq_benches::Family;

    use super::*;
    use crate::process::Usage;

    #[test]
    fn the_mean_and_the_worst_family_leave_out_the_adversarial_ones() {
        let comparison = |name: &str, reference_seconds: Option<f64>| {
            let input = Input::new(Family::named(name).unwrap(), 100).unwrap();
            let speed = |solver, wall_seconds| {
                Speed::new(&input, solver, &[Usage { wall_seconds, ..Usage::default() }])
            };
            Comparison {
                is_adversarial: input.family.is_adversarial,
                engines: vec![speed("auto", 1.0)],
                reference: reference_seconds.map(|seconds| speed(REFERENCE, seconds)),
            }
        };
        let table = headline(&[
            comparison("three", Some(8.0)),
            comparison("aligned", Some(2.0)),
            comparison("defect", None),
            comparison("late", Some(0.5)),
        ]);
        let cells: Vec<&str> = table.lines().last().unwrap().split('|').map(str::trim).collect();
        assert_eq!(cells[4..7], ["4.00", "2.00 (`aligned`)", "0.50 (`late`)"]);
    }
}
