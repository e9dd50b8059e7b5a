"""The projection and the costs, recomputed from their formulas, against the engine's for the same change."""

import io
import json
from copy import deepcopy
from pathlib import Path
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from ghgportal.reports.workbook.writer import write_workbook
from methodologies.cases import calculate
from methodologies.economics.figures import LACKING, NO_TONNES
from tests.estimates import ROOFTOP
from tests.methodologies.test_own_lifetime import CASES
from tests.reports.workbook import FACTORS, Recomputed, changed, differences, examples

COSTS = {
    "investment": 300_000,
    "own_financing": 100_000,
    "running_cost": 4000,
    "baseline_investment": 20_000,
    "baseline_running_cost": 30_000,
    "carbon_price": "wb-low",
}
SOLAR = {
    "methodology": "cleer-solar-pv",
    "country": "PHL",
    "year": 2024,
    "inputs": ROOFTOP | {"system_age": 3},
    "lifetime": {"ramp_up": [30, 70]},
    "costs": COSTS,
}


def opened(case):
    return Recomputed(write_workbook(calculate(case, FACTORS)))


def with_(case, part, **values):
    return calculate(case | {part: case[part] | values}, FACTORS)


def costed(key, **lifetime):
    return next(examples(key)) | {"lifetime": lifetime, "costs": COSTS}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_recomputed_figures_equal_the_engines(case):
    assert differences(opened(case), calculate(case, FACTORS)) == {}


def test_each_assumption_and_cost_moves_the_results_as_it_moves_the_engines():
    book = opened(SOLAR)
    changes = [
        *(("lifetime", years, "lifetime", {"lifetime": years}) for years in (1, 1.5, 12.25, 47.5, 100)),
        *(("first_year", year, "lifetime", {"first_year": year}) for year in (1990, 2024, 2049, 2100)),
        *(("degradation", rate, "inputs", {"degradation": rate}) for rate in (0, 5, 20)),
        *(("system_age", age, "inputs", {"system_age": age}) for age in (0, 2.5, 3.5, 7.6)),
        ("ramp_up_4", 50, "lifetime", {"ramp_up": [30, 70, 100, 50]}),
        *(("discount_rate", rate, "costs", {"discount_rate": rate}) for rate in (0, 3.5, 100)),
        *((key, 150_000, "costs", {key: 150_000}) for key in COSTS if key != "carbon_price"),
    ]
    for name, value, part, entries in changes:
        with book.changed(name, value):
            assert differences(book, with_(SOLAR, part, **entries)) == {}, (name, value)


def test_the_officers_own_degradation_is_apart_from_that_of_the_yearly_result():
    case = SOLAR | {"lifetime": {"degradation": 1}}
    book = opened(case)
    book["projection_degradation"] = 4
    assert differences(book, with_(case, "lifetime", degradation=4)) == {}


def test_a_carbon_price_counts_in_its_year_and_the_last_one_in_all_later_years():
    found = with_(SOLAR, "lifetime", lifetime=40)
    book = opened(SOLAR)
    book["lifetime"] = 40
    book["carbon_price_2050"] += 10
    later = [year["tonnes"] * year["discount_factor"] for year in found["economics"]["years"] if year["year"] >= 2050]
    assert book["carbon_value"] == pytest.approx(found["economics"]["carbon_value"] + 10 * sum(later))


def test_a_year_that_a_series_skips_has_the_nearest_price():
    found = calculate(SOLAR, FACTORS)
    found["economics"]["carbon_series"] |= {"first_year": 2020, "last_year": 2024, "prices": [[2020, 10], [2024, 50]]}
    book = Recomputed(write_workbook(found))
    book["carbon_price_2020"] = 20
    assert [book[f"carbon_price_{year}"] for year in range(2020, 2025)] == [20, 20, 20, 50, 50]


def test_the_shorter_of_the_lifetime_and_the_remaining_life_counts():
    case = costed("adb-existing-network", lifetime=30)
    book = opened(case)
    assert book["lifetime"] == 30 > book["years_counted"]
    for years in (4.5, 50):
        book["remaining_life"] = years
        assert differences(book, changed(case, ["remaining_life"], years, "year")) == {}


@pytest.mark.parametrize(
    ("key", "name", "lives"),
    [
        ("ifi-efficiency", "project_life", (2.5, 33.75)),
        ("ifi-power-plant", "project_life", (2.5, 100)),
        ("adb-solid-waste", "years", (3, 45)),
    ],
)
def test_a_longer_or_shorter_life_moves_each_period_and_the_mean(key, name, lives):
    case = costed(key, ramp_up=[25, 50, 75])
    book = opened(case)
    for years in lives:
        book["lifetime"] = years
        assert differences(book, changed(case, [name], years, "year")) == {}


def test_a_lifetime_can_be_entered_where_there_was_none():
    case = next(examples("cleer-cookstoves")) | {"lifetime": {}}
    case["inputs"].pop("equipment_life", None)
    book = opened(case)
    assert book.line("lifetime_reduction")[1::3] == ["None", "There is no lifetime. Enter one below."]
    book["lifetime"] = 6.5
    assert differences(book, with_(case, "lifetime", lifetime=6.5)) == {}


def test_a_figure_that_is_lacking_says_why_and_comes_when_it_can():
    case = SOLAR | {"inputs": ROOFTOP | {"leakage": 5000}, "costs": {"investment": 1000}}
    book = opened(case)
    assert differences(book, calculate(case, FACTORS)) == {}
    assert book.line("abatement_cost")[4] == NO_TONNES
    assert book.line("carbon_value")[4] == LACKING["carbon_value"]
    book["leakage"] = 0
    assert book.line("own_financing_per_tonne")[1::3] == ["None", LACKING["own_financing_per_tonne"]]
    book["own_financing"] = 400
    assert differences(book, with_(case | {"inputs": ROOFTOP}, "costs", own_financing=400)) == {}
    assert book.line("abatement_cost")[4].startswith("Changed")


@pytest.mark.parametrize("case", [SOLAR, costed("ifi-efficiency", ramp_up=[50])], ids=["degrading", "by period"])
def test_a_viewer_that_does_not_recompute_sees_the_same_in_every_cell(case):
    content = write_workbook(calculate(case, FACTORS))
    model = Recomputed(content).model
    stored = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = [stored.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in stored.sheet_names]
    for sheet, row, column in model.get_all_cells():
        if model.get_cell_content(sheet, row, column).startswith("="):
            assert sheets[sheet][row - 1][column - 1] == pytest.approx(
                model.get_cell_value(sheet, row, column), abs=1e-6
            )


def records_of_the_first_release():
    with ZipFile(Path(__file__).parents[2] / "releases/0.1.0.zip") as archive:
        columns = json.loads(archive.read("manifest.json"))["tables"]["projects_version"]["columns"]
        rows = [json.loads(line) for line in archive.read("tables/projects_version.jsonl").splitlines()]
    records = (json.loads(row[columns.index("record")] or "null") for row in rows)
    return {record["methodology"]: record for record in records if record}


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", records_of_the_first_release())
def test_a_record_of_the_first_format_is_projected_too(key):
    frozen = records_of_the_first_release()[key]
    untouched = deepcopy(frozen)
    assert differences(Recomputed(write_workbook(frozen)), frozen) == {}
    assert frozen == untouched
