import pytest

from factors.checks import check_rows
from factors.shipped import shipped_editions
from factors.tables import tables


def problems(table, edit):
    origin = shipped_editions(table)[-1].rows
    rows = {key: dict(row) for key, row in origin.items()}
    edit(rows)
    return [problem.describe(tables()[table]) for problem in check_rows(tables()[table], rows, origin)]


@pytest.mark.parametrize("table", tables())
def test_shipped_editions_pass_the_checks(table):
    for edition in shipped_editions(table):
        assert check_rows(edition.table, edition.rows, edition.rows) == []


@pytest.mark.parametrize(
    ("table", "key", "cells", "expected"),
    [
        ("grid", "PHL", {"firm_t_per_mwh": 525.0}, "525 is out of range. It must be from 0 to 3 tCO2e/MWh."),
        ("grid", "PHL", {"firm_t_per_mwh": -0.1}, "out of range"),
        ("grid", "PHL", {"firm_t_per_mwh": float("nan")}, "Enter a number"),
        ("grid", "PHL", {"firm_t_per_mwh": "0.5"}, "Enter a number"),
        ("grid", "PHL", {"firm_t_per_mwh": None}, "cannot be empty"),
        ("grid", "PHL", {"country": "WLD"}, "not a country"),
        ("grid", "PHL", {"grid": "AFG"}, "already a row for AFG"),
        ("grid", "PHL", {"name": "a\0"}, "plain text"),
        ("fuels", "biodiesel", {"biogenic": "maybe"}, "Choose one of: yes, no"),
        ("line-losses", "WLD", {"data_year": 23}, "Enter a year"),
        ("constants", "operating-days", {"value": 367.0}, "from 0 to 366 day"),
        ("constants", "operating-days", {"highest": 400.0}, "cannot be changed"),
    ],
)
def test_a_bad_cell_is_named_with_its_cause(table, key, cells, expected):
    (found,) = problems(table, lambda rows: rows[key].update(cells))
    assert found.startswith(f"{key}, ") and expected in found


@pytest.mark.parametrize(("table", "key"), [("constants", "operating-days"), ("line-losses", "WLD")])
def test_rows_that_methodologies_rely_on_must_stay(table, key):
    (found,) = problems(table, lambda rows: rows.pop(key))
    assert "cannot be removed" in found


def test_constants_take_no_new_rows():
    found = problems("constants", lambda rows: rows.update(new=rows["operating-days"] | {"key": "new"}))
    assert found == ["new: Rows cannot be added to this table."]


def test_an_edition_cannot_be_empty():
    assert "at least one row" in problems("grid", dict.clear)[0]
