//! `explain`, and LaTeX. The manual has whole examples, which `manual.rs` checks.

use std::fs;

use crate::{repository, wordeq};

fn page(equation: &str) -> String {
    wordeq(&["explain", equation, "--html", "-"]).success()
}

#[test]
fn the_story_ends_in_the_answer_and_its_verdicts_are_right() {
    let examples =
        fs::read_to_string(repository().join("testdata/equations/examples.txt")).unwrap();
    let mut verdicts = 0;
    for equation in examples.lines().skip(1).chain(["aX = bX", "X = abc", "abcX = Xcab"]) {
        let story = wordeq(&["explain", equation]).success();
        let answer = wordeq(&["solve", equation]).success();
        let (_, reason) = story.split_once(&format!("Answer\n  {answer}")).unwrap();
        assert_eq!(reason.matches('.').count(), usize::from(answer == "no solution\n"), "{story}");
        for line in story.lines().filter(|line| line.starts_with("  try")) {
            let Some((_, tried)) = line.rsplit_once("X = ") else { continue };
            let (word, verdict) = tried.split_once(": ").unwrap();
            let solves = wordeq(&["check", equation, word]).status == Some(0);
            assert_eq!(verdict == "a solution", solves, "{line}");
            verdicts += 1;
        }
    }
    assert!(verdicts > 20);
}

#[test]
fn a_long_equation_is_summarised() {
    let equation = "(ab)^50000 cd (Xd)^50000 X = (Xd)^50001 (ab)^50000 c";
    let story = wordeq(&["explain", equation]).success();
    assert!(story.contains(" more… ") && story.len() < 30_000, "{story}");
    assert!(
        story.lines().filter(|line| line.contains("more…")).all(|line| line.chars().count() <= 88)
    );
    let page = page(equation);
    assert!(page.contains("The first ") && page.len() < 300_000);
}

