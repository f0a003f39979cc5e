//! Every engine against the naive solver.
//!
//! Random equations are nearly all unsolvable, so the input is a recipe: it spells one text, and
//! each side is that text with the variable for some occurrences of one word. Edits make near misses.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use wordeq_benches::naive;
use wordeq_solve::{Engine, Solutions, Solver, System};

/// The naive solver takes cubic time.
const MAX_TEXT: usize = 300;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Ok(sides) = planted_system(&mut Unstructured::new(input)) {
        check(&sides.iter().map(|[left, right]| (&**left, &**right)).collect::<Vec<_>>());
    }
});

fn check(sides: &[(&str, &str)]) {
    let text: String = sides.iter().map(|(left, right)| format!("X^0 {left}={right}\n")).collect();
    let system: System = text.parse().unwrap();
    let (expected, bound) = (naive::lengths(sides), naive::bound(sides) as u64);
    for &engine in Engine::ALL {
        let solutions = Solver::with_engine(engine).solve_system(&system);
        let words = || solutions.iter().take_while(|word| word.len() <= bound);
        let lengths = words().map(|word| word.len() as usize).collect();
        assert_eq!(
            (solutions != Solutions::All).then_some(lengths),
            expected,
            "{engine:?}\n{text}"
        );
        for word in words().take(3) {
            assert!(naive::solves(sides, word.to_string().as_bytes()), "{engine:?}\n{text}");
        }
    }
}

fn planted_system(recipe: &mut Unstructured) -> Result<Vec<[String; 2]>> {
    // Each piece is a power of one earlier piece and then another, which gives nested periods.
    let mut pieces = ["", "a", "b", "c"].map(String::from).to_vec();
    for _ in 0..recipe.int_in_range(0..=8)? {
        let power = recipe.choose(&pieces)?.repeat(recipe.int_in_range(1..=6)?);
        let mut piece = power + recipe.choose(&pieces)?;
        piece.truncate(MAX_TEXT / 3);
        pieces.push(piece);
    }
    let word = recipe.choose(&pieces)?.clone();
    let mut system = Vec::new();
    for _ in 0..recipe.int_in_range(1..=3)? {
        let mut text = String::new();
        for _ in 0..recipe.int_in_range(1..=24)? {
            text += if recipe.arbitrary()? { recipe.choose(&pieces)? } else { &word };
        }
        text.truncate(MAX_TEXT);
        system.push([side(recipe, &text, &word)?, side(recipe, &text, &word)?]);
    }
    Ok(system)
}

fn side(recipe: &mut Unstructured, mut text: &str, word: &str) -> Result<String> {
    let mut side = String::new();
    loop {
        if text.starts_with(word) && side.len() < MAX_TEXT && recipe.arbitrary()? {
            side.push('X');
            text = &text[word.len()..];
        } else if let Some((letter, rest)) = text.split_at_checked(1) {
            side += letter;
            text = rest;
        } else {
            break;
        }
    }
    if !side.is_empty() && recipe.int_in_range(0..=3)? == 3 {
        let at = recipe.choose_index(side.len())?;
        side.replace_range(at..=at, recipe.choose(&["", "a", "b", "X", "ab"])?);
    }
    Ok(side)
}
