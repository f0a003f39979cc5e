//! The words that equations are built from.

use crate::Rng;

/// `len` letters drawn from the ASCII `alphabet`.
pub fn random(rng: &mut Rng, len: usize, alphabet: &str) -> String {
    (0..len).map(|_| char::from(rng.pick(alphabet.as_bytes()))).collect()
}

/// `count` draws from `pieces`, one after another.
pub fn random_pieces(rng: &mut Rng, count: usize, pieces: &[&str]) -> String {
    (0..count).map(|_| rng.pick(pieces)).collect()
}

/// The first `len` letters of a random standard Sturmian word. It starts with Θ(log `len`) squares.
pub fn sturmian(rng: &mut Rng, len: usize) -> String {
    let (mut previous, mut word) = (String::from("b"), String::from("a"));
    while word.len() < len {
        let next = word.repeat(if rng.chance(25) { 2 } else { 1 }) + &previous;
        (previous, word) = (word, next);
    }
    word.truncate(len);
    word
}

/// A word with periods inside periods, of at least `len` letters.
pub fn nested(rng: &mut Rng, len: usize) -> String {
    let seed_len = rng.within(1..=3);
    let mut word = random(rng, seed_len, "abc");
    while word.len() < len {
        let (times, overhang) = (rng.within(1..=5), rng.within(0..=word.len()));
        let noise = rng.within(0..=2);
        word = word.repeat(times) + &word[..overhang] + &random(rng, noise, "abc");
    }
    word
}

/// `side` with the word `a` for each letter a, and `b` for each letter b.
pub fn image(side: &str, a: &str, b: &str) -> String {
    let image_of = |at: usize| match &side[at..=at] {
        "a" => a,
        "b" => b,
        other => other,
    };
    (0..side.len()).map(image_of).collect()
}

/// The length of the shortest word of which the non-empty `word` is a power.
pub fn root_len(word: &str) -> usize {
    let len = word.len();
    let repeats_after =
        |&root: &usize| len.is_multiple_of(root) && word[root..] == word[..len - root];
    (1..=len / 2).find(repeats_after).unwrap_or(len)
}

/// `text` with `X` for about `percent` in a hundred of the occurrences of `word` that it meets.
pub fn cover(rng: &mut Rng, text: &str, word: &str, percent: usize) -> String {
    let (mut side, mut rest) = (String::new(), text);
    while !rest.is_empty() {
        let covered = rest.starts_with(word) && rng.chance(percent);
        side += if covered { "X" } else { &rest[..1] };
        rest = &rest[if covered { word.len() } else { 1 }..];
    }
    side
}
