//! The story as one page, with no script and nothing to fetch. `maud` escapes all that is spliced
//! in, so the user's letters stay text.

use std::collections::HashMap;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use wordeq_solve::{Printer, Solutions, System};

use super::{drawing, network};
use crate::block::Block;
use crate::equations::Equations;
use crate::formula::{Atom, Formula};
use crate::graph::{Graph, Row};
use crate::phases::chapters::{Entry, Phases};
use crate::story::{Method, Story};

const SHOWN_LETTERS: u64 = 100;
const DRAWN_SOLUTIONS: usize = 3;
const DRAWN_EQUATIONS: usize = 4;

/// What the new letters stand for.
type Glossary = HashMap<usize, Formula>;

/// The whole document.
pub fn render(story: &Story) -> String {
    let title = story.input.lines().into_iter().chain(story.constraints.iter().cloned()).next();
    let (method, glossary) = match &story.method {
        Method::Phases(phases) => ("recompression", &phases.glossary),
        Method::Graph(_) => ("Nielsen transformations", &Glossary::new()),
    };
    let answer = html! {
        (blocks(&story.answer))
        @if let Some(reason) = &story.reason { p { (formula(glossary, reason)) } }
    };
    let page = html! {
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
                h1 { "Solving a word equation by " (method) }
                div.input {
                    (equations(glossary, &story.input))
                    @for line in &story.constraints { div { (formula(glossary, line)) } }
                }
                (answer)
                @match &story.method {
                    Method::Phases(own) => (phases(story, own)),
                    Method::Graph(own) => (graph(story, own)),
                }
                @if !story.narrowing.is_empty() { h2 { "Constraints" } }
                @for (lead, answer) in &story.narrowing {
                    p { (formula(glossary, lead)) }
                    (blocks(std::slice::from_ref(answer)))
                }
                h2 { "Answer" }
                (answer)
                footer { "The algorithm for one variable is from Artur Jeż, " cite { "One-variable word equations in linear time" } "." }
            }
        }
    };
    page.into_string()
}

fn blocks(blocks: &[Block]) -> Markup {
    html! {
        div.answer {
            @for block in blocks {
                div { (block.title()) }
                @if !block.rows.is_empty() {
                    table { @for row in &block.rows { tr { @for cell in row { td { (cell) } } } } }
                }
            }
        }
    }
}

fn graph(story: &Story, graph: &Graph) -> Markup {
    let formula = |line: &Formula| formula(&Glossary::new(), line);
    html! {
        h2 { "The graph" }
        p { (story.idea()) }
        (network::drawing(graph))
        p.hint {
            "Blue states have one variable, red boxes are dead ends, and a blue arrow closes a \
            cycle."
        }
        p { (graph.summary) }
        h2 { "The rules" }
        @for (name, lesson) in &graph.lessons { p { b { (name) "." } " " (formula(lesson)) } }
        h2 { "Case by case" }
        @for Row { depth, line, state } in graph.rows() {
            div.row id=[state.map(|index| format!("state-{}", index + 1))] style={ "--depth:" (depth) } { (formula(&line)) }
        }
    }
}

fn phases(story: &Story, Phases { chapters, glossary, parsed, solutions }: &Phases) -> Markup {
    html! {
        @if let Some(system) = parsed.system.as_flat() {
            (lined_up(system, parsed.variable, solutions, !story.constraints.is_empty()))
        }
        h2 { "The size, phase by phase" }
        p { (story.idea()) }
        (drawing::sizes(story.input.size, chapters))
        p.hint {
            "Bars count the symbols of the equation. Every phase shortens the solution and \
            all long words, but pops add a few letters next to each variable, so with \
            many variables the total can grow. Below, a number in a box is a new letter: \
            point at it to see it spelled out."
        }
        @for chapter in chapters {
            section {
                h2 { (chapter.title) }
                @for step in &chapter.entries { (entry(glossary, step)) }
            }
        }
    }
}

fn lined_up(system: &System, name: char, solutions: &Solutions, has_constraints: bool) -> Markup {
    html! {
        @if matches!(solutions, Solutions::Finite(_) | Solutions::Family(_)) {
            h2 { "The two sides, lined up" }
            p {
                "Under a solution, both sides spell the same word. The left side is on top, and \
                 each copy of " var { (name) } " is marked."
                @if matches!(solutions, Solutions::Family(_)) { " These are the shortest solutions." }
                @if has_constraints { " The constraints are left aside here." }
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

fn entry(glossary: &Glossary, entry: &Entry) -> Markup {
    html! {
        @if let Some(lesson) = entry.lesson { p.lesson { (lesson) } }
        div.step.found[entry.has_found] {
            div.label { (entry.kind.label()) }
            div.body {
                @for line in &entry.lines { div { (formula(glossary, line)) } }
                @if let Some(after) = &entry.after { div.after { (equations(glossary, after)) } }
            }
        }
    }
}

fn equations(glossary: &Glossary, equations: &Equations) -> Markup {
    html! {
        @for [left, right] in &equations.shown {
            div.equation {
                span { (formula(glossary, left)) }
                span { code { "= " } (formula(glossary, right)) }
            }
        }
        @if let Some(rest) = equations.rest() { div { (rest) } }
    }
}

fn formula(glossary: &Glossary, formula: &Formula) -> Markup {
    html! {
        @for atom in &formula.0 {
            @match atom {
                Atom::Prose(words) => (words),
                Atom::Math(text) => code { (text) },
                Atom::Variable(name) => var { (name) },
                Atom::State(index) => a href={ "#state-" (index + 1) } { "[" (index + 1) "]" },
                Atom::Exponent(exponent) => sup { (exponent) },
                // Steps of the golden angle keep the hues of neighbouring numbers far apart.
                Atom::Fresh(number) => {
                    span.fresh style={ "--hue:" (number * 137 % 360) } title=[glossary.get(number)] { (number) }
                }
            }
        }
    }
}
