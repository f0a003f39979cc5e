//! The one printer for people.

use std::fmt::{self, Display};
use std::io::{self, Write};

use wordeq_budget::Deadline;
use wordeq_explain::internal::{Formula, prose};
use wordeq_logic::Word;
use wordeq_solve::{Counter, Difference, Printer, Shorthand, Solutions, Stats};

use super::format::Format;
use super::words::{MOST_LETTERS, Style, base, count_label, visible, written};
use crate::answer::{Answer, Source};
use crate::constraints::shape::{MOST_WORDS, Set, Shape};
use crate::constraints::{SAMPLED, Violation};
use crate::error::{Error, Result};
use crate::verdict::{Fault, Verdict};
use crate::word::for_solver;

/// A longer regular expression is not shown.
const MOST_CHARACTERS: usize = 200;

pub(super) fn answer(out: &mut impl Write, answer: &Answer, style: &mut Style) -> Result<()> {
    let Style { format, shorthand, deadline } = style;
    let count = format.count.map(|most| answer.count(&most.into())).transpose()?;
    let line = if format.lengths { lengths(answer) } else { sentence(answer, shorthand)? };
    write_line(out, &line, shorthand)?;
    if let (Some(count), Some(most)) = (count, format.count) {
        writeln!(out, "{}{count}", count_label(most, false))?;
    }
    let Some(first) = format.first else { return Ok(()) };
    let name = answer.variable;
    for word in answer.words_until(*deadline)?.take(first) {
        let word = deadline.check().map(|()| word)??;
        if format.lengths {
            writeln!(out, "|{name}| = {}", word.length())?;
        } else if !format.compressed && is_listed_whole(&word, answer)? {
            writeln!(out, "{name} = {}", Printer::new().variable(name).word(&for_solver(&word)?))?;
        } else {
            write_line(out, &format!("{name} = {}", written(&word, shorthand)?), shorthand)?;
        }
    }
    Ok(())
}

/// Under constraints, a word keeps its powers if that loses nothing.
fn is_listed_whole(word: &Word, answer: &Answer) -> Result<bool> {
    let fits = *word.length() <= if answer.is_spelled { u64::MAX } else { MOST_LETTERS }.into();
    let trial = &mut Shorthand::new(answer.variable);
    Ok(match answer.source {
        Source::Constraints(_) if fits => written(word, trial).map(|_| trial.has_shortened())?,
        _ => fits,
    })
}

/// Writes `line` after the definitions that it needs.
fn write_line(out: &mut impl Write, line: &str, shorthand: &mut Shorthand) -> io::Result<()> {
    let definitions = shorthand.take_definitions();
    definitions.iter().try_for_each(|definition| writeln!(out, "{definition}"))?;
    writeln!(out, "{line}")
}

pub(super) fn sentence(answer: &Answer, shorthand: &mut Shorthand) -> Result<String> {
    let name = answer.variable;
    match &answer.shape {
        Shape::Plain(solutions) => Ok(shorthand.solutions(solutions)?),
        Shape::Finite(words) => {
            let each =
                words.iter().map(|word| Ok(format!("{name} = {}", written(word, shorthand)?)));
            each.collect::<Result<_>>().map(few)
        }
        Shape::Set(set) => Ok(of_set(answer, set, shorthand)?.to_string()),
        Shape::Tuples(_) => unreachable!("several variables have a printer of their own"),
    }
}

/// The sentence, or that of `lengths`, with its words apart from its formulas.
pub(super) fn formula(answer: &Answer, style: &mut Style) -> Result<Formula> {
    Ok(match (&answer.shape, style.format.lengths) {
        (Shape::Set(set), false) => of_set(answer, set, &mut style.shorthand)?,
        (Shape::Set(set), true) => lengths_of_set(answer.variable, set),
        (_, false) => Formula::of_sentence(&sentence(answer, &mut style.shorthand)?),
        (_, true) => Formula::of_sentence(&lengths(answer)),
    })
}

fn of_set(answer: &Answer, set: &Set, shorthand: &mut Shorthand) -> Result<Formula> {
    let name = answer.variable;
    let (mut line, narrowed, k) = (prose(many(set)), answer.narrowed(), exponent(name));
    if let Solutions::Family(family) = &narrowed.solutions {
        line = line.prose(": ").math(format!("{name} = {}^{k}", base(&family.pq(), shorthand)?));
        if family.start() > 0 {
            line = line.math(format!(" {}", shorthand.word(&family.p())?));
        }
        let exponents = &narrowed.exponents;
        let is_even = exponents.windows(3).all(|three| &three[0] + &three[2] == 2 * &three[1]);
        let shown = exponents.iter().take(if is_even { 3 } else { SAMPLED });
        let shown = String::from_iter(shown.map(|k| format!("{k}, ")));
        return Ok(line.math(format!(", {k} = {shown}...")));
    }
    if let Some(regex) = set.regex.as_ref().filter(|it| it.chars().count() <= MOST_CHARACTERS) {
        line = line.prose(": ").math(format!("{name} ~ /{regex}/"));
    }
    let shortest = written(&set.shortest, shorthand)?;
    Ok(line.prose("; a shortest is ").math(format!("{name} = {shortest}")))
}

