"""Words of bytes or integers as the words of characters that the solver takes, and back."""

import operator
from collections.abc import Iterable
from typing import SupportsIndex, TypeAlias

from ._errors import LimitError

Spelled: TypeAlias = str | bytes | tuple[int, ...]
WordLike: TypeAlias = str | bytes | bytearray | Iterable[SupportsIndex]

_SURROGATES = range(0xD800, 0xE000)
_MOST_INTEGERS = 0x110000 - len(_SURROGATES)
_NAMES: dict[type, str] = {str: "str", bytes: "bytes", tuple: "integers"}


class Letters:
    """The type of a problem's words, which the first one settles, and the codes of its integers."""

    __slots__ = ("_integers", "codes", "type")

    def __init__(self, of_type: type | None = None) -> None:
        self.type = of_type
        self.codes: dict[int, str] = {}
        self._integers: dict[str, int] = {}

    def copy(self) -> "Letters":
        """One that can take more words, and leave this one as it is."""
        letters = Letters(self.type)
        letters.codes, letters._integers = dict(self.codes), dict(self._integers)
        return letters

    def encode(self, word: WordLike) -> str:
        """A character for each letter."""
        if isinstance(word, str):
            self.settle(str)
            return word
        if isinstance(word, bytes | bytearray):
            self.settle(bytes)
            return word.decode("latin-1")
        self.settle(tuple)
        return "".join(map(self.code, word))

    def decode(self, text: str) -> Spelled:
        """The inverse of `encode`."""
        if self.type is tuple:
            return tuple(map(self._integers.__getitem__, text))
        return text.encode("latin-1") if self.type is bytes else text

    def any_letter(self) -> str:
        """The code of `a`, or of the integer 0."""
        return self.code(0) if self.type is tuple else "a"

    def settle(self, of_type: type) -> None:
        """Fails if the words so far are of another type."""
        if self.type is None:
            self.type = of_type
        elif self.type is not of_type:
            raise TypeError(f"the letters are {_NAMES[self.type]}, and not {_NAMES[of_type]}")

    def code(self, letter: SupportsIndex) -> str:
        """The character for an integer. A new integer gets the next one."""
        integer = operator.index(letter)
        if integer in self.codes:
            return self.codes[integer]
        number = len(self.codes)
        if number == _MOST_INTEGERS:
            raise LimitError(f"a problem may have {_MOST_INTEGERS} different integers as letters")
        code = chr(number if number < _SURROGATES.start else number + len(_SURROGATES))
        self.codes[integer], self._integers[code] = code, integer
        return code


TEXT = Letters(str)
