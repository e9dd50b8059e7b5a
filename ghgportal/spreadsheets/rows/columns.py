"""What a column's heading means, and a row's cells as the entries of a calculation."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ghgportal.spreadsheets.cells import Cell
from ghgportal.spreadsheets.numbers import is_missing, read_number
from ghgportal.spreadsheets.rows.fields import FIELDS
from methodologies.engine.inputs import Choice, Flag, Input, Quantity, Rows
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import shorten, split_quantity
from methodologies.engine.problems import Problem
from methodologies.engine.spelling import suggest
from methodologies.engine.words import _
from methodologies.registry import registry

EDITIONS = "editions."

_UNIT = re.compile(r"\(([^()]*)\)|\[(?!\s*\d+\s*\])([^\[\]]*)\]")
_IN_ROW = re.compile(r"(\w+?)_?\[_?(\d{1,4})_?\]_?\.?_?(\w+)")
_PLAIN = re.compile(r"[0-9]{1,15}(?:\.(?![0-9]{3}$)[0-9]+)?")  # The same whatever the decimal mark.
_MARKS = ("Cf", "Mn")  # Invisible characters and accents.
_FLAGS = dict.fromkeys(("true", "yes", "y", "1"), True) | dict.fromkeys(("false", "no", "n", "0"), False)


class Heading(NamedTuple):
    """`name` is spelt as errors spell it: `capacity`, `herds[0].head`, `editions.grid` or `project`."""

    name: str
    unit: str = ""
    is_source: bool = False


Cells = Iterable[tuple[Heading, Cell]]


def parse_heading(text: str) -> Heading:
    """Reads `Capacity (MW)`, `herds[0].head` or `grid factor source`. The name need not be one that exists."""
    text = text.replace("º", "°").strip()
    if text.endswith("%"):
        text = text[:-1].replace("(%)", "") + "(%)"
    text = "".join(
        letter for letter in unicodedata.normalize("NFKD", text) if unicodedata.category(letter) not in _MARKS
    )
    unit = " ".join((round_ or square).strip() for round_, square in _UNIT.findall(text))
    name = re.sub(r"[\s_-]+", "_", _UNIT.sub(" ", text).casefold()).strip("_")
    if match := _IN_ROW.fullmatch(name):
        name = f"{match[1]}[{int(match[2])}].{match[3]}"
    name = re.sub(r"^editions?[._]+", EDITIONS, name)
    # Some inputs end in the word themselves, such as `energy_source`.
    if name.endswith("_source") and not is_input(name):
        return Heading(name.removesuffix("_source"), is_source=True)
    return Heading(name, unit)


@cache
def input_names() -> frozenset[str]:
    """Of every methodology. An input in a row is named as in the first row."""
    return frozenset(name for methodology in registry().values() for name in _declared(methodology))


def is_input(name: str) -> bool:
    return _place(name).first in input_names()


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return "" if cell is None else str(cell)


def editions_of(cells: Cells) -> dict[str, str]:
    return {
        heading.name.removeprefix(EDITIONS): text_of(cell).lower()
        for heading, cell in cells
        if heading.name.startswith(EDITIONS) and not heading.is_source and not is_missing(cell)
    }


def inputs_of(methodology: Methodology, cells: Cells, decimal_mark: str | None) -> tuple[dict[str, Any], list[Problem]]:
    """The entries as a draft holds them, and what is wrong with the cells that are therefore not among them.

    Empty cells, editions and the columns in FIELDS are passed over. Rows close up: see `as_in_sheet`.
    """
    declarations = _declared(methodology)
    entries: dict[str, Any] = {}
    sources: dict[str, str] = {}
    problems: list[Problem] = []
    for heading, cell in cells:
        if is_missing(cell):
            continue
        name = heading.name
        declared = declarations.get(name) or declarations.get(_place(name).first)
        if declared is None:
            if name not in FIELDS and not name.startswith(EDITIONS):
                problems.append(Problem(name, _not_an_input(methodology, name)))
        elif heading.is_source:
            sources[name] = text_of(cell)
        elif name in entries:
            problems.append(Problem(name, _("This is given in two columns. Empty one of them.")))
        else:
            try:
                entries[name] = _entry(declared, cell, heading.unit, decimal_mark)
            except ValueError as fault:
                problems.append(Problem(name, str(fault)))
    for name in sources.keys() & entries.keys():
        entry = entries[name]
        entries[name] = (entry if isinstance(entry, dict) else {"value": entry}) | {"source": sources[name]}
    if not problems and entries.keys() <= methodology.declared.keys():
        return entries, problems
    return _nested(entries, [problem.input or "" for problem in problems], declarations), problems


def as_in_sheet(problem: Problem, cells: Cells) -> Problem:
    """The engine counts only the rows that are filled, so its `herds[0]` may be the sheet's `herds[1]`."""
    place = _place(problem.input or "")
    if not place.rows:
        return problem
    filled = (_place(heading.name) for heading, cell in cells if not heading.is_source and not is_missing(cell))
    numbers = sorted({other.number for other in filled if other.rows == place.rows})
    if place.number >= len(numbers):
        return problem
    return replace(problem, input=f"{place.rows}[{numbers[place.number]}].{place.name}")


