"""The geometry of an abatement cost curve. reports/abatement_curve.html draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from ghgportal.reports.charts import round_ticks

LEFT = 84
RIGHT = 612
TOP = 46
BOTTOM = 226
MOST_BARS = 50
OUTLIER = 4  # A cost is cut short if it is this many times what four in five of the bars reach.
DIGIT_WIDTH = 10  # On a phone, where the digits are largest against the chart.


@dataclass(frozen=True)
class Bar:
    """One estimate, or `count` of them. All the bars of a curve share a currency and a price year."""

    label: str
    tonnes: float  # Lifetime tonnes ÷ years.
    cost: float  # The net cost per tonne.
    link: str = ""
    count: int = 1


class Costed(NamedTuple):
    """An estimate, before it has a bar."""

    cost: float
    tonnes: float
    pk: int


class Box(NamedTuple):
    bar: Bar
    number: int
    x: float
    y: float
    width: float
    height: float
    is_cut: bool

    @property
    def middle(self) -> float:
        return round(self.x + self.width / 2, 1)

    @property
    def has_room_for_number(self) -> bool:
        return self.width >= DIGIT_WIDTH * len(str(self.number)) + 2


class Tick(NamedTuple):
    value: float
    at: float


@dataclass(frozen=True)
class Curve:
    boxes: list[Box]  # The cheapest is first.
    cost_ticks: list[Tick]
    tonne_ticks: list[Tick]
    zero: float
    is_joined: bool

    @property
    def has_negatives(self) -> bool:
        return self.boxes[0].bar.cost < 0

    @property
    def cut(self) -> list[Box]:
        return [box for box in self.boxes if box.is_cut]


def abatement_curve(bars: Sequence[Bar]) -> Curve | None:
    """A bar with no tonnes has no cost per tonne, and is left out. With no other bars there is no curve."""
    ordered = sorted((bar for bar in bars if bar.tonnes > 0), key=lambda bar: bar.cost)
    if not ordered:
        return None
    total = sum(bar.tonnes for bar in ordered)
    ticks = round_ticks(*_cost_range([bar.cost for bar in ordered]))

    def x(tonnes: float) -> float:
        return round(LEFT + tonnes / total * (RIGHT - LEFT), 1)

    def y(cost: float) -> float:
        return round(BOTTOM - (cost - ticks[0]) / (ticks[-1] - ticks[0]) * (BOTTOM - TOP), 1)

    boxes = []
    before = 0.0
    for number, bar in enumerate(ordered, 1):
        shown = min(max(bar.cost, ticks[0]), ticks[-1])
        width = round(max(x(before + bar.tonnes) - x(before), 1), 1)
        height = round(max(abs(y(shown) - y(0)), 2), 1)
        top = y(0) if bar.cost < 0 else round(y(0) - height, 1)
        boxes.append(Box(bar, number, x(before), top, width, height, is_cut=shown != bar.cost))
        before += bar.tonnes
    return Curve(
        boxes=boxes,
        cost_ticks=[Tick(tick, y(tick)) for tick in ticks],
        tonne_ticks=[Tick(tick, x(tick)) for tick in round_ticks(0, total) if tick <= total],
        zero=y(0),
        is_joined=any(bar.count > 1 for bar in ordered),
    )


def _cost_range(costs: Sequence[float]) -> tuple[float, float]:
    """What the axis spans. An outlier ends a little beyond the other bars, so that it does not flatten them."""
    sizes = sorted(abs(cost) for cost in costs if cost)
    if not sizes:
        return 0, 1
    usual = sizes[(len(sizes) - 1) * 4 // 5]
    reach = 1.25 * max(size for size in sizes if size <= OUTLIER * usual)
    return max(min(0, *costs), -reach), min(max(0, *costs), reach)


def neighbours(estimates: Sequence[Costed]) -> list[list[Costed]]:
    """Those to draw as one bar, if there are too many. Equal costs stay together, so a range of costs names one bar."""
    ordered = sorted(estimates)
    if len(ordered) <= MOST_BARS:
        return [[each] for each in ordered]
    # Any two runs on one side of the axis that are side by side are wider than this, which limits their number.
    widest = sum(each.tonnes for each in ordered) / (MOST_BARS // 2 - 1)
    runs: list[list[Costed]] = []
    width = 0.0
    for cost, group in groupby(ordered, key=attrgetter("cost")):
        equals = list(group)
        tonnes = equals[0].tonnes if len(equals) == 1 else sum(each.tonnes for each in equals)
        if not runs or width + tonnes > widest or runs[-1][-1].cost < 0 <= cost:
            runs.append([])
            width = 0
        runs[-1] += equals
        width += tonnes
    return runs
