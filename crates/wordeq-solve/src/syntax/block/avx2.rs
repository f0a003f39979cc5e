//! Decodes a character at every byte of a block at once. A shuffle then keeps those that are real.

use std::arch::x86_64::*;

use bytemuck::{cast, pod_read_unaligned as read};

use super::symbols::{Block, Seen};

/// For each choice among eight codes, the bytes of the chosen ones.
static CHOSEN: [[u16; 8]; 256] = {
    let (mut table, mut choice) = ([[0; 8]; 256], 0_usize);
    while choice < 256 {
        let (mut rest, mut count) = (choice, 0);
        while rest != 0 {
            table[choice][count] = 0x100 + 0x202 * rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        choice += 1;
    }
    table
};

/// Like [`Block::load`]. Returns false if the processor has no AVX2.
#[inline]
#[expect(unsafe_code, reason = "a text is read in half the time that portable code takes")]
pub fn load(text: &[u8], seen: &Seen, block: &mut Block) -> bool {
    let is_there = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt");
    let Some(window) = text.first_chunk().filter(|_| is_there) else { return false };
    // SAFETY: The processor has the features that the function is compiled for.
    unsafe { load_window(window, seen, block) };
    true
}

#[target_feature(enable = "avx2,popcnt")]
fn load_window(window: &[u8; 66], seen: &Seen, block: &mut Block) {
    let (mut starts, mut beyond_ascii, mut count) = (0, 0, 0);
    for at in [0, 32] {
        let bytes = read(&window[at..][..32]);
        let is = |byte: u8| _mm256_cmpeq_epi8(bytes, all(byte));
        let is_first = _mm256_cmpgt_epi8(bytes, all(0xbf));
        let is_kept = _mm256_andnot_si256(_mm256_or_si256(is(b' '), is(b'\t')), is_first);
        starts |= u64::from(_mm256_movemask_epi8(is_kept) as u32) << at;
        beyond_ascii |= _mm256_movemask_epi8(bytes);
    }
    // Else the compiler keeps the bits as 64 bytes, and moves those one by one.
    let starts = std::hint::black_box(starts);
    for at in [0, 32] {
        let [first, second, third] = [0, 1, 2].map(|next| read(&window[at + next..][..32]));
        let [low, high] =
            if beyond_ascii == 0 { [first, all(0)] } else { join(first, second, third) };
        let [a, c]: [__m128i; 2] = cast(_mm256_unpacklo_epi8(low, high));
        let [b, d]: [__m128i; 2] = cast(_mm256_unpackhi_epi8(low, high));
        for (eight, at) in [(a, at), (b, at + 8), (c, at + 16), (d, at + 24)] {
            let chosen = (starts >> at) as u8;
            let kept: [u16; 8] = cast(_mm_shuffle_epi8(eight, cast(CHOSEN[usize::from(chosen)])));
            block.codes[count..][..8].copy_from_slice(&kept);
            count += chosen.count_ones() as usize;
        }
    }
    block.look_up(starts, seen, |cells| {
        let is_zero = |at: usize| _mm256_cmpeq_epi8(read(&cells[at..][..32]), all(0));
        let zeros = |at| u64::from(_mm256_movemask_epi8(is_zero(at)) as u32) << at;
        zeros(0) | zeros(32)
    });
}

/// The low and the high byte of the code of the character that starts with these bytes, or 0 if it
/// has four.
#[inline]
#[target_feature(enable = "avx2")]
fn join(first: __m256i, second: __m256i, third: __m256i) -> [__m256i; 2] {
    let only = |bytes, mask: u8| _mm256_and_si256(bytes, all(mask));
    let from = |bound: u8| _mm256_cmpeq_epi8(_mm256_max_epu8(first, all(bound)), first);
    let has_three = from(0xe0);
    // Each of the last two bytes has six bits. A first byte of two has five, and then a 0.
    let upper = _mm256_blendv_epi8(first, second, has_three);
    let lower = _mm256_blendv_epi8(second, third, has_three);
    let low = _mm256_or_si256(only(_mm256_slli_epi16::<6>(upper), 0xc0), only(lower, 0x3f));
    let top = _mm256_and_si256(only(_mm256_slli_epi16::<4>(first), 0xf0), has_three);
    let high = _mm256_or_si256(top, only(_mm256_srli_epi16::<2>(upper), 0x0f));
    [_mm256_blendv_epi8(first, low, first), _mm256_and_si256(high, from(0x80))]
        .map(|half| _mm256_andnot_si256(from(0xf0), half))
}

#[inline]
fn all(byte: u8) -> __m256i {
    cast([byte; 32])
}
