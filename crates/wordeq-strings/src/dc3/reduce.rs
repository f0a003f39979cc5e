//! Sorts the sample suffixes, by recursion on the text of their names.
//!
//! A position with a unique name is sorted already, and no comparison reads past it. So the
//! recursion needs only the repeated names, and the unique name that ends each run of them. In
//! prefix doubling, leaving out unique names is known as *discarding*.

use super::dictionary;
use super::keys::Keys;
use super::text::Text;
use crate::bits::{Bits, interleave};
use crate::error::Cancel;
use crate::parallel::{beside, update};
use crate::{Error, Position};

/// Leaves the sample positions at the front of `space`, in the order of their suffixes.
pub(super) fn sort_sample<P: Position>(
    text: Text<'_, P>,
    space: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    let (keys, sample) = (Keys::new(text), text.sample());
    let (names, rest) = space.split_at_mut(sample.len);
    match dictionary::name(keys, names, rest)? {
        Some(max_name) => recurse(space, sample.len, max_name, cancel)?,
        None => sort_by_keys_and_recurse(keys, sample.len, space, cancel)?,
    }
    update(&mut space[..sample.len], |number| P::new(sample.position(number.to_usize())));
    Ok(())
}

/// Replaces the `len` names at the front of `space` by their suffix array.
fn recurse<P: Position>(
    space: &mut [P],
    len: usize,
    max_name: usize,
    cancel: Cancel,
) -> Result<(), Error> {
    let (space, words) = space.split_at_mut(space.len() - Text::<P>::words_for(len, max_name));
    let names = space[..len].iter().map(|name| name.to_usize());
    super::sort(Text::pack(names, len, max_name, words), space, cancel)?;
    cancel.check()?;
    space.copy_within(1..=len, 0);
    Ok(())
}

/// Leaves the numbers of the `len` sample positions at the front of `space`, sorted.
fn sort_by_keys_and_recurse<P: Position>(
    keys: Keys<'_, P>,
    len: usize,
    space: &mut [P],
    cancel: Cancel,
) -> Result<(), Error> {
    cancel.check()?;
    let starts = keys.sort(len, |number| number, space)?;
    cancel.check()?;
    let (order, rest) = space.split_at_mut(len);
    if starts.iter().all(|&start| start) {
        return Ok(());
    }
    let kept = needed_in_recursion(order, &starts)?;
    let kept_len = kept.count();
    let settled_seats = Bits::matching(order, |number| !kept.contains(number.to_usize()))?;

    // Name the kept positions, and move the settled ones to the back.
    let (names, settled) = rest.split_at_mut(rest.len() - (len - kept_len));
    let mut max_name = 0;
    let name_kept = || {
        for (seat, (number, start)) in order.iter().zip(starts).enumerate() {
            if !settled_seats.contains(seat) {
                max_name += usize::from(start);
                names[number.to_usize()] = P::new(max_name);
            }
        }
    };
    beside(len, name_kept, || gather(settled, order, &settled_seats));
    gather(order, names, &kept);

    let (space, settled) = space.split_at_mut(space.len() - (len - kept_len));
    recurse(space, kept_len, max_name, cancel)?;

    let (order, numbers) = space.split_at_mut(len);
    for (entry, number) in numbers.iter_mut().zip(kept.members()) {
        *entry = P::new(number);
    }
    update(&mut order[..kept_len], |index| numbers[index.to_usize()]);
    interleave(order, settled, &settled_seats);
    Ok(())
}

/// The numbers whose key is repeated, and those right after them.
fn needed_in_recursion<P: Position>(order: &[P], starts: &[bool]) -> Result<Bits, Error> {
    let mut needed = Bits::new(order.len())?;
    let ends = starts[1..].iter().chain([&true]);
    for ((number, start), end) in order.iter().zip(starts).zip(ends) {
        needed.insert_if(number.to_usize(), !(start & end));
    }
    // The last key covers the terminator and is unique, so each successor exists.
    needed.add_successors();
    Ok(needed)
}

/// Copies the entries of `source` at `indexes` to the front of `target`.
fn gather<P: Copy>(target: &mut [P], source: &[P], indexes: &Bits) {
    for (entry, index) in target.iter_mut().zip(indexes.members()) {
        *entry = source[index];
    }
}
