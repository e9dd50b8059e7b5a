"""`ghgportal calc`: calculations from a file, with the shipped factors and no database."""

import argparse
import json
import re
import sys
from pathlib import Path

from factors.shipped import ShippedFactors
from ghgportal.core.json_text import read_json
from methodologies.cases import calculate
from methodologies.engine.schema import Errors, Record

_STARTS_AS_JSON = re.compile(rb"[\s\x00\xef\xbb\xbf\xfe\xff]*[\[{]")


def _parse_options(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="ghgportal calc",
        description="Work out calculations. JSON gives JSON, and a table gives its rows as CSV, with their results.",
        epilog="The exit status is 1 if any calculation is refused, and 2 if a file cannot be read or written.",
    )
    parser.add_argument("file", help="a JSON, CSV, xlsx, xls or ods file, or - for standard input")
    parser.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook to read")
    parser.add_argument("--encoding", metavar="NAME", help="of a CSV file that is not Unicode, such as cp1252")
    parser.add_argument("--decimal-mark", choices=".,", metavar="MARK", help='"." or ",": settles the likes of 1,250')
    parser.add_argument("--leave-out-hidden", action="store_true", help="leave out hidden and filtered rows")
    parser.add_argument("--output", metavar="OUT.csv", type=Path, help="write a table's rows to a file for Excel")
    parser.add_argument("--workbook", metavar="OUT.xlsx", type=Path, help="also write it with live formulas")
    options = parser.parse_args(arguments)
    if options.workbook and options.workbook.suffix.lower() != ".xlsx":
        parser.error(f"the workbook's name must end in .xlsx, and {options.workbook} does not.")
    if options.output and options.output.suffix.lower() != ".csv":
        parser.error(f"the output's name must end in .csv, and {options.output} does not.")
    if options.output and options.output.resolve() == Path(options.file).resolve():
        parser.error(f"{options.output} is the file to be read. Give the output another name.")
    return options


def main(arguments: list[str]) -> int:
    options = _parse_options(arguments)
    name = options.file
    try:
        content = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        if not _is_json(content, name):
            return _calculate_rows(content, options)
        if options.output:
            raise ValueError("--output takes a table of rows, not JSON.")
        cases = read_json(content)
    except BrokenPipeError:  # The rows went to something like `head`.
        return 2
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        print(f"Cannot read {name}: {reason}", file=sys.stderr)
        return 2
    if isinstance(cases, list):
        return _calculate_list(cases, options)
    result = calculate(cases, ShippedFactors())
    print(json.dumps(result, indent=2))
    if options.workbook:
        return _save_workbook(result, options.workbook)
    return 1 if "errors" in result else 0


def _calculate_list(cases: list[object], options: argparse.Namespace) -> int:
    if options.workbook:
        message = f"A workbook holds one calculation, but {options.file} is a list. Give one, without the [ ]."
        print(message, file=sys.stderr)
        return 2
    results = [calculate(case, ShippedFactors()) for case in cases]
    print(json.dumps(results, indent=2))
    return 1 if any("errors" in result for result in results) else 0


def _is_json(content: bytes, name: str) -> bool:
    if name.lower().endswith(".json") or _STARTS_AS_JSON.match(content):
        return True
    try:
        read_json(content)
    except ValueError:
        return False
    return True


def _calculate_rows(content: bytes, options: argparse.Namespace) -> int:
    from ghgportal.spreadsheets.rows.files import read_rows, save_results, write_results

    if options.workbook:
        raise ValueError("--workbook takes one calculation in JSON, not a table of rows.")
    name = "standard input" if options.file == "-" else options.file
    table = read_rows(content, name, options.sheet, options.encoding)
    if options.decimal_mark:
        table.decimal_mark = options.decimal_mark
        table.notes = [note for note in table.notes if note != table.mark_note]
    if options.leave_out_hidden:
        table.leave_out_hidden_rows()
    for note in table.notes:
        print(f"Note: {note}", file=sys.stderr)
    for text in table.footnotes:
        print(f"Note: “{text}” was taken for a footnote, and left out.", file=sys.stderr)
    if options.output:
        try:
            refused = save_results(table, options.output)
        except OSError as error:
            return _cannot_write(options.output, error)
    else:
        refused = write_results(table, sys.stdout.buffer)
    if not table.rows and not table.hidden_rows:
        print("Note: There are headings, but no rows below them.", file=sys.stderr)
    if refused:
        print(f"Refused {refused:,} of {len(table.rows):,} rows. See the errors column.", file=sys.stderr)
    return 1 if refused else 0


def _save_workbook(result: Record | Errors, path: Path) -> int:
    from ghgportal.reports.workbook.writer import write_workbook

    if "errors" in result:
        print(f"{path} was not written, as the calculation was refused. See its errors.", file=sys.stderr)
        return 1
    try:
        path.write_bytes(write_workbook(result))
    except OSError as error:
        return _cannot_write(path, error)
    return 0


def _cannot_write(path: Path, error: OSError) -> int:
    print(f"Cannot write {path}: {error.strerror}", file=sys.stderr)
    return 2
