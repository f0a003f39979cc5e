//! The story as one page, with no script and nothing to fetch. `maud` escapes all that is spliced
//! in, so the user's letters stay text.

use maud::{DOCTYPE, Markup, PreEscaped, html};
use wordeq_solve::{CompressedSystem, Parsed, Printer, Solutions, System};

use crate::drawing;
use crate::formula::{Atom, Formula};
use crate::story::{Entry, Equations, IDEA, Story};

const SHOWN_LETTERS: u64 = 100;
const DRAWN_SOLUTIONS: usize = 3;
const DRAWN_EQUATIONS: usize = 4;

pub fn render(story: &Story, parsed: &Parsed<CompressedSystem>, solutions: &Solutions) -> Markup {
    let title = story.input.shown.first().map(|[left, right]| format!("{left} = {right}"));
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { "wordeq: " (title.unwrap_or_default()) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { "Solving a word equation by recompression" }
                div.input { (equations(story, &story.input)) }
                p.answer { (story.answer) }
                @if let Some(system) = parsed.system.as_flat() { (lined_up(system, parsed.variable, solutions)) }
                h2 { "The size, phase by phase" }
                p { (IDEA) }
                (drawing::sizes(story))
                p.hint {
                    "Bars count the symbols of the equation. Every phase shortens the solution and \
                     all long words, but pops add a few letters next to each variable, so with \
                     many variables the total can grow. Below, a number in a box is a new letter: \
                     point at it to see it spelled out."
                }
                @for chapter in &story.chapters {
                    section {
                        h2 { (chapter.title) }
                        @for step in &chapter.entries { (entry(story, step)) }
                    }
                }
                h2 { "Answer" }
                p.answer { (story.answer) }
                footer { "The algorithm is from Artur Jeż, " cite { "One-variable word equations in linear time" } "." }
            }
        }
    }
}

fn lined_up(system: &System, name: char, solutions: &Solutions) -> Markup {
    html! {
        @if matches!(solutions, Solutions::Finite(_) | Solutions::Family(_)) {
            h2 { "The two sides, lined up" }
            p {
                "Under a solution, both sides spell the same word. The left side is on top, and \
                 each copy of " var { (name) } " is marked."
                @if matches!(solutions, Solutions::Family(_)) { " These are the shortest solutions." }
                @if system.len() > DRAWN_EQUATIONS { " Only the first equations are drawn." }
            }
            @for word in solutions.iter().take(DRAWN_SOLUTIONS) {
                h3 { var { (name) } code { " = " (Printer::new().variable(name).max_letters(SHOWN_LETTERS).word(&word)) } }
                @for sides in system.sides().take(DRAWN_EQUATIONS) {
                    (drawing::alignment(sides, &word, name))
                }
            }
        }
    }
}

fn entry(story: &Story, entry: &Entry) -> Markup {
    html! {
        @if let Some(lesson) = entry.lesson { p.lesson { (lesson) } }
        div.step.found[entry.has_found] {
            div.label { (entry.kind.label()) }
            div.body {
                @for line in &entry.lines { div { (formula(story, line)) } }
                @if let Some(after) = &entry.after { div.after { (equations(story, after)) } }
            }
        }
    }
}

fn equations(story: &Story, equations: &Equations) -> Markup {
    html! {
        @for [left, right] in &equations.shown {
            div.equation {
                span { (formula(story, left)) }
                span { code { "= " } (formula(story, right)) }
            }
        }
        @if equations.omitted > 0 { div { "and " (equations.omitted) " more" } }
    }
}

fn formula(story: &Story, formula: &Formula) -> Markup {
    html! {
        @for atom in &formula.0 {
            @match atom {
                Atom::Prose(words) => (words),
                Atom::Math(text) => code { (text) },
                Atom::Variable(name) => var { (name) },
                Atom::Exponent(exponent) => sup { (exponent) },
                // Steps of the golden angle keep the hues of neighbouring numbers far apart.
                Atom::Fresh(number) => {
                    span.fresh style={ "--hue:" (number * 137 % 360) } title=[story.glossary.get(number)] { (number) }
                }
            }
        }
    }
}
