"""An unpickled object is the same object, also in another process and in a later release."""

import copy
import itertools
import multiprocessing
import pickle
import random
from array import array
from pathlib import Path

import pytest
import wordeq
from wordeq import Equation, Index, Lce, Tuples, Word, X, _pickles, check, solve, solve_many

FIBONACCI = "<f> := a -> ab, b -> a"
ANSWERS = [
    "solve('aX = Xb')",
    "solve('XXbaaba = aabaXbX')",
    "solve('éby = ybé', variable='y')",
    "solve('baX = baX')",
    "solve('XX = X')",
    "solve(X, X)",
    "solve([X, X], X)",
    "solve([b'', X], X)",
    "solve([b'a', X], [X, b'b'])",
    r"solve([b'\xff\0', X], [X, b'\0\xff'])",
    "solve([9, 10**30, X], [9, 10**30, X])",
    "solve([7, -1, 2, X], [7, X, 2, -1])",
    "solve([5, X, X], [5, 1, 2, 1, 2])",
    "solve(FIBONACCI, 'XX = <f>^80(aa)')",
    "solve('a^1000000000000 b X = X b a^1000000000000')",
    "solve('|X| >= 0')",
    "solve('X ~ /a|bb/')",
    "solve('<u> := ab', '<u>X = Xba', '|X| > 10')",
    "solve_many(['y = y'], variable='y', alphabet='ab')[0]",
    "solve('XaY = YbX')",
    "solve('XY = aab')",
    "solve('XY = YX', '|X| > |Y|', alphabet='ab')",
    "solve('XabY = YbaX')",
    "solve('XabY = YbaX', '|X| + |Y| < 4', 'X != a', alphabet='ab')",
]
VALUES = [
    "Word('')",
    r"Word('a\0😀')",
    r"Word(b'\xff')",
    "Word([-1, 10**30])",
    "Word.parse('<f>^80(a) c^3', FIBONACCI)",
    "solve('X ~ /c(ab)*d/', f'|X| = {10**50}').shortest",
    "check('abX = Xba', 'abab')",
    "check(Equation([1, X], X), [7])",
    "check('|X| > 1', 'a')",
    "Equation([b'a', X], X)",
]
INDEXES = [
    "Index('')",
    "Index('banana')",
    r"Index('жβ\ud800жβ')",
    "Index(b'abab')",
    *(f"Index(array('{code}', [1, -1, 1, -1, 0]))" for code in "bhiq"),
    *(f"Index(array('{code}', [1, 2**{bits} - 1, 1]))" for code, bits in [("H", 16), ("Q", 64)]),
    "Lce('αβγαβ')",
    "Lce([7, -1, 7, -1, 0])",
]
ERRORS = [
    "wordeq.Error('cause')",
    "wordeq.LimitError('cause')",
    "wordeq.ParseError('cause', 1, 2, 'use `--var x`')",
    "wordeq.ScriptError('cause', 1, 2)",
]
# Never rewrite these. A line has an expression, a tab, and its pickle in hexadecimal.
STORED = dict(
    line.split("\t")
    for line in Path(__file__).with_name("pickles-1.txt").read_text("utf-8").splitlines()
)
HARD = "XaYbZXYZ = ZYXbaYZX"


def made(expression):
    return eval(expression, {**globals(), "array": array, "solve_many": solve_many})


def again(value):
    return pickle.loads(pickle.dumps(value))


def behaviour(value):
    """All that it shows, but for its text."""
    if isinstance(value, wordeq.Solutions):
        first = list(itertools.islice(value, 5))
        facts = value.kind, value.is_infinite, value.shortest, value.family, value.count(4)
        return type(value), value, hash(value), facts, first, all(it in value for it in first)
    if isinstance(value, Index):
        pattern = "an" if value._is_str else [1]
        return value.suffix_array.tolist(), value.lcp.tolist(), value.count(pattern)
    if isinstance(value, Lce):
        return value.sort(range(len(value))), value.lce(0, 2)
    if isinstance(value, Exception):
        return type(value), str(value), vars(value)
    return type(value), value


@pytest.mark.parametrize("expression", ANSWERS + VALUES + INDEXES + ERRORS)
def test_a_copy_is_the_same(expression):
    value = made(expression)
    for other in again(value), again(again(value)), copy.deepcopy(value):
        assert (repr(other), behaviour(other)) == (repr(value), behaviour(value))
        if isinstance(value, Tuples):
            for name in "variables", "is_complete", "cases", "graph":
                assert getattr(other, name) == getattr(value, name)
    assert len(pickle.dumps(value)) < 5000


