"""Solution sets."""

import itertools
import math
import operator
import warnings
from collections.abc import Iterator
from typing import Literal, cast

from . import _native
from ._errors import LimitError
from ._letters import TEXT, Letters, WordLike
from ._word import Word, shorthand, unwrap, wrap

# LaTeX has this in place of a letter that TeX's fonts lack.
_CODE_POINT = r"\textrm{U+"


class Solutions:
    """All solutions of a problem. Iteration is lazy, and goes by length and then by letter.

    >>> solutions = solve("abX = Xba", "|X| > 2")
    >>> solutions.kind, solutions.shortest, solutions.count(100)
    ('set', Word('aba'), 49)
    >>> [str(word) for word in solve("XXbaaba = aabaXbX")]
    ['a', 'aaba']

    It is true if there is a solution. If equations alone are solved by all words, iteration gives
    those over their letters. `len`, and so `list`, raise `OverflowError` on an infinite set.

    Answers with the same solutions are equal, and hash alike.

    >>> solve("abX = Xba") == solve("X ~ /a(ba)*/")
    True
    """

    __slots__ = ("_letters", "_problem", "_set")

    def __init__(self, native: _native.Solutions, letters: Letters, problem: object = None) -> None:
        # The problem is kept for a pickle, and only where that cannot store the solutions.
        self._set, self._letters, self._problem = native, letters, problem
        for warning in native.warnings or ():
            warnings.warn(warning, stacklevel=3)

    @property
    def kind(self) -> Literal["none", "finite", "family", "all", "set", "tuples"]:
        """The shape, as in the command's JSON. Only constraints give a `set`. See also `Tuples`."""
        return self._set.kind()

    @property
    def is_infinite(self) -> bool:
        """Whether there are infinitely many."""
        return self._set.is_infinite()

    @property
    def shortest(self) -> Word | None:
        """A shortest solution, if there is any."""
        word = self._set.member(0)
        return word and wrap(word, self._letters)

    @property
    def family(self) -> tuple[Word, Word] | None:
        """For the kind `family`, the words p and q: the solutions are (pq)^k p for all k ≥ 0."""
        words = self._set.p_and_q()
        return words and (wrap(words[0], self._letters), wrap(words[1], self._letters))

    @property
    def regex(self) -> str | None:
        """For the kind `set`, an expression in the syntax of Rust's regex, unless it is long."""
        return self._set.regex()

    def count(self, max_length: int | None = None) -> int | float:
        """How many solutions have at most `max_length` letters. The only float is `math.inf`.

        The variable ranges over all Unicode scalar values, all bytes or all integers.

        >>> solve("abX = Xba").count(10**30), solve("abX = Xba").count()
        (500000000000000000000000000000, inf)
        """
        most = None if max_length is None else operator.index(max_length)
        if most is not None and most < 0:
            return 0
        if most and self.kind == "all" and self._letters.type in (bytes, tuple):
            return ((1 << 8 * (most + 1)) - 1) // 255 if self._letters.type is bytes else math.inf
        count = self._set.count(most)
        return math.inf if count is None else count

    def __len__(self) -> int:
        if self.is_infinite:
            raise OverflowError("there are infinitely many solutions; take some with islice")
        return int(self.count())

    def __bool__(self) -> bool:
        return self.kind != "none"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solutions):
            return NotImplemented
        if self is other or not (self and other):
            return bool(self) == bool(other)
        return (self.kind == "tuples") == (other.kind == "tuples") and self._has_same(other)

    def __hash__(self) -> int:
        # The kind must not count, as one set can come in several.
        if not self:
            return 0
        letters = TEXT if self.kind == "all" else self._letters
        sample = (wrap(word, letters) for word in self._set.sample())
        return hash((self.is_infinite, cast(Word, self.shortest).length, *sample))

    def _has_same(self, other: "Solutions") -> bool:
        """Both have solutions, and both in one variable or both in several."""
        if (self._letters.type or str) is not (other._letters.type or str):
            return False
        if self._letters.type is not tuple:
            return self._set.has_same_words(other._set.solved())
        # Each problem has codes of its own for its integers.
        if self.kind == other.kind == "finite":
            return list(self) == list(other)
        return (self.kind, self.family) == (other.kind, other.family)

    def __contains__(self, word: Word | WordLike) -> bool:
        return self._set.contains(unwrap(word, self._letters.copy()))

    def __iter__(self) -> Iterator[Word]:
        return (wrap(word, self._letters) for word in self._members())

    def _members(self) -> Iterator[_native.Word]:
        if (letters := self._set.letters()) is not None:
            alphabet = sorted(letters, key=self._letters.decode) or [self._letters.any_letter()]
            for length in itertools.count():
                yield from map(
                    _native.Word, map("".join, itertools.product(alphabet, repeat=length))
                )
        elif listing := self._set.listing():
            while batch := listing.next_batch():
                yield from batch
        else:
            yield from filter(
                None, itertools.takewhile(bool, map(self._set.member, itertools.count()))
            )

    def _repr_latex_(self) -> str | None:
        """A formula for a notebook, unless the plain text shows the letters better."""
        if self._letters.type is tuple and self.kind not in ("none", "all"):
            return None
        try:
            formula = self._set.latex()
        except LimitError:
            return None
        return None if _CODE_POINT in formula else f"$\\displaystyle {formula}$"

    def __repr__(self) -> str:
        if self._letters.type is not tuple or self.kind in ("none", "all"):
            return self._set.sentence()
        if family := self.family:
            p, q = family
            rest = f" {shorthand(p)}" if p else ""
            root = shorthand(Word([*p[:101], *q[:101]]))
            return f"infinitely many solutions: X = {root}^k{rest}, k ≥ 0"
        each = [f"X = {shorthand(word)}" for word in self]
        return f"{len(each)} solution{'s' if len(each) > 1 else ''}: {', '.join(each)}"
