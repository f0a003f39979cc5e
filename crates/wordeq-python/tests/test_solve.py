"""Solutions against trying every short word."""

import itertools
import math
import random
import re

import numpy as np
import pytest
import wordeq
from wordeq import Equation, Word, X, check, solve, solve_many

WORDS = ["".join(word) for n in range(8) for word in itertools.product("ab", repeat=n)]
SPELLINGS = [
    lambda word: word.replace("a", "é").replace("b", "😀"),
    lambda word: word.encode().replace(b"a", b"\xfe").replace(b"b", b"\xff"),
    lambda word: tuple(-1 if letter == "a" else 10**30 for letter in word),
]


def equations(count):
    rng = random.Random(1)
    for _ in range(count):
        value = rng.choice(WORDS[:15])
        left = "".join(rng.choices("abX", k=rng.randrange(6))) + "X"
        spelled = left.replace("X", value)
        cuts = spelled.split(value, rng.randrange(3)) if value else [spelled]
        right = "X".join(cuts) if rng.random() < 0.8 else "".join(rng.sample(left, len(left)))
        yield left, right


def naive(left, right):
    return [word for word in WORDS if left.replace("X", word) == right.replace("X", word)]


def short(solutions):
    return list(itertools.takewhile(lambda word: len(word) < 8, solutions))


def test_text_agrees_with_trying_every_word():
    kinds = set()
    for left, right in equations(300):
        text, expected = f"{left} = {right}", naive(left, right)
        solutions = solve(text)
        kinds.add(solutions.kind)
        assert [word for word in WORDS if word in solutions] == expected
        assert [word for word in WORDS[:31] if check(text, word)] == [
            word for word in expected if len(word) < 5
        ]
        if solutions.kind != "all":
            assert (short(solutions), solutions.count(7)) == (expected, len(expected))
            assert solutions.shortest == (expected[0] if expected else None)
    assert kinds == {"none", "finite", "family", "all"}


@pytest.mark.parametrize("spell", SPELLINGS)
def test_sides_of_each_type_agree_with_trying_every_word(spell):
    for sides in equations(100):
        left, right = ([X if it == "X" else spell(it) for it in side] for side in sides)
        solutions, expected = solve(left, right), [spell(word) for word in naive(*sides)]
        assert [word for word in map(spell, WORDS) if word in solutions] == expected
        if solutions.kind != "all":
            assert [word.spell() for word in short(solutions)] == expected
            assert all(check(Equation(left, right), word) for word in short(solutions))


@pytest.mark.parametrize("regex", ["[ab]*", "a*b*", "(ab|b)*a?", "[ab]{0,7}", "[ab]*bb[ab]"])
def test_constraints_agree_with_trying_every_word(regex):
    for left, right in [("X", "X"), *equations(15)]:
        solutions = solve(f"{left} = {right}", f"X ~ /{regex}/", "|X| != 2")
        expected = [it for it in naive(left, right) if re.fullmatch(regex, it) and len(it) != 2]
        assert (short(solutions), solutions.count(7)) == (expected, len(expected))
        assert [word for word in WORDS[:31] if word in solutions] == [
            word for word in expected if len(word) < 5
        ]


@pytest.mark.parametrize(
    ("text", "kind", "total", "sentence"),
    [
        ("aX = Xb", "none", 0, "no solution"),
        ("XXbaaba = aabaXbX", "finite", 2, "2 solutions: X = a, X = aaba"),
        ("abX = Xba", "family", math.inf, "infinitely many solutions: X = (ab)^k a, k ≥ 0"),
        ("aX = aX", "all", math.inf, "every word is a solution"),
        ("X ~ /a|b/", "finite", 2, "2 solutions: X = a, X = b"),
        ("X ~ /[ab]{0,60}/", "set", 2**61 - 1, "more than 100 solutions, but finitely many"),
        ("aX = Xa \n |X| < 1000000000000", "set", 10**12, "more than 100 solutions"),
    ],
)
def test_kind_count_and_repr(text, kind, total, sentence):
    solutions = solve(text)
    assert (solutions.kind, solutions.count(), bool(solutions)) == (kind, total, total > 0)
    assert repr(solutions).startswith(sentence)
    if solutions.is_infinite:
        with pytest.raises(OverflowError, match="infinitely many"):
            list(solutions)
    else:
        assert len(solutions) == total


