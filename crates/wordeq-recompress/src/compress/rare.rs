//! Names the rare pieces by a radix partition, in linear time in the worst case.
//!
//! Each part sorts its keys into *bins* by the high bits of their first letter. The bins share no
//! key, so threads name them apart, and each is small enough for the cache. The names are in the
//! order of the first letters, and then of the text, however the bins are shared out.

use std::hint::select_unpredictable;
use std::iter;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::AtomicU32;

use wordeq_budget::{Result, TryGrow, try_collect, try_filled};

use crate::letter::{Key, Letter};
use crate::radix::counts_to_starts;
use crate::threads::Threads;

const BINS: usize = 128;

/// Each thread has a table as large as the alphabet.
const MAX_THREADS: usize = 4;

/// How the letters are divided into bins.
#[derive(Clone, Copy)]
pub(super) struct Bins {
    alphabet: usize,
    shift: u32,
}

impl Bins {
    /// A store of this `size` fits the cache, or not.
    pub fn new(alphabet: usize, size: usize) -> Self {
        let bits = alphabet.next_power_of_two().ilog2();
        Bins {
            alphabet,
            shift: if size < 1 << 12 { bits } else { bits.saturating_sub(BINS.ilog2()) },
        }
    }

    #[inline]
    fn of(self, key: Key) -> usize {
        (key.letter.index() >> self.shift) % BINS
    }

    fn count(self) -> usize {
        self.alphabet.div_ceil(1 << self.shift)
    }

    fn letters(self, bin: usize) -> Range<usize> {
        bin << self.shift..self.alphabet.min((bin + 1) << self.shift)
    }
}

/// The rare pieces of one part.
pub(super) struct Rare {
    /// Bin after bin. Naming leaves in each `rest` the number of the piece within its bin.
    keys: Vec<Key>,
    ends: [u32; BINS],
    /// Where the key of each ticket is.
    places: Vec<AtomicU32>,
}

impl Rare {
    pub const NONE: Self = Rare { keys: Vec::new(), ends: [0; BINS], places: Vec::new() };

    /// From the keys in the order of their tickets.
    pub fn new(listed: &[Key], bins: Bins) -> Result<Self> {
        if listed.is_empty() {
            return Ok(Rare::NONE);
        }
        let (mut keys, mut ends) = (try_filled(Key::default(), listed.len())?, [0; BINS]);
        listed.iter().for_each(|&key| ends[bins.of(key)] += 1);
        counts_to_starts(&mut ends);
        let places = try_collect(listed.iter().map(|&key| {
            let place = ends[bins.of(key)];
            (keys[place as usize], ends[bins.of(key)]) = (key, place + 1);
            AtomicU32::new(place)
        }))?;
        Ok(Rare { keys, ends, places })
    }

    /// For each ticket, one more than its new letter, given the `first` new letter of each bin.
    pub fn into_letters(self, bins: Bins, first: &[u32; BINS]) -> Vec<AtomicU32> {
        let Rare { keys, mut places, .. } = self;
        for place in places.iter_mut().map(AtomicU32::get_mut) {
            let key = keys[*place as usize];
            *place = first[bins.of(key)] + key.rest + 1;
        }
        places
    }
}

/// The keys of one bin in each part, and then its distinct keys.
#[derive(Default)]
struct Bin<'a> {
    letters: Range<usize>,
    listed: Vec<&'a mut [Key]>,
    distinct: Vec<Key>,
}

