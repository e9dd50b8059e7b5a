"""What the templates in reports/glance draw of a Glance, on the page and on paper alike."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.projects.models import Kind, countries, technology_label
from ghgportal.reports.abatement_curve import Bar, Curve, abatement_curve
from ghgportal.reports.glance import trends
from ghgportal.reports.glance.schema import CostBar, CostCurve, Costs, Glance, Headline, Projected, Share
from ghgportal.reports.world_map import Mark, WorldMap, world_map

HeadlineFigure = Literal["emission_reduction", "capacity_mw", "energy_generated_mwh", "energy_saved_mwh", "actions"]


class Link(Protocol):
    def __call__(self, **filters: object) -> str:
        """The address of the estimates that also pass these filters. None lifts a filter."""


class Tile(NamedTuple):
    name: str
    label: str
    unit: str
    value: float
    before: float | None  # Last year's.

    @property
    def change(self) -> float:
        """What is left of subtracting equal amounts is 0."""
        return round(self.value - (self.before or 0), 6)

    @property
    def percent(self) -> float | None:
        return round(100 * self.change / self.before, 1) if self.before and self.before > 0 else None


class Part(NamedTuple):
    reduction: float
    width: str  # In percent of the largest of its kind.
    link: str


class Row(NamedTuple):
    label: str
    parts: dict[str, Part | None]  # By kind.


class DrawnCurve(NamedTuple):
    figures: CostCurve
    curve: Curve | None


class DrawnCosts(NamedTuple):
    figures: Costs
    curves: list[DrawnCurve]
    without_costs_link: str


@dataclass(frozen=True)
class Pictures:
    """On paper there is no `link`. `until` is the chosen year, if there is one."""

    glance: Glance
    link: Link | None = None
    until: int | None = None

    @property
    def kinds(self) -> list[str]:
        return [kind for kind in Kind.values if kind in self.glance["countries"]]

    @property
    def achieved(self) -> list[Tile]:
        return _tiles(self.glance["achieved"], self.glance["achieved_before"])

    @property
    def expected(self) -> list[Tile]:
        return _tiles(self.glance["expected"], None)

    @property
    def achieved_link(self) -> str:
        return self._to_ongoing(Kind.ACHIEVED)

    @property
    def expected_link(self) -> str:
        return self._to_ongoing(Kind.EXPECTED)

    @cached_property
    def timeline(self) -> trends.Timeline | None:
        return trends.timeline(self.glance["timeline"], self._to_timeline) if self.glance["timeline"] else None

    @property
    def timeline_rows(self) -> list[tuple[str, list[trends.Column | None]]]:
        """Each year's label, and its column of each series that is drawn."""
        assert self.timeline
        drawn = {(column.label, column.series): column for column in self.timeline.columns}
        labels = [year["label"] for year in self.glance["timeline"]]
        return [(label, [drawn.get((label, name)) for name in self.timeline.series]) for label in labels]

    @property
    def projections(self) -> list[tuple[Projected, str]]:
        """Those that have any years, each with its link."""
        return [(each, self._to_projected(each["kind"])) for each in self.glance["projections"] if each["years"]]

    @property
    def without_lifetime(self) -> int:
        return sum(each["without_lifetime"] for each in self.glance["projections"])

    @property
    def cumulative(self) -> trends.Cumulative:
        return trends.cumulative([projection for projection, _link in self.projections], self._to_projected)

    @property
    def projected_years(self) -> list[tuple[int, list[float]]]:
        """Each year that is drawn, with each projection's running total."""
        projections = [projection for projection, _link in self.projections]
        span = trends.projected_span(projections)[1:]
        running = [trends.running_totals(projection, span) for projection in projections]
        return [(year, [totals[year] for totals in running]) for year in span]

    @property
    def technologies(self) -> list[Row]:
        return self._rows("technology", self.glance["technologies"], technology_label)

    @property
    def countries(self) -> list[Row]:
        names = dict(countries())
        return self._rows("country", self.glance["countries"], lambda code: names.get(code, code))

    @property
    def country_map(self) -> WorldMap:
        """Of the results, if there are any."""
        return world_map(self.country_marks(self.kinds[0]))

    def country_marks(self, kind: str) -> list[Mark]:
        names = dict(countries())
        marks = []
        for share in self.glance["countries"][kind]:
            code = share["key"]
            link = self._to(kind=kind, country=code)
            marks.append(Mark(names.get(code, code), share["emission_reduction"], link, code))
        return marks

    @property
    def costs(self) -> list[DrawnCosts]:
        """Results seldom have costs. They are left out then, unless there is nothing else to speak of."""
        every = self.glance["costs"]
        shown = [costs for costs in every if costs["curves"] or costs["kind"] == Kind.EXPECTED] or every
        return [
            DrawnCosts(
                costs,
                [self._drawn(costs["kind"], curve) for curve in costs["curves"]],
                self._to_ongoing(costs["kind"], lacking="costs"),
            )
            for costs in shown
        ]

    def _drawn(self, kind: str, curve: CostCurve) -> DrawnCurve:
        money = {"currency": curve["currency"], "price_year": curve["price_year"]}
        bars = [self._bar(kind, money, bar) for bar in curve["bars"]]
        return DrawnCurve(curve, abatement_curve(bars))

    def _bar(self, kind: str, money: Mapping[str, object], bar: CostBar) -> Bar:
        if bar["action_name"] is None:
            label = _("{count} estimates of similar cost").format(count=bar["count"])
            link = self._to_ongoing(kind, **money, cost_from=bar["lowest_cost"], cost_to=bar["highest_cost"])
        else:
            label = bar["action_name"]
            link = reverse("version", args=[bar["estimate"], bar["number"]]) if self.link else ""
        return Bar(label, bar["mean_reduction"], bar["abatement_cost"], link, bar["count"])

    def _rows(self, group: str, shares: Mapping[str, Sequence[Share]], label_of: Callable[[str], str]) -> list[Row]:
        """Each kind has its own scale, as the two are never added. The row with the longest bar is first."""
        rows: dict[str, Row] = {}
        longest: dict[str, float] = {}
        for kind in self.kinds:
            largest = max(abs(share["emission_reduction"]) for share in shares[kind]) or 1
            for share in shares[kind]:
                key = share["key"]
                width = 100 * abs(share["emission_reduction"]) / largest
                longest[key] = max(longest.get(key, 0), width)
                link = self._to(kind=kind, **{group: key})
                row = rows.setdefault(key, Row(label_of(key), dict.fromkeys(self.kinds)))
                row.parts[kind] = Part(share["emission_reduction"], f"{width:.1f}", link)
        return [rows[key] for key in sorted(rows, key=lambda key: -longest[key])]

    def _to(self, **filters: object) -> str:
        return self.link(**filters) if self.link else ""

    def _to_ongoing(self, kind: str, **filters: object) -> str:
        """To the appraisals, or to the headline year's results."""
        if kind == Kind.ACHIEVED and self.glance["year"]:
            filters["year"] = self.glance["year"]["year"]
        return self._to(kind=kind, **filters)

    def _to_projected(self, kind: str) -> str:
        return self._to_ongoing(kind, having="lifetime")

    def _to_timeline(self, series: str, year: int) -> str:
        if series == "expected":
            earlier = {"year": None, "until": self.until} if self.until else {}
            return self._to(kind=Kind.EXPECTED, running_in=year, **earlier)
        if series == "target":
            # A year with no results may not be a reporting year yet, so its projects' other estimates are opened.
            is_reported = any(each["year"] == year and each["achieved"] is not None for each in self.glance["timeline"])
            results = {"kind": Kind.ACHIEVED, "year": year} if is_reported else {"year": None}
            return self._to(**results, target_in=year)
        return self._to(kind=Kind.ACHIEVED, year=year)


def _tiles(now: Headline | None, before: Headline | None) -> list[Tile]:
    """Energy saved is never added to energy generated. Each is left out where there has been none."""
    if now is None:
        return []
    shown: list[tuple[HeadlineFigure, str, str]] = [
        ("emission_reduction", _("Emissions reduced"), "tCO2e"),
        ("capacity_mw", _("Capacity"), "MW"),
        ("energy_generated_mwh", _("Energy generated"), "MWh"),
        ("energy_saved_mwh", _("Energy saved"), "MWh"),
        ("actions", _("Actions"), ""),
    ]
    tiles = [Tile(name, label, unit, now[name], before[name] if before else None) for name, label, unit in shown]
    return [tile for tile in tiles if tile.unit != "MWh" or tile.value or tile.before]
