//! Draws formulas. Half are planted: values are chosen first, and each conjunct is made to hold for them.

use super::Problem;
use super::naive::{Tree, Value, Values};
use crate::rng::Rng;

// In these shapes, `S` is a string, `V` a variable, `W` a word, `I` an integer, `K` a small number,
// `R` a regular expression and `F` a formula.
const LENGTHS: &[&str] = &[
    "K",
    "(str.len V)",
    "(str.len V)",
    "(str.len V)",
    "n",
    "(+ I I)",
    "(- I I)",
    "(* K I)",
    "(div I 2)",
    "(mod I 3)",
];
const INTEGERS: &[&str] = &[
    "K",
    "K",
    "(- 1)",
    "n",
    "n",
    "(str.len S)",
    "(str.len V)",
    "(+ I 1)",
    "(- I I)",
    "(str.indexof S S I)",
    "(str.indexof S W 0)",
    "(str.to_int S)",
    "(- (str.to_code S) 96)",
    "(mod I 2)",
];
const STRINGS: &[&str] = &[
    "V",
    "V",
    "W",
    "(str.++ S S)",
    "(str.++ S S)",
    "(str.++ V (str.++ W V))",
    "(str.at S I)",
    "(str.substr S I I)",
    "(str.replace S S S)",
    "(str.replace S W S)",
    "(str.replace_all S W W)",
    "(str.replace_all S S S)",
    "(str.replace_re S R W)",
    "(str.replace_re_all S R W)",
    "(str.from_int I)",
    "(str.from_code (+ I 96))",
    "(ite F S S)",
];
const ATOMS: &[&str] = &[
    "(= S S)",
    "(= S S)",
    "(= V S)",
    "(= I I)",
    "(< I I)",
    "(str.in_re S R)",
    "(str.in_re V R)",
    "(str.in_re V R)",
    "(str.contains S S)",
    "(str.prefixof S S)",
    "(str.suffixof S S)",
    "(str.< S S)",
    "(str.<= S S)",
    "(str.is_digit S)",
    "(str.in_re S (re.++ (str.to_re V) R))",
    "(str.in_re S (re.union (re.opt (str.to_re S)) R))",
    "(or F F)",
    "(xor F F)",
];
const EXPRESSIONS: &[&str] = &[
    "(str.to_re W)",
    "(re.* (str.to_re W))",
    "(re.* (str.to_re W))",
    "re.allchar",
    r#"(re.range "a" "b")"#,
    "(re.* R)",
    "(re.+ R)",
    "(re.++ R R)",
    "(re.++ R R)",
    "(re.union R R)",
    "(re.comp R)",
    "(re.++ re.all R re.all)",
];
const WORDS: &[&str] = &["", "a", "a", "b", "b", "ab", "ab", "ba", "aa", "aab", "1", "07"];

/// What a formula is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A system of word equations, with linear constraints on lengths.
    Equations,
    /// Those, with memberships, negations, Boolean operators and all string functions.
    General,
}

impl Kind {
    /// A formula in up to four strings and an integer.
    pub fn draw(self, rng: &mut Rng) -> Problem {
        let (is_planted, count) = (rng.chance(50), rng.within(2..=4));
        let root = rng.pick(&["a", "ab", "aab", "abaab", "1ab"]).repeat(8);
        let values = [(); 4].map(|()| match rng.chance(70) {
            true => root[rng.below(2)..][..rng.below(7)].to_owned(),
            false => (0..rng.below(5)).map(|_| rng.pick(&['a', 'b'])).collect(),
        });
        let [x, y, z, w] = values.each_ref().map(String::as_str);
        let values = Values { x, y, z, w, n: rng.below(6) as i128 - 1, p: false };
        let mut writer = Writer {
            kind: self,
            names: &["x", "y", "z", "w"][..count],
            planted: is_planted.then_some(values),
            rng,
        };
        let (equations, others) = match self {
            Kind::Equations => (writer.rng.pick(&[1, 1, 1, 2, 2, 3]), writer.rng.below(4)),
            Kind::General => (writer.rng.below(2), writer.rng.within(2..=5)),
        };
        let mut conjuncts = Vec::from_iter((0..equations).map(|_| writer.equation()));
        conjuncts.extend((0..others).map(|_| writer.literal()));
        Problem { formula: format!("(and true {})", conjuncts.join(" ")), is_planted }
    }
}

