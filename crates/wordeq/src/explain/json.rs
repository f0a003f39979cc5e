//! An explanation as JSON. `docs/explain.md` has the fields.

use std::fmt::Display;
use std::io::{self, Write};

use wordeq_explain::internal::{Case, Chapter, End, Entry, Method, State, Story};

use crate::answer::Answer;
use crate::error::Result;
use crate::limits::Limits;
use crate::print::format::Format;
use crate::print::values::{array, string};

type Out = Vec<u8>;

pub(super) fn line(story: &Story, answers: &[Result<Answer>]) -> String {
    let mut out = Out::new();
    write(&mut out, story, answers).expect("a vector takes any bytes");
    String::from_utf8(out).expect("only text is written")
}

fn write(out: &mut Out, story: &Story, answers: &[Result<Answer>]) -> io::Result<()> {
    write!(out, r#"{{"kind":"explanation","size":{}"#, story.input.size)?;
    texts(out, "equations", story.input.lines())?;
    texts(out, "constraints", &story.constraints)?;
    match &story.method {
        Method::Phases(phases) => {
            out.write_all(br#","chapters":"#)?;
            array(out, &phases.chapters, chapter)?;
        }
        Method::Graph(graph) => {
            out.write_all(br#","states":"#)?;
            array(out, graph.states.iter().enumerate(), state)?;
            text(out, "summary", &graph.summary)?;
        }
    }
    if !story.narrowing.is_empty() {
        out.write_all(br#","narrowing":"#)?;
        array(out, answers, answer)?;
    }
    story.reason.iter().try_for_each(|reason| text(out, "reason", reason))?;
    out.write_all(br#","answer":"#)?;
    answers.last().into_iter().try_for_each(|last| answer(out, last))?;
    out.write_all(b"}")
}

/// That of `solve --json`, with `--compressed` if its words are too long for that.
fn answer(out: &mut Out, answer: &Result<Answer>) -> io::Result<()> {
    let (start, plain) = (out.len(), Format::json());
    let mut write = |answer: &Answer, format| {
        Answer { limits: Limits::new(), ..answer.clone() }
            .write(out, &format)
            .inspect_err(|_| out.truncate(start))
    };
    match answer
        .as_ref()
        .map(|it| write(it, plain).or_else(|_| write(it, Format { compressed: true, ..plain })))
    {
        Ok(Ok(_)) => {}
        Ok(Err(ref error)) | Err(&ref error) => error.write(out, &plain)?,
    }
    out.pop();
    Ok(())
}

fn chapter(out: &mut Out, chapter: &Chapter) -> io::Result<()> {
    out.write_all(br#"{"title":"#).and_then(|()| string(out, &chapter.title))?;
    chapter.size.iter().try_for_each(|size| write!(out, r#","size":{size}"#))?;
    out.write_all(br#","steps":"#)?;
    array(out, &chapter.entries, |out, Entry { kind, lines, has_found, after, .. }| {
        write!(out, r#"{{"step":"{}","found":{has_found}"#, kind.label())?;
        texts(out, "lines", lines)?;
        texts(out, "equations", after.iter().flat_map(|after| after.lines()))?;
        out.write_all(b"}")
    })?;
    out.write_all(b"}")
}

fn state(out: &mut Out, (index, state): (usize, &State)) -> io::Result<()> {
    let State { system, rule, has_one_variable, powers, cases, omitted } = state;
    write!(out, r#"{{"state":{},"one_variable":{has_one_variable}"#, index + 1)?;
    texts(out, "system", system).and_then(|()| text(out, "rule", rule))?;
    texts(out, "powers", powers)?;
    write!(out, r#","omitted":{omitted},"cases":"#).and_then(|()| array(out, cases, case))?;
    out.write_all(b"}")
}

fn case(out: &mut Out, Case { substitutions, end }: &Case) -> io::Result<()> {
    match end {
        End::Solved => out.write_all(br#"{"end":"solved""#)?,
        End::Dead { system, rule, reason } => {
            out.write_all(br#"{"end":"dead""#).and_then(|()| texts(out, "system", system))?;
            text(out, "rule", rule).and_then(|()| text(out, "reason", reason))?;
        }
        End::New(state) => write!(out, r#"{{"end":"state","state":{},"cycle":false"#, state + 1)?,
        End::Known { state, is_cycle, renaming } => {
            write!(out, r#"{{"end":"state","state":{},"cycle":{is_cycle}"#, state + 1)?;
            if !renaming.is_empty() {
                text(out, "renaming", renaming)?;
            }
        }
    }
    texts(out, "substitutions", substitutions)?;
    out.write_all(b"}")
}

fn text(out: &mut Out, name: &str, text: impl Display) -> io::Result<()> {
    write!(out, r#","{name}":"#).and_then(|()| string(out, text))
}

/// The field is left out if the list is empty.
fn texts(out: &mut Out, name: &str, all: impl IntoIterator<Item: Display>) -> io::Result<()> {
    let mut all = all.into_iter().peekable();
    if all.peek().is_none() {
        return Ok(());
    }
    write!(out, r#","{name}":"#).and_then(|()| array(out, all, string))
}
