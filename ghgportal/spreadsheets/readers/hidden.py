"""What to tell someone whose table has parts that a spreadsheet program does not show."""

from collections.abc import Sequence

from ghgportal.spreadsheets.cells import Cell, Row, column_letter, one_line
from methodologies.engine.numbers import shorten
from methodologies.engine.words import _

# The answers to the question about hidden rows.
TAKE = "take"
LEAVE_OUT = "leave-out"

_MOST_NAMED = 20


def note_on_rows(rows: Sequence[Row], left_out: bool) -> str:
    if left_out:
        note = _("Hidden or filtered out in the file, and left out: {rows}.")
    else:
        note = _("Hidden or filtered out in the file, but read: {rows}.")
    return note.format(rows=_listed([_name_of_run(run) for run in _runs(rows)]))


def note_on_columns(headings: Sequence[str], columns: Sequence[int]) -> str:
    names = [_named(column_letter(column), headings[column]) for column in columns]
    return _("These columns are hidden in the file, but were read: {columns}.").format(columns=_listed(names))


def _runs(rows: Sequence[Row]) -> list[list[Row]]:
    """Each row by itself if there are few, and else neighbours together."""
    runs: list[list[Row]] = []
    previous = None
    for number, cells in rows:
        if len(rows) <= _MOST_NAMED or previous != number - 1:
            runs.append([])
        runs[-1].append((number, cells))
        previous = number
    return runs


def _name_of_run(run: list[Row]) -> str:
    first, cells = run[0]
    last, __ = run[-1]
    if first == last:
        return _named(_("row {number}").format(number=first), _first_words(cells))
    return _("rows {first}–{last}").format(first=first, last=last)


def _first_words(cells: list[Cell]) -> str:
    texts = [one_line(cell) for cell in cells if isinstance(cell, str)]
    return ", ".join(texts[:2])


def _named(place: str, name: str) -> str:
    return f"{place} (“{shorten(name)}”)" if name else place


def _listed(names: list[str]) -> str:
    listed = ", ".join(names[:_MOST_NAMED])
    if len(names) <= _MOST_NAMED:
        return listed
    return _("{listed} and others, as far as {last}").format(listed=listed, last=names[-1])
