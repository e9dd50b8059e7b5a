"""The worked cases, one file for each methodology.

A case whose name starts with "published" expects the figure that its source printed. The others are model-computed
apart from this code, to 6 decimals; their tolerance allows for rounded constants.
"""

import json
from pathlib import Path

CASES = [
    case
    for path in sorted((Path(__file__).parent / "cases").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


def case_id(case):
    return f"{case['methodology']}: {case['name']}"