/// The sentence with lengths in place of words.
fn lengths(answer: &Answer) -> String {
    let name = answer.variable;
    let is = |length: &dyn Display| format!("|{name}| = {length}");
    match &answer.shape {
        Shape::Plain(Solutions::Finite(words)) => {
            few(words.iter().map(|word| is(&word.len())).collect())
        }
        Shape::Finite(words) => few(words.iter().map(|word| is(word.length())).collect()),
        Shape::Plain(Solutions::Family(family)) => {
            let (start, step, k) = (family.start(), family.step(), exponent(name));
            let step = if step == 1 { "".into() } else { step.to_string() };
            let start = if start == 0 { "".into() } else { format!(" + {start}") };
            format!("infinitely many solutions: |{name}| = {step}{k}{start}, {k} ≥ 0")
        }
        Shape::Plain(none_or_all) => none_or_all.to_string(),
        Shape::Tuples(_) => unreachable!("several variables have a printer of their own"),
        Shape::Set(set) => lengths_of_set(name, set).to_string(),
    }
}

fn lengths_of_set(name: char, set: &Set) -> Formula {
    prose(many(set))
        .prose("; the shortest have ")
        .math(format!("|{name}| = {}", set.shortest.length()))
}

fn few(each: Vec<String>) -> String {
    let plural = if each.len() == 1 { "" } else { "s" };
    format!("{} solution{plural}: {}", each.len(), each.join(", "))
}

fn many(set: &Set) -> String {
    match (set.is_infinite, set.is_crowded) {
        (true, _) => "infinitely many solutions".into(),
        (false, true) => format!("more than {MOST_WORDS} solutions, but finitely many"),
        (false, false) => "finitely many solutions".into(),
    }
}

fn exponent(variable: char) -> char {
    if variable == 'k' { 'n' } else { 'k' }
}

/// It leaves out the counters that are zero.
pub(super) fn stats(Stats { path, work, .. }: &Stats) -> impl Display {
    fmt::from_fn(move |out| {
        let (phases, total) = (work[Counter::Phases], work.total());
        write!(out, "stats: path={} phases={phases} total_work={total}", path.name())?;
        (work.iter().filter(|&(counter, value)| counter != Counter::Phases && value > 0))
            .try_for_each(|(counter, value)| write!(out, " {}={value}", counter.name()))
    })
}

pub(super) fn verdict(out: &mut impl Write, verdict: &Verdict, deadline: Deadline) -> Result<()> {
    let format = Format::default();
    let mut style = Style::new(verdict.variable, &format, deadline);
    let values = verdict
        .values
        .iter()
        .map(|(name, word)| Ok(format!("{name} = {}", style.shorthand.word(word)?)));
    write!(out, "{} is ", values.collect::<Result<Vec<_>>>()?.join(", "))?;
    Ok(match &verdict.fault {
        None => writeln!(out, "a solution"),
        Some(Fault::Sides(difference)) => sides_differ(out, difference, verdict),
        Some(Fault::Constraint(Violation { line, text, .. })) => {
            let shown = visible(text);
            match line {
                0 => writeln!(out, "not a solution: it is not over the alphabet\n  {shown}"),
                _ => writeln!(out, "not a solution: line {line} does not hold\n  {shown}"),
            }
        }
    }?)
}

fn sides_differ(out: &mut impl Write, at: &Difference, verdict: &Verdict) -> io::Result<()> {
    let Difference { equation, position, before, left, right, .. } = at;
    let printer = Printer::new().variable(verdict.variable);
    let which =
        if verdict.is_system { format!(" of equation {}", equation + 1) } else { "".into() };
    let shared = match (printer.letters(before), *position) {
        (_, 0) => String::new(),
        (letters, len) if len == before.len() as u128 => letters.to_string(),
        (letters, _) => format!("…{letters}"),
    };
    let [left, right] = [left, right]
        .map(|next| next.map_or("ends".into(), |at| printer.letters(&[at]).to_string()));
    writeln!(out, "not a solution: the sides{which} differ at letter {}", position + 1)?;
    writeln!(out, "  left:  {shared}[{left}]\n  right: {shared}[{right}]")
}

pub(super) fn error(out: &mut impl Write, error: &Error) -> io::Result<()> {
    match error.place() {
        _ if error.is_unknown() => writeln!(out, "unknown: {}", error.message()),
        Some(place) => writeln!(out, "error: {place}: {}", error.message()),
        None => writeln!(out, "error: {}", error.message()),
    }
}
