//! From text to a problem.

use std::io::{self, BufRead, Read};
use std::str::FromStr;
use std::sync::Arc;

use wordeq_logic::Word;
use wordeq_solve::{CompressedSystem, Names, ParseErrorKind, Parsed, Parser, ReadError, System};

use crate::error::place::Place;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::problem::Problem;
use crate::syntax::alphabet::Alphabet;
use crate::syntax::constraint::blame;
use crate::syntax::{may_have_several, parse_one, parse_several};
use crate::warning::Warning;

/// Reads equation text, with a choice of variable and of limits. [`str::parse`] uses the defaults.
/// A name that one text defines holds in all later ones.
///
/// ```
/// let mut reader = wordeq::Reader::new().variable("x")?;
/// assert!(reader.parse_line("<u> := ACGT")?.is_none());
/// let problem = reader.read("<u> x = x GTAC".as_bytes())?;
/// assert!(problem.check(&reader.parse_word("<u>^1000 AC", 'x')?)?.is_solution());
/// # Ok::<(), wordeq::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    parser: Parser,
    /// Those that have been named.
    variables: Vec<char>,
    names: Names,
    limits: Limits,
    keeps_grammar: bool,
    alphabet: Option<Alphabet>,
    /// The latest line of a batch, whose buffers the next one takes over.
    line: Option<Problem>,
}

impl Reader {
    /// A reader that takes each capital from A to Z for a variable.
    pub fn new() -> Self {
        Reader::default()
    }

    /// Makes the characters in `names`, which commas separate, the variables, and all other capitals
    /// letters.
    pub fn variable(self, names: &str) -> Result<Self> {
        let mut reader = self;
        reader.variables.clear();
        for name in names.split(',') {
            reader.parser = reader.parser.variable(name.trim())?;
            let named = reader.parser.named_variable();
            reader.variables.extend(named.filter(|name| !reader.variables.contains(name)));
        }
        Ok(reader)
    }

    /// Lets the variables range over these letters only. They are written like a side: `ab`, `ACGT`
    /// or `01"+-"`.
    pub fn alphabet(self, letters: &str) -> Result<Self> {
        Ok(Reader { alphabet: Some(Alphabet::parse(letters)?), ..self })
    }

    /// Whether each problem is to [keep its grammar](Problem::keep_grammar).
    pub fn keep_grammar(self, keeps_grammar: bool) -> Self {
        Reader { keeps_grammar, ..self }
    }

    /// Sets the limits for all later texts.
    pub fn set_limits(&mut self, limits: &Limits) {
        self.limits = *limits;
    }

    /// Reads at least one equation or constraint.
    pub fn parse(&mut self, text: &str) -> Result<Problem> {
        self.parse_any(text).and_then(not_empty)
    }

    /// The same for UTF-8 from a stream. A long equation over few letters takes one byte a symbol,
    /// as its text is not kept.
    pub fn read(&mut self, mut stream: impl BufRead) -> Result<Problem> {
        // Warnings need the text, so a short one is read whole.
        let (mut start, most) = (
            Vec::new(),
            if self.variables.len() > 1 { usize::MAX } else { Parser::MOST_PROOFREAD + 1 },
        );
        let read =
            stream.by_ref().take(most as u64).read_to_end(&mut start).map_err(ReadError::from);
        let read = read.and_then(|len| match len < most {
            true => Ok(Err(String::from_utf8(start)?)),
            false => self.parser().read_fast(start.chain(stream)),
        });
        match read {
            Ok(Ok(parsed)) => {
                not_empty(self.finish(Parsed::<CompressedSystem>::from(parsed).into()))
            }
            Ok(Err(text)) => self.parse(&text),
            Err(ReadError::Syntax { error, text }) => Err(Error::of_parse(&error, &text)),
            Err(ReadError::Encoding(bad)) => {
                Err(Error::of_encoding(bad.as_bytes(), bad.utf8_error()))
            }
            Err(ReadError::Io(error)) if error.kind() == io::ErrorKind::OutOfMemory => {
                Err(wordeq_budget::SolveError::OutOfMemory.into())
            }
            Err(other) => Err(Error::new(ErrorKind::Input, other)),
        }
    }

