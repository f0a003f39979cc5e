//! Problems with several variables, which go to `wordeq-nielsen`.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use unicode_normalization::UnicodeNormalization;
use wordeq_budget::{Budget, Deadline};
use wordeq_nielsen::{Alphabet, Id, Negation, Restrictions, Token};
use wordeq_solve::{CompressedSystem, CompressedWord, Printer, Symbol, VariableName, Word};

use crate::constraints::Violation;
use crate::error::{Error, ErrorKind, Result};
use crate::verdict::Fault;
use crate::word::for_solver;

/// The search need not end, so it has this time if no other is set.
const DEFAULT_TIME: Duration = Duration::from_secs(10);

#[derive(Clone, Debug)]
pub(crate) struct Several {
    /// In their order, which gives the ranks.
    pub variables: Vec<VariableName>,
    pub problem: wordeq_nielsen::Problem,
    /// The constraints one by one, for a verdict to name.
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub restrictions: Restrictions,
    pub index: usize,
    pub line: usize,
    pub text: String,
}

/// When work that starts now has to end.
pub(crate) fn end(deadline: Deadline) -> Instant {
    deadline.0.unwrap_or_else(|| Instant::now() + DEFAULT_TIME)
}

impl Several {
    pub fn names(&self) -> Vec<String> {
        self.variables.iter().map(ToString::to_string).collect()
    }

    pub fn size(&self) -> u64 {
        self.problem.system.equations.iter().flatten().map(|side| side.len() as u64).sum()
    }

    pub fn has_constraints(&self) -> bool {
        !self.lines.is_empty()
    }

    /// Lets each variable range over `alphabet`, which is written as `text`.
    pub fn confine(&mut self, alphabet: &Alphabet, text: &str) {
        for (rank, name) in self.variables.iter().enumerate() {
            let (variable, mut restrictions) =
                ([Token::Variable(Id::word(rank))], Restrictions::default());
            restrictions.confine(&variable, alphabet);
            self.problem.system.restrictions.confine(&variable, alphabet);
            let index = self.problem.system.equations.len();
            self.lines.push(Line {
                restrictions,
                index,
                line: 0,
                text: format!("{name} ∈ {text}"),
            });
        }
    }

    /// The same with only so many of its constraints.
    pub fn with_first(&self, constraints: usize) -> Self {
        let mut fewer = self.clone();
        fewer.lines.truncate(constraints);
        fewer.problem.system.restrictions = Restrictions::default();
        fewer.lines.iter().for_each(|it| fewer.problem.system.restrictions.add(&it.restrictions));
        fewer
    }

