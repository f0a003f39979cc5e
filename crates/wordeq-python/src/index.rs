//! The string indexes, over integers that Python has packed into bytes.

use std::ffi::c_int;
use std::iter::zip;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use pyo3::{PyErr, ffi};
use wordeq_budget::check_room;
use wordeq_strings::Sequence;

use crate::errors::Result;
use crate::stop::look;
use crate::waiting::pass;

/// The bytes of one integer, in the machine's order, and whether it has a sign.
type Layout = (usize, bool);

/// Something for each width of symbol.
enum ByWidth<A, B, C> {
    Narrow(A),
    Wide(B),
    Long(C),
}

macro_rules! each {
    ($value:expr, $name:ident => $result:expr) => {
        match $value {
            ByWidth::Narrow($name) => $result,
            ByWidth::Wide($name) => $result,
            ByWidth::Long($name) => $result,
        }
    };
    ($value:expr, map $name:ident => $result:expr) => {
        match $value {
            ByWidth::Narrow($name) => ByWidth::Narrow($result),
            ByWidth::Wide($name) => ByWidth::Wide($result),
            ByWidth::Long($name) => ByWidth::Long($result),
        }
    };
}

struct Bytes(PyBackedBytes);

impl Sequence for Bytes {
    type Item = u8;

    fn items(&self) -> &[u8] {
        &self.0
    }
}

/// Unsigned symbols that are ordered as the integers are.
fn unpack(packed: PyBackedBytes, layout: Layout) -> Result<ByWidth<Bytes, Vec<u32>, Vec<u64>>> {
    fn symbols<const N: usize, S>(packed: &[u8], symbol: impl Fn([u8; N]) -> S) -> Result<Vec<S>> {
        let mut symbols = Vec::new();
        symbols.try_reserve_exact(packed.len() / N)?;
        symbols.extend(packed.as_chunks().0.iter().copied().map(symbol));
        Ok(symbols)
    }
    let sign = u64::from(layout.1) << (8 * layout.0 - 1);
    Ok(match layout {
        (1, false) => ByWidth::Narrow(Bytes(packed)),
        (1, _) => ByWidth::Wide(symbols(&packed, |[byte]| u32::from(byte) ^ sign as u32)?),
        (2, _) => {
            ByWidth::Wide(symbols(&packed, |it| u32::from(u16::from_ne_bytes(it)) ^ sign as u32)?)
        }
        (4, _) => ByWidth::Wide(symbols(&packed, |it| u32::from_ne_bytes(it) ^ sign as u32)?),
        _ => ByWidth::Long(symbols(&packed, |it| u64::from_ne_bytes(it) ^ sign)?),
    })
}

fn position(at: isize, len: usize) -> PyResult<usize> {
    let outside = || PyIndexError::new_err(format!("the position {at} is not in 0..{len}"));
    usize::try_from(at).ok().filter(|&at| at <= len).ok_or_else(outside)
}

fn bytes<'py, T: Copy, const N: usize>(
    py: Python<'py>,
    integers: &[T],
    encode: impl Fn(T) -> [u8; N],
) -> Result<Bound<'py, PyBytes>> {
    const PIECE: usize = 1 << 20;
    Ok(PyBytes::new_with(py, N * integers.len(), |bytes| {
        for (bytes, integers) in
            zip(bytes.as_chunks_mut().0.chunks_mut(PIECE), integers.chunks(PIECE))
        {
            py.check_signals()?;
            zip(bytes, integers).for_each(|(to, &it)| *to = encode(it));
        }
        Ok(())
    })?)
}

/// The inverse of [`unpack`].
fn pack<'py>(
    py: Python<'py>,
    text: ByWidth<&[u8], &[u32], &[u64]>,
    layout: Layout,
) -> Result<Bound<'py, PyBytes>> {
    let sign = u64::from(layout.1) << (8 * layout.0 - 1);
    match (text, layout.0) {
        (ByWidth::Narrow(text), _) => bytes(py, text, u8::to_ne_bytes),
        (ByWidth::Wide(text), 1) => bytes(py, text, |it| [it as u8 ^ sign as u8]),
        (ByWidth::Wide(text), 2) => bytes(py, text, |it| (it as u16 ^ sign as u16).to_ne_bytes()),
        (ByWidth::Wide(text), _) => bytes(py, text, |it| (it ^ sign as u32).to_ne_bytes()),
        (ByWidth::Long(text), _) => bytes(py, text, |it| (it ^ sign).to_ne_bytes()),
    }
}

/// Whether to stop, for a construction. If so, it does not return.
fn unwinds() -> bool {
    look();
    false
}

/// The start of a suffix. The library's sort reads these all the time, and has no other way to stop.
#[derive(Clone, Copy)]
struct Start(u32);

impl From<Start> for usize {
    fn from(Start(at): Start) -> Self {
        if at.is_multiple_of(61) {
            look();
        }
        at as usize
    }
}

type Indexed<T> = wordeq_strings::Index<T>;
type Sampled<T> = wordeq_strings::Lce<T>;

#[pyclass(frozen, module = "wordeq._native")]
pub struct Index(ByWidth<Indexed<Bytes>, Indexed<Vec<u32>>, Indexed<Vec<u64>>>);

#[pymethods]
impl Index {
    #[new]
    fn new(py: Python<'_>, packed: PyBackedBytes, layout: Layout) -> Result<Self> {
        pass(py, packed.len(), move || {
            Ok(Index(
                each!(unpack(packed, layout)?, map text => Indexed::new_unless(text, unwinds)?),
            ))
        })
    }

