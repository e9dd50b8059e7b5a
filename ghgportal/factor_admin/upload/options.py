"""Reading a file of factors as the options of `ghgportal factors` say, and telling the person how it was read."""

import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping
from pathlib import Path

from django.core.management.base import CommandError

from factors.tables import Row, Table, tables
from ghgportal.factor_admin.upload import gross
from ghgportal.factor_admin.upload.fields import fields_of
from ghgportal.factor_admin.upload.layout import LATEST, SUM, FactorLayout
from ghgportal.factor_admin.upload.rows import Reading
from ghgportal.spreadsheets.headings.spelling import words
from ghgportal.spreadsheets.headings.units import BY_ROW, in_unit, standard_unit, unit_label
from ghgportal.spreadsheets.limits import MAX_BYTES
from ghgportal.spreadsheets.places import Answers, Place, Places, name_key, part_of
from ghgportal.spreadsheets.readers.hidden import LEAVE_OUT, TAKE
from ghgportal.spreadsheets.readers.sheets import read_sheets
from methodologies.engine.units import UnitError

_MOST_LISTED = 300
_MOST_ASKED = 30

Pairs = list[tuple[str, str]]  # Each use of an option such as --unit COLUMN=UNIT.


def read_file(options: Namespace, current: Mapping[str, Row], remembered: Answers | None = None) -> Reading:
    """Raises CommandError, with a line for each thing that is wrong or in doubt."""
    layout = _find_layout(options, current)
    _tell(*_how_it_was_read(layout))
    if doubts := list(_doubts(layout)):
        raise CommandError("\n".join(doubts))
    reading = Reading(layout, _chosen_places(options.name), remembered)
    _tell(*reading.notes)
    _tell(*(f"Warning: {warning}" for warning in reading.warnings))
    for reason, lines in reading.left_out.items():
        rows = reading.in_short(lines)
        more = f"; and {len(rows) - _MOST_LISTED} more" if len(rows) > _MOST_LISTED else ""
        _tell(f"Left out. {reason}: {'; '.join(rows[:_MOST_LISTED])}{more}.")
    if problems := [*_questions(reading), *reading.problems]:
        raise CommandError("\n".join(problems))
    _tell(f"Rows read: {len(reading.rows)}. Rows of the current edition that the file lacks: {len(reading.missing)}.")
    return reading


def _find_layout(options: Namespace, current: Mapping[str, Row]) -> FactorLayout:
    path = Path(options.file)
    with path.open("rb") as file:
        sheets = read_sheets(file.read(MAX_BYTES + 1), path.name)
    table = tables()[options.table]
    answers = {
        "sheet": options.sheet,
        "header_row": options.header_row,
        "hidden_rows": LEAVE_OUT if options.leave_out_hidden else TAKE,
        "mark": options.decimal_mark,
        "units": _chosen_units(table, options.unit),
    }
    layout = FactorLayout(sheets, table, current, answers)
    if not options.column:
        return layout
    columns = {name: _chosen_column(layout, name, wanted) for name, wanted in options.column}
    return FactorLayout(sheets, table, current, answers | {"columns": columns})


def _chosen_column(layout: FactorLayout, name: str, wanted: str) -> int | str:
    if name not in layout.fields:
        raise CommandError(f"--column: “{name}” is not one of {', '.join(layout.fields)}.")
    headings = layout.table.headings
    found = [position for position, heading in enumerate(headings) if words(heading) == words(wanted)]
    if len(found) == 1:
        return found[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(headings):
        return int(wanted) - 1
    if wanted in layout.other_choices(layout.fields[name]):
        return wanted
    listed = ", ".join(f"{position + 1} {layout.describe(position)}" for position in range(len(headings)))
    raise CommandError(f"--column: “{wanted}” is not the heading or number of one column. They are: {listed}.")


def _chosen_units(table: Table, pairs: Pairs) -> dict[str, str]:
    own_units = {field.name: field.unit for field in fields_of(table) if field.unit}
    chosen = {}
    for name, typed in pairs:
        if name not in own_units:
            listed = ", ".join(own_units) or "none"
            raise CommandError(f"--unit: “{name}” is not a column with a unit. These are: {listed}.")
        chosen[name] = standard_unit(typed)
        try:
            if chosen[name] != BY_ROW:
                may_be_gross = table.key == gross.TABLE and gross.gross_units(own_units[name])
                in_unit(1, typed.removesuffix(gross.GROSS) if may_be_gross else chosen[name], own_units[name])
        except UnitError as error:
            raise CommandError(f"--unit {name}: {error}") from None
    return chosen


def _chosen_places(pairs: Pairs) -> Answers:
    places = Places()
    return {name_key(name): _place_with_code(places, code) if code else None for name, code in pairs}


def _place_with_code(places: Places, code: str) -> Place:
    """A code such as PHL-luzon may name a new part of a country."""
    if place := places.find(code):
        return place
    country, __, part = code.partition("-")
    whole = places.find(country)
    if whole and part:
        return part_of(whole.country, part)
    raise CommandError(f"--name: “{code}” is not a country's code.")


def _how_it_was_read(layout: FactorLayout) -> Iterator[str]:
    yield f"Sheet “{layout.table.sheet_name}”, with headings in row {layout.table.header_row}."
    for name, choice in layout.columns.items():
        field = layout.fields[name]
        unit = f", in {unit_label(layout.units[name])}" if name in layout.units else ""
        if isinstance(choice, int):
            yield f"{field.label}: {layout.describe(choice)}{unit}."
        elif name in layout.figures:
            yield f"{field.label}: {layout.other_choices(field)[choice]}{unit}."
        if choice == SUM:
            yield from (f"  + {layout.describe(position)}" for position in layout.positions(name))
    if len(layout.indicators) == 1:
        yield f"Indicator: “{layout.indicators[0]}”."


def _doubts(layout: FactorLayout) -> Iterator[str]:
    row = layout.table.header_row
    for name, doubt in layout.column_doubts.items():
        choices = layout.other_choices(layout.fields[name])
        others = "".join(f", or --column {name}={choice}" for choice in (LATEST, SUM) if choice in choices)
        yield f"Row {row}, {layout.fields[name].label}: {doubt} Give --column {name}=HEADING{others}."
    for name, doubt in layout.unit_doubts.items():
        yield f"Row {row}, {layout.fields[name].label}: {doubt} Give --unit {name}=UNIT."


def _questions(reading: Reading) -> Iterator[str]:
    for mention in reading.questions[:_MOST_ASKED]:
        likely = " or ".join(f"{place} [{place.key}]" for place in reading.places.suggest(mention.texts))
        guess = f" Is it {likely}?" if likely else ""
        advice = f'Give --name "{mention.name}=CODE", or no code to leave it out.'
        yield f"Row {mention.rows[0]}: {mention.match.doubt}{guess} {advice}"
    if len(reading.questions) > _MOST_ASKED:
        more = len(reading.questions) - _MOST_ASKED
        yield f"{more} more names are not known. If the column is not of countries, give --column country=HEADING."


def _tell(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)
