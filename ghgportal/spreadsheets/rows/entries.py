"""A row's cells as the entries of a calculation."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from ghgportal.spreadsheets.cells import Cell, text_of
from ghgportal.spreadsheets.headings.contents import FLAGS
from ghgportal.spreadsheets.headings.qualifiers import is_qualified
from ghgportal.spreadsheets.headings.units import FRACTION, in_unit, same_size, standard_unit
from ghgportal.spreadsheets.numbers import is_missing, read_number
from ghgportal.spreadsheets.rows.columns import (
    EDITIONS,
    UNIT,
    Target,
    declarations_by_path,
    doubt_about,
    heading_unit,
    is_input,
    split_path,
)
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS, FIELDS
from ghgportal.spreadsheets.rows.translated import choice_meant
from methodologies.engine.batches import for_each
from methodologies.engine.inputs import Choice, Flag, Input, Quantity
from methodologies.engine.lookup import Factors
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import shorten, split_quantity
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest
from methodologies.engine.units import join_unit
from methodologies.engine.words import _

Cells = Iterable[tuple[Target, Cell]]
Entry = str | float | bool | dict[str, str | float | bool | None] | None  # A value, perhaps with its unit and source.

_UNIT_START = re.compile(r"[^\W\d_]|[%°×'’]|/ ?[^\W\d_]|10[\^³⁶⁹]|1e\d")
_PLAIN_NUMBER = re.compile(r"[0-9]{1,15}(?:\.(?![0-9]{3}$)[0-9]{1,30})?")  # The same whatever the decimal mark.


class Amount(NamedTuple):
    """A cell that has been read already. Its number may be a batch."""

    number: float
    unit: str  # Empty unless the cell has its own.


def amount_in(cell: Cell, mark: str | None) -> Amount | None:
    """None if the cell has no number that can be read."""
    digits, own_unit = _split_unit(cell)
    try:
        number = read_number(digits, mark)
    except ValueError:
        return None
    return None if number is None else Amount(number, own_unit)


def editions_of(cells: Cells) -> dict[str, str]:
    return {
        column.name.removeprefix(EDITIONS): text_of(cell).lower()
        for column, cell in cells
        if column.name.startswith(EDITIONS) and not column.is_source and not is_missing(cell)
    }


def inputs_of(
    methodology: Methodology,
    cells: Sequence[tuple[Target, Cell]],
    decimal_mark: str | None,
    factors: Factors | None = None,
) -> tuple[dict[str, Any], list[Problem]]:
    """The inputs as a draft holds them, and a problem for each cell that could not be read.

    Empty cells, editions and the columns in FIELDS are skipped. So are the empty rows of a list: see `as_in_sheet`.
    """
    declarations = declarations_by_path(methodology)
    entries: dict[str, Entry] = {}
    sources: dict[str, str] = {}
    problems: list[Problem] = []
    for column, cell in cells:
        if is_missing(cell):
            continue
        name = column.name
        declared = declarations.get(name) or declarations.get(split_path(name).in_first_row)
        if declared is None:
            if name.endswith(UNIT) and len(joined := _with_unit_columns(cells, declarations)) < len(cells):
                return inputs_of(methodology, joined, decimal_mark, factors)
            if name not in FIELDS and not name.startswith(EDITIONS):
                problems.append(Problem(name, doubt_about(column) or _why_not_an_input(methodology, name)))
        elif column.is_source:
            sources[name] = text_of(cell)
        elif name in entries:
            problems.append(Problem(name, _("This is given in two columns. Empty one of them.")))
        else:
            try:
                entries[name] = _read_entry(declared, cell, column, decimal_mark, factors)
            except ValueError as fault:
                problems.append(Problem(name, str(fault)))
    for name in sources.keys() & entries.keys():
        entries[name] = with_source(entries[name], sources[name])
    if not problems and entries.keys() <= methodology.declared.keys():
        return entries, problems  # There is no list to gather.
    refused = [problem.input or "" for problem in problems]
    return _gather_lists(entries, refused, declarations), problems


def with_source(entry: Entry, source: str) -> Entry:
    if isinstance(entry, dict):
        return entry | {"source": source}
    return {"value": entry, "source": source}


def as_in_sheet(problem: Problem, cells: Cells) -> Problem:
    """The engine counts only the rows that are filled, so its `herds[0]` may be the sheet's `herds[1]`."""
    path = split_path(problem.input or "")
    if not path.group:
        return problem
    filled = (split_path(column.name) for column, cell in cells if not column.is_source and not is_missing(cell))
    numbers = sorted({other.number for other in filled if other.group == path.group})
    if path.number >= len(numbers):
        return problem
    return replace(problem, input=f"{path.group}[{numbers[path.number]}].{path.name}")


def _why_not_an_input(methodology: Methodology, name: str) -> str:
    paths = declarations_by_path(methodology)
    for path in paths:
        if path.startswith(f"{name}["):
            return _("Give each input of each row a column of its own, such as {first}.").format(first=path)
    fault = _("“{name}” is not an input of {methodology}.").format(name=shorten(name), methodology=methodology.key)
    if is_input(name):
        return fault + " " + _("Empty the cell in this row.")
    if suggestion := suggest(name, [*paths, *FIELDS, *ASSUMPTION_FIELDS]):
        return fault + suggestion
    return fault + " " + _("Correct the heading, or leave the column out.")


