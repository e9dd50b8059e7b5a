"""Where countries and coasts are, and the projection that lays them flat."""

import csv
import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

PLACES = Path(__file__).with_name("places")

# The coefficients of Equal Earth (Šavrič, Patterson and Jenny, 2018).
A1 = 1.340264
A2 = -0.081106
A3 = 0.000893
A4 = 0.003796


class Place(NamedTuple):
    latitude: float
    longitude: float


class Point(NamedTuple):
    x: float
    y: float


@cache
def country_points() -> Mapping[str, Place]:
    """Where to put each country's symbol, by its three-letter code."""
    rows = csv.DictReader((PLACES / "country_points.csv").read_text("utf-8").splitlines())
    return {row["country"]: Place(float(row["latitude"]), float(row["longitude"])) for row in rows}


@cache
def coastlines() -> list[list[Place]]:
    """A ring for each land mass, and one for the Caspian Sea. Longitudes run to 191, so that no ring is cut in two."""
    rings = []
    for line in (PLACES / "coastlines.txt").read_text("utf-8").splitlines():
        pairs = (pair.split(",") for pair in line.split())
        rings.append([Place(float(latitude), float(longitude)) for longitude, latitude in pairs])
    return rings


def degrees_east(longitude: float, meridian: float) -> float:
    """From the meridian, the short way round: between −180 and 180."""
    return (longitude - meridian + 180) % 360 - 180


def equal_earth(latitude: float, east: float) -> Point:
    """Equal areas stay equal. The unit is the Earth's radius, y runs north, and `east` is from the map's meridian."""
    angle = math.asin(math.sqrt(3) / 2 * math.sin(math.radians(latitude)))
    slope = A1 + 3 * A2 * angle**2 + 7 * A3 * angle**6 + 9 * A4 * angle**8
    x = 2 * math.radians(east) * math.cos(angle) / (math.sqrt(3) * slope)
    y = A1 * angle + A2 * angle**3 + A3 * angle**7 + A4 * angle**9
    return Point(x, y)
