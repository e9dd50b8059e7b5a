"""How old each table's figures are."""

from dataclasses import dataclass

from django.utils import timezone

from factors.models import Edition, Status
from factors.tables import Table, tables


@dataclass(frozen=True)
class Age:
    table: Table
    edition: Edition
    issued: int
    years: int

    @property
    def due(self) -> bool:
        return self.table.renew_after is not None and self.years >= self.table.renew_after


def ages() -> list[Age]:
    """Of each table's newest default edition, with those due for renewal first."""
    defaults = Edition.objects.filter(status=Status.PUBLISHED, table__in=tables()).exclude(applies_from=None)
    newest = {each.table: each for each in defaults.order_by("applies_from", "-shipped", "published_at")}
    found = []
    for edition in newest.values():
        issued = (
            edition.spec.shipped.get(edition.key, {}).get("issued") or timezone.localtime(edition.published_at).year
        )
        found.append(Age(edition.spec, edition, issued, timezone.localdate().year - issued))
    return sorted(found, key=lambda age: (not age.due, age.table.renew_after is None, age.table.title))
