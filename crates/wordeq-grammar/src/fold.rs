//! Operations that read each rule once, however often it is used.

use std::slice;

use rustc_hash::FxHashMap;
use wordeq_budget::TryGrow;

use crate::error::{Error, check_room};
use crate::word::{Body, CompressedWord};

/// More than a new rule takes, and than each of its symbols does.
const RULE_BYTES: usize = 192;
const SYMBOL_BYTES: usize = 32;

/// The rules of some words, each after its parts.
pub(crate) struct Order<'a, T> {
    pub words: Vec<&'a CompressedWord<T>>,
    places: FxHashMap<usize, usize>,
    /// The letters and parts in all rules, and the bits of all exponents.
    pub size: usize,
}

impl<'a, T> Order<'a, T> {
    pub fn of(roots: &'a [CompressedWord<T>]) -> Result<Self, Error> {
        let mut order = Order { words: Vec::new(), places: FxHashMap::default(), size: 0 };
        let mut path = vec![(None, roots.iter())];
        while let Some((word, rest)) = path.last_mut() {
            if let Some(next) = rest.find(|part| !order.places.contains_key(&part.address())) {
                path.try_push((Some(next), next.parts().iter()))?;
                continue;
            }
            if let Some(word) = *word {
                order.push(word)?;
            }
            path.pop();
        }
        Ok(order)
    }

    fn push(&mut self, word: &'a CompressedWord<T>) -> Result<(), Error> {
        self.places.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        self.places.insert(word.address(), self.words.len());
        self.size += match word.body() {
            Body::Letters(letters) => letters.len(),
            Body::Concat(parts) => parts.len(),
            Body::Power(_, times) => 1 + times.ilog2() as usize,
        };
        Ok(self.words.try_push(word)?)
    }

    pub fn place(&self, word: &CompressedWord<T>) -> usize {
        self.places[&word.address()]
    }
}

impl<T: Copy> CompressedWord<T> {
    /// A value for each of `words`. `value` is asked once for each rule, with those of its parts.
    pub fn fold<V: Clone, E: From<Error>>(
        words: &[Self],
        mut value: impl FnMut(&Self, &[V]) -> Result<V, E>,
    ) -> Result<Vec<V>, E> {
        let order = Order::of(words)?;
        check_room(order.words.len() * (RULE_BYTES + size_of::<V>()) + order.size * SYMBOL_BYTES)
            .map_err(Error::from)?;
        let (mut values, mut parts) = (Vec::<V>::with_capacity(order.words.len()), Vec::new());
        for word in &order.words {
            parts.clear();
            parts.extend(word.parts().iter().map(|part| values[order.place(part)].clone()));
            values.push(value(word, &parts)?);
        }
        Ok(words.iter().map(|word| values[order.place(word)].clone()).collect())
    }

    /// The size of the one grammar of `words`: its letters and parts, and the bits of its exponents.
    pub fn grammar_size(words: &[Self]) -> Result<usize, Error> {
        Order::of(words).map(|order| order.size)
    }

    /// This rule with other `parts`, or with the word that `letters` makes of its own.
    fn rebuilt<U>(
        &self,
        parts: &[CompressedWord<U>],
        letters: impl FnOnce(&[T]) -> Result<CompressedWord<U>, Error>,
    ) -> Result<CompressedWord<U>, Error> {
        match self.body() {
            Body::Letters(own) => letters(own),
            Body::Concat(_) => CompressedWord::concat(parts.iter().cloned()),
            Body::Power(_, times) => parts[0].pow(*times),
        }
    }

    /// `words` in another alphabet. They share what they did before.
    pub fn map<U>(
        words: &[Self],
        mut letter: impl FnMut(T) -> U,
    ) -> Result<Vec<CompressedWord<U>>, Error> {
        Self::fold(words, |word, parts| {
            word.rebuilt(parts, |letters| Ok(letters.iter().map(|&at| letter(at)).collect()))
        })
    }

