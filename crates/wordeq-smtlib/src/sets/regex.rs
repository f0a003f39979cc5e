//! A set as a regular expression of SMT-LIB, which other solvers can take further.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::catalog::WordId;
use super::lengths::Range;
use super::{Catalog, Class, Connective, Set};
use crate::alphabet;

impl Set {
    /// The words of the set whose lengths are in `class`.
    pub fn to_regex(&self, class: &Class, catalog: &mut Catalog) -> String {
        let regex = self.whole_regex(catalog);
        if class.is_all() {
            return regex;
        }
        let any = |count: &BigInt| repeat("re.allchar", (count.clone(), Some(count + 1)));
        format!("(re.inter {regex} (re.++ {} (re.* {})))", any(&class.residue), any(&class.modulus))
    }

    fn whole_regex(&self, catalog: &mut Catalog) -> String {
        // Exceptions that are not members, then those that are.
        let mut words: [BTreeSet<WordId>; 2] = Default::default();
        for &word in &self.exceptions {
            words[usize::from(self.contains(word, catalog))].insert(word);
        }
        let all = Class::all();
        let ordinary = self.ordinary.indices(&all, 0);
        let mut added: Vec<String> = ordinary.map(|range| repeat("re.allchar", range)).collect();
        added.extend(self.tail_ranges(true, &mut words[1], catalog));
        let mut removed = self.tail_ranges(false, &mut words[0], catalog);

        let [removed_words, added_words] = words.map(|words| {
            let mut words = Vec::from_iter(words);
            words.sort_by_key(|&word| catalog.len(word));
            words.into_iter().map(|word| literal(catalog.letters(word))).collect::<Vec<_>>()
        });
        removed.extend(removed_words);
        if !added.is_empty() && !removed.is_empty() {
            added = vec![format!("(re.diff {} {})", union(added), union(removed))];
        }
        union([added_words, added].concat())
    }

    /// The stretches of tails that the set has and would not have as ordinary words, or the other
    /// way round. A stretch takes in the members of `words` that continue it downwards.
    fn tail_ranges(
        &self,
        are_members: bool,
        words: &mut BTreeSet<WordId>,
        catalog: &mut Catalog,
    ) -> Vec<String> {
        let mut ranges = Vec::new();
        for (&tail, lengths) in &self.tails {
            let differing = lengths.combine(Connective::Xor, &self.ordinary);
            let inside = if are_members { lengths } else { &self.ordinary };
            let lengths = differing.combine(Connective::And, inside);
            let (family, head) = (catalog.family(tail).clone(), catalog.head(tail));
            let (class, start) = (Class::of_family(&family), catalog.start_of(tail));
            for (mut first, end) in lengths.indices(&class, start) {
                while let Some(&word) = (&first - 1_u8).to_usize().and_then(|k| head.get(k))
                    && catalog.tail_of(word).is_none()
                    && words.remove(&word)
                {
                    first -= 1;
                }
                let repeated = repeat(&literal(family.pq().letters()), (first, end));
                ranges.push(match family.start() {
                    0 => repeated,
                    _ => format!("(re.++ {repeated} {})", literal(family.p().letters())),
                });
            }
        }
        ranges
    }
}

/// `unit` from `first` times up to and without `end` times.
fn repeat(unit: &str, (first, end): Range) -> String {
    match end.map(|end| end - 1_u8) {
        None if first.is_zero() && unit == "re.allchar" => "re.all".into(),
        None if first.is_zero() => format!("(re.* {unit})"),
        None if first.is_one() => format!("(re.+ {unit})"),
        None => format!("(re.++ ((_ re.^ {first}) {unit}) (re.* {unit}))"),
        Some(last) if last.is_zero() => literal([]),
        Some(last) if last == first => format!("((_ re.^ {first}) {unit})"),
        Some(last) => format!("((_ re.loop {first} {last}) {unit})"),
    }
}

fn literal(letters: impl IntoIterator<Item = char>) -> String {
    let mut text = Vec::new();
    alphabet::write_literal(&mut text, letters).expect("a vector takes any write");
    format!("(str.to_re {})", String::from_utf8_lossy(&text))
}

pub(crate) fn union(mut parts: Vec<String>) -> String {
    match parts.len() {
        0 | 1 => parts.pop().unwrap_or("re.none".into()),
        _ => format!("(re.union {})", parts.join(" ")),
    }
}
