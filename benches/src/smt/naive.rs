//! A naive evaluator of SMT-LIB text, over literals of plain letters. It is the oracle.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

/// A term.
#[derive(Debug)]
pub enum Tree {
    /// A symbol or a literal.
    Atom(String),
    /// What stands in brackets.
    List(Vec<Tree>),
}

/// What a term comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "there is one for each sort")]
pub enum Value {
    Truth(bool),
    Integer(i128),
    Word(String),
}

/// As a term.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Truth(truth) => write!(out, "{truth}"),
            Value::Integer(number @ 0..) => write!(out, "{number}"),
            Value::Integer(number) => write!(out, "(- {})", -number),
            Value::Word(word) => write!(out, "\"{}\"", word.escape_unicode()),
        }
    }
}

/// Values for the variables that the tests use.
#[derive(Clone, Copy, Debug, Default)]
#[expect(missing_docs, reason = "they are named after the variables")]
pub struct Values<'a> {
    pub x: &'a str,
    pub y: &'a str,
    pub z: &'a str,
    pub w: &'a str,
    pub n: i128,
    pub p: bool,
}

impl Tree {
    /// The first term of `text`.
    pub fn parse(text: &str) -> Tree {
        let mut open = vec![Vec::new()];
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let len = match first {
                '(' | ')' => 1,
                '"' => rest
                    .match_indices('"')
                    .map(|(at, _)| at + 1)
                    .skip(1)
                    .step_by(2)
                    .find(|&end| !rest[end..].starts_with('"'))
                    .unwrap(),
                _ => rest
                    .find(|next: char| next.is_whitespace() || "()".contains(next))
                    .unwrap_or(rest.len()),
            };
            match first {
                '(' => open.push(Vec::new()),
                ')' => {
                    let list = Tree::List(open.pop().unwrap());
                    open.last_mut().unwrap().push(list);
                }
                _ => open.last_mut().unwrap().push(Tree::Atom(rest[..len].to_owned())),
            }
            rest = rest[len..].trim_start();
        }
        open.remove(0).remove(0)
    }

    /// Those of a list.
    pub fn parts(&self) -> &[Tree] {
        if let Tree::List(parts) = self { parts } else { &[] }
    }

    /// The text of an atom.
    pub fn atom(&self) -> &str {
        if let Tree::Atom(atom) = self { atom } else { "" }
    }

    /// The letters of a literal.
    pub fn word(&self) -> String {
        let inside = self.atom()[1..self.atom().len() - 1].replace("\"\"", "\"");
        let mut pieces = inside.split("\\u{");
        let first = pieces.next().unwrap().to_owned();
        pieces.fold(first, |word, piece| {
            let (code, rest) = piece.split_once('}').unwrap();
            format!(
                "{word}{}{rest}",
                char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap()
            )
        })
    }

    /// Whether a formula is true.
    pub fn holds(&self, values: Values) -> bool {
        self.evaluate(values) == Value::Truth(true)
    }

    /// The value of a string.
    pub fn string(&self, values: Values) -> String {
        let Value::Word(word) = self.evaluate(values) else { panic!("{self:?} is no string") };
        word
    }

    /// Its value, by the definitions of the standard.
    pub fn evaluate(&self, values: Values) -> Value {
        use Value::*;
        let [head, parts @ ..] = self.parts() else {
            return match self.atom() {
                "x" => Word(values.x.into()),
                "y" => Word(values.y.into()),
                "z" => Word(values.z.into()),
                "w" => Word(values.w.into()),
                "n" => Integer(values.n),
                "p" => Truth(values.p),
                "true" | "false" => Truth(self.atom() == "true"),
                atom => atom.parse().map_or_else(|_| Word(self.word()), Integer),
            };
        };
        if head.atom() == "str.in_re" {
            return Truth(parts[1].matches_under(&parts[0].string(values), values));
        } else if head.atom() == "and" {
            return Truth(parts.iter().all(|part| part.holds(values)));
        } else if head.atom() == "str.++" {
            return Word(parts.iter().map(|part| part.string(values)).collect());
        }
        if let Some(rest) = head.atom().strip_prefix("str.replace_re") {
            let [word, with] = [0, 2].map(|at| parts[at].string(values));
            return Word(replace(&word, |part| parts[1].matches(part), &with, rest == "_all"));
        }
        let parts: Vec<Value> = parts.iter().map(|part| part.evaluate(values)).collect();
        match (head.atom(), &parts[..]) {
            ("not", [Truth(a)]) => Truth(!a),
            ("or", [Truth(a), Truth(b)]) => Truth(*a || *b),
            ("=>", [Truth(a), Truth(b)]) => Truth(!a || *b),
            ("xor" | "distinct", [a, b]) => Truth(a != b),
            ("=", [a, b]) => Truth(a == b),
            ("ite", [Truth(condition), a, b]) => if *condition { a } else { b }.clone(),
            ("<", [Integer(a), Integer(b)]) => Truth(a < b),
            (">=", [Integer(a), Integer(b)]) => Truth(a >= b),
            ("+", [Integer(a), Integer(b)]) => Integer(a + b),
            ("-", [Integer(a)]) => Integer(-a),
            ("-", [Integer(a), Integer(b)]) => Integer(a - b),
            ("*", [Integer(a), Integer(b)]) => Integer(a * b),
            ("div", [Integer(a), Integer(b)]) => Integer(a.div_euclid(*b)),
            ("mod", [Integer(a), Integer(b)]) => Integer(a.rem_euclid(*b)),
            ("abs", [Integer(a)]) => Integer(a.abs()),
            ("str.len", [Word(a)]) => Integer(a.chars().count() as i128),
            ("str.contains", [Word(a), Word(b)]) => Truth(a.contains(b)),
            ("str.prefixof", [Word(a), Word(b)]) => Truth(b.starts_with(a)),
            ("str.suffixof", [Word(a), Word(b)]) => Truth(b.ends_with(a)),
            ("str.<", [Word(a), Word(b)]) => Truth(a < b),
            ("str.<=", [Word(a), Word(b)]) => Truth(a <= b),
            ("str.at", [Word(a), Integer(at)]) => Word(substring(a, *at, 1)),
            ("str.substr", [Word(a), Integer(at), Integer(len)]) => Word(substring(a, *at, *len)),
            ("str.indexof", [Word(a), Word(b), Integer(from)]) => {
                let starts = (0..).zip(a.char_indices().map(|(at, _)| at).chain([a.len()]));
                let mut found = starts
                    .filter(|&(index, at)| (0..=index).contains(from) && a[at..].starts_with(b));
                Integer(found.next().map_or(-1, |(index, _)| index))
            }
            ("str.replace", [Word(a), Word(b), Word(c)]) => Word(a.replacen(b, c, 1)),
            ("str.replace_all", [Word(a), Word(b), Word(c)]) => {
                Word(if b.is_empty() { a.clone() } else { a.replace(b, c) })
            }
            ("str.is_digit", [Word(a)]) => Truth(a.len() == 1 && is_numeral(a)),
            ("str.to_code", [Word(a)]) => Integer(a.parse::<char>().map_or(-1, |it| it as i128)),
            ("str.from_code", [Integer(code @ 0..0x30000)]) => {
                Word(char::from_u32(*code as u32).unwrap().into())
            }
            ("str.to_int", [Word(a)]) => {
                Integer(if is_numeral(a) { a.parse().unwrap() } else { -1 })
            }
            ("str.from_int", [Integer(a @ 0..)]) => Word(a.to_string()),
            ("str.from_code" | "str.from_int", _) => Word(String::new()),
            other => panic!("not in the language: {other:?}"),
        }
    }

    /// Whether a regular expression without variables matches all of `word`.
    pub fn matches(&self, word: &str) -> bool {
        self.matches_under(word, Values::default())
    }

    fn matches_under(&self, word: &str, values: Values) -> bool {
        let word: Vec<char> = word.chars().collect();
        self.ends(&word, 0, values).contains(&word.len())
    }

    /// Where a match that begins at `start` can end.
    fn ends(&self, word: &[char], start: usize, values: Values) -> BTreeSet<usize> {
        let all = || (start..=word.len()).collect::<BTreeSet<_>>();
        let one_letter = |fits: &dyn Fn(char) -> bool| {
            word.get(start).filter(|&&next| fits(next)).map(|_| start + 1)
        };
        let [head, parts @ ..] = self.parts() else {
            return match self.atom() {
                "re.all" => all(),
                "re.allchar" => one_letter(&|_| true).into_iter().collect(),
                "re.none" => BTreeSet::new(),
                other => panic!("unknown constant {other}"),
            };
        };
        let then = |starts: BTreeSet<usize>, part: &Tree| -> BTreeSet<usize> {
            starts.into_iter().flat_map(|start| part.ends(word, start, values)).collect()
        };
        // More rounds than letters reach nothing new.
        let repeated = |least: u128, most: u128| {
            let rounds = std::iter::successors(Some([start].into()), |ends: &BTreeSet<usize>| {
                Some(then(ends.clone(), &parts[0]))
            });
            let [first, last] =
                [least, most].map(|count| count.min(word.len() as u128 + 1) as usize);
            rounds.take(if least <= most { last + 1 } else { 0 }).skip(first).flatten().collect()
        };
        let index = |at: usize| head.parts()[at].atom().parse().unwrap();
        let each = || parts.iter().map(|part| part.ends(word, start, values));
        match head.parts().get(1).unwrap_or(head).atom() {
            "str.to_re" => {
                let text: Vec<char> = parts[0].string(values).chars().collect();
                word[start..].starts_with(&text).then_some(start + text.len()).into_iter().collect()
            }
            "re.range" => {
                // Surrogates are no `char`s, so codes are compared.
                let code = |part: &Tree| match part.atom().strip_prefix("\"\\u{") {
                    Some(rest) => {
                        u32::from_str_radix(rest.trim_end_matches(['}', '"']), 16).unwrap()
                    }
                    None => part.word().chars().next().unwrap().into(),
                };
                one_letter(&|next| (code(&parts[0])..=code(&parts[1])).contains(&next.into()))
                    .into_iter()
                    .collect()
            }
            "re.++" => parts.iter().fold([start].into(), then),
            "re.union" => each().flatten().collect(),
            "re.inter" => each().reduce(|both, next| &both & &next).unwrap(),
            "re.diff" => each().reduce(|only, next| &only - &next).unwrap(),
            "re.comp" => &all() - &parts[0].ends(word, start, values),
            "re.*" => repeated(0, u128::MAX),
            "re.+" => repeated(1, u128::MAX),
            "re.opt" => repeated(0, 1),
            "re.^" => repeated(index(2), index(2)),
            "re.loop" => repeated(index(2), index(3)),
            other => panic!("unknown operator {other}"),
        }
    }
}