    /// `words` under a morphism. A letter for which `image` gives `None` stays.
    ///
    /// ```
    /// use wordeq_grammar::CompressedWord;
    ///
    /// let image = |letter| (letter == 'a').then(|| "ab".into());
    /// let images = CompressedWord::substitute(&[CompressedWord::from("ac").pow(9)?], image)?;
    /// assert_eq!(images[0], CompressedWord::from("abc").pow(9)?);
    /// # Ok::<(), wordeq_grammar::Error>(())
    /// ```
    pub fn substitute(
        words: &[Self],
        mut image: impl FnMut(T) -> Option<Self>,
    ) -> Result<Vec<Self>, Error> {
        Self::fold(words, |word, parts: &[Self]| {
            let is_same = |(new, old): (&Self, &Self)| new.address() == old.address();
            if !parts.is_empty() && parts.iter().zip(word.parts()).all(is_same) {
                return Ok(word.clone());
            }
            word.rebuilt(parts, |letters| {
                let (mut pieces, mut start) = (Vec::new(), 0);
                let kept = |part: &[T]| (!part.is_empty()).then(|| part.to_vec().into());
                for (at, &letter) in letters.iter().enumerate() {
                    let Some(image) = image(letter) else { continue };
                    if pieces.len() + 2 > pieces.capacity() {
                        check_room(pieces.len() * RULE_BYTES)?;
                    }
                    pieces.extend(kept(&letters[start..at]).into_iter().chain([image]));
                    start = at + 1;
                }
                if start == 0 {
                    return Ok(word.clone());
                }
                Self::concat(pieces.into_iter().chain(kept(&letters[start..])))
            })
        })
    }

    /// `words` from right to left.
    pub fn reverse(words: &[Self]) -> Result<Vec<Self>, Error> {
        Self::fold(words, |word, parts: &[Self]| match word.body() {
            Body::Letters(letters) => Ok(letters.iter().rev().copied().collect()),
            Body::Concat(_) => Self::concat(parts.iter().rev().cloned()),
            Body::Power(_, times) => parts[0].pow(*times),
        })
    }

    /// How many letters are `wanted`.
    pub fn count(&self, wanted: impl Fn(T) -> bool) -> Result<u128, Error> {
        Ok(Self::counts(slice::from_ref(self), wanted)?[0])
    }

    /// The [`count`](Self::count) in each of `words`, in one pass over the rules that they share.
    #[doc(hidden)]
    pub fn counts(words: &[Self], wanted: impl Fn(T) -> bool) -> Result<Vec<u128>, Error> {
        Self::fold(words, |word, counts: &[u128]| {
            Ok(match word.body() {
                Body::Letters(letters) => letters.iter().filter(|&&at| wanted(at)).count() as u128,
                Body::Concat(_) => counts.iter().sum(),
                Body::Power(_, times) => counts[0] * times,
            })
        })
    }

    /// The place of the first letter that is `wanted`.
    pub fn position(&self, wanted: impl Fn(T) -> bool) -> Result<Option<u128>, Error> {
        Ok(Self::positions(slice::from_ref(self), wanted)?[0])
    }

    /// The [`position`](Self::position) in each of `words`, in one pass over the rules that they share.
    #[doc(hidden)]
    pub fn positions(
        words: &[Self],
        wanted: impl Fn(T) -> bool,
    ) -> Result<Vec<Option<u128>>, Error> {
        Self::fold(words, |word, places: &[Option<u128>]| {
            if let Body::Letters(letters) = word.body() {
                return Ok(letters.iter().position(|&at| wanted(at)).map(|at| at as u128));
            }
            let Some(part) = places.iter().position(Option::is_some) else { return Ok(None) };
            let before: u128 = word.parts()[..part].iter().map(Self::len).sum();
            Ok(places[part].map(|place| before + place))
        })
    }
}
