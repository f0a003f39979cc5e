//! Wall time on single large equations: beside the reference, at 2^28, and where `auto` hands over.
//!
//! The runs that a ratio compares take turns, so that a slow spell of the machine hits all alike.

use std::path::Path;

use anyhow::{Result, bail};
use serde::Serialize;
use wordeq_benches::Family;
use wordeq_solve::Engine;

use super::Options;
use super::report::{Report, figure, geometric_mean, power, progress, table};
use super::wordeq::{Input, Threads, Wordeq};
use crate::process::{Job, Outcome, Usage};

const REFERENCE: &str = "reference";

/// One solver on one equation: the median wall time and the peak of memory.
#[derive(Serialize)]
struct Speed {
    family: &'static str,
    size: usize,
    solver: &'static str,
    nanoseconds_per_symbol: f64,
    bytes_per_symbol: f64,
}

impl Speed {
    fn new(input: &Input, solver: &'static str, runs: &[Usage]) -> Self {
        let usage = Usage::median(runs);
        Speed {
            family: input.family.name,
            size: input.size,
            solver,
            nanoseconds_per_symbol: input.nanoseconds(&usage),
            bytes_per_symbol: input.per_symbol(usage.peak_bytes),
        }
    }
}

/// Times each of `entrants` in turn, and calls `between` after each round.
fn race(
    options: &Options,
    wordeq: &Wordeq,
    entrants: &[(&Input, Engine)],
    mut between: impl FnMut() -> Result<()>,
) -> Result<Vec<Speed>> {
    let mut runs = vec![Vec::new(); entrants.len()];
    for _ in 0..options.repeats {
        for (&(input, engine), runs) in entrants.iter().zip(&mut runs) {
            runs.push(wordeq.solve(input, engine, Threads::All)?.0);
        }
        between()?;
    }
    let speeds = entrants.iter().zip(&runs);
    Ok(speeds.map(|((input, engine), runs)| Speed::new(input, engine.name(), runs)).collect())
}

fn method(options: &Options) -> String {
    format!(
        "Wall time (median of {} runs, taken in turns) and peak resident memory of the whole \
         process, a symbol, with the file in the page cache and all cores open to `wordeq`.",
        options.repeats
    )
}

/// All engines and the reference on one equation.
#[derive(Serialize)]
struct Comparison {
    is_adversarial: bool,
    engines: Vec<Speed>,
    /// `None` if it ran out of time.
    reference: Option<Speed>,
}

pub fn compare(options: &Options, wordeq: &Wordeq) -> Result<Report> {
    let (program, size) = (options.reference()?, options.size_or(1 << 24, 1 << 18));
    let (families, engines) = (options.families(), options.engines_or(Engine::ALL));
    let time_limit = options.time_limit.unwrap_or(15);
    let bar = progress("compare", families.len());
    let mut comparisons = Vec::new();
    for family in bar.wrap_iter(families.into_iter()) {
        bar.set_message(family.name);
        let input = Input::new(family, size)?;
        let entrants: Vec<_> = engines.iter().map(|&engine| (&input, engine)).collect();
        let mut runs = Some(Vec::new());
        let engines = race(options, wordeq, &entrants, || {
            if let Some(so_far) = &mut runs {
                match run_reference(&program, &input, time_limit)? {
                    Some(usage) => so_far.push(usage),
                    None => runs = None,
                }
            }
            Ok(())
        })?;
        let reference = runs.map(|runs| Speed::new(&input, REFERENCE, &runs));
        comparisons.push(Comparison { is_adversarial: family.is_adversarial, engines, reference });
    }
    let text = format!(
        "At {}. {} The reference uses one core. `×` is how many times as fast as the reference an \
         engine is. The mean is geometric, over the standard families that the reference finishes. \
         Every answer, the reference's too, is the known one.\n\n{}",
        power(size),
        method(options),
        tabulate_comparisons(&comparisons, time_limit),
    );
    Ok(Report::new(text, &comparisons))
}

fn run_reference(program: &Path, input: &Input, cpu_seconds: u64) -> Result<Option<Usage>> {
    match Job::new([program, &input.file], cpu_seconds).run()? {
        Outcome::Done(usage, printed) => {
            input.check("the reference", &printed).map(|()| Some(usage))
        }
        Outcome::OutOfTime => Ok(None),
        Outcome::Failed(why) => bail!("on {input}, the reference ended with {why}"),
    }
}

