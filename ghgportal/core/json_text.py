"""Reading JSON strictly, for the command and the API alike."""

import json
from collections import Counter
from typing import Any

from methodologies.engine.numbers import LONGEST


def read_json(content: bytes) -> Any:
    try:
        return json.loads(content, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except UnicodeDecodeError:
        raise ValueError("it is not UTF-8 or UTF-16 text. Save it as UTF-8.") from None
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not JSON (line {error.lineno}, column {error.colno}: {error.msg}).") from None
    except RecursionError:
        raise ValueError("it is nested too deeply.") from None


def _whole_number(digits: str) -> int | float:
    """Python will not read thousands of digits. As infinity, they are refused under the name of their input."""
    return int(digits) if len(digits) < LONGEST else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(repeated, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise ValueError(f"“{repeated}” is given twice in one object.")
    return found
