"""All solutions of a word equation: in linear time for one variable, in closed form for several.

>>> import wordeq
>>> solutions = wordeq.solve("abX = Xba")
>>> solutions
infinitely many solutions: X = (ab)^k a, k ≥ 0
>>> "ababa" in solutions
True

`solve_many`, `check`, `explain` and `smt` match the other uses of the `wordeq` command. `Index` and
`Lce` index a text.
"""

from . import _pickles  # noqa: F401
from ._check import Verdict, check
from ._errors import Error, LimitError, ParseError, ScriptError
from ._explain import Explanation, explain
from ._index import Index, Lce, Repeat
from ._native import VERSION as __version__
from ._problems import Equation, X
from ._smt import smt
from ._solutions import Solutions
from ._solve import solve, solve_many
from ._tuples import Tuples
from ._word import Word

__all__ = [
    "Equation",
    "Error",
    "Explanation",
    "Index",
    "Lce",
    "LimitError",
    "ParseError",
    "Repeat",
    "ScriptError",
    "Solutions",
    "Tuples",
    "Verdict",
    "Word",
    "X",
    "__version__",
    "check",
    "explain",
    "smt",
    "solve",
    "solve_many",
]
