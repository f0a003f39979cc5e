//! `cargo xtask typeset`: gives the LaTeX of sample problems to pdflatex, and their DOT to Graphviz.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::repository;

/// What `solve --latex` is run with, beside a problem.
const SOLVE_OPTIONS: [&[&str]; 3] = [&[], &["--first", "3", "--count", "5"], &["--compressed"]];

#[derive(clap::Args)]
pub struct Options {
    /// Where the document and the drawings are left, to be looked at.
    #[arg(long, default_value = "target/typeset")]
    out: PathBuf,
}

pub fn run(Options { out }: &Options) -> Result<()> {
    let wordeq = repository::build(&["-p", "wordeq-cli"])?;
    let samples = fs::read_to_string(repository::root().join("testdata/equations/typeset.txt"))?;
    let samples = Vec::from_iter(samples.split("\n\n"));
    fs::create_dir_all(out)?;
    let (mut body, mut graphs) = (String::new(), 0);
    for (index, sample) in samples.iter().enumerate() {
        let path = out.join(format!("{index}.txt"));
        fs::write(&path, sample)?;
        let printed =
            |args: &[&str]| output(Command::new(&wordeq).args(args).arg("--file").arg(&path));
        body += &format!("\\section{{}}\n{}", printed(&["explain", "--latex"])?);
        for options in SOLVE_OPTIONS {
            body += &format!(
                "\\[ {} \\]\n",
                printed(&[&["solve", "--latex"], options].concat())?.trim_end()
            );
        }
        let steps: Value = serde_json::from_str(&printed(&["explain", "--json"])?)?;
        if let Some(equation) = steps["states"][0]["system"][0].as_str() {
            let graph = out.join(format!("{index}.dot"));
            fs::write(&graph, printed(&["explain", "--dot"])?)?;
            draw(&graph, equation).with_context(|| graph.display().to_string())?;
            graphs += 1;
        }
    }
    compile(&body, out)?;
    let (samples, out) = (samples.len(), out.display());
    println!("{samples} problems compile in LaTeX, and {graphs} graphs pass Graphviz: see {out}");
    Ok(())
}

/// The first text that Graphviz sets in the first state has to be its `equation`, letter for letter.
fn draw(graph: &Path, equation: &str) -> Result<()> {
    let drawn =
        Command::new("dot").args(["-Tsvg", "-O"]).arg(graph).output().context("no `dot`")?;
    ensure!(
        drawn.status.success() && drawn.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&drawn.stderr)
    );
    let layout: Value =
        serde_json::from_str(&output(Command::new("dot").arg("-Tjson").arg(graph))?)?;
    let mut operations = layout["objects"][0]["_ldraw_"].as_array().into_iter().flatten();
    let text = operations.find_map(|operation| operation["text"].as_str());
    ensure!(text == Some(equation), "Graphviz has read `{equation}` as {text:?}");
    Ok(())
}

/// The document has no package, and every letter has to be in its font.
fn compile(body: &str, out: &Path) -> Result<()> {
    let document =
        format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n");
    fs::write(out.join("samples.tex"), document)?;
    let options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "samples.tex"];
    output(Command::new("pdflatex").args(options).current_dir(out))?;
    let log = String::from_utf8_lossy(&fs::read(out.join("samples.log"))?).into_owned();
    let lost = log
        .lines()
        .find(|line| line.contains("Missing character") || line.contains("invalid in math"));
    ensure!(lost.is_none(), "pdflatex: {}", lost.unwrap_or_default());
    Ok(())
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let [text, errors] =
        [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it).into_owned());
    let end = &text[text.floor_char_boundary(text.len().saturating_sub(1000))..];
    ensure!(output.status.success(), "{command:?} has failed:\n{end}{errors}");
    Ok(text)
}
