//! A difference cover: a few offsets modulo a period, such that any distance lies between two.
//!
//! So two positions that move on together are, within one period, both at offsets of the cover.

pub(super) const PERIOD: usize = if cfg!(test) { 21 } else { 993 };

/// A perfect difference set: each distance occurs just once, so no cover is smaller.
pub(super) const OFFSETS: &[usize] = if cfg!(test) {
    &[0, 1, 4, 14, 16]
} else {
    &[
        0, 1, 3, 22, 37, 57, 69, 143, 231, 257, 303, 308, 347, 351, 358, 449, 458, 529, 596, 621,
        634, 674, 753, 782, 798, 840, 857, 863, 871, 881, 933, 966,
    ]
};

/// For each distance, the *classes*, or indexes in [`OFFSETS`], of two offsets that far apart.
static CLASSES: [[u8; 2]; PERIOD] = {
    let mut classes = [[0; 2]; PERIOD];
    let (mut pair, mut distances) = (0, 1);
    while pair < OFFSETS.len().pow(2) {
        let (a, b) = (pair / OFFSETS.len(), pair % OFFSETS.len());
        let entry = &mut classes[(PERIOD + OFFSETS[b] - OFFSETS[a]) % PERIOD];
        if a != b && entry[0] == entry[1] {
            (*entry, distances) = ([a as u8, b as u8], distances + 1);
        }
        pair += 1;
    }
    assert!(distances == PERIOD, "the offsets must cover every distance");
    classes
};

/// A number of steps below [`PERIOD`] that takes `i` and `j` into the cover, and their classes there.
#[inline]
pub(super) fn meet(i: usize, j: usize) -> (usize, [usize; 2]) {
    let wrap = |offset: usize| offset.min(offset.wrapping_sub(PERIOD));
    let (i, j) = (i % PERIOD, j % PERIOD);
    let classes = CLASSES[wrap(PERIOD + j - i)].map(usize::from);
    (wrap(PERIOD + OFFSETS[classes[0]] - i), classes)
}
