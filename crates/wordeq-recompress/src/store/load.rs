//! Fills the store from flat equations, in linear time.

use rayon::iter::ParallelExtend;
use wordeq_budget::{Deadline, Result, TryGrow, try_collect, try_filled};

use crate::cell::Cell;
use crate::extent::Extent;
use crate::flat::{Flat, next_variables};
use crate::letter::{Letter, Weight};
use crate::store::arena::Arena;
use crate::store::frame::Role;
use crate::store::shard::WordId;
use crate::store::{Side, Store};
use crate::threads::is_worth_threads;
use crate::work::Work;

/// All left sides, or all right sides.
pub(crate) struct Row<'a, 'r, C> {
    /// By position.
    pub ids: &'r mut [WordId],
    sides: Vec<&'a [C]>,
    /// For each side, the lengths of its first and last word.
    outer_lengths: Vec<[u32; 2]>,
    deadline: Deadline,
}

impl<'a, C: Cell> Row<'a, '_, C> {
    /// Gives each inner word the id that `id` makes of the cells from its start on, and its length.
    #[inline(never)]
    pub fn fill(&mut self, mut id: impl FnMut(&'a [C], usize) -> Result<WordId>) -> Result<()> {
        let (mut ids, mut blocks) = (&mut *self.ids, 0);
        for (&side, [head, tail]) in self.sides.iter().zip(&mut self.outer_lengths) {
            *head = C::find_variable(side).unwrap_or(side.len()) as u32;
            let (mut start, mut scanned) = (*head as usize + 1, *head as usize + 1);
            ids.split_off_first_mut();
            while scanned <= side.len() {
                blocks += 64;
                self.deadline.check_at(blocks)?;
                let (block, mut variables) = next_variables(side, scanned);
                scanned = block + 64;
                variables &= !1_u64.unbounded_shl((side.len() - block) as u32);
                for at in ids.split_off_mut(..variables.count_ones() as usize).expect("laid out") {
                    let end = block + variables.trailing_zeros() as usize;
                    *at = id(&side[start..], end - start)?;
                    (start, variables) = (end + 1, variables & variables.wrapping_sub(1));
                }
            }
            if let Some(rest) = side.len().checked_sub(start) {
                *tail = rest as u32;
                ids.split_off_first_mut();
            }
        }
        Ok(())
    }
}

/// A way to store the words that stand between two variables.
pub(crate) trait InnerWords {
    /// Stores them, and [fills](Row::fill) both rows.
    fn store<C: Cell>(
        self,
        rows: &mut [Row<'_, '_, C>; 2],
        arena: &mut Arena,
        work: &mut Work,
    ) -> Result<()>;
}

/// Stores every occurrence on its own.
pub(crate) struct Separately;

impl InnerWords for Separately {
    fn store<C: Cell>(
        self,
        rows: &mut [Row<'_, '_, C>; 2],
        arena: &mut Arena,
        _: &mut Work,
    ) -> Result<()> {
        rows.iter_mut().try_for_each(|row| row.fill(|rest, len| push_inner(arena, &rest[..len])))
    }
}

#[inline]
pub(crate) fn push_inner<C: Cell>(arena: &mut Arena, word: &[C]) -> Result<WordId> {
    arena.push(Role::Inner, word, letter)
}

impl Store {
    /// The letters of `equations` are below `alphabet`.
    pub(crate) fn load<'a, C: Cell>(
        &mut self,
        equations: impl ExactSizeIterator<Item = Flat<'a, C>> + Clone,
        alphabet: usize,
        inner_words: impl InnerWords,
        work: &mut Work,
    ) -> Result<()> {
        self.arena.clear();
        self.short_since.clear();
        self.misalignment_limits.clear();
        self.popped = Weight(0);
        self.weights.try_refill(alphabet, Weight(1))?;
        self.lay_out(equations.clone())?;

        let deadline = self.deadline;
        let row = |hand: usize, ids| {
            let sides = try_collect(equations.clone().map(|sides| sides[hand]))?;
            Ok(Row { ids, outer_lengths: try_filled([0; 2], sides.len())?, sides, deadline })
        };
        let (left, right) = self.occurrences.split_at_mut(self.equations[0][1].start as usize);
        let mut rows = [row(0, left)?, row(1, right)?];
        inner_words.store(&mut rows, &mut self.arena, work)?;
        for (hand, row) in rows.into_iter().enumerate() {
            let outer = row.sides.into_iter().zip(row.outer_lengths);
            for ((cells, [head, tail]), sides) in outer.zip(&mut self.equations) {
                deadline.check_at(self.arena.id_count())?;
                let (side, head) = (&mut sides[hand], &cells[..head as usize]);
                let tail = (side.start < side.end).then(|| &cells[cells.len() - tail as usize..]);
                (side.head, side.tail) = self.arena.push_outer(head, tail, letter)?;
            }
        }
        Ok(())
    }

    /// Gives each word a position.
    fn lay_out<'a, C: Cell>(
        &mut self,
        equations: impl ExactSizeIterator<Item = Flat<'a, C>> + Clone,
    ) -> Result<()> {
        let unset = Side { start: 0, end: 0, head: WordId::EDGE, tail: WordId::EDGE };
        self.equations.try_refill(equations.len(), [unset; 2])?;
        let mut start = 0;
        for hand in 0..2 {
            for (flat, sides) in equations.clone().zip(&mut self.equations) {
                let end = start + Extent::of(flat[hand]).variables as u32;
                (sides[hand], start) = (Side { start, end, ..unset }, end + 1);
            }
        }
        if !is_worth_threads(start as usize) {
            return self.occurrences.try_refill(start as usize, WordId::EDGE);
        }
        // Fresh pages are slow to touch, so all threads share that.
        self.occurrences.clear();
        self.occurrences.make_exact_room(start as usize)?;
        self.occurrences.par_extend(rayon::iter::repeat_n(WordId::EDGE, start as usize));
        Ok(())
    }
}

fn letter<C: Cell>(cell: &C) -> Letter {
    Letter((*cell).into())
}
