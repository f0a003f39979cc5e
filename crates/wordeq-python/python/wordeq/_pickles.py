"""The stored format of words, answers, verdicts and indexes.

A pickle calls `load` with the version, a checksum, the name of a reader and the fields that this
takes, which are plain values. So the names of this module and of `load` belong to the format.
"""

import copyreg
import dataclasses
import sys
from array import array
from collections.abc import Callable
from pickle import UnpicklingError
from typing import Any, TypeAlias
from zlib import crc32

from . import _native
from ._check import Verdict
from ._errors import LimitError
from ._index import Index, Lce
from ._letters import TEXT, Letters
from ._packing import typecode
from ._problems import Equation, X
from ._recorded import Record, Recorded
from ._solutions import Solutions
from ._solve import solve
from ._tuples import Tuples
from ._word import Word, unwrap, wrap

Fields: TypeAlias = tuple[Any, ...]

_VERSION = 1
_MOST_SPELLED = 1 << 12


def load(version: object = None, checksum: object = None, *fields: Any) -> object:
    """The object that was pickled."""
    if version != _VERSION:
        raise UnpicklingError(
            f"the pickle has wordeq's format version {version!r:.20}, "
            f"but this release reads version {_VERSION}"
        )
    try:
        if checksum != _checksum(fields):
            raise ValueError("its checksum is wrong")
        return _READERS[fields[0]](*fields[1:])
    except (TypeError, ValueError, LookupError, OverflowError, LimitError) as error:
        raise UnpicklingError(f"the pickle of a wordeq object is damaged: {error}") from error


def _checksum(value: object, start: int = 0) -> int:
    if isinstance(value, tuple | list):
        start = crc32(b"(%x:" % len(value), start)
        for each in value:
            start = _checksum(each, start)
        return start
    if isinstance(value, str):
        return _checksum(value.encode(), crc32(b"s", start))
    if isinstance(value, bytes):
        return crc32(value, crc32(b"b%x:" % len(value), start))
    return crc32(b"n" if value is None else b"i%x:" % value, start)  # type: ignore[str-format]


def _write_word(word: Word) -> Fields:
    if word.length <= _MOST_SPELLED or word._letters.type in (bytes, tuple):
        return "word", word.spell()
    return "grammar", *word._word.grammar()


def _read_grammar(rules: Any, parts: Any) -> Word:
    return wrap(_native.Word.of_grammar(rules, parts), TEXT)


def _write_answer(answer: Solutions) -> Fields:
    native, letters, is_tuples = answer._set, answer._letters, isinstance(answer, Tuples)
    if answer._problem is not None:
        return "problem", answer._problem, is_tuples, *Record.of(native, is_tuples)
    if answer.kind == "all":
        return "all", letters.type and letters.decode(native.letters() or "")
    word, lengths = native.prefixes()
    stored = _write_word(wrap(word, letters))
    return "prefixes", answer.kind, *native.variables(), letters.type is not None, lengths, *stored


def _read_problem(problem: Any, is_tuples: bool, *record: Any) -> Solutions:
    native = Recorded(problem, Record(*record)).as_native()
    return (Tuples if is_tuples else Solutions)(native, TEXT, problem)


def _read_all(letters: Any) -> Solutions:
    side = X if letters is None else [letters, X]
    return solve(Equation(side, side))


def _read_prefixes(
    kind: str, variable: str, has_type: bool, lengths: list[int], reader: str, *stored: Any
) -> Solutions:
    letters = Letters()
    word = {"word": Word, "grammar": _read_grammar}[reader](*stored)  # type: ignore[operator]
    letters.settle(word._letters.type)
    native = _native.Solutions.of_prefixes(kind, variable, unwrap(word, letters), lengths)
    return Solutions(native, letters if has_type else Letters())


def _write_text(index: Index | Lce) -> Fields:
    return *index._layout, sys.byteorder, index._index.packed(index._layout)


def _read_text(width: int, is_signed: bool, order: str, data: bytes) -> "array[int]":
    integers = array(typecode(width, is_signed), data)
    if order != sys.byteorder:
        integers.byteswap()
    return integers


def _read_index(is_str: bool, *text: Any) -> Index:
    index = Index(_read_text(*text))
    index._is_str = is_str
    return index


_READERS: dict[str, Callable[..., object]] = {
    "word": Word,
    "grammar": _read_grammar,
    "problem": _read_problem,
    "all": _read_all,
    "prefixes": _read_prefixes,
    "verdict": Verdict,
    "index": _read_index,
    "lce": lambda *text: Lce(_read_text(*text)),
}


def _register(of_type: type, write: Callable[[Any], Fields]) -> None:
    def reduce(value: object) -> tuple[Callable[..., object], Fields]:
        fields = write(value)
        return load, (_VERSION, _checksum(fields), *fields)

    copyreg.pickle(of_type, reduce)


_register(Word, _write_word)
_register(Solutions, _write_answer)
_register(Tuples, _write_answer)
_register(Verdict, lambda verdict: ("verdict", *dataclasses.astuple(verdict)))
_register(Index, lambda index: ("index", index._is_str, *_write_text(index)))
_register(Lce, lambda index: ("lce", *_write_text(index)))
