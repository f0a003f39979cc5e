//! Lines that mix words with letters and variables, before they are text or markup.

use std::fmt::{self, Display};

/// The most characters that a side takes before its middle is left out.
pub const SIDE_WIDTH: usize = 68;

/// A part of a line.
#[derive(Clone, Debug)]
pub enum Atom {
    /// Words of the explanation.
    Prose(String),
    /// Letters of the input and signs, as the parser would read them.
    Math(String),
    /// The name of the one variable.
    Variable(String),
    /// A letter made by compression.
    Fresh(usize),
    /// That of the atom before it.
    Exponent(String),
    /// A state of a graph, by its index.
    State(usize),
}

/// A line. It displays as plain text.
#[derive(Clone, Debug, Default)]
pub struct Formula(pub Vec<Atom>);

impl Formula {
    /// With one more atom.
    pub fn with(mut self, atom: Atom) -> Self {
        self.0.push(atom);
        self
    }

    /// With more words.
    pub fn prose(self, words: impl Display) -> Self {
        self.with(Atom::Prose(words.to_string()))
    }

    /// With more equation text.
    pub fn math(self, text: impl Display) -> Self {
        self.with(Atom::Math(text.to_string()))
    }

    /// With another line at its end.
    pub fn then(mut self, other: Formula) -> Self {
        self.0.extend(other.0);
        self
    }

    /// The `parts`, with `words` between each two.
    pub fn joined(parts: impl IntoIterator<Item = Formula>, words: &str) -> Self {
        parts.into_iter().reduce(|all, next| all.prose(words).then(next)).unwrap_or_default()
    }

    /// An answer in one variable, as `wordeq-solve` words it: a formula follows any first colon.
    pub fn of_sentence(sentence: &str) -> Self {
        match sentence.split_once(": ") {
            Some((words, formula)) => prose(format_args!("{words}: ")).math(formula),
            None => prose(sentence),
        }
    }

    /// Without the words before a colon, if a formula follows them.
    pub fn without_lead(self) -> Self {
        let lead = self.0.iter().take_while(|atom| matches!(atom, Atom::Prose(_))).count();
        let has_colon =
            matches!(self.0[..lead].last(), Some(Atom::Prose(it)) if it.ends_with(": "));
        if has_colon { Formula(self.0[lead..].to_vec()) } else { self }
    }

    /// Whether it has no atom.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// In characters.
    pub fn width(&self) -> usize {
        self.to_string().chars().count()
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|atom| match atom {
            Atom::Prose(text) | Atom::Math(text) | Atom::Variable(text) => out.write_str(text),
            Atom::Fresh(number) => write!(out, "⟨{number}⟩"),
            Atom::State(index) => write!(out, "[{}]", index + 1),
            Atom::Exponent(exponent) => write!(out, "^{exponent}"),
        })
    }
}

/// A line that starts with words.
pub fn prose(words: impl Display) -> Formula {
    Formula::default().prose(words)
}

/// A line that starts with equation text.
pub fn math(text: impl Display) -> Formula {
    Formula::default().math(text)
}