    /// Reads one line of a batch, without an allocation if it is a plain equation. It gives `None`
    /// for a blank line, a comment or a definition.
    #[inline]
    pub fn parse_line(&mut self, line: &str) -> Result<Option<&Problem>> {
        let parser = self.parser();
        self.line.take_if(|last| {
            last.has_constraints() || last.several.is_some() || !last.warnings.is_empty()
        });
        let last = self
            .line
            .get_or_insert_with(|| Parsed::from(CompressedSystem::from(System::new())).into());
        if self.alphabet.is_none()
            && self.variables.len() <= 1
            && let Some(parsed) = Arc::get_mut(&mut last.equations)
            && let Some(variable) =
                parser.parse_plain_line(line, &mut self.names, &mut parsed.system)
        {
            (parsed.variable, parsed.line_without_variable) = (variable, None);
            return Ok(self.line.as_ref());
        }
        self.line = Some(self.parse_any(line)?);
        Ok(self.line.as_ref().filter(|problem| !problem.is_blank()))
    }

    /// Those of the latest [line](Self::parse_line), which may have been a definition.
    #[inline]
    pub fn line_warnings(&self) -> &[Warning] {
        self.line.as_ref().map_or(&[], Problem::warnings)
    }

    /// Frees the buffers that [`parse_line`](Self::parse_line) keeps.
    pub fn shrink(&mut self) {
        self.line = None;
    }

    /// Reads a word that is written like a side, in which `variable` must not occur.
    pub fn parse_word(&self, text: &str, variable: char) -> Result<Word> {
        let word = self.parser().parse_compressed_word(text, variable, &self.names);
        word.map(Word::from).map_err(|error| Error::of_parse(&error, text))
    }

    /// The same for the value of a variable of `problem`, in which none of them may occur.
    pub fn parse_value(&self, text: &str, problem: &Problem) -> Result<Word> {
        let others = problem.several.iter().flat_map(|several| &several.variables);
        let mut others = others.map(|name| name.letter).filter(|&letter| text.contains(letter));
        others.try_for_each(|letter| self.parse_word(text, letter).map(drop))?;
        self.parse_word(text, problem.variable())
    }

    fn parse_any(&mut self, text: &str) -> Result<Problem> {
        // A reading that fails may have defined names.
        let before = memchr::memchr(b'<', text.as_bytes()).map(|_| self.names.clone());
        let parser = self.parser();
        if self.variables.len() <= 1 {
            match parse_one(text, parser, &mut self.names) {
                Ok(problem) => return Ok(self.finish(problem)),
                Err(error) if !may_have_several(&error) => return Err(blame(&error, text)),
                Err(_) => {}
            }
        }
        let before = before.unwrap_or_else(|| self.names.clone());
        let mut names = before.clone();
        let problem = parse_several(text, parser, &mut names, &self.variables);
        // Of several variables that are named, a text may have just one.
        if let Ok(Problem { several: Some(several), .. }) = &problem
            && let [only] = &several.variables[..]
            && only.to_string().chars().count() == 1
            && let mut names = before.clone()
            && let Ok(problem) = parse_one(text, parser.variable(&only.to_string())?, &mut names)
        {
            self.names = names;
            return Ok(self.finish(problem));
        }
        self.names = if names.has_more_than(&before) { names } else { before };
        problem.map(|problem| self.finish(problem))
    }

    fn finish(&self, mut problem: Problem) -> Problem {
        if let (Some(Alphabet { letters, text, .. }), Some(several)) =
            (&self.alphabet, &mut problem.several)
        {
            Arc::make_mut(several).confine(letters, text);
        } else if let Some(alphabet) = &self.alphabet {
            let (variable, lines) = (problem.variable(), problem.equations.system.len());
            let constraints = Arc::get_mut(problem.constraints.get_or_insert_default());
            alphabet.constrain(variable, lines, constraints.expect("it is new"));
        }
        problem.keep_grammar(self.keeps_grammar)
    }

    #[inline]
    fn parser(&self) -> Parser {
        let limit = self.limits.max_symbols.map(|limit| limit.try_into().unwrap_or(usize::MAX));
        limit.into_iter().fold(self.parser, Parser::max_symbols).deadline(self.limits.end().0)
    }
}

/// Refuses a text with no equation and no constraint.
pub fn not_empty(problem: Problem) -> Result<Problem> {
    if !problem.is_blank() {
        return Ok(problem);
    }
    let error = Error::new(ErrorKind::Syntax, ParseErrorKind::NoEquation);
    Err(error.with_hint("an equation looks like `abX = Xba`").at(Place::new("", 0..0)))
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::new().parse(text)
    }
}
