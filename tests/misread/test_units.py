import csv
import io
import json
from pathlib import Path

import pytest

from factors.shipped import ShippedFactors
from ghgportal.management import calc
from methodologies.cases import calculate

FILES = Path(__file__).parent / "files"
DIESEL = {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": "1000 L"}
GAS = DIESEL | {"baseline_fuel": "natural-gas", "baseline_fuel_amount": "1000 therm"}
ARRAY = {"baseline": "grid", "connection": "central", "basis": "capacity", "capacity": 250}
GENERATOR = {"baseline": "diesel-generator", "basis": "generation", "electricity_generated": 1000}


def rows_of(path, capsys):
    calc.main([str(path)])
    return {row["name"]: row for row in csv.DictReader(io.StringIO(capsys.readouterr().out))}


def tonnes(row):
    return float(row["emission_reduction"])


def case(inputs, methodology="cleer-solar-pv", country="PHL"):
    return {"methodology": methodology, "country": country, "year": 2024, "inputs": inputs}


def result_of(inputs, methodology="cleer-solar-pv", country="PHL"):
    return calculate(case(inputs, methodology, country), ShippedFactors())


def said(problems):
    return {problem["input"]: problem["message"] for problem in problems}


def test_gas_volumes(capsys):
    rows = rows_of(FILES / "gas-volumes.csv", capsys)
    assert tonnes(rows["million m3"]) == tonnes(rows["plain"]) == pytest.approx(3903, abs=0.5)
    assert "a thousand m³ or a cubic kilometre" in rows["thousand m3"]["errors"]


def test_own_factor(capsys):
    rows = rows_of(FILES / "own-factor.csv", capsys)
    assert "kgCO2e/L" in rows["per-litre figure"]["warnings"]
    assert tonnes(rows["with its unit"]) == pytest.approx(2.68)
    assert rows["with its unit"]["warnings"] == rows["default"]["warnings"] == ""


def test_trade_units(capsys):
    rows = rows_of(FILES / "trade-units.csv", capsys)
    assert tonnes(rows["ac"]) == pytest.approx(tonnes(rows["dc"]) * 5 / 6)
    assert "DC rating" in rows["ac"]["warnings"]
    assert rows["dc"]["warnings"] == rows["month"]["warnings"] == ""
    assert tonnes(rows["dc"]) == pytest.approx(tonnes(result_of(ARRAY | {"capacity": 6000}, country="KEN")))
    assert tonnes(rows["month"]) == pytest.approx(120 * 0.4616)  # Kenya's grid factor.


def test_a_scale_or_period_in_a_cell_qualifies_the_headings_unit(tmp_path, capsys):
    lines = [
        "name,methodology,country,year,baseline,connection,basis,electricity_generated (MWh)",
        *(f"{cell},cleer-solar-pv,PHL,2024,grid,central,generation,{cell}" for cell in ("1.2 thousand", "100/month")),
    ]
    (tmp_path / "rows.csv").write_text("\n".join(lines))
    assert list(map(tonnes, rows_of(tmp_path / "rows.csv", capsys).values())) == pytest.approx([1200 * 0.6166] * 2)


# Diesel is 43 GJ/t and 840 kg/m³, so 1,000 L is 0.84 t and 36.12 GJ.
@pytest.mark.parametrize("amount", ["1000 L", "0.84 t", "36.12 GJ"])
@pytest.mark.parametrize("factor", ["2.688 kgCO2e/L", "3.2 t/t", f"{2688 / 36.12} kgCO2/GJ"])
@pytest.mark.parametrize("ncv", [None, "36.12 MJ/L"])
def test_any_measure_of_an_amount_goes_with_any_measure_of_a_factor(amount, factor, ncv):
    result = result_of(
        DIESEL | {"baseline_fuel_amount": amount, "baseline_fuel_factor": factor, "baseline_fuel_ncv": ncv}
    )
    assert result["emission_reduction"] == pytest.approx(2.688)
    assert "baseline_fuel_factor" not in said(result["warnings"])


def test_a_factor_per_litre_needs_no_density_for_litres():
    result = result_of(DIESEL | {"baseline_fuel": "biodiesel", "baseline_fuel_factor": "0.17 kgCO2e/L"})
    assert result["emission_reduction"] == pytest.approx(0.17)
    assert "biogenic" in said(result["warnings"])["baseline_fuel_factor"]


@pytest.mark.parametrize(
    ("inputs", "name", "words"),
    [
        (DIESEL | {"baseline_fuel_factor": "74 kgCO2e/L"}, "baseline_fuel_factor", "far from"),
        (DIESEL | {"baseline_fuel_factor": "2.68 kgCO2e/gal"}, "baseline_fuel_factor", "far from"),
        (DIESEL | {"baseline_fuel_amount": "9 billion t"}, "baseline_fuel_amount", "unusually high"),
        (GAS | {"baseline_fuel_amount": "2000 bcm"}, "baseline_fuel_amount", "unusually high"),
        (GAS | {"baseline_fuel_amount": "2 mL"}, "baseline_fuel_amount", "unusually low"),
        (GAS | {"baseline_fuel": "lpg", "baseline_fuel_amount": "500 Nm3"}, "baseline_fuel_amount", "for gas"),
        (GAS, "baseline_fuel_amount", "net or gross"),
        (GAS | {"baseline_fuel_amount": "9 mmbtu/month"}, "baseline_fuel_amount", "net or gross"),
        (ARRAY | {"capacity": "5 MWth"}, "capacity", "heat"),
    ],
)
def test_a_likely_slip_is_warned_of(inputs, name, words):
    assert words in said(result_of(inputs)["warnings"])[name]


@pytest.mark.parametrize(("fuel", "share"), [("natural-gas", 0.9), ("lpg", 0.95), ("lignite", 0.95)])
def test_gross_energy_is_made_net(fuel, share):
    net, gross = (result_of(GAS | {"baseline_fuel": fuel, "baseline_fuel_basis": basis}) for basis in ("net", "gross"))
    assert gross["emission_reduction"] == pytest.approx(net["emission_reduction"] * share)
    assert net["warnings"] == gross["warnings"] == []


def test_gross_energy_of_wood_is_refused():
    result = result_of(GAS | {"baseline_fuel": "wood", "baseline_fuel_basis": "gross"})
    assert list(said(result["errors"])) == ["baseline_fuel_basis"]


def test_a_months_heat_is_warned_of_as_seasonal():
    result = result_of({"baseline": "grid", "basis": "heat", "heat_generated": "30 GJ/month"}, "cleer-solar-heating")
    assert result["energy_generated_mwh"] == pytest.approx(100)
    assert "average over the whole year" in said(result["warnings"])["heat_generated"]


def test_a_size_has_no_period():
    row = {"kind": "refrigerator", "style": "x", "units": 1, "freezer_volume": "80 L/month"}
    result = result_of({"basis": "refrigerator-detailed", "refrigerators": [row]}, "cleer-appliances")
    assert "refrigerators[0].freezer_volume" in said(result["errors"])


@pytest.mark.parametrize(
    "number",
    ["9" * 5000, "-" + "9" * 5000, "9" * 5000 + ".5", f'"{"9" * 5000}"', "9" * 350, "1e-300", '"1e-999"', "1e-12"],
    ids=lambda number: f"{number[:6]}…{len(number)}",
)
def test_an_absurd_number_in_json_is_refused_by_name(number, tmp_path, capsys):
    text = json.dumps(case(GENERATOR | {"generator_efficiency": "NUMBER"})).replace('"NUMBER"', number)
    (tmp_path / "case.json").write_text(text)
    calc.main([str(tmp_path / "case.json")])
    [error] = json.loads(capsys.readouterr().out)["errors"]
    assert error["input"] == "generator_efficiency"
    assert len(error["message"]) < 120


@pytest.mark.parametrize("number", ["9" * 5000, "0." + "0" * 5000 + "1", "1e-300"], ids=["large", "small", "1e-300"])
def test_an_absurd_number_in_a_row_is_refused_by_name(number, tmp_path, capsys):
    cells = {"name": "row", "methodology": "cleer-solar-pv", "country": "PHL", "year": 2024} | GENERATOR
    cells["leakage"] = number
    (tmp_path / "rows.csv").write_text(",".join(cells) + "\n" + ",".join(map(str, cells.values())))
    errors = rows_of(tmp_path / "rows.csv", capsys)["row"]["errors"]
    assert "leakage" in errors
    assert len(errors) < 200


@pytest.mark.parametrize("name", ["capacity", "tracking", "connection"])
def test_a_huge_whole_number_from_python_is_refused_in_plain_words(name):
    assert "4300" not in said(result_of(ARRAY | {name: 10**5000})["errors"])[name]
