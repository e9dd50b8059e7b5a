import io
import re
import struct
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
from ghgportal.spreadsheets.readers.xls_book import _SharedTexts
from tests.imports.files import edited, workbook_of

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
        ("gbk", "光伏电站"),
        ("gbk", "太阳能"),
        ("gbk", "甘肃酒泉风电基地"),
        ("cp950", "太陽能電廠"),
        ("cp949", "태양광 발전소"),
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


def record(code, length, start):
    """How a record of an xls file begins."""
    return struct.pack("<HH", code, length) + start


def patched(content, marker, offset, new):
    at = content.index(marker) + offset
    return content[:at] + new + content[at + len(new) :]


def ods_of(body):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f'<table:table table:name="S">{body}</table:table>')
    return output.getvalue()


def ods_row(*texts, row="", cell=""):
    cells = "".join(f"<table:table-cell {cell}><text:p>{text}</text:p></table:table-cell>" for text in texts)
    return f"<table:table-row {row}>{cells}</table:table-row>"


def notes(content):
    return " ".join(best_table(read_sheets(content, "a")).notes)


@pytest.mark.parametrize("visibility", ["collapse", "filter"])
def test_hidden_parts_of_an_ods_file_are_named(visibility):
    hidden = f'table:visibility="{visibility}"'
    columns = f'<table:table-column/><table:table-column {hidden} table:number-columns-repeated="999"/>'
    twice = ods_row("Weir", "2", row=f'{hidden} table:number-rows-repeated="2"')
    found = notes(ods_of(columns + ods_row("name", "mw") + ods_row("Dam", "1") + twice))
    assert "B (“mw”)." in found and "row 3 (“Weir, 2”), row 4 (“Weir, 2”)." in found


@pytest.mark.parametrize(("row", "column"), [('hidden="true"', 'hidden="1"'), ('ht="0"', 'width="0"')])
def test_hidden_parts_of_an_xlsx_file_are_named(row, column):
    content = workbook({"A1": "name", "B1": "mw", "A2": "Dam", "B2": 1, "A3": "Weir", "B3": 2})
    content = edited(content, b'<row r="3"', f'<row r="3" {row}'.encode())
    content = edited(content, b"<sheetData>", f'<cols><col min="2" max="9" {column}/></cols><sheetData>'.encode())
    found = notes(edited(content, b"<sheet name", b'<sheet state="hidden" name'))
    assert "“Sheet1” is hidden" in found and "B (“mw”)." in found and "3 (“Weir”)." in found


def test_hidden_parts_of_an_xls_file_are_named():
    content = patched((FILES / "kinds.xls").read_bytes(), record(0x208, 16, b"\x04\x00"), 16, b"\x20")  # ROW
    found = notes(patched(content, record(0x7D, 12, b"\x00\x00"), 12, b"\x01"))  # COLINFO
    assert "A (“Country”)" in found and ": row 5 (“NA" in found


def test_many_hidden_rows_are_named_briefly():
    table = [["name", "mw"], *(["Dam", 1] for _ in range(999))]
    assert notes(workbook_of(table, range(100, 900))).endswith(": rows 101–900.")
    assert notes(workbook_of(table, range(1, 999, 2))).endswith("40 (“Dam”) and others, as far as row 998 (“Dam”).")


@pytest.mark.parametrize("count", [0, 1, 2**31 - 1])
def test_an_xls_file_that_miscounts_its_texts_loses_nothing(count):
    content = (FILES / "kinds.xls").read_bytes()
    table = re.search(rb"\xfc\x00...\x00\x00\x00.\x00\x00\x00", content, re.DOTALL)[0]  # SST
    assert rows(patched(content, table, 8, struct.pack("<I", count))) == rows(content)


def test_a_text_of_an_xls_file_may_change_its_width_between_records():
    sun = "🌞".encode("utf-16-le")
    with_a_run = struct.pack("<HBH", 4, 0x08, 1)
    records = [with_a_run + b"S\xe3", b"\x01" + sun[:2], b"\x01" + sun[2:] + b"..", b"..\x01\x00\x00a"]
    assert _SharedTexts(records).read() == ["Sã🌞", "a"]


@pytest.mark.parametrize("number_format", [67, 68])
def test_thai_percent_formats_are_percentages(number_format):
    xlsx = edited(workbook({"A1": 0.35}), b'<xf numFmtId="0"', b'<xf numFmtId="%d"' % number_format)
    assert rows(xlsx) == [["35%"]]
    xls = (FILES / "kinds.xls").read_bytes()
    styles = re.compile(rb"(\xe0\x00\x14\x00..)..", re.DOTALL)  # XF
    assert rows(styles.sub(rb"\1" + struct.pack("<H", number_format), xls))[4][1] == "1200%"


@pytest.mark.parametrize(
    "content",
    [
        ods_of(ods_row("x" * 1000, cell='table:number-columns-repeated="9000"')),
        ods_of(ods_row("x" + '<text:s text:c="99"/>' * 99 + "x", row='table:number-rows-repeated="900"')),
        ods_of(ods_row("x" * 9000, cell='table:number-rows-spanned="900"') + ods_row("") * 898 + ods_row("", "y")),
        workbook_of([["x" * 30_000]] * 200),
    ],
    ids=["columns", "spaces", "merge", "shared"],
)
def test_text_is_counted_each_time_that_it_is_used(content, monkeypatch):
    monkeypatch.setattr("ghgportal.spreadsheets.readers.xlsx.cells.to_cell", None)  # It is refused before that.
    with pytest.raises(SheetError, match="more than 5,000,000 characters"):
        rows(content)


def test_one_long_text_among_many_short_ones_is_read():
    assert len(rows(workbook_of([["x" * 30_000], *[["a"]] * 200]))) == 201


def test_a_cell_longer_than_excel_allows_is_refused():
    for content in (ods_of(ods_row("x" * 40_000)), edited(workbook({"A1": "?!"}), b"?!", b"x" * 40_000)):
        with pytest.raises(SheetError, match=r"Row 1 .* 32,767 characters"):
            rows(content)


@pytest.mark.parametrize(("name", "raised"), [("PanicException", SheetError), ("Interruption", BaseException)])
def test_a_panic_in_the_reader_means_a_damaged_file(monkeypatch, name, raised):
    def fail(*_):
        raise type(name, (BaseException,), {})

    monkeypatch.setattr("ghgportal.spreadsheets.readers.xlsx.read_xlsx", fail)
    with pytest.raises(raised) as caught:
        rows(workbook({"A1": 1}))
    assert ("damaged" in str(caught.value)) == (raised is SheetError)
