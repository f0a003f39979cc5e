//! The scans of [`blocks`](super::blocks) and [`pairs`](super::pairs), eight letters at a time.
//!
//! A scan first finds the places at which pieces start or end, as bits. A shuffle then moves the
//! letters at those places together. The functions give `None` on a processor without AVX2.

#![expect(unsafe_code, reason = "the scans take half the time of those in portable code")]

use std::arch::x86_64::*;
use std::array::from_fn;

use bytemuck::cast;

use super::window::{Keys, Taken, Window};
use crate::letter::{Key, Letter, Pair};

/// For each choice among eight places, the chosen ones.
static CHOSEN: [[u32; 8]; 256] = {
    let (mut table, mut choice) = ([[0; 8]; 256], 0_usize);
    while choice < 256 {
        let (mut rest, mut count) = (choice, 0);
        while rest != 0 {
            table[choice][count] = rest.trailing_zeros();
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        choice += 1;
    }
    table
};

#[inline]
fn is_there() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")
}

/// Puts the blocks that end within 64 letters into `keys`, and returns how many they are. `open` is
/// the block up to and with the first letter, and becomes that up to and with the last.
#[inline]
pub fn blocks(window: &Window, open: &mut Key, keys: &mut Keys<'_>) -> Option<usize> {
    // SAFETY: The processor has the features that the function is compiled for.
    is_there().then(|| unsafe { cut_blocks(window, open, keys) })
}

/// Puts the pairs and single letters that start in `window` into `keys`. Returns how many they are,
/// and how many letters they have.
#[inline]
pub fn pairs(window: &Window, crossing: &[Pair; 2], keys: &mut Keys<'_>) -> Option<(usize, usize)> {
    // SAFETY: The processor has the features that the function is compiled for.
    is_there().then(|| unsafe { cut_pairs(window, crossing, keys) })
}

/// Writes the 64 letters from `at` on, with `name` for `pair`, from `to` on, which is not after `at`.
/// Returns how many it has read, which is one more if the last starts a pair, and how many written.
#[inline]
pub fn replace(
    (pair, name): (Pair, Letter),
    letters: &mut [Letter],
    [at, to]: [usize; 2],
) -> Option<[usize; 2]> {
    // SAFETY: The processor has the features that the function is compiled for.
    is_there().then(|| unsafe { replace_pair(pair, name, letters, at, to) })
}

/// Calls `run`, whose loops take eight letters at a time if it is inlined.
#[inline]
pub fn widely<T>(run: impl FnOnce() -> T) -> Option<T> {
    #[target_feature(enable = "avx2")]
    fn call<T>(run: impl FnOnce() -> T) -> T {
        run()
    }
    // SAFETY: The processor has the feature that the function is compiled for.
    is_there().then(|| unsafe { call(run) })
}

#[target_feature(enable = "avx2,popcnt")]
fn replace_pair(
    [first, second]: Pair,
    name: Letter,
    letters: &mut [Letter],
    from: usize,
    to: usize,
) -> [usize; 2] {
    let (mut carry, mut count) = (0, 0);
    for at in (0..64).step_by(8) {
        let window = letters[from..].first_chunk().expect("the word is that long");
        let (a, b) = (eight(window, at), eight(window, at + 1));
        let starts = _mm256_and_si256(
            _mm256_cmpeq_epi32(a, all(first.0)),
            _mm256_cmpeq_epi32(b, all(second.0)),
        );
        let kept = !(bits(starts) << 1 | carry);
        let named = _mm256_blendv_epi8(a, all(name.0), starts);
        let named = _mm256_permutevar8x32_epi32(named, cast(CHOSEN[usize::from(kept)]));
        letters[to + count..][..8].copy_from_slice(&cast::<_, [u32; 8]>(named).map(Letter));
        (carry, count) = (bits(starts) >> 7, count + kept.count_ones() as usize);
    }
    [64 + usize::from(carry), count]
}

#[target_feature(enable = "avx2,popcnt")]
fn cut_blocks(window: &Window, open: &mut Key, keys: &mut Keys<'_>) -> usize {
    // The place of the last letter of the latest block. It wraps around below 0.
    let (mut last, mut count) = (!open.rest, 0);
    for at in (0..64).step_by(8) {
        let letters = eight(window, at);
        let ends = !bits(_mm256_cmpeq_epi32(letters, eight(window, at + 1)));
        let chosen = cast(CHOSEN[usize::from(ends)]);
        let earlier = _mm256_permutevar8x32_epi32(chosen, cast([0_u32, 0, 1, 2, 3, 4, 5, 6]));
        let earlier = _mm256_blend_epi32::<1>(earlier, all(last.wrapping_sub(at as u32)));
        let rests = _mm256_sub_epi32(_mm256_sub_epi32(chosen, earlier), all(1));
        put(_mm256_permutevar8x32_epi32(letters, chosen), rests, keys, count);
        count += ends.count_ones() as usize;
        let highest = at as u32 + (ends | 1).ilog2();
        last = std::hint::select_unpredictable(ends == 0, last, highest);
    }
    *open = Key { letter: window[64], rest: 63_u32.wrapping_sub(last) };
    count
}

#[target_feature(enable = "avx2,popcnt")]
fn cut_pairs(window: &Window, crossing: &[Pair; 2], keys: &mut Keys<'_>) -> (usize, usize) {
    let (mut allowed, mut rising) = (0, 0);
    for at in (0..64).step_by(8) {
        let (a, b) = (eight(window, at), eight(window, at + 1));
        let is = |[first, second]: Pair| {
            _mm256_and_si256(
                _mm256_cmpeq_epi32(a, all(first.0)),
                _mm256_cmpeq_epi32(b, all(second.0)),
            )
        };
        allowed |= u64::from(!bits(_mm256_or_si256(is(crossing[0]), is(crossing[1])))) << at;
        rising |= u64::from(!bits(_mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a))) << at;
    }
    let (taken, mut count) = (Taken::new(allowed, rising), 0);
    for at in (0..64).step_by(8) {
        let (starts, places) = ((taken.starts >> at) as u8, cast(from_fn::<u32, 8, _>(|k| 1 << k)));
        let is_pair =
            _mm256_cmpeq_epi32(_mm256_and_si256(all((taken.pairs >> at) as u32), places), places);
        let rests = _mm256_and_si256(is_pair, _mm256_add_epi32(eight(window, at + 1), all(1)));
        let chosen = cast(CHOSEN[usize::from(starts)]);
        let letters = _mm256_permutevar8x32_epi32(eight(window, at), chosen);
        put(letters, _mm256_permutevar8x32_epi32(rests, chosen), keys, count);
        count += starts.count_ones() as usize;
    }
    (count, taken.letters())
}

#[inline]
fn eight(window: &Window, at: usize) -> __m256i {
    let letters = &window[at..at + 8];
    // SAFETY: These are 32 bytes without padding. Put together letter by letter, they cost shuffles.
    unsafe { letters.as_ptr().cast::<__m256i>().read_unaligned() }
}

#[inline]
fn all(value: u32) -> __m256i {
    cast([value; 8])
}

#[inline]
#[target_feature(enable = "avx2")]
fn bits(flags: __m256i) -> u8 {
    _mm256_movemask_ps(_mm256_castsi256_ps(flags)) as u8
}

#[inline]
fn put(letters: __m256i, rests: __m256i, keys: &mut Keys<'_>, at: usize) {
    keys.letters[at..][..8].copy_from_slice(&cast::<_, [u32; 8]>(letters).map(Letter));
    keys.rests[at..][..8].copy_from_slice(&cast::<_, [u32; 8]>(rests));
}
