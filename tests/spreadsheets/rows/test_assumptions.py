"""A row's lifetime and costs."""

import pandas as pd
import pytest

import ghgportal
from ghgportal.spreadsheets.headings.money import Money, money_in
from ghgportal.spreadsheets.rows.assumptions import assumptions_of
from tests.methodologies.test_own_lifetime import CASES
from tests.spreadsheets.rows import HEADINGS, SOLAR, calculated

FIGURES = ("investment_per_tonne", "own_financing_per_tonne", "abatement_cost", "carbon_value")


def as_row(case):
    row = {name: case[name] for name in ("methodology", "country", "year")} | case["inputs"]
    row |= {f"{part}.{key}": value for part in ("lifetime", "costs") for key, value in case[part].items()}
    return row | {"lifetime.ramp_up": "; ".join(map(str, case["lifetime"]["ramp_up"]))}


def test_a_frame_gives_the_figures_of_the_same_cases_as_json():
    results = ghgportal.calculate_frame(pd.DataFrame(map(as_row, CASES)))
    for case, (_, row) in zip(CASES, results.iterrows(), strict=True):
        result = ghgportal.calculate(case)
        assert [None if pd.isna(row[name]) else row[name] for name in FIGURES] == [
            result["economics"][name] for name in FIGURES
        ]
        assert (row["lifetime_reduction"], row["costs_in"]) == (result["projection"]["total"], "USD 2026")
    assert list(results["carbon_value_in"][1:]) == ["USD 2017", "USD 2016", "USD 2020"]
    assert ghgportal.calculate_frame(results).equals(results)


def test_a_file_reads_a_headings_currency_and_scale_and_refuses_by_column():
    headings = f"{HEADINGS},capacity,Investment (EUR million),Currency,costs.runing_cost"
    good, bare, other, negative, misspelt = calculated(
        f"{headings}\n{SOLAR},250,0.3,,\n{SOLAR},250,,EUR,\n{SOLAR},250,0.3,USD,\n{SOLAR},250,-1,,\n{SOLAR},250,1,,5\n"
    )
    assert float(good["investment_per_tonne"]) == pytest.approx(300_000 / float(good["lifetime_reduction"]))
    assert good["costs_in"] == "EUR 2024"
    assert (bare["errors"], bare["costs_in"], bare["emission_reduction"]) == ("", "", good["emission_reduction"])
    assert other["errors"] == "costs.investment: The heading says EUR, but another column says USD."
    assert negative["errors"] == "costs.investment: A cost cannot be negative."
    assert "Did you mean “costs.running_cost”?" in misspelt["errors"]


@pytest.mark.parametrize(
    ("heading", "money"),
    [
        ("costs.investment", Money()),
        ("ALL COSTS 2024", Money()),
        ("Investment (2020 US$ million)", Money(1e6, "USD", 2020)),
        ("Capex in € millions", Money(1e6, "EUR")),
        ("capex_usd_mn", Money(1e6, "USD")),
        ("Opex (PHP '000/year)", Money(1e3, "PHP")),
        ("Cost (INR crore)", Money(1e7, "INR")),
    ],
)
def test_what_a_heading_says_of_an_amount(heading, money):
    assert money_in(heading) == money


@pytest.mark.parametrize(
    "heading", ["Capex ($m)", "Capex MUSD", "Capex (USD/kW)", "Cost per MW", "Cost (pesos)", "Share %"]
)
def test_a_heading_that_could_change_an_amount_is_never_guessed(heading):
    [error] = assumptions_of([("costs.investment", heading, 5.0)], ".").errors
    assert "in the heading is not understood" in error.message


@pytest.mark.parametrize("cell", ["€1500", "US$ 1,500", "PHP 1500", "1500 EUR"])
def test_a_currency_in_an_amounts_cell_is_refused_with_advice(cell):
    [error] = assumptions_of([("costs.investment", "", cell)], ".").errors
    assert "give the currency by itself" in error.message


def test_cells_are_read_by_the_files_decimal_mark():
    cells = [("costs.investment", "", "1.250"), ("costs.running_cost", "", "0,5 thousand")]
    cells += [("costs.discount_rate", "Rate (fraction)", "0,07"), ("lifetime.ramp_up", "", "12,5; 70")]
    found = assumptions_of(cells, ",")
    assert found.costs == {"investment": 1250, "running_cost": 500, "discount_rate": 7}
    assert found.lifetime == {"ramp_up": [12.5, 70]}
