//! Formulas in LaTeX. Only commands of LaTeX itself are used, which MathJax and KaTeX have too.
//!
//! All printers write equation text, so this one translation serves them all. It passes no character
//! on that means something to TeX, whatever the text is.

use unicode_normalization::UnicodeNormalization;

use crate::formula::{Atom, Formula, math};

/// A longer heading is broken into lines, in characters.
const LINE_WIDTH: usize = 64;

/// The signs of equation text. One that starts another comes after it.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 30] = [
    ("!=", r"\neq "), ("≠", r"\neq "), ("<=", r"\leq "), ("≤", r"\leq "), (">=", r"\geq "),
    ("≥", r"\geq "), (":=", ":="), ("=", "="), ("<", "<"), (">", ">"), ("+", "+"), ("-", "-"),
    ("(", "("), (")", ")"), ("|", "|"), ("∈", r"\in "), ("→", r"\mapsto "), ("}*", r"\}^*"),
    ("{", r"\{"), ("}", r"\}"), ("[", "{[}"), ("]", "]"), ("...", r"\dots "), ("…", r"\dots "),
    (", ", r",\ "), (",", ","), ("!~", r"\not\sim "), ("~", r"\sim "), ("ε", r"\varepsilon "),
    ("·", r"\cdot "),
];

const GREEK: &str = "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    pi rho varsigma sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma \
    Upsilon Phi Psi Omega";

const ACCENTS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30c}";
const ACCENT_NAMES: &str = "grave acute hat tilde bar breve dot ddot check";

/// For a formula environment.
pub fn formula(formula: &Formula) -> String {
    let each = runs(formula).map(|(is_prose, run)| match is_prose {
        true => format!(r"\textrm{{{run}}}"),
        false => run,
    });
    each.collect()
}

/// The same in lines that fit a page. They break after a comma or a colon of its words.
pub fn lines(whole: &Formula) -> Vec<String> {
    let mut clauses = vec![Formula::default()];
    for atom in &whole.0 {
        let parts = match atom {
            Atom::Prose(words) => {
                words.split_inclusive([',', ':']).map(|it| Atom::Prose(it.into())).collect()
            }
            _ => vec![atom.clone()],
        };
        for part in parts {
            let is_last = matches!(&part, Atom::Prose(words) if words.ends_with([',', ':']));
            clauses.last_mut().expect("there is one").0.push(part);
            clauses.extend(is_last.then(Formula::default));
        }
    }
    let mut lines = Vec::<Formula>::new();
    for clause in clauses.into_iter().filter(|clause| !clause.is_empty()) {
        match lines.last_mut().filter(|line| line.width() + clause.width() <= LINE_WIDTH) {
            Some(line) => line.0.extend(clause.0),
            None => lines.push(clause),
        }
    }
    lines.iter().map(formula).collect()
}

/// For a paragraph.
pub fn paragraph(formula: &Formula) -> String {
    runs(formula).map(|(is_prose, run)| if is_prose { run } else { format!("${run}$") }).collect()
}

/// The stretches of words and of mathematics in turn, each with whether it is words.
fn runs(formula: &Formula) -> impl Iterator<Item = (bool, String)> {
    let is_prose = |atom: &Atom| matches!(atom, Atom::Prose(_) | Atom::State(_));
    let runs =
        formula.0.chunk_by(move |one, next| is_prose(one) == is_prose(next)).map(move |run| {
            let mut out = Math::default();
            for atom in run {
                match atom {
                    Atom::Prose(text) => out.text += &words(text),
                    Atom::State(index) => out.text += &format!("{{[{}]}}", index + 1),
                    Atom::Math(text) | Atom::Variable(text) => out.read(text),
                    Atom::Fresh(number) => out.push(&format!(r"\langle{number}\rangle ")),
                    Atom::Exponent(exponent) => out.script('^', exponent),
                }
            }
            (is_prose(&run[0]), out.text)
        });
    runs.filter(|(_, run)| !run.is_empty())
}

/// Words in text mode.
pub fn words(text: &str) -> String {
    let each = text.chars().map(|next| match next {
        '…' => "...".into(),
        '[' => "{[}".into(),
        'ż' => r"\.z".into(),
        _ if next.is_ascii_alphanumeric() || " ,.:;()'/=+-]".contains(next) => next.into(),
        'ε' | '≥' | '∈' | '→' | '|' => format!("${}$", formula(&math(next))),
        _ => format!("${}$", letter(next, String::from)),
    });
    each.collect::<String>().replace("--", "-{}-")
}

#[derive(Default)]
struct Math {
    text: String,
    /// The signs of the scripts that the last symbol has. TeX takes one of each kind.
    scripts: String,
}

impl Math {
    fn push(&mut self, symbol: &str) {
        self.text += symbol;
        self.scripts = if symbol.ends_with("^*") { "^".into() } else { String::new() };
    }

    fn script(&mut self, sign: char, script: &str) {
        if self.scripts.contains(sign) {
            self.push("{}");
        }
        let mut inner = Math::default();
        inner.read(script);
        self.text += &format!("{sign}{{{}}}", inner.text);
        self.scripts.push(sign);
    }

    fn read(&mut self, mut text: &str) {
        while let Some(next) = text.chars().next() {
            text = self.token(next, text);
        }
    }

