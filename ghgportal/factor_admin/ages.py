"""How old each table's figures are."""

from dataclasses import dataclass

from django.utils import timezone

from factors.models import PRECEDENCE, Edition, Status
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
    """The age of each table's newest default edition. Those that are due for renewal come first."""
    defaults = Edition.objects.filter(status=Status.PUBLISHED, table__in=tables()).exclude(applies_from=None)
    newest = {each.table: each for each in defaults.order_by(*PRECEDENCE)}
    found = [_age_of(edition) for edition in newest.values()]
    return sorted(found, key=lambda age: (not age.due, age.table.renew_after is None, age.table.title))


def _age_of(edition: Edition) -> Age:
    """A shipped edition dates from the year of its source, and any other from its publication here."""
    shipped = edition.spec.shipped.get(edition.key, {})
    issued = shipped.get("issued") or timezone.localtime(edition.published_at).year
    return Age(edition.spec, edition, issued, years=timezone.localdate().year - issued)
