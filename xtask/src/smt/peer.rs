//! Has a solver decide many scripts in one process.

use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::process::{Command, ExitStatus};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

/// How many scripts one process of each solver gets.
pub const BATCH: usize = 100;
const END: &str = "end-of-script";

pub struct Peer {
    /// The binary of z3. Without one it is cvc5, through Python.
    pub z3: Option<OsString>,
    /// In milliseconds for each script.
    pub timeout: u32,
}

impl Peer {
    pub fn name(&self) -> &'static str {
        if self.z3.is_some() { "z3" } else { "cvc5" }
    }

    /// What it prints for each of `problems`.
    pub fn ask(&self, problems: &[String]) -> Result<Vec<Vec<String>>> {
        let ms = self.timeout;
        if let Some(z3) = &self.z3 {
            return ask_z3(z3, ms, problems);
        }
        let prelude =
            format!("(set-option :incremental true) (set-option :tlimit-per {ms}) (set-logic ALL)");
        answers(
            Command::new("python3").args(["-c", include_str!("../bench/cvc5.py")]),
            &prelude,
            problems,
            "",
        )
    }
}

/// On some scripts z3 ignores its limit for one check, so its process has one too. The script at
/// which it stops gets a process of its own, and has no answer if that stops as well.
fn ask_z3(z3: &OsStr, ms: u32, problems: &[String]) -> Result<Vec<Vec<String>>> {
    let arguments = ["-smt2".into(), format!("-t:{ms}"), format!("-T:{}", 1 + ms / 250)];
    let mut all = Vec::new();
    while all.len() < problems.len() {
        let (answers, _) =
            first_answers(Command::new(z3).args(&arguments), "", &problems[all.len()..], "")?;
        all.extend(if answers.is_empty() { vec![vec!["timeout".into()]] } else { answers });
    }
    Ok(all)
}

/// The lines that `solver` prints for each of `problems` with a `check-sat` and a `question` after it.
pub fn answers(
    solver: &mut Command,
    prelude: &str,
    problems: &[String],
    question: &str,
) -> Result<Vec<Vec<String>>> {
    let (answers, status) = first_answers(solver, prelude, problems, question)?;
    let name = solver.get_program().display();
    let at = problems.get(answers.len()).map_or("the end", String::as_str);
    ensure!(answers.len() == problems.len(), "{name} ended ({status}) at\n{at}");
    Ok(answers)
}

/// The [`answers`] up to the point at which `solver` ends.
fn first_answers(
    solver: &mut Command,
    prelude: &str,
    problems: &[String],
    question: &str,
) -> Result<(Vec<Vec<String>>, ExitStatus)> {
    let mut file = NamedTempFile::new()?;
    // Without a prelude to keep, each problem gets a fresh solver.
    let [before, after] =
        if prelude.is_empty() { ["", "(reset)"] } else { ["(push 1)", "(pop 1)"] };
    writeln!(file, "{prelude}")?;
    for problem in problems {
        writeln!(file, "{before}{problem}(check-sat)\n{question}(echo \"{END}\")\n{after}")?;
    }
    let name = solver.get_program().display().to_string();
    let output = solver.arg(file.path()).output().with_context(|| format!("cannot run {name}"))?;
    let lines: Vec<String> =
        String::from_utf8_lossy(&output.stdout).lines().map(Into::into).collect();
    let mut answers: Vec<_> = lines.split(|line| line.contains(END)).map(<[_]>::to_vec).collect();
    answers.pop();
    Ok((answers, output.status))
}
