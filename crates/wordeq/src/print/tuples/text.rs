//! Closed forms and graphs, for people.

use std::collections::BTreeSet;
use std::io::Write;

use wordeq_explain::internal::{Block, Formula, math, prose};
use wordeq_nielsen::{END, Graph, Id, START, Solutions, Step, Token};
use wordeq_solve::Shorthand;

use super::notation::{Notation, conditions, letters};
use crate::answer::Answer;
use crate::constraints::shape::Shape;
use crate::error::Result;
use crate::print::words::{Style, count_label, written};
use crate::several::Several;

/// So many rules of a graph are shown, and so many of its solutions.
const RULES: usize = 16;
const EXAMPLES: usize = 5;
/// A regular expression names the letters of a range that has at most so many.
const NAMED_RANGE: u32 = 26;

pub(super) fn answer(
    out: &mut impl Write,
    answer: &Answer,
    several: &Several,
    style: &mut Style,
) -> Result<()> {
    let (names, format, shorthand) = (several.names(), style.format, &mut style.shorthand);
    let count = format.count.map(|most| answer.count(&most.into())).transpose()?;
    let text =
        |block: &Block| if format.one_line { block.line().to_string() } else { block.to_string() };
    let texts = Vec::from_iter(blocks(answer, several, shorthand)?.iter().map(text));
    shorthand.take_definitions().iter().try_for_each(|definition| writeln!(out, "{definition}"))?;
    writeln!(out, "{}", texts.join(if format.one_line { "; " } else { "\n" }))?;
    if let (Some(count), Some(most)) = (count, format.count) {
        writeln!(out, "{}{count}", count_label(most, true))?;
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

/// The cases, or the rules of a graph and any examples.
pub(in crate::print) fn blocks(
    answer: &Answer,
    several: &Several,
    shorthand: &mut Shorthand,
) -> Result<Vec<Block>> {
    let Shape::Tuples(all) = &answer.shape else { return Ok(vec![prose("no solution").into()]) };
    let Some(graph) = &all.0.graph else { return Ok(vec![cases(&all.0, several, shorthand)?]) };
    let rules = rules(&all.0, graph, several, shorthand)?;
    let examples = Some(examples(&all.0, several, shorthand)?).filter(|it| !it.rows.is_empty());
    Ok([rules].into_iter().chain(examples).collect())
}

/// How many solutions there are, and what the parameters of `steps` and the variables may be.
fn heading(
    all: &Solutions,
    steps: &[(&Step, Notation)],
    several: &Several,
    subject: Formula,
) -> Formula {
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
    let number = match (all.is_complete, all.is_infinite) {
        (true, _) if is_listed => {
            format!("{} solution{}", steps.len(), if steps.len() == 1 { "" } else { "s" })
        }
        (true, Some(true)) => "infinitely many solutions".into(),
        (true, Some(false)) => "finitely many solutions".into(),
        (true, None) => "all solutions".into(),
        (false, Some(true)) => "infinitely many solutions, and there may be more than these".into(),
        (false, _) => "there may be more solutions than these".into(),
    };
    let mut heading = prose(number).then(subject);
    let any = if words.contains(',') { "any words " } else { "any word " };
    let words = (!words.is_empty()).then(|| prose(any).math(words));
    let numbers = (!numbers.is_empty()).then(|| prose("any ").math(format_args!("{numbers} ≥ 0")));
    let ranges = Formula::joined(words.into_iter().chain(numbers), " and ");
    let conditions = Formula::joined(conditions.iter().map(math), " and ");
    for (lead, clause) in [(", for ", ranges), (", as long as ", conditions)] {
        if !clause.is_empty() {
            heading = heading.prose(lead).then(clause);
        }
    }
    heading
}

fn restrictions(
    step: &Step,
    notation: &Notation,
    shorthand: &mut Shorthand,
) -> Result<Option<Formula>> {
    let all = notation.restrictions(step, shorthand)?;
    Ok((!all.is_empty()).then(|| prose("where ").then(Formula::joined(all.iter().map(math), ", "))))
}

fn cases(all: &Solutions, several: &Several, shorthand: &mut Shorthand) -> Result<Block> {
    let names = &several.names();
    let cases =
        Vec::from_iter(all.cases.iter().map(|case| (case, Notation::of_step(case, None, names))));
    let mut rows = Vec::new();
    for (case, notation) in &cases {
        let restrictions = restrictions(case, notation, shorthand)?;
        let cells = names.iter().zip(&case.values).map(|(name, value)| {
            Ok(math(format!("{name} = {}", notation.value(value, shorthand)?)))
        });
        rows.push(cells.chain(restrictions.map(Ok)).collect::<Result<_>>()?);
    }
    Ok(Block { heading: heading(all, &cases, several, Formula::default()), rows })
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
        if graph.states.len() == first + 1 {
            "S".into()
        } else {
            format!("S_{}", place + 1 - first)
        }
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
            .then(|| prose("if ").math(format!("({}) ∈ {}", inner.join(", "), set(step.target))));
        let conclusion = math(format!("({}) ∈ {}", values.join(", "), set(place)));
        rows.push(
            [conclusion]
                .into_iter()
                .chain(premise)
                .chain(restrictions(step, notation, shorthand)?)
                .collect(),
        );
    }
    let more = every.count() - shown.len();
    rows.extend((more > 0).then(|| vec![prose(format!("and {more} more, which --json has"))]));
    let subject = prose(": the ")
        .math(format!("({})", names.join(", ")))
        .prose(" that these rules put in ")
        .math(set(first));
    Ok(Block { heading: heading(all, &shown, several, subject), rows })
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
            let value = written(&String::from_iter(value).as_str().into(), shorthand)?;
            Ok(math(format!("{name} = {value}")))
        });
        rows.push(cells.collect::<Result<_>>()?);
    }
    let letters =
        if is_made_up { math("a").prose(" and ").math("b") } else { prose("its letters") };
    Ok(Block { heading: prose("the first over ").then(letters), rows })
}
