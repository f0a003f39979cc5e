"""Solving."""

from collections.abc import Iterable
from typing import Literal, overload

from . import _native
from ._letters import TEXT, Letters
from ._problems import Equation, Line, Problem, Side, encode
from ._solutions import Solutions
from ._tuples import Tuples

_LINES = (str, Equation)


@overload
def solve(
    problem: Problem, /, *more: Line, variable: str | None = None, alphabet: str | None = None
) -> Solutions: ...
@overload
def solve(left: Side, right: Side, /) -> Solutions: ...
def solve(
    problem: object, /, *more: object, variable: str | None = None, alphabet: str | None = None
) -> Solutions:
    """All solutions of equation text, or of two sides as in `Equation`.

    The text is that of the command: an equation, a constraint or a definition on each line or in
    each argument. Each capital is a variable, unless `variable` names others, as "x" or "x,y" does.
    They range over the letters of `alphabet`, if that is given. Several variables give `Tuples`.
    Text that is easily misread gets a warning.

    >>> solve("<u> := (ab)^1000 c", "<u> X = X <u>", "|X| > 0", "|X| < 3000")
    1 solution: X = (ab)^1000 c
    >>> solve([1, 2, X], [X, 2, 1])
    infinitely many solutions: X = [1, 2]^k [1], k ≥ 0
    >>> list(solve([X, b"-", X], b"ab-ab"))
    [Word(b'ab')]
    """
    if len(more) == 1 and not (isinstance(problem, _LINES) and isinstance(more[0], _LINES)):
        problem = Equation(problem, more[0])  # type: ignore[arg-type]
    elif more:
        problem = (problem, *more)
    given, letters = encode(problem, variable, alphabet)
    native = _native.solve(given, variable, alphabet)
    if native.is_plain:
        return Solutions(native, letters)
    return (Tuples if native.is_tuples else Solutions)(native, letters, (given, variable, alphabet))


@overload
def solve_many(
    problems: Iterable[Problem],
    *,
    variable: str | None = None,
    alphabet: str | None = None,
    return_exceptions: Literal[False] = False,
) -> list[Solutions]: ...
@overload
def solve_many(
    problems: Iterable[Problem],
    *,
    variable: str | None = None,
    alphabet: str | None = None,
    return_exceptions: bool,
) -> list[Solutions | Exception]: ...
def solve_many(
    problems: Iterable[Problem],
    *,
    variable: str | None = None,
    alphabet: str | None = None,
    return_exceptions: bool = False,
) -> list[Solutions] | list[Solutions | Exception]:
    """Solves each problem on its own, on all cores. The answers are in the order of the problems.

    The first bad problem raises its exception. With `return_exceptions`, each exception takes the
    place of its answer, and the other answers are kept.

    >>> [answer.kind for answer in solve_many(["aX = Xb", ["aX = Xa", "|X| < 2"]])]
    ['none', 'finite']
    """
    if isinstance(problems, str):
        raise TypeError("solve_many takes a list of problems, and solve takes one")
    encoded = [_encode_or_error(problem, variable, alphabet) for problem in problems]
    readable = [each[0] for each in encoded if not isinstance(each, Exception)]
    outcomes = iter(_native.solve_many(readable, variable, alphabet))
    answers: list[Solutions | Exception] = []
    for index, each in enumerate(encoded):
        outcome, given, letters = (
            (each, None, TEXT) if isinstance(each, Exception) else (next(outcomes), *each)
        )
        if not isinstance(outcome, Exception):
            kept = None if outcome.is_plain else (given, variable, alphabet)
            answers.append((Tuples if outcome.is_tuples else Solutions)(outcome, letters, kept))
        elif return_exceptions:
            answers.append(outcome)
        else:
            outcome.add_note(
                f"in problems[{index}]; return_exceptions=True keeps the other answers"
            )
            raise outcome
    return answers


def _encode_or_error(
    problem: Problem, variable: str | None, alphabet: str | None
) -> tuple[object, Letters] | Exception:
    try:
        return encode(problem, variable, alphabet)
    except TypeError as error:
        return error
