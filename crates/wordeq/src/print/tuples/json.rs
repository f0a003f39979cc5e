//! Closed forms and graphs as JSON. `docs/several.md` has the fields.

use std::io::{self, Write};

use wordeq_budget::{Sink, TryGrow};
use wordeq_nielsen::{END, Graph, Id, Power, START, Solutions, Step, Token, Value, length_at};
use wordeq_solve::Shorthand;

use super::notation::{Notation, conditions};
use crate::answer::{Answer, Source};
use crate::constraints::shape::Shape;
use crate::error::{Error, ErrorKind, Result};
use crate::print::format::Format;
use crate::print::values::{array, string};
use crate::several::Several;

pub(super) fn answer(
    out: &mut impl Write,
    answer: &Answer,
    several: &Several,
    format: &Format,
) -> Result<()> {
    // All that can fail comes before the first byte of the line.
    let (names, mut line, mut first) = (several.names(), <Sink>::default(), Vec::new());
    let count = format.count.map(|most| answer.count(&most.into())).transpose()?;
    if let Some(count) = format.first {
        answer
            .tuples()?
            .take(count)
            .try_for_each(|values| Ok::<_, Error>(first.try_push(values?)?))?;
    }
    match &answer.shape {
        Shape::Tuples(all) => tuples(&mut line, &all.0, &names, &conditions(&all.0, several))?,
        _ => line.write_all(br#"{"kind":"none""#)?,
    }
    out.write_all(&line.0)?;
    if format.first.is_some() {
        out.write_all(br#","first":{"tuples":"#)?;
        array(out, &first, |out, values| object(out, &names, values, string))?;
        out.write_all(b"}")?;
    }
    if let Some(count) = count {
        write!(out, r#","count":"{count}""#)?;
    }
    if let (true, Source::Several { states, .. }) = (format.stats, &answer.source) {
        write!(out, r#","stats":{{"path":"nielsen","states":{states}}}"#)?;
    }
    Ok(out.write_all(b"}\n")?)
}

fn object<W: Write, T>(
    out: &mut W,
    keys: &[String],
    values: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"{")?;
    for (at, (key, value)) in keys.iter().zip(values).enumerate() {
        out.write_all(if at == 0 { b"" } else { b"," }).and_then(|()| string(out, key))?;
        out.write_all(b":").and_then(|()| write(out, value))?;
    }
    out.write_all(b"}")
}

/// Refuses values that would be too long with one name for each exponent.
fn check_size(all: &Solutions) -> Result<()> {
    const MOST_TOKENS: i128 = 1 << 24;
    let steps = all.graph.iter().flat_map(|graph| &graph.states).flat_map(|state| &state.steps);
    let mut values = all.cases.iter().chain(steps).flat_map(|step| &step.values);
    if values.any(|value| length_at(value.tokens(), 1) > MOST_TOKENS) {
        let message = format!("in JSON, a value would have more than {MOST_TOKENS} symbols");
        return Err(Error::new(ErrorKind::Limit, message).with_hint("leave out --json"));
    }
    Ok(())
}

fn tuples(out: &mut Sink, all: &Solutions, names: &[String], conditions: &[String]) -> Result<()> {
    check_size(all)?;
    out.write_all(br#"{"kind":"tuples","variables":"#).and_then(|()| array(out, names, string))?;
    write!(out, r#","complete":{}"#, all.is_complete)?;
    if let Some(is_infinite) = all.is_infinite {
        write!(out, r#","infinite":{is_infinite}"#)?;
    }
    if let Some(values) = &all.example {
        write!(out, r#","{}":"#, if all.is_first { "shortest" } else { "example" })?;
        object(out, names, values.iter().map(String::from_iter), string)?;
    }
    out.write_all(br#","cases":"#)?;
    array(out, &all.cases, |out, case| {
        out.write_all(b"{")?;
        step(out, case, names, &Notation::of_step(case, None, names), conditions)
    })?;
    all.graph.iter().try_for_each(|own| graph(out, own, names, conditions))
}

fn graph(out: &mut Sink, graph: &Graph, names: &[String], conditions: &[String]) -> Result<()> {
    let notation = |place: usize| match place {
        START => Notation::of_variables(names),
        _ => Notation::new(graph.states[place].ids.iter().copied(), names),
    };
    out.write_all(br#","graph":{"states":"#)?;
    array(out, START..graph.states.len(), |out, place| {
        let (state, own, shorthand) =
            (&graph.states[place], notation(place), &mut Shorthand::new('X'));
        let keys = Vec::from_iter(state.ids.iter().map(|&id| own.name(id).to_owned()));
        let mut equations = Vec::new();
        for [left, right] in state.system.equations.iter().filter(|[left, right]| left != right) {
            equations.push(format!(
                "{} = {}",
                own.word(left, shorthand)?,
                own.word(right, shorthand)?
            ));
        }
        out.write_all(br#"{"variables":"#).and_then(|()| array(out, &keys, string))?;
        out.write_all(br#","equations":"#).and_then(|()| array(out, equations, string))?;
        out.write_all(br#","steps":"#)?;
        array(out, &state.steps, |out, each| {
            out.write_all(b"{")?;
            if each.target != END {
                write!(out, r#""from":{},"#, each.target - START)?;
            }
            step(out, each, &keys, &Notation::of_step(each, Some(graph), names), &[])
        })?;
        Ok::<_, Error>(out.write_all(b"}")?)
    })?;
    Ok(end_with_conditions(out, conditions)?)
}

/// The fields of a step, and the end of its object.
fn step(
    out: &mut Sink,
    step: &Step,
    keys: &[String],
    notation: &Notation,
    more: &[String],
) -> Result<()> {
    out.write_all(br#""values":"#)?;
    object(out, keys, &step.values, |out, value| match value {
        Value::Word(own) => word(out, own, notation),
        Value::Number(number) => string(out, notation.sum(number, " + ")),
    })?;
    let own = notation.restrictions(step, &mut Shorthand::new('X'))?;
    Ok(end_with_conditions(out, &[&own, more].concat())?)
}

fn end_with_conditions(out: &mut Sink, conditions: &[String]) -> io::Result<()> {
    if !conditions.is_empty() {
        out.write_all(br#","where":"#).and_then(|()| array(out, conditions, string))?;
    }
    out.write_all(b"}")
}

/// A part of a value. An exponent is just one name, so `w^(2i+1)` is written as `(ww)^i w`.
enum Part {
    Text(String),
    Word(Id),
    Power(Vec<Token>, Id),
}

fn add_parts(word: &[Token], parts: &mut Vec<Part>) {
    let copies = |base: &[Token], times: i128| {
        Vec::from_iter(base.iter().cycle().take(base.len() * times as usize).cloned())
    };
    for token in word {
        match (token, parts.last_mut()) {
            (Token::Letter(letter), Some(Part::Text(text))) => text.push(*letter),
            (Token::Letter(letter), _) => parts.push(Part::Text((*letter).into())),
            (Token::Variable(id), _) => parts.push(Part::Word(*id)),
            (Token::Power(power), _) => {
                let Power { base, exponent } = &**power;
                parts.extend(
                    exponent
                        .terms
                        .iter()
                        .map(|&(id, factor)| Part::Power(copies(base, factor), id)),
                );
                add_parts(&copies(base, exponent.constant), parts);
            }
        }
    }
}

fn word(out: &mut Sink, own: &[Token], notation: &Notation) -> io::Result<()> {
    let mut parts = Vec::new();
    add_parts(own, &mut parts);
    array(out, parts, |out, part| {
        match part {
            Part::Text(text) => out.write_all(br#"{"text":"#).and_then(|()| string(out, text)),
            Part::Word(id) => {
                out.write_all(br#"{"word":"#).and_then(|()| string(out, notation.name(id)))
            }
            Part::Power(base, id) => {
                out.write_all(br#"{"power":"#).and_then(|()| word(out, &base, notation))?;
                out.write_all(br#","exponent":"#).and_then(|()| string(out, notation.name(id)))
            }
        }?;
        out.write_all(b"}")
    })
}
