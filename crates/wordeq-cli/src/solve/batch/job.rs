//! Answers one chunk of lines.

use std::io::{self, Write};
use std::ops::Range;

use wordeq::{Error, ErrorKind, Format, Limits, Place, Reader, Result, Solver, Warning};
use wordeq_budget::Sink;

use crate::input::{Origin, text_of};
use crate::solve::args::SolveArgs;

/// How many errors, and how many warnings, are shown in full on standard error. Each error also gets
/// its line on standard output.
const SHOWN: usize = 5;

/// Past this many bytes, a job stops until its answers are written. Powers let a short line have a
/// long answer, so the size of a chunk is no bound.
const MAX_OUTPUT: usize = 1 << 22;

/// After an equation of more symbols, a worker gives up its buffers, which other lines may need.
const LARGE: u64 = 1 << 22;

/// Output that waits for its turn. A larger answer is not worth holding, and is written as it is made.
type Buffer = Sink<{ 1 << 28 }>;

/// A chunk and its answers. Jobs are reused, with their buffers.
#[derive(Default)]
pub struct Job {
    pub text: Vec<u8>,
    /// The bytes of `text` that have been answered.
    answered: usize,
    /// The lines of the input that have been answered, by this job and all before it.
    lines: usize,
    /// It has the names that the lines so far have defined.
    reader: Reader,
    /// Whether the next line, or its answer, found no room.
    pub is_stuck: bool,
    pub stdout: Buffer,
    pub stderr: Buffer,
    pub tally: Tally,
}

#[derive(Default)]
pub struct Tally {
    pub answers: usize,
    pub unknown: usize,
    pub errors: usize,
    pub first_errors: Vec<Error>,
    pub warnings: usize,
    pub first_warnings: Vec<Warning>,
    pub has_shortened: bool,
}

impl Tally {
    pub fn absorb(&mut self, later: Tally) {
        self.answers += later.answers;
        self.unknown += later.unknown;
        self.errors += later.errors;
        self.first_errors.extend(later.first_errors);
        self.first_errors.truncate(SHOWN);
        self.warnings += later.warnings;
        self.first_warnings.extend(later.first_warnings);
        self.first_warnings.truncate(SHOWN);
        self.has_shortened |= later.has_shortened;
    }

    fn refuse(&mut self, error: Error, format: &Format, out: &mut impl Write) -> io::Result<()> {
        error.write(out, format)?;
        if error.is_unknown() {
            self.unknown += 1;
        } else {
            self.errors += 1;
            self.first_errors.extend((self.first_errors.len() < SHOWN).then_some(error));
        }
        Ok(())
    }
}

impl Job {
    /// Starts on a new `text` with the names of `reader`, and gives that those which the text
    /// defines, for the jobs after this one.
    pub fn restart(&mut self, lines_before: usize, reader: &mut Reader) {
        (self.answered, self.lines, self.reader) = (0, lines_before, reader.clone());
        if memchr::memchr(b'<', &self.text).is_none() {
            return;
        }
        let lines = self.text.split(|&byte| byte == b'\n' || byte == b'\r');
        for line in lines.filter_map(|line| str::from_utf8(line).ok()) {
            if line.contains(":=") || line.contains('≔') {
                // The job itself tells of any error, in its place.
                let _ = reader.parse(line);
            }
        }
    }

    /// Keeps so many bytes of the two outputs, and no more room than a next job needs.
    pub fn truncate_output(&mut self, lens: [usize; 2]) {
        for (Sink(bytes), len) in [&mut self.stdout, &mut self.stderr].into_iter().zip(lens) {
            bytes.truncate(len);
            bytes.shrink_to(2 * MAX_OUTPUT);
        }
    }

    pub fn is_done(&self) -> bool {
        self.answered == self.text.len()
    }

    /// Makes this the job of one line that was too long to read.
    pub fn refuse_unread(&mut self, lines_before: usize, format: &Format) -> io::Result<()> {
        self.text.clear();
        self.answered = 0;
        let message = format!("there is not enough memory to read line {}", lines_before + 1);
        self.tally.refuse(Error::new(ErrorKind::Memory, message), format, &mut self.stdout)
    }
}

/// What one thread keeps from line to line.
pub struct Worker<'a> {
    origin: &'a Origin,
    format: Format,
    limits: Limits,
    solver: Solver,
    /// The most symbols that a line has had.
    largest: u64,
}

