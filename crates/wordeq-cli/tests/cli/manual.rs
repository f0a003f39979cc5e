//! Runs the `console` examples of the README and `docs/`, and compares what they print.
//!
//! A command is run if it starts with `wordeq` or `cat`, or pipes into `wordeq`. It goes on after a
//! line that ends in `\`, and in lines that start with `> `. Standard output and error are joined.
//! In the expected output, a line of just `...` stands for any lines.

use std::os::unix::fs::symlink;
use std::path::Path;
use std::{env, fs};

use crate::{WORDEQ, finish, piped, repository};

struct Example<'a> {
    command: String,
    expected: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| !line.starts_with("```")) {
            if let Some(command) = line.strip_prefix("$ ") {
                examples.push(Example { command: command.to_owned(), expected: Vec::new() });
                continue;
            }
            let example = examples.last_mut().expect("a console block starts with a command");
            match line.strip_prefix("> ").or(example.command.ends_with('\\').then_some(line)) {
                Some(more) if example.expected.is_empty() => {
                    example.command += &format!("\n{more}");
                }
                _ => example.expected.push(line.trim_end()),
            }
        }
    }
    examples.retain(|Example { command, .. }| {
        command.starts_with("wordeq") || command.starts_with("cat ") || command.contains("| wordeq")
    });
    examples
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

#[test]
fn examples_print_what_the_manual_shows() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|file| file.unwrap().path());
    let pages = docs.chain([repository().join("README.md")]);
    let binaries = Path::new(WORDEQ).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages.filter(|page| page.extension() == Some("md".as_ref()) && page.exists()) {
        // Examples may write files, and may read those of testdata/.
        let folder = tempfile::tempdir().unwrap();
        symlink(repository().join("testdata"), folder.path().join("testdata")).unwrap();
        for Example { command, expected } in examples(&fs::read_to_string(&page).unwrap()) {
            let mut shell = piped("sh", &["-c", &format!("exec 2>&1\n{command}")]);
            let printed = finish(shell.current_dir(&folder).env("PATH", &search_path), b"").stdout;
            let lines: Vec<&str> = printed.lines().map(str::trim_end).collect();
            assert!(matches(&expected, &lines), "{}:\n$ {command}\n{printed}", page.display());
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} examples were found");
}
