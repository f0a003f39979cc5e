"""Why an answer is right."""

import html
import operator
import warnings
from dataclasses import dataclass

from . import _native
from ._problems import Problem, encode

_MOST_CASES = 10_000


@dataclass(frozen=True, slots=True, repr=False)
class Explanation:
    """The steps of a run. It prints as `text`, and a notebook shows the page `html`.

    `latex` has the steps as paragraphs. With several variables, `dot` is the graph for Graphviz.
    """

    text: str
    html: str
    latex: str = ""
    dot: str | None = None

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles out of the notebook, and the base keeps links inside.
        style = "width: 100%; height: 40em; border: 0"
        page = html.escape(self.html.replace("<head>", '<head><base href="about:srcdoc">', 1))
        return f'<iframe title="wordeq" sandbox style="{style}" srcdoc="{page}"></iframe>'


def explain(
    problem: Problem,
    *more: str,
    variable: str | None = None,
    alphabet: str | None = None,
    max_cases: int = 100,
) -> Explanation:
    """Shows why the answer of `solve` is right.

    One variable gives the phases of recompression. Several give the graph of the search, of which
    `max_cases` are shown, even if it has not decided the problem. The constraints come last.

    >>> print(explain("XXbaaba = aabaXbX").text[:17])
    Input: 14 symbols
    """
    if not 1 <= operator.index(max_cases) <= _MOST_CASES:
        raise ValueError(f"max_cases has to be from 1 to {_MOST_CASES}")
    given, letters = encode((problem, *more) if more else problem, variable, alphabet)
    text, page, latex, dot, slips = _native.explain(given, variable, alphabet, max_cases)
    for slip in slips:
        warnings.warn(slip, stacklevel=2)
    if letters.type is tuple:
        raise TypeError("explain shows letters as characters, so it takes no integers")
    return Explanation(text, page, latex, dot)
