"""Equations that are built from sides, and a problem as the native module takes it."""

import enum
from collections.abc import Iterable, Sequence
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


@dataclass(slots=True)
class Equation:
    """An equation of two sides. A side is a word, `X`, or a list of words, integers and `X`.

    A word is a `str`, `bytes` or a sequence of integers, and all of one problem are of one type.
    Each character stands for itself: nothing is parsed. So `Equation("abX", "Xba")` has no
    variable, and using it gives a warning.

    >>> solve(Equation([X, "=", X], "a+b=a+b"))
    1 solution: X = "a+b"
    """

    left: Side
    right: Side


Line: TypeAlias = str | Equation
Problem: TypeAlias = Line | Sequence[str] | Sequence[Equation]


def encode(
    problem: object, variable: str | None, alphabet: str | None = None
) -> tuple[object, Letters]:
    """Text or sides. The letters of sides are known once the native module has read them."""
    if isinstance(problem, str):
        return problem, TEXT
    lines: Sequence[Any] = [problem]
    if not isinstance(problem, Equation):
        lines = problem if isinstance(problem, (list, tuple)) else lines
        try:
            return "\n".join(lines), TEXT
        except TypeError:
            if not all(isinstance(line, Equation) for line in lines):
                kinds = "text, an Equation, or a list of one or the other"
                raise TypeError(f"a problem is {kinds}") from None
    if variable is not None:
        raise TypeError("`variable` is for equation text; in sides, the variable is wordeq.X")
    if alphabet is not None:
        raise TypeError("`alphabet` is for equation text, and not for sides")
    letters = Letters()
    return (lines, letters, X), letters
