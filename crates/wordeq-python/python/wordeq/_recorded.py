"""What stands in for the native handle of an answer that was unpickled with its problem."""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

from . import _native
from ._errors import LimitError

# A handle that is made without a search has no cases, so only these may be asked of it.
_FROM_THE_PROBLEM = {
    "contains_values",
    "count",
    "description",
    "letters",
    "listing",
    "p_and_q",
    "regex",
}


class Record(NamedTuple):
    """What an answer says of itself. Under a time limit, another search might say more or less."""

    kind: str
    variables: list[str]
    is_infinite: bool
    is_finite: bool
    needs_search: bool
    sentence: str | None
    json: str | None
    latex: str | None = None

    @staticmethod
    def of(native: _native.Solutions, is_tuples: bool) -> "Record":
        """The fields are named as the methods that give them."""
        return Record(
            native.kind(),
            native.variables(),
            native.is_infinite(),
            native.is_finite(),
            native.needs_search(),
            _within_limits(lambda: native.sentence()),
            _within_limits(lambda: native.json()) if is_tuples else None,
            _within_limits(lambda: native.latex()),
        )


class Recorded:
    """It replies from its record, and makes a handle from the problem for any other question."""

    warnings = None

    def __init__(self, problem: tuple[str, str | None, str | None], record: Record) -> None:
        self._problem, self._record = problem, record
        self._native: _native.Solutions | None = None

    def __getattr__(self, name: str) -> Any:
        record = self._record
        if name in record._fields and (reply := getattr(record, name)) is not None:
            return lambda: reply
        if not record.needs_search and name not in _FROM_THE_PROBLEM:
            raise LimitError("this answer's pickle does not hold that; solve the problem again")
        if self._native is None:
            is_infinite = record.is_infinite if record.is_infinite or record.is_finite else None
            self._native = _native.solve_again(*self._problem, record.needs_search, is_infinite)
        return getattr(self._native, name)

    def as_native(self) -> _native.Solutions:
        """Itself, which has all the methods of one."""
        return cast(_native.Solutions, self)


def _within_limits(text: Callable[[], str]) -> str | None:
    try:
        return text()
    except LimitError:
        return None
