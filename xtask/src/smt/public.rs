//! Files that others wrote, with their answers in INDEX.tsv.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::is_verdict;
use crate::bench::report::table;

pub fn run(folder: &Path, wordeq: &OsStr) -> Result<()> {
    let path = folder.join("INDEX.tsv");
    let index =
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut rows = index.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().unwrap_or_default();
    let column = |name| header.iter().position(|&title| title == name);
    let [Some(file), Some(expected), Some(scope)] = ["file", "expected", "scope"].map(column)
    else {
        anyhow::bail!("{} needs the columns file, expected and scope", path.display());
    };

    // For each scope: files decided rightly, unknown, and failed.
    let mut counts = BTreeMap::<&str, [usize; 3]>::new();
    for row in rows {
        ensure!(row.len() == header.len(), "a row of {} is cut short: {row:?}", path.display());
        let output = Command::new(wordeq).arg("smt").arg(folder.join(row[file])).output()?;
        let printed = String::from_utf8_lossy(&output.stdout);
        // After the verdict there may be an error: real files ask for a model after `unsat`.
        let first = printed.lines().find(|line| is_verdict(line) || line.starts_with("(error"));
        let result = match first.filter(|_| matches!(output.status.code(), Some(0 | 1))) {
            Some(verdict) if verdict == row[expected] => 0,
            Some("unknown") if row[scope] != "must" => 1,
            _ => {
                let (name, wanted, status) = (row[file], row[expected], output.status);
                println!("{name}: expected {wanted}, got {:?} ({status})", first.unwrap_or(""));
                2
            }
        };
        counts.entry(row[scope]).or_default()[result] += 1;
    }
    let row = |(scope, counts): (&&str, &[usize; 3])| {
        [scope.to_string()].into_iter().chain(counts.map(|count| count.to_string())).collect()
    };
    let rows: Vec<Vec<String>> = counts.iter().rev().map(row).collect();
    println!("{}", table(1, &["Scope", "Right", "Unknown", "Failed"], &rows));
    ensure!(!counts.is_empty(), "{} lists no file", path.display());
    ensure!(counts.values().all(|&[.., failed]| failed == 0), "some files failed");
    Ok(())
}
