import io
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from ghgportal.reports.workbook import formulas
from ghgportal.reports.workbook.names import defined_name
from ghgportal.reports.workbook.writer import write_workbook
from methodologies.cases import calculate
from methodologies.registry import registry
from tests.estimates import ROOFTOP
from tests.reports.workbook import FACTORS, Recomputed, changed, examples, totals


def solar(**inputs):
    return calculate(
        {"methodology": "cleer-solar-pv", "country": "PHL", "year": 2024, "inputs": ROOFTOP | inputs}, FACTORS
    )


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", registry())
def test_every_input_has_a_name_and_formulas_that_spill_give_the_same(key, monkeypatch):
    monkeypatch.setattr(formulas, "LONGEST", 16)
    monkeypatch.setattr(formulas, "MOST_OPERANDS", 2)
    found = calculate(next(examples(key)) | {"lifetime": {"lifetime": 20}, "costs": {"investment": 1}}, FACTORS)
    book = Recomputed(write_workbook(found))
    assert book.totals == totals(found)
    assert book["lifetime_reduction"] == pytest.approx(found["projection"]["total"])
    for answer in found["inputs"]:
        assert book[defined_name(answer["input"])] == pytest.approx(answer.get("text", answer["value"]))


def test_a_viewer_that_does_not_recompute_sees_the_results():
    found = solar()
    rows = CalamineWorkbook.from_filelike(io.BytesIO(write_workbook(found))).get_sheet_by_index(0).to_python()
    assert [row[1] for row in rows if row[0] == "Emission reduction"] == [found["emission_reduction"]] * 2


def test_what_was_typed_and_its_source_stand_beside_the_converted_value():
    book = Recomputed(write_workbook(solar(capacity={"value": 0.25, "unit": "MW", "source": "Invoice"})))
    assert book.line("capacity") == ["Installed capacity", 250, "kW", 250, "0.25 MW", "Invoice"]
    assert "Edition: IFI dataset v3.2" in book.line("grid_factor")[5]


@pytest.mark.parametrize(
    ("amount", "yearly", "basis"),
    [("680 L/day", 248_200, None), ("100 GJ/month", 1200, "gross"), ("2 t/week", 104, None)],
)
def test_a_period_a_factor_per_litre_and_gross_energy_are_recomputed(amount, yearly, basis):
    own = {"baseline_fuel_amount": amount, "baseline_fuel_basis": basis, "baseline_fuel_factor": "2.68 kgCO2e/L"}
    found = solar(baseline="fuel", baseline_fuel="diesel", **own)
    book = Recomputed(write_workbook(found))
    assert book.totals == totals(found)
    assert book["baseline_fuel_amount"] == yearly
    assert amount in book.line("baseline_fuel_amount")
    book["baseline_fuel_factor"] = 1.34
    assert book["emission_reduction"] == pytest.approx(found["emission_reduction"] / 2)


@pytest.mark.parametrize(
    ("economy", "unit", "times"), [(2.5, "km/L", 0.5), (40, "L/100km", 2), (2.5, "km/kg", 0.5), (40, "kg/100km", 2)]
)
def test_a_fuel_economy_stays_the_way_up_that_it_was_typed(economy, unit, times):
    case = next(examples("adb-electric-vehicles"))
    found = changed(case, ["fleets[0].vehicle_economy"], economy, unit)
    book = Recomputed(write_workbook(found))
    name = defined_name("fleets[0].vehicle_economy")
    assert book.line(name)[1:3] == [economy, unit]
    book[name] = economy * 2
    assert book["baseline_emissions"] == pytest.approx(found["baseline_emissions"] * times)


def test_a_changed_result_says_that_it_is_not_the_recorded_one():
    book = Recomputed(write_workbook(solar()))
    assert book.line("emission_reduction")[4] == "The same as the record"
    book["capacity_factor"] = 20
    assert book.totals == totals(solar(capacity_factor=20))
    assert book.line("emission_reduction")[4].startswith("Changed")


def test_an_input_that_only_chose_a_table_row_is_said_to_be_fixed():
    case = next(examples("cleer-digester"))
    found = changed(case, ["temperature"], 27, "°C")
    book = Recomputed(write_workbook(found))
    assert "only chose a table row" in book.line("temperature")[4]
    assert "Choices and table look-ups are fixed" in book.text


@pytest.mark.parametrize(
    "text", ["=1+1", "+1", "-1", "@SUM(1)", "{=1+1}", "<r>a</r>", "https://example.org", "ดี & <b>"]
)
def test_users_text_stays_text(text):
    content = write_workbook(solar(capacity={"value": 250, "source": text}), title=text)
    assert Recomputed(content).line("capacity")[5].strip() == text
    sheet = ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert b"1+1" not in sheet
    assert b"hyperlink" not in sheet


def test_text_that_no_cell_could_hold_is_cut():
    book = Recomputed(write_workbook(solar(capacity={"value": 250, "source": "\ud800" + "x" * 40_000})))
    assert book.line("capacity")[5].endswith("x…")


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("gwp", "gwp"),
        ("herds[0].head", "herds_1_head"),
        ("co2", "input_co2"),
        ("r", "input_r"),
        ("project_emissions", "input_project_emissions"),
    ],
)
def test_an_input_keeps_its_name_where_excel_allows_it(path, name):
    assert defined_name(path) == name
