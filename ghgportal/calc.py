"""`ghgportal calc`: calculations from a file, with the shipped factors and no database."""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from factors.shipped import ShippedFactors
from methodologies.cases import calculate


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="ghgportal calc",
        description="Work out one calculation or a list of them, and print the results as JSON.",
        epilog="The exit status is 1 if any calculation is refused, and 2 if the file cannot be read.",
    )
    parser.add_argument("file", help="a JSON file, or - for standard input")
    name = parser.parse_args(arguments).file
    try:
        cases = read_json(sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes())
    except (OSError, ValueError) as error:
        print(f"Cannot read {name}: {getattr(error, 'strerror', None) or error}", file=sys.stderr)
        return 2
    results = [calculate(case, ShippedFactors()) for case in (cases if isinstance(cases, list) else [cases])]
    print(json.dumps(results if isinstance(cases, list) else results[0], indent=2))
    return int(any("errors" in result for result in results))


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
