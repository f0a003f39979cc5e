//! Closed forms and graphs, for people.

use std::collections::BTreeSet;
use std::io::Write;

use wordeq_nielsen::{END, Graph, Id, START, Solutions, Step, Token};
use wordeq_solve::Shorthand;

use super::notation::{Notation, conditions, letters};
use crate::answer::Answer;
use crate::constraints::shape::Shape;
use crate::error::Result;
use crate::print::words::{Style, written};
use crate::several::Several;

/// So many rules of a graph are shown, and so many of its solutions.
const RULES: usize = 16;
const EXAMPLES: usize = 5;
/// A regular expression names the letters of a range that has at most so many.
const NAMED_RANGE: u32 = 26;

/// A heading, and rows of cells.
struct Block(String, Vec<Vec<String>>);

pub(super) fn answer(
    out: &mut impl Write,
    answer: &Answer,
    several: &Several,
    style: &mut Style,
) -> Result<()> {
    let (names, format, shorthand) = (several.names(), style.format, &mut style.shorthand);
    let count = format.count.map(|most| answer.count(&most.into())).transpose()?;
    let blocks = match &answer.shape {
        Shape::Tuples(all) => match &all.0.graph {
            Some(graph) => vec![
                rules(&all.0, graph, several, shorthand)?,
                examples(&all.0, several, shorthand)?,
            ],
            None => vec![cases(&all.0, several, shorthand)?],
        },
        _ => vec![Block("no solution".into(), Vec::new())],
    };
    let blocks = blocks.iter().enumerate().filter(|(at, block)| *at == 0 || !block.1.is_empty());
    let texts = Vec::from_iter(
        blocks.map(|(_, block)| if format.one_line { block.line() } else { block.table() }),
    );
    shorthand.take_definitions().iter().try_for_each(|definition| writeln!(out, "{definition}"))?;
    writeln!(out, "{}", texts.join(if format.one_line { "; " } else { "\n" }))?;
    if let (Some(count), Some(most)) = (count, format.count) {
        writeln!(
            out,
            "with at most {most} letter{} in all: {count}",
            if most == 1 { "" } else { "s" }
        )?;
    }
    let Some(first) = format.first else { return Ok(()) };
    for values in answer.tuples()?.take(first) {
        let whole = |word: &wordeq_logic::Word| {
            wordeq_solve::Printer::new().letters(&Vec::from_iter(word.letters())).to_string()
        };
        let values = Vec::from_iter(
            names.iter().zip(&values?).map(|(name, value)| format!("{name} = {}", whole(value))),
        );
        writeln!(out, "{}", values.join(", "))?;
    }
    Ok(())
}

impl Block {
    fn line(&self) -> String {
        let rows = Vec::from_iter(self.1.iter().map(|row| row.join(", ")));
        if rows.is_empty() { self.0.clone() } else { format!("{}: {}", self.0, rows.join("; ")) }
    }

    fn table(&self) -> String {
        const WIDEST: usize = 40;
        let width = |column: usize| {
            self.1
                .iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.chars().count())
                .filter(|&width| width <= WIDEST)
                .max()
        };
        let widths = Vec::from_iter(
            (0..self.1.iter().map(Vec::len).max().unwrap_or(0)).map(|it| width(it).unwrap_or(0)),
        );
        let row = |row: &Vec<String>| {
            let cells = Vec::from_iter(
                row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")),
            );
            format!("\n  {}", cells.join("   ").trim_end())
        };
        format!(
            "{}{}{}",
            self.0,
            if self.1.is_empty() { "" } else { ":" },
            String::from_iter(self.1.iter().map(row))
        )
    }
}

/// How many solutions there are, and what the parameters of `steps` and the variables may be.
fn heading(
    all: &Solutions,
    steps: &[(&Step, Notation)],
    several: &Several,
    subject: &str,
) -> String {
    let mut parameters = [BTreeSet::new(), BTreeSet::new()];
    for (step, notation) in steps {
        step.parameters()
            .into_iter()
            .for_each(|id| _ = parameters[usize::from(id.is_word())].insert(notation.name(id)));
    }
    let [numbers, words] = parameters.map(|names| Vec::from_iter(names).join(", "));
    let conditions = conditions(all, several);
    let is_listed =
        words.is_empty() && numbers.is_empty() && conditions.is_empty() && all.graph.is_none();
    let mut heading = match (all.is_complete, all.is_infinite) {
        (true, _) if is_listed => {
            format!("{} solution{}", steps.len(), if steps.len() == 1 { "" } else { "s" })
        }
        (true, Some(true)) => "infinitely many solutions".into(),
        (true, Some(false)) => "finitely many solutions".into(),
        (true, None) => "all solutions".into(),
        (false, Some(true)) => "infinitely many solutions, and there may be more than these".into(),
        (false, _) => "there may be more solutions than these".into(),
    } + subject;
    let words = (!words.is_empty())
        .then(|| format!("any word{} {words}", if words.contains(',') { "s" } else { "" }));
    let ranges = Vec::from_iter(
        words.into_iter().chain((!numbers.is_empty()).then(|| format!("any {numbers} ≥ 0"))),
    );
    if !ranges.is_empty() {
        heading += &format!(", for {}", ranges.join(" and "));
    }
    if conditions.is_empty() {
        heading
    } else {
        format!("{heading}, as long as {}", conditions.join(" and "))
    }
}

