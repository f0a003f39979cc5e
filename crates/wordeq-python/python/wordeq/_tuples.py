"""Solution sets in several variables."""

import json
import operator
from collections.abc import Iterator, Mapping
from typing import Any

from . import _native
from ._letters import TEXT, WordLike
from ._solutions import Solutions
from ._word import Word, unwrap, wrap

_MOST_COMPARED = 10_000


def named(values: Mapping[str, Word | WordLike]) -> list[tuple[str, _native.Word]]:
    """The values of variables, as the native module takes them."""
    return [(name, unwrap(word, TEXT)) for name, word in values.items()]


class Tuples(Solutions):
    """The solutions in several variables. Each is a dictionary from names to words.

    >>> solutions = solve("XZ = ZY", alphabet="ab")
    >>> solutions.variables, solutions.is_complete, solutions.count(4)
    (('X', 'Y', 'Z'), True, 41)
    >>> {"X": "ab", "Y": "ba", "Z": "aba"} in solutions
    True

    Iteration goes by total length, and then by each variable in turn. It and `count` are exact
    even if the answer is not complete. They raise `LimitError` after ten seconds without a result.

    Equal answers have the same solutions. The converse holds if both are known to have at most
    10,000. Otherwise `!=` may only mean that the two are described differently.
    """

    __slots__ = ()

    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self._set.json())
        return fields

    @property
    def variables(self) -> tuple[str, ...]:
        """Their names, in order."""
        return tuple(self._set.variables())

    @property
    def is_complete(self) -> bool:
        """Whether the `cases`, or the `graph`, give every solution."""
        return bool(self._fields().get("complete", True))

    @property
    def cases(self) -> list[dict[str, Any]]:
        """The closed forms, as in the command's JSON."""
        return list(self._fields().get("cases", ()))

    @property
    def graph(self) -> dict[str, Any] | None:
        """If closed forms do not say it all, the graph, as in the command's JSON."""
        return self._fields().get("graph")

    @property
    def shortest(self) -> dict[str, Word] | None:  # type: ignore[override]
        """The first solution, if there is any."""
        if values := self._fields().get("shortest"):
            return {name: Word(value) for name, value in values.items()}
        return next(iter(self), None)

    def __hash__(self) -> int:
        if not self:
            return 0
        if self._set.is_finite():
            return hash(frozenset((self.shortest or {}).items()))
        return hash(self._set.description())

    def _has_same(self, other: Solutions) -> bool:
        # Each answer falls under just one of these rules, so equality is transitive.
        if self._set.is_finite() != other._set.is_finite():
            return False
        if self._set.description() == other._set.description():
            return True
        return (
            self._set.is_finite()
            and self.shortest == other.shortest
            and self.count() == other.count() <= _MOST_COMPARED
            and all(map(operator.eq, self, other))
        )

    def __contains__(self, values: Mapping[str, Word | WordLike]) -> bool:  # type: ignore[override]
        if not isinstance(values, Mapping):
            raise TypeError("with several variables, a solution is a dictionary of their values")
        return self._set.contains_values(named(values))

    def __iter__(self) -> Iterator[dict[str, Word]]:  # type: ignore[override]
        names, words = self.variables, (wrap(word, TEXT) for word in self._members())
        for values in zip(*[words] * len(names), strict=True):
            yield dict(zip(names, values, strict=True))
