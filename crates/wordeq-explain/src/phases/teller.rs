//! Turns the solver's events into chapters.

use std::collections::{HashMap, HashSet};
use std::time::Instant;

use wordeq_budget::Budget;
use wordeq_solve::explain::{Event, Explanation, Name, Power, Powers, Rule, Snapshot, Step};
use wordeq_solve::{CompressedSystem, Difference, Parsed, Solutions, SolveError, Symbol};

use super::chapters::{Chapter, Entry, Phases};
use super::kind::Kind;
use super::notation::Notation;
use super::reason;
use crate::equations::{Equations, SHOWN_EQUATIONS};
use crate::formula::{Atom, Formula, math, prose};

const SHOWN_RULES: usize = 8;
/// Longer candidates are given by their length alone.
const SPELLED_LETTERS: u64 = 24;
/// So many letters before a difference are shown.
const CONTEXT: usize = 6;

/// The input, the steps, and the reason if there is no solution.
pub fn tell(
    parsed: Parsed<CompressedSystem>,
    Explanation { events, solutions, .. }: Explanation,
    deadline: Option<Instant>,
) -> Result<(Equations, Phases, Option<Formula>), SolveError> {
    let (system, input) = (&parsed.system, Notation { name: parsed.variable, pops: 0 });
    let mut teller = Teller {
        system,
        under_empty_word: system
            .first_difference_within(&"".into(), &mut Budget::until(deadline))?,
        chapters: Vec::new(),
        glossary: HashMap::new(),
        input,
        now: input,
        equation_count: system.len(),
        phases: 0,
        taught: HashSet::new(),
        spellings: HashMap::new(),
        popped: Default::default(),
    };
    teller.start_chapter("Preparation");
    events.iter().for_each(|event| teller.tell(event));
    match events[..] {
        [] if system.is_empty() => teller.stop(prose("There is no equation.")),
        [] => teller.stop(prose("The two sides are the same, whatever the variable is.")),
        [Event::EmptyWord { .. }] => {
            teller
                .stop(prose("No other word is a solution, as ").then(reason::clash(system, input)));
        }
        _ => {}
    }
    let reason = (solutions == Solutions::None).then(|| match events.last() {
        Some(last) => reason::sentence(last, system, teller.now, teller.equation_count),
        None => unreachable!("without events, every word is a solution"),
    });
    let (Teller { chapters, glossary, .. }, shown) = (teller, input_equations(system, input)?);
    Ok((shown, Phases { chapters, glossary, parsed, solutions }, reason))
}

fn input_equations(system: &CompressedSystem, notation: Notation) -> Result<Equations, SolveError> {
    let shown = if let Some(system) = system.as_flat() {
        let shown = system.sides().take(SHOWN_EQUATIONS);
        shown.map(|sides| sides.map(|side| notation.input_side(side))).collect()
    } else {
        let shown = system.sides()?.into_iter().take(SHOWN_EQUATIONS);
        shown.map(|sides| sides.map(|side| notation.compressed_side(&side))).collect()
    };
    let omitted = system.len().saturating_sub(SHOWN_EQUATIONS);
    Ok(Equations { shown, omitted, size: system.size() })
}

struct Teller<'a> {
    system: &'a CompressedSystem,
    /// Where that fails if the variable is empty.
    under_empty_word: Option<Difference>,
    chapters: Vec<Chapter>,
    glossary: HashMap<usize, Formula>,
    input: Notation,
    now: Notation,
    equation_count: usize,
    phases: usize,
    taught: HashSet<Kind>,
    /// The new letters whose whole spelling is known.
    spellings: HashMap<Name, Vec<char>>,
    /// All pops on the left and on the right, each from left to right.
    popped: [Vec<Power>; 2],
}

