//! A minimal part of a set that is refuted, by Junker's QuickXplain.

/// The indices of some of `count` items that are refuted, given that all together are. Halves are left
/// out for as long as `is_refuted` says so of the rest.
pub(crate) fn minimal_part(
    count: usize,
    is_refuted: &mut dyn FnMut(&[usize]) -> bool,
) -> Vec<usize> {
    let mut shrinking = Shrinking { granted: Vec::new(), is_refuted };
    if (shrinking.is_refuted)(&[]) { Vec::new() } else { shrinking.needed(0, count) }
}

/// The same for the `items` themselves.
pub(super) fn minimal_subset<T: Clone>(
    items: &[T],
    mut is_refuted: impl FnMut(&[T]) -> bool,
) -> Vec<T> {
    let subset = |places: &[usize]| Vec::from_iter(places.iter().map(|&at| items[at].clone()));
    if items.is_empty() {
        Vec::new()
    } else {
        subset(&minimal_part(items.len(), &mut |places| is_refuted(&subset(places))))
    }
}

struct Shrinking<'a> {
    granted: Vec<usize>,
    is_refuted: &'a mut dyn FnMut(&[usize]) -> bool,
}

impl Shrinking<'_> {
    /// Those from `start` to `end` that it takes to refute what is granted, which alone is not.
    fn needed(&mut self, start: usize, end: usize) -> Vec<usize> {
        if end - start <= 1 {
            return (start..end).collect();
        }
        let middle = start.midpoint(end);
        let late = self.needed_with(&Vec::from_iter(start..middle), middle, end);
        [self.needed_with(&late, start, middle), late].concat()
    }

    fn needed_with(&mut self, more: &[usize], start: usize, end: usize) -> Vec<usize> {
        let len = self.granted.len();
        self.granted.extend(more);
        let is_refuted = !more.is_empty() && (self.is_refuted)(&self.granted);
        let needed = if is_refuted { Vec::new() } else { self.needed(start, end) };
        self.granted.truncate(len);
        needed
    }
}
