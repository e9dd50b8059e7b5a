"""`ghgportal factors`: the upload without its pages. `check` needs no database, so Django is set up only to import."""

import argparse
import csv
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from factors.shipped import shipped_editions
from factors.tables import Row, Table, tables
from ghgportal.factor_admin.upload.fields import decimals, fields_of, places_of
from ghgportal.factor_admin.upload.layout import EMPTY, LATEST, FactorLayout
from ghgportal.factor_admin.upload.rows import Reading
from ghgportal.spreadsheets.fields import words
from ghgportal.spreadsheets.heading_units import FRACTION, in_unit
from ghgportal.spreadsheets.layout import ABSENT
from ghgportal.spreadsheets.places import Answers, Places, name_key, part_of
from ghgportal.spreadsheets.reader import MAX_BYTES, SheetError, read_sheets
from methodologies.engine.units import UnitError


class Refused(Exception):
    """Its arguments are the reasons."""


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        if options.action == "check":
            _check(options)
        else:
            import django

            django.setup()
            from ghgportal.factor_admin.upload.importer import import_file

            print(import_file(options))
    except Refused as error:
        _say(*error.args)
        return 1
    except (OSError, SheetError) as error:
        _say(f"Cannot read {options.file}: {getattr(error, 'strerror', None) or error}")
        return 2
    return 0


def read_file(options: argparse.Namespace, current: Mapping[str, Row], remembered: Answers | None = None) -> Reading:
    """Says how the file was read, and refuses it if anything is wrong or in doubt."""
    with Path(options.file).open("rb") as file:
        sheets = read_sheets(file.read(MAX_BYTES + 1), Path(options.file).name)
    table = tables()[options.table]
    answers = {"sheet": options.sheet, "header_row": options.header_row, "mark": options.decimal_mark}
    answers["units"] = dict(_units(table, options.unit))
    layout = FactorLayout(sheets, table, current, answers)
    if options.column:
        layout = FactorLayout(sheets, table, current, answers | {"columns": dict(_columns(layout, options.column))})
    _say(*_how_read(layout))
    doubts = [
        f"Row {layout.table.header_row}, {layout.fields[name].label}: {doubt} Give --{option} {name}={value}."
        for found, option, value in ((layout.column_doubts, "column", "HEADING"), (layout.unit_doubts, "unit", "UNIT"))
        for name, doubt in found.items()
    ]
    if doubts:
        raise Refused(*doubts)
    reading = Reading(layout, dict(_names(options.name)), remembered)
    _say(*reading.notes, *(f"Left out. {why}: {'; '.join(rows)}." for why, rows in reading.left_out.items()))
    if problems := [*_questions(reading), *reading.problems]:
        raise Refused(*problems)
    _say(f"Rows read: {len(reading.rows)}. Rows of the current edition that the file lacks: {len(reading.missing)}.")
    return reading


def _check(options: argparse.Namespace) -> None:
    table = tables()[options.table]
    current = max(shipped_editions(table.key), key=lambda edition: edition.applies_from or 0)
    rows = read_file(options, current.rows).rows.values()
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(table.columns)
    writer.writerows([_written(table, name, row[name]) for name in table.columns] for row in rows)


def _written(table: Table, name: str, value: Any) -> Any:
    if not isinstance(value, float):
        return value
    return f"{value:.{max(places_of(value), decimals(table.key, name))}f}"


def _how_read(layout: FactorLayout) -> Iterator[str]:
    yield f"Sheet “{layout.table.sheet_name}”, with headings in row {layout.table.header_row}."
    for name, choice in layout.columns.items():
        field = layout.fields[name]
        if isinstance(choice, int) or name in layout.figures:
            source = layout.describe(choice) if isinstance(choice, int) else layout.other_choices(field)[choice]
            yield f"{field.label}: {source}{f', in {layout.units[name]}' if name in layout.units else ''}."


