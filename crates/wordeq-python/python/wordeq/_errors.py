"""The exceptions. A lack of memory is Python's own `MemoryError`."""

import re


class Error(Exception):
    """The base of this package's exceptions."""


class LimitError(Error):
    """A stated limit on size or work was reached. This says nothing about the solutions."""


class ParseError(Error, ValueError):
    """A fault in a text. `line` and `column` count from 1, in characters.

    >>> try:
    ...     solve("abX = (Xba")
    ... except ParseError as error:
    ...     print(error.line, error.column, error.message)
    1 7 this `(` is never closed
    """

    def __init__(self, message: str, line: int, column: int, hint: str | None = None) -> None:
        super().__init__(message, line, column, hint)
        self.message = message
        self.line = line
        self.column = column
        self.hint = hint and _in_python_terms(hint)

    def __str__(self) -> str:
        cause = f"{self.message}; {self.hint}" if self.hint else self.message
        return f"line {self.line}, column {self.column}: {cause}"


class ScriptError(ParseError):
    """The first error in an SMT-LIB script. The script ran to its end, and wrote `output`."""

    output: str = ""


def _in_python_terms(hint: str) -> str:
    """Hints name options as the command spells them."""
    return re.sub(r"`--var (.)`", r'`variable="\1"`', hint).replace("`--var`", "`variable=`")
