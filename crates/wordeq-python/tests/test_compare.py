"""Equality, hashes and order, against sets and strings that are spelled out."""

import itertools
import operator
import random
import re

import pytest
from wordeq import Equation, Word, X, solve

WORDS = ["".join(word) for n in range(10) for word in itertools.product("ab", repeat=n)]
FIBONACCI = "<f> := a -> ab, b -> a"
ORDERS = [operator.lt, operator.le, operator.gt, operator.ge, operator.eq]
CONSTRAINTS = {
    "|X| > 1": lambda word: len(word) > 1,
    "|X| < 3": lambda word: len(word) < 3,
    "|X| < 8": lambda word: len(word) < 8,
    "|X| mod 2 = 1": lambda word: len(word) % 2 == 1,
    "X != a": lambda word: word != "a",
    **{
        f"X ~ /{regex}/": re.compile(regex).fullmatch
        for regex in ["a*", "(ab)*a", "(a*b*)*", "(..)*.", "..+", ".{0,7}", ".*ab.*", ".*a+b.*"]
    },
}


def assert_classes(*classes):
    """Answers are equal just if they are in the same class."""
    answers = [(number, answer) for number, each in enumerate(classes) for answer in each]
    for (i, one), (j, other) in itertools.product(answers, repeat=2):
        assert (one == other, one != other) == (i == j, i != j), (one, other)
        assert i != j or hash(one) == hash(other), (one, other)


def side(rng, symbols):
    return "".join(rng.sample(symbols, len(symbols)))


def test_random_problems_are_equal_just_if_their_short_solutions_are():
    rng, classes = random.Random(1), {}
    for _ in range(150):
        left = "".join(rng.choices("abX", k=rng.randrange(4))) + "X"
        right = rng.choice([left, side(rng, left), left.replace("X", rng.choice(WORDS[1:7]))])
        lines = rng.sample(sorted(CONSTRAINTS), rng.randrange(3))
        words = frozenset(
            word
            for word in WORDS
            if left.replace("X", word) == right.replace("X", word)
            and all(CONSTRAINTS[line](word) for line in lines)
        )
        alphabet = "ab" if lines or left == right else None
        classes.setdefault(words, []).append(solve(f"{left} = {right}", *lines, alphabet=alphabet))
    kinds = {answer.kind for each in classes.values() for answer in each}
    assert kinds == {"none", "finite", "family", "set"} and len(classes) > 20
    assert_classes(*classes.values())


def test_the_form_of_the_problem_does_not_count_and_the_type_of_the_letters_does():
    assert_classes(
        [solve("aX = Xb"), solve("|X| < 0"), solve([1, X], [X]), solve("XaY = YbX")],
        [solve("X = X"), solve("abX = abX"), solve("|X| >= 0"), solve(X, X)],
        [solve([b"a", X], [b"a", X]), solve([b"", X], X)],
        [solve([1, X], [1, X]), solve([[], X], X)],
        [solve("X = X", alphabet="ab"), solve("X ~ /(a*b)*a*/")],
        [solve("abX = Xba"), solve("ababy = ybaba", variable="y"), solve("X ~ /a(ba)*/")],
        [solve([b"ab", X], [X, b"ba"])],
        [solve([1, 2, X], [X, 2, 1]), solve([2, 1, 2, X], [2, X, 2, 1])],
        [solve([2, 1, X], [X, 1, 2])],
        [solve([X], [1, 2]), solve([2, X], [2, 1, 2])],
        [solve([X], [2, 1])],
        [solve("XXbaaba = aabaXbX"), solve("X ~ /a|aaba/")],
        [solve("X ~ /a|aabb/")],
        [solve("XX = X"), solve([X, X], X)],
        [solve(Equation(X, b""))],
        [solve("X = aY", "Y = ε")],
    )
    assert solve("X = a") != {"a"}


def test_huge_solutions_are_compared_without_spelling_them():
    n = 10**15
    assert_classes(
        [solve(FIBONACCI, "XX = <f>^80(aa)"), solve(FIBONACCI, "X = <f>^79(ab)", "|X| > 0")],
        [solve(FIBONACCI, "X = <f>^79(ba)")],
        [solve(f"a^{n} b X = X a^{n} b"), solve(f"(a^{n} b)^2 X = X (a^{n} b)^2", "X != a")],
        [solve(f"a^{n} c X = X a^{n} c")],
        [solve("aX = Xa", f"|X| < {n}"), solve("X ~ /a*/", f"|X| <= {n - 1}")],
        [solve("aX = Xa", f"|X| <= {n}")],
        [solve("aX = Xa", f"|X| != {n}")],
        [solve("aX = Xa")],
        [solve("X ~ /(ab)*/", f"|X| = {10**50}"), solve("abX = Xab", f"|X| = {10**50}")],
        [solve("X ~ /(ab)*ac/", f"|X| = {10**50}")],
    )


