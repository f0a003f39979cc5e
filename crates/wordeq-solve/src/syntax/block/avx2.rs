//! Decodes a character at every byte of a block at once. A shuffle then keeps those that are real.

use std::arch::x86_64::*;

use bytemuck::{cast, pod_read_unaligned as load};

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

/// Writes the codes of the characters other than spaces and tabs that start in the first 64 bytes of
/// `text`, and then 0. Gives a bit for each start, or `None` if the processor has no AVX2.
#[inline]
#[expect(unsafe_code, reason = "a text is read in half the time that portable code takes")]
pub fn decode(text: &[u8], codes: &mut [u16; 72]) -> Option<u64> {
    let window = text.first_chunk()?;
    let is_there = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt");
    // SAFETY: The processor has the features that the function is compiled for.
    is_there.then(|| unsafe { decode_window(window, codes) })
}

#[target_feature(enable = "avx2,popcnt")]
fn decode_window(window: &[u8; 66], codes: &mut [u16; 72]) -> u64 {
    let (mut starts, mut beyond_ascii, mut count) = (0, 0, 0);
    for at in [0, 32] {
        let bytes = load(&window[at..][..32]);
        let is = |byte: u8| _mm256_cmpeq_epi8(bytes, cast([byte; 32]));
        let is_first = _mm256_cmpgt_epi8(bytes, cast([0xbf_u8; 32]));
        let is_kept = _mm256_andnot_si256(_mm256_or_si256(is(b' '), is(b'\t')), is_first);
        starts |= u64::from(_mm256_movemask_epi8(is_kept) as u32) << at;
        beyond_ascii |= _mm256_movemask_epi8(bytes);
    }
    for at in (0..64).step_by(16) {
        let bytes = |next: usize| _mm256_cvtepu8_epi16(load(&window[at + next..][..16]));
        let decoded = if beyond_ascii == 0 { bytes(0) } else { join(bytes(0), bytes(1), bytes(2)) };
        for (half, at) in cast::<_, [__m128i; 2]>(decoded).into_iter().zip([at, at + 8]) {
            let chosen = (starts >> at) as u8;
            let kept: [u16; 8] = cast(_mm_shuffle_epi8(half, cast(CHOSEN[usize::from(chosen)])));
            codes[count..][..8].copy_from_slice(&kept);
            count += chosen.count_ones() as usize;
        }
    }
    codes[count] = 0;
    starts
}

/// The code of the character that starts with these bytes, or 0 if it has four.
#[inline]
#[target_feature(enable = "avx2")]
fn join(first: __m256i, second: __m256i, third: __m256i) -> __m256i {
    let low = |bytes, mask: i16| _mm256_and_si256(bytes, _mm256_set1_epi16(mask));
    let two = _mm256_or_si256(_mm256_slli_epi16::<6>(low(first, 0x1f)), low(second, 0x3f));
    let three = _mm256_or_si256(_mm256_slli_epi16::<6>(two), low(third, 0x3f));
    let above = |bound: i16| _mm256_cmpgt_epi16(first, _mm256_set1_epi16(bound));
    let short = _mm256_blendv_epi8(first, two, above(0x7f));
    _mm256_andnot_si256(above(0xef), _mm256_blendv_epi8(short, three, above(0xdf)))
}
