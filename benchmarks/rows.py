"""Solar rows in the portal's own layout."""

import random
from pathlib import Path

from ghgportal.spreadsheets.writer import write_csv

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
