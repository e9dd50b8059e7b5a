"""Any table file as sheets of cells. The content decides the format, whatever the file is called."""

import io
import zipfile
from pathlib import PurePath

from ghgportal.sheets.cells import MAX_BYTES, MAX_UNPACKED, Cell, Sheet, SheetError
from ghgportal.sheets.decoding import decode
from ghgportal.sheets.delimited import read_delimited

__all__ = ["MAX_BYTES", "Cell", "Sheet", "SheetError", "read_sheets"]

SAVE_AS = "Open it in a spreadsheet program and save it as xlsx or CSV."
_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
}


def read_sheets(content: bytes, name: str, encoding: str | None = None) -> list[Sheet]:
    """Read CSV, TSV, xlsx, xls or ods. `encoding` names the code page of text that is not Unicode.

    A percentage comes as text ("35%"), as does an error ("#DIV/0!") or a formula with no result ("#NOT CALCULATED").
    """
    if len(content) > MAX_BYTES:
        raise SheetError(f"“{name}” is larger than {MAX_BYTES >> 20} MB. Split it into smaller files.")
    for start, kind in _OTHER_KINDS.items():
        if content.startswith(start):
            raise SheetError(f"“{name}” is {kind}, not a table. Choose a CSV, xlsx, xls or ods file.")
    if content.startswith((_ZIP, _COMPOUND)):
        sheets = _read_workbook(content, name)
    else:
        text, notes = decode(content, name, encoding)
        if text[:200].lstrip().lower().startswith(("<?xml", "<!doctype", "<html", "<table", '{"', '[{"', "{\n", "[\n")):
            raise SheetError(f"“{name}” is a web page, XML or JSON, not a table. {SAVE_AS}")
        sheets = [read_delimited(text, PurePath(name).name)]
        sheets[0].notes += notes
    if not any(cell is not None for sheet in sheets for row in sheet.rows for cell in row):
        raise SheetError(f"“{name}” is empty.")
    return sheets


def _read_workbook(content: bytes, name: str) -> list[Sheet]:
    try:
        return _read_archive(content, name) if content.startswith(_ZIP) else _read_compound(content, name)
    except (SheetError, ImportError):
        raise
    except Exception as error:  # The zip, XML and workbook libraries each fail in many ways on a damaged file.
        raise SheetError(f"“{name}” is damaged, or is not a workbook. {SAVE_AS}") from error


def _read_compound(content: bytes, name: str) -> list[Sheet]:
    from ghgportal.sheets.xls import read_xls

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise SheetError(f"“{name}” is protected by a password. Save a copy without one.")
    return read_xls(content, name)


def _read_archive(content: bytes, name: str) -> list[Sheet]:
    from ghgportal.sheets.ods import read_ods
    from ghgportal.sheets.xlsx import read_xlsx

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
            raise SheetError(f"“{name}” unpacks to more than {MAX_UNPACKED >> 20} MB. Split it into smaller files.")
        parts = archive.namelist()
        if "xl/workbook.xml" in parts:
            return read_xlsx(content, archive, name)
        if "mimetype" in parts and b"spreadsheet" in archive.read("mimetype"):
            return read_ods(archive, name)
    raise SheetError(
        f"“{name}” is a zip archive or a document, not an xlsx, xls or ods workbook. Unzip it, or save it as xlsx."
    )
