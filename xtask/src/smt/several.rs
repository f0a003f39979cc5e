//! Generated formulas in several variables. A naive evaluator checks each model. Each `unsat` is held
//! against the planted solution, brute force and the other solver.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::process::Command;

use anyhow::{Result, ensure};
use rayon::prelude::*;
use wordeq_benches::Rng;
use wordeq_benches::smt::{DECLARATIONS, Kind, LONGEST_MODEL, Problem, QUESTION};

use super::peer::{BATCH, Peer, answers};
use crate::bench::report::progress;

const FAULT: &str = "wrong, or disputed";

pub fn run(
    kind: Kind,
    count: usize,
    seed: u64,
    is_verbose: bool,
    peer: &Peer,
    wordeq: &OsStr,
) -> Result<()> {
    let rng = &mut Rng::new(seed);
    let problems = Vec::from_iter((0..count).map(|_| kind.draw(rng)));
    let bar = progress(peer.name(), count);
    let judge = |batch: &[Problem]| {
        judge(batch, is_verbose, peer, wordeq).inspect(|_| bar.inc(batch.len() as u64))
    };
    let mut counts = BTreeMap::<&str, usize>::new();
    for finding in problems.par_chunks(BATCH).map(judge).collect::<Result<Vec<_>>>()?.concat() {
        *counts.entry(finding).or_default() += 1;
    }
    drop(bar);
    for (finding, count) in &counts {
        println!("{count:>6}  {}", finding.replace("PEER", peer.name()));
    }
    ensure!(!counts.contains_key(FAULT), "the scripts above show faults");
    Ok(())
}

fn judge(
    problems: &[Problem],
    is_verbose: bool,
    peer: &Peer,
    wordeq: &OsStr,
) -> Result<Vec<&'static str>> {
    let script = |problem: &Problem| format!("{DECLARATIONS}(assert {})\n", problem.formula);
    let question = format!("{QUESTION} (get-info :reason-unknown)");
    let mut command = Command::new(wordeq);
    command.args(["smt", &format!("-t:{}", peer.timeout)]);
    let ours = answers(&mut command, "", &Vec::from_iter(problems.iter().map(script)), &question)?;
    let refuted = problems.iter().zip(&ours).filter(|(_, lines)| lines[0] == "unsat");
    let mut theirs =
        peer.ask(&Vec::from_iter(refuted.map(|(problem, _)| script(problem))))?.into_iter();

    let judge = |(problem, lines): (&Problem, &Vec<String>)| {
        let their = (lines[0] == "unsat").then(|| theirs.next()).flatten().unwrap_or_default();
        let fault = problem.fault(&lines[0], &lines[1]);
        let (finding, is_settled) = match (&*lines[0], their.first().map(String::as_str)) {
            _ if fault.is_some() || lines[2].contains("bug") => (FAULT, false),
            (_, Some("sat")) => (FAULT, false),
            ("sat", _) if lines[1].len() > LONGEST_MODEL => {
                ("sat, with a model too long for the naive evaluator", false)
            }
            ("sat", _) => ("sat, and the naive evaluator accepts the model", true),
            ("unsat", Some("unsat")) => ("unsat for both, and for brute force", true),
            ("unsat", _) => ("unsat for us and for brute force; PEER has no verdict", false),
            _ => ("unknown for us", false),
        };
        if finding == FAULT || is_verbose && !is_settled {
            let (script, fault) = (script(problem), fault.unwrap_or_default());
            println!("{script}; wordeq {} {}; peer {their:?} {fault}\n", lines[0], lines[2]);
        }
        finding
    };
    Ok(problems.iter().zip(&ours).map(judge).collect())
}
