//! Names for parameters, and words and conditions in those names.

use std::collections::BTreeMap;

use wordeq_budget::Deadline;
use wordeq_nielsen::{Condition, Graph, Id, Linear, Negation, Solutions, Step, Test, Token, Value};
use wordeq_solve::Shorthand;

use crate::constraints::formula::Formulas;
use crate::error::{Error, ErrorKind, Result};
use crate::several::{Several, words_over};

const WORDS: &str = "UVWTRQP";
const NUMBERS: &str = "ijkmn";

/// The name of each unknown.
pub(crate) struct Notation(BTreeMap<Id, String>);

impl Notation {
    pub fn of_variables(variables: &[String]) -> Self {
        Notation((0..).map(Id::word).zip(variables.iter().cloned()).collect())
    }

    /// Names for `ids` in turn, which are not those of `variables`.
    pub fn new(ids: impl IntoIterator<Item = Id>, variables: &[String]) -> Self {
        let supply = |letters: &'static str| {
            let indexed = (1..).map(move |index| format!("{}_{index}", &letters[..1]));
            letters
                .chars()
                .map(String::from)
                .chain(indexed)
                .filter(|name| !variables.contains(name))
        };
        let mut supplies = [supply(NUMBERS), supply(WORDS)];
        let named = ids
            .into_iter()
            .filter_map(|id| Some((id, supplies[usize::from(id.is_word())].next()?)));
        Notation(named.collect())
    }

    /// For the unknowns of the target of `step`, and then its parameters.
    pub fn of_step(step: &Step, graph: Option<&Graph>, variables: &[String]) -> Self {
        let inner = graph.iter().flat_map(|graph| &graph.states[step.target].ids);
        Notation::new(inner.copied().chain(step.parameters()), variables)
    }

    /// With names beyond those that are `taken` for the other unknowns of `values`, and all that are taken then.
    pub fn extended<'a>(
        &self,
        values: impl IntoIterator<Item = &'a Value>,
        taken: &[String],
    ) -> (Self, Vec<String>) {
        let mut ids = Vec::new();
        for value in values {
            value.each_id(&mut |id| {
                ids.extend((!self.0.contains_key(&id) && !ids.contains(&id)).then_some(id));
            });
        }
        let mut all = Notation::new(ids, taken);
        let taken = taken.iter().chain(all.0.values()).cloned().collect();
        all.0.extend(self.0.clone());
        (all, taken)
    }

    /// Each of `new` gets the name of the one of `old` in its place.
    pub fn renamed(&self, old: &[Id], new: &[Id]) -> Self {
        Notation(new.iter().copied().zip(old.iter().map(|&id| self.name(id).into())).collect())
    }

    pub fn name(&self, id: Id) -> &str {
        &self.0[&id]
    }

    pub fn value(&self, value: &Value, shorthand: &mut Shorthand) -> Result<String> {
        match value {
            Value::Word(word) => self.word(word, shorthand),
            Value::Number(number) => Ok(self.sum(number, "+")),
        }
    }

    pub fn word(&self, word: &[Token], shorthand: &mut Shorthand) -> Result<String> {
        let (mut text, mut needs_space) = (String::new(), false);
        for run in
            word.chunk_by(|one, next| matches!([one, next], [Token::Letter(_), Token::Letter(_)]))
        {
            let part = match &run[0] {
                Token::Letter(_) => shorthand.word(&letters(run).as_str().into())?,
                Token::Variable(id) => self.name(*id).into(),
                Token::Power(power) => {
                    let (base, exponent) =
                        (self.word(&power.base, shorthand)?, self.sum(&power.exponent, "+"));
                    let bracketed = |text: String| {
                        if text.chars().count() == 1 { text } else { format!("({text})") }
                    };
                    format!("{}^{}", bracketed(base), bracketed(exponent))
                }
            };
            // An exponent or an index would take what follows for a part of itself.
            let is_open = part.contains(['^', '_']);
            text.extend(((needs_space || part.contains('^')) && !text.is_empty()).then_some(' '));
            (text, needs_space) = (text + &part, is_open);
        }
        Ok(if text.is_empty() { "ε".into() } else { text })
    }

    /// A sum without negative numbers.
    pub fn sum(&self, sum: &Linear, plus: &str) -> String {
        let term = |&(id, factor): &(Id, i128)| {
            let (factor, bar) = (
                if factor == 1 { "".into() } else { factor.to_string() },
                if id.is_word() { "|" } else { "" },
            );
            format!("{factor}{bar}{}{bar}", self.name(id))
        };
        let constant =
            (sum.constant != 0 || sum.terms.is_empty()).then(|| sum.constant.to_string());
        Vec::from_iter(sum.terms.iter().map(term).chain(constant)).join(plus)
    }

    pub fn condition(&self, Condition { sum, test }: &Condition) -> String {
        let part = |sign: i128| {
            let terms = sum
                .terms
                .iter()
                .filter(|(_, factor)| sign * factor > 0)
                .map(|&(id, factor)| (id, sign * factor));
            Linear { terms: terms.collect(), constant: (sign * sum.constant).max(0) }
        };
        let [left, right] = [1, -1].map(|sign| self.sum(&part(sign), " + "));
        let is_turned = part(1).terms.is_empty();
        match *test {
            Test::Natural if is_turned => format!("{right} <= {left}"),
            Test::Natural => format!("{left} >= {right}"),
            Test::Zero => format!("{left} = {right}"),
            Test::NotZero => format!("{left} != {right}"),
            Test::Residue(modulus, most) => {
                let terms = sum
                    .terms
                    .iter()
                    .map(|&(id, factor)| (id, factor.rem_euclid(modulus)))
                    .collect();
                let (shift, is_exact) =
                    (sum.constant.rem_euclid(modulus), most == 0 || most + 2 == modulus);
                let inner =
                    self.sum(&Linear { terms, constant: if is_exact { 0 } else { shift } }, " + ");
                let inner = if inner.contains('+') { format!("({inner})") } else { inner };
                match most {
                    0 => format!("{inner} mod {modulus} = {}", (modulus - shift) % modulus),
                    _ if is_exact => format!("{inner} mod {modulus} != {}", modulus - 1 - shift),
                    _ => format!("{inner} mod {modulus} <= {most}"),
                }
            }
        }
    }

    /// What the parameters of `step` have to satisfy.
    pub fn restrictions(&self, step: &Step, shorthand: &mut Shorthand) -> Result<Vec<String>> {
        let alphabets = step.restrictions.alphabets.iter().filter_map(|(token, letters)| {
            let Token::Variable(id) = token else { return None };
            Some(format!("{} ∈ {}", self.name(*id), words_over(letters)))
        });
        let mut all = Vec::from_iter(
            step.restrictions.conditions.iter().map(|it| self.condition(it)).chain(alphabets),
        );
        for (word, language) in &step.restrictions.memberships {
            let too_long = || {
                Error::new(
                    ErrorKind::Limit,
                    "a regular expression in the answer is too long to print",
                )
            };
            let text = Formulas::new(Deadline(None))?
                .membership(language.table())?
                .ok_or_else(too_long)?;
            all.push(format!("{} {text}", self.word(word, shorthand)?));
        }
        for Negation { sides: [left, right], .. } in &step.restrictions.negations {
            // A side without a variable reads better on the right.
            let [left, right] = if letters(left).chars().count() == left.len() {
                [right, left]
            } else {
                [left, right]
            };
            all.push(format!(
                "{} != {}",
                self.word(left, shorthand)?,
                self.word(right, shorthand)?
            ));
        }
        Ok(all)
    }
}

/// What the variables have to satisfy beside the cases or the graph.
pub(super) fn conditions(all: &Solutions, several: &Several) -> Vec<String> {
    let notation = Notation::of_variables(&several.names());
    let lines =
        several.lines.iter().filter(|line| all.needs_words && line.restrictions.has_words());
    all.conditions
        .iter()
        .map(|it| notation.condition(it))
        .chain(lines.map(|line| line.text.clone()))
        .collect()
}

/// Those among `tokens`.
pub(super) fn letters(tokens: &[Token]) -> String {
    tokens
        .iter()
        .filter_map(|token| if let Token::Letter(letter) = token { Some(letter) } else { None })
        .collect()
}
