"""The geometry of a map with a circle for each country or site. reports/world_map.html draws it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ghgportal.reports.geography import Place, Point, coastlines, country_points, degrees_east, equal_earth

WIDTH = 620
LEAST_HEIGHT = 240
MOST_HEIGHT = 360
LARGEST_RADIUS = 22
SMALLEST_RADIUS = 2.5
MARGIN = LARGEST_RADIUS + 14
MOST_CIRCLES = 150
CLOSEST_SCALE = 560  # To the Earth's radius, which shows some 7,000 km. The coastlines are too coarse for less.
WORLD_MERIDIAN = 11  # The map's edge is then in the Bering Strait.
WIDEST_REGION = 240  # Degrees of longitude.
MOST_NAMES = 10
LONGEST_NAME = 20
# The room for a name is measured on a phone, where the letters are largest against the map.
LETTER_WIDTH = 10
LINE_HEIGHT = 18


@dataclass(frozen=True)
class Mark:
    """It is drawn at its coordinates if it has both, and otherwise at its country's point."""

    label: str
    value: float  # tCO2e
    link: str = ""
    country: str = ""
    latitude: float | None = None
    longitude: float | None = None

    @property
    def place(self) -> Place | None:
        if self.latitude is not None and self.longitude is not None:
            return Place(self.latitude, self.longitude)
        return country_points().get(self.country)


class Frame(NamedTuple):
    """The part of the world that is shown."""

    meridian: int
    middle: Point
    scale: float
    height: int

    def point(self, latitude: float, east: float) -> Point:
        flat = equal_earth(latitude, east)
        x = WIDTH / 2 + (flat.x - self.middle.x) * self.scale
        y = self.height / 2 - (flat.y - self.middle.y) * self.scale
        return Point(x, y)


class Circle(NamedTuple):
    mark: Mark
    x: float
    y: float
    radius: float


class Name(NamedTuple):
    """`x` and `y` are its middle."""

    text: str
    x: float
    y: float

    @property
    def half_width(self) -> float:
        return len(self.text) * LETTER_WIDTH / 2


class Size(NamedTuple):
    """A circle of the legend."""

    value: float
    radius: float
    x: int


@dataclass(frozen=True)
class WorldMap:
    height: int
    land: str  # An SVG path.
    circles: list[Circle]  # The largest is first, so that it hides no other.
    names: list[Name]
    legend: list[Size]
    unplaced: list[Mark]
    left_out: int  # How many of the smallest marks are not drawn.

    @property
    def has_negatives(self) -> bool:
        return any(circle.mark.value < 0 for circle in self.circles)


def world_map(marks: Sequence[Mark]) -> WorldMap:
    by_size = sorted(marks, key=lambda mark: -abs(mark.value))
    placed = [(mark, place) for mark in by_size if (place := mark.place)]
    drawn = placed[:MOST_CIRCLES]
    frame = _frame([place for _mark, place in drawn])
    largest = max((abs(mark.value) for mark, _place in drawn), default=0)
    circles = []
    for mark, place in drawn:
        middle = frame.point(place.latitude, degrees_east(place.longitude, frame.meridian))
        circles.append(Circle(mark, round(middle.x, 1), round(middle.y, 1), _radius(mark.value, largest)))
    return WorldMap(
        height=frame.height,
        land=_land(frame),
        circles=circles,
        names=_names(circles, frame.height),
        legend=_legend(largest),
        unplaced=[mark for mark in by_size if not mark.place],
        left_out=len(placed) - len(drawn),
    )


def _radius(value: float, largest: float) -> float:
    radius = LARGEST_RADIUS * math.sqrt(abs(value) / (largest or 1))
    return round(max(radius, SMALLEST_RADIUS), 1)


def _legend(largest: float) -> list[Size]:
    """The greatest round number that the map reaches, and a tenth of it."""
    if not largest:
        return []
    power = 10 ** math.floor(math.log10(largest))
    top = power * next((step for step in (5, 2) if step * power <= largest), 1)
    return [Size(top, _radius(top, largest), 24), Size(top / 10, _radius(top / 10, largest), 250)]


