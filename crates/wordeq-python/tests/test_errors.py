"""Bad input gets an exception with its place and cause."""

import pickle

import pytest
import wordeq
from wordeq import Equation, ParseError, X, check, explain, smt, solve


@pytest.mark.parametrize(
    ("text", "line", "column"),
    [("aX = Xa\r\néé(X = a", 2, 3), ("aX = Xa\nX ~ /a(/", 2, 7), ("", 1, 1), ("X = <u>", 1, 5)],
)
def test_faults_in_text_have_a_place(text, line, column):
    for call in solve, explain, lambda text: check(text, "a"):
        with pytest.raises(ParseError, match=f"^line {line}, column {column}: ") as caught:
            call(text)
        copy = pickle.loads(pickle.dumps(caught.value))
        assert (copy.line, copy.column, str(copy)) == (line, column, str(caught.value))


def test_hints_name_the_argument():
    with pytest.raises(ParseError, match='variable="x"'):
        solve("abx = xba")
    assert repr(solve("Ax = xA", variable="x")).startswith("infinitely many solutions: x = ")


def test_text_that_is_easily_misread_is_a_warning():
    for call in solve, explain, lambda text: check(text, "a"), lambda it: wordeq.solve_many([it]):
        with pytest.warns(UserWarning, match="^line 1, column 1: `X1` is read as") as caught:
            call("X1 a = a X2")
        assert [each.filename for each in caught] == [__file__]


def test_an_alphabet_narrows_text_and_is_refused_for_sides():
    assert solve("X = X", alphabet="ab").count(3) == 15
    assert [bool(it) for it in wordeq.solve_many(["X = a", "X = c"], alphabet="ab")] == [
        True,
        False,
    ]
    assert check("X = X", "c", alphabet="ab").constraint == "X ∈ {a,b}*"
    with pytest.raises(TypeError, match="alphabet"):
        solve(Equation(X, "a"), alphabet="ab")


def test_a_line_without_the_variable_is_a_warning():
    with pytest.warns(UserWarning, match="line 2 has no `X`") as caught:
        solve("aX = Xa", "ax = xa")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("problem", "number"),
    [
        (Equation("abX", "Xba"), 1),
        (Equation(["ab", "X"], ["X", "ba"]), 1),
        ([Equation(["a", X], [X, "a"]), Equation("a", "a"), Equation("XX", "aaaa")], 3),
    ],
)
def test_the_letter_x_in_place_of_the_variable_is_a_warning(problem, number):
    for call in solve, explain, lambda it: check(it, "a"), lambda it: wordeq.solve_many([it]):
        with pytest.warns(
            UserWarning, match=f"^equation {number} has no variable.*wordeq.X"
        ) as caught:
            call(problem)
        assert [each.filename for each in caught] == [__file__]
    with pytest.warns(UserWarning, match="no variable"):
        assert not solve(b"abX", b"Xba")


@pytest.mark.parametrize(
    "problem",
    [
        Equation("ab", "ba"),
        Equation("XML", ["X", "ML"]),
        Equation([X, "ML"], "XML"),
        Equation(iter(["X", X]), iter([X, "X"])),
        Equation(range(100), [88]),
        [Equation("XI", "IX"), Equation([X, "I"], "XI")],
    ],
)
@pytest.mark.filterwarnings("error")
def test_the_letter_x_and_constant_equations_are_no_slips_as_such(problem):
    solve(problem)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: solve(["a", X], [X, b"a"]), TypeError),
        (lambda: solve([1.5, X], [X]), TypeError),
        (lambda: solve([None], [X]), TypeError),
        (lambda: solve([[1, X]], [X]), TypeError),
        (lambda: solve(b"aX = Xa"), TypeError),
        (lambda: solve("aX = Xa", Equation(X, X)), TypeError),
        (lambda: solve("X = a", variable="XY"), ValueError),
        (lambda: b"a" in solve("aX = Xa"), TypeError),
        (lambda: explain("XY = YX", max_cases=0), ValueError),
        (lambda: smt("(check-sat)", timeout=-1), ValueError),
        (lambda: solve(range(1_200_000), X), wordeq.LimitError),
    ],
)
def test_misuse_is_refused(call, error):
    with pytest.raises(error):
        call()


def test_a_script_runs_on_after_an_error():
    script = '(declare-const x String)\n  (assert (= y "a"))\n(echo "next")'
    with pytest.raises(wordeq.ScriptError, match="`y` is not declared") as caught:
        smt(script)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.line, error.column, error.output) == (2, 14, smt(script, strict=False))
    assert "next" in error.output


def test_letters_stay_text_in_the_page_and_in_the_notebook():
    explanation = explain(Equation(['"><script>', X], [X, '"><script>']))
    assert explanation.html.startswith("<!DOCTYPE html>")
    assert "<script" not in explanation.html and "script" in explanation.html
    assert explanation._repr_html_().count("<") == 2
