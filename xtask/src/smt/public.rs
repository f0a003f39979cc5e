//! Files that others wrote, with their answers in INDEX.tsv or in their first line.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::is_verdict;
use crate::bench::report::{figure, progress, table};
use crate::process::{Job, Outcome};

/// Of the files with a known verdict, so many in a thousand have to be decided: of the whole scope, and
/// of each family. In any other scope, a file may be `unknown`.
const GOALS: [(&[&str], [usize; 2]); 4] = [
    (&["must", "clients", "regular", "forms", "fallback", "limits"], [1000, 1000]),
    (&["functions"], [950, 0]),
    (&["equations"], [995, 0]),
    (&["general"], [960, 800]),
];

#[derive(clap::Args)]
pub struct Options {
    /// A folder with an INDEX.tsv that has the columns file, expected and scope. Or else one with a
    /// folder for each scope, in which a script starts with `; expect: VERDICTS`.
    folder: PathBuf,
    /// Only files of this scope.
    #[arg(long)]
    scope: Option<String>,
    /// Run wordeq with this fallback, such as 'z3 -in'.
    #[arg(long, value_name = "COMMAND")]
    fallback: Option<OsString>,
    /// This file has to be decided, whatever its scope.
    #[arg(long, value_name = "FILE")]
    decided: Vec<String>,
    /// The limit on CPU time for each file. One that is not decided counts as this much.
    #[arg(long, value_name = "SECONDS", default_value_t = 5)]
    limit: u64,
    /// Time this z3 binary on each file too.
    #[arg(long, value_name = "PATH", num_args = 0..=1, default_missing_value = "z3")]
    z3: Option<OsString>,
}

struct File {
    /// Within the folder. Its first part is the family.
    name: String,
    scope: String,
    /// `not-sat` allows `unsat` and `unknown`, and `open` allows any verdict.
    expected: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    Right,
    Unknown,
    Failed,
}

#[derive(Clone)]
struct Run {
    finding: Finding,
    seconds: f64,
    /// The first verdict on an open file.
    claim: Option<String>,
}

/// A file, with the run of wordeq and perhaps that of z3.
type Runs<'a> = (&'a File, Vec<Run>);

pub fn run(options: &Options, wordeq: &OsStr) -> Result<()> {
    let index = options.folder.join("INDEX.tsv");
    let mut files = if index.exists() { indexed(&index)? } else { labelled(&options.folder)? };
    files.retain(|file| options.scope.as_ref().is_none_or(|scope| *scope == file.scope));
    for name in &options.decided {
        ensure!(files.iter().any(|file| file.name == *name), "there is no file {name}");
    }
    ensure!(!files.is_empty(), "{} has no such file", options.folder.display());

    let mut commands = vec![vec![wordeq, "smt".as_ref()]];
    commands[0].extend(options.fallback.iter().flat_map(|it| ["--fallback".as_ref(), &**it]));
    commands.extend(options.z3.as_deref().map(|z3| vec![z3]));
    let (bar, mut failures, mut open) = (progress("files", files.len()), Vec::new(), Vec::new());
    let mut families = BTreeMap::<[&str; 2], Vec<Runs>>::new();
    for file in &files {
        let runs = commands.iter().map(|command| file.run(command, options));
        let runs = runs.collect::<Result<Vec<_>>>()?;
        let claims = Vec::from_iter(runs.iter().map(|run| run.claim.as_deref()));
        if runs[0].finding == Finding::Failed
            || runs[0].finding == Finding::Unknown && options.decided.contains(&file.name)
            || matches!(claims[..], [Some(ours), Some(theirs)] if ours != theirs)
        {
            failures.push(file.name.clone());
        }
        if claims[0] == Some("unsat") {
            open.push(format!(
                "{}{}",
                file.name,
                if claims.get(1) == Some(&claims[0]) { " (z3 agrees)" } else { "" }
            ));
        }
        let family = file.name.split('/').next().unwrap_or_default();
        for family in [family, "~all"] {
            families.entry([&file.scope, family]).or_default().push((file, runs.clone()));
        }
        bar.inc(1);
    }
    drop(bar);

    let ours = ["Scope", "Family", "Known", "Right", "Open", "Decided", "ms", "Median ms"];
    let header =
        [&ours[..], &["z3: right", "z3: open", "z3: ms", "z3 / wordeq", "Known only"]].concat();
    let rows: Vec<_> = families.iter().map(|(names, runs)| row(*names, runs)).collect();
    println!("{}", table(2, &header[..rows[0].len()], &rows));
    println!(
        "\nCPU time of the whole process. A file that is not decided counts as {} s.",
        options.limit
    );
    if !open.is_empty() {
        println!("Open files that are `unsat` for wordeq: {}.", open.join(", "));
    }
    for ([scope, family], all) in &families {
        let goal = GOALS.iter().find(|(scopes, _)| scopes.contains(scope));
        let goal = goal.map_or(0, |(_, goals)| goals[usize::from(*family != "~all")]);
        let known = Vec::from_iter(all.iter().filter(|(file, _)| !file.is_open()));
        let missed = known.iter().filter(|(_, runs)| runs[0].finding != Finding::Right);
        let missed = Vec::from_iter(missed.map(|(file, _)| file.name.clone()));
        if 1000 * (known.len() - missed.len()) < goal * known.len() {
            failures.extend(missed);
        }
    }
    failures.sort();
    failures.dedup();
    ensure!(failures.is_empty(), "wrong, or not decided: {}", failures.join(", "));
    Ok(())
}

