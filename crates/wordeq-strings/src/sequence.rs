use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

/// Anything that holds a slice, borrowed or owned: a text, a pattern, or the values of an RMQ.
///
/// A `str` or `String` is the sequence of its UTF-8 bytes. Implement this for a container of your
/// own, such as a memory map, to let an index own it.
pub trait Sequence {
    /// The type of one element.
    type Item;

    /// The elements. Every call must return the same ones, or queries may panic or be wrong.
    fn items(&self) -> &[Self::Item];
}

macro_rules! holds_slice {
    ($([$($generics:tt)*] $holder:ty => $item:ty;)*) => {$(
        impl<$($generics)*> Sequence for $holder {
            type Item = $item;

            #[inline]
            fn items(&self) -> &[$item] {
                self.as_ref()
            }
        }
    )*};
}

holds_slice! {
    [T] [T] => T;
    [T, const N: usize] [T; N] => T;
    [T] Vec<T> => T;
    [] str => u8;
    [] String => u8;
}

macro_rules! points_to_sequence {
    ($($pointer:ty $(where S: $bound:ident)?;)*) => {$(
        impl<S: Sequence + ?Sized $(+ $bound)?> Sequence for $pointer {
            type Item = S::Item;

            #[inline]
            fn items(&self) -> &[S::Item] {
                S::items(self)
            }
        }
    )*};
}

points_to_sequence! {
    &S;
    &mut S;
    Box<S>;
    Rc<S>;
    Cow<'_, S> where S: ToOwned;
}

#[cfg(target_has_atomic = "ptr")]
points_to_sequence! {
    alloc::sync::Arc<S>;
}
