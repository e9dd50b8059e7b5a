"""Where a column's cells go: to an input, the source of one, an edition, a cost, or a field such as the project."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ghgportal.spreadsheets.headings.parser import BRACKETS, Heading
from ghgportal.spreadsheets.headings.qualifiers import doubt_billion
from ghgportal.spreadsheets.headings.stated_units import OtherMeasure, stated_unit
from ghgportal.spreadsheets.headings.units import FRACTION
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS, FIELDS
from ghgportal.spreadsheets.rows.translated import names_meant, sourced_names
from ghgportal.spreadsheets.translations import could_mean
from methodologies.engine.inputs import Input, Quantity, Rows
from methodologies.engine.methodology import Methodology
from methodologies.engine.words import _
from methodologies.registry import registry

EDITIONS = "editions."
SOURCE = "_source"
UNIT = "_unit"

_NOTES = ("note", "remark", "comment", "remarque", "commentaire", "nota", "comentario", "observacione")
_IN_A_LIST = re.compile(r"(\w+?)_?\[_?(\d{1,4})_?\]_?\.?_?(\w+)")


class Target(NamedTuple):
    """What a column fills. `name` is spelt as in errors: `capacity`, `herds[0].head`, `editions.grid` or `project`."""

    name: str
    unit: str = ""
    is_source: bool = False
    unit_fault: str = ""  # Why the row's own unit could not be read.
    meanings: tuple[str, ...] = ()  # The names that a translated heading could have. See `in_methodology`.


class InputPath(NamedTuple):
    """The parts of `herds[2].head`."""

    group: str  # `herds`. Empty for an input that is in no list.
    number: int  # 2
    name: str  # `head`
    in_first_row: str  # `herds[0].head`


def target_of(heading: Heading) -> Target:
    """Reads `Capacity (MW)`, `herds[0].head` or `grid factor source`. The name need not be one that exists."""
    name = re.sub(r"[\s_-]+", "_", heading.name.casefold()).strip("_")
    path = split_path(name)
    if path.group:
        name = f"{path.group}[{path.number}].{path.name}"
    name = re.sub(r"^editions?[._]+", EDITIONS, name)
    if assumption := _assumption_called(name):
        return Target(assumption)
    # Some inputs end in the word themselves, such as `energy_source`.
    if name.endswith(SOURCE) and not is_input(name):
        return Target(name.removesuffix(SOURCE), is_source=True)
    # The rest could change what the unit means. As a part of the unit, it is understood or refused.
    return Target(name, f"{heading.unit} {heading.rest}".strip())


def targets_of(headings: Sequence[Heading], reserved: Collection[str] = ()) -> list[Target]:
    """As `target_of`, but a heading that means nothing in English, and is not `reserved`, may be a translation."""
    targets = [target_of(heading) for heading in headings]
    in_english = {(target.name, target.is_source) for target in targets}
    for position, target in enumerate(targets):
        if target.name in reserved or _is_known(target.name):
            continue
        found = _translated(headings[position], target)
        # In a file with both “year” and “Année”, only the first is the year.
        if found and not any((name, found.is_source) in in_english for name in found.meanings):
            targets[position] = found
    return targets


def _is_known(name: str) -> bool:
    is_field = name in FIELDS or name in ASSUMPTION_FIELDS or name.startswith(EDITIONS)
    return not name or is_field or is_note(name) or is_input(name) or is_input(name.removesuffix(UNIT))


def _translated(heading: Heading, as_english: Target) -> Target | None:
    readings = [(heading.name, f"{heading.unit} {heading.rest}".strip())]
    if brackets := BRACKETS.findall(heading.text):  # A label may have brackets of its own.
        readings[:0] = [(heading.text, ""), (heading.text.removesuffix(brackets[-1]), brackets[-1][1:-1].strip())]
    for text, unit in readings:
        if names := names_meant(text):
            name = names[0] if len(names) == 1 else as_english.name
            return Target(name, unit, unit_fault=doubt_billion(unit), meanings=names)
    if names := sourced_names(heading.name):
        return Target(names[0] if len(names) == 1 else as_english.name, is_source=True, meanings=names)
    return None


def in_methodology(target: Target, methodology: Methodology) -> Target:
    """A translated heading as the input that has that label here. Unlike an input's name, a label implies no unit."""
    names = tuple(name for name in target.meanings if name in methodology.declared)
    if len(names) != 1:
        return target._replace(meanings=names)
    first = methodology.declared[names[0]][0]
    if isinstance(first, Quantity) and len(first.menu) > 1 and not target.unit:
        target = target._replace(unit_fault=_("The heading gives no unit."))
    return target._replace(name=names[0], meanings=names)


def doubt_about(target: Target) -> str:
    """The question about a translated heading that could be several inputs of its row's methodology."""
    return could_mean(target.name.replace("_", " "), target.meanings) if len(target.meanings) > 1 else ""


def _assumption_called(name: str) -> str:
    """`costs.investment` for “costs investment”, or just “investment”. Empty for any other column."""
    spellings = [re.sub(r"^(costs|lifetime)[._]+", r"\1.", name)]
    if name != "source":
        spellings.append(f"costs.{name}")
    return next((each for each in spellings if each in ASSUMPTION_FIELDS and not is_input(name)), "")


def heading_unit(unit: str, menu: tuple[str, ...]) -> str:
    """A target's unit as the engine takes it, with the words beside it worked in. Raises UnitError."""
    if " " not in unit or unit == FRACTION:
        return unit
    try:
        return stated_unit(f"({unit})", menu) or unit
    except OtherMeasure:
        return unit  # The engine says best what is wrong with it.


@lru_cache(maxsize=4096)
def split_path(path: str) -> InputPath:
    if match := _IN_A_LIST.fullmatch(path):
        group, number, name = match.groups()
        return InputPath(group, int(number), name, f"{group}[0].{name}")
    return InputPath("", 0, path, path)


def root_of(path: str) -> str:
    """`herds` for `herds[0].head`, and `capacity` for `capacity`."""
    return path.partition("[")[0]


@cache
def declarations_by_path(methodology: Methodology) -> Mapping[str, Sequence[Input]]:
    """An input in a list has the path that it has in the first row."""
    found: dict[str, list[Input]] = {}
    for name, declarations in methodology.declared.items():
        for declared in declarations:
            if isinstance(declared, Rows):
                for inner in declared.inputs:
                    found.setdefault(f"{name}[0].{inner.name}", []).append(inner)
            else:
                found.setdefault(name, []).append(declared)
    return found


@cache
def input_names() -> frozenset[str]:
    """The paths of the inputs of every methodology."""
    return frozenset(name for methodology in registry().values() for name in declarations_by_path(methodology))


def is_input(name: str) -> bool:
    return split_path(name).in_first_row in input_names()


def is_note(name: str) -> bool:
    """Whether the column is for the file's own readers, and is only passed through."""
    first_word = name.partition("_")[0].removesuffix("s")
    return name in ("name", "expect") or first_word in _NOTES
