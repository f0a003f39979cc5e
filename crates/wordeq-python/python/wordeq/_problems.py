"""Equations that are built from sides, and a problem as the native module takes it."""

import enum
import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Final, SupportsIndex, TypeAlias

from ._letters import TEXT, Letters, WordLike


class Variable(enum.Enum):
    """The type of `X`."""

    X = "X"

    def __repr__(self) -> str:
        return "X"


X: Final = Variable.X
"""The variable, for sides that are built in code."""

Side: TypeAlias = Variable | WordLike | Iterable[Variable | SupportsIndex | WordLike]


@dataclass(frozen=True, slots=True)
class Equation:
    """An equation of two sides. A side is a word, `X`, or a list of words, integers and `X`.

    A word is a `str`, `bytes` or a sequence of integers, and all of one problem are of one type.
    Each character stands for itself: nothing is parsed.

    >>> solve(Equation([X, "=", X], "a+b=a+b"))
    1 solution: X = "a+b"
    """

    left: Side
    right: Side


Line: TypeAlias = str | Equation
Problem: TypeAlias = Line | Sequence[str] | Sequence[Equation]

# UTF-8 has neither of these bytes.
_VARIABLE, _END_OF_SIDE = b"\xff", b"\xfe"


def encode(problem: object, variable: str | None) -> tuple[str | bytes, Letters]:
    """Equation text, or marked sides, and what their letters stand for."""
    if isinstance(problem, str):
        return problem, TEXT
    lines: Sequence[Any] = problem if isinstance(problem, list | tuple) else [problem]
    if all(isinstance(line, str) for line in lines):
        return "\n".join(lines), TEXT
    if not all(isinstance(line, Equation) for line in lines):
        raise TypeError("a problem is equation text, an Equation, or a list of one or the other")
    if variable is not None:
        raise TypeError("`variable` is for equation text; in sides, the variable is wordeq.X")
    letters, pieces = Letters(), []
    for side in (side for line in lines for side in (line.left, line.right)):
        pieces += [_VARIABLE if it is X else letters.encode(it).encode() for it in _parts(side)]
        pieces.append(_END_OF_SIDE)
    return b"".join(pieces), letters


def _parts(side: Side) -> Iterator[Variable | WordLike]:
    if isinstance(side, Variable | str | bytes | bytearray):
        yield side
        return
    # An array has `__index__` too, but is no integer.
    for is_word, parts in itertools.groupby(side, lambda it: it is X or hasattr(it, "__iter__")):
        if is_word:
            yield from parts  # type: ignore[misc]
        else:
            yield list(parts)  # type: ignore[arg-type]
