"""The indexes against their definitions."""

import gc
import random
from array import array

import numpy as np
import pytest
from wordeq import Index, Lce

DTYPES = ["u1", "i1", "u2", "i2", ">i2", "u4", "i4", ">u4", "u8", "i8", ">i8"]


def shared(a, b):
    return next(n for n in range(len(a) + 1) if n == len(a) or a[n : n + 1] != b[n : n + 1])


def texts():
    codes = random.Random(1).choices(range(3), k=40) * 2 + [1]
    yield from ("".join(letters[at] for at in codes) for letters in ["abc", "aéÿ", "a\ud800😀"])
    yield from (kind(codes) for kind in [bytes, bytearray, list, lambda it: array("l", it)])
    yield from ([letters[at] for at in codes] for letters in [(-1, 0, 2**40), (0, 1, 2**64 - 1)])
    for dtype in DTYPES:
        limits = np.iinfo(dtype)
        yield np.array([limits.min, 1, limits.max], dtype=dtype)[codes]
    yield np.array(codes)[::-2]
    yield from ["", b"", []]


@pytest.mark.parametrize("text", list(texts()), ids=lambda text: type(text).__name__)
def test_every_query(text):
    index, small, symbols = Index(text), Lce(text), list(text)
    ends = range(len(text) + 1)
    lce = [[shared(symbols[i:], symbols[j:]) for j in ends] for i in ends]
    order = sorted(range(len(text)), key=lambda at: symbols[at:])
    assert len(index) == len(small) == len(text)
    assert list(index.suffix_array) == order
    assert list(index.ranks) == [order.index(at) for at in range(len(text))]
    assert list(index.lcp) == [lce[i][j] for i, j in zip([-1, *order], order, strict=False)]
    assert [[index.lce(i, j) for j in ends] for i in ends] == lce
    assert [[small.lce(i, j) for j in ends] for i in ends] == lce
    places = [at for at in order if symbols[at : at + 2] == symbols[:2]]
    assert (list(index.locate(text[:2])), index.count(text[:2])) == (places, len(places))
    assert small.sort(ends) == small.sort(np.arange(len(text) + 1)[::-1]) == [len(text), *order]


@pytest.mark.parametrize("bounds", [(), (3, 2), (1, 5), (-1, -1), (10**30, 2)])
def test_repeats_are_the_words_whose_extensions_are_rarer(bounds):
    text = "".join(random.Random(2).choices("aβc", k=60)) * 2
    words = {text[i:j] for j in range(len(text) + 1) for i in range(j)}
    places = {word: [i for i in range(len(text)) if text.startswith(word, i)] for word in words}
    least_length, least_count = bounds or (1, 2)
    expected = {
        word: at
        for word, at in places.items()
        if len(word) >= least_length
        and len(at) >= max(least_count, 2)
        and all(len(places.get(it, [])) < len(at) for c in "aβc" for it in (c + word, word + c))
    }
    found = [(text[at[0] :][:length], sorted(at)) for length, at in Index(text).repeats(*bounds)]
    assert sorted(found) == sorted(expected.items())


def test_sorting_refuses_positions_outside_the_text():
    for at in -1, 4, 2**40:
        with pytest.raises(IndexError):
            Lce("abc").sort([0, at])


def test_a_pattern_is_compared_by_value():
    assert Index(np.array([-1, 255, -1], dtype="i2")).count(np.array([-1], dtype="i1")) == 2
    assert Index(b"\xff").count(np.array([-1], dtype="i1")) == 0
    assert [Index("aš").count("a"), Index("aa").count("š"), Index(b"a").count([2**70])] == [1, 0, 0]


def test_a_long_repeat_is_measured_in_characters():
    text = "αβγ" * 5000 + "δ"
    assert Lce(text).lce(0, 3) == Index(text).lce(3, 0) == 14997


def test_numpy_reads_the_arrays_in_place_and_keeps_them_alive():
    index = Index("banana")
    order = np.asarray(index.suffix_array)
    assert np.shares_memory(order, np.asarray(index.locate("a")))
    assert order.dtype == np.uint32 and not order.flags.writeable
    del index
    gc.collect()
    others = [Index("zzzzzz") for _ in range(100)]
    assert order.tolist() == [5, 3, 1, 0, 4, 2] != others[0].suffix_array.tolist()


@pytest.mark.parametrize("kind", [Index, Lce])
def test_bad_texts_and_positions_are_refused(kind):
    for text in np.zeros(3), np.zeros((2, 2), dtype=int), ["a"], [0.5], 5:
        with pytest.raises(TypeError):
            kind(text)
    with pytest.raises(OverflowError, match="64 bits"):
        kind([-1, 2**63])
    for at in -1, 4:
        with pytest.raises(IndexError):
            kind("abc").lce(0, at)
