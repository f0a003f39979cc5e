//! The suffixes that start in the cover: their ranks, and the LCP array of their order.
//!
//! As in DC3, the sample is laid out class after class, and each position is named after its block.
//! A suffix of these names spells a suffix of the text, and ends in a short block that is like no
//! other. So the suffix array of the names sorts the sample.

use alloc::vec::Vec;

use super::blocks::Blocks;
use super::copies;
use super::cover::{OFFSETS, PERIOD};
use crate::compare::{common_prefix, load_into_cache, long_common_prefix};
use crate::error::Cancel;
use crate::lcp::invert;
use crate::parallel::RUN;
use crate::{BlockRmq, Error, Position, induced, memory};

const CLASSES: usize = OFFSETS.len();
/// Most neighbours differ within this many symbols, which are in the cache by then.
const NEAR: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Sample<P> {
    layout: Layout,
    ranks: Vec<P>,
    lcp: BlockRmq<Vec<P>, P>,
}

impl<P: Position> Sample<P> {
    /// `value` is a number that is ordered as the symbol is, and has no more bits.
    pub(super) fn new<S: Ord>(
        text: &[S],
        value: impl Fn(&S) -> u64,
        cancel: Cancel,
    ) -> Result<Self, Error> {
        let layout = Layout { len: text.len(), rows: text.len() / PERIOD + 1 };
        let (names, alphabet) = name_blocks(text, layout, value, cancel)?;
        let mut order = memory::filled(P::default(), names.len())?;
        induced::sort_names(&names, alphabet, &mut order, cancel)?;
        let ranks = invert(&order)?;
        cancel.check()?;
        let lcp = lcp_array(text, layout, &names, &order, &ranks)?;
        cancel.check()?;
        Ok(Self { layout, ranks, lcp: BlockRmq::of_lcp(lcp)? })
    }

    /// The rank of a position of the cover, which is in the given class.
    #[inline]
    pub(super) fn rank(&self, position: usize, class: usize) -> usize {
        self.ranks[self.layout.entry(class, position / PERIOD)].to_usize()
    }

    /// The LCE of the suffixes of two different ranks.
    #[inline]
    pub(super) fn lce(&self, [a, b]: [usize; 2]) -> usize {
        self.lcp.least_between(a, b).to_usize()
    }
}

/// The sample as a table, with a row for each period of the text and a column for each class.
#[derive(Clone, Copy, Debug)]
struct Layout {
    len: usize,
    rows: usize,
}

impl Layout {
    /// The index in an array that holds class after class.
    #[inline]
    fn entry(self, class: usize, row: usize) -> usize {
        class * self.rows + row
    }

    /// The last row may reach beyond the text, and stands for the empty suffix there.
    #[inline]
    fn position(self, class: usize, row: usize) -> usize {
        self.len.min(row * PERIOD + OFFSETS[class])
    }
}

/// The name of each entry's block, and how many names there are.
fn name_blocks<S: Ord, P: Position>(
    text: &[S],
    layout: Layout,
    value: impl Fn(&S) -> u64,
    cancel: Cancel,
) -> Result<(Vec<P>, usize), Error> {
    // Blocks are numbered in the order of the text.
    let numbers = 0..CLASSES * layout.rows;
    let start = |number| layout.position(number % CLASSES, number / CLASSES);
    let originals: Vec<P> = copies::originals(text, numbers.clone().map(start), &value)?;
    cancel.check()?;

    let mut by_number = memory::filled(P::default(), numbers.len())?;
    let distinct = numbers.clone().filter(|&number| originals[number].to_usize() == number);
    let blocks = Blocks { text, start, value, cancel };
    let alphabet = blocks.name(distinct, |number, name| by_number[number] = P::new(name))?;

    let mut names = memory::with_capacity(numbers.len())?;
    for class in 0..CLASSES {
        let column = originals[class..].iter().step_by(CLASSES);
        names.extend(column.map(|original| by_number[original.to_usize()]));
    }
    Ok((names, alphabet))
}

/// Kasai's algorithm, in steps of a period.
fn lcp_array<S: Eq, P: Position>(
    text: &[S],
    layout: Layout,
    names: &[P],
    order: &[P],
    ranks: &[P],
) -> Result<Vec<P>, Error> {
    let start = |entry: usize| layout.position(entry / layout.rows, entry % layout.rows);
    let (mut lcp, mut shared) = (memory::filled(P::default(), names.len())?, 0);
    let mut buffer = [0; RUN];
    for (ranks, first) in ranks.chunks(RUN).zip((0..).step_by(RUN)) {
        // The least suffix is sorted after itself here, and skipped below.
        let befores = &mut buffer[..ranks.len()];
        let before = |rank: &P| order[rank.to_usize().saturating_sub(1)].to_usize();
        befores.iter_mut().zip(ranks).for_each(|(entry, rank)| *entry = before(rank));
        load_into_cache(text, befores.iter().map(|&before| start(before)));
        load_into_cache(text, (first..first + ranks.len()).map(start));

        for ((entry, &before), rank) in (first..).zip(&*befores).zip(ranks) {
            shared = usize::saturating_sub(shared, PERIOD);
            if entry == before {
                continue;
            }
            let (a, b) = (&text[start(entry)..], &text[start(before)..]);
            let near = common_prefix(&a[shared..a.len().min(shared + NEAR)], &b[shared..]);
            shared += near;
            if near == NEAR {
                // The names settle whole blocks, which leaves less than one to compare.
                let (known, whole) = (shared / PERIOD, a.len().min(b.len()) / PERIOD);
                let [ours, theirs] = [entry, before].map(|first| &names[first..][known..whole]);
                shared = shared.max(PERIOD * (known + common_prefix(ours, theirs)));
                shared += long_common_prefix(&a[shared..], &b[shared..]);
            }
            lcp[rank.to_usize()] = P::new(shared);
        }
    }
    Ok(lcp)
}