def _frame(places: Sequence[Place]) -> Frame:
    """As close as shows them all. With no places, it is the inhabited world."""
    places = places or [Place(70, -150), Place(-50, 170), Place(0, -130), Place(0, 0), Place(0, 90), Place(0, 175)]
    meridian = _middle_meridian([place.longitude for place in places])
    points = [equal_earth(place.latitude, degrees_east(place.longitude, meridian)) for place in places]
    west = min(point.x for point in points)
    east = max(point.x for point in points)
    south = min(point.y for point in points)
    north = max(point.y for point in points)
    scale = min(
        CLOSEST_SCALE,
        (WIDTH - 2 * MARGIN) / (east - west or 1e-9),
        (MOST_HEIGHT - 2 * MARGIN) / (north - south or 1e-9),
    )
    height = max(round((north - south) * scale) + 2 * MARGIN, LEAST_HEIGHT)
    return Frame(meridian, Point((west + east) / 2, (south + north) / 2), scale, height)


def _middle_meridian(longitudes: Sequence[float]) -> int:
    """Opposite the widest gap between them, so that Fiji and Samoa are neighbours."""
    ordered = sorted(longitudes)
    west, east = max(pairwise([*ordered, ordered[0] + 360]), key=lambda gap: gap[1] - gap[0])
    if 360 - (east - west) > WIDEST_REGION:
        return WORLD_MERIDIAN
    return round(degrees_east((west + east) / 2 + 180, 0))


@lru_cache(maxsize=64)
def _land(frame: Frame) -> str:
    """In whole steps from point to point, which take a few kB. A ring on the far meridian is drawn at both edges."""
    outlines = []
    for ring in coastlines():
        for turn in (-360, 0, 360):
            easts = [place.longitude + turn - frame.meridian for place in ring]
            if max(easts) <= -180 or min(easts) >= 180:
                continue
            points = [
                frame.point(place.latitude, _within(east, -180, 180)) for place, east in zip(ring, easts, strict=True)
            ]
            outlines.append(_outline(_corners(points, frame.height)))
    return "".join(outlines)


def _corners(points: Sequence[Point], height: int) -> list[Point]:
    """In whole units. What is outside the frame is pressed onto its edge, where only the ends of a run are kept."""
    corners: list[Point] = []
    for point in points:
        corner = Point(round(_within(point.x, 0, WIDTH)), round(_within(point.y, 0, height)))
        if len(corners) > 1 and _are_in_line(corners[-2], corners[-1], corner):
            corners.pop()
        if not corners or corner != corners[-1]:
            corners.append(corner)
    return corners


def _are_in_line(first: Point, second: Point, third: Point) -> bool:
    return (second.x - first.x) * (third.y - first.y) == (second.y - first.y) * (third.x - first.x)


def _outline(corners: Sequence[Point]) -> str:
    if len(corners) < 3:
        return ""
    steps = " ".join(f"{end.x - start.x} {end.y - start.y}" for start, end in pairwise(corners))
    return f"M{corners[0].x} {corners[0].y}l{steps.replace(' -', '-')}z"


def _within(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)


def _names(circles: Sequence[Circle], height: int) -> list[Name]:
    """Beside the largest circles, where there is room."""
    names: list[Name] = []
    for circle in circles[:MOST_NAMES]:
        for name in _positions(circle):
            if _has_room(name, names, circles, height):
                names.append(name)
                break
    return names


def _positions(circle: Circle) -> Iterator[Name]:
    """Below or above it, and then the same a little to either side."""
    label = circle.mark.label
    text = label if len(label) <= LONGEST_NAME else label[: LONGEST_NAME - 1].rstrip() + "…"
    distance = circle.radius + LINE_HEIGHT / 2
    aside = len(text) * LETTER_WIDTH / 4
    for across in (0, aside, -aside):
        for down in (distance, -distance):
            yield Name(text, round(circle.x + across, 1), round(circle.y + down, 1))


def _has_room(name: Name, names: Sequence[Name], circles: Sequence[Circle], height: int) -> bool:
    half_height = LINE_HEIGHT / 2 - 1  # A name may touch its own circle.
    if not (name.half_width <= name.x <= WIDTH - name.half_width and half_height <= name.y <= height - half_height):
        return False
    for other in names:
        if abs(other.x - name.x) < other.half_width + name.half_width and abs(other.y - name.y) < LINE_HEIGHT:
            return False
    for circle in circles:
        across = max(abs(circle.x - name.x) - name.half_width, 0)
        down = max(abs(circle.y - name.y) - half_height, 0)
        if math.hypot(across, down) < circle.radius:
            return False
    return True
