//! The two kinds of drawing for one variable, each of bounded size.

use maud::{Markup, html};
use wordeq_solve::{Symbol, Word};

use crate::phases::chapters::Chapter;

/// Up to this many letters are drawn one by one, a cell each. Longer sides are drawn to scale.
const MAX_SPELLED: u64 = 150;
const NARROWEST_CELL: f64 = 12.0;
const WIDEST_CELL: f64 = 20.0;
const WIDTH: f64 = 880.0;
/// A drawing ends at this copy of the variable, as more could not be told apart.
const MAX_COPIES: usize = 60;

/// The symbols of a side, to be read more than once.
pub trait Side: Iterator<Item = Symbol> + Clone {}

impl<I: Iterator<Item = Symbol> + Clone> Side for I {}

/// The size of the equations after each chapter, as bars.
pub fn sizes(input: u64, chapters: &[Chapter]) -> Markup {
    let chapters = chapters.iter().filter_map(|each| Some((each.title.as_str(), each.size?)));
    let bars: Vec<_> = [("Input", input)].into_iter().chain(chapters).collect();
    let largest = bars.iter().map(|&(_, size)| size).max().unwrap_or(0).max(1);
    html! {
        table.sizes {
            @for (title, size) in bars {
                tr {
                    th scope="row" { (title) }
                    td { (size) }
                    td { div style=(format!("width:{:.2}%", 100.0 * size as f64 / largest as f64)) {} }
                }
            }
        }
    }
}

/// The `sides` one above the other, with `word` for the variable `name`.
pub fn alignment(sides: [impl Side; 2], word: &Word, name: char) -> Markup {
    let total = positions(&sides[0], word).last().map_or(0, |(at, symbol)| at + len(symbol, word));
    let cuts = sides.iter().filter_map(|side| copies(side, word).nth(MAX_COPIES));
    let shown = if total <= MAX_SPELLED { total } else { cuts.min().unwrap_or(total) };
    let is_spelled = shown <= MAX_SPELLED;
    let unit = WIDTH / shown as f64;
    let unit = if is_spelled { unit.clamp(NARROWEST_CELL, WIDEST_CELL) } else { unit };
    let x = |letters: f64| format!("{:.1}", letters * unit);
    let width = shown as f64 * unit + 24.0;
    html! {
        figure {
            svg width=(width.ceil()) height="92" viewBox={ "-12 0 " (width.ceil()) " 92" } role="img" aria-label="The two sides, lined up" {
                @for (side, top, label) in [(&sides[0], 18, 13), (&sides[1], 48, 88)] {
                    rect.side x="0" y=(top) width=(x(shown as f64)) height="26" {}
                    @for at in copies(side, word).take_while(|&at| at < shown || shown == total) {
                        @let size = word.len().min(shown - at) as f64;
                        @if word.is_empty() {
                            line x1=(x(at as f64)) x2=(x(at as f64)) y1=(top) y2=(top + 26) {}
                        } @else {
                            rect.copy x=(x(at as f64)) y=(top) width=(x(size)) height="26" rx="4" {}
                        }
                        @if is_spelled || size * unit >= NARROWEST_CELL {
                            text.name x=(x(at as f64 + size / 2.0)) y=(label) { (name) }
                        }
                    }
                    @if is_spelled {
                        @for (at, letter) in (0..shown).zip(letters(side, word)) {
                            text x=(x(at as f64 + 0.5)) y=(top + 18) { (visible(letter)) }
                        }
                    }
                }
            }
            figcaption {
                @if shown < total { "The first " (shown) " of " }
                (total) @if total == 1 { " letter" } @else { " letters" }
                @if !is_spelled { ", to scale" }
            }
        }
    }
}

fn len(symbol: Symbol, word: &Word) -> u64 {
    if symbol == Symbol::Variable { word.len() } else { 1 }
}

/// Each symbol, with the number of letters before it.
fn positions(side: &impl Side, word: &Word) -> impl Iterator<Item = (u64, Symbol)> {
    side.clone().scan(0, |next, symbol| {
        let at = *next;
        *next += len(symbol, word);
        Some((at, symbol))
    })
}

/// The places at which a copy of `word` starts. Copies of the empty word can share one.
fn copies(side: &impl Side, word: &Word) -> impl Iterator<Item = u64> {
    let mut latest = None;
    let variables = positions(side, word).filter(|&(_, symbol)| symbol == Symbol::Variable);
    variables.map(|(at, _)| at).filter(move |&at| latest.replace(at) != Some(at))
}

fn letters(side: &impl Side, word: &Word) -> impl Iterator<Item = char> {
    side.clone().flat_map(move |symbol| {
        (0..len(symbol, word)).filter_map(move |at| match symbol {
            Symbol::Letter(letter) => Some(letter),
            Symbol::Variable => word.get(at),
        })
    })
}

/// A letter, or a sign for one that leaves no mark.
fn visible(letter: char) -> char {
    match letter {
        ' ' => '␣',
        '\n' => '↵',
        '\t' => '⇥',
        _ if letter.is_control() || letter.is_whitespace() => '□',
        _ => letter,
    }
}
