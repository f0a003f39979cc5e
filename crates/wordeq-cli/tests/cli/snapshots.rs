//! All that the commands print for the files in `testdata/`.

use std::fs;

use insta::assert_snapshot;

use crate::{Outcome, repository, wordeq};

fn transcript(command: &str) -> String {
    let Outcome { status, stdout, stderr } = wordeq(&command.split(' ').collect::<Vec<_>>());
    let stderr: String = stderr.lines().map(|line| format!("stderr: {line}\n")).collect();
    format!("$ wordeq {command}\n{stdout}{stderr}exit {}\n\n", status.unwrap())
}

fn in_each_format(command: &str) -> String {
    let formats = ["", " --json", " --lengths", " --json --lengths"];
    formats.iter().map(|format| transcript(&format!("{command}{format}"))).collect()
}

#[test]
fn examples() {
    assert_snapshot!(in_each_format("solve --batch --file testdata/equations/examples.txt"));
}

#[test]
fn first() {
    assert_snapshot!(in_each_format("solve --batch -f testdata/equations/examples.txt --first 3"));
}

#[test]
fn syntax() {
    assert_snapshot!(in_each_format("solve --batch --file testdata/equations/syntax.txt"));
}

#[test]
fn system() {
    let file = "--file testdata/equations/system.txt";
    let commands = ["solve", "check aba", "check abaabaab", "check ε --json"];
    assert_snapshot!(commands.map(|command| transcript(&format!("{command} {file}"))).concat());
}

#[test]
fn errors() {
    let files = fs::read_dir(repository().join("testdata/errors")).unwrap();
    let mut names: Vec<_> = files.map(|file| file.unwrap().file_name()).collect();
    names.sort();
    let command = |name| format!("solve --json --file testdata/errors/{name}");
    let all: String = names.iter().map(|name| transcript(&command(name.display()))).collect();
    assert_snapshot!(all);
}
