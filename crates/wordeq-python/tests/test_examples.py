"""The examples in the docstrings and in the manual print what they show."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import pytest
import wordeq


def test_docstrings():
    names = ["wordeq", *(it.name for it in pkgutil.iter_modules(wordeq.__path__, "wordeq."))]
    modules = map(importlib.import_module, names)
    results = [doctest.testmod(module, extraglobs=vars(wordeq)) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 20


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_manual(page):
    text = (Path(__file__).parents[3] / page).read_text(encoding="utf-8").replace("```", "")
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    )
    assert result.failed == 0 < result.attempted
