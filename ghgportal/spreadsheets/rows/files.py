"""A file of rows in, and the same rows out as CSV with their results."""

import codecs
import gc
import math
import os
import re
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO, NamedTuple

from factors.shipped import ShippedFactors
from ghgportal.spreadsheets.cells import Cell, Sheet, SheetError
from ghgportal.spreadsheets.headings.spelling import fold
from ghgportal.spreadsheets.readers.header_rows import count_known, find_header
from ghgportal.spreadsheets.readers.sheets import read_sheets
from ghgportal.spreadsheets.readers.tables import Table, best_table
from ghgportal.spreadsheets.rows.fields import KEY_FIELDS
from ghgportal.spreadsheets.rows.results import OUTPUTS, Calculator, Outcome, further_headings
from ghgportal.spreadsheets.translations import EVERYDAY
from ghgportal.spreadsheets.writer import csv_field
from methodologies.engine.problems import Problem

ROWS_WORTH_A_PROCESS = 1000
_KEY_HEADINGS = [heading for name in KEY_FIELDS for heading in (name, *EVERYDAY[name])]

# A dash, or a signed number with a simple unit: it starts as a formula does, but can do nothing.
_SIGNED = re.compile(r"-|[+-][\d.,][\d., ]*(?:[eE][+-]?\d+)? ?(?:[%°]?[A-Za-z]*|k?tCO2e?)")


class _Line(NamedTuple):
    text: str  # A row and its OUTPUTS, as CSV.
    further: Mapping[str, float | str | None]
    is_refused: bool


def read_rows(content: bytes, name: str, sheet: str | None = None, encoding: str | None = None) -> Table:
    sheets = read_sheets(content, name, encoding)
    if sheet is not None:
        sheets = _sheets_called(sheet, sheets)
    if len(sheets) == 1:
        return best_table(sheets, _KEY_HEADINGS)
    fitting = [each for each in sheets if _has_key_headings(each)]
    table = best_table(fitting or sheets, _KEY_HEADINGS)
    table.notes += [
        f"Sheet “{other.name}” also has rows, which were not read. Use --sheet to read it."
        for other in fitting
        if other.name != table.sheet_name and other.name not in table.alike
    ]
    return table


def _sheets_called(name: str, sheets: list[Sheet]) -> list[Sheet]:
    found = [sheet for sheet in sheets if sheet.name.casefold() == name.casefold()]
    if not found:
        names = ", ".join(f"“{sheet.name}”" for sheet in sheets)
        raise SheetError(f"There is no sheet called “{name}”. Choose from {names}.")
    return found


def _has_key_headings(sheet: Sheet) -> bool:
    known = set(map(fold, _KEY_HEADINGS))
    header = find_header(sheet, known)
    return header is not None and count_known(header.headings, known) > 2


def write_results(table: Table, output: BinaryIO) -> int:
    """Writes UTF-8, and returns the number of rows refused."""
    calculator = Calculator(table.headings, ShippedFactors(), table.decimal_mark)
    headings = [table.headings[index] for index in calculator.kept]
    lines = _calculate_in_parts(table)
    further = further_headings(line.further for line in lines)
    texts = [_as_csv([*headings, *OUTPUTS, *further])]
    for line in lines:
        fields = [csv_field(line.further.get(heading)) for heading in further]
        texts.append(",".join([line.text, *fields]))
    output.write("".join(f"{text}\n" for text in texts).encode(errors="replace"))
    output.flush()
    return sum(line.is_refused for line in lines)


def save_results(table: Table, path: Path) -> int:
    """As `write_results`, after the byte-order mark without which Excel garbles accents."""
    with path.open("wb") as output:
        output.write(codecs.BOM_UTF8)
        return write_results(table, output)


def _calculate_in_parts(table: Table) -> list[_Line]:
    """A long table is shared among the cores, where processes can be forked and so start at once."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else 1
    workers = min(cores, len(table.rows) // ROWS_WORTH_A_PROCESS)
    if workers > 1:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        size = math.ceil(len(table.rows) / workers)
        parts = [replace(table, rows=table.rows[start : start + size]) for start in range(0, len(table.rows), size)]
        # Some sandboxes allow no more processes.
        with (
            suppress(OSError, NotImplementedError),
            ProcessPoolExecutor(workers, get_context("fork"), gc.freeze) as pool,
        ):
            return [line for lines in pool.map(_calculate_part, parts) for line in lines]
    return _calculate_part(table)


def _calculate_part(table: Table) -> list[_Line]:
    calculator = Calculator(table.headings, ShippedFactors(), table.decimal_mark)
    outcomes = iter(calculator.calculate_all([row for number, row in table.rows if number not in table.overlong]))
    lines = []
    for number, row in table.rows:
        overlong = table.overlong.get(number)
        outcome = Outcome(errors=[Problem(None, overlong)]) if overlong else next(outcomes)
        kept = [row[index] for index in calculator.kept]
        lines.append(_Line(_as_csv(kept + outcome.cells()), outcome.further, bool(outcome.errors)))
    return lines


def _as_csv(cells: Iterable[Cell]) -> str:
    """Empty cells cost no call, as a table of many methodologies has little else."""
    return ",".join(["" if cell is None else _field(cell) for cell in cells])


def _field(cell: Cell) -> str:
    return _text_field(cell) if isinstance(cell, str) else csv_field(cell)


@lru_cache(maxsize=4096)
def _text_field(cell: str) -> str:
    return csv_field(cell, guard=not _SIGNED.fullmatch(cell))