impl<'a> Worker<'a> {
    pub fn new(origin: &'a Origin, args: &SolveArgs) -> Self {
        let (format, limits) = (args.format(), args.text.limits(args.engine));
        Worker { origin, format, limits, solver: Solver::with_engine(args.engine), largest: 0 }
    }

    /// Answers lines until `job` is done or stuck, or its output is full.
    pub fn work(&mut self, job: &mut Job) {
        let Job { text, answered, lines, reader, is_stuck, stdout, stderr, tally } = job;
        // Validating a chunk is much faster than validating each of its lines.
        let (offset, valid) =
            (*answered, simdutf8::basic::from_utf8(&text[*answered..]).unwrap_or(""));
        while *answered < text.len() && stdout.0.len() < MAX_OUTPUT {
            let (line, next) = line_at(text, *answered);
            let line = match valid.get(line.start - offset..line.end - offset) {
                Some(line) => Ok(line),
                None => text_of(&text[line]),
            };
            let written = [stdout.0.len(), stderr.0.len()];
            *is_stuck = self.answer(line, *lines, reader, stdout, stderr, tally).is_err();
            if *is_stuck || self.largest > LARGE {
                self.free_buffers(reader);
            }
            if *is_stuck {
                return job.truncate_output(written);
            }
            (*answered, *lines) = (next, *lines + 1);
        }
        reader.shrink();
    }

    /// Gives the line at which `job` is stuck its last try, once all lines before it are written.
    /// They hold no memory any more, and the answer needs no buffer.
    pub fn retry(&mut self, job: &mut Job, out: &mut impl Write) -> Result<()> {
        let (line, next) = line_at(&job.text, job.answered);
        let line = text_of(&job.text[line]);
        let outcome =
            self.answer(line, job.lines, &mut job.reader, out, &mut job.stderr, &mut job.tally);
        self.free_buffers(&mut job.reader);
        (job.answered, job.lines, job.is_stuck) = (next, job.lines + 1, false);
        match outcome {
            Err(error) if error.kind() == ErrorKind::Memory => {
                Ok(job.tally.refuse(error, &self.format, out)?)
            }
            outcome => outcome,
        }
    }

    fn free_buffers(&mut self, reader: &mut Reader) {
        (self.solver, self.largest) = (Solver::with_engine(self.solver.engine()), 0);
        reader.shrink();
    }

    /// Writes an answer or an error for `line`. It fails only if memory or the output does.
    fn answer(
        &mut self,
        line: Result<&str>,
        lines_before: usize,
        reader: &mut Reader,
        out: &mut impl Write,
        remarks: &mut impl Write,
        tally: &mut Tally,
    ) -> Result<()> {
        let (format, limits) = (&self.format, self.limits.started());
        reader.set_limits(&limits);
        let answered = line.and_then(|line| {
            let Some(problem) = reader.parse_line(line)? else { return Ok(()) };
            self.largest = self.largest.max(problem.size());
            let at_line = |error: Error| match error.kind() {
                ErrorKind::Output(_) => error,
                _ => error.at(Place::new(line, 0..line.len())),
            };
            let answer = problem.solve_with(&mut self.solver, &limits).map_err(at_line)?;
            tally.has_shortened |= answer.write(out, format).map_err(at_line)?;
            if format.stats && !format.json {
                writeln!(remarks, "line {}: {}", lines_before + 1, answer.stats_line())?;
            }
            tally.answers += 1;
            Ok(())
        });
        for warning in answered.iter().flat_map(|()| reader.line_warnings()) {
            let is_shown = tally.first_warnings.len() < SHOWN;
            tally
                .first_warnings
                .extend(is_shown.then(|| self.origin.locate_warning(warning, lines_before)));
            tally.warnings += 1;
        }
        answered.or_else(|error| match self.origin.locate(error, lines_before) {
            error if matches!(error.kind(), ErrorKind::Memory | ErrorKind::Output(_)) => Err(error),
            error => Ok(tally.refuse(error, format, out)?),
        })
    }
}

/// The line of `text` that begins at `start`, and where the next one begins.
fn line_at(text: &[u8], start: usize) -> (Range<usize>, usize) {
    match memchr::memchr2(b'\n', b'\r', &text[start..]).map(|len| start + len) {
        Some(end) if text[end..].starts_with(b"\r\n") => (start..end, end + 2),
        Some(end) => (start..end, end + 1),
        None => (start..text.len(), text.len()),
    }
}