fn restrictions(
    step: &Step,
    notation: &Notation,
    shorthand: &mut Shorthand,
) -> Result<Option<String>> {
    let all = notation.restrictions(step, shorthand)?;
    Ok((!all.is_empty()).then(|| format!("where {}", all.join(", "))))
}

fn cases(all: &Solutions, several: &Several, shorthand: &mut Shorthand) -> Result<Block> {
    let names = &several.names();
    let cases =
        Vec::from_iter(all.cases.iter().map(|case| (case, Notation::of_step(case, None, names))));
    let mut rows = Vec::new();
    for (case, notation) in &cases {
        let restrictions = restrictions(case, notation, shorthand)?;
        let cells = names
            .iter()
            .zip(&case.values)
            .map(|(name, value)| Ok(format!("{name} = {}", notation.value(value, shorthand)?)));
        rows.push(cells.chain(restrictions.map(Ok)).collect::<Result<_>>()?);
    }
    Ok(Block(heading(all, &cases, several, ""), rows))
}

/// Each state is a set of tuples, and each step a rule that puts some in it.
fn rules(
    all: &Solutions,
    graph: &Graph,
    several: &Several,
    shorthand: &mut Shorthand,
) -> Result<Block> {
    let names = &several.names();
    // The start is left out if it is just another name for the state after it.
    let first =
        START + usize::from(matches!(&graph.states[START].steps[..], [only] if only.is_identity()));
    let set = |place: usize| {
        if graph.states.len() == first + 1 { "S".into() } else { format!("S{}", place + 1 - first) }
    };
    let every = (first..graph.states.len())
        .flat_map(|place| graph.states[place].steps.iter().map(move |step| (place, step)));
    let (places, shown): (Vec<_>, Vec<_>) = every
        .clone()
        .take(RULES)
        .map(|(place, step)| (place, (step, Notation::of_step(step, Some(graph), names))))
        .unzip();
    let mut rows = Vec::new();
    for (place, (step, notation)) in places.into_iter().zip(&shown) {
        let values = step
            .values
            .iter()
            .map(|value| notation.value(value, shorthand))
            .collect::<Result<Vec<_>>>()?;
        let inner =
            Vec::from_iter(graph.states[step.target].ids.iter().map(|&id| notation.name(id)));
        let premise = (step.target != END)
            .then(|| format!("if ({}) ∈ {}", inner.join(", "), set(step.target)));
        let conclusion = format!("({}) ∈ {}", values.join(", "), set(place));
        rows.push(
            [conclusion]
                .into_iter()
                .chain(premise)
                .chain(restrictions(step, notation, shorthand)?)
                .collect(),
        );
    }
    let more = every.count() - shown.len();
    rows.extend((more > 0).then(|| vec![format!("and {more} more, which --json has")]));
    let subject = format!(": the ({}) that these rules put in {}", names.join(", "), set(first));
    Ok(Block(heading(all, &shown, several, &subject), rows))
}

/// The first few solutions over the letters that the problem names, as far as they are quickly found.
fn examples(all: &Solutions, several: &Several, shorthand: &mut Shorthand) -> Result<Block> {
    let mut problem = several.problem.clone();
    let mut alphabet = BTreeSet::from_iter(
        problem
            .system
            .equations
            .iter()
            .flatten()
            .flat_map(|side| Vec::from_iter(letters(side).chars())),
    );
    alphabet.extend(problem.system.restrictions.alphabets.values().flat_map(|it| it.iter()));
    let tables =
        problem.system.restrictions.memberships.iter().map(|(_, language)| language.table());
    let columns = tables
        .flat_map(|table| table.columns())
        .filter(|column| column.end() - column.start() < NAMED_RANGE);
    alphabet
        .extend(columns.flatten().filter_map(char::from_u32).filter(|letter| !letter.is_control()));
    let is_made_up = alphabet.is_empty();
    let alphabet = if is_made_up { ['a', 'b'].into() } else { alphabet }.into();
    problem.system.restrictions.confine(
        &Vec::from_iter((0..problem.variables).map(|rank| Token::Variable(Id::word(rank)))),
        &alphabet,
    );
    let mut rows = Vec::new();
    for values in all.first_few(&problem, EXAMPLES) {
        let cells = several.variables.iter().zip(&values).map(|(name, value)| {
            Ok(format!(
                "{name} = {}",
                written(&String::from_iter(value).as_str().into(), shorthand)?
            ))
        });
        rows.push(cells.collect::<Result<_>>()?);
    }
    Ok(Block(
        format!("the first over {}", if is_made_up { "a and b" } else { "its letters" }),
        rows,
    ))
}