    /// The first line that `values` fail.
    pub fn first_fault(&self, values: &[Word], deadline: Deadline) -> Result<Option<Fault<'_>>> {
        let budget = &mut Budget::until(deadline.0);
        let difference = self.filled(values)?.first_difference_within(&Word::from(""), budget)?;
        Ok(Fault::first(difference, self.first_violation(values, budget)?))
    }

    /// The equations with `values` in place of the variables. No word is spelled out.
    fn filled(&self, values: &[Word]) -> Result<CompressedSystem> {
        let words = values.iter().map(Word::try_compressed).collect::<Result<Vec<_>, _>>();
        let words = words
            .and_then(|words| CompressedWord::map(&words, Symbol::Letter))
            .map_err(wordeq_logic::Error::from)?;
        let part = |token: &Token| match *token {
            Token::Variable(id) => words[id.rank()].clone(),
            Token::Letter(letter) => vec![Symbol::Letter(letter)].into(),
            Token::Power(_) => unreachable!("the text has no unknown exponents"),
        };
        let mut equations = Vec::new();
        for sides in &self.problem.system.equations {
            let [left, right] = sides.each_ref().map(|side| {
                CompressedWord::concat(side.iter().map(part)).map_err(wordeq_logic::Error::from)
            });
            equations.push([left?, right?]);
        }
        Ok(CompressedSystem::new(equations)?)
    }

    fn first_violation(
        &self,
        values: &[Word],
        budget: &mut Budget,
    ) -> Result<Option<Violation<'_>>> {
        for Line { restrictions, index, line, text } in &self.lines {
            let mut holds = restrictions
                .conditions
                .iter()
                .all(|it| it.holds(|id| values[id.rank()].len().into()));
            for (token, alphabet) in &restrictions.alphabets {
                let Token::Variable(id) = token else { continue };
                let stray = values[id.rank()]
                    .try_compressed()
                    .and_then(|it| it.position(|letter| !alphabet.contains(&letter)));
                holds &= stray.map_err(wordeq_logic::Error::from)?.is_none();
            }
            let word = |side: &[Token]| {
                let part = |token: &Token| match *token {
                    Token::Variable(id) => values[id.rank()].try_compressed(),
                    Token::Letter(letter) => Ok(vec![letter].into()),
                    Token::Power(_) => unreachable!("the text has no unknown exponents"),
                };
                Ok::<_, wordeq_logic::Error>(CompressedWord::concat(
                    side.iter().map(part).collect::<Result<Vec<_>, _>>()?,
                )?)
            };
            for (side, language) in &restrictions.memberships {
                let read = |state, letters: &[char]| {
                    budget.spend(letters.len())?;
                    Ok::<_, wordeq_logic::Error>(
                        language.table().after(state, letters.iter().map(|&it| it.into())),
                    )
                };
                holds &= language.table().is_accepting(word(side)?.run(0, read)?);
            }
            for Negation { sides: [left, right], .. } in &restrictions.negations {
                holds &= !word(left)?
                    .try_eq(&word(right)?, budget)
                    .map_err(wordeq_logic::Error::from)?;
            }
            if !holds {
                return Ok(Some(Violation { index: *index, line: *line, text }));
            }
        }
        Ok(None)
    }
}

/// `values` in the order of `names`, each of which has to have one.
pub(crate) fn in_order(
    values: &[(&str, wordeq_logic::Word)],
    names: &[String],
) -> Result<Vec<Word>> {
    let refusal = |message| {
        Error::new(ErrorKind::Unsupported, message)
            .with_hint(format!("the variables are {}", names.join(", ")))
    };
    let mut ordered = vec![None; names.len()];
    for (given, value) in values {
        let name = spelled_name(given);
        let Some(place) = names.iter().position(|own| Some(own) == name.as_ref()) else {
            return Err(refusal(format!(
                "`{:.40}` is not a variable of this problem",
                given.escape_debug().to_string()
            )));
        };
        if ordered[place].replace(for_solver(value)?).is_some() {
            return Err(refusal(format!("`{}` has two values", names[place])));
        }
    }
    ordered
        .into_iter()
        .zip(names)
        .map(|(value, name)| value.ok_or_else(|| refusal(format!("`{name}` has no value"))))
        .collect()
}

/// The words over `letters`, as a set in equation text.
pub(crate) fn words_over(letters: &BTreeSet<char>) -> String {
    let each = letters.iter().map(|&letter| Printer::new().letters(&[letter]).to_string());
    format!("{{{}}}*", Vec::from_iter(each).join(","))
}

/// The one spelling of the variable `name`, if that can be one.
pub fn spelled_name(name: &str) -> Option<String> {
    let name = String::from_iter(name.trim().nfc());
    let letter = name.chars().next()?;
    let (read, len) = VariableName::read(letter, &name[letter.len_utf8()..]);
    (letter.len_utf8() + len == name.len()).then(|| read.to_string())
}

/// The error for `what` is made for one variable.
pub(crate) fn not_one_variable(what: &str, hint: &str) -> Error {
    let message = format!("{what} is for one variable, and this problem has several variables");
    Error::new(ErrorKind::Unsupported, message).with_hint(hint)
}
