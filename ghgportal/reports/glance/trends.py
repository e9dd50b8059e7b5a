"""The geometry of the two charts over time. Their templates are in reports/glance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.reports.charts import GREEN, round_ticks
from ghgportal.reports.glance.schema import Projected, TimelineYear
from methodologies.engine.lifetime import HORIZONS

LEFT = 56
RIGHT = 604
TOP = 36
BOTTOM = 250
WIDEST_COLUMN = 34
MOST_LABELS = 8
SERIES = {"achieved": gettext_lazy("Achieved"), "expected": gettext_lazy("Expected"), "target": gettext_lazy("Target")}
LINE_COLOURS = {"achieved": GREEN, "expected": "#2b5ca0"}


class Tick(NamedTuple):
    value: float
    at: float


class Axis:
    """Of tonnes. It counts in thousands or millions, so that its figures are short enough for a phone."""

    def __init__(self, values: Sequence[float]) -> None:
        self._ticks = round_ticks(min(0, *values), max(0, *values))
        reach = max(map(abs, self._ticks))
        sizes = [(1e9, _("Billion tCO2e")), (1e6, _("Million tCO2e")), (1e3, _("Thousand tCO2e"))]
        size, self.title = next(((size, title) for size, title in sizes if reach >= 2 * size), (1, "tCO2e"))
        self.ticks = [Tick(tick / size, self.y(tick)) for tick in self._ticks]

    def y(self, value: float) -> float:
        low = self._ticks[0]
        return round(BOTTOM - (value - low) / (self._ticks[-1] - low) * (BOTTOM - TOP), 1)


class Column(NamedTuple):
    series: str
    label: str
    value: float
    link: str
    x: float
    y: float
    width: float
    height: float

    @property
    def title(self) -> str:
        return str(SERIES[self.series])


@dataclass(frozen=True)
class Timeline:
    axis: Axis
    years: list[Tick]
    columns: list[Column]

    @property
    def series(self) -> dict[str, str]:
        """The titles of those that are drawn."""
        drawn = {column.series for column in self.columns}
        return {name: str(title) for name, title in SERIES.items() if name in drawn}


def timeline(years: Sequence[TimelineYear], link: Callable[[str, int], str]) -> Timeline:
    """Columns for what was expected and achieved, side by side, and across them a line for the target."""
    figures = [{"expected": year["expected"], "achieved": year["achieved"], "target": year["target"]} for year in years]
    axis = Axis([value or 0 for of_year in figures for value in of_year.values()])
    sides = [name for name in ("expected", "achieved") if any(of_year[name] is not None for of_year in figures)]
    step = (RIGHT - LEFT) / len(years)
    width = round(min(step * 0.72 / max(len(sides), 1), WIDEST_COLUMN), 1)
    middles = [round(LEFT + step * (index + 0.5), 1) for index in range(len(years))]
    columns = []
    for year, of_year, middle in zip(years, figures, middles, strict=True):
        for series, value in of_year.items():
            if value is None:
                continue
            if series == "target":
                length = width * max(len(sides), 1) + 10
                box = (middle - length / 2, axis.y(value) - 2.5, length, 5.0)
            else:
                height = max(abs(axis.y(value) - axis.y(0)), 1.5)
                top = axis.y(0) if value < 0 else axis.y(0) - height
                box = (middle + width * (sides.index(series) - len(sides) / 2), top, width, height)
            x, y, wide, high = (round(each, 1) for each in box)
            columns.append(Column(series, year["label"], value, link(series, year["year"]), x, y, wide, high))
    return Timeline(axis, [Tick(year["year"], middle) for year, middle in zip(years, middles, strict=True)], columns)


class Point(NamedTuple):
    year: int
    value: float
    x: float
    y: float


class Line(NamedTuple):
    kind: str
    link: str
    path: str
    area: str
    horizons: list[Point]

    @property
    def colour(self) -> str:
        return LINE_COLOURS[self.kind]


@dataclass(frozen=True)
class Cumulative:
    axis: Axis
    years: list[Tick]
    lines: list[Line]


def cumulative(projections: Sequence[Projected], link: Callable[[str], str]) -> Cumulative:
    """A line for each projection's running total, up to the last horizon. Each must have some years."""
    span = projected_span(projections)
    first = span[0]
    last = span[-1]
    running = [running_totals(each, span) for each in projections]
    axis = Axis([value for totals in running for value in totals.values()])

    def x(year: int) -> float:
        return round(LEFT + (year - first) / (last - first) * (RIGHT - 16 - LEFT), 1)

    lines = []
    for projection, totals in zip(projections, running, strict=True):
        path = "M" + "L".join(f"{x(year)} {axis.y(value)}" for year, value in totals.items())
        horizons = [Point(year, totals[year], x(year), axis.y(totals[year])) for year in HORIZONS]
        lines.append(Line(projection["kind"], link(projection["kind"]), path, f"{path}V{axis.y(0)}z", horizons))
    every = next((step for step in (5, 10, 20) if (last - first) / step < MOST_LABELS), 50)
    return Cumulative(axis, [Tick(year, x(year)) for year in reversed(range(last, first - 1, -every))], lines)


def projected_span(projections: Sequence[Projected]) -> range:
    """From the year before anything is in service, to the last horizon."""
    return range(min(HORIZONS[0], *(each["years"][0]["year"] for each in projections)) - 1, HORIZONS[-1] + 1)


def running_totals(projection: Projected, span: range) -> dict[int, float]:
    stated = {each["year"]: each["cumulative"] for each in projection["years"]}
    last = max(stated)
    return {year: stated.get(min(year, last), 0.0) for year in span}
