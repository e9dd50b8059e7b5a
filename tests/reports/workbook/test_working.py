"""A cell that is changed moves the results just as the same change moves the engine's."""

import pytest

from ghgportal.reports.workbook.names import defined_name, live_lines
from ghgportal.reports.workbook.writer import as_shown, write_workbook
from methodologies.cases import calculate, run
from methodologies.engine.lookup import Tables
from methodologies.engine.record import record, totals_of
from methodologies.engine.terms import Term
from methodologies.registry import registry
from tests.methodologies import CASES
from tests.methodologies.test_registry import case_of, worked
from tests.reports.workbook import FACTORS, Recomputed, changed, differences, examples, totals, with_value

CHOOSES_A_ROW = "temperature"
# Left out, each of these is a factor's cell, and changes as that factor would. An own value would differ: a GWP would
# leave the fuels' factors alone, and a general grid factor would replace the one for variable output too.
ONLY_AS_A_FACTOR = {
    ("cleer-digester", "gwp"),
    ("cleer-stranded-gas", "gwp"),
    ("cleer-digester", "n2o_gwp"),
    ("adb-general", "grid_factor"),
}


def ways_through(key):
    """Cases and some of their quantities, so that each is met both given and left out, wherever it can be either."""
    cases = (run(case, FACTORS)[0] for case in CASES if case["methodology"] == key)
    seen = set()
    for calculation in (*worked(key), *cases):
        kinds = {
            (declared.name, scope.given(declared.name), value.value == 0): scope.path(declared.name)
            for scope, declared in calculation.scope.questions()
            if calculation.result and isinstance(value := scope.peek(declared), Term)
        }
        if new := [path for kind, path in kinds.items() if kind not in seen]:
            seen |= kinds.keys()
            found = record(calculation)
            case = case_of(calculation) | {"editions": calculation.scope.tables.chosen}
            yield case, found, [answer for answer in found["inputs"] if answer["input"] in new]


def a_change(case, paths, answer):
    """A value that the engine accepts for the quantity, and its totals then."""
    for value in (answer["value"] * 0.97 or 2, round(answer["value"]) + 1):
        calculation, errors = run(with_value(case, paths, value, answer["unit"]), FACTORS)
        if not errors:
            return value, totals_of(calculation.result)
    return None, None


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", registry())
def test_every_quantity_moves_the_results_whether_given_left_to_a_default_or_blank(key):
    moved = 0
    for case, found, answers in ways_through(key):
        book = Recomputed(write_workbook(found))
        assert book.totals == totals(found)
        live = live_lines(as_shown(found))
        for answer in answers:
            path = answer["input"]
            if path == CHOOSES_A_ROW or ((key, path) in ONLY_AS_A_FACTOR and not answer["given"]):
                continue
            sharing = [other for other, line in live.items() if line == live.get(path)]
            value, after = a_change(case, [path, *sharing], answer)
            if after:
                with book.changed(defined_name(path), value):
                    assert book.totals == totals(after), (path, case)
                moved += path != "leakage" and after["emission_reduction"] != found["emission_reduction"]
    assert moved


def factor_rows(book, factors):
    """The section's title, note and headings come before them."""
    title = next(row for row in range(1, 1000) if book.model.get_cell_value(0, row, 1) == "Factors")
    return enumerate(factors, title + 3)


def with_factor(case, line, value):
    """The engine's record of the case, had the factor table held another value."""
    look_up = Tables.factor

    def factor(tables, table, key, column, *more, **named):
        found = look_up(tables, table, key, column, *more, **named)
        if (table, key, column) == (line["table"], line["row"], line["column"]):
            found.value = value
        return found

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Tables, "factor", factor)
        return calculate(case, FACTORS)


@pytest.mark.sweep(sample=2)
@pytest.mark.parametrize("key", registry())
def test_every_factor_moves_the_year_the_lifetime_and_the_costs(key):
    case = next(examples(key)) | {"lifetime": {"lifetime": 12.5, "ramp_up": [40]}, "costs": {"investment": 1e6}}
    found = calculate(case, FACTORS)
    book = Recomputed(write_workbook(found))
    assert differences(book, found) == {}
    for row, factor in factor_rows(book, as_shown(found)["factors"]) if found["factors"] else ():
        value = factor["value"] * 0.97
        after = with_factor(case, factor, value)
        if "curve" not in factor and "errors" not in after:
            book.places["factor"] = (0, row)
            with book.changed("factor", value):
                assert differences(book, after) == {}, factor["label"]


@pytest.mark.parametrize("capacity", [1, 100, 431.5, 1e5])
def test_an_interpolated_factor_follows_its_input_and_is_held_at_the_tables_ends(capacity):
    case = with_value(next(examples("cleer-digester")), ["engine_capacity"], 300, "kW")
    book = Recomputed(write_workbook(calculate(case, FACTORS)))
    book["engine_capacity"] = capacity
    assert book.totals == totals(changed(case, ["engine_capacity"], capacity, "kW"))


def test_a_default_that_repeats_another_input_follows_it_until_it_is_typed_over():
    case = next(examples("cleer-appliances"))
    case["inputs"]["appliances"] = [case["inputs"]["appliances"][0] | {"action_hours": None}]
    found = calculate(case, FACTORS)
    unit = next(answer["unit"] for answer in found["inputs"] if answer["input"].endswith("action_hours"))
    book = Recomputed(write_workbook(found))
    book["appliances_1_baseline_hours"] = 9
    assert book["appliances_1_action_hours"] == 9
    book["appliances_1_action_hours"] = 4
    longer = with_value(case, ["appliances[0].baseline_hours"], 9, unit)
    assert book.totals == totals(changed(longer, ["appliances[0].action_hours"], 4, unit))


def test_blank_amounts_of_waste_count_even_where_the_record_needed_none_of_their_factors():
    routes = {"baseline_routes": [{"route": "open-burning"}], "project_routes": [{"route": "composting"}]}
    case = next(examples("adb-solid-waste"))
    case["inputs"] |= routes
    found = calculate(case, FACTORS)
    assert not {"grid", "fuels"} & {factor["table"] for factor in found["factors"]}
    book = Recomputed(write_workbook(found))
    assert book.line("project_routes_1_diesel_used")[4] == "Left out, so the default applies"
    book["project_routes_1_diesel_used"] = 50_000
    book["project_routes_1_electricity_used"] = 700
    routes["project_routes"][0] |= {"diesel_used": 50_000, "electricity_used": 700}
    assert book.totals == totals(calculate(case, FACTORS))
