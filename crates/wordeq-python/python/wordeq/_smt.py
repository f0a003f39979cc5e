"""SMT-LIB scripts."""

from collections.abc import Sequence
from datetime import timedelta

from . import _native
from ._errors import ScriptError


def smt(
    script: str | bytes,
    *,
    timeout: float | None = None,
    fallback: Sequence[str] = (),
    strict: bool = True,
) -> str:
    """Runs an SMT-LIB script or a Woorpje file, and returns what a solver would print.

    A check says `unknown` after `timeout` seconds. `fallback` is a program and its arguments, such
    as `["z3", "-in"]`, that gets each check that would be `unknown`. An error in the script raises
    `ScriptError`, and a lack of memory `MemoryError`. If `strict` is false, both only show in the
    output.

    >>> print(smt('''(declare-const x String)
    ...     (assert (= (str.++ "ab" x) (str.++ x "ba")))
    ...     (assert (> (str.len x) 3))
    ...     (check-sat) (get-value (x))'''), end="")
    sat
    ((x "ababa"))
    """
    if isinstance(fallback, str):
        raise TypeError('fallback is a list of words, such as ["z3", "-in"]')
    time_limit = None if timeout is None else timedelta(seconds=timeout)
    # A lone surrogate gets an error with its place, like any bytes that are not UTF-8.
    encoded = script.encode(errors="surrogatepass") if isinstance(script, str) else script
    output, first_error = _native.smt(encoded, time_limit, list(fallback), strict)
    if first_error:
        error = ScriptError(*first_error)
        error.output = output
        raise error
    return output