def _read_entry(
    declarations: Sequence[Input], cell: Cell, column: Target, mark: str | None, factors: Factors | None
) -> Entry:
    if isinstance(declarations[0], Quantity):
        return _read_quantity(declarations, cell, column, mark)
    text = text_of(cell)
    if isinstance(declarations[0], Flag):
        return FLAGS.get(text.lower(), text)
    if not isinstance(declarations[0], Choice):
        return text
    return _read_choice(tuple(declarations), text) or choice_meant(tuple(declarations), text, factors)


@lru_cache(maxsize=4096)
def _read_choice(declarations: tuple[Input, ...], text: str) -> str | None:
    """The key of a fixed option, however it is spelt. The engine reads the options that come from factor tables."""
    as_label = text.casefold()
    as_key = re.sub(r"[\s_]+", "-", as_label)
    keys = set()
    for declared in declarations:
        if isinstance(declared, Choice):
            labels = declared.options.labels
            keys |= {key for key, label in labels.items() if key == as_key or label.casefold() == as_label}
    return keys.pop() if len(keys) == 1 else None


def _read_quantity(declarations: Sequence[Input], cell: Cell | Amount, column: Target, mark: str | None) -> Entry:
    """A unit in the cell replaces the column's."""
    unit = heading_unit(column.unit, _menu(declarations)) if " " in column.unit else column.unit
    digits, own_unit = cell if isinstance(cell, Amount) else _split_unit(cell)
    if own_unit:
        unit = _with_own_unit(own_unit, unit)
    elif column.unit_fault:
        raise ValueError(column.unit_fault)
    value = cell.number if isinstance(cell, Amount) else read_number(digits, mark)
    if value is not None and standard_unit(unit) == FRACTION:
        return {"value": for_each(_in_percent, value), "unit": "%"}
    return {"value": value, "unit": unit} if unit else value


def _split_unit(cell: Cell) -> tuple[Cell, str]:
    """What should be the number, and any unit after it."""
    if not isinstance(cell, str):
        return cell, ""
    if _PLAIN_NUMBER.fullmatch(cell):
        return float(cell), ""
    digits, written = split_quantity(cell)
    return (digits, written) if _UNIT_START.match(written) else (cell, "")


def _in_percent(fraction: float) -> float:
    return in_unit(fraction, FRACTION, "%")


def _menu(declarations: Sequence[Input]) -> tuple[str, ...]:
    return tuple(unit for each in declarations if isinstance(each, Quantity) for unit in each.menu)


def _with_own_unit(own_unit: str, stated: str) -> str:
    """Under “MWh/month”, a cell's “10 MWh” may be a month's or a year's. Raises ValueError."""
    joined = join_unit(own_unit, stated)
    if joined == own_unit and is_qualified(stated) and not same_size(own_unit, stated):
        message = _("The cell says {own_unit}, but its column says {unit}. Give the unit in only one of them.")
        raise ValueError(message.format(own_unit=shorten(own_unit), unit=shorten(stated)))
    return joined


def _with_unit_columns(cells: Cells, declarations: Mapping[str, Sequence[Input]]) -> list[tuple[Target, Cell]]:
    """A column such as `capacity unit` gives the unit of `capacity`, row by row."""
    units = {}
    others = []
    for column, cell in cells:
        subject = column.name.removesuffix(UNIT)
        declared = declarations.get(split_path(subject).in_first_row)
        if subject != column.name and not is_input(column.name) and declared and isinstance(declared[0], Quantity):
            units[subject] = "" if is_missing(cell) else text_of(cell)
        else:
            others.append((column, cell))
    return [(_in_rows_unit(column, units.get(column.name, "")), cell) for column, cell in others]


def _in_rows_unit(column: Target, unit: str) -> Target:
    if not unit or column.is_source:
        return column
    if column.unit and not same_size(column.unit, unit):
        fault = _("The heading says {unit}, but another column says {other}.")
        return column._replace(unit_fault=fault.format(unit=shorten(column.unit), other=shorten(unit)))
    return column._replace(unit=unit, unit_fault="")


def _gather_lists(entries: Mapping[str, Entry], refused: Iterable[str], declared: Iterable[str]) -> dict[str, Any]:
    """Turns `herds[0].head` and its like into lists. A row whose cells were all refused keeps its place."""
    inputs: dict[str, Any] = {}
    groups: dict[str, dict[int, dict[str, Entry]]] = {}
    for name, entry in entries.items():
        path = split_path(name)
        if path.group:
            rows = groups.setdefault(path.group, {})
            rows.setdefault(path.number, {})[path.name] = entry
        else:
            inputs[name] = entry
    for path in map(split_path, refused):
        if path.group and any(name.startswith(f"{path.group}[") for name in declared):
            groups.setdefault(path.group, {}).setdefault(path.number, {})
    for group, rows in groups.items():
        inputs[group] = [rows[number] for number in sorted(rows)]
    return inputs
