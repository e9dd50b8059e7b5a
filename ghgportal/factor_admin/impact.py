"""What publishing a draft edition would do to estimates. Working it out changes nothing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from factors.models import Edition
from factors.stored import StoredFactors
from factors.tables import PublishedEdition
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import calculation_of, same_figure

MOST_TRIED = 3000  # Versions of each status. That many take a few seconds.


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


def impact(draft: Edition, status: Status) -> Impact:
    today = StoredFactors()
    proposed = WithDraft(draft)
    versions = Version.objects.filter(status=status).exclude(methodology="").defer("record").order_by("-pk")
    changes = []
    tried = versions.select_related("estimate__year", "estimate__action__project__unit")[:MOST_TRIED]
    for version in tried:
        now = calculation_of(version, factors=today).reduction
        after = calculation_of(version, factors=proposed).reduction
        if not same_figure(now, after):
            before = now if version.is_draft else version.emission_reduction
            changes.append(Change(version, before, after))
    changes.sort(key=lambda change: change.size, reverse=True)
    return Impact(changes, len(tried), versions.count())