#[test]
fn the_page_marks_each_copy_under_each_solution() {
    let page = page("XXbaaba = aabaXbX");
    let drawings: Vec<&str> = page.split("<svg").skip(1).collect();
    assert_eq!(drawings.len(), 2);
    // Under X = aaba, copies start at letters 0 and 4 on the left, and 4 and 9 on the right.
    let copies = drawings[1].split(r#"class="copy" x=""#).skip(1);
    let starts: Vec<&str> = copies.map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(starts, ["0.0", "80.0", "80.0", "180.0"]);
    assert!(page.contains(r#"<th scope="row">Input</th><td>14</td>"#));
}

#[test]
fn markup_in_an_equation_stays_text() {
    let word = r#""</title><script>alert(1)</script>\"><img src=x>&amp;""#;
    for rest in ["X = X WORD", "XY = Y WORD X", "X = X WORD\nX != WORD"] {
        stays_text(&page(&format!("{word} {}", rest.replace("WORD", word))));
    }
}

fn stays_text(page: &str) {
    assert!(page.contains("&lt;script&gt;alert(1)&lt;/script&gt;") && page.contains("&amp;amp;"));
    let ours = "!DOCTYPE html head meta title style body h1 h2 h3 div p span code var sup section \
                table tr th td figure figcaption svg rect line text footer cite \
                input label marker path g a b";
    for tag in page.split('<').skip(1) {
        let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap();
        assert!(ours.split_whitespace().any(|known| known == name), "<{tag}");
    }
    assert_eq!(page.matches("</title>").count(), 1);
}

#[test]
fn the_page_goes_to_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("page.html");
    let explain = |path: &str| wordeq(&["explain", "X = a", "--html", path]);
    assert_eq!(explain(path.to_str().unwrap()).success(), "1 solution: X = a\n");
    assert_eq!(fs::read_to_string(&path).unwrap(), page("X = a").trim_end());
    assert!(explain(folder.path().to_str().unwrap()).refusal().contains("cannot write"));
}

/// From the heading `start` on.
fn part(args: &[&str], start: &str) -> String {
    let text = wordeq(&[&["explain"], args].concat()).success();
    format!("$ {}\n{}\n", args.join("; "), &text[text.find(&format!("\n{start}\n")).unwrap() + 1..])
}

#[test]
fn no_solution_has_its_reason() {
    let problems: [&[&str]; 12] = [
        &["aXb = XXc"],
        &["X = X", "aX = bX"],
        &["XaX = X"],
        &["XX = aba"],
        &["aX = Xb"],
        &["XX = a^2000000000001"],
        &["XX = a^2000000000001 b"],
        &["abX = Xba", "|X| = 2"],
        &["XY = YX", "|X| = 1", "|Y| = 1", "X != Y", "|X| < 5"],
        &["aXY = YXb"],
        &["XXYbaa = aYbXaX"],
        &["XabY = YbaX", "XY = YXa"],
    ];
    insta::assert_snapshot!(String::from_iter(problems.map(|args| part(args, "Answer"))));
}

#[test]
fn each_constraint_narrows_the_answer() {
    let many = Vec::from_iter((1..=10).map(|length| format!("|X| != {length}")));
    let many = Vec::from_iter(["aX = Xa"].into_iter().chain(many.iter().map(String::as_str)));
    let problems: [&[&str]; 4] = [
        &["abX = Xba", "|X| > 3", "|X| < 9"],
        &["|X| = 1", "--alphabet", "ab"],
        &["XZ = ZY", "X ~ /(ab)+/", "|Z| = 1"],
        &many,
    ];
    insta::assert_snapshot!(String::from_iter(problems.map(|args| part(args, "Constraints"))));
    for args in problems {
        let json = |command| wordeq(&[&[command, "--json"], args].concat()).json_lines().remove(0);
        assert_eq!(json("explain")["answer"], json("solve"));
    }
}

#[test]
fn all_forms_have_the_same_steps() {
    let forms = |problem, forms: &[&str]| {
        String::from_iter(forms.iter().map(|form| wordeq(&["explain", problem, form]).success()))
    };
    insta::assert_snapshot!(
        forms("XX = abab", &["--json", "--latex"])
            + &forms("XaY = YaX", &["--json", "--latex", "--dot"])
    );
    assert!(wordeq(&["explain", "XX = abab", "--dot"]).refusal().contains("several variables"));
    assert!(
        wordeq(&["explain", "XY = YX", "--dot", "--json"]).refusal().contains("cannot be used")
    );
}

#[test]
fn a_large_graph_is_summarised() {
    let cases = |most: &str| {
        let json = wordeq(&["explain", "XaYbZ = ZbYaX", "--json", "--max-cases", most])
            .json_lines()
            .remove(0);
        let each = json["states"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["cases"].as_array().unwrap().len());
        (each.sum::<usize>(), json["summary"].as_str().unwrap().to_owned())
    };
    let ((few, cut), (all, whole)) = (cases("10"), cases("1000"));
    assert!(few == 10 && all > 50, "{few}, {all}");
    assert!(cut.starts_with(&whole) && cut.ends_with("--max-cases shows more."), "{cut}");
    let long =
        wordeq(&["explain", "X (ab)^500 Z (YZ)^300 = Y (ba)^500 (ZX)^300 Z", "--timeout", "1"])
            .stdout;
    assert!(long.contains(" more… ") && long.len() < 100_000, "{long}");
}

#[test]
fn an_undecided_search_shows_its_graph_and_proves_nothing() {
    let outcome = wordeq(&["explain", "XaYbXYX = YXXXbaY", "--timeout", "1"]);
    let words = Vec::from_iter(outcome.stdout.split_whitespace()).join(" ");
    assert_eq!(outcome.status, Some(3), "{words}");
    assert!(words.contains("still open") && words.contains("Answer unknown: "), "{words}");
    assert!(!words.contains("is closed"));
}

#[test]
fn answers_in_latex() {
    let problems: [&[&str]; 14] = [
        &["aX = Xb"],
        &["aX = aX"],
        &["XXbaaba = aabaXbX"],
        &["XXbaaba = aabaXbX", "--lengths"],
        &["abX = Xba", "|X| > 10", "--first", "2", "--count", "20"],
        &["X ~ /a*\\/b*/"],
        &["X = (ab)^1000 mod 3"],
        &["X = αéж \"A $\\\\\\\"\""],
        &["--var", "x", "Ax = xA"],
        &["X_1 a = aX'"],
        &["XY = YX", "X != Y", "|XY| mod 2 = 0", "--count", "1"],
        &["XabY = YbaX"],
        &["--batch", "XX = aa", "XY = a", "X = (\\"],
        &["XaYbXYX = YXXXbaY", "--timeout", "0.5"],
    ];
    let line = |args: &[&str]| {
        format!("$ {}\n{}", args.join("; "), wordeq(&[&["solve", "--latex"], args].concat()).stdout)
    };
    insta::assert_snapshot!(String::from_iter(problems.map(line)));
}

#[test]
fn commands_in_an_equation_stay_text() {
    let word = r#""\\input{x}$%&amp;#^^5c~_}\"];\\N""#;
    let problem = format!("X {word} Y = Y {word} X");
    let constrained = format!("X {word} = {word} X\nX !~ /\\\\input[$%]/\nX != {word}");
    let ours = "mathtt texttt textrm backslash hat tilde varepsilon mapsto neq not sim geq in begin end \
                quad par hangindent hspace smallskip medskip textbf emph nopagebreak begingroup \
                endgroup raggedright makebox langle rangle dots";
    for (command, problem) in
        [("solve", &problem), ("explain", &problem), ("explain", &constrained)]
    {
        let latex = wordeq(&[command, "--latex", problem]).success().replace(r"\\", "");
        assert!(
            latex.contains(r"{\backslash}\mathtt{input}\{\mathtt{x}\}\$\%\&\mathtt{amp}"),
            "{latex}"
        );
        for rest in latex.split('\\').skip(1) {
            let name = rest.split(|it: char| !it.is_ascii_alphabetic()).next().unwrap();
            assert!(
                name.is_empty() || ours.split_whitespace().any(|known| known == name),
                "{name}"
            );
        }
        let plain = ["{", "}", "%", "#"]
            .iter()
            .fold(latex, |it, sign| it.replace(&format!("\\{sign}"), ""));
        assert_eq!(plain.matches('{').count(), plain.matches('}').count());
        assert!(!plain.contains(['%', '#', '~']) && !plain.contains("^^"));
    }
    let dot = wordeq(&["explain", "--dot", &problem]).success();
    assert!(dot.contains(r#"X \"\\\\input{x}$%&amp;amp;#^^5c~_}\\\"];\\\\N\" Y"#), "{dot}");
}
