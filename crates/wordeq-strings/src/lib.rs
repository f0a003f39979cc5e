//! Suffix array, LCP array, range minimum and constant-time longest common extension (LCE), in one
//! index. Safe Rust, `no_std` with `alloc`, and no dependency by default.
//!
//! # One index
//!
//! An [`Index`] is built in linear time. The text needs no sentinel, and may hold any value.
//!
//! ```
//! use wordeq_strings::Index;
//!
//! let index = Index::new("banana")?;
//! assert_eq!(index.suffix_array(), [5, 3, 1, 0, 4, 2]);
//! assert_eq!(index.ranks(), [3, 2, 5, 1, 4, 0]);
//! assert_eq!(index.lcp(), [0, 1, 3, 0, 0, 2]);
//!
//! assert_eq!(index.lce(1, 3), 3); // "anana" and "ana" share three bytes.
//! assert!(index.compare(1..4, 2..5).is_lt()); // "ana" < "nan"
//! assert_eq!(index.count("an"), 2);
//! assert_eq!(index.locate("na"), [4, 2]);
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! [`Index::repeats`] lists the frequent substrings, by a least length and a least count.
//!
//! ```
//! let index = wordeq_strings::Index::new("to be or not to be")?;
//! let longest = index.repeats(2, 2).max_by_key(|repeat| repeat.len).unwrap();
//! assert_eq!((longest.len, longest.positions), (5, &[13, 0][..])); // "to be"
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! # Any text
//!
//! The index keeps what it is given, a borrow or an owner: any [`Sequence`]. A `str` counts as its
//! bytes. `new` takes bytes, `char`s and integers (each [`Symbol`]); `from_ord` takes any `Ord`.
//!
//! ```
//! use wordeq_strings::Index;
//!
//! let tokens: Index<&[u32]> = Index::new(&[7, 0, u32::MAX, 7, 0][..])?;
//! assert_eq!(tokens.lce(0, 3), 2);
//!
//! let chars: Index<Vec<char>> = Index::new("αβγαβ".chars().collect())?;
//! assert_eq!(chars.count(['α', 'β']), 2);
//!
//! let words: Vec<&str> = "to be or not to be".split(' ').collect();
//! assert_eq!(Index::from_ord(&words)?.locate(["to", "be"]), [4, 0]);
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! Positions are `u32`, and a text of 2³² symbols or more is an [`Error::TooLong`]. For such a text,
//! name the [`Position`] type and call `build` or `build_from_ord`:
//!
//! ```
//! let index = wordeq_strings::Index::<_, u64>::build("banana")?;
//! assert_eq!(index.locate("ban"), [0u64]);
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! # Each part alone
//!
//! A [`SuffixArray`] is enough to search, and computes ranks and LCP on demand. [`BlockRmq`] and
//! [`SparseTable`] find range minima of any ordered values.
//!
//! ```
//! use wordeq_strings::{BlockRmq, SuffixArray};
//!
//! let suffixes = SuffixArray::new("abracadabra")?;
//! assert_eq!(suffixes.count("abra"), 2);
//! assert_eq!(suffixes.lcp().into_iter().max(), Some(4));
//!
//! let prices = BlockRmq::new([31, 41, 59, 26, 53, 26])?;
//! assert_eq!(prices.min(..3), Some(&31));
//! assert_eq!(prices.argmin(1..), Some(3)); // The leftmost.
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! # LCE alone
//!
//! An [`Lce`] sorts one suffix in 31, and gives the same answers as [`Index::lce`]. It also
//! [sorts](Lce::sort) suffixes of your choice, with no whole suffix array.
//!
//! ```
//! let text = "ab".repeat(5000);
//! let lce = wordeq_strings::Lce::new(&text)?;
//! assert_eq!(lce.lce(0, 2), 9998);
//!
//! let mut positions = [0, 1, 5000];
//! lce.sort(&mut positions);
//! assert_eq!(positions, [5000, 0, 1]);
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! # Many texts
//!
//! A [`TextSet`] searches them all at once, and finds what they share with each other or with a pattern.
//!
//! ```
//! let set = wordeq_strings::TextSet::new(["GATTACA", "TAGACCA", "ATACA"])?;
//! let texts: Vec<usize> = set.locate("TAC").map(|place| place.text).collect();
//! assert!(texts.contains(&0) && texts.contains(&2));
//! assert_eq!(set.longest_shared_by(2), b"TACA");
//! assert_eq!(set.matching_statistics("GACA").map(|found| found.len).max(), Some(3));
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! # Taking it apart, and storing it
//!
//! [`Index::into_parts`] gives the plain arrays. The way back proves that they belong to the text.
//!
//! ```
//! use wordeq_strings::{Error, Index};
//!
//! let mut parts = Index::new("banana")?.into_parts();
//! assert!(Index::from_parts(parts.clone()).is_ok());
//!
//! parts.lcp[2] = 1;
//! let error = Index::from_parts(parts).unwrap_err();
//! assert_eq!(error.to_string(), "the LCP array does not match the text at entry 2");
//! # Ok::<(), Error>(())
//! ```
//!
//! [`Index::open`] borrows them where they lie, such as in a mapped file. Their layout and byte order
//! are yours to choose; here the crate bytemuck casts them. [`Index::open_trusted`] skips the proof.
//!
//! ```
//! use wordeq_strings::Index;
//!
//! let saved = Index::new("banana")?;
//! let arrays = [saved.suffix_array(), saved.ranks(), saved.lcp()].concat();
//! let file: &[u8] = bytemuck::cast_slice(&arrays);
//!
//! let entries: &[u32] = bytemuck::cast_slice(file);
//! let index = Index::open("banana", &entries[..6], &entries[6..12], &entries[12..])?;
//! assert_eq!(index.locate("na"), [4, 2]);
//! # Ok::<(), wordeq_strings::Error>(())
//! ```
//!
//! With the `serde` feature, `Index` and `SuffixArray` are stored in one form, and either loads from
//! it. An index that borrows its text is loaded as one that owns it, say `Index<String>`.
//!
//! ```json
//! {"version":1,"text":"banana","suffix_array":[5,3,1,0,4,2]}
//! ```
//!
//! # Costs
//!
//! For a text of `n` symbols and a pattern of `m`; all times are worst cases. Space is beyond the text, with
//! `u32` positions. It doubles with `u64`.
//!
//! | Operation | Time | Bytes a symbol |
//! |---|---|---|
//! | [`SuffixArray::new`] | O(n) | 4; while sorting bytes, usually 5 and at most 14; at most 26 for other symbols |
//! | [`Index::new`] | O(n) | 14; while building, 18 or what sorting takes |
//! | [`Lce::new`] | O(n) | under 0.4; about 1 while building |
//! | [`TextSet::new`] | O(n) | 14; while building, about 5 more than an `Index` |
//! | `from_ord` | O(n log n) comparisons | as `new`; 8 while building an `Lce` |
//! | `from_parts`, `open`, [`SuffixArray::ranks`], [`SuffixArray::lcp`] | O(n) | |
//! | `lce`, `compare` | O(1) | |
//! | `count`, `locate`, `rank_range` | O(m log n) | |
//! | [`Index::repeats`] | O(n) | 8 for each level of nested repeats |
//! | [`Lce::sort`] of `k` positions | O(k log k) | none |
//! | [`BlockRmq::new`] | O(n) | under 2 |
//! | [`SparseTable::new`] | O(n log n) | 4 log₂ n |
//! | `min`, `argmin` | O(1) | |
//!
//! # Features
//!
//! No feature changes a result.
//!
//! | Feature | Effect |
//! |---|---|
//! | `std` (default) | [`Error`] converts to `std::io::Error`. Without it the crate is `no_std`. |
//! | `rayon` | Large texts are indexed on the current rayon pool. Needs `std`. |
//! | `serde` | `Serialize` and `Deserialize` for [`Index`] and [`SuffixArray`]. Works without `std`. |
//! | `libsais` | The C library libsais sorts the suffixes, on one thread, unless another [`Algorithm`] is named. Needs `std` and a C compiler. |

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod alphabet;
mod bits;
mod compare;
mod dc3;
mod error;
mod index;
mod induced;
mod lce;
mod lcp;
mod memory;
mod parallel;
mod position;
mod repeats;
mod rmq;
#[cfg(feature = "libsais")]
mod sais;
mod sequence;
mod set;
mod sorting;
#[cfg(feature = "serde")]
mod stored;
mod suffix_array;
mod validate;

pub use alphabet::Symbol;
pub use error::Error;
pub use index::{Index, Parts};
pub use lce::Lce;
pub use position::Position;
pub use repeats::Repeat;
pub use rmq::{BlockRmq, SparseTable};
pub use sequence::Sequence;
pub use set::{Match, Place, TextSet};
pub use sorting::Algorithm;
pub use suffix_array::SuffixArray;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
