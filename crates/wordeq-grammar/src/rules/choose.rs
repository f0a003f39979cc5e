//! Chooses the blocks or pairs of the next step.

use wordeq_budget::{Budget, try_filled};

use super::Rules;
use super::compress::Step;
use super::symbol::{End, Item, Letter, Symbol};
use crate::error::Error;

/// What a step of pairs has to shrink by a quarter. No choice need do both, so they take turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// The words spelled out, each up to its first variable.
    Words,
    /// The bodies of the rules.
    Grammar,
}

impl Aim {
    /// That of the phase with this number.
    pub fn of_phase(phase: usize) -> Aim {
        if phase.is_multiple_of(2) { Aim::Words } else { Aim::Grammar }
    }
}

/// The weight of a pair beside the aim. All such together weigh far less than one that counts.
const TIE_BREAK: f64 = 1e-12;

/// A pair, among those with the same larger letter.
#[derive(Clone, Copy, Default)]
struct Link {
    smaller: Letter,
    /// Negative if the larger letter comes first.
    weight: f32,
}

/// What the rules that use a rule see of it.
#[derive(Clone, Copy, Default)]
struct Outline {
    ends: [Letter; 2],
    has_variable: bool,
}

impl Outline {
    #[inline]
    fn of(item: Item<'_, Outline>) -> Self {
        match item {
            Item::Letter(letter) => Outline { ends: [letter; 2], has_variable: false },
            Item::Rule(outline) => *outline,
        }
    }

    #[inline]
    fn then(self, next: Outline) -> Self {
        let has_variable = self.has_variable | next.has_variable;
        Outline { ends: [self.ends[0], next.ends[1]], has_variable }
    }
}

impl Rules {
    /// The step that replaces all blocks, if there is any. The variable has these `ends`.
    pub fn blocks(&self, ends: [Letter; 2], budget: &mut Budget) -> Result<Option<Step>, Error> {
        budget.spend(self.size())?;
        let mut has_block = try_filled(false, self.letters)?;
        self.outlines(ends, |first, second| has_block[first as usize] |= first == second)?;
        Ok(has_block.contains(&true).then_some(Step::Blocks(has_block)))
    }

    /// A step that replaces a quarter of the pairs of unequal letters, as the `aim` counts them.
    ///
    /// Each letter in turn joins the set with which it has fewer pairs. That parts half of the pairs,
    /// and half of those point the same way.
    pub fn pairs(&self, ends: [Letter; 2], aim: Aim, budget: &mut Budget) -> Result<Step, Error> {
        budget.spend(3 * self.size())?;
        let (starts, links) = self.weigh_pairs(ends, aim)?;
        let (mut is_left, mut left_to_right) = (try_filled(false, self.letters)?, 0.0);
        for (letter, &[start, end]) in starts.array_windows().enumerate() {
            // For the right and the left set: the weight of the pairs with it, and their direction.
            let mut sums = [[0.0; 2]; 2];
            for &Link { smaller, weight } in &links[start as usize..end as usize] {
                let [all, rising] = &mut sums[usize::from(is_left[smaller as usize])];
                (*all, *rising) = (*all + f64::from(weight.abs()), *rising + f64::from(weight));
            }
            let [[with_right, from_right], [with_left, from_left]] = sums;
            is_left[letter] = with_right >= with_left;
            left_to_right += if is_left[letter] { -from_right } else { from_left };
        }
        if left_to_right < 0.0 {
            is_left.iter_mut().for_each(|is_left| *is_left ^= true);
        }
        Ok(Step::Pairs(is_left))
    }

    /// The outline of each rule. `neighbours` is told each pair of letters at which two symbols meet.
    fn outlines(
        &self,
        ends: [Letter; 2],
        mut neighbours: impl FnMut(Letter, Letter),
    ) -> Result<Vec<Outline>, Error> {
        self.values(Outline { ends, has_variable: true }, |items| {
            let join = |done: Outline, next: Outline| {
                neighbours(done.ends[End::Right as usize], next.ends[End::Left as usize]);
                done.then(next)
            };
            items.map(Outline::of).reduce(join).unwrap_or_default()
        })
    }

    /// Where the links of each letter start, and the last end; and the links.
    fn weigh_pairs(&self, ends: [Letter; 2], aim: Aim) -> Result<(Vec<u32>, Vec<Link>), Error> {
        let mut starts = try_filled(0_u32, self.letters + 1)?;
        let outlines =
            self.outlines(ends, |a, b| starts[a.max(b) as usize] += u32::from(a != b))?;
        // Each counts down from its end.
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let outline = |symbol: Symbol| match symbol.kind() {
            Ok(letter) => Outline::of(Item::Letter(letter)),
            Err(rule) => outlines[rule],
        };
        let mut links = try_filled(Link::default(), total as usize)?;
        // How often each rule counts. Rounding costs the quarter next to nothing.
        let mut uses = try_filled(0.0, self.ends.len())?;
        uses[self.first_word()..].fill(f64::from(aim == Aim::Words));
        for rule in (1..self.ends.len()).rev() {
            let (mut count, mut before) = (uses[rule], None);
            for &symbol in self.body(rule) {
                let Outline { ends: [first, last], has_variable } = outline(symbol);
                if let Some(before) = before.replace(last).filter(|&before| before != first) {
                    let weight = (count + TIE_BREAK) as f32;
                    let weight = f32::from_bits(weight.to_bits() | u32::from(before > first) << 31);
                    let start = &mut starts[before.max(first) as usize];
                    *start -= 1;
                    links[*start as usize] = Link { smaller: before.min(first), weight };
                }
                if let (Err(used), true) = (symbol.kind(), count > 0.0) {
                    uses[used] += count;
                    count = if has_variable { 0.0 } else { count };
                }
            }
        }
        Ok((starts, links))
    }
}
