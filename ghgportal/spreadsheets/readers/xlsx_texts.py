"""The texts that the cells of an xlsx workbook share. Calamine copies one for each use, so uses are counted first."""

from zipfile import ZipFile

from ghgportal.spreadsheets.limits import TextAllowance
from ghgportal.spreadsheets.readers.markup import Attributes, parse, parser


class SharedTexts:
    """In the XML, `si` is a shared text, and a cell `c` of type `s` has the index of one as its value."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.lengths: list[int] = []
        for part in archive.namelist():
            if part.lower().replace("\\", "/") == "xl/sharedstrings.xml":  # As loosely as calamine finds it.
                self._measure(part)
        self.longest = max(self.lengths, default=0)

    def check_uses(self, part: str, filled_cells: int, allowance: TextAllowance) -> None:
        """Raises SheetError if a sheet uses too much text. Most sheets could not, and are not read for it."""
        if not allowance.has_room_for(filled_cells * self.longest):
            allowance.require_room_for(self._characters_used(part))

    def _measure(self, part: str) -> None:
        def start(tag: str, _: Attributes) -> None:
            if tag.rpartition(":")[2] == "si":
                self.lengths.append(0)

        def characters(text: str) -> None:
            if self.lengths:
                self.lengths[-1] += len(text)

        reader = parser(start)
        reader.CharacterDataHandler = characters
        parse(reader, self.archive, part)

    def _characters_used(self, part: str) -> int:
        total = 0
        is_shared = False
        digits: list[str] = []

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal is_shared
            digits.clear()
            if tag.rpartition(":")[2] == "c":
                is_shared = attributes.get("t") == "s"

        def end(tag: str) -> None:
            nonlocal total
            if is_shared and tag.rpartition(":")[2] == "v":
                index = "".join(digits).strip()
                total += self.lengths[int(index)] if index.isdecimal() else self.longest

        reader = parser(start)
        reader.CharacterDataHandler = digits.append
        reader.EndElementHandler = end
        parse(reader, self.archive, part)
        return total
