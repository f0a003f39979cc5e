"""What a notebook shows."""

import html
import pickle

from wordeq import X, explain, solve


def test_answers_are_formulas():
    assert solve("abX = Xba")._repr_latex_() == r"$\displaystyle X = (ab)^{k} a,\ k \geq 0$"
    assert "X = U^{i} & Y = U^{j}" in solve("XY = YX")._repr_latex_()
    assert solve([X], "$%")._repr_latex_() == r"$\displaystyle X = {\$\%}$"


def test_letters_that_tex_lacks_are_left_to_the_plain_text():
    assert solve("X = 中")._repr_latex_() is None
    assert solve([1, X], [X, 1])._repr_latex_() is None


def test_an_unpickled_answer_keeps_its_formula():
    for answer in solve("abX = Xba"), solve("abX = Xba", "|X| > 3"), solve("XabY = YbaX"):
        formula = answer._repr_latex_()
        assert formula and pickle.loads(pickle.dumps(answer))._repr_latex_() == formula


def test_the_graph_is_drawn():
    explanation = explain("XabY = YbaX", "|X| = 1", alphabet="ab")
    page = html.unescape(explanation._repr_html_())
    assert page.count('<g class="one">') == 4 and page.count('class="arrow cycle"') == 2
    assert "With |X| = 1, that leaves" in explanation.text and "X ∈ {a,b}*" in explanation.text
    assert explanation.dot.startswith("digraph") and r"$X \mapsto YX$" in explanation.latex
    assert "not shown" in explain("XabY = YbaX", max_cases=4).text
    assert explain("aX = Xa").dot is None
