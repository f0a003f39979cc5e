//! The serialised form, shared by [`SuffixArray`] and [`Index`].
//!
//! It holds only the text and the suffix array. Checking the other arrays would cost as much as
//! computing them again.

use alloc::vec::Vec;

use serde::de::{Deserializer, Error};
use serde::{Deserialize, Serialize, Serializer};

use crate::{Index, Position, Sequence, SuffixArray};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "SuffixArray", deny_unknown_fields)]
struct Stored<T, A> {
    /// First, so that a later layout is refused before it is misread.
    #[serde(deserialize_with = "known_version")]
    version: u32,
    text: T,
    suffix_array: A,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::custom(format_args!(
            "the index is stored in format version {other}, but this release reads version {VERSION}"
        ))),
    }
}

impl<T, P, A> Serialize for SuffixArray<T, P, A>
where
    T: Sequence<Item: Ord> + Serialize,
    P: Position + Serialize,
    A: Sequence<Item = P>,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored { version: VERSION, text: self.holder(), suffix_array: self.positions() }
            .serialize(serializer)
    }
}

impl<T, P, A> Serialize for Index<T, P, A>
where
    T: Sequence<Item: Ord> + Serialize,
    P: Position + Serialize,
    A: Sequence<Item = P>,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.suffixes.serialize(serializer)
    }
}

/// Proves, in O(n), that the array belongs to the text.
impl<'de, T, P> Deserialize<'de> for SuffixArray<T, P>
where
    T: Sequence<Item: Ord> + Deserialize<'de>,
    P: Position + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::<T, Vec<P>>::deserialize(deserializer)?;
        Self::from_parts(stored.text, stored.suffix_array).map_err(D::Error::custom)
    }
}

/// Loads a [`SuffixArray`], and computes the rest in O(n).
impl<'de, T, P> Deserialize<'de> for Index<T, P>
where
    T: Sequence<Item: Ord> + Deserialize<'de>,
    P: Position + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::of_suffixes(SuffixArray::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
