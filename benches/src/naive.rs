//! The oracle: tries every length and compares the sides letter by letter.
//!
//! It shares no code with the engines. Equations are plain ASCII, with `X` for the variable.

/// The longest length that [`lengths`] tries. Finite solution sets end before half of it, so a
/// family shows as solutions in the upper half.
pub fn bound(system: &[(&str, &str)]) -> usize {
    4 * system.iter().map(|(left, right)| left.len() + right.len()).max().unwrap_or(0)
}

/// The letters of `side` with `word` for each `X`.
pub fn substitute<'a>(side: &'a str, word: &'a [u8]) -> impl Iterator<Item = u8> + 'a {
    let piece = move |symbol: &'a [u8]| if symbol == b"X" { word } else { symbol };
    side.as_bytes().chunks(1).flat_map(piece).copied()
}

/// Whether `word` solves every equation of `system`.
pub fn solves(system: &[(&str, &str)], word: &[u8]) -> bool {
    let length = |side: &str| side.bytes().map(|c| if c == b'X' { word.len() } else { 1 }).sum();
    system.iter().all(|&(left, right)| {
        let lengths: [usize; 2] = [length(left), length(right)];
        lengths[0] == lengths[1] && substitute(left, word).eq(substitute(right, word))
    })
}

/// The one word of `length` letters that can be a solution, if there is one. Where the sides first
/// differ, `X` faces some letters, and so it has to be those letters repeated.
pub fn candidate(system: &[(&str, &str)], length: usize) -> Option<Vec<u8>> {
    let (left, right) = system.iter().find(|(left, right)| left != right)?;
    let same = left.bytes().zip(right.bytes()).take_while(|(a, b)| a == b).count();
    let facing = if left[same..].starts_with('X') { &right[same..] } else { &left[same..] };
    let letters = facing.bytes().take_while(|&c| c != b'X');
    let word: Vec<u8> = letters.cycle().take(length).collect();
    (word.len() == length).then_some(word)
}

/// The lengths of the solutions up to [`bound`], or `None` if every word is a solution.
pub fn lengths(system: &[(&str, &str)]) -> Option<Vec<usize>> {
    if system.iter().all(|(left, right)| left == right) {
        return None;
    }
    let longest = candidate(system, bound(system)).unwrap_or_default();
    Some((0..=longest.len()).filter(|&length| solves(system, &longest[..length])).collect())
}