struct Writer<'a> {
    kind: Kind,
    names: &'a [&'static str],
    planted: Option<Values<'a>>,
    rng: &'a mut Rng,
}

impl Writer<'_> {
    fn equation(&mut self) -> String {
        let left = self.side();
        let right = match self.planted {
            Some(values) => self.naming(&Tree::parse(&concatenation(&left)).string(values), values),
            // With the same symbols on both sides, counting tells nothing.
            None if self.rng.chance(50) => {
                let mut same = left.clone();
                self.rng.shuffle(&mut same);
                same
            }
            None => self.side(),
        };
        format!("(= {} {})", concatenation(&left), concatenation(&right))
    }

    fn side(&mut self) -> Vec<String> {
        let symbols = [self.names, &["\"a\"", "\"b\""]].concat();
        (0..self.rng.within(2..=8)).map(|_| self.rng.pick(&symbols).into()).collect()
    }

    /// A side that spells `text` under `values`.
    fn naming(&mut self, mut text: &str, values: Values) -> Vec<String> {
        let mut side = Vec::new();
        while !text.is_empty() {
            let name = self.rng.pick(self.names);
            let value = Tree::parse(name).string(values);
            let is_named = text.starts_with(&value) && (!value.is_empty() || self.rng.chance(10));
            if is_named || self.rng.chance(25) {
                side.push(if is_named { name.into() } else { format!("\"{}\"", &text[..1]) });
                text = &text[if is_named { value.len() } else { 1 }..];
            }
        }
        side
    }

    fn literal(&mut self) -> String {
        let depth = self.rng.within(1..=2);
        let atom = match self.planted {
            // A random equation is seldom true, so these are made so.
            Some(values) if self.rng.chance(40) => {
                let sort =
                    if self.kind == Kind::General { self.rng.pick(&['S', 'I']) } else { 'I' };
                let term = self.term(sort, depth);
                match Tree::parse(&term).evaluate(values) {
                    Value::Word(text) if text.chars().all(|it| it.is_ascii_alphanumeric()) => {
                        format!("(= {term} {})", concatenation(&self.naming(&text, values)))
                    }
                    value => format!("(= {term} {value})"),
                }
            }
            _ => self.term('F', depth + 1),
        };
        let is_negated = self.rng.chance(30);
        match self.planted.map_or(is_negated, |values| !Tree::parse(&atom).holds(values)) {
            true => format!("(not {atom})"),
            false => atom,
        }
    }

    fn term(&mut self, sort: char, depth: usize) -> String {
        let shape = match (sort, depth, self.kind) {
            ('V', ..) => return self.rng.pick(self.names).into(),
            ('W', ..) => return format!("\"{}\"", self.rng.pick(WORDS)),
            ('K', ..) => return self.rng.pick(&[0, 1, 1, 2, 2, 3, 4, 7]).to_string(),
            ('S', 0, _) => self.rng.pick(&["V", "V", "V", "W"]),
            ('I', 0, _) => self.rng.pick(&["K", "K", "n", "(str.len V)", "(str.len V)"]),
            ('R', 0, _) => self.rng.pick(&EXPRESSIONS[..5]),
            ('F', 0, _) => "(= V W)",
            ('I', _, Kind::Equations) => self.rng.pick(LENGTHS),
            ('F', _, Kind::Equations) => self.rng.pick(&["(= I I)", "(< I I)"]),
            ('S', ..) => self.rng.pick(STRINGS),
            ('I', ..) => self.rng.pick(INTEGERS),
            ('R', ..) => self.rng.pick(EXPRESSIONS),
            _ => self.rng.pick(ATOMS),
        };
        let fill = |next: char| match next.is_ascii_uppercase() {
            true => {
                let depth = depth.saturating_sub(1 + usize::from(self.rng.chance(40)));
                self.term(next, depth)
            }
            false => next.into(),
        };
        shape.chars().map(fill).collect()
    }
}

fn concatenation(parts: &[String]) -> String {
    format!("(str.++ \"\" \"\" {})", parts.join(" "))
}