fn tabulate_comparisons(comparisons: &[Comparison], time_limit: u64) -> String {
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

    let (adversarial, standard): (Vec<_>, Vec<_>) =
        comparisons.iter().partition(|c| c.is_adversarial);
    let mut rows: Vec<Vec<String>> = standard.iter().copied().map(row).collect();
    let complete: Vec<Vec<f64>> =
        standard.iter().filter_map(|comparison| values(comparison).into_iter().collect()).collect();
    if let Some(first) = complete.first() {
        let column = |at: usize| complete.iter().map(|values| values[at]).collect::<Vec<_>>();
        let means = (0..first.len()).map(|at| figure(geometric_mean(&column(at))));
        rows.push([format!("**mean of {}**", complete.len())].into_iter().chain(means).collect());
    }
    rows.extend(adversarial.into_iter().map(row));
    table(1, &header, &rows)
}

pub fn large(options: &Options, wordeq: &Wordeq) -> Result<Report> {
    let large = options.size_or(1 << 28, 1 << 22);
    let small = (large / 16).max(1);
    let is_chosen = |family: &&Family| {
        !options.families.is_empty() || ["aligned", "three"].contains(&family.name)
    };
    let families: Vec<&Family> = options.families().into_iter().filter(is_chosen).collect();
    let engines = options.engines_or(&[Engine::Auto, Engine::Linear]);
    let bar = progress("large", families.len() * usize::from(options.repeats));
    let mut speeds = Vec::new();
    for family in families {
        bar.set_message(family.name);
        let inputs = [Input::new(family, small)?, Input::new(family, large)?];
        let entrants: Vec<_> = engines
            .iter()
            .flat_map(|&engine| inputs.each_ref().map(|input| (input, engine)))
            .collect();
        speeds.extend(race(options, wordeq, &entrants, || {
            bar.inc(1);
            Ok(())
        })?);
    }
    let row = |[small, large]: &[Speed; 2]| {
        let (before, after) = (small.nanoseconds_per_symbol, large.nanoseconds_per_symbol);
        let figures = [before, after, after / before, large.bytes_per_symbol].map(figure);
        [small.family.into(), small.solver.into()].into_iter().chain(figures).collect()
    };
    let rows: Vec<Vec<String>> = speeds.as_chunks().0.iter().map(row).collect();
    let (small, large) = (power(small), power(large));
    let header = [
        "family",
        "engine",
        &format!("ns {small}"),
        &format!("ns {large}"),
        "ratio",
        &format!("bytes {large}"),
    ];
    Ok(Report::new(format!("{}\n\n{}", method(options), table(2, &header, &rows)), &speeds))
}

pub fn hand_over(options: &Options, wordeq: &Wordeq) -> Result<Report> {
    let (families, size) = (options.families(), options.size_or(1 << 24, 1 << 18));
    let bar = progress("hand-over", families.len());
    let (mut speeds, mut rows) = (Vec::new(), Vec::new());
    for family in bar.wrap_iter(families.into_iter()) {
        bar.set_message(family.name);
        let input = Input::new(family, size)?;
        let (_, auto) = wordeq.solve(&input, Engine::Auto, Threads::All)?;
        if auto.path != wordeq_solve::Path::Linear.name() {
            continue;
        }
        let (_, linear) = wordeq.solve(&input, Engine::Linear, Threads::All)?;
        let pair =
            race(options, wordeq, &[(&input, Engine::Auto), (&input, Engine::Linear)], || Ok(()))?;
        let [with, without] = [0, 1].map(|at| pair[at].nanoseconds_per_symbol);
        let figures =
            [with, without, with / without, auto.total_work as f64 / linear.total_work as f64];
        rows.push([family.name.into()].into_iter().chain(figures.map(figure)).collect());
        speeds.extend(pair);
    }
    let size = power(size);
    let text = if rows.is_empty() {
        format!("At {size}, the shortcuts of `auto` settle every family that was run.")
    } else {
        format!(
            "The families on which the shortcuts of `auto` give up at {size}, so that `linear` runs \
             after them. Wall time a symbol, whole process, median of {} runs taken in turns.\n\n{}",
            options.repeats,
            table(1, &["family", "auto ns", "linear ns", "time ratio", "work ratio"], &rows)
        )
    };
    Ok(Report::new(text, &speeds))
}
