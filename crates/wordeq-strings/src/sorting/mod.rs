//! The choice of a suffix sorter.

use alloc::vec::Vec;

use crate::alphabet::{Renumbered, renumber_integers};
use crate::error::Cancel;
use crate::{Error, Position, Symbol, dc3, induced, memory};

/// An algorithm that sorts suffixes. All take linear time, and give the same array.
///
/// ```
/// use wordeq_strings::{Algorithm, Index, SuffixArray};
///
/// let suffixes = SuffixArray::new_with("banana", Algorithm::Dc3)?;
/// assert_eq!(suffixes, SuffixArray::new("banana")?);
/// assert_eq!(Index::from(suffixes).lce(1, 3), 3);
/// # Ok::<(), wordeq_strings::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// What `new` takes: induced sorting, by libsais if that feature is on.
    #[default]
    Auto,
    /// This crate's induced sorting (SA-IS).
    Induced,
    /// The difference cover algorithm of Kärkkäinen, Sanders and Burkhardt.
    Dc3,
}

/// Sorts the suffixes of a renumbered text.
#[derive(Clone, Copy)]
pub(crate) struct Sorter<'a> {
    pub algorithm: Algorithm,
    pub cancel: Cancel<'a>,
}

impl Sorter<'_> {
    pub(crate) const AUTO: Self = Sorter { algorithm: Algorithm::Auto, cancel: Cancel::NEVER };

    pub(crate) fn sort<T: Symbol, P: Position>(self, text: &[T]) -> Result<Vec<P>, Error> {
        let is_induced = match self.algorithm {
            Algorithm::Auto => !cfg!(feature = "libsais"),
            algorithm => algorithm == Algorithm::Induced,
        };
        match T::as_bytes(text) {
            // Bytes serve as they are, unless setting up their buckets would take longest.
            Some(bytes) if is_induced && bytes.len() > 256 => {
                induced::suffix_array(bytes, 256, self.cancel)
            }
            _ => renumber_integers(text, self),
        }
    }
}

impl<P: Position> Renumbered<P> for Sorter<'_> {
    fn take(
        self,
        codes: impl ExactSizeIterator<Item = usize>,
        max_code: usize,
    ) -> Result<Vec<P>, Error> {
        match self.algorithm {
            Algorithm::Dc3 => dc3::suffix_array(codes, max_code, self.cancel),
            #[cfg(feature = "libsais")]
            Algorithm::Auto if codes.len() >= crate::sais::MIN_LEN => {
                crate::sais::suffix_array(codes, max_code)
            }
            _ if max_code <= 256 => {
                let text = memory::collect(codes.map(|code| (code - 1) as u8))?;
                induced::suffix_array(&text, max_code, self.cancel)
            }
            _ => {
                let text = memory::collect(codes.map(|code| P::new(code - 1)))?;
                induced::suffix_array(&text, max_code, self.cancel)
            }
        }
    }
}

#[cfg(test)]
mod tests;
