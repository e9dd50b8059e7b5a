"""The kinds of file accepted as evidence, and how each is recognised by its content."""

import codecs
import re
from collections.abc import Callable
from io import BytesIO
from pathlib import PurePath
from zipfile import BadZipFile, ZipFile

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

Check = Callable[[bytes], bool]

IN_WORDS = gettext_lazy(
    "PDF, image (PNG, JPEG, GIF, WebP, TIFF or HEIC), Word, Excel, PowerPoint, OpenDocument, CSV or text"
)


def _starts_with(pattern: bytes) -> Check:
    return lambda content: bool(re.match(pattern, content, re.DOTALL))


def _zip_members(content: bytes) -> list[str]:
    """The names in a zip file. Nothing is unpacked."""
    if not content.startswith(b"PK"):
        return []
    try:
        return ZipFile(BytesIO(content)).namelist()
    except (BadZipFile, NotImplementedError, ValueError):
        return []


def _office(folder: str) -> Check:
    def check(content: bytes) -> bool:
        names = _zip_members(content)
        return "[Content_Types].xml" in names and any(name.startswith(f"{folder}/") for name in names)

    return check


def _old_office(stream: str) -> Check:
    return lambda content: content.startswith(b"\xd0\xcf\x11\xe0") and stream.encode("utf-16-le") in content


def _open_document(kind: str) -> Check:
    media_type = f"application/vnd.oasis.opendocument.{kind}".encode()
    return lambda content: "content.xml" in _zip_members(content) and media_type in content


def _is_text(content: bytes) -> bool:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16", "replace").encode()
    return not re.search(rb"[\x00-\x08\x0e-\x19]", content)


CHECKS: dict[str, Check] = {
    ".pdf": _starts_with(rb".{0,1024}%PDF-\d"),
    ".png": _starts_with(rb"\x89PNG\r\n\x1a\n"),
    **dict.fromkeys([".jpg", ".jpeg"], _starts_with(rb"\xff\xd8\xff")),
    ".gif": _starts_with(rb"GIF8[79]a"),
    ".webp": _starts_with(rb"RIFF.{4}WEBP"),
    **dict.fromkeys([".tif", ".tiff"], _starts_with(rb"II\*\x00|MM\x00\*")),
    ".heic": _starts_with(rb".{4}ftyp(hei[cx]|mif1)"),
    ".docx": _office("word"),
    ".xlsx": _office("xl"),
    ".pptx": _office("ppt"),
    ".doc": _old_office("WordDocument"),
    ".xls": _old_office("Workbook"),
    ".ppt": _old_office("PowerPoint Document"),
    ".odt": _open_document("text"),
    ".ods": _open_document("spreadsheet"),
    ".odp": _open_document("presentation"),
    **dict.fromkeys([".csv", ".tsv", ".txt"], _is_text),
}


def fault(name: str, content: bytes) -> str:
    """Why the file is not accepted, or an empty string if it is."""
    ending = PurePath(name).suffix.lower()
    if ending not in CHECKS:
        message = _("“{name}” is not of a type that can be attached. Choose a {types} file.")
        return message.format(name=name, types=IN_WORDS)
    if not CHECKS[ending](content):
        message = _(
            "“{name}” does not hold what a {ending} file does. It may be damaged, renamed or locked with a password. "
            "Open it and save a new copy."
        )
        return message.format(name=name, ending=ending)
    return ""
