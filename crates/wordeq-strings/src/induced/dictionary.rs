//! Names the spans of a text through a hash table, in one pass in the order of the text.
//!
//! Most texts have few distinct spans, and then only those need sorting. All work that is not plainly
//! linear is paid from a linear budget; when that runs out, the attempt is given up.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::black_box;

use super::valleys::Valleys;
use crate::bits::GOLDEN;
use crate::parallel::{RUN, update};
use crate::position::Code;
use crate::{Error, Position, memory};

/// How many bytes of the text allow for one distinct span.
const BYTES_A_SPAN: usize = 32;
/// With more codes there are mostly too many spans, and finding that out takes long.
const MOST_CODES: usize = 1 << 16;
/// The budget, in codes compared for each code of the text.
const BUDGET: usize = 16;

/// The first occurrence of a span.
#[derive(Clone, Copy, Default)]
struct Span<P> {
    /// The first codes, padded with set bits. A span comes after those that it is a prefix of, and
    /// none ends in the greatest code, so heads are ordered as spans are.
    head: u64,
    start: P,
    len: P,
}

struct Dictionary<'a, C, P> {
    text: &'a [C],
    /// The bits of a code, and the codes in a head.
    bits: usize,
    head_len: usize,
    /// Number zero stands for the last span of the text, which is like no other.
    spans: Vec<Span<P>>,
    most_spans: usize,
    /// The number of a span, or zero. Collisions go to the next slot.
    table: Vec<P>,
    budget: usize,
}

/// Writes the name of each valley to `names`, and returns how many there are, unless it gives up.
pub(super) fn name<C: Code, P: Position>(
    text: &[C],
    alphabet: usize,
    valleys: &Valleys,
    names: &mut [P],
) -> Result<Option<usize>, Error> {
    if alphabet > MOST_CODES {
        return Ok(None);
    }
    let mut starts = valleys.iter();
    let Some(mut start) = starts.next() else { return Ok(Some(0)) };
    let mut dictionary = Dictionary::new(text, alphabet, valleys.len())?;
    let (last_name, inner_names) = names.split_last_mut().expect("there is a valley");
    let mut asked = [(Span::default(), 0); RUN];
    for run in inner_names.chunks_mut(RUN) {
        let asked = &mut asked[..run.len()];
        for (asked, next) in asked.iter_mut().zip(&mut starts) {
            (*asked, start) = (dictionary.hashed(start, next + 1 - start), next);
        }
        // Here the cache misses overlap.
        run.iter_mut().zip(&*asked).for_each(|(entry, &(_, slot))| *entry = dictionary.table[slot]);
        black_box(run.iter().fold(0, |all, entry| all ^ dictionary.spans[entry.to_usize()].head));
        for (name, &(span, slot)) in run.iter_mut().zip(&*asked) {
            let Some(number) = dictionary.number(span, slot) else { return Ok(None) };
            *name = number;
        }
    }
    *last_name = P::default();
    let ranks = dictionary.ranks(&text[start..])?;
    update(names, |number| ranks[number.to_usize()]);
    Ok(Some(ranks.len()))
}

impl<'a, C: Code, P: Position> Dictionary<'a, C, P> {
    fn new(text: &'a [C], alphabet: usize, valleys: usize) -> Result<Self, Error> {
        let most_spans = valleys.min(size_of_val(text) / BYTES_A_SPAN + 16);
        let mut spans = memory::with_capacity(most_spans + 1)?;
        spans.push(Span::default());
        let table = memory::filled(P::default(), (most_spans * 3 / 2 + 1).next_power_of_two())?;
        let budget = text.len().saturating_mul(BUDGET);
        let bits = (alphabet.max(256) - 1).ilog2() as usize + 1;
        let head_len = u64::BITS as usize / bits;
        Ok(Self { text, bits, head_len, spans, most_spans, table, budget })
    }