def test_all_words_are_listed_over_the_letters_and_counted_over_the_type():
    def first(solutions):
        return [word.spell() for word in itertools.islice(solutions, 4)]

    assert first(solve("baX = baX")) == ["", "a", "b", "aa"]
    assert first(solve([9, 2, X], [9, 2, X])) == [(), (2,), (9,), (2, 2)]
    assert first(solve([b"", X], [X])) == [b"", b"a", b"aa", b"aaa"]
    assert first(solve([[], X], [X])) == [(), (0,), (0, 0), (0, 0, 0)]
    assert first(solve("(ba)^1000000000000 X = b(ab)^999999999999 aX")) == ["", "a", "b", "aa"]
    assert first(solve("|X| >= 0")) == ["", "\0", "\1", "\2"]
    assert solve("X = X").count(1) == 1 + 0x110000 - 2048
    assert solve([b"", X], X).count(2) == 1 + 256 + 256**2
    assert [solve([1, X], [1, X]).count(most) for most in (-1, 0, 1)] == [0, 1, math.inf]
    assert [7, 8] in solve([1, X], [1, X])


def test_a_huge_word_stays_compressed():
    fibonacci = "<f> := a -> ab, b -> a"
    solutions = solve(fibonacci, "XX = <f>^80(aa)")
    (word,) = solutions
    assert (len(word), word[:8], word[-2:], word[-1]) == (61305790721611591, "abaababa", "ba", "a")
    assert "".join(itertools.islice(word, 5)) == "abaab"
    assert word == Word.parse("<f>^79(ab)", fibonacci) != Word.parse("<f>^79(ba)", fibonacci)
    assert word in solutions and Word.parse("<f>^79(ba)", fibonacci) not in solutions
    assert word in {word} and word != "ab"
    with pytest.raises(MemoryError):
        str(word)


def test_a_word_may_be_longer_than_64_bits():
    (word,) = solve("X ~ /c(ab)*d/", f"|X| = {10**30}")
    assert (word.length, word[:4], word[-4:], word[10**29]) == (10**30, "caba", "babd", "b")


@pytest.mark.parametrize("letters", ["añb😀" * 60, bytes(range(240)), tuple(range(-120, 120))])
def test_a_word_is_a_sequence(letters):
    word, ends = Word(letters), [None, -300, -7, 0, 5, 239, 300]
    assert (word, list(word), hash(word)) == (letters, list(letters), hash(letters))
    for start, stop, step in itertools.product(ends, ends, [None, -1, 3, -101]):
        assert word[start:stop:step] == letters[start:stop:step]
    assert (word[-240], word[239]) == (letters[0], letters[-1])
    with pytest.raises(IndexError):
        word[240]


def test_sides_take_arrays_and_form_systems():
    u = np.array([3, 4], dtype=np.int16)
    assert solve([u, X], [X, u[::-1]]).family == ((3,), (4,))
    assert list(solve([X, np.int8(4)], [memoryview(u), 4])) == [(3, 4)]
    assert list(solve([X, X], np.tile(u, 2))) == [[3, 4]]
    assert list(solve(Equation(["a", X], [X, "a"]), Equation([X, X], "aaaa"))) == ["aa"]
    assert list(solve([X, "X"], "X=X")) == ["X="]


def test_check_names_the_first_fault():
    verdict = check(["abX = Xba", "", "|X| > 3"], "aba")
    assert (verdict.equation, verdict.line, verdict.constraint) == (2, 3, "|X| > 3")
    verdict = check(Equation([1, X], [X]), [7])
    assert (bool(verdict), verdict.letter, verdict.left, verdict.right) == (False, 1, 1, 7)
    assert repr(verdict) == "X = [7] is not a solution"


def test_many_answers_keep_their_order_and_outlive_bad_problems():
    texts = [f"{left} = {right}" for left, right in equations(500)]
    assert [repr(each) for each in solve_many(iter(texts))] == [repr(solve(it)) for it in texts]
    problems = ["X = a", "X = (", Equation(X, b"b"), 5, "X = \ud800", "X = c"]
    answers = solve_many(problems, return_exceptions=True)
    assert [list(answers[at]) for at in (0, 2, 5)] == [["a"], [b"b"], ["c"]]
    errors = [type(answers[at]) for at in (1, 3, 4)]
    assert errors == [wordeq.ParseError, TypeError, UnicodeEncodeError]
    with pytest.raises(wordeq.ParseError, match=r"problems\[1\]"):
        solve_many(problems)


def test_long_text_beyond_ascii_is_read_whole():
    root = "αβ" * 300_000 + "ж"
    text = f"{root} X = X {root}"
    assert solve(text).family == ("", root)
    assert [each.count() for each in solve_many([f"{text} \n |X| < 5", f"{text} ж"])] == [1, 0]
    with pytest.raises(wordeq.ParseError, match=f"column {len(text) + 1}"):
        solve(text + "(")
    with pytest.raises(UnicodeEncodeError, match=f"position {len(text)}"):
        solve(text + "\ud800")
