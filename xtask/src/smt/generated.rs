//! Generated scripts, beside another solver.

use std::ffi::{OsStr, OsString};
use std::process::Command;

use anyhow::{Result, ensure};
use rayon::prelude::*;
use wordeq_benches::Rng;
use wordeq_benches::smt::Kind;

use super::generate::{self, Script};
use super::peer::{BATCH, Peer, answers};
use super::{is_verdict, several};
use crate::bench::report::progress;
use crate::options;

#[derive(clap::Args)]
pub struct Options {
    /// How many scripts to generate.
    #[arg(long, value_name = "N", default_value = "10000", value_parser = options::size)]
    count: usize,
    /// Scripts with `str.substr`, `str.replace` and the other string functions.
    #[arg(long)]
    functions: bool,
    /// Scripts in up to four strings, on which wordeq has the same time limit, and may be `unknown`.
    #[arg(long, value_name = "KIND", conflicts_with = "functions")]
    several: Option<Several>,
    /// The same seed gives the same scripts.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How long the other solver may take for a script.
    #[arg(long, value_name = "MS", default_value_t = 2000)]
    timeout: u32,
    /// Print every script on which it does not confirm our verdict, and not only the faults.
    #[arg(long)]
    verbose: bool,
    /// The z3 binary. `pip install z3-solver` installs one.
    #[arg(long, value_name = "PATH", default_value = "z3")]
    z3: OsString,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Several {
    /// Systems of equations with lengths.
    Equations,
    /// Also memberships, negations and string functions.
    General,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    BothSat,
    BothUnsat,
    /// The peer found no verdict, but accepts the model.
    OnlyModelConfirmed,
    /// The peer contradicts itself: it says `unsat`, and that the assertions hold under our model.
    PeerWrong,
    /// The peer found no verdict, and ours is `unsat`.
    Unconfirmed,
    Fault,
}

pub fn run(options: &Options, is_z3: bool, wordeq: &OsStr) -> Result<()> {
    let peer = &Peer { z3: is_z3.then(|| options.z3.clone()), timeout: options.timeout };
    if let Some(several) = options.several {
        let kind = if let Several::Equations = several { Kind::Equations } else { Kind::General };
        return several::run(kind, options.count, options.seed, options.verbose, peer, wordeq);
    }
    let mut rng = Rng::new(options.seed);
    let scripts: Vec<Script> =
        (0..options.count).map(|_| generate::script(&mut rng, options.functions)).collect();
    let name = peer.name();
    let bar = progress(name, scripts.len());
    let compare = |batch: &[Script]| {
        compare(batch, options, peer, wordeq).inspect(|_| bar.inc(batch.len() as u64))
    };
    let findings = scripts.par_chunks(BATCH).map(compare).collect::<Result<Vec<_>>>()?.concat();
    drop(bar);

    let count = |wanted| findings.iter().filter(|&&finding| finding == wanted).count();
    for (finding, meaning) in [
        (Finding::BothSat, "sat for both, and PEER accepts our model"),
        (Finding::BothUnsat, "unsat for both"),
        (Finding::OnlyModelConfirmed, "sat for us; PEER has no verdict, and accepts our model"),
        (Finding::PeerWrong, "sat for us; PEER says unsat, and yet accepts our model"),
        (Finding::Unconfirmed, "unsat for us; PEER has no verdict"),
        (Finding::Fault, "unknown for us, disputed, or with a model that PEER does not accept"),
    ] {
        println!("{:>6}  {}", count(finding), meaning.replace("PEER", name));
    }
    ensure!(count(Finding::Fault) == 0, "the scripts above show faults");
    Ok(())
}

fn compare(
    scripts: &[Script],
    options: &Options,
    peer: &Peer,
    wordeq: &OsStr,
) -> Result<Vec<Finding>> {
    let problems: Vec<String> = scripts.iter().map(|s| s.declarations.clone() + &s.body).collect();
    let ours = answers(Command::new(wordeq).args(["smt", "--model"]), "", &problems, "")?;
    let theirs = peer.ask(&problems)?;
    // With its definitions in place of the declarations, a model leaves the peer nothing to choose.
    let with_model = |(script, answer): (&Script, &Vec<String>)| {
        let model = answer.get(1).and_then(|model| model.strip_prefix('(')?.strip_suffix(')'));
        model.map_or(String::new(), |definitions| format!("{definitions}\n{}", script.body))
    };
    let checks = peer.ask(&scripts.iter().zip(&ours).map(with_model).collect::<Vec<_>>())?;

    let judge = |at: usize| {
        let [our, their, check] = [&ours, &theirs, &checks]
            .map(|answers| answers[at].first()?.split(' ').next().filter(|word| is_verdict(word)));
        let finding = match (our, their, check.filter(|_| ours[at].len() == 2)) {
            (Some("sat"), Some("sat"), Some("sat")) => return Finding::BothSat,
            (Some("unsat"), Some("unsat"), _) => return Finding::BothUnsat,
            (Some("sat"), Some("unknown"), Some("sat")) => Finding::OnlyModelConfirmed,
            (Some("sat"), Some("unsat"), Some("sat")) => Finding::PeerWrong,
            (Some("unsat"), Some("unknown"), _) => Finding::Unconfirmed,
            _ => Finding::Fault,
        };
        if options.verbose || finding == Finding::Fault {
            let (problem, ours, theirs, check) =
                (&problems[at], &ours[at], &theirs[at], &checks[at]);
            println!("{problem}; wordeq {ours:?}\n; peer {theirs:?}, on the model {check:?}\n");
        }
        finding
    };
    Ok((0..scripts.len()).map(judge).collect())
}
