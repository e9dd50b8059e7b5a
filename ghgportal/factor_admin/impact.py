"""What publishing a draft edition would do to estimates. Working it out changes nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

from factors.models import Edition
from factors.stored import StoredFactors
from factors.tables import PublishedEdition
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import calculation_of, same_figure

MOST_TRIED = 3000  # Of each kind, which is a few seconds' work.


class WithDraft(StoredFactors):
    def __init__(self, draft: Edition) -> None:
        self.draft = PublishedEdition(
            draft.spec, draft.key, draft.title, draft.source, draft.applies_from, draft.read_rows
        )

    def editions(self, table: str) -> Sequence[PublishedEdition]:
        return [*super().editions(table), *([self.draft] if table == self.draft.table.key else [])]


@dataclass(frozen=True)
class Change:
    version: Version
    before: float | None
    after: float | None  # None: the new edition lacks a default that it needs.

    @property
    def difference(self) -> float | None:
        return None if self.before is None or self.after is None else self.after - self.before

    @property
    def percent(self) -> float | None:
        return 100 * self.difference / abs(self.before) if self.before and self.difference is not None else None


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
        now, after = (calculation_of(version, factors=factors).reduction for factors in (today, proposed))
        if not same_figure(now, after):
            changes.append(Change(version, now if version.is_draft else version.emission_reduction, after))
    changes.sort(key=lambda change: -abs(change.difference if change.difference is not None else float("inf")))
    return Impact(changes, len(tried), versions.count())
