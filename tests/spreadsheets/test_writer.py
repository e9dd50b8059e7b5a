import io
import zipfile
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ghgportal.spreadsheets.cells import SheetError, tidy
from ghgportal.spreadsheets.numbers import read_number
from ghgportal.spreadsheets.readers.sheets import read_sheets
from ghgportal.spreadsheets.readers.tables import best_table
from ghgportal.spreadsheets.writer import write_csv, write_xlsx

WRITERS = [write_csv, lambda headings, rows: write_xlsx(headings, rows, "Factors: 2026/27")]
AWKWARD = ["=1+1", "+1", "-", "@a", "'=a", "''-a", "'a", '="007"', "a;=1", 'a"b', "a\r\nb", "<r>&</r>", "_x0041_", "NA"]


def read_back(content):
    return best_table(read_sheets(content, "download"))


@pytest.mark.parametrize("write", WRITERS)
def test_awkward_text_comes_back_as_written(write):
    table = read_back(write(["=name", "n"], ([text, 1] for text in AWKWARD)))
    assert table.headings == ["=name", "n"]
    assert [row[0] for _, row in table.rows] == AWKWARD


@pytest.mark.parametrize("write", WRITERS)
@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(text=st.text("ab1é =+-@'\",;|\t\r\n<>&_", max_size=8), number=st.floats(allow_nan=False, allow_infinity=False))
def test_any_text_and_number_come_back(write, text, number):
    table = read_back(write(["id", "text", "number"], [[1, text, number], [2, "x", 0.1 + 0.2]]))
    assert table.rows[0][1][1] == tidy(text)
    assert [read_number(row[2], table.decimal_mark) for _, row in table.rows] == [number, 0.1 + 0.2]


def test_a_workbook_keeps_the_seventeenth_digit():
    """XlsxWriter 3.2.0 writes 1234567.890123457, which is another number."""
    content = write_xlsx(["tCO2e"], [[1234567.8901234567]], "Estimates")
    assert b"<v>1234567.8901234567</v>" in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")


def test_csv_guards_text_but_not_negative_numbers():
    content = write_csv(["a"], [["=1", "\tx", "\rx", "a;=1", -5.0, None, True, date(2026, 1, 2)]])
    assert content.decode("utf-8-sig") == 'a\r\n\'=1,"\'\tx","\'\rx","a;=1",-5,,TRUE,2026-01-02\r\n'


def test_xlsx_keeps_types_and_holds_no_formula_or_link():
    row = ["=1+1", "{=1}", "https://example.org", "007", True, date(2026, 1, 2), None, -5.0]
    content = write_xlsx(list("abcdefgh"), [row], "")
    markup = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in markup
    assert b"hyperlink" not in markup
    assert read_back(content).rows == [(2, row)]


def test_text_too_long_for_a_cell_is_refused_rather_than_cut():
    with pytest.raises(SheetError, match="Row 2"):
        write_xlsx(["a"], [["x" * 40_000]], "Long")
