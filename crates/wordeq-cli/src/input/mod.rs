//! The one place that reads input: arguments, files and standard input, as UTF-8.

mod decode;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::Path;
use std::str::Utf8Error;

use wordeq_solve::{ParseErrorKind, Parsed};

use crate::args::SyntaxArgs;
use crate::diagnostic::{Diagnostic, note};
use decode::Encoding;

/// Text from the user. [`Read`] gives it as UTF-8 without a byte-order mark, as soon as it comes.
/// The bytes are not validated: [`Origin::text`] does that.
pub struct Input {
    pub origin: Origin,
    /// The size in bytes, if it is known.
    pub size: Option<u64>,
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
        if file.is_none() && io::stdin().is_terminal() {
            note("Type equations such as abX = Xba, one a line. End with Ctrl-D.");
        }
        Input::open(file)
    }

    pub fn of_arguments(name: &str, arguments: &[OsString]) -> Self {
        let lines: Vec<&[u8]> = arguments.iter().map(|line| line.as_encoded_bytes()).collect();
        let origin = Origin { name: name.to_owned(), encoding: Encoding::Utf8 };
        Input { origin, size: None, reader: Box::new(Cursor::new(lines.join(&b'\n'))) }
    }

    /// A file, or standard input for `-` or no path.
    pub fn open(path: Option<&Path>) -> Result<Self, Diagnostic> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let name = path.map_or("<stdin>".to_owned(), |path| path.display().to_string());
        let opened = match path {
            None => decode::decode(io::stdin()).map(|decoded| (decoded, None)),
            Some(path) => File::open(path).and_then(|file| {
                let size = Some(file.metadata()?.len()).filter(|&size| size > 0);
                Ok((decode::decode(file)?, size))
            }),
        };
        let ((encoding, reader), size) = opened.map_err(|error| cannot_read(&name, &error))?;
        Ok(Input { origin: Origin { name, encoding }, size, reader })
    }

    /// The whole text.
    pub fn read_text(&mut self) -> Result<String, Diagnostic> {
        let mut bytes = Vec::new();
        self.read_up_to(&mut bytes, usize::MAX)?;
        self.origin.owned_text(bytes)
    }

    /// The whole text as a system of at least one equation.
    pub fn read_system(mut self, syntax: &SyntaxArgs) -> Result<Parsed, Diagnostic> {
        let parser = syntax.parser();
        let mut bytes = Vec::new();
        // Text that is longer than the limit may well break it: find out before reading on.
        let mut checkpoint = syntax.max_symbols + syntax.max_symbols / 16 + (1 << 16);
        while self.read_up_to(&mut bytes, checkpoint)? {
            let start = self.origin.text_so_far(&bytes)?;
            if let Err(error) = parser.count_symbols(start)
                && matches!(error.kind(), ParseErrorKind::TooManySymbols(_))
                // With nothing after it, the item at fault could still get a power of 0.
                && start[error.span().end..].contains(|c: char| c.is_ascii_graphic())
            {
                return Err(Diagnostic::of_parse(&error, &self.origin.name, start));
            }
            checkpoint += checkpoint / 2;
        }
        let text = self.origin.owned_text(bytes)?;
        let name = &self.origin.name;
        let parsed = (parser.parse_system(&text))
            .map_err(|error| Diagnostic::of_parse(&error, name, &text))?;
        if parsed.system.equations().is_empty() {
            let error = Diagnostic::new(format!("there is no equation in {name}"));
            return Err(error.hint("an equation looks like `abX = Xba`"));
        }
        if let Some(line) = parsed.line_without_variable {
            let variable = parsed.variable;
            Diagnostic::new(format!("line {line} of {name} has no `{variable}`")).warn();
        }
        Ok(parsed)
    }

    /// Reads until `bytes` has `limit` bytes or the text ends, and tells whether it has that many.
    fn read_up_to(&mut self, bytes: &mut Vec<u8>, limit: usize) -> Result<bool, Diagnostic> {
        let mut read = || {
            loop {
                // One byte more than the size shows the end without another allocation.
                let expected = self.size.map_or(0, |size| size.saturating_add(1));
                let expected = usize::try_from(expected).unwrap_or(usize::MAX);
                let target = expected.max(2 * bytes.len()).max(1 << 12).min(limit);
                let wanted = target - bytes.len();
                bytes.try_reserve_exact(wanted)?;
                if self.reader.by_ref().take(wanted as u64).read_to_end(bytes)? < wanted {
                    return Ok(false);
                }
                if target == limit {
                    return Ok(true);
                }
            }
        };
        read().map_err(|error| self.origin.cannot_read(&error))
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

    pub fn cannot_read(&self, error: &io::Error) -> Diagnostic {
        cannot_read(&self.name, error)
    }

    fn owned_text(&self, bytes: Vec<u8>) -> Result<String, Diagnostic> {
        String::from_utf8(bytes).map_err(|bad| self.not_text(bad.as_bytes(), bad.utf8_error()))
    }

    /// Like [`Origin::text`], but the last character may be cut short.
    fn text_so_far<'a>(&self, bytes: &'a [u8]) -> Result<&'a str, Diagnostic> {
        str::from_utf8(bytes).or_else(|error| match error.error_len() {
            None => self.text(&bytes[..error.valid_up_to()]),
            Some(_) => Err(self.not_text(bytes, error)),
        })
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

fn cannot_read(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot read {name}: {error}"))
}

/// Appends what one call of `read` gives, at most `limit` bytes, and returns their number.
pub fn read_once(reader: &mut impl Read, bytes: &mut Vec<u8>, limit: usize) -> io::Result<usize> {
    let start = bytes.len();
    bytes.try_reserve(limit)?;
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

/// The number of LF, CRLF and CR in `text`.
pub fn count_line_ends(text: &[u8]) -> usize {
    let lone_returns =
        memchr::memchr_iter(b'\r', text).filter(|at| text.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', text).count() + lone_returns.count()
}
