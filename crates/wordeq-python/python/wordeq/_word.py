"""A word of any length."""

import operator
from collections.abc import Callable, Iterator
from typing import Any, SupportsIndex, overload

from . import _native
from ._letters import TEXT, Letters, Spelled, WordLike

_PIECE = 1 << 16
_SHOWN = 100
_MOST_HASHED = 1 << 24


class Word:
    """A word that stays compressed until it is spelled.

    `spell()` gives a `str`, `bytes` or a tuple of integers, whichever the equation was made of. The
    word is equal to that, and can be indexed, sliced and iterated without spelling the rest. It
    sorts as that does, too. For the solver's order, sort by `lambda word: (word.length, word)`.

    >>> (word,) = solve("X X = (ab)^2000000000000")
    >>> word
    <Word of 2000000000000 letters: (ab)^1000000000000>
    >>> word[-3:]
    'bab'
    >>> (word,) = solve("X X = abab")
    >>> word, str(word), word == "ab"
    (Word('ab'), 'ab', True)
    """

    __slots__ = ("_letters", "_word")

    def __init__(self, letters: WordLike) -> None:
        self._letters = Letters()
        self._word = _native.Word(self._letters.encode(letters))

    @staticmethod
    def parse(text: str, definitions: str = "") -> "Word":
        """The word that `text` stands for as a side of an equation, after some `definitions`.

        >>> Word.parse("<f>^80(a) c^3", "<f> := a -> ab, b -> a").length
        61305790721611594
        """
        return wrap(_native.Word.parse(text, definitions), TEXT)

    @property
    def length(self) -> int:
        """The number of letters. Unlike `len`, it may be of any size."""
        return self._word.length()

    def spell(self) -> Spelled:
        """All the letters. It raises `MemoryError` if they do not fit."""
        return self._spell(0, self.length)

    def _spell(self, start: int, length: int) -> Spelled:
        return self._letters.decode(self._word.spell(start, length))

    def __len__(self) -> int:
        return self.length

    def __bool__(self) -> bool:
        return self.length > 0

    @overload
    def __getitem__(self, at: SupportsIndex) -> str | int: ...
    @overload
    def __getitem__(self, at: slice) -> Spelled: ...
    def __getitem__(self, at: SupportsIndex | slice) -> Spelled | int:
        if not isinstance(at, slice):
            index, length = operator.index(at), self.length
            if not -length <= index < length:
                raise IndexError("word index out of range")
            return self._spell(index % length, 1)[0]
        span = range(self.length)[at]
        if not span:
            return self._spell(0, 0)
        if abs(span.step) > _SHOWN:
            return self._letters.decode("".join(self._word.spell(index, 1) for index in span))
        first, last = sorted((span[0], span[-1]))
        return self._spell(first, last + 1 - first)[:: span.step]

    def __iter__(self) -> Iterator[str | int]:
        for start in range(0, self.length, _PIECE):
            yield from self[start : start + _PIECE]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Word | str | bytes | bytearray | tuple | list):
            return NotImplemented
        if self.length != (other.length if isinstance(other, Word) else len(other)):
            return False
        if not isinstance(other, Word):
            return self.spell() == (tuple(other) if isinstance(other, list) else other)
        if _is_text(self._letters) and _is_text(other._letters):
            return self._word.compare(other._word) == 0
        return self.spell() == other.spell()

    def __lt__(self, other: "Word | WordLike") -> bool:
        return self._compare(other, operator.lt)

    def __le__(self, other: "Word | WordLike") -> bool:
        return self._compare(other, operator.le)

    def __gt__(self, other: "Word | WordLike") -> bool:
        return self._compare(other, operator.gt)

    def __ge__(self, other: "Word | WordLike") -> bool:
        return self._compare(other, operator.ge)

    def _compare(self, other: object, holds: Callable[[Any, Any], bool]) -> bool:
        # One letter past the end of the shorter word decides it.
        if isinstance(other, Word):
            if _is_text(self._letters) and _is_text(other._letters):
                return holds(self._word.compare(other._word), 0)
            return holds(self[: other.length + 1], other[: self.length + 1])
        if isinstance(other, str | bytes | bytearray | tuple | list):
            return holds(self[: len(other) + 1], tuple(other) if isinstance(other, list) else other)
        return NotImplemented  # type: ignore[no-any-return]

    def __hash__(self) -> int:
        return hash(self.spell() if self.length <= _MOST_HASHED else (self.length, self[:_SHOWN]))

    def __str__(self) -> str:
        return self._word.spell(0, self.length) if _is_text(self._letters) else repr(self)

    def __repr__(self) -> str:
        if self.length <= _SHOWN:
            return f"Word({self.spell()!r})"
        return f"<Word of {self.length} letters: {shorthand(self)}>"


def wrap(native: _native.Word, letters: Letters) -> Word:
    """The word for a handle."""
    word = Word.__new__(Word)
    word._word, word._letters = native, letters
    return word


def unwrap(word: Word | WordLike, letters: Letters) -> _native.Word:
    """A handle in the codes of `letters`, which learns the integers that are new to it."""
    if not isinstance(word, Word):
        return _native.Word(letters.encode(word))
    if letters.type is str and _is_text(word._letters):
        return word._word
    return _native.Word(letters.encode(word.spell()))


def shorthand(word: Word) -> str:
    """A short text for people."""
    if word._letters.type is not tuple:
        return word._word.shorthand()
    return f"[{', '.join(map(str, word[:_SHOWN]))}{', …' if word.length > _SHOWN else ''}]"


def _is_text(letters: Letters) -> bool:
    return letters.type in (str, None)
