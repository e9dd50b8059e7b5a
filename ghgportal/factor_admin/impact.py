"""What publishing a draft edition would do to estimates. Working it out changes nothing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from factors.models import Edition
from factors.stored import StoredFactors
from factors.tables import PublishedEdition
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import calculation_of, same_figure
from ghgportal.projects.service_dates import start_of_service
from methodologies.economics.carbon_prices import TABLE as CARBON_PRICES
from methodologies.economics.figures import CONSTANTS, NAMES, economics, obstacles_to, unit_of
from methodologies.engine.lifetime import projection
from methodologies.engine.lookup import Factors
from methodologies.engine.schema import CostFigure, Economics

MOST_TRIED = 3000  # Versions of each status. That many take a few seconds.
# These tables change no tonnes. Each has the figure that it does change.
_COST_FIGURES: dict[str, CostFigure] = {CONSTANTS: "abatement_cost", CARBON_PRICES: "carbon_value"}


class WithDraft(StoredFactors):
    """The factors as they would be once the draft is published."""

    def __init__(self, draft: Edition) -> None:
        self.draft = PublishedEdition(
            draft.spec, draft.key, draft.title, draft.source, draft.applies_from, draft.read_rows
        )

    def editions(self, table: str) -> Sequence[PublishedEdition]:
        published = super().editions(table)
        if table == self.draft.table.key:
            return [*published, self.draft]
        return published


@dataclass(frozen=True)
class Change:
    version: Version
    before: float | None
    after: float | None  # None: the new edition lacks a default that it needs.
    unit: str = ""  # Only for an amount of money.

    @property
    def difference(self) -> float | None:
        if self.before is None or self.after is None:
            return None
        return self.after - self.before

    @property
    def percent(self) -> float | None:
        if not self.before or self.difference is None:
            return None
        return 100 * self.difference / abs(self.before)

    @property
    def size(self) -> float:
        """Gaining or losing a figure altogether counts as the largest change."""
        return math.inf if self.difference is None else abs(self.difference)


@dataclass(frozen=True)
class Impact:
    changes: list[Change]  # Largest first.
    tried: int
    total: int
    cost_figure: str = ""  # Its name, if the changes are in that and not in tonnes.


def impact(draft: Edition, status: Status) -> Impact:
    today = StoredFactors()
    proposed = WithDraft(draft)
    versions = Version.objects.filter(status=status).exclude(methodology="").defer("record").order_by("-pk")
    figure = _COST_FIGURES.get(draft.table)
    if figure:
        versions = versions.filter(costs__has_key="investment")
    tried = versions.select_related("estimate__year", "estimate__action__project__unit")[:MOST_TRIED]
    if figure:
        found = [_change_of_cost(version, figure, today, proposed) for version in tried]
    else:
        found = [_change_of_tonnes(version, today, proposed) for version in tried]
    changes = sorted(filter(None, found), key=lambda change: change.size, reverse=True)
    return Impact(changes, len(tried), versions.count(), NAMES[figure] if figure else "")


def _change_of_tonnes(version: Version, today: Factors, proposed: Factors) -> Change | None:
    now = calculation_of(version, factors=today).reduction
    after = calculation_of(version, factors=proposed).reduction
    if same_figure(now, after):
        return None
    return Change(version, now if version.is_draft else version.emission_reduction, after)


def _change_of_cost(version: Version, figure: CostFigure, today: Factors, proposed: Factors) -> Change | None:
    now = _economics_of(version, today)
    after = _economics_of(version, proposed)
    if same_figure(now[figure] if now else None, after[figure] if after else None):
        return None
    before = version.record.get("economics") if version.record else now
    either = after or before
    unit = unit_of(figure, either) if either else ""
    return Change(version, before[figure] if before else None, after[figure] if after else None, unit)


def _economics_of(version: Version, factors: Factors) -> Economics | None:
    calculation = calculation_of(version, factors=factors)
    if calculation.result is None:
        return None
    projected = projection(calculation, version.lifetime, start_of_service(version))
    tables = calculation.scope.tables
    return None if obstacles_to(version.costs, projected, tables) else economics(version.costs, projected, tables)
