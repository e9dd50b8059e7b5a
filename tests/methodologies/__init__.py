"""The worked cases, one file for each methodology.

A case whose name starts with "published" expects the figure that its source printed. The others are model-computed
apart from this code, to 6 decimals; their tolerance allows for rounded constants.
"""

import json
from pathlib import Path

# What a record reports beside the tonnes, and the field of `Emissions` that each comes from.
FIGURES = {
    "capacity_mw": "capacity",
    "energy_generated_mwh": "energy_generated",
    "energy_saved_mwh": "energy_saved",
    "energy_delivered_mwh": "energy_delivered",
    "fuel_energy_mwh": "fuel_energy",
    "remaining_life": "remaining_life",
    "households": "households",
    "connections": "connections",
    "pumps": "pumps",
    "vehicles": "vehicles",
}

CASES = [
    case
    for path in sorted((Path(__file__).parent / "cases").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


def case_id(case):
    return f"{case['methodology']}: {case['name']}"
