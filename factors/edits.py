"""Change a draft's rows. Edits merge cell by cell, so two people collide only where they change the same cell."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from factors.changes import inherited_rows
from factors.checks import MUST_STAY, InvalidRows, Problem, WriteNumber, check_row, duplicate_row, key_of, plain
from factors.editions import lock_draft, signed
from factors.models import Edition, EditionRow, User
from factors.tables import Row, Table, Value


@dataclass(frozen=True)
class RowEdit:
    seen: Row | None  # The row as its editor last saw it; None to add one.
    cells: Row | None  # The cells to set; None to remove the row.


@transaction.atomic
def edit_rows(draft: Edition, by: User, edits: Mapping[str, RowEdit], write: WriteNumber = plain) -> None:
    """Make all the edits, or raise InvalidRows with problems that carry the names in `edits`."""
    draft = lock_draft(draft)
    table = draft.spec
    origin = inherited_rows(draft.based_on)
    stored = draft.read_rows()
    rows = dict(stored)
    problems: list[Problem] = []
    # Removals go first, so that an added row can take the key of a removed one.
    for name in sorted(edits, key=lambda name: edits[name].cells is not None):
        edit = edits[name]
        if edit.seen is None:
            problems += _add(table, rows, origin, name, edit.cells or {}, write)
        elif edit.cells is None:
            problems += _remove(table, rows, name, edit.seen)
        else:
            problems += _change(table, rows, origin, name, edit.seen, edit.cells, write)
    if problems:
        raise InvalidRows(problems)
    for key in stored | rows:
        if rows.get(key) != stored.get(key):
            _store(draft, by, key, rows.get(key))
    Edition.objects.filter(pk=draft.pk).update(revision=draft.revision + 1)


def _store(draft: Edition, by: User, key: str, row: Row | None) -> None:
    record = draft.rows.filter(key=key).first() or EditionRow(edition=draft, key=key)
    if row is None:
        signed(record, by).delete()
    else:
        signed(record, by).holding(row).save()


def _add(
    table: Table, rows: dict[str, Row], origin: Mapping[str, Row], name: str, cells: Row, write: WriteNumber
) -> Iterator[Problem]:
    row = dict.fromkeys(table.columns) | {"source": ""} | dict(cells)
    yield from check_row(table, name, row, origin, write)
    key = key_of(table, row)
    if key is None:
        return
    if key.casefold() in map(str.casefold, rows):
        yield duplicate_row(table, name, key)
    else:
        rows[key] = row


def _remove(table: Table, rows: dict[str, Row], name: str, seen: Row) -> Iterator[Problem]:
    key = table.row_key(seen)
    if table.must_keep(key):
        yield Problem(name, None, _(MUST_STAY))
        return
    removed = rows.pop(key, None)
    if removed is not None and removed != seen:
        yield Problem(name, None, _("Someone else has just changed this row. Save again to remove it anyway."))


def _change(
    table: Table, rows: dict[str, Row], origin: Mapping[str, Row], name: str, seen: Row, cells: Row, write: WriteNumber
) -> Iterator[Problem]:
    key = table.row_key(seen)
    current = rows.get(key)
    if current is None:
        yield Problem(name, None, _("Someone else has just removed this row. Save again to put it back."))
        return
    mine = {cell: value for cell, value in cells.items() if value != seen[cell]}
    for cell, value in mine.items():
        if cell in table.key_columns:
            yield Problem(name, cell, _("This identifies the row. Remove the row and add another."))
        elif current[cell] not in (seen[cell], value):
            message = _("Someone else has just changed this to {now}. Save again to use yours.")
            yield Problem(name, cell, message.format(now=_in_words(current[cell], write)))
    row = {**current, **mine}
    if "source" not in mine and key in origin:
        row["source"] = _source_after_edit(row, current, origin[key])
    yield from check_row(table, name, row, origin, write)
    rows[key] = row


def _in_words(value: Value, write: WriteNumber) -> str:
    if isinstance(value, float):
        return write(value)
    return str(value or _("nothing"))


def _source_after_edit(row: Row, current: Row, inherited: Row) -> str:
    """A new figure is not credited to the old figure's source. Putting the figure back brings that source back."""

    def as_inherited(cells: Row) -> bool:
        return all(cells[cell] == value for cell, value in inherited.items() if cell not in ("name", "source"))

    if as_inherited(current) and not as_inherited(row) and row["source"] == inherited["source"]:
        return ""
    if as_inherited(row) and not as_inherited(current):
        return row["source"] or inherited["source"]
    return row["source"]