/// Appends the distinct keys of all `parts` to `keys`. Returns the first new letter of each bin,
/// where that of `keys[0]` is `first`, and the work done.
pub(super) fn name<'a>(
    parts: impl Iterator<Item = &'a mut Rare>,
    layout: Bins,
    first: usize,
    keys: &mut Vec<Key>,
    threads: Threads,
) -> Result<([u32; BINS], usize)> {
    let (mut bins, mut count) = (Vec::new(), 0);
    for part in parts.filter(|part| !part.keys.is_empty()) {
        let missing = bins.len()..layout.count();
        bins.try_extend(missing.map(|bin| Bin { letters: layout.letters(bin), ..Bin::default() }))?;
        count += part.keys.len();
        let mut rest = &mut part.keys[..];
        for (index, bin) in bins.iter_mut().enumerate().rev() {
            let start = index.checked_sub(1).map_or(0, |before| part.ends[before] as usize);
            bin.listed.try_extend(rest.split_off_mut(start..).filter(|keys| !keys.is_empty()))?;
        }
    }
    if count == 0 {
        return Ok(([0; BINS], 0));
    }
    assert!(u32::try_from(first + keys.len() + count).is_ok(), "letters have 32 bits");

    // Bins differ widely in size, so each thread takes the next when it is free.
    let queue = Mutex::new(bins.iter_mut());
    let next = || queue.lock().expect("no thread panics while it holds the lock").next();
    threads.for_each(&mut [(); MAX_THREADS][..threads.count.min(MAX_THREADS)], |()| {
        let mut tables = Tables::default();
        iter::from_fn(next)
            .try_for_each(|bin| threads.deadline.check().and_then(|()| tables.name(bin)))
    })?;
    let mut firsts = [0; BINS];
    keys.make_exact_room(bins.iter().map(|bin| bin.distinct.len()).sum())?;
    for (bin, first_in_bin) in bins.into_iter().zip(&mut firsts) {
        *first_in_bin = (first + keys.len()) as u32;
        keys.extend_from_slice(&bin.distinct);
    }
    Ok((firsts, count + 2 * layout.alphabet))
}

/// What one thread needs for one bin after another.
#[derive(Default)]
struct Tables {
    /// By first letter.
    ends: Vec<u32>,
    sorted: Vec<Key>,
    /// By rest: the number of its latest key among all that this thread has named, from 1.
    latest: Vec<u32>,
    named: u32,
}

impl Tables {
    fn name(&mut self, bin: &mut Bin<'_>) -> Result<()> {
        if bin.listed.is_empty() {
            return Ok(());
        }
        let Tables { ends, sorted, latest, .. } = self;
        let bucket = |letter: Letter| letter.index() - bin.letters.start;
        ends.try_refill(bin.letters.len() + 1, 0)?;
        let mut largest_rest = 0;
        for key in bin.listed.iter().flat_map(|keys| &**keys) {
            ends[bucket(key.letter)] += 1;
            largest_rest = largest_rest.max(key.rest as usize);
        }
        counts_to_starts(ends);
        sorted.try_refill(ends[bin.letters.len()] as usize, Key::default())?;
        for &key in bin.listed.iter().flat_map(|keys| &**keys) {
            let end = &mut ends[bucket(key.letter)];
            sorted[*end as usize] = key;
            *end += 1;
        }

        // A number in `latest` is stale if it was given before this letter's turn.
        let missing = (largest_rest + 1).saturating_sub(latest.len());
        latest.try_extend(iter::repeat_n(0, missing))?;
        bin.distinct.try_refill(sorted.len() + 1, Key::default())?;
        let (before_bin, mut named) = (self.named, self.named);
        let (mut letter, mut before_letter) = (Letter::default(), named);
        for key in sorted.iter_mut() {
            before_letter = select_unpredictable(key.letter == letter, before_letter, named);
            letter = key.letter;
            bin.distinct[(named - before_bin) as usize] = *key;
            let number = &mut latest[key.rest as usize];
            let is_new = *number <= before_letter;
            named += u32::from(is_new);
            *number = select_unpredictable(is_new, named, *number);
            key.rest = *number - before_bin - 1;
        }
        self.named = named;
        bin.distinct.truncate((named - before_bin) as usize);
        bin.distinct.shrink_to_fit();

        for key in bin.listed.iter_mut().flat_map(|keys| &mut **keys).rev() {
            let end = &mut ends[bucket(key.letter)];
            *end -= 1;
            key.rest = sorted[*end as usize].rest;
        }
        Ok(())
    }
}