/// All words over `letters` up to `len`.
pub fn all_words(letters: &str, len: usize) -> Vec<String> {
    let longer =
        |word: &String| Vec::from_iter(letters.chars().map(|next| format!("{word}{next}")));
    let next = |words: &Vec<String>| Some(words.iter().flat_map(longer).collect());
    std::iter::successors(Some(vec![String::new()]), next).take(len + 1).flatten().collect()
}

fn is_numeral(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn substring(word: &str, start: i128, len: i128) -> String {
    let is_within = |&(at, _): &(i128, char)| 0 <= start && start <= at && at < start + len;
    (0..).zip(word.chars()).filter(is_within).map(|(_, letter)| letter).collect()
}

/// The shortest of the leftmost matches is replaced. If all are, an empty one does not count.
fn replace(word: &str, matches: impl Fn(&str) -> bool, with: &str, is_all: bool) -> String {
    let cuts = || (0..=word.len()).filter(|&at| word.is_char_boundary(at));
    let mut spans = cuts().flat_map(|start| cuts().map(move |end| (start, end)));
    match spans.find(|&(from, to)| from + usize::from(is_all) <= to && matches(&word[from..to])) {
        None => word.into(),
        Some((from, to)) if is_all => {
            format!("{}{with}{}", &word[..from], replace(&word[to..], matches, with, true))
        }
        Some((from, to)) => format!("{}{with}{}", &word[..from], &word[to..]),
    }
}