def test_one_set_may_come_in_two_kinds():
    # Under a constraint, its words are too long for it to be recognised as a family.
    line = f"a^{2**60} b X = X b a^{2**60}"
    family, same, fewer = solve(line), solve(line, "X != c"), solve(line, f"|X| != {2**61 + 1}")
    assert (family.kind, same.kind) == ("family", "set")
    assert_classes([family, same], [fewer])


def test_several_variables():
    assert_classes(
        [solve("XY = YX"), solve("YX = XY"), solve("XXY = YXX")],
        [solve("XZ = ZX")],
        [solve("XY = YX", alphabet="ab")],
        [solve("XY = YX", "|X| > |Y|")],
        [solve("XabY = YbaX"), solve("cYbaX = cXabY", "X = X")],
        [solve("XabY = YbaX", "|X| > 0")],
        [solve("XY = aa"), solve("YX = aa"), solve("XYXY = aaaa"), solve("aX = Xa", "XYb = aab")],
        [solve("XY = aa", "|Y| != 1")],
        [solve("XZ = aa")],
        [solve("|X| + |Y| = 40", alphabet="ab"), solve("|X| + |Y| = 40", alphabet="ba")],
        [solve("|X| + |Y| = 40", alphabet="ac")],
    )


def test_random_tuples_are_equal_only_if_their_short_solutions_are():
    rng, answers = random.Random(2), []
    pairs = [(x, y) for x in WORDS[:63] for y in WORDS[:63] if len(x + y) <= 5]
    for _ in range(80):
        left = side(rng, "XY" + "".join(rng.choices("ab", k=rng.randrange(3))))
        right, lines = side(rng, left), rng.choice([[], ["|X| + |Y| < 4"]])
        spelled = [(it, str.maketrans(dict(zip("XY", it, strict=True)))) for it in pairs]
        expected = {
            pair
            for pair, values in spelled
            if left.translate(values) == right.translate(values)
            and (not lines or len("".join(pair)) < 4)
        }
        answers.append((solve(f"{left} = {right}", *lines, alphabet="ab"), expected, bool(lines)))
    for (one, ours, is_finite), (other, theirs, too) in itertools.product(answers, repeat=2):
        if one == other:
            assert ours == theirs and hash(one) == hash(other)
        else:
            assert not (is_finite and too and ours == theirs)


@pytest.mark.parametrize("spell", [str, str.encode, lambda it: tuple(-ord(each) for each in it)])
def test_words_sort_as_their_letters_do(spell):
    letters = [spell(word) for word in [*WORDS[:15], "é", "😀", "\uffff"]]
    for one, other, holds in itertools.product(letters, letters, ORDERS):
        outcomes = holds(Word(one), Word(other)), holds(Word(one), other), holds(one, Word(other))
        assert outcomes == (holds(one, other),) * 3


def test_long_words_sort_as_their_letters_do():
    rng, words = random.Random(3), []
    for _ in range(15):
        n, m = rng.choice([511, 512, 513, 3000]), rng.randrange(3)
        words.append(Word.parse(f"a (ba)^{n} {rng.choice('abc')}^{m}"))
        words += solve(f"X ~ /a?(ba)*{rng.choice('abc')}/", f"|X| = {2 * n + m}")
        words.append(Word(str(words[-1])))
    for one, other, holds in itertools.product(words, words, ORDERS):
        assert holds(one, other) == holds(str(one), str(other))


def test_huge_words_sort_without_being_spelled():
    (longest,) = solve("X ~ /(ab)*ac/", f"|X| = {10**50}")
    late = [Word.parse(f"<f>^79({it})", FIBONACCI) for it in ("ba", "ab")]
    words = ["", "ab", *late, Word.parse("(ab)^1000000000000"), longest, "b"]
    assert sorted(reversed(words)) == words


@pytest.mark.parametrize("other", [b"a", Word(b"a"), Word([1]), 1, None])
def test_words_of_different_types_have_no_order(other):
    with pytest.raises(TypeError):
        _ = Word.parse("a^1000000000000") < other
