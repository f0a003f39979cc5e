//! The texts on which wordeq-strings is measured.

use crate::{Rng, words};

/// `len` random bases, the same every time.
pub fn dna(len: usize) -> String {
    words::random(&mut Rng::new(1), len, "ACGT")
}

/// 32 copies of a random DNA text, in each of which one base in 1000 is drawn anew.
pub fn near_copies(len: usize) -> String {
    let (genome, mut rng) = (dna(len.div_ceil(32)), Rng::new(2));
    let mutate =
        |base| if rng.below(1000) == 0 { ['A', 'C', 'G', 'T'][rng.below(4)] } else { base };
    genome.chars().cycle().take(len).map(mutate).collect()
}

/// A run of `a` in which one letter in 1000 is a `b`, at random.
pub fn sparse(len: usize) -> String {
    let mut rng = Rng::new(3);
    (0..len).map(|_| if rng.below(1000) == 0 { 'b' } else { 'a' }).collect()
}

/// The first `len` letters of the Fibonacci word.
pub fn fibonacci(len: usize) -> String {
    let (mut word, mut previous_len) = (String::from("ab"), 1);
    while word.len() < len {
        word.extend_from_within(..previous_len);
        previous_len = word.len() - previous_len;
    }
    word.truncate(len);
    word
}

#[cfg(test)]
mod tests {
    #[test]
    fn fibonacci_starts_as_it_should() {
        assert_eq!(super::fibonacci(20), "abaababaabaababaabab");
    }
}
