//! Counts and picks the solutions of one length for each variable, under memberships and negations.
//!
//! Negations go by inclusion and exclusion. Memberships are counted along their automata, with the
//! letters that no automaton tells apart taken together.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use wordeq_budget::{Budget, Result, SolveError};

use super::pattern::Pattern;
use crate::problem::Problem;
use crate::words::token::{Token, each_letter, length};

/// The most states of one count.
const MOST_STATES: usize = 1 << 20;

/// All letters, in *kinds* that no language or alphabet of a problem tells apart.
pub(super) struct Kinds {
    /// In order, each with its kind.
    ranges: Vec<(RangeInclusive<char>, usize)>,
    /// A letter of each kind, and how many there are.
    samples: Vec<(char, usize)>,
}

impl Kinds {
    pub fn of(problem: &Problem, budget: &mut Budget) -> Result<Self> {
        let own = &problem.system.restrictions;
        let tables = Vec::from_iter(own.memberships.iter().map(|(_, language)| language.table()));
        let mut cuts = BTreeSet::from([0, 0xD800, 0xE000, 0x11_0000]);
        cuts.extend(tables.iter().flat_map(|table| table.columns()).map(|column| *column.start()));
        for alphabet in own.alphabets.values() {
            let lacks = |code: &u32| char::from_u32(*code).is_none_or(|it| !alphabet.contains(&it));
            let codes = alphabet.iter().map(|&letter| u32::from(letter));
            cuts.extend(codes.clone().filter(|code| lacks(&code.wrapping_sub(1))));
            cuts.extend(codes.map(|code| code + 1).filter(lacks));
        }
        let (mut kinds, mut numbers) =
            (Kinds { ranges: Vec::new(), samples: Vec::new() }, FxHashMap::default());
        for (&start, &end) in cuts.iter().zip(cuts.iter().skip(1)) {
            let Some((first, last)) = char::from_u32(start).zip(char::from_u32(end - 1)) else {
                continue;
            };
            let moves = tables.iter().flat_map(|table| {
                (0..table.size() as u32).map(|state| table.after(state, [start]))
            });
            let key = Vec::from_iter(
                moves.chain(own.alphabets.values().map(|it| it.contains(&first).into())),
            );
            budget.spend(key.len())?;
            let kind = *numbers.entry(key).or_insert(kinds.samples.len());
            kinds.samples.extend((kind == kinds.samples.len()).then_some((first, 0)));
            kinds.samples[kind].1 += (end - start) as usize;
            kinds.ranges.push((first..=last, kind));
        }
        Ok(kinds)
    }
}

/// For each set of negations that can fail together, the pattern of that, and 1 or -1. The first is
/// for the empty set.
pub(super) struct Sieve(Vec<(Pattern, i8)>);

impl Sieve {
    /// `pattern` is that of the equations of `problem`, all of whose negations are of equality.
    pub fn new(problem: &Problem, pattern: Pattern, budget: &mut Budget) -> Result<Self> {
        let (lengths, mut terms) = (pattern.lengths.clone(), vec![(pattern, 1)]);
        let negations = &problem.system.restrictions.negations;
        let mut problems = Vec::from_iter((!negations.is_empty()).then(|| problem.clone()));
        for negation in negations {
            let [left, right] = negation
                .sides
                .each_ref()
                .map(|side| length(side).map(|it| it.at(|id| lengths[id.rank()] as i128)));
            for at in 0..if left? == right? { terms.len() } else { 0 } {
                let mut failing = problems[at].clone();
                budget.spend(16 * failing.system.size())?;
                failing.system.equations.push(negation.sides.clone());
                if let Some(pattern) = Pattern::of(&failing, &lengths, budget)? {
                    terms.push((pattern, -terms[at].1));
                    problems.push(failing);
                }
            }
            if terms.len() > MOST_STATES >> 8 {
                return Err(SolveError::TooLong);
            }
        }
        Ok(Sieve(terms))
    }

    pub fn pattern(&self) -> &Pattern {
        &self.0[0].0
    }

    /// The number of solutions whose values, one after the other, begin with `start`.
    pub fn count(
        &self,
        start: &[char],
        problem: &Problem,
        kinds: &Kinds,
        budget: &mut Budget,
    ) -> Result<BigInt> {
        self.0
            .iter()
            .map(|(pattern, sign)| Ok(count(pattern, start, problem, kinds, budget)? * *sign))
            .sum()
    }

