from datetime import date

import pytest

from ghgportal.projects.models import Action
from ghgportal.spreadsheets.headings.parser import parse_heading
from ghgportal.spreadsheets.rows.columns import Target, input_names, target_of
from ghgportal.spreadsheets.rows.entries import inputs_of
from ghgportal.spreadsheets.rows.fields import ACTION_FIELDS, FIELD_CHOICES, FIELDS
from methodologies.registry import registry


def target(text):
    return target_of(parse_heading(text))


def read(cells, mark=None, key="cleer-solar-pv"):
    return inputs_of(registry()[key], [(target(text), cell) for text, cell in cells.items()], mark)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("Capacity (MW)", Target("capacity", "MW")),
        (" GRID  FACTOR [gCO2/kWh]", Target("grid_factor", "gCO2/kWh")),
        ("grid_factor source", Target("grid_factor", is_source=True)),
        ("Energy source", Target("energy_source")),
        ("project_uses[3].energy source", Target("project_uses[3].energy_source")),
        ("Herds [1] Head (head)", Target("herds[1].head", "head")),
        ("Températüre (ºF)", Target("temperature", "°F")),
        ("line loss %", Target("line_loss", "%")),
        ("line_loss (%) %", Target("line_loss", "%")),
        ("capacity (MW) (2024)", Target("capacity", "MW 2024")),
        ("Editions.GWP", Target("editions.gwp")),
    ],
)
def test_headings(text, heading):
    assert target(text) == heading


def test_every_input_can_be_a_heading_and_only_result_is_also_a_field():
    assert [name for name in input_names() if target(name) != Target(name)] == []
    assert input_names() & set(FIELDS) == {"result"}


@pytest.mark.parametrize(
    ("heading", "cell", "mark", "entry"),
    [
        ("capacity", 250.0, None, 250),
        ("capacity (MW)", "0,25", None, {"value": 0.25, "unit": "MW"}),
        ("capacity (MW)", "250 kW", None, {"value": 250, "unit": "kW"}),
        ("capacity", "1.250", ",", 1250),
        ("capacity", "1.250 kW", ".", {"value": 1.25, "unit": "kW"}),
        ("capacity_factor", "17.5%", None, {"value": 17.5, "unit": "%"}),
        ("capacity_factor (fraction)", 0.175, None, {"value": 17.5, "unit": "%"}),
        ("line_loss", "0", None, 0),
        ("tracking", 1.0, None, True),
        ("baseline", "Diesel generator", None, "diesel-generator"),
    ],
)
def test_cells(heading, cell, mark, entry):
    assert read({heading: cell}, mark) == ({target(heading).name: entry}, [])


@pytest.mark.parametrize("cell", ["1,250", "1.250", "1,250 kW", "2*125", "10-20", "#DIV/0!", True, date(2024, 5, 1)])
def test_a_doubtful_number_is_refused(cell):
    inputs, [problem] = read({"capacity": cell})
    assert (inputs, problem.input) == ({}, "capacity")


def test_a_source_joins_its_override():
    inputs, _ = read({"grid_factor source": "Ministry", "grid_factor": 0.7, "line_loss source": "Utility"})
    assert inputs == {"grid_factor": {"value": 0.7, "source": "Ministry"}}


def test_empty_cells_and_fields_are_left_out():
    assert read({"herds[0].head": None, "capacity": "-", "result": "renewable", "editions.gwp": "ar5"}) == ({}, [])


def test_an_input_in_two_columns_is_refused():
    assert [problem.input for problem in read({"capacity (kW)": 1.0, "capacity (MW)": 2.0})[1]] == ["capacity"]


def test_rows_close_up_in_order():
    inputs, _ = read({"herds[10].head": 2.0, "herds[2].head": 1.0}, key="cleer-digester")
    assert inputs == {"herds": [{"head": 1}, {"head": 2}]}


def test_the_fields_are_those_of_an_action():
    others = {"id", "project", "name", "country", "methodology", "archived_reason", "place", "search_text", "revision"}
    assert set(ACTION_FIELDS) == {field.name for field in Action._meta.fields} - others
    for name, keys in FIELD_CHOICES.items():
        assert keys == tuple(key for key, _ in Action._meta.get_field(name).choices)


def test_a_unit_column_gives_each_row_its_unit():
    assert read({"capacity": 800.0, "capacity unit": "kW"}) == ({"capacity": {"value": 800, "unit": "kW"}}, [])


@pytest.mark.parametrize(
    "cells",
    [
        {"capacity (MW)": 800.0, "capacity unit": "kW"},
        {"electricity_generated (MWh/month)": "10 MWh"},
        {"electricity_generated (thousands)": "10 MWh"},
        {"electricity_generated (MWh) (cumulative)": "10 MWh"},
    ],
)
def test_a_rows_own_unit_never_drops_what_the_heading_says(cells):
    inputs, problems = read(cells)
    assert (inputs, len(problems)) == ({}, 1)
