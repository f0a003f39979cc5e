//! Property tests. Random equations are nearly all unsolvable, so these are built around a solution.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use wordeq_benches::{Answer, naive};

use super::{Sides, Solvers, answer, system};
use crate::{Engine, Equation, Side, Solutions, Solver};

/// Equations that `solution` solves.
#[derive(Clone, Debug)]
struct Planted {
    solution: String,
    equations: Vec<(String, String)>,
}

impl Planted {
    fn sides(&self) -> Vec<Sides<'_>> {
        self.equations.iter().map(|(left, right)| (&**left, &**right)).collect()
    }

    /// One equation, with `glue` between the parts on both sides.
    fn joined(&self, glue: &str) -> (String, String) {
        let (lefts, rights): (Vec<_>, Vec<_>) = self.sides().into_iter().unzip();
        (lefts.join(glue), rights.join(glue))
    }
}

/// A word with periods inside periods.
fn nested_word() -> impl Strategy<Value = String> {
    ("[abc]{1,3}", vec((1..4_usize, any::<Index>(), "[ab]{0,1}"), 0..3)).prop_map(
        |(seed, layers)| {
            let layer = |word: String, (times, cut, end): (usize, Index, String)| {
                word.repeat(times) + &word[..cut.index(word.len())] + &end
            };
            layers.into_iter().fold(seed, layer)
        },
    )
}

/// `text` with `X` for those occurrences of `word` that `choices` pick.
fn cover(text: &str, word: &str, mut choices: u64) -> String {
    let (mut side, mut rest) = (String::new(), text);
    while !rest.is_empty() {
        let covered = rest.starts_with(word) && {
            choices = choices.rotate_right(2);
            choices & 3 != 0
        };
        side += if covered { "X" } else { &rest[..1] };
        rest = &rest[if covered { word.len() } else { 1 }..];
    }
    side
}

fn planted() -> impl Strategy<Value = Planted> {
    let equation = (vec(0..5_usize, 2..8), any::<[u64; 2]>());
    (nested_word(), any::<Index>(), vec(equation, 1..4)).prop_map(|(base, length, equations)| {
        let solution = base.repeat(2)[..1 + length.index(2 * base.len())].to_owned();
        let pieces = [&*solution, &solution, &base, &base, "b"];
        let equations = equations.into_iter().map(|(picks, choices)| {
            let text: String = picks.iter().map(|&pick| pieces[pick]).collect();
            choices.map(|choices| cover(&text, &solution, choices)).into()
        });
        Planted { equations: equations.collect(), solution }
    })
}

/// Short words between variables, most of which are overdue.
fn glue() -> impl Strategy<Value = String> {
    "X([abde]{0,4}X){0,60}"
}

fn is_primitive(word: &[u8]) -> bool {
    (1..word.len()).all(|shift| [&word[shift..], &word[..shift]].concat() != word)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(2013),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn systems_keep_a_planted_solution(planted in planted()) {
        let mut solvers = Solvers::new();
        solvers.check(&planted.sides());
        prop_assert!(solvers.solve(&planted.sides()).contains(planted.solution.bytes()));
    }

    #[test]
    fn splitting_keeps_a_planted_solution(planted in planted(), glue in glue()) {
        let (left, right) = planted.joined(&glue);
        prop_assert!(Solvers::new().solve(&[(&left, &right)]).contains(planted.solution.bytes()));
    }

    #[test]
    fn near_misses(planted in planted(), glue in glue(), place: Index, symbol in "[abX]?") {
        let (mut left, right) = planted.joined(&glue);
        let at = place.index(left.len());
        left.replace_range(at..=at, &symbol);
        Solvers::new().check(&[(&left, &right)]);
    }

    #[test]
    fn mirror_images_have_mirrored_solutions(planted in planted()) {
        let (left, right) = planted.joined("");
        let [mirror_left, mirror_right] = [&left, &right].map(|side| side.chars().rev().collect::<String>());
        let mut solvers = Solvers::new();
        let (plain, mirrored) = (solvers.solve(&[(&left, &right)]), solvers.solve(&[(&mirror_right, &mirror_left)]));
        prop_assert_eq!(answer(&plain), answer(&mirrored));
        for word in plain.iter().take(3) {
            prop_assert!(mirrored.contains(word.to_vec().into_iter().rev()));
        }
    }

    /// The theorems of Nowotka and Saarela, and of Laine and Plandowski.
    #[test]
    fn at_most_three_solutions_or_one_primitive_family(planted in planted()) {
        match Solvers::new().solve(&planted.sides()[..1]) {
            Solutions::Finite(words) => prop_assert!(words.len() <= 3),
            Solutions::Family(family) => {
                let pq = [family.p().to_vec(), family.q().to_vec()].concat();
                prop_assert!(!family.q().is_empty() && is_primitive(&pq));
                let member = [pq.repeat(5), family.p().to_vec()].concat();
                prop_assert_eq!(family.member(5).unwrap().to_vec(), &member[..]);
                prop_assert!(naive::solves(&planted.sides()[..1], &member));
            }
            other => prop_assert_eq!(answer(&other), Answer::All),
        }
    }

    #[test]
    fn the_values_of_letters_do_not_matter(planted in planted(), factor in 1..40_000_000_u32) {
        let (left, right) = planted.joined("XcX");
        let rename = |letter: u8| u32::from(letter) * factor;
        let side = |text: &str| Side::from_words(text.split('X').map(|word| word.bytes().map(rename)));
        let (wide, narrow) = (Equation::new(side(&left), side(&right)).unwrap(), system(&[(&left, &right)]).solve());
        let expected: Vec<Vec<u32>> = narrow.iter().take(4).map(|word| word.letters().map(rename).collect()).collect();
        for &engine in Engine::ALL {
            let found = Solver::with_engine(engine).solve(&wide);
            prop_assert_eq!(&found.iter().take(4).map(|word| word.to_vec()).collect::<Vec<_>>(), &expected);
        }
    }

    #[test]
    fn first_mismatch_is_the_first(planted in planted(), cut: Index, end in "[ab]?") {
        let (left, right) = planted.joined("");
        let word = planted.solution[..cut.index(planted.solution.len() + 1)].to_owned() + &end;
        let [a, b] = [&left, &right].map(|side| naive::substitute(side, word.as_bytes()).collect::<Vec<_>>());
        let expected = (0..=a.len()).find(|&at| a.get(at) != b.get(at));
        let found = system(&[(&left, &right)]).equations()[0].first_mismatch(word.as_bytes());
        prop_assert_eq!(
            found.map(|found| (found.position as usize, found.left, found.right)),
            expected.map(|at| (at, a.get(at).copied(), b.get(at).copied()))
        );
    }
}
