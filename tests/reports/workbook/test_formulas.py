from functools import reduce

import pytest

from ghgportal.reports.workbook.formulas import translate

CELLS = {name: f"{name.upper()}1" for name in "abc"}


def exact(value, label=""):
    return ["exact", value, "", label]


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (["-", "a", ["-", "b", "c"]], "A1-(B1-C1)"),
        (["-", ["-", "a", "b"], "c"], "A1-B1-C1"),
        (["/", "a", ["scale", "b", exact(0.01)]], "A1/(B1*0.01)"),
        (["scale", ["+", "a", "b", "c"], exact(1e-06)], "(A1+B1+C1)*1E-06"),
        (["neg", ["+", "a", "b"]], "-(A1+B1)"),
        (["neg", ["neg", "a"]], "-(-A1)"),
        (["-", "a", exact(-2.0)], "A1-(-2)"),
        (["exp", ["*", ["neg", "a"], "b"]], "EXP((-A1)*B1)"),
        (["/", "a", exact(44 / 12, "44/12")], "A1/(44/12)"),
        (["max", ["-", "a", "b"], exact(0)], "MAX(A1-B1,0)"),
    ],
)
def test_brackets_keep_the_engines_order(formula, text):
    assert translate(formula, CELLS, None) == text


@pytest.mark.parametrize(
    "formula",
    [
        ["+", *[["*", "a", "b"]] * 3000],
        ["min", *["a"] * 3000],
        reduce(lambda inner, _: ["max", inner, "a"], range(100), "a"),
    ],
)
def test_a_formula_beyond_excels_limits_is_split_and_loses_nothing(formula):
    parts = []
    parts.append(translate(formula, CELLS, lambda part, text: parts.append(text) or "Z9"))
    assert len(parts) > 1
    assert "".join(parts).count("A1") == repr(formula).count("'a'")
    for text in parts:
        assert len(text) < 8192
        assert "MAX(" * 65 not in text
        assert all(arguments.count(",") < 255 for arguments in text.split("("))
