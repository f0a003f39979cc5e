//! `set-option`, `get-option` and `get-info`.

use std::collections::BTreeMap;
use std::io::Write;
use std::time::Duration;

use super::checks::Verdict;
use super::{Answered, Session, quote, quote_line};
use crate::error::{Error, ErrorKind, Result, shorten};
use crate::options::Options;
use crate::read::Token;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Truth,
    Numeral,
    Text,
    /// Any value holds.
    Free,
}

/// Each option with its kind and its default. Models, cores and assignments are there in any case.
const OPTIONS: &[(&str, Kind, &str)] = &[
    (":diagnostic-output-channel", Kind::Free, "\"stderr\""),
    (":global-declarations", Kind::Truth, "false"),
    (":incremental", Kind::Truth, "true"),
    (":print-success", Kind::Truth, "false"),
    (":produce-assertions", Kind::Truth, "false"),
    (":produce-assignments", Kind::Truth, "false"),
    (":produce-models", Kind::Truth, "true"),
    (":produce-proofs", Kind::Truth, "false"),
    (":produce-unsat-assumptions", Kind::Truth, "false"),
    (":produce-unsat-cores", Kind::Truth, "false"),
    (":random-seed", Kind::Free, "0"),
    (":regular-output-channel", Kind::Text, "\"stdout\""),
    (":reproducible-resource-limit", Kind::Numeral, "0"),
    (":timeout", Kind::Numeral, "0"),
    (":verbosity", Kind::Free, "0"),
];

/// Older names, and those of z3 and cvc5.
const ALIASES: &[(&str, &str)] = &[
    (":global-decls", ":global-declarations"),
    (":interactive-mode", ":produce-assertions"),
    (":model", ":produce-models"),
    (":tlimit-per", ":timeout"),
    (":unsat_core", ":produce-unsat-cores"),
];

/// The options that a fallback is told.
const SHARED_OPTIONS: &[&str] = &[
    ":global-declarations",
    ":produce-assignments",
    ":produce-unsat-assumptions",
    ":produce-unsat-cores",
];

#[derive(Debug)]
pub(super) struct Settings {
    pub prints_success: bool,
    pub time_limit: Option<Duration>,
    /// The options that were set, with their values as they are printed.
    values: BTreeMap<&'static str, String>,
}

impl Settings {
    pub fn new(options: &Options) -> Self {
        let prints_success = options.prints_success;
        let values = [(":print-success", prints_success.to_string())].into();
        Settings { prints_success, time_limit: None, values }
    }
}

impl<W: Write> Session<'_, W> {
    pub(super) fn set_option(&mut self) -> Answered {
        let Some((option, kind, default)) = self.option()? else { return self.unsupported() };
        let value = self.option_value(kind)?;
        match option {
            ":print-success" => self.settings.prints_success = value == "true",
            ":global-declarations" => self.stack.declares_globally = value == "true",
            ":produce-assertions" => self.stack.keeps_text = value == "true",
            ":produce-proofs" | ":reproducible-resource-limit" if value != default => {
                return self.unsupported();
            }
            ":timeout" => {
                let limit = value.parse().ok().filter(|&ms| ms > 0).map(Duration::from_millis);
                self.limit_time(limit);
            }
            ":regular-output-channel" if value != "stdout" && !self.options.may_redirect => {
                return self.unsupported();
            }
            ":regular-output-channel" => self.out.redirect(&value).map_err(|error| {
                Error::new(ErrorKind::Io, format!("cannot write to {}: {error}", shorten(&value)))
            })?,
            _ => {}
        }
        if let Some(fallback) = self.fallback.as_mut().filter(|_| SHARED_OPTIONS.contains(&option))
        {
            fallback.set_option(format!("(set-option {option} {value})"));
            self.verdict.take_if(|verdict| matches!(verdict, Verdict::OfFallback));
        }
        self.settings.values.insert(option, if kind == Kind::Text { quote(&value) } else { value });
        self.success()
    }

    /// Limits a check to what the options allow, and to `limit`. Half is kept for a fallback.
    pub(super) fn limit_time(&mut self, limit: Option<Duration>) {
        let limit = limit.into_iter().chain(self.options.time_limit).min();
        let shares = if self.fallback.is_some() { 2 } else { 1 };
        self.stack.context.set_time_limit(limit.map(|limit| limit / shares));
        self.stack.context.set_brief(self.fallback.is_some());
        self.settings.time_limit = limit;
    }

    pub(super) fn get_option(&mut self) -> Answered {
        let Some((option, _, default)) = self.option()? else { return self.unsupported() };
        self.lexer.close()?;
        let value = self.settings.values.get(option).map_or(default, String::as_str);
        Ok(writeln!(self.out, "{value}")?)
    }

    pub(super) fn get_info(&mut self) -> Answered {
        let flag = self.keyword()?;
        let value = match (flag.as_str(), &self.verdict) {
            (":name", _) => quote("wordeq"),
            (":authors", _) => quote("the wordeq project"),
            (":version", _) => quote(env!("CARGO_PKG_VERSION")),
            (":error-behavior", _) => "continued-execution".into(),
            (":assertion-stack-levels", _) => self.stack.levels().to_string(),
            (":all-statistics", _) => self.statistics(),
            (":reason-unknown", Some(Verdict::Unknown(reason))) => quote_line(reason),
            (":reason-unknown", _) => quote(""),
            _ => return self.unsupported(),
        };
        self.lexer.close()?;
        self.reply(&format!("({flag} {value})"))
    }

    pub(super) fn statistics(&self) -> String {
        format!("(:steps {})", self.stack.context.steps())
    }

    fn option(&mut self) -> Result<Option<(&'static str, Kind, &'static str)>> {
        let keyword = self.keyword()?;
        let name =
            ALIASES.iter().find(|(alias, _)| *alias == keyword).map_or(&*keyword, |(_, name)| name);
        Ok(OPTIONS.iter().copied().find(|&(option, ..)| option == name))
    }

    /// Reads the value, and the bracket after it.
    fn option_value(&mut self, kind: Kind) -> Result<String> {
        if kind == Kind::Free {
            let ((), text) = self.lexer.recording(|lexer| lexer.skip_rest())?;
            return Ok(text.strip_suffix(')').unwrap_or(&text).to_owned());
        }
        let value = match (kind, self.lexer.next()?, self.lexer.text()) {
            (Kind::Truth, Token::Symbol, text @ ("true" | "false"))
            | (Kind::Numeral, Token::Numeral, text) => text.to_owned(),
            (Kind::Text, Token::Literal, _) => self.lexer.literal_text()?,
            (Kind::Truth, token, _) => {
                return Err(self.lexer.unexpected(token, "`true` or `false`"));
            }
            (Kind::Numeral, token, _) => return Err(self.lexer.unexpected(token, "a numeral")),
            (_, token, _) => return Err(self.lexer.unexpected(token, "a string literal")),
        };
        self.lexer.close().map(|()| value)
    }
}