impl Teller<'_> {
    fn tell(&mut self, event: &Event) {
        match event {
            Event::EmptyWord { solves, .. } => {
                let line = self.now.variable().math(" = ε").prose(verdict(*solves));
                let place = self.under_empty_word.as_ref().map(|at| self.place(at, Name::Input));
                self.add_try(Kind::Empty, line, *solves, place);
            }
            Event::Trimmed(after) => self.trim(after),
            Event::OneLength { length: None, .. } => {
                let line = prose("the sides differ in length under any other word");
                self.add(Kind::Lengths, vec![line]);
            }
            Event::OneLength { length: Some(length), solves, difference, .. } => {
                let words = format!(" of {length} letters{}", verdict(*solves));
                let place = difference.as_ref().map(|at| self.place(at, |name| name));
                self.add_try(Kind::Lengths, self.now.variable().prose(words), *solves, place);
            }
            Event::Phase => {
                self.phases += 1;
                self.start_chapter(format!("Phase {}", self.phases));
            }
            Event::Tested { candidate, length, solves, difference, .. } => {
                let line = self.value(candidate, *length).prose(verdict(*solves));
                let place = difference.as_ref().map(|at| self.place(at, |name| name));
                self.add_try(Kind::Try, line, *solves, place);
            }
            Event::Popped { left, right, after, .. } => self.pop(*left, *right, after),
            Event::Compressed { step, rules, rule_count, after, .. } => {
                let kind = match step {
                    Step::Blocks => Kind::Blocks,
                    Step::NonCrossingPairs => Kind::Pairs,
                    Step::PartedPairs => Kind::PartedPairs,
                    _ => Kind::Crossing,
                };
                let lines = self.rules(rules, *rule_count);
                let entry = self.add_change(kind, lines, after);
                entry.after.take_if(|_| *rule_count == 0);
            }
            Event::Split { words, after, .. } => {
                let line = prose(format_args!("kinds of short word cut out: {words}"));
                self.add_change(Kind::Split, vec![line], after);
            }
            Event::Contradiction => {
                let why = reason::contradiction(self.equation_count);
                self.stop(prose(format_args!(
                    "No solution is left: under any longer word, {why}."
                )));
            }
            Event::Closed { letter, powers, popped, weight, .. } => {
                self.close(*letter, *powers, *popped, *weight);
            }
            _ => {}
        }
    }

    fn trim(&mut self, after: &Snapshot) {
        let separators = after.grammar_size.map_or(0, |_| self.system.len() - 1) as u64;
        let cancelled = match self.system.size() + 2 * separators - after.size {
            0 => prose("nothing cancels"),
            cancelled => prose(format_args!("{cancelled} symbols cancel")),
        };
        let joined =
            prose("the equations are joined into one, by the letter ").with(Atom::Fresh(0));
        let lines = (separators > 0).then_some(joined).into_iter().chain([cancelled]).collect();
        self.add_change(Kind::Trim, lines, after);
    }

    fn start_chapter(&mut self, title: impl Into<String>) {
        self.chapters.push(Chapter { title: title.into(), ..Chapter::default() });
    }

    fn chapter(&mut self) -> &mut Chapter {
        self.chapters.last_mut().expect("the preparation comes first")
    }

    fn add(&mut self, kind: Kind, lines: Vec<Formula>) -> &mut Entry {
        let lesson = kind.lesson().filter(|_| self.taught.insert(kind));
        let entry = Entry { kind, lesson, lines, has_found: false, after: None };
        self.chapter().entries.push_mut(entry)
    }

    fn add_change(&mut self, kind: Kind, lines: Vec<Formula>, after: &Snapshot) -> &mut Entry {
        let sides = after.equations.iter();
        let shown =
            sides.map(|sides| sides.each_ref().map(|side| self.now.excerpt(side))).collect();
        let omitted = after.equation_count - after.equations.len();
        self.equation_count = after.equation_count;
        self.chapter().size = Some(after.size);
        self.chapter().grammar_size = after.grammar_size;
        let entry = self.add(kind, lines);
        entry.after = Some(Equations { shown, omitted, size: after.size });
        entry
    }

    /// A value that was tried, with the `place` where it fails.
    fn add_try(&mut self, kind: Kind, line: Formula, solves: bool, place: Option<Formula>) {
        let far = || prose("the sides differ too far in to show it");
        let lines = [line].into_iter().chain((!solves).then(|| place.unwrap_or_else(far)));
        self.add(kind, lines.collect()).has_found = solves;
    }

    /// The letters up to a difference, on both sides.
    fn place<L: Copy>(&self, at: &Difference<L>, name: impl Fn(L) -> Name) -> Formula {
        let shared = at.before.last_chunk::<CONTEXT>().map_or(&at.before[..], |last| last);
        let is_cut = at.position > shared.len() as u128;
        let shared = Vec::from_iter(shared.iter().map(|&it| Symbol::Letter(name(it))));
        let side = |next: Option<L>| {
            let start = math(if is_cut { "…" } else { "" }).then(self.now.symbols(&shared));
            match next {
                Some(letter) => start.math("[").then(self.now.letter(name(letter))).math("]"),
                None => start.prose("[ends]"),
            }
        };
        let which = (self.equation_count > 1).then(|| format!(" of equation {}", at.equation + 1));
        prose(format_args!(
            "the sides{} differ at letter {}: ",
            which.unwrap_or_default(),
            at.position + 1
        ))
        .then(side(at.left))
        .prose(" and ")
        .then(side(at.right))
    }

    fn stop(&mut self, reason: Formula) {
        self.add(Kind::Stop, vec![reason]);
    }

    fn pop(&mut self, left: Option<Power>, right: Option<Power>, after: &Snapshot) {
        let mut line = self.now.variable().math(" = ");
        self.now.pops += 1;
        if let Some(left) = left {
            line = line.then(self.now.power(left)).math(" ");
            self.popped[0].push(left);
        }
        line = line.then(self.now.variable());
        if let Some(right) = right {
            line = line.math(" ").then(self.now.power(right));
            self.popped[1].insert(0, right);
        }
        self.add_change(Kind::Pop, vec![line], after);
    }

    fn rules(&mut self, rules: &[Rule], count: usize) -> Vec<Formula> {
        let mut lines: Vec<_> = rules.iter().map(|rule| self.rule(rule)).collect();
        lines.truncate(SHOWN_RULES);
        match count - lines.len() {
            _ if count == 0 => lines.push(prose("there are none to replace")),
            0 => {}
            more => lines.push(prose(format_args!("and {more} more"))),
        }
        lines
    }

    fn rule(&mut self, rule: &Rule) -> Formula {
        let mut meaning = self.now.spelled(&rule.spelled);
        if rule.spelled.len() as u64 == rule.length {
            self.spellings.insert(rule.name, rule.spelled.clone());
        } else {
            meaning = meaning.prose(format_args!("… [{} letters]", rule.length));
        }
        if let Name::Fresh(number) = rule.name {
            self.glossary.insert(number, meaning.clone());
        }
        let line = self.now.letter(rule.name).math(" = ").then(self.now.powers(&rule.parts));
        if is_of_input(&rule.parts) { line } else { line.math(" = ").then(meaning) }
    }

    fn close(&mut self, letter: Name, powers: Powers, popped: u64, weight: u64) {
        self.start_chapter("Closing test");
        let k = if self.input.name == 'k' { "n" } else { "k" };
        let power = self.now.letter(letter).with(Atom::Exponent(k.to_owned()));
        let power = self.now.variable().math(" = ").then(power);
        let lengths = match (weight, popped) {
            (1, 0) => k.to_owned(),
            (1, _) => format!("{k} + {popped}"),
            (_, 0) => format!("{weight}{k}"),
            _ => format!("{weight}{k} + {popped}"),
        };
        let lines = match powers {
            Powers::None => {
                vec![power.prose(" is a solution for no ").math(format_args!("{k} ≥ 1"))]
            }
            Powers::One(count) => vec![
                power
                    .prose(" is a solution for ")
                    .math(format_args!("{k} = {count}"))
                    .prose(" alone"),
                self.value(&[Power { letter, count }], popped + count as u64 * weight),
            ],
            Powers::All => vec![
                power.prose(" is a solution for every ").math(format_args!("{k} ≥ 1")),
                (prose("so ").then(self.input.variable()))
                    .prose(" can have ")
                    .math(lengths)
                    .prose(" letters"),
            ],
        };
        self.add(Kind::Close, lines).has_found = powers != Powers::None;
    }

    /// A value of the current variable, and what it makes of the input's, `length` letters long.
    fn value(&self, value: &[Power], length: u64) -> Formula {
        let line = self.now.variable().math(" = ").then(self.now.powers(value));
        if self.now.pops == 0 && is_of_input(value) {
            return line;
        }
        let line = line.prose(", that is ").then(self.input.variable());
        match (length <= SPELLED_LETTERS).then(|| self.spell(value)).flatten() {
            Some(letters) => line.math(" = ").then(self.now.spelled(&letters)),
            None => line.prose(format_args!(" of {length} letters")),
        }
    }

    fn spell(&self, value: &[Power]) -> Option<Vec<char>> {
        let mut letters = Vec::new();
        for power in self.popped[0].iter().chain(value).chain(&self.popped[1]) {
            letters.extend(match power.letter {
                Name::Input(letter) => vec![letter; power.count],
                fresh => self.spellings.get(&fresh)?.repeat(power.count),
            });
        }
        Some(letters)
    }
}

fn is_of_input(word: &[Power]) -> bool {
    word.iter().all(|power| matches!(power.letter, Name::Input(_)))
}

fn verdict(solves: bool) -> &'static str {
    if solves { ": a solution" } else { ": not a solution" }
}
