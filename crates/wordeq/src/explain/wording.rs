//! What the rules of the search are called, and why they are right.

use std::collections::BTreeSet;

use wordeq_explain::internal::{Formula, math, prose};
use wordeq_nielsen::{Hand, Outcome, Refutation, Rule, System, Token, Trace};
use wordeq_solve::Printer;

/// The name of `rule`, and why it is right.
pub(super) fn lesson(rule: Rule) -> (&'static str, Formula) {
    match rule {
        Rule::Simplifying => (
            "simplifying",
            prose(
                "Common ends cancel. An equation gives the value of a variable that is one whole \
                 side, and is cut in two where prefixes of its sides must be equally long. Lengths \
                 can show a variable to be empty. All that is also done after each case.",
            ),
        ),
        Rule::OneVariable(_) => (
            "recompression",
            prose(
                "An equation with one variable goes to the algorithm of Jeż, which finds all its \
                 solutions. Explaining that equation on its own shows how.",
            ),
        ),
        Rule::Levi(..) => (
            "Levi's lemma",
            prose("Of two prefixes of one word, one is a prefix of the other, and so for suffixes. If ")
                .math("X")
                .prose(" faces ")
                .math("Y")
                .prose(", one is empty or one starts with the other. ")
                .math("X → YX")
                .prose(" says that the old ")
                .math("X")
                .prose(" is ")
                .math("Y")
                .prose(
                    " followed by a new one. A variable that faces letters takes them up to the next \
                     place where it can end. Against a power, the cases are about the exponent.",
                ),
        ),
        Rule::Periodic(..) => (
            "periodicity",
            prose("If one side starts with ")
                .math("X")
                .prose(" and the other with ")
                .math("wX")
                .prose(", then ")
                .math("X")
                .prose(" is a power of ")
                .math("w")
                .prose(" followed by a proper prefix of it. The same holds at the end."),
        ),
        Rule::Defect(_) => (
            "the defect theorem",
            prose("Two words that satisfy an equation without letters are powers of one word."),
        ),
        Rule::Exponents => (
            "counting",
            prose(
                "The lengths of the sides, or their counts of one letter, give a linear equation in \
                 the exponents. The cases are its solutions in natural numbers.",
            ),
        ),
        Rule::OneBase => {
            ("equal lengths", prose("Two powers of one word are equal if they are equally long."))
        }
        Rule::Constraint => ("a constraint", prose("The cases are the ways in which it can hold.")),
    }
}

/// `rule` and where it applies, in a system of so many `equations`.
pub(super) fn application(rule: Rule, equations: usize) -> String {
    let (name, which) = (lesson(rule).0, |word, at: usize| match equations {
        1 => String::new(),
        _ => format!(" {word} equation {}", at + 1),
    });
    match rule {
        Rule::Levi(at, hand) | Rule::Periodic(at, hand) => {
            let end = if hand == Hand::Left { "start" } else { "end" };
            format!("{name} at the {end}{}", which("of", at))
        }
        Rule::OneVariable(at) => format!("one variable{}: {name}", which("in", at)),
        Rule::Defect(at) => format!("{name}{}", which("on", at)),
        _ => name.into(),
    }
}

/// Why `rule` has given no case at all.
pub(super) fn no_case(rule: Rule) -> Formula {
    prose(match rule {
        Rule::OneVariable(_) => "the equation in one variable has no solution",
        Rule::Exponents => "no exponents fit",
        _ => "no case fits",
    })
}

/// The name of a refutation, and what it says of `system`.
pub(super) fn refutation(why: Refutation, system: &System) -> (&'static str, Formula) {
    match why {
        Refutation::Clash => ("cancelling", prose(clash(system))),
        Refutation::Cut => (
            "cutting",
            prose("a cut after two prefixes of equal length leaves a part whose ends do not match"),
        ),
        Refutation::Unmatched => {
            ("matching", prose("the letters of one side do not occur in that order in the other"))
        }
        Refutation::Lengths
            if system.equations.len() == 1 && system.restrictions.conditions.is_empty() =>
        {
            ("lengths", prose("the sides cannot be equally long"))
        }
        Refutation::Lengths | Refutation::Arithmetic => ("lengths", prose("no lengths fit")),
        Refutation::Count(_) => {
            let mut letters = BTreeSet::new();
            system.equations.iter().flatten().for_each(|side| add_letters(side, &mut letters));
            let counted = letters.into_iter().filter(|&letter| why.counts(letter));
            let each = counted.map(|letter| math(Printer::new().letters(&[letter])));
            let letters = Formula::joined(each, " or ");
            let letters = if letters.is_empty() { prose("of some letter") } else { letters };
            ("counting", prose("the sides cannot have equally many ").then(letters))
        }
        Refutation::Constraint => ("a condition", prose("a condition on the exponents fails")),
    }
}

fn clash(system: &System) -> &'static str {
    let differ = |pair: [Option<&Token>; 2]| {
        matches!(pair, [Some(&Token::Letter(_)), Some(&Token::Letter(_))])
    };
    match system.equations.first() {
        Some(sides) if sides.iter().any(Vec::is_empty) => "one side is empty and the other is not",
        Some([left, right]) if differ([left.first(), right.first()]) => "the first letters differ",
        Some([left, right]) if differ([left.last(), right.last()]) => "the last letters differ",
        _ => "a letter comes to face another, or nothing",
    }
}

fn add_letters(word: &[Token], letters: &mut BTreeSet<char>) {
    for token in word {
        match token {
            Token::Letter(letter) => _ = letters.insert(*letter),
            Token::Power(power) => add_letters(&power.base, letters),
            Token::Variable(_) => {}
        }
    }
}

/// The size of a graph of so many `states`, and what it proves. `is_cut` if not all its cases are shown.
pub(super) fn summary(trace: &Trace, states: usize, is_cut: bool) -> String {
    let count = |number: usize, noun: &str| match number {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    };
    let mut text = format!("The graph has {}", count(states, "state"));
    if trace.one_variable_count > 0 {
        text += &format!(", {} of them with one variable,", trace.one_variable_count);
    }
    text += &format!(" and {}.", count(trace.dead_end_count, "dead end"));
    text += &match trace.state_count - trace.split_count {
        0 => " It is closed, so it has every solution.".into(),
        open => format!(
            " The search ended with {} still open, so solutions may be missing from it.",
            count(open, "state")
        ),
    };
    if is_cut {
        text += " Only its first cases are shown, and --max-cases shows more.";
    }
    text
}

/// Why there is no solution, if there is none.
pub(super) fn reason(trace: &Trace, outcome: &Outcome, has_cycle: bool) -> Option<Formula> {
    matches!(outcome, Outcome::None).then(|| {
        prose(match (trace.is_closed(), has_cycle) {
            (true, false) => "Every path of the graph comes to a dead end.",
            (true, true) => {
                "No path of the graph comes to a solved case, and a smallest solution cannot go \
                 round a cycle, as that would give a smaller one."
            }
            (false, _) => {
                "The graph is not closed, but a search for just one solution, which is not shown, \
                 has ruled out every case."
            }
        })
    })
}
