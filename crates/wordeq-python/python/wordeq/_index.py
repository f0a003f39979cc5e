"""Indexes of a text."""

from collections.abc import Iterable, Iterator
from struct import iter_unpack
from typing import NamedTuple, SupportsIndex

from . import _native
from ._packing import Text, pack


class Repeat(NamedTuple):
    """A word that occurs several times: its length, and its positions as `locate` gives them."""

    length: int
    positions: memoryview


class Index:
    """A text with its suffix array, ranks, LCP array and constant-time LCE, built in linear time.

    The text is a `str`, whose positions are in characters, or `bytes`, a buffer of integers or a
    list of them. The arrays are read-only views of 32-bit integers, which `numpy.asarray` takes
    without a copy.

    >>> index = Index("banana")
    >>> index.suffix_array.tolist()
    [5, 3, 1, 0, 4, 2]
    >>> index.lce(1, 3), index.count("an"), sorted(index.locate("na"))
    (3, 2, [2, 4])
    """

    __slots__ = ("_arrays", "_index", "_is_str", "_layout")

    def __init__(self, text: Text) -> None:
        packed = pack(text)
        self._index = _native.Index(packed.data, packed.layout)
        self._layout, self._is_str = packed.layout, isinstance(text, str)
        self._arrays = self._index.arrays()

    def __len__(self) -> int:
        return len(self.ranks)

    def __repr__(self) -> str:
        return f"<Index of {len(self)} symbols>"

    @property
    def suffix_array(self) -> memoryview:
        """Entry r is the start of the suffix of rank r."""
        return memoryview(self._arrays[0]).cast("I")

    @property
    def ranks(self) -> memoryview:
        """Entry i is the rank of the suffix that starts at i."""
        return memoryview(self._arrays[1]).cast("I")

    @property
    def lcp(self) -> memoryview:
        """Entry r is the length of the common prefix of the suffixes of ranks r - 1 and r, or 0."""
        return memoryview(self._arrays[2]).cast("I")

    def lce(self, i: int, j: int) -> int:
        """For how many symbols `text[i:]` and `text[j:]` agree. Both lie from 0 to `len(text)`."""
        return self._index.lce(i, j)

    def count(self, pattern: Text) -> int:
        """How often `pattern` occurs, overlaps included."""
        return len(self.locate(pattern))

    def locate(self, pattern: Text) -> memoryview:
        """Where `pattern` occurs: the part of the suffix array whose suffixes start with it."""
        if isinstance(pattern, str) != self._is_str:
            raise TypeError("a pattern is a str if the text is one, and only then")
        try:
            first, end = self._index.rank_range(pack(pattern).laid_out(self._layout), self._layout)
        except OverflowError:
            first = end = 0
        return self.suffix_array[first:end]

    def repeats(self, least_length: int = 1, least_count: int = 2) -> Iterator[Repeat]:
        """The maximal repeats that are at least so long and so frequent, in linear time.

        A repeat is maximal if each extension by one symbol, on either side, occurs less often.

        >>> [(length, sorted(at)) for length, at in Index("abracadabra").repeats()]
        [(4, [0, 7]), (1, [0, 3, 5, 7, 10])]
        """
        length, count = (min(max(it, 0), len(self) + 1) for it in (least_length, least_count))
        order, rows = self.suffix_array, iter_unpack("3I", self._index.repeats(length, count))
        return (Repeat(length, order[first : first + count]) for length, first, count in rows)


class Lce:
    """Constant-time LCE alone, on the texts that `Index` takes. It is small, and quick to build.

    >>> Lce("mississippi").lce(1, 4)
    4
    """

    __slots__ = ("_index", "_layout", "_length")

    def __init__(self, text: Text) -> None:
        packed = pack(text)
        self._index = _native.Lce(packed.data, packed.layout)
        self._layout, self._length = packed.layout, len(packed.data) // packed.width

    def __len__(self) -> int:
        return self._length

    def __repr__(self) -> str:
        return f"<Lce of {len(self)} symbols>"

    def lce(self, i: int, j: int) -> int:
        """For how many symbols `text[i:]` and `text[j:]` agree. Both lie from 0 to `len(text)`."""
        return self._index.lce(i, j)

    def sort(self, positions: Iterable[SupportsIndex]) -> list[int]:
        """A new list of the positions, in the order of the suffixes that start there.

        >>> Lce("to be or not to be").sort([0, 3, 6, 9, 13, 16])
        [16, 3, 9, 6, 13, 0]
        """
        order = self._index.sorted(pack(positions).laid_out((8, True)))
        return memoryview(order).cast("I").tolist()
