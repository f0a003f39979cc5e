//! The one place that reads input: arguments, files and standard input, as UTF-8.

mod decode;
pub mod smt;
pub mod syntax;

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Cursor, IsTerminal, Read};
use std::path::Path;
use std::str::Utf8Error;

use wordeq_constraints::{Lines, Problem, has_constraint};
use wordeq_solve::{Names, ParseErrorKind, Parser, ReadError};

use crate::output::diagnostic::{Diagnostic, note};
use decode::Encoding;

/// Text from the user. [`Read`] gives it as UTF-8 without a byte-order mark, as soon as it comes.
/// The bytes are not validated: [`Origin::text`] does that.
pub struct Input {
    pub origin: Origin,
    reader: Box<dyn Read>,
}

/// Where text came from, for messages about it.
#[derive(Clone, Debug)]
pub struct Origin {
    pub name: String,
    encoding: Encoding,
}

impl Input {
    /// The equations that a command was given: `arguments`, one a line, or else the `file`.
    pub fn of_equations(arguments: &[OsString], file: Option<&Path>) -> Result<Self, Diagnostic> {
        if !arguments.is_empty() {
            return Ok(Input::of_arguments("<arguments>", arguments));
        }
        if let Some(path) = file.filter(|path| smt::is_smt_file(path)) {
            let error = Diagnostic::new(format!("{} is not equation text", path.display()));
            return Err(error.hint("`wordeq solve --file` and `wordeq smt` read such files"));
        }
        if file.is_none() && io::stdin().is_terminal() {
            note("Type equations such as abX = Xba, one a line. End with Ctrl-D.");
        }
        Input::open(file)
    }

    pub fn of_arguments(name: &str, arguments: &[OsString]) -> Self {
        let lines: Vec<&[u8]> = arguments.iter().map(|line| line.as_encoded_bytes()).collect();
        let origin = Origin { name: name.to_owned(), encoding: Encoding::Utf8 };
        Input { origin, reader: Box::new(Cursor::new(lines.join(&b'\n'))) }
    }

    /// A file, or standard input for `-` or no path.
    pub fn open(path: Option<&Path>) -> Result<Self, Diagnostic> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let name = path.map_or("<stdin>".to_owned(), |path| path.display().to_string());
        let opened = match path {
            None => decode::decode(io::stdin()),
            Some(path) => File::open(path).and_then(decode::decode),
        };
        let (encoding, reader) = opened.map_err(|error| cannot_read(&name, &error))?;
        Ok(Input { origin: Origin { name, encoding }, reader })
    }

    /// The whole text.
    pub fn read_text(&mut self) -> Result<String, Diagnostic> {
        let mut bytes = Vec::new();
        self.reader.read_to_end(&mut bytes).map_err(|error| self.origin.cannot_read(&error))?;
        String::from_utf8(bytes)
            .map_err(|bad| self.origin.not_text(bad.as_bytes(), bad.utf8_error()))
    }

    /// The whole text as at least one equation or constraint. Its definitions go to `names`.
    pub fn read_lines(self, parser: Parser, names: &mut Names) -> Result<Lines, Diagnostic> {
        let Input { origin, reader } = self;
        let name = &origin.name;
        let parsed = parser.read_compressed(BufReader::with_capacity(1 << 16, reader), names);
        // Only text that is no system is searched for constraints, so other text takes no longer.
        if let Err(ReadError::Syntax { text, .. }) = &parsed
            && has_constraint(text)
        {
            *names = Names::default();
            return origin
                .problem(text, parser, names)
                .map(|problem| Lines::Constrained(problem.into()));
        }
        let parsed = parsed.map_err(|error| match error {
            ReadError::Syntax { error, text } => Diagnostic::of_parse(&error, name, &text),
            ReadError::Encoding(bad) => origin.not_text(bad.as_bytes(), bad.utf8_error()),
            other => cannot_read(name, &other),
        })?;
        if parsed.system.is_empty() {
            let error = Diagnostic::new(ParseErrorKind::NoEquation).at(name, b"", 0..0);
            return Err(error.hint("an equation looks like `abX = Xba`"));
        }
        if let Some(line) = parsed.line_without_variable {
            let variable = parsed.variable;
            Diagnostic::new(format!("line {line} of {name} has no `{variable}`")).warn();
        }
        Ok(Lines::Equations(parsed))
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}

impl Origin {
    /// `bytes` as text, or an error at the first byte that is none.
    pub fn text<'a>(&self, bytes: &'a [u8]) -> Result<&'a str, Diagnostic> {
        str::from_utf8(bytes).map_err(|error| self.not_text(bytes, error))
    }

    /// `text`, which has a constraint.
    pub fn problem(
        &self,
        text: &str,
        parser: Parser,
        names: &mut Names,
    ) -> Result<Problem, Diagnostic> {
        Problem::parse_with_names(text, parser, names).map_err(|error| {
            Diagnostic::new(error.message).hint(error.hint).at(
                &self.name,
                text.as_bytes(),
                error.span,
            )
        })
    }

    pub fn cannot_read(&self, error: &io::Error) -> Diagnostic {
        cannot_read(&self.name, error)
    }

    fn not_text(&self, bytes: &[u8], error: Utf8Error) -> Diagnostic {
        let at = error.valid_up_to();
        let diagnostic = match self.encoding {
            Encoding::Utf8 => Diagnostic::new(format!("the byte 0x{:02X} is not UTF-8", bytes[at]))
                .hint(
                    "the text may be in a legacy code page: save it as UTF-8, or convert it, as \
                     with `iconv -f windows-1252 -t utf-8`",
                ),
            _ => Diagnostic::new("this is not a whole character of UTF-16 or UTF-32")
                .hint("the file is cut short or damaged: save it again, as UTF-8"),
        };
        diagnostic.at(&self.name, bytes, at..at + 1)
    }
}

fn cannot_read(name: &str, error: &impl Display) -> Diagnostic {
    Diagnostic::new(format!("cannot read {name}: {error}"))
}

/// Appends what one call of `read` gives, at most `limit` bytes, and returns their number.
pub fn read_once(reader: &mut impl Read, bytes: &mut Vec<u8>, limit: usize) -> io::Result<usize> {
    let start = bytes.len();
    // Doubling may not fit where the bytes themselves do.
    bytes.try_reserve(limit).or_else(|_| bytes.try_reserve_exact(limit.max(start / 16)))?;
    bytes.resize(start + limit, 0);
    let result = loop {
        match reader.read(&mut bytes[start..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => break result,
        }
    };
    bytes.truncate(start + *result.as_ref().unwrap_or(&0));
    result
}
