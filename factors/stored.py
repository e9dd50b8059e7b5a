"""The published editions in the database, as the engine sees them."""

from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache, partial
from uuid import UUID

from factors.countries import country_names
from factors.models import Edition, EditionRow, Status
from factors.tables import PublishedEdition, Row, tables


class StoredFactors:
    """Lists the editions once, so make one for each request or job."""

    def editions(self, table: str) -> Sequence[PublishedEdition]:
        """Oldest publication first. Shipped editions count as older than an admin's, so no upgrade displaces one."""
        return self._editions.get(table, ())

    def country_name(self, code: str) -> str | None:
        return country_names().get(code)

    @cached_property
    def _editions(self) -> Mapping[str, Sequence[PublishedEdition]]:
        found: dict[str, list[PublishedEdition]] = {}
        published = Edition.objects.filter(table__in=tables()).exclude(status=Status.DRAFT)
        for each in published.order_by("-shipped", "published_at", "pk"):
            rows = partial(_published_rows, each.table, each.uid)
            withdrawn = each.status == Status.WITHDRAWN
            found.setdefault(each.table, []).append(
                PublishedEdition(each.spec, each.key, each.title, each.source, each.applies_from, rows, withdrawn)
            )
        return found


@lru_cache(maxsize=128)
def _published_rows(table: str, uid: UUID) -> Mapping[str, Row]:
    return EditionRow.objects.filter(edition__uid=uid).by_key(tables()[table])