@pytest.mark.parametrize("expression", [it for it in STORED if "HARD" not in it])
def test_pickles_of_version_1_load(expression):
    assert behaviour(pickle.loads(bytes.fromhex(STORED[expression]))) == behaviour(made(expression))


@pytest.mark.parametrize("expression", [it for it in STORED if "HARD" in it])
def test_an_incomplete_answer_stays_as_it_was_without_a_new_search(expression):
    answer = pickle.loads(bytes.fromhex(STORED[expression]))
    other = again(answer)
    assert not answer.is_complete and answer.cases and answer.is_infinite == ("<" not in expression)
    assert (other, hash(other), repr(other)) == (answer, hash(answer), repr(answer))
    assert (other.cases, other.is_complete) == (answer.cases, False)
    words = ["".join(it) for size in range(4) for it in itertools.product("ab", repeat=size)]
    tuples = [dict(zip("XYZ", it, strict=True)) for it in itertools.product(words, repeat=3)]
    expected = [it for it in tuples if len("".join(it.values())) < 4 and check(HARD, it)]
    assert other.count(3) == len(expected) and all(it in other for it in expected)
    assert all(it in expected for it in itertools.islice(other, len(expected)))


def test_a_finite_answer_ends_without_a_search():
    problem = ("XabY = YbaX \n |X| + |Y| < 6", None, "ab")
    fields = "problem", problem, True, "tuples", ["X", "Y"], False, True, False, "some", None
    answer = _pickles.load(1, _pickles._checksum(fields), *fields)
    assert list(answer) == list(solve(problem[0], alphabet="ab"))
    with pytest.raises(wordeq.LimitError, match="does not hold that"):
        _ = answer.cases


def test_random_answers_and_long_words():
    rng = random.Random(1)
    for _ in range(200):
        left = rng.choices(["a", "b", "X", "(ab)^3000"], k=rng.randrange(5))
        answer = solve(f"X {' '.join(left)} = {' '.join(rng.sample(left, len(left)))} X")
        assert (repr(again(answer)), behaviour(again(answer))) == (repr(answer), behaviour(answer))
    for letters in "".join(rng.choices("aé", k=9999)), rng.randbytes(9999), tuple(range(9999)):
        assert again(Word(letters)).spell() == letters
        assert again(solve([letters, X], [X, letters])).family[1].spell() == letters


def test_loading_does_not_warn_again():
    with pytest.warns(UserWarning):
        answer = solve("aX = Xa", "a = a", "|X| < 2")
    assert list(again(answer)) == ["", "a"]


def test_other_processes_take_and_give_them():
    problems = ["abX = Xba", ["XY = YX", "|X| = 2"], Equation([1, X], [X, 1]), "X ~ /a+/"]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        answers = pool.map_async(solve, problems).get(60)
        assert answers == solve_many(problems)
        assert pool.map_async(repr, answers).get(60) == list(map(repr, answers))
        assert pool.apply_async(Index.count, [Index("banana"), "an"]).get(60) == 2
        with pytest.raises(wordeq.ParseError, match="column 5"):
            pool.apply_async(solve, ["X = ("]).get(60)


def test_another_version_is_refused():
    with pytest.raises(pickle.UnpicklingError, match="version 2, but this release reads version 1"):
        _pickles.load(2, "any", "layout")


def test_a_changed_letter_is_refused():
    for value in Word("banana"), solve("X = banana"), solve("X ~ /banana/"), Index("banana"):
        with pytest.raises(pickle.UnpicklingError, match="damaged"):
            pickle.loads(pickle.dumps(value).replace(b"banana", b"bandna"))


@pytest.mark.parametrize(
    "fields",
    [
        (),
        ("unknown",),
        ("grammar", [("a", [0], 1)], [(0, 1)]),
        ("grammar", [("", [], 1)], [(0, 1)]),
        ("grammar", [("a", [], 2**127)], [(0, 1)]),
        ("grammar", [("a", [], 1)], [(1, 1)]),
        ("grammar", [("a", [], 1)], [(0, -1)]),
        ("prefixes", "finite", "X", True, [2, 1], "word", "a"),
        ("prefixes", "finite", "X", True, [], "word", ""),
        ("prefixes", "family", "X", True, [1], "word", "a"),
        ("index", False, 3, False, "little", b"abc"),
        ("lce", 4, False, "little", b"abc"),
        ("problem", ("X = a", None, None), False),
    ],
)
def test_fields_that_do_not_fit_are_refused(fields):
    with pytest.raises(pickle.UnpicklingError, match="damaged"):
        _pickles.load(1, _pickles._checksum(fields), *fields)
