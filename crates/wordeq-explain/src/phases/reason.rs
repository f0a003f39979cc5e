//! Why equations in one variable have no solution.

use wordeq_solve::explain::Event;
use wordeq_solve::{CompressedSystem, Symbol};

use super::notation::Notation;
use crate::formula::{Formula, prose};

/// The reason in one sentence, from the `last` event. At that time there were so many `equations`.
pub fn sentence(
    last: &Event,
    system: &CompressedSystem,
    now: Notation,
    equations: usize,
) -> Formula {
    let start = "The words that were tried fail, and";
    match *last {
        Event::EmptyWord { .. } => {
            prose("The empty word fails, and so does any other, as ").then(clash(system, now))
        }
        Event::OneLength { length: None, .. } => {
            prose("The empty word fails, and under any other word the sides differ in length.")
        }
        Event::OneLength { length: Some(length), .. } => prose(format_args!(
            "Only a word of {length} letters can make the sides equally long, and the one that fits \
             their start fails."
        )),
        Event::Closed { letter, .. } => {
            prose(format_args!("{start} any other solution would make "))
                .then(now.variable())
                .prose(" a power of ")
                .then(now.letter(letter))
                .prose(", for which no exponent fits.")
        }
        _ => prose(format_args!("{start} under any longer word, {}.", contradiction(equations))),
    }
}

/// What has stopped recompression on so many `equations`.
pub fn contradiction(equations: usize) -> &'static str {
    match equations {
        1 => "the side with the variable is longer than the side without it",
        _ => {
            "the equations dictate different ends for the variable, or a side with it is longer \
             than a side without it"
        }
    }
}

/// The end of a sentence on a `system` that cancelling leaves without a solution, but maybe ε.
pub fn clash(system: &CompressedSystem, notation: Notation) -> Formula {
    let first = system.as_flat().and_then(|flat| {
        flat.sides()
            .enumerate()
            .find_map(|(index, sides)| Some((index, clash_of(sides, notation)?)))
    });
    let words = match first {
        Some((_, words)) if system.len() == 1 => words,
        Some((index, words)) => prose(format_args!("in equation {} ", index + 1)).then(words),
        None => prose("a letter faces another one, or a side is empty,"),
    };
    words.prose(" once common ends are cancelled.")
}

fn clash_of(
    [mut left, mut right]: [impl DoubleEndedIterator<Item = Symbol> + Clone; 2],
    notation: Notation,
) -> Option<Formula> {
    while left.clone().next().is_some_and(|first| right.clone().next() == Some(first)) {
        _ = (left.next(), right.next());
    }
    while left.clone().next_back().is_some_and(|last| right.clone().next_back() == Some(last)) {
        _ = (left.next_back(), right.next_back());
    }
    let first = [left.clone().next(), right.clone().next()];
    [("start", first), ("end", [left.next_back(), right.next_back()])].into_iter().find_map(
        |(verb, pair)| match pair {
            [Some(Symbol::Letter(one)), Some(Symbol::Letter(other))] => Some(
                prose(format_args!("the sides {verb} with different letters, "))
                    .then(notation.spelled(&[one]))
                    .prose(" and ")
                    .then(notation.spelled(&[other]))
                    .prose(","),
            ),
            [None, Some(_)] | [Some(_), None] => Some(prose("just one side is empty")),
            _ => None,
        },
    )
}
