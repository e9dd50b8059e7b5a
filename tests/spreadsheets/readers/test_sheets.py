import io
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter

from ghgportal.spreadsheets.cells import SheetError
from ghgportal.spreadsheets.readers.sheets import read_sheets
from ghgportal.spreadsheets.readers.tables import best_table

FILES = Path(__file__).parent / "files"
TEXT = "country,code\nCôte d'Ivoire,007\nSão Tomé,NA\n"
ROWS = [["country", "code"], ["Côte d'Ivoire", "007"], ["São Tomé", "NA"]]


def rows(content, **options):
    return read_sheets(content.encode() if isinstance(content, str) else content, "table.dat", **options)[0].rows


def workbook(cells):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for place, value in cells.items():
            sheet.write(place, value)
    return output.getvalue()


def edited(content, old, new):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        for part in source.namelist():
            target.writestr(part, source.read(part).replace(old, new))
    return output.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("separator", ",;\t|")
def test_unicode_reads_alike_with_any_separator(encoding, separator):
    (sheet,) = read_sheets(TEXT.replace(",", separator).encode(encoding), "wrong.xlsx")
    assert (sheet.rows, sheet.notes) == (ROWS, [])


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("inside", ",;|")
def test_values_of_many_lines_do_not_decide_the_separator(separator, inside):
    note = "\n".join([f"wind{inside} then solar"] * 8)
    text = f'name{separator}note\nDam{separator}"{note}"\nWeir{separator}"{note}"\n'
    assert rows(text) == [["name", "note"], ["Dam", note], ["Weir", note]]


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n"])
def test_line_endings_do_not_move_rows(ending):
    assert rows(TEXT.replace("\n", ending)) == ROWS


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Côte d’Ivoire"),
        ("mac_roman", "Côte d'Ivoire et Réunion"),
        ("cp850", "Côte d'Ivoire et Réunion"),
        ("cp1250", "Elektrownia Bełchatów"),
        ("cp1251", "Солнечная электростанция в Казахстане"),
    ],
)
def test_a_guessed_code_page_is_reported_with_an_example(encoding, name):
    (sheet,) = read_sheets(f"name,mw\n{name},5\n".encode(encoding), "plants.csv")
    assert sheet.rows[1][0] == name
    assert name in sheet.notes[0]


def test_a_named_code_page_is_obeyed():
    assert rows("name\nMuğla".encode("cp1254"), encoding="cp1254") == [["name"], ["Muğla"]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,code\nKenya\0,KEN", [["name", "code"], ["Kenya", "KEN"]]),
        ("sep=;\na,b;c", [[], ["a,b", "c"]]),
        ("name;factor, t\nKenya;0,5", [["name", "factor, t"], ["Kenya", "0,5"]]),
        ("a,b\n1,x; y; z", [["a", "b"], ["1", "x; y; z"]]),
        ('a, b\n\n Co\u0302te\xa0, "x, y"', [["a", "b"], [], ["Côte", "x, y"]]),
        ('a,b\n"two\nlines",="007"', [["a", "b"], ["two\nlines", "007"]]),
        ('a,b\n"Big" dam,5" pipe', [["a", "b"], ["Big dam", '5" pipe']]),
        ("a\t\tc\n1\t\t3", [["a", None, "c"], ["1", None, "3"]]),
    ],
)
def test_typed_text_is_split_as_meant(text, expected):
    assert rows(text) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n,,\n", "is empty"),
        (b"%PDF-1.7", "is a PDF"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0broken", "damaged"),
        (bytes(range(128)) * 9, "not a table"),
        (b'a,b\n"Kenya,1\nPeru,2\n', "Row 2 .* quotation mark"),
        (b'a,b\n"Kenya,1\n"Peru",2\n', "Row 2 .* quotation mark"),
        (TEXT.encode() + b"R\xe9union,RE", "Line 4 "),
    ],
    ids=range(9),
)
def test_what_cannot_be_read_is_refused_with_the_cause(content, message):
    with pytest.raises(SheetError, match=message):
        rows(content)


def test_size_limits():
    with pytest.raises(SheetError, match="20 MB"):
        rows(b"a" * (20 * 2**20 + 1))
    with pytest.raises(SheetError, match="100,000 rows"):
        rows("a\n" * 101_000)
    packed = bytearray(workbook({"A1": "a"}))
    size = packed.index(b"PK\x01\x02") + 24  # The first part's unpacked size, in the archive's directory.
    packed[size : size + 4] = (201 * 2**20).to_bytes(4, "little")
    with pytest.raises(SheetError, match="200 MB"):
        rows(bytes(packed))


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_every_workbook_format_gives_what_the_person_sees(kind):
    sheets = read_sheets((FILES / f"kinds.{kind}").read_bytes(), "upload.csv")
    table = best_table(sheets)
    assert table.headings == ["Country", "Grid Loss", "Grid Factor", "Since", "Used"]
    assert table.rows == [
        (4, ["Côte  d'Ivoire", "35%", 0.466, date(2021, 3, 4), True]),
        (5, ["NA", 12, "#DIV/0!", None, 2]),
    ]
    assert (sheets[1].hidden, sheets[1].rows) == (True, [["007"]])


@pytest.mark.parametrize("stored", [b"<v>0</v>", b"<v/>", b""])
def test_a_formula_that_was_never_calculated_is_neither_empty_nor_zero(stored):
    content = edited(workbook({"A1": 5, "B2": "=A1*2"}), b"<v>0</v>", stored)
    assert rows(content) == [[5], [None, "#NOT CALCULATED"]]


def test_a_far_away_cell_is_named_instead_of_filling_memory():
    with pytest.raises(SheetError, match="row 1,048,576 and column XFD"):
        rows(workbook({"A1": "a", "XFD1048576": "b"}))


def test_repeats_in_an_ods_file_are_counted_before_they_are_expanded():
    content = (FILES / "kinds.ods").read_bytes()
    repeated = (
        b'<table:table-row table:number-rows-repeated="900000">'
        b'<table:table-cell table:number-columns-repeated="9000" office:value-type="float" office:value="1"/>'
        b"</table:table-row>"
    )
    with pytest.raises(SheetError, match="100,000 rows"):
        rows(edited(content, b"</table:table>", repeated + b"</table:table>"))


def test_reading_plain_text_loads_no_heavy_library():
    script = (
        "import sys; from ghgportal.spreadsheets import writer; from ghgportal.spreadsheets.readers import sheets, tables;"
        "tables.best_table(sheets.read_sheets(b'a,b\\n1,2', 'a.csv'));"
        "print({'django', 'python_calamine', 'xlsxwriter', 'xlrd', 'charset_normalizer', 'babel'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
