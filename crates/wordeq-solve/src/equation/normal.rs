//! The equations of a system in normal form, as stretches of its cells.

use wordeq_budget::{Deadline, Result, TryGrow};
use wordeq_recompress::{Cell, Flat, Trimmed, first_word, trim};

use crate::equation::recent::Recent;
use crate::equation::system::{Ends, separated};

/// The start and the end of each side. It takes half the room of a [`Flat`].
pub(crate) type Bounds = [[u32; 2]; 2];

/// Equations in normal form.
#[derive(Clone, Copy)]
pub(crate) struct Normal<'a, C> {
    joined: Flat<'a, C>,
    bounds: &'a [Bounds],
}

impl<'a, C: Cell> Normal<'a, C> {
    /// Trims each equation, and leaves out identities and most repeats. Gives `None` if an equation has no solution
    /// but perhaps the empty word.
    pub fn new(
        joined: Flat<'a, C>,
        ends: &[Ends],
        bounds: &'a mut Vec<Bounds>,
        deadline: Deadline,
    ) -> Result<Option<Self>> {
        bounds.clear();
        bounds.make_exact_room(ends.len())?;
        let mut recent = Recent::new(joined);
        for (index, sides) in separated(joined, ends).enumerate() {
            deadline.check_at(index)?;
            if !recent.repeats(sides) && !push_trimmed(joined, sides, bounds)? {
                return Ok(None);
            }
        }
        Ok(Some(Normal { joined, bounds }))
    }

    /// Other equations among the same cells.
    pub fn with<'b>(self, bounds: &'b [Bounds]) -> Normal<'b, C>
    where
        'a: 'b,
    {
        Normal { joined: self.joined, bounds }
    }

    /// Trims `sides`, which lie among these cells, and adds them to `bounds` unless they are the
    /// same. Returns false if they have no solution but perhaps the empty word.
    pub fn push_part(self, sides: Flat<'a, C>, bounds: &mut Vec<Bounds>) -> Result<bool> {
        push_trimmed(self.joined, sides, bounds)
    }

    /// Spots the parts that repeat.
    pub fn recent(self) -> Recent<'a, C> {
        Recent::new(self.joined)
    }

    pub fn bounds(self) -> &'a [Bounds] {
        self.bounds
    }

    /// The equation with the shortest first word, which says most about the solutions.
    pub fn guide(self) -> Option<Flat<'a, C>> {
        match self.len() {
            1 => Some(self.get(0)),
            _ => self.iter().min_by_key(|&sides| first_word(sides).len()),
        }
    }

    /// The number of symbols.
    pub fn size(self) -> usize {
        self.bounds.iter().map(size).sum()
    }

    pub fn len(self) -> usize {
        self.bounds.len()
    }

    #[inline]
    pub fn get(self, index: usize) -> Flat<'a, C> {
        let side = |cells: &'a [C], [start, end]: [u32; 2]| &cells[start as usize..end as usize];
        let [left, right] = self.bounds[index];
        [side(self.joined[0], left), side(self.joined[1], right)]
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = Flat<'a, C>> + Clone {
        (0..self.len()).map(move |index| self.get(index))
    }
}

pub(crate) fn size(bounds: &Bounds) -> usize {
    bounds.iter().map(|[start, end]| (end - start) as usize).sum()
}

#[inline]
fn push_trimmed<C: Cell>(
    joined: Flat<'_, C>,
    sides: Flat<'_, C>,
    bounds: &mut Vec<Bounds>,
) -> Result<bool> {
    match trim(sides) {
        Trimmed::Identity => {}
        Trimmed::Normal(sides) => bounds.try_push([0, 1].map(|hand| {
            let start = joined[hand].element_offset(&sides[hand][0]).expect("a part of it");
            [start as u32, (start + sides[hand].len()) as u32]
        }))?,
        Trimmed::Contradiction => return Ok(false),
    }
    Ok(true)
}
