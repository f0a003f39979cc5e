//! `explain`. The manual has a whole example, which `manual.rs` checks.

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
        assert!(story.ends_with(&format!("Answer\n  {answer}")), "{story}");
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
    let page = page(&format!("{word} X = X {word}"));
    assert!(page.contains("&lt;script&gt;alert(1)&lt;/script&gt;") && page.contains("&amp;amp;"));
    let ours = "!DOCTYPE html head meta title style body h1 h2 h3 div p span code var sup section \
                table tr th td figure figcaption svg rect line text footer cite";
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