    /// The letters of the solution at this place in the order.
    pub fn letters(
        &self,
        mut place: usize,
        problem: &Problem,
        kinds: &Kinds,
        budget: &mut Budget,
    ) -> Result<Option<Vec<char>>> {
        if self.count(&[], problem, kinds, budget)? <= place.into() {
            return Ok(None);
        }
        // The letters that occur in a side or in the solution so far have counts of their own.
        let (mut named, mut letters, mut by_class) = (BTreeSet::new(), Vec::new(), Vec::new());
        problem
            .system
            .sides()
            .for_each(|side| each_letter(side, &mut |letter| _ = named.insert(letter)));
        for &class in &self.pattern().classes {
            let mut counts = BTreeMap::<Result<char, usize>, usize>::new();
            let mut ranges = kinds.ranges.iter().flat_map(|(range, kind)| {
                pieces(range, &named).into_iter().map(move |it| (it, *kind))
            });
            while by_class.len() == class {
                let (range, kind) = ranges.next().expect("the count has this place");
                let key = named.get(range.start()).copied().ok_or(kind);
                let each = match counts.get(&key) {
                    Some(&known) => known,
                    None => {
                        let count = self.count(
                            &[&letters[..], &[*range.start()]].concat(),
                            problem,
                            kinds,
                            budget,
                        )?;
                        *counts.entry(key).or_insert(count.try_into().unwrap_or(usize::MAX))
                    }
                };
                budget.spend(1)?;
                match place.checked_div(each).and_then(|skipped| range.clone().nth(skipped)) {
                    Some(letter) => {
                        by_class.push(letter);
                        place %= each;
                    }
                    None => place -= each * range.count(),
                }
            }
            drop(ranges);
            letters.push(by_class[class]);
            named.insert(by_class[class]);
        }
        Ok(Some(letters))
    }
}

/// `range` in parts, with each `named` letter on its own.
fn pieces(range: &RangeInclusive<char>, named: &BTreeSet<char>) -> Vec<RangeInclusive<char>> {
    let (mut all, mut rest) = (Vec::new(), range.clone());
    for &letter in named.range(range.clone()) {
        all.extend((*rest.start()..letter).next_back().map(|last| *rest.start()..=last));
        all.push(letter..=letter);
        rest = letter..=*range.end();
        rest.next();
    }
    all.extend((!rest.is_empty()).then_some(rest));
    all
}

/// The members of `pattern` that begin with `start` and satisfy the memberships.
fn count(
    pattern: &Pattern,
    start: &[char],
    problem: &Problem,
    kinds: &Kinds,
    budget: &mut Budget,
) -> Result<BigInt> {
    budget.spend(pattern.letters.len() * kinds.samples.len())?;
    let allows = |class: usize, letter: char| {
        pattern.letters[class].as_ref().is_none_or(|it| it.contains(&letter))
    };
    let options = |class: usize| match &pattern.letters[class] {
        Some(only) if only.len() == 1 => Vec::from_iter(only.iter().map(|&letter| (letter, 1))),
        _ => kinds.samples.iter().copied().filter(|&(sample, _)| allows(class, sample)).collect(),
    };
    let (mut options, mut given) =
        (Vec::from_iter((0..pattern.letters.len()).map(options)), BTreeMap::new());
    for (&class, &letter) in pattern.classes.iter().zip(start) {
        if !allows(class, letter) || *given.entry(class).or_insert(letter) != letter {
            return Ok(BigInt::ZERO);
        }
        options[class] = vec![(letter, 1)];
    }

    let cells = |word: &[Token]| Vec::from_iter(word.iter().flat_map(|token| pattern.cells(token)));
    let words = Vec::from_iter(
        problem
            .system
            .restrictions
            .memberships
            .iter()
            .map(|(word, language)| (cells(word), language.table())),
    );
    let mut uses = vec![0_usize; options.len()];
    words
        .iter()
        .flat_map(|(cells, _)| cells)
        .filter_map(|cell| cell.err())
        .for_each(|class| uses[class] += 1);
    let unread = options.iter().zip(&uses).filter(|(_, uses)| **uses == 0);
    let free: BigInt =
        unread.map(|(options, _)| options.iter().map(|it| it.1).sum::<usize>()).product();
    // By the state of the automaton, and the letters of the classes that will come again.
    let mut counts = FxHashMap::from_iter([((0, BTreeMap::<usize, char>::new()), free)]);
    for (cells, table) in words {
        for cell in cells {
            let class = cell.err().inspect(|&class| uses[class] -= 1);
            for ((state, mut chosen), count) in std::mem::take(&mut counts) {
                let known =
                    cell.ok().or_else(|| chosen.remove(&class?)).map(|letter| [(letter, 1)]);
                let letters = match &known {
                    Some(only) => only,
                    None => &options[class.expect("it is no letter")][..],
                };
                for &(letter, ways) in letters {
                    budget.spend(8 + chosen.len())?;
                    let (next, mut chosen) = (table.after(state, [letter.into()]), chosen.clone());
                    chosen.extend(
                        class.filter(|&class| uses[class] > 0).map(|class| (class, letter)),
                    );
                    if table.is_live(next) {
                        *counts.entry((next, chosen)).or_default() += &count * ways;
                    }
                }
                if counts.len() > MOST_STATES {
                    return Err(SolveError::TooLong);
                }
            }
        }
        for ((_, chosen), count) in std::mem::take(&mut counts)
            .into_iter()
            .filter(|((state, _), _)| table.is_accepting(*state))
        {
            *counts.entry((0, chosen)).or_default() += count;
        }
    }
    Ok(counts.into_values().sum())
}
