//! Once the lengths of the variables are fixed, an equation only says which positions have the same
//! letter. Union-find gives the classes of those, and each class has a fixed letter or a free one.

use std::sync::Arc;

use wordeq_budget::{Budget, Result};

use crate::arithmetic::linear::Id;
use crate::problem::Problem;
use crate::words::language::Alphabet;
use crate::words::system::root;
use crate::words::token::Token;

/// The number of Unicode scalar values.
const ALL_LETTERS: usize = 0x11_0000 - 0x800;

/// All solutions with the same lengths.
pub(super) struct Pattern {
    pub lengths: Vec<usize>,
    /// The class of each position. Classes are numbered as they first occur.
    pub classes: Vec<usize>,
    /// The letters that each class may have, unless it may have any.
    pub letters: Vec<Option<Alphabet>>,
}

impl Pattern {
    pub fn of(problem: &Problem, lengths: &[usize], budget: &mut Budget) -> Result<Option<Self>> {
        let starts = Vec::from_iter(
            lengths.iter().scan(0, |end, len| Some(std::mem::replace(end, *end + len))),
        );
        let mut parents = Vec::from_iter(0..lengths.iter().sum());
        let mut fixed = vec![None; parents.len()];
        let cells = |token: &Token| match *token {
            Token::Variable(id) => {
                (starts[id.rank()]..starts[id.rank()] + lengths[id.rank()], None)
            }
            Token::Letter(letter) => (0..1, Some(letter)),
            Token::Power(_) => unreachable!("a problem has no powers"),
        };
        budget.spend(8 + parents.len())?;
        for sides in &problem.system.equations {
            let [left, right] = sides.each_ref().map(|side| {
                side.iter()
                    .map(cells)
                    .flat_map(|(places, letter)| places.map(move |at| letter.ok_or(at)))
            });
            for pair in left.zip(right) {
                budget.spend(1)?;
                let pair = <[_; 2]>::from(pair).map(|cell| {
                    cell.or_else(|at| {
                        let root = root(&mut parents, at);
                        fixed[root].ok_or(root)
                    })
                });
                match pair {
                    [Ok(one), Ok(other)] if one != other => return Ok(None),
                    [Ok(letter), Err(class)] | [Err(class), Ok(letter)] => {
                        fixed[class] = Some(letter);
                    }
                    [Err(one), Err(other)] => parents[one.max(other)] = one.min(other),
                    _ => {}
                }
            }
        }
        let (mut classes, mut letters) = (Vec::new(), Vec::<Option<Alphabet>>::new());
        for (rank, &len) in lengths.iter().enumerate() {
            let alphabet =
                problem.system.restrictions.alphabets.get(&Token::Variable(Id::word(rank)));
            for (at, fixed) in fixed.iter().enumerate().skip(starts[rank]).take(len) {
                let class = classes.get(root(&mut parents, at)).copied().unwrap_or(letters.len());
                letters.extend(
                    (class == letters.len()).then(|| fixed.map(|letter| Arc::new([letter].into()))),
                );
                classes.push(class);
                letters[class] = match (letters[class].take(), alphabet) {
                    (Some(own), Some(more)) if !own.is_subset(more) => Some(Arc::new(&*own & more)),
                    (own, more) => own.or(more.cloned()),
                };
            }
        }
        let pattern = Pattern { lengths: lengths.into(), classes, letters };
        Ok(Some(pattern).filter(|it| it.choices().all(|count| count > 0)))
    }

    pub fn choices(&self) -> impl Iterator<Item = usize> {
        self.letters.iter().map(|letters| letters.as_ref().map_or(ALL_LETTERS, |it| it.len()))
    }

    /// The letter that `token` is, or else the classes of its positions.
    pub fn cells(&self, token: &Token) -> Vec<Result<char, usize>> {
        match *token {
            Token::Variable(id) => {
                let start = self.lengths[..id.rank()].iter().sum();
                self.classes[start..][..self.lengths[id.rank()]].iter().copied().map(Err).collect()
            }
            Token::Letter(letter) => vec![Ok(letter)],
            Token::Power(_) => unreachable!("a problem has no powers"),
        }
    }

    /// The letters of the solution at this place in the order.
    pub fn member(&self, mut place: usize) -> Option<Vec<char>> {
        let mut chosen = Vec::new();
        for letters in self.letters.iter().rev() {
            let count = letters.as_ref().map_or(ALL_LETTERS, |it| it.len());
            chosen.push(match letters {
                Some(letters) => *letters.iter().nth(place % count)?,
                None => ('\0'..=char::MAX).nth(place % count)?,
            });
            place /= count;
        }
        (place == 0)
            .then(|| self.classes.iter().map(|class| chosen[chosen.len() - 1 - class]).collect())
    }
}
