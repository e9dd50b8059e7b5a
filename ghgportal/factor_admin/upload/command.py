"""`ghgportal factors`: the upload without its pages. `check` needs no database, so Django is set up only to import."""

import argparse
import csv
import sys

from django.core.management.base import CommandError

from factors.shipped import shipped_editions
from factors.tables import Table, tables
from ghgportal.factor_admin.upload.fields import decimal_places, shipped_decimal_places
from ghgportal.factor_admin.upload.layout import EMPTY, LATEST, SUM
from ghgportal.factor_admin.upload.options import read_file
from ghgportal.spreadsheets.cells import SheetError
from ghgportal.spreadsheets.headings.layout import ABSENT


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        if options.action == "check":
            _check(options)
        else:
            _import(options)
    except CommandError as error:
        print(error, file=sys.stderr)
        return 1
    except (OSError, SheetError) as error:
        reason = getattr(error, "strerror", None) or error
        print(f"Cannot read {options.file}: {reason}", file=sys.stderr)
        return 2
    return 0


def _import(options: argparse.Namespace) -> None:
    import django

    django.setup()
    from ghgportal.factor_admin.upload.importer import import_file

    print(import_file(options))


def _check(options: argparse.Namespace) -> None:
    table = tables()[options.table]
    current = max(shipped_editions(table.key), key=lambda edition: edition.applies_from or 0)
    rows = read_file(options, current.rows).rows.values()
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(table.columns)
    for row in rows:
        writer.writerow([_with_decimals(table, name, row[name]) for name in table.columns])


def _with_decimals(table: Table, name: str, value: object) -> object:
    """A figure gets at least as many decimal places as the shipped editions give."""
    if not isinstance(value, float):
        return value
    places = max(decimal_places(value), shipped_decimal_places(table.key, name))
    return f"{value:.{places}f}"


def _pair(text: str) -> tuple[str, str]:
    left, equals, right = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"“{text}” has no = sign")
    return left.strip(), right.strip()


def _parser() -> argparse.ArgumentParser:
    file = argparse.ArgumentParser(add_help=False)
    file.add_argument("table", choices=list(tables()), metavar="TABLE", help=", ".join(tables()))
    file.add_argument("file", metavar="FILE", help="CSV, TSV, xlsx, xls or ods")
    file.add_argument("--sheet", help="the sheet's name")
    file.add_argument("--header-row", type=int, metavar="N", help="the first row of headings")
    file.add_argument("--decimal-mark", choices=[".", ","], metavar="MARK", help="a point or a comma")
    file.add_argument("--leave-out-hidden", action="store_true", help="leave out hidden and filtered rows")
    for option, form, text in (
        ("--column", "COLUMN=HEADING", f"a heading, a column's number, or {ABSENT}, {EMPTY}, {SUM} or {LATEST} (year)"),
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
