//! Small equations of every kind. Random equations nearly all fail at their first letters, so these
//! are built around a solution, and a quarter then get one edit. Their answers are not known.

use std::iter;

use crate::standard::THREE_SOLUTIONS;
use crate::words::{cover, image, nested, random, random_pieces, sturmian};
use crate::{FAMILIES, Family, Rng};

/// Solved by a and aaba.
const TWO_SOLUTIONS: [&str; 2] = ["XXbaaba", "aabaXbX"];

/// An endless stream of `(left, right)`, from a few symbols to tens of thousands.
pub fn stream(seed: u64) -> impl Iterator<Item = (String, String)> {
    let mut rng = Rng::new(seed);
    iter::repeat_with(move || {
        let scale = rng.pick(&[3, 8, 20, 60, 200, 1000]);
        equation(&mut rng, scale)
    })
}

/// An endless stream of `(left, right)` with 30 to 70 symbols each.
pub fn short_stream(seed: u64) -> impl Iterator<Item = (String, String)> {
    let mut rng = Rng::new(seed);
    iter::repeat_with(move || equation(&mut rng, 4))
        .filter(|(left, right)| (30..=70).contains(&(left.len() + right.len())))
}

/// One `(left, right)`, built from words of up to about `scale` ≥ 1 letters. Neither side is empty,
/// and `X` occurs.
pub fn equation(rng: &mut Rng, scale: usize) -> (String, String) {
    let mut sides = match rng.below(8) {
        0 => of_standard_family(rng, scale),
        1 => under_morphism(rng, scale),
        kind => planted(rng, scale, kind == 2),
    };
    if rng.chance(25) {
        edit(rng, &mut sides[0]);
    }
    if sides.iter().any(String::is_empty) || !sides.iter().any(|side| side.contains('X')) {
        return equation(rng, scale);
    }
    if rng.chance(50) {
        sides = sides.map(|side| side.chars().rev().collect());
    }
    rng.shuffle(&mut sides);
    sides.into()
}

/// Leaves out the adversarial families, so that adding one does not change the stream.
fn of_standard_family(rng: &mut Rng, scale: usize) -> [String; 2] {
    let standard: Vec<&Family> = FAMILIES.iter().filter(|family| !family.is_adversarial).collect();
    let case = rng.pick(&standard).generate(rng.within(4..=20 * scale), rng.bits());
    [case.left, case.right]
}

fn under_morphism(rng: &mut Rng, scale: usize) -> [String; 2] {
    let [a, b] = [(); 2].map(|()| {
        let len = rng.within(1..=scale);
        nested(rng, len)
    });
    rng.pick(&[TWO_SOLUTIONS, THREE_SOLUTIONS]).map(|side| image(side, &a, &b))
}

/// One text twice, with different occurrences of one word replaced by `X`.
fn planted(rng: &mut Rng, scale: usize, is_periodic: bool) -> [String; 2] {
    let len = rng.within(1..=scale);
    let base = match rng.below(3) {
        0 => nested(rng, len),
        1 => sturmian(rng, len),
        _ => random(rng, len, "ab"),
    };
    let solution = &base.repeat(3)[..rng.within(1..=3 * base.len())];
    let text = if is_periodic {
        base.repeat(rng.within(4..=14))
    } else {
        let (noise_len, count) = (rng.within(0..=3), rng.within(3..=24));
        let noise = random(rng, noise_len, "abc");
        let prefix = &base[..rng.within(0..=base.len())];
        random_pieces(rng, count, &[solution, solution, &base, prefix, &noise])
    };

    // Unequal counts of X leave only one length, which is the easy case: try to avoid them.
    let percent = rng.pick(&[30, 60, 90]);
    let [left, mut right] = [(); 2].map(|()| cover(rng, &text, solution, percent));
    for _ in 0..20 {
        if left != right && left.matches('X').count() == right.matches('X').count() {
            break;
        }
        right = cover(rng, &text, solution, percent);
    }
    [left, right]
}

/// Swaps two neighbours, or overwrites one symbol.
fn edit(rng: &mut Rng, side: &mut String) {
    if side.len() < 2 {
        return;
    }
    let at = rng.below(side.len() - 1);
    let (first, second) = (&side[at..=at], &side[at + 1..at + 2]);
    let pair = if rng.chance(50) { [second, first] } else { ["a", second] }.concat();
    side.replace_range(at..at + 2, &pair);
}