    fn lce(&self, i: isize, j: isize) -> PyResult<usize> {
        each!(&self.0, it => Ok(it.lce(position(i, it.text().len())?, position(j, it.text().len())?)))
    }

    fn packed<'py>(&self, py: Python<'py>, layout: Layout) -> Result<Bound<'py, PyBytes>> {
        pack(py, each!(&self.0, map it => it.text()), layout)
    }

    /// The ranks of the suffixes that start with a pattern, which has the layout of the text.
    fn rank_range(
        this: Bound<'_, Self>,
        packed: PyBackedBytes,
        layout: Layout,
    ) -> Result<(usize, usize)> {
        let (py, this) = (this.py(), this.unbind());
        pass(py, packed.len(), move || {
            let ranks = match (&this.get().0, unpack(packed, layout)?) {
                (ByWidth::Narrow(index), ByWidth::Narrow(pattern)) => index.rank_range(pattern),
                (ByWidth::Wide(index), ByWidth::Wide(pattern)) => index.rank_range(pattern),
                (ByWidth::Long(index), ByWidth::Long(pattern)) => index.rank_range(pattern),
                _ => 0..0,
            };
            Ok((ranks.start, ranks.end))
        })
    }

    /// The length, the first rank and the count of each maximal repeat, as packed 32-bit integers.
    fn repeats<'py>(
        this: Bound<'py, Self>,
        least_length: usize,
        least_count: usize,
    ) -> Result<Bound<'py, PyBytes>> {
        let (py, this) = (this.py(), this.unbind());
        let packed = pass(py, each!(&this.get().0, it => it.text().len()), move || {
            let index = &this.get().0;
            // The library's stack cannot report a lack of memory. It has a level for each length.
            let longest = each!(index, it => it.lcp().iter().max()).map_or(0, |&len| len as usize);
            check_room(2 * longest * size_of::<[u32; 2]>())?;
            let mut packed = Vec::new();
            each!(index, it => for repeat in it.repeats(least_length, least_count) {
                look();
                let first = it.ranks()[repeat.positions[0] as usize];
                let row = [repeat.len as u32, first, repeat.positions.len() as u32];
                packed.try_reserve(row.len())?;
                packed.extend(row);
            });
            Ok(packed)
        })?;
        bytes(py, &packed, u32::to_ne_bytes)
    }

    /// The suffix array, the ranks and the LCP array.
    fn arrays(index: Bound<'_, Self>) -> [Array; 3] {
        [0, 1, 2].map(|number| Array { index: index.clone().unbind(), number })
    }
}

/// Lends the bytes of one array of an index.
#[pyclass(frozen, module = "wordeq._native")]
struct Array {
    index: Py<Index>,
    number: usize,
}

#[pymethods]
#[allow(unsafe_code, reason = "a copy of the arrays takes 12 bytes and 10 ns a symbol")]
impl Array {
    unsafe fn __getbuffer__(
        array: Bound<'_, Self>,
        view: *mut ffi::Py_buffer,
        flags: c_int,
    ) -> PyResult<()> {
        let Array { index, number } = array.get();
        let entries =
            each!(&index.get().0, it => [it.suffix_array(), it.ranks(), it.lcp()])[*number];
        let (start, len) = (entries.as_ptr().cast_mut().cast(), size_of_val(entries) as isize);
        // SAFETY: Python passes a view to fill. It takes a reference to `array`, which keeps the
        // frozen index, and so the entries, alive and unchanged. The view is read-only.
        let status = unsafe { ffi::PyBuffer_FillInfo(view, array.as_ptr(), start, len, 1, flags) };
        if status == 0 { Ok(()) } else { Err(PyErr::fetch(array.py())) }
    }
}

#[pyclass(frozen, module = "wordeq._native")]
pub struct Lce(ByWidth<Sampled<Bytes>, Sampled<Vec<u32>>, Sampled<Vec<u64>>>);

#[pymethods]
impl Lce {
    #[new]
    fn new(py: Python<'_>, packed: PyBackedBytes, layout: Layout) -> Result<Self> {
        pass(py, packed.len(), move || {
            Ok(Lce(each!(unpack(packed, layout)?, map text => Sampled::new_unless(text, unwinds)?)))
        })
    }

    fn lce(&self, i: isize, j: isize) -> PyResult<usize> {
        each!(&self.0, it => Ok(it.lce(position(i, it.text().len())?, position(j, it.text().len())?)))
    }

    fn packed<'py>(&self, py: Python<'py>, layout: Layout) -> Result<Bound<'py, PyBytes>> {
        pack(py, each!(&self.0, map it => it.text()), layout)
    }

    /// Takes packed 64-bit positions, and gives 32-bit ones.
    fn sorted<'py>(this: Bound<'py, Self>, packed: PyBackedBytes) -> Result<Bound<'py, PyBytes>> {
        let (py, this) = (this.py(), this.unbind());
        let positions = pass(py, packed.len(), move || {
            let (index, mut positions) = (&this.get().0, Vec::new());
            let len = each!(index, it => it.text().len());
            positions.try_reserve_exact(packed.len() / 8)?;
            for &at in packed.as_chunks().0 {
                let at = i64::from_ne_bytes(at).try_into().unwrap_or(isize::MAX);
                positions.push(Start(position(at, len)? as u32));
            }
            each!(index, it => it.sort(&mut positions));
            Ok(positions)
        })?;
        bytes(py, &positions, |start| start.0.to_ne_bytes())
    }
}