fn row([scope, family]: [&str; 2], files: &[Runs]) -> Vec<String> {
    let of = |is_open: bool| files.iter().filter(move |(file, _)| file.is_open() == is_open);
    let right = |solver: usize, is_open| {
        of(is_open).filter(|(_, runs)| runs[solver].finding == Finding::Right).count()
    };
    let time = |solver: usize, is_open| {
        of(is_open).map(|(_, runs)| runs[solver].seconds * 1e3).sum::<f64>()
    };
    let total = |solver| time(solver, false) + time(solver, true);
    let mut times: Vec<f64> = files.iter().map(|(_, runs)| runs[0].seconds * 1e3).collect();
    times.sort_by(f64::total_cmp);
    let mut row = vec![scope.into(), family.trim_start_matches('~').into()];
    row.extend(
        [of(false).count(), right(0, false), of(true).count(), right(0, true)]
            .map(|it| it.to_string()),
    );
    row.extend([total(0), times[times.len() / 2]].map(figure));
    if files[0].1.len() > 1 {
        row.extend([right(1, false), right(1, true)].map(|it| it.to_string()));
        row.extend([total(1), total(1) / total(0), time(1, false) / time(0, false)].map(figure));
    }
    row
}

impl File {
    fn is_open(&self) -> bool {
        self.expected == ["open"]
    }

    fn run(&self, command: &[&OsStr], options: &Options) -> Result<Run> {
        // A script may rightly get an error: real files ask for a model after `unsat`.
        let job = Job::new(command, options.limit)
            .args([options.folder.join(&self.name)])
            .tolerating_status(1);
        let undecided = |finding| Run { finding, seconds: options.limit as f64, claim: None };
        let (usage, printed) = match job.run()? {
            Outcome::Done(usage, printed) => (usage, printed),
            Outcome::OutOfTime => return Ok(undecided(Finding::Unknown)),
            Outcome::Failed(_) => return Ok(undecided(Finding::Failed)),
        };
        let may_be_refused = self.expected == ["not-sat"];
        let is_complaint = |line: &str| {
            !may_be_refused
                && (line.starts_with("(error") || self.scope == "clients" && line == "unsupported")
        };
        let mut lines = printed.lines().filter(|line| is_verdict(line) || is_complaint(line));
        let findings = self.expected.iter().map(|expected| match (&**expected, lines.next()) {
            ("not-sat", Some("unsat" | "unknown")) => Finding::Right,
            ("open", Some("sat" | "unsat")) => Finding::Right,
            (expected, Some(verdict)) if verdict == expected => Finding::Right,
            (_, Some("unknown")) => Finding::Unknown,
            _ => Finding::Failed,
        });
        let finding = findings.max_by_key(|&finding| finding as u8).unwrap_or(Finding::Failed);
        let has_more = self.scope == "clients" && lines.next().is_some();
        let claim = printed
            .lines()
            .find(|line| is_verdict(line))
            .filter(|_| self.is_open())
            .map(String::from);
        Ok(match if has_more { Finding::Failed } else { finding } {
            Finding::Right => Run { finding, seconds: usage.cpu_seconds, claim },
            finding => undecided(finding),
        })
    }
}

fn indexed(path: &Path) -> Result<Vec<File>> {
    let index =
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut rows = index.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().unwrap_or_default();
    let column = |name| header.iter().position(|&title| title == name);
    let [Some(file), Some(expected), Some(scope)] = ["file", "expected", "scope"].map(column)
    else {
        bail!("{} needs the columns file, expected and scope", path.display());
    };
    let file = |row: Vec<&str>| {
        ensure!(row.len() == header.len(), "a row of {} is cut short: {row:?}", path.display());
        let expected = vec![row[expected].into()];
        Ok(File { name: row[file].into(), scope: row[scope].into(), expected })
    };
    rows.map(file).collect()
}

/// A Woorpje file has no comments, and is taken to be `sat`.
fn labelled(folder: &Path) -> Result<Vec<File>> {
    let entries = |folder: &Path| -> Result<Vec<String>> {
        let entries =
            fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
        entries.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
    };
    let mut files = Vec::new();
    for scope in entries(folder)?.into_iter().filter(|scope| folder.join(scope).is_dir()) {
        for name in entries(&folder.join(&scope))? {
            let name = format!("{scope}/{name}");
            let text = fs::read_to_string(folder.join(&name))?;
            let label = text.lines().next().and_then(|line| line.strip_prefix("; expect:"));
            let label = label
                .or(name.ends_with(".eq").then_some("sat"))
                .with_context(|| format!("{name} has no `; expect:`"))?;
            let expected = label.split_whitespace().map(Into::into).collect();
            files.push(File { name, scope: scope.clone(), expected });
        }
    }
    Ok(files)
}