class _Place(NamedTuple):
    rows: str  # Empty for an input that is in no row.
    number: int
    name: str
    first: str  # The same input's path in the first row.


@lru_cache(maxsize=4096)
def _place(path: str) -> _Place:
    if match := _IN_ROW.fullmatch(path):
        return _Place(match[1], int(match[2]), match[3], f"{match[1]}[0].{match[3]}")
    return _Place("", 0, path, path)


@cache
def _declared(methodology: Methodology) -> Mapping[str, Sequence[Input]]:
    found: dict[str, list[Input]] = {}
    for name, declarations in methodology.declared.items():
        for declared in declarations:
            if isinstance(declared, Rows):
                for inner in declared.inputs:
                    found.setdefault(f"{name}[0].{inner.name}", []).append(inner)
            else:
                found.setdefault(name, []).append(declared)
    return found


def _not_an_input(methodology: Methodology, name: str) -> str:
    names = _declared(methodology)
    if first := next((each for each in names if each.startswith(f"{name}[")), None):
        return _("Give each input of each row a column of its own, such as {first}.").format(first=first)
    advice = " " + _("Empty the cell in this row.") if is_input(name) else suggest(name, [*names, *FIELDS])
    advice = advice or " " + _("Correct the heading, or leave the column out.")
    return (
        _("“{name}” is not an input of {methodology}.").format(name=shorten(name), methodology=methodology.key) + advice
    )


def _entry(declarations: Sequence[Input], cell: Cell, unit: str, mark: str | None) -> Any:
    if isinstance(declarations[0], Quantity):
        return _quantity(cell, unit, mark)
    text = text_of(cell)
    if isinstance(declarations[0], Flag):
        return _FLAGS.get(text.lower(), text)
    return _choice(tuple(declarations), text)


@lru_cache(maxsize=4096)
def _choice(declarations: tuple[Input, ...], text: str) -> str:
    """The key of a fixed option, however it is spelt. The engine reads the rest, which depend on the factor tables."""
    keys = {
        key
        for declared in declarations
        if isinstance(declared, Choice)
        for key, label in declared.options.labels.items()
        if re.sub(r"[\s_]+", "-", text.casefold()) == key or text.casefold() == label.casefold()
    }
    return keys.pop() if len(keys) == 1 else text


def _quantity(cell: Cell, unit: str, mark: str | None) -> Any:
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):
        cell = float(cell)
    elif isinstance(cell, str):
        number, own_unit = split_quantity(cell)
        if own_unit[:1].isalpha() or own_unit.startswith(("%", "°", "º")):
            cell = number
            unit = own_unit
    value = read_number(cell, mark)
    if value is not None and unit.lower() in ("fraction", "fraction of 1"):
        value = float(f"{value * 100:.15g}")
        unit = "%"
    return {"value": value, "unit": unit} if unit else value


def _nested(entries: Mapping[str, Any], refused: Iterable[str], declared: Mapping[str, Any]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    groups: dict[str, dict[int, dict[str, Any]]] = {}
    for path, entry in entries.items():
        place = _place(path)
        if place.rows:
            groups.setdefault(place.rows, {}).setdefault(place.number, {})[place.name] = entry
        else:
            inputs[path] = entry
    for place in map(_place, refused):
        if place.rows and any(name.startswith(f"{place.rows}[") for name in declared):
            groups.setdefault(place.rows, {}).setdefault(place.number, {})
    return inputs | {name: [rows[number] for number in sorted(rows)] for name, rows in groups.items()}