    /// Reads the token that `text` starts with, and gives the rest.
    fn token<'a>(&mut self, next: char, text: &'a str) -> &'a str {
        let rest = &text[next.len_utf8()..];
        if let Some((length, rest)) = enclosed(text, '[', " letters]", char::is_ascii_digit) {
            self.push(&format!(r"\ \textrm{{[{length} letters]}}"));
            return rest;
        } else if let Some((name, rest)) =
            enclosed(text, '<', ">", |&c| c.is_alphanumeric() || c == '_')
        {
            self.push(&format!(r"\langle {}\rangle ", verbatim(name.chars())));
            return rest;
        } else if let Some(rest) = text.strip_prefix("mod").filter(|rest| is_modulus(rest)) {
            self.push(r"\bmod ");
            return rest;
        } else if let Some((sign, tex)) = SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
            self.push(tex);
            return &text[sign.len()..];
        }
        match next {
            '"' => return self.quoted(rest),
            '/' => {
                // A regular expression ends at a slash that is not escaped.
                let mut is_escaped = false;
                let end = rest.find(|c| {
                    let is_end = c == '/' && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    is_end
                });
                let (regex, rest) = text.split_at(end.map_or(text.len(), |end| end + 2));
                self.push(&verbatim(regex.chars()));
                return rest;
            }
            '^' | '_' => {
                let is_inner = |c: &char| c.is_alphanumeric() || "+_ ".contains(*c);
                let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
                let (script, rest) = (enclosed(rest, '(', ")", is_inner))
                    .or_else(|| enclosed(rest, '{', "}", is_inner))
                    .unwrap_or_else(|| rest.split_at(rest.ceil_char_boundary(digits.max(1))));
                self.script(next, script);
                return rest;
            }
            '₀'..='₉' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => {
                let is_low = next >= '₀';
                let digits = if is_low {
                    "₀₁₂₃₄₅₆₇₈₉"
                } else {
                    "⁰¹²³⁴⁵⁶⁷⁸⁹"
                };
                let (own, rest) =
                    text.split_at(text.find(|c| !digits.contains(c)).unwrap_or(text.len()));
                self.script(if is_low { '_' } else { '^' }, &String::from_iter(own.nfkc()));
                return rest;
            }
            '\'' => {
                let primes = text.len() - text.trim_start_matches('\'').len();
                self.script('^', &"′".repeat(primes));
                return &text[primes..];
            }
            '′' => self.push(r"\prime "),
            _ if next.is_whitespace() => {
                self.text.extend((!self.text.ends_with(' ')).then_some(' '));
            }
            _ => self.push(&letter(next, |ascii| ascii.into())),
        }
        rest
    }

    /// Reads up to the closing quote. Escapes stay as they are written, but for that of `"`.
    fn quoted<'a>(&mut self, text: &'a str) -> &'a str {
        let (mut rest, mut letters) = (text.chars(), Vec::new());
        while let Some(next) = rest.next().filter(|&next| next != '"') {
            let is_escape = next == '\\' && rest.as_str().starts_with('"');
            let is_pair = next == '\\' && rest.as_str().starts_with('\\');
            letters.extend(if is_escape { rest.next() } else { Some(next) });
            letters.extend(is_pair.then(|| rest.next()).flatten());
        }
        self.push(&verbatim(letters.into_iter()));
        rest.as_str()
    }
}

/// If `text` starts with `open`, characters that are `inner` and `close`: those characters, and the rest.
fn enclosed<'a>(
    text: &'a str,
    open: char,
    close: &str,
    is_inner: impl Fn(&char) -> bool,
) -> Option<(&'a str, &'a str)> {
    let text = text.strip_prefix(open)?;
    let (inner, rest) = text.split_at(text.find(|c| !is_inner(&c)).filter(|&len| len > 0)?);
    Some((inner, rest.strip_prefix(close)?))
}

/// Whether `mod` before this is the operator, and not three letters.
fn is_modulus(rest: &str) -> bool {
    let after = rest.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
    rest.starts_with(' ')
        && after.len() < rest.trim_start().len()
        && after.trim_start().starts_with(['=', '!', '<', '>', '≠', '≤', '≥'])
}

/// Letters in typewriter type, as one symbol.
fn verbatim(letters: impl Iterator<Item = char>) -> String {
    let (letters, typed) = (Vec::from_iter(letters), |text: String| format!(r"\mathtt{{{text}}}"));
    let runs =
        letters.chunk_by(|one, next| one.is_ascii_alphanumeric() && next.is_ascii_alphanumeric());
    let each = runs.map(|run| match *run {
        [only] => letter(only, |ascii| typed(ascii.into())),
        _ => typed(String::from_iter(run)),
    });
    format!("{{{}}}", String::from_iter(each))
}

/// One letter. `plain` sets a letter or digit of ASCII. What TeX has no sign for is given by its code point.
fn letter(letter: char, plain: impl Fn(char) -> String) -> String {
    let name = |letters: &str, names: &'static str, wanted: char| {
        letters.chars().zip(names.split(' ')).find(|&(own, _)| own == wanted).map(|(_, name)| name)
    };
    if let Some(name) = name(GREEK, GREEK_NAMES, letter) {
        return format!(r"\{name} ");
    } else if let [base, accent] = Vec::from_iter(letter.nfd())[..]
        && let Some(name) =
            name(ACCENTS, ACCENT_NAMES, accent).filter(|_| base.is_ascii_alphabetic())
    {
        return format!(r"\{name}{{{}}}", plain(base));
    }
    match letter {
        _ if letter.is_ascii_alphanumeric() => plain(letter),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{letter}"),
        ' ' => r"{\sqcup}".into(),
        '\\' => r"{\backslash}".into(),
        '^' => r"\hat{\;}".into(),
        '~' => r"\tilde{\;}".into(),
        _ if letter.is_ascii_graphic() => format!(r"\texttt{{{letter}}}"),
        _ => format!(r"\langle\textrm{{U+{:04X}}}\rangle ", u32::from(letter)),
    }
}
