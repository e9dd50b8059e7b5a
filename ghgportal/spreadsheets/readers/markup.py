"""Streaming through the XML inside a workbook."""

from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile

Attributes = dict[str, str]


def parser(start: Callable[[str, Attributes], None]) -> expat.XMLParserType:
    """Refuses a document type, which no workbook has and whose entities could expand without limit."""

    def refuse(*_: object) -> None:
        raise ValueError("A workbook has no document type.")

    reader = expat.ParserCreate()
    reader.buffer_text = True
    reader.StartDoctypeDeclHandler = refuse
    reader.StartElementHandler = start
    return reader


def parse(reader: expat.XMLParserType, archive: ZipFile, part: str) -> None:
    with archive.open(part) as stream:
        while chunk := stream.read(2**20):
            reader.Parse(chunk)
    reader.Parse(b"", True)


def elements(archive: ZipFile, part: str) -> list[tuple[str, Attributes]]:
    """Every element of a small part in order, with the prefixes of names removed."""
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        found.append((tag.rpartition(":")[2], {key.rpartition(":")[2]: value for key, value in attributes.items()}))

    if part in archive.namelist():
        parse(parser(start), archive, part)
    return found
