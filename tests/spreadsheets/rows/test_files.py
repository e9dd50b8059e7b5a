import csv
import io
import subprocess
import sys

import pytest
from xlsxwriter import Workbook

import ghgportal
from ghgportal.management.calc import main
from ghgportal.spreadsheets.rows.files import ROWS_WORTH_A_PROCESS
from methodologies.engine.calculation import TOTALS
from tests.methodologies import CASES
from tests.spreadsheets.rows import HEADINGS, SOLAR, as_row, calculated


def solar(**inputs):
    inputs = {"baseline": "grid", "connection": "distributed", "basis": "capacity"} | inputs
    case = {"methodology": "cleer-solar-pv", "country": "PHL", "year": 2024, "inputs": inputs}
    return ghgportal.calculate(case)["emission_reduction"]


def test_every_case_gives_the_same_figures_as_a_row_of_one_sheet():
    rows = [as_row(case) for case in CASES]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    for case, row in zip(CASES, calculated(text.getvalue()), strict=True):
        result = ghgportal.calculate(case)
        assert [float(row[name]) if row[name] else None for name in TOTALS] == list(map(result.get, TOTALS)), case
        assert all(warning["message"] in row["warnings"] for warning in result.get("warnings", ())), case
        assert bool(row["errors"]) == ("errors" in result), case


def test_a_bad_row_does_not_stop_the_others(tmp_path, capsys):
    (tmp_path / "rows.csv").write_text(f"{HEADINGS},capacity (MW)\n{SOLAR},-1\n{SOLAR},0.250\n{SOLAR},1,5\n{SOLAR},x\n")
    assert main([str(tmp_path / "rows.csv")]) == 1
    negative, good, overlong, text = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert list(good) == [*HEADINGS.split(","), "capacity (MW)", *TOTALS, "warnings", "errors"]
    assert (good["capacity (MW)"], float(good["emission_reduction"])) == ("0.250", solar(capacity=250))
    assert (negative["capacity (MW)"], negative["emission_reduction"]) == ("-1", "")
    assert "only 8 headings" in overlong["errors"]
    assert text["errors"] == "capacity: “x” is not a number."


def test_a_count_has_a_column_that_a_second_run_replaces():
    text = (
        "methodology,country,year,pumps,in_use,baseline,basis,baseline_fuel_amount,pumps_in_use\n"
        "cleer-solar-pumps,BGD,2024,200,90,fuel,energy,900 L,7\n"
        "cleer-solar-pumps,BGD,2024,,90,fuel,energy,900 L,7\n"
    )
    counted, refused = calculated(text)
    assert list(counted)[-2:] == ["errors", "pumps_in_use"]
    assert (counted["pumps"], float(counted["pumps_in_use"]), refused["pumps_in_use"]) == ("200", 180, "")


def test_a_long_table_from_standard_input_keeps_its_order_and_needs_no_django():
    sizes = range(1, 2 * ROWS_WORTH_A_PROCESS + 2)
    code = "import sys; sys.modules.update(django=None, pandas=None); from ghgportal.cli import main; main()"
    text = f"{HEADINGS},capacity\n" + "".join(f"{SOLAR},{size}\n" for size in sizes)
    done = subprocess.run([sys.executable, "-c", code, "calc", "-"], input=text, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    figures = [float(row["emission_reduction"]) for row in csv.DictReader(io.StringIO(done.stdout))]
    assert figures == pytest.approx([size * figures[0] for size in sizes])


def test_a_misspelt_column_is_an_error_and_notes_pass_through():
    bad, good = calculated(f"{HEADINGS},capacity,line_los,Note 1,location\n{SOLAR},250,5,,\n{SOLAR},250,,=1+1,Cebu\n")
    assert "Did you mean “line_loss”?" in bad["errors"]
    assert (good["errors"], good["Note 1"], good["location"]) == ("", "'=1+1", "Cebu")


@pytest.mark.parametrize(
    ("country", "known"), [("phl", True), ("PH", True), ("Philippines", True), ("Filipines", False)]
)
def test_a_country_is_a_code_or_an_exact_name(country, known):
    [row] = calculated(f"{HEADINGS},capacity\n{SOLAR.replace('PHL', country)},250\n")
    assert row["emission_reduction"] == (str(solar(capacity=250)) if known else "")
    assert row["errors"].count("country:") == (not known)


def test_an_error_names_the_sheets_own_column():
    [row] = calculated("methodology,country,year,herds[2].head\ncleer-digester,KEN,2024,-5\n")
    assert "herds[2].head: This" in row["errors"]
    assert "herds[0]" not in row["errors"]


def test_earlier_results_are_replaced():
    [row] = calculated(f"{HEADINGS},emission_reduction,errors,capacity\n{SOLAR},1,old,250\n")
    assert (float(row["emission_reduction"]), row["errors"]) == (solar(capacity=250), "")


def test_a_cell_formatted_as_a_percentage_is_that_many_percent():
    content = io.BytesIO()
    with Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADINGS.split(","), "capacity", "capacity_factor"])
        sheet.write_row(1, 0, [*SOLAR.split(","), 250])
        sheet.write(1, 8, 0.175, book.add_format({"num_format": "0%"}))
    assert float(calculated(content.getvalue())[0]["emission_reduction"]) == solar(capacity=250, capacity_factor=17.5)


def test_a_guessed_decimal_mark_is_told_and_can_be_overruled(tmp_path, capsys):
    (tmp_path / "rows.csv").write_text(f"{HEADINGS},capacity\n{SOLAR},1.250 kW\n".replace(",", ";"))
    assert main([str(tmp_path / "rows.csv")]) == 0
    assert "“1.250” was read as 1250" in capsys.readouterr().err
    assert main([str(tmp_path / "rows.csv"), "--decimal-mark", "."]) == 0
    assert str(solar(capacity=1.25)) in capsys.readouterr().out


@pytest.mark.parametrize(
    ("headings", "cause"),
    [("methodolgy,country,year", "Is it “methodolgy”?"), ("methodology,country,year,Year", "Keep one")],
)
def test_headings_that_no_row_could_pass_stop_the_file(headings, cause, tmp_path, capsys):
    (tmp_path / "rows.csv").write_text(f"{headings}\ncleer-wind,KEN,2024\n")
    assert main([str(tmp_path / "rows.csv")]) == 2
    assert cause in capsys.readouterr().err
