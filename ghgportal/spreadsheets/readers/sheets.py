"""Any table file as sheets of cells. The content decides the format, whatever the file is called."""

import io
import zipfile
from pathlib import PurePath

from ghgportal.spreadsheets.cells import Sheet, SheetError
from ghgportal.spreadsheets.limits import MAX_BYTES, MAX_UNPACKED, MEGABYTE, TextAllowance
from ghgportal.spreadsheets.readers.delimited import read_delimited
from ghgportal.spreadsheets.readers.encodings import decode
from methodologies.engine.words import _, gettext_noop

# How files of each kind start.
_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"  # An xls workbook, or any that has a password.
_MARKUP_OR_JSON = ("<?xml", "<!doctype", "<html", "<table", '{"', '[{"', "{\n", "[\n")
_OTHER_KINDS = {
    b"%PDF": gettext_noop("“{name}” is a PDF, not a table. Choose a CSV, xlsx, xls or ods file."),
    b"\x89PNG": gettext_noop("“{name}” is a picture, not a table. Choose a CSV, xlsx, xls or ods file."),
    b"\xff\xd8\xff": gettext_noop("“{name}” is a picture, not a table. Choose a CSV, xlsx, xls or ods file."),
    b"\x1f\x8b": gettext_noop("“{name}” is a compressed archive, not a table. Choose a CSV, xlsx, xls or ods file."),
}


def read_sheets(content: bytes, name: str, encoding: str | None = None) -> list[Sheet]:
    """Read CSV, TSV, xlsx, xls or ods. `encoding` names the code page of text that is not Unicode.

    A percentage comes as text ("35%"), as does an error ("#DIV/0!") or a formula with no result ("#NOT CALCULATED").
    """
    if len(content) > MAX_BYTES:
        message = _("“{name}” is larger than {most} MB. Split it into smaller files.")
        raise SheetError(message.format(name=name, most=MAX_BYTES // MEGABYTE))
    for start, message in _OTHER_KINDS.items():
        if content.startswith(start):
            raise SheetError(_(message).format(name=name))
    is_workbook = content.startswith((_ZIP, _COMPOUND))
    sheets = _read_workbook(content, name) if is_workbook else [_read_text(content, name, encoding)]
    if not any(cell is not None for sheet in sheets for row in sheet.rows for cell in row):
        raise SheetError(_("“{name}” is empty.").format(name=name))
    return sheets


def _read_text(content: bytes, name: str, encoding: str | None) -> Sheet:
    text, notes = decode(content, name, encoding)
    if text[:200].lstrip().lower().startswith(_MARKUP_OR_JSON):
        message = _(
            "“{name}” is a web page, XML or JSON, not a table. Open it in a spreadsheet program and save it "
            "as xlsx or CSV."
        )
        raise SheetError(message.format(name=name))
    sheet = read_delimited(text, PurePath(name).name)
    sheet.notes += notes
    return sheet


def _read_workbook(content: bytes, name: str) -> list[Sheet]:
    allowance = TextAllowance(name, len(content))
    read = _read_archive if content.startswith(_ZIP) else _read_compound
    try:
        sheets = read(content, name, allowance)
        for sheet in sheets:
            allowance.count_merges(sheet)
    except (SheetError, ImportError):
        raise
    except BaseException as error:
        if not _means_damage(error):
            raise
        message = _(
            "“{name}” is damaged, or is not a workbook. Open it in a spreadsheet program and save it as xlsx or CSV."
        )
        raise SheetError(message.format(name=name)) from error
    return sheets


def _means_damage(error: BaseException) -> bool:
    """The zip, XML and workbook libraries each fail in many ways on a damaged file.

    Calamine may panic. That is not an Exception, and its class cannot be imported.
    """
    return isinstance(error, Exception) or type(error).__name__ == "PanicException"


def _read_compound(content: bytes, name: str, allowance: TextAllowance) -> list[Sheet]:
    from ghgportal.spreadsheets.readers.xls import read_xls

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise SheetError(_("“{name}” is protected by a password. Save a copy without one.").format(name=name))
    return read_xls(content, name, allowance)


def _read_archive(content: bytes, name: str, allowance: TextAllowance) -> list[Sheet]:
    from ghgportal.spreadsheets.readers.ods import read_ods
    from ghgportal.spreadsheets.readers.xlsx import read_xlsx

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
            message = _("“{name}” unpacks to more than {most} MB. Split it into smaller files.")
            raise SheetError(message.format(name=name, most=MAX_UNPACKED // MEGABYTE))
        parts = archive.namelist()
        if "xl/workbook.xml" in parts:
            return read_xlsx(content, archive, name, allowance)
        if "mimetype" in parts and b"spreadsheet" in archive.read("mimetype"):
            return read_ods(archive, name, allowance)
    message = _(
        "“{name}” is a zip archive or a document, not an xlsx, xls or ods workbook. Unzip it, or save it as xlsx."
    )
    raise SheetError(message.format(name=name))
