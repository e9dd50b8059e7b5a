"""`ghgportal calc`: calculations from a file, with the shipped factors and no database."""

import argparse
import json
import re
import sys
from pathlib import Path
from typing import Any

from factors.shipped import ShippedFactors
from ghgportal.core.json_text import read_json
from methodologies.cases import calculate

_STARTS_AS_JSON = re.compile(rb"[\s\x00\xef\xbb\xbf\xfe\xff]*[\[{]")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="ghgportal calc",
        description="Work out calculations. JSON gives JSON, and a table gives its rows as CSV, with their results.",
        epilog="The exit status is 1 if any calculation is refused, and 2 if a file cannot be read or written.",
    )
    parser.add_argument("file", help="a JSON, CSV, xlsx, xls or ods file, or - for standard input")
    parser.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook to read")
    parser.add_argument("--encoding", metavar="NAME", help="of a CSV file that is not Unicode, such as cp1252")
    parser.add_argument("--decimal-mark", choices=".,", metavar="MARK", help='"." or ",": settles the likes of 1,250')
    parser.add_argument("--workbook", metavar="OUT.xlsx", type=Path, help="also write it with live formulas")
    options = parser.parse_args(arguments)
    name = options.file
    workbook = options.workbook
    if workbook and workbook.suffix.lower() != ".xlsx":
        parser.error(f"the workbook's name must end in .xlsx, and {workbook} does not.")
    try:
        content = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        if not _is_json(content, name):
            return _calculate_rows(content, options)
        cases = read_json(content)
    except BrokenPipeError:  # The rows went to something like `head`.
        return 2
    except (OSError, ValueError) as error:
        print(f"Cannot read {name}: {getattr(error, 'strerror', None) or error}", file=sys.stderr)
        return 2
    if workbook and isinstance(cases, list):
        print(f"A workbook holds one calculation, but {name} is a list. Give one, without the [ ].", file=sys.stderr)
        return 2
    results = [calculate(case, ShippedFactors()) for case in (cases if isinstance(cases, list) else [cases])]
    print(json.dumps(results if isinstance(cases, list) else results[0], indent=2))
    if workbook:
        return _save_workbook(results[0], workbook)
    return int(any("errors" in result for result in results))


def _is_json(content: bytes, name: str) -> bool:
    if name.lower().endswith(".json") or _STARTS_AS_JSON.match(content):
        return True
    try:
        read_json(content)
    except ValueError:
        return False
    return True


def _calculate_rows(content: bytes, options: argparse.Namespace) -> int:
    from ghgportal.spreadsheets.rows.files import read_rows, write_results

    if options.workbook:
        raise ValueError("--workbook takes one calculation in JSON, not a table of rows.")
    table = read_rows(
        content, "standard input" if options.file == "-" else options.file, options.sheet, options.encoding
    )
    if options.decimal_mark:
        table.decimal_mark = options.decimal_mark
        table.notes = [note for note in table.notes if "decimal mark" not in note]
    for note in (*table.notes, *(f"“{text}” was taken for a footnote, and left out." for text in table.footnotes)):
        print(f"Note: {note}", file=sys.stderr)
    refused = write_results(table, sys.stdout.buffer)
    if not table.rows:
        print("Note: There are headings, but no rows below them.", file=sys.stderr)
    if refused:
        print(f"Refused {refused:,} of {len(table.rows):,} rows. See the errors column.", file=sys.stderr)
    return int(refused > 0)


def _save_workbook(result: dict[str, Any], path: Path) -> int:
    from ghgportal.reports.workbook.writer import write_workbook

    if "errors" in result:
        print(f"{path} was not written, as the calculation was refused. See its errors.", file=sys.stderr)
        return 1
    try:
        path.write_bytes(write_workbook(result))
    except OSError as error:
        print(f"Cannot write {path}: {error.strerror}", file=sys.stderr)
        return 2
    return 0