def _questions(reading: Reading) -> Iterator[str]:
    for mention in reading.questions:
        likely = " or ".join(f"{place} [{place.key}]" for place in reading.places.suggest(mention.texts))
        yield (
            f"Row {mention.rows[0]}: {mention.match.doubt}{f' Is it {likely}?' if likely else ''} "
            f'Give --name "{mention.name}=CODE", or no code to leave it out.'
        )


def _columns(layout: FactorLayout, pairs: list[tuple[str, str]]) -> Iterator[tuple[str, int | str]]:
    headings = layout.table.headings
    for name, wanted in pairs:
        if name not in layout.fields:
            raise Refused(f"--column: “{name}” is not one of {', '.join(layout.fields)}.")
        found = [at for at, heading in enumerate(headings) if words(heading) == words(wanted)]
        if len(found) == 1:
            yield name, found[0]
        elif wanted.isdecimal() and 1 <= int(wanted) <= len(headings):
            yield name, int(wanted) - 1
        elif wanted in layout.other_choices(layout.fields[name]):
            yield name, wanted
        else:
            listed = ", ".join(f"{at + 1} {layout.describe(at)}" for at in range(len(headings)))
            raise Refused(f"--column: “{wanted}” is not the heading or number of one column. They are: {listed}.")


def _units(table: Table, pairs: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    units = {field.name: field.unit for field in fields_of(table) if field.unit}
    for name, typed in pairs:
        if name not in units:
            raise Refused(f"--unit: “{name}” is not a column with a unit. These are: {', '.join(units) or 'none'}.")
        unit = FRACTION if typed == "fraction" else typed
        try:
            in_unit(1, unit, units[name])
        except UnitError as error:
            raise Refused(f"--unit {name}: {error}") from None
        yield name, unit


def _names(pairs: list[tuple[str, str]]) -> Iterator[Any]:
    places = Places()
    for name, code in pairs:
        country, _, part = code.partition("-")
        place = places.find(code) or ((within := places.find(country)) and part and part_of(within.country, part))
        if code and not place:
            raise Refused(f"--name: “{code}” is not a country's code.")
        yield name_key(name), place or None


def _pair(text: str) -> tuple[str, str]:
    left, equals, right = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"“{text}” has no = sign")
    return left.strip(), right.strip()


def _say(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    file = argparse.ArgumentParser(add_help=False)
    file.add_argument("table", choices=list(tables()), metavar="TABLE", help=", ".join(tables()))
    file.add_argument("file", metavar="FILE", help="CSV, TSV, xlsx, xls or ods")
    file.add_argument("--sheet", help="the sheet's name")
    file.add_argument("--header-row", type=int, metavar="N", help="the first row of headings")
    file.add_argument("--decimal-mark", choices=[".", ","], metavar="MARK", help="a point or a comma")
    for option, form, text in (
        ("--column", "COLUMN=HEADING", f"a heading, a column's number, or {ABSENT}, {EMPTY} or {LATEST} (year)"),
        ("--unit", "COLUMN=UNIT", "the unit of the file's figures, such as gCO2/kWh or fraction"),
        ("--name", "NAME=CODE", "what a name means, such as PHL or PHL-luzon; no code leaves it out"),
    ):
        file.add_argument(option, type=_pair, action="append", default=[], metavar=form, help=text)
    parser = argparse.ArgumentParser(
        prog="ghgportal factors",
        epilog="The exit status is 1 if anything is wrong or in doubt, and 2 if the file cannot be read.",
    )
    actions = parser.add_subparsers(dest="action", required=True)
    actions.add_parser("check", parents=[file], help="print as CSV what an upload would import, changing nothing")
    load = actions.add_parser("import", parents=[file], help="make a draft edition from a file")
    load.add_argument("--by", required=True, metavar="EMAIL", help="the admin to record in the history")
    load.add_argument("--title", required=True)
    load.add_argument("--source", required=True, help="the publisher, document and date")
    load.add_argument("--applies-from", type=int, metavar="YEAR", help="without it, used only when chosen")
    load.add_argument("--remove-missing", action="store_true", help="remove the rows that the file lacks")
    load.add_argument("--publish", action="store_true", help="publish it without a review")
    return parser
