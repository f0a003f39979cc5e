//! z3 and cvc5 on the same equations, at growing sizes until they run out of time.

use std::process::Command;

use anyhow::{Result, bail, ensure};
use rayon::prelude::*;
use serde::Serialize;
use tempfile::Builder;
use wordeq_benches::Family;
use wordeq_solve::Engine;

use super::report::{Report, figure, power, progress, table};
use super::wordeq::{Input, Threads, Wordeq};
use super::{Options, SEED};
use crate::corpus::write_lines;
use crate::process::{Job, Outcome};
use crate::question::Question;

const SIZES: [usize; 6] = [10, 100, 1000, 10_000, 100_000, 1_000_000];

/// A peer does as well as we do if it settles the largest size within this factor of our time.
const TIE: f64 = 2.0;

/// Each peer's name, its package on PyPI, and the commands that may start it.
const PEERS: [(&str, &str, &[&[&str]]); 2] = [
    ("z3", "z3-solver", &[&["z3"]]),
    ("cvc5", "cvc5", &[&["cvc5"], &["python3", "-c", include_str!("cvc5.py")]]),
];

struct Peer {
    name: &'static str,
    version: String,
    command: &'static [&'static str],
}

impl Peer {
    fn at(name: &'static str, command: &'static [&'static str]) -> Option<Peer> {
        let run = Command::new(command[0]).args(&command[1..]).arg("--version").output().ok()?;
        let printed = String::from_utf8(run.stdout).ok().filter(|_| run.status.success())?;
        let is_version = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
        Some(Peer { name, version: printed.split_whitespace().find(is_version)?.into(), command })
    }
}

/// How far one solver got on one family.
#[derive(Serialize)]
struct Reach {
    family: &'static str,
    solver: &'static str,
    /// The largest size that it settled, with the CPU time of that.
    settled: Option<Settled>,
    /// Why it did not settle the next, if there is a next.
    stopped_by: Option<String>,
}

#[derive(Clone, Copy, Serialize)]
struct Settled {
    size: usize,
    cpu_seconds: f64,
}

const OUT_OF_TIME: &str = "time";

pub fn run(options: &Options, wordeq: &Wordeq) -> Result<Report> {
    let mut peers = Vec::new();
    for (name, package, commands) in PEERS {
        match commands.iter().find_map(|command| Peer::at(name, command)) {
            Some(peer) => peers.push(peer),
            None => eprintln!("{name} was not found; `pip install {package}` installs it."),
        }
    }
    ensure!(!peers.is_empty(), "there is no peer to run");

    let (families, sizes) = (options.families(), options.sizes_or(&SIZES, &SIZES[..3]));
    let largest = sizes[sizes.len() - 1];
    let bar = progress("peers", families.len());
    let mut all = Vec::new();
    for family in bar.wrap_iter(families.into_iter()) {
        bar.set_message(family.name);
        let (usage, _) =
            wordeq.solve(&Input::new(family, largest)?, Engine::Auto, Threads::Exactly(1))?;
        let settled = Some(Settled { size: largest, cpu_seconds: usage.cpu_seconds });
        all.push(Reach { family: family.name, solver: "wordeq", settled, stopped_by: None });
        // Each peer has one thread and a limit on CPU time, so they can run side by side.
        let reaches =
            peers.par_iter().map(|peer| reach(peer, family, &sizes, options.time_limit()));
        all.extend(reaches.collect::<Result<Vec<_>>>()?);
    }

    let names: Vec<String> =
        peers.iter().map(|peer| format!("{} {}", peer.name, peer.version)).collect();
    let text = format!(
        "The largest of the sizes {} that each solver settles within {} s of CPU time, and the CPU \
         time of that run with the start of the process. `wordeq` lists all solutions. The peers \
         cannot, so they are given the lengths of all solutions and asked for one more, to which \
         the answer is `unsat`. They decide far more than equations with one variable, and run with \
         their default options. cvc5 runs inside Python where it has no executable.\n\n{}\n\n{}",
        sizes.iter().map(|&size| power(size)).collect::<Vec<_>>().join(", "),
        options.time_limit(),
        tabulate(&all, &names),
        ties(&all, largest),
    );
    Ok(Report::new(text, &all))
}

fn reach(peer: &Peer, family: &'static Family, sizes: &[usize], cpu_seconds: u64) -> Result<Reach> {
    let file = Builder::new().suffix(".smt2").tempfile()?.into_temp_path();
    let mut reach =
        Reach { family: family.name, solver: peer.name, settled: None, stopped_by: None };
    for &size in sizes {
        write_lines(&file, [Question::Another.script(&family.generate(size, SEED), false)])?;
        let place = format!("{} on {} at {}", peer.name, family.name, power(size));
        let why = match Job::new(peer.command, cpu_seconds).args([&file]).run()? {
            Outcome::Done(usage, printed) => match printed.trim() {
                "unsat" => {
                    reach.settled = Some(Settled { size, cpu_seconds: usage.cpu_seconds });
                    continue;
                }
                "unknown" => "unknown",
                other => bail!("{place} says `{other:.300}`, but the known answer is `unsat`"),
            },
            Outcome::OutOfTime => OUT_OF_TIME,
            Outcome::Failed(why) => {
                eprintln!("{place} ended with {why}");
                "crash"
            }
        };
        reach.stopped_by = Some(why.into());
        break;
    }
    Ok(reach)
}

/// The reaches on each family, ours first.
fn by_family(all: &[Reach]) -> impl Iterator<Item = &[Reach]> {
    all.chunk_by(|a, b| a.family == b.family)
}

fn tabulate(all: &[Reach], peers: &[String]) -> String {
    let mut header = vec!["family", "wordeq", "ms"];
    header.extend(peers.iter().flat_map(|peer| [peer, "ms"]));
    let cells = |reach: &Reach| {
        let mut size = reach.settled.map_or("none".into(), |settled| power(settled.size));
        if let Some(why) = reach.stopped_by.as_ref().filter(|why| *why != OUT_OF_TIME) {
            size += &format!(" (then {why})");
        }
        [size, reach.settled.map_or(String::new(), |settled| figure(settled.cpu_seconds * 1e3))]
    };
    let row = |family: &[Reach]| {
        [family[0].family.into()].into_iter().chain(family.iter().flat_map(cells)).collect()
    };
    table(1, &header, &by_family(all).map(row).collect::<Vec<_>>())
}

/// Where the peers do as well as we do.
fn ties(all: &[Reach], largest: usize) -> String {
    let time = |reach: &Reach| Some(reach.settled.filter(|s| s.size == largest)?.cpu_seconds);
    let list = |factor: f64| {
        let ties = by_family(all).flat_map(|family| {
            let limit = time(&family[0]).map(|ours| factor * ours.max(f64::MIN_POSITIVE));
            family[1..].iter().filter(move |peer| time(peer).is_some() && time(peer) <= limit)
        });
        let ties: Vec<String> =
            ties.map(|peer| format!("{} on `{}`", peer.solver, peer.family)).collect();
        if ties.is_empty() { "none".into() } else { ties.join(", ") }
    };
    format!(
        "Peers that settle the largest size, as `wordeq` does: {}. Those that also take at most \
         {TIE} times its time: {}.",
        list(f64::INFINITY),
        list(TIE)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tie_needs_the_largest_size_and_about_our_time() {
        let reach = |family, solver, size, cpu_seconds| Reach {
            family,
            solver,
            settled: Some(Settled { size, cpu_seconds }),
            stopped_by: None,
        };
        let all = [
            reach("three", "wordeq", 100, 1.0),
            reach("three", "z3", 100, 1.5),
            reach("three", "cvc5", 10, 0.1),
            reach("defect", "wordeq", 100, 1.0),
            reach("defect", "z3", 100, 9.0),
        ];
        let text = ties(&all, 100);
        assert!(text.contains("does: z3 on `three`, z3 on `defect`."), "{text}");
        assert!(text.ends_with("time: z3 on `three`."), "{text}");
    }
}
