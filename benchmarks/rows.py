"""Rows in the portal's own layout: solar plants, or a mix of every methodology."""

import math
import random
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ghgportal.spreadsheets.cells import Cell, to_cell
from ghgportal.spreadsheets.writer import write_csv
from methodologies.engine import Methodology, Quantity
from methodologies.engine.entries import unwrap
from methodologies.engine.inputs import Declarations, Rows
from methodologies.registry import registry

COUNTRIES = ("PHL", "KEN", "IND", "VNM", "PER", "GHA", "BGD", "IDN", "PAK", "UGA")
HEADINGS = ("project", "action", "country", "year", "methodology", "baseline", "connection", "basis", "capacity (kW)")


def plants(count: int) -> list[tuple[str, float]]:
    chance = random.Random(count)
    return [(chance.choice(COUNTRIES), float(chance.randint(5, 5000))) for _ in range(count)]


def write_rows(path: Path, count: int, year: int) -> None:
    fixed = (float(year), "cleer-solar-pv", "grid", "distributed", "capacity")
    rows = (
        (f"Imported {n // 20}", f"Site {n}", country, *fixed, size) for n, (country, size) in enumerate(plants(count))
    )
    path.write_bytes(write_csv(HEADINGS, rows))


def write_mixed_rows(path: Path, count: int) -> None:
    """Each row is an example of any methodology, in any of the countries, at half to all of its size."""
    chance = random.Random(count)
    methodologies = list(registry().values())
    rows = [{"action": f"Site {n}"} | _any_example(chance.choice(methodologies), chance) for n in range(count)]
    headings = list({heading: None for row in rows for heading in row})
    path.write_bytes(write_csv(headings, ([row.get(heading) for heading in headings] for row in rows)))


def _any_example(methodology: Methodology, chance: random.Random) -> dict[str, Cell]:
    example = chance.choice(methodology.examples)
    cells = dict(_cells(methodology.declared, example.inputs, chance.uniform(0.5, 1)))
    return {"methodology": methodology.key, "country": chance.choice(COUNTRIES), "year": float(example.year), **cells}


def _cells(declared: Declarations, inputs: Mapping[str, Any], scale: float) -> Iterator[tuple[str, Cell]]:
    for name, entry in inputs.items():
        first = declared[name][0]
        if isinstance(first, Rows):
            for index, row in enumerate(entry):
                yield from ((f"{name}[{index}].{inner}", cell) for inner, cell in _cells(first.declared, row, scale))
        elif isinstance(first, Quantity):
            number, unit = first.typed(entry)
            is_amount = first.measured_yearly or first.yearly or first.rating or first.whole
            size = number * scale if is_amount and not first.overridable else number
            yield name, f"{math.ceil(size) if first.whole else size:.6g} {unit}".strip()
        else:
            yield name, to_cell(unwrap(entry)[0])
