"""Expected against achieved, year by year, for any set of actions. It reads approved records only."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import QuerySet

from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.gaps import COLUMNS, Figures, Gap, gap_between
from ghgportal.projects.models import Action, Estimate, Kind, Status, Version
from ghgportal.projects.models.estimates import has_status

YEARS_AHEAD = 2  # Shown after the latest result.
FEWEST_YEARS = 5  # Shown, if the projections have as many.


@dataclass(frozen=True)
class Comparison:
    """The gaps of some actions and years, added up. Amounts are in tCO2e."""

    gaps: list[Gap]

    @property
    def expected(self) -> float:
        return math.fsum(gap.expected for gap in self.gaps)

    @property
    def achieved(self) -> float:
        return math.fsum(gap.achieved for gap in self.gaps)

    @property
    def size(self) -> float:
        return self.achieved - self.expected

    @property
    def percent(self) -> float | None:
        """How much of what was expected has been achieved. None unless a reduction was expected."""
        return 100 * self.achieved / self.expected if self.expected > 0 else None

    @property
    def from_output(self) -> float:
        return math.fsum(gap.from_output for gap in self.gaps)

    @property
    def from_factors(self) -> float:
        return math.fsum(gap.from_factors for gap in self.gaps)

    @property
    def unsplit(self) -> float:
        return math.fsum(gap.unsplit for gap in self.gaps)

    @property
    def has_split(self) -> bool:
        return any(gap.outputs for gap in self.gaps)

    @property
    def has_counts(self) -> bool:
        return any(gap.outputs and gap.outputs.counted for gap in self.gaps)

    @property
    def has_unsplit(self) -> bool:
        return not all(gap.outputs for gap in self.gaps)


@dataclass(frozen=True)
class Year:
    year: int  # The calendar year in which the reporting year ends.
    expected: float | None  # Of every appraised action. None if there is none.
    achieved: float | None  # Of every approved result. None if there is none.
    compared: Comparison  # Only of the actions that have both, so that a late report is no shortfall.

    @property
    def is_partly_compared(self) -> bool:
        whole = (self.expected or 0, self.achieved or 0)
        return bool(self.compared.gaps) and whole != (self.compared.expected, self.compared.achieved)


@dataclass(frozen=True)
class Progress:
    years: list[Year]  # With none left out, from the first that is expected or achieved to the last.
    appraised: int  # How many actions have an appraisal that counts,
    without_lifetime: int  # and how many of those have no projection, and so no part in `lifetime_total`.
    lifetime_total: float

    @property
    def compared(self) -> Comparison:
        return Comparison([gap for year in self.years for gap in year.compared.gaps])

    @property
    def near_years(self) -> list[Year]:
        """Those with results, and the next few."""
        reported = [index + 1 for index, year in enumerate(self.years) if year.achieved is not None]
        return self.years[: max(max(reported, default=0) + YEARS_AHEAD, FEWEST_YEARS)]

    @property
    def is_partly_compared(self) -> bool:
        return any(year.is_partly_compared for year in self.years)


def progress_of(actions: QuerySet[Action] | Iterable[Action]) -> Progress:
    """In one query. Each action is expected to do what its latest approved appraisal projects."""
    estimates = Estimate.objects.filter(action__in=actions)
    counted = without_earlier_appraisals(Version.objects.filter(has_status(Status.APPROVED), estimate__in=estimates))
    appraisals: dict[int, Figures] = {}
    results: dict[int, dict[int, Figures]] = defaultdict(dict)  # By year, then by action.
    for action, kind, *parts in counted.values_list("estimate__action", "kind", *COLUMNS):
        figures = Figures(*parts)
        if kind == Kind.EXPECTED:
            appraisals[action] = figures
        else:
            results[figures.year][action] = figures
    projections = [appraisal.projected for appraisal in appraisals.values()]
    return Progress(
        years=[_year(year, appraisals, results.get(year, {})) for year in _span(appraisals.values(), results)],
        appraised=len(appraisals),
        without_lifetime=projections.count({}),
        lifetime_total=math.fsum(reduction for projected in projections for reduction in projected.values()),
    )


def _span(appraisals: Iterable[Figures], reported: Iterable[int]) -> range:
    years = set(reported)
    for appraisal in appraisals:
        years.update(appraisal.projected or range(appraisal.first_year, appraisal.first_year + FEWEST_YEARS))
    return range(min(years), max(years) + 1) if years else range(0)


def _year(year: int, appraisals: dict[int, Figures], results: dict[int, Figures]) -> Year:
    gaps = [gap_between(appraisals[action], result) for action, result in results.items() if action in appraisals]
    return Year(
        year=year,
        expected=math.fsum(each.expected_in(year) for each in appraisals.values()) if appraisals else None,
        achieved=math.fsum(each.emission_reduction for each in results.values()) if results else None,
        compared=Comparison(gaps),
    )
