//! Words and answers as plain values, and back. `_pickles.py` has the format that they are part of.

use pyo3::exceptions::PyValueError;
use wordeq::{Solutions, Word};
use wordeq_grammar::{Body, CompressedWord};
use wordeq_solve::{CompressedSystem, Solver};

use crate::errors::{Failure, Result};
use crate::natural::Natural;

/// Some letters and then some earlier rules, all of it so many times.
pub type Rule = (String, Vec<usize>, u128);
/// A rule that is repeated, and cut off after so many letters.
pub type Part = (usize, Natural);

fn unfit() -> Failure {
    PyValueError::new_err("its parts do not fit together").into()
}

pub fn grammar(word: &Word) -> Result<(Vec<Rule>, Vec<Part>)> {
    let tiles = word.repetitions().map(|(tile, _)| Ok(tile.try_compressed()?));
    let mut rules = Vec::new();
    let roots = CompressedWord::fold(&tiles.collect::<Result<Vec<_>>>()?, |rule, parts| {
        rules.push(match rule.body() {
            Body::Letters(letters) => (String::from_iter(letters), Vec::new(), 1),
            Body::Concat(_) => (String::new(), parts.to_vec(), 1),
            Body::Power(_, times) => (String::new(), parts.to_vec(), *times),
        });
        Ok::<_, Failure>(rules.len() - 1)
    })?;
    let lengths = word.repetitions().map(|(_, len)| Natural(len.magnitude().clone()));
    Ok((rules, roots.into_iter().zip(lengths).collect()))
}

pub fn word(rules: Vec<Rule>, parts: Vec<Part>) -> Result<Word> {
    let mut words = Vec::<CompressedWord>::new();
    for (letters, earlier, times) in rules {
        let earlier = earlier.iter().map(|&rule| words.get(rule).cloned().ok_or_else(unfit));
        let all = [Ok(letters.as_str().into())].into_iter().chain(earlier);
        words.push(CompressedWord::concat(all.collect::<Result<Vec<_>>>()?)?.pow(times)?);
    }
    let part = |(rule, len): Part| {
        let tile = words.get(rule).filter(|tile| !tile.is_empty()).ok_or_else(unfit)?;
        Ok(Word::repetition(tile.clone().try_into().map_err(|_| unfit())?, len.0))
    };
    Ok(Word::concat(&parts.into_iter().map(part).collect::<Result<Vec<_>>>()?))
}

/// The longest word and all lengths, or for a family `pq` and the length of `p`.
pub fn prefixes(solutions: &Solutions) -> (Word, Vec<u64>) {
    match solutions {
        Solutions::Family(family) => (family.pq().into(), vec![family.start()]),
        Solutions::Finite(words) => (
            words.last().cloned().unwrap_or_default().into(),
            words.iter().map(|it| it.len()).collect(),
        ),
        Solutions::None | Solutions::All => Default::default(),
    }
}

/// The inverse of [`prefixes`], for all kinds but `all`.
pub fn solutions(kind: &str, word: &Word, lengths: &[u64]) -> Result<Solutions> {
    let word = word.compressed()?;
    match (kind, lengths) {
        ("none", []) => Ok(Solutions::None),
        ("finite", &[.., last])
            if word.len() == u128::from(last) && lengths.is_sorted_by(u64::lt) =>
        {
            let word = wordeq_solve::Word::try_from(word).map_err(|_| unfit())?;
            Ok(Solutions::Finite(lengths.iter().map(|&len| word.slice(0..len)).collect()))
        }
        ("family", &[start]) if word.len() > u128::from(start) => {
            let system = CompressedSystem::conjugacy(word, start.into())?;
            Ok(Solver::new().try_solve_compressed(&system)?)
        }
        _ => Err(unfit()),
    }
}
