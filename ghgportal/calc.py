"""`ghgportal calc`: calculations from a file, with the shipped factors and no database."""

import argparse
import json
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from factors.shipped import ShippedFactors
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
    name, workbook = options.file, options.workbook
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
    from ghgportal.rows.files import read_rows, write_results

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
    from ghgportal.workbook.writer import write_workbook

    if "errors" in result:
        print(f"{path} was not written, as the calculation was refused. See its errors.", file=sys.stderr)
        return 1
    try:
        path.write_bytes(write_workbook(result))
    except OSError as error:
        print(f"Cannot write {path}: {error.strerror}", file=sys.stderr)
        return 2
    return 0


def read_json(content: bytes) -> Any:
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except UnicodeDecodeError:
        raise ValueError("it is not UTF-8 or UTF-16 text. Save it as UTF-8.") from None
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not JSON (line {error.lineno}, column {error.colno}: {error.msg}).") from None
    except RecursionError:
        raise ValueError("it is nested too deeply.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(repeated, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise ValueError(f"“{repeated}” is given twice in one object.")
    return found
