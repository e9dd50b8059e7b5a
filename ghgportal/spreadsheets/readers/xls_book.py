"""An xls workbook as xlrd opens it, but for the table of texts that its cells share.

Some programs miscount those texts. Spreadsheet programs ignore the count, and xlrd fails on it.
"""

import io
from collections import deque

import xlrd
from xlrd.biffh import XL_CONTINUE, XL_WORKBOOK_GLOBALS

_EXCEL_97 = 80  # Earlier versions share no texts.
_COUNTS = 8  # Bytes at the start of the table.
_SHORTEST_TEXT = 3  # In bytes: a length and the flags.
_RUN = 4  # Bytes for each change of font within a text.
# The flags of a text.
_TWO_BYTES_A_LETTER = 0x01
_HAS_PHONETICS = 0x04
_HAS_RUNS = 0x08


def open_book(content: bytes) -> xlrd.Book:
    options = {
        "file_contents": content,
        "formatting_info": True,
        "ragged_rows": True,
        "on_demand": True,
        "logfile": io.StringIO(),
    }
    book = _Book()
    book.biff2_8_load(**options)
    book.biff_version = book.getbof(XL_WORKBOOK_GLOBALS)
    if book.biff_version != _EXCEL_97:
        return xlrd.open_workbook(**options)
    book.parse_globals()
    book.nsheets = len(book.sheet_names())
    book._sheet_list = [None] * book.nsheets
    return book


class _Book(xlrd.Book):
    def handle_sst(self, data: bytes) -> None:
        records = [data[_COUNTS:]]
        while True:
            code, _length, data = self.get_record_parts_conditional(XL_CONTINUE)
            if code is None:
                break
            records.append(data)
        self._sharedstrings = _SharedTexts(records).read()


class _SharedTexts:
    """The SST record of [MS-XLS], and the records that continue it."""

    def __init__(self, records: list[bytes]) -> None:
        self.later = deque(records)
        self.record = b""
        self.position = 0

    def read(self) -> list[str]:
        texts = []
        while self.later or len(self.record) - self.position >= _SHORTEST_TEXT:
            try:
                texts.append(self._text())
            except EOFError:  # Padding, or a text cut short. A cell that uses it makes the file count as damaged.
                break
        return texts

    def _text(self) -> str:
        length = self._number(2)
        flags = self._number(1)
        runs = self._number(2) if flags & _HAS_RUNS else 0
        phonetics = self._number(4) if flags & _HAS_PHONETICS else 0
        utf16 = self._letters(length, flags)
        while len(utf16) < 2 * length:
            self._next_record()
            flags = self._number(1)  # Each record says afresh how wide its letters are.
            utf16 += self._letters(length - len(utf16) // 2, flags)
        self._bytes(runs * _RUN + phonetics)
        return utf16.decode("utf-16-le", "replace")

    def _letters(self, most: int, flags: int) -> bytes:
        """In UTF-16, as many as this record holds."""
        if flags & _TWO_BYTES_A_LETTER:
            return self._bytes_in_record(2 * most)
        return self._bytes_in_record(most).decode("latin-1").encode("utf-16-le")

    def _number(self, size: int) -> int:
        return int.from_bytes(self._bytes(size), "little")

    def _bytes(self, size: int) -> bytearray:
        found = bytearray(self._bytes_in_record(size))
        while len(found) < size:
            self._next_record()
            found += self._bytes_in_record(size - len(found))
        return found

    def _bytes_in_record(self, most: int) -> bytes:
        found = self.record[self.position : self.position + most]
        self.position += len(found)
        return found

    def _next_record(self) -> None:
        if not self.later:
            raise EOFError
        self.record = self.later.popleft()
        self.position = 0
