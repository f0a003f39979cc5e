//! A graph as a drawing on the page. The crate `dagre` finds the places.

use dagre::graph::{Graph as Layered, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, Point};
use maud::{Markup, html};
use textwrap::core::display_width;

use super::diagram::{Arrow, Diagram, Look, Node};
use crate::graph::Graph;

/// With more arrows than these, a drawing takes long and shows nothing.
const MOST_ARROWS: usize = 300;
/// The width of a character in a formula and in a note, by the sizes in `page.css`.
const LETTER: f64 = 8.5;
const SMALL_LETTER: f64 = 6.7;
const LINE: f64 = 16.0;
const PADDING: f64 = 8.0;

pub fn drawing(graph: &Graph) -> Markup {
    let Diagram { nodes, arrows } = Diagram::new(graph);
    if arrows.len() > MOST_ARROWS {
        return html! { p.hint { "A graph with more than " (MOST_ARROWS) " cases is not drawn." } };
    }
    let placed = place(&nodes, &arrows);
    let frame = |index: usize| placed.node(&index.to_string()).expect("it was placed");
    let route = |index: usize| {
        let [from, to] = arrows[index].ends.map(|end| end.to_string());
        placed.edge(&from, &to, Some(&index.to_string())).expect("it was placed")
    };
    let corner = |x: Option<f64>, y: Option<f64>, width: f64, height: f64| {
        [x.unwrap_or(0.0) + width / 2.0, y.unwrap_or(0.0) + height / 2.0]
    };
    let frames = (0..nodes.len()).map(frame).map(|it| corner(it.x, it.y, it.width, it.height));
    let routes = (0..arrows.len()).map(route).flat_map(|it| {
        it.points.iter().map(|at| [at.x, at.y]).chain([corner(it.x, it.y, it.width, it.height)])
    });
    let [width, height] = frames.chain(routes).fold([0.0_f64; 2], |most, at| {
        [0, 1].map(|axis| most[axis].max((at[axis] + PADDING).ceil()))
    });
    html! {
        // The drawing fits the page until this is checked, and then it scrolls.
        input #zoom type="checkbox";
        label.hint for="zoom" { " full size" }
        figure.network tabindex="0" {
            svg viewBox={ "0 0 " (width) " " (height) } width=(width) role="img" aria-label="The graph, which the text below has too" {
                marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto" {
                    path d="M0 0L8 4L0 8z" {}
                }
                @for (index, arrow) in arrows.iter().enumerate() {
                    path.arrow.cycle[arrow.is_cycle] d=(curve(&route(index).points)) marker-end="url(#tip)" {}
                }
                @for (index, arrow) in arrows.iter().enumerate().filter(|(_, it)| !it.lines.is_empty()) {
                    @let EdgeLabel { x, y, width, height, .. } = *route(index);
                    (labelled("case", [x, y], [width, height], &[], &arrow.lines))
                }
                @for (index, node) in nodes.iter().enumerate() {
                    @let NodeLabel { x, y, width, height, .. } = *frame(index);
                    (labelled(class(node.look), [x, y], [width, height], &node.formulas, &node.notes))
                }
            }
        }
    }
}

fn place(nodes: &[Node], arrows: &[Arrow]) -> Layered<NodeLabel, EdgeLabel> {
    let mut graph =
        Layered::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, node) in nodes.iter().enumerate() {
        let [width, height] = extent(&node.formulas, &node.notes).map(|it| it + 2.0 * PADDING);
        graph
            .set_node(index.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for (index, Arrow { ends: [from, to], lines, .. }) in arrows.iter().enumerate() {
        let [width, height] = extent(&[], lines).map(|it| it + 2.0);
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(label), Some(&index.to_string()));
    }
    let (nodesep, ranksep, marginx, marginy) = (16.0, 44.0, PADDING, PADDING);
    let options = LayoutOptions {
        nodesep,
        ranksep,
        marginx,
        marginy,
        tie_keep_first: true,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    graph
}

fn extent(formulas: &[String], notes: &[String]) -> [f64; 2] {
    let width = |lines: &[String], letter: f64| {
        lines.iter().map(|line| display_width(line)).max().unwrap_or(0) as f64 * letter
    };
    let lines = formulas.len() + notes.len();
    [width(formulas, LETTER).max(width(notes, SMALL_LETTER)).ceil(), lines as f64 * LINE]
}

/// A box with its lines.
fn labelled(
    class: &str,
    centre: [Option<f64>; 2],
    [width, height]: [f64; 2],
    formulas: &[String],
    notes: &[String],
) -> Markup {
    let [x, y] = centre.map(|it| it.unwrap_or(0.0).round());
    let first = y - (formulas.len() + notes.len()) as f64 * LINE / 2.0 + 12.0;
    html! {
        g class=(class) {
            rect x=(x - width / 2.0) y=(y - height / 2.0) width=(width) height=(height) rx="6" {}
            @for (row, line) in formulas.iter().chain(notes).enumerate() {
                text.note[row >= formulas.len()] x=(x) y=(first + row as f64 * LINE) { (line) }
            }
        }
    }
}

/// A line along `points` with round corners.
fn curve(points: &[Point]) -> String {
    let at = |point: &Point| format!("{:.0} {:.0}", point.x, point.y);
    let middle = |one: &Point, other: &Point| {
        at(&Point::new(one.x.midpoint(other.x), one.y.midpoint(other.y)))
    };
    let corners = points.windows(3).map(|three| {
        format!(
            "L{}Q{} {}",
            middle(&three[0], &three[1]),
            at(&three[1]),
            middle(&three[1], &three[2])
        )
    });
    let [first, last] = [points.first(), points.last()].map(|end| end.map_or("0 0".into(), at));
    format!("M{first}{}L{last}", String::from_iter(corners))
}

fn class(look: Look) -> &'static str {
    match look {
        Look::State => "state",
        Look::OneVariable => "one",
        Look::Unseen => "unseen",
        Look::Solved => "solved",
        Look::Dead => "dead",
    }
}