    /// A span, and the slot at which the search for it starts.
    #[inline]
    fn hashed(&self, start: usize, len: usize) -> (Span<P>, usize) {
        let mix = |hash: u64, word: u64| (hash ^ word ^ word >> 32).wrapping_mul(GOLDEN);
        let head = self.word(start, len);
        let (mut hash, mut done) = (mix(0, head), self.head_len);
        while done < len {
            hash = mix(hash.rotate_left(26), self.word(start + done, len - done));
            done += self.head_len;
        }
        let slot = (u128::from(hash) * self.table.len() as u128) >> u64::BITS;
        (Span { head, start: P::new(start), len: P::new(len) }, slot as usize)
    }

    /// The number of a span, in order of first occurrence.
    #[inline]
    fn number(&mut self, span: Span<P>, mut slot: usize) -> Option<P> {
        let len = span.len.to_usize();
        while self.table[slot] != P::default() {
            let known = self.spans[self.table[slot].to_usize()];
            if (known.head, known.len) == (span.head, span.len)
                && (len <= self.head_len || self.codes(known) == self.codes(span))
            {
                return Some(self.table[slot]);
            }
            self.budget = self.budget.checked_sub(len)?;
            slot = (slot + 1) & (self.table.len() - 1);
        }
        // A new span pays for its comparisons in the sort.
        let comparisons = self.spans.len().ilog2() as usize;
        self.budget = self.budget.checked_sub(len.saturating_mul(comparisons))?;
        if self.spans.len() > self.most_spans {
            return None;
        }
        self.table[slot] = P::new(self.spans.len());
        self.spans.push(span);
        Some(self.table[slot])
    }

    /// The first of `len` codes from `start`, padded with set bits.
    #[inline]
    fn word(&self, start: usize, len: usize) -> u64 {
        let rest = &self.text[start..];
        let word = match C::as_bytes(rest).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => u64::from_be_bytes(bytes),
            None => (rest.iter().take(self.head_len).zip(1..))
                .fold(0, |word, (code, k)| word | (code.index() as u64) << (64 - k * self.bits)),
        };
        word | (u64::MAX >> 1) >> (self.bits * len.min(self.head_len) - 1)
    }

    fn codes(&self, span: Span<P>) -> &'a [C] {
        &self.text[span.start.to_usize()..][..span.len.to_usize()]
    }

    /// The rank of each span by its number. `last` ends the text.
    fn ranks(self, last: &[C]) -> Result<Vec<P>, Error> {
        let heads = self.spans.iter().enumerate().map(|(number, span)| (span.head, P::new(number)));
        let mut order = memory::collect(heads.skip(1))?;
        let codes = |number: P| self.codes(self.spans[number.to_usize()]);
        order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| compare(codes(a.1), codes(b.1))));
        // The last span comes before any that it cannot be told from.
        let last_rank = order.partition_point(|&(_, number)| {
            let shared = codes(number).len().min(last.len());
            codes(number)[..shared] < last[..shared]
        });
        let mut ranks = memory::filled(P::new(last_rank), order.len() + 1)?;
        for (rank, (_, number)) in order.into_iter().enumerate() {
            ranks[number.to_usize()] = P::new(rank + usize::from(rank >= last_rank));
        }
        Ok(ranks)
    }
}

/// Where one span ends it rises and a longer one falls, so the longer is less.
fn compare<C: Ord>(a: &[C], b: &[C]) -> Ordering {
    let shared = a.len().min(b.len());
    a[..shared].cmp(&b[..shared]).then(b.len().cmp(&a.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(text: &[u8]) -> Option<Vec<u32>> {
        let valleys = Valleys::of(text).unwrap();
        let mut names = alloc::vec![0; valleys.len()];
        name(text, 256, &valleys, &mut names).unwrap().map(|_| names)
    }

    #[test]
    fn names_few_spans_and_gives_up_on_many() {
        // The spans are "aca", "aba", "aca" and "ab".
        assert_eq!(names(b"bacabacab"), Some(alloc::vec![2, 1, 2, 0]));
        assert_eq!(names(&(1..=255).flat_map(|peak| [peak, 0]).collect::<Vec<u8>>()), None);
    }
}
