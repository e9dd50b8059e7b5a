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
        published = Edition.objects.exclude(status=Status.DRAFT).order_by("-shipped", "published_at", "pk")
        return _listed(tuple(published.values_list("uid", "status")))


@lru_cache(maxsize=4)
def _listed(states: tuple[tuple[UUID, str], ...]) -> Mapping[str, Sequence[PublishedEdition]]:
    """Only its status can change in a published edition, so these are all that tell one list from another."""
    found: dict[str, list[PublishedEdition]] = {}
    stored = Edition.objects.filter(table__in=tables()).in_bulk([uid for uid, _ in states], field_name="uid")
    for each, status in ((stored[uid], status) for uid, status in states if uid in stored):
        rows = partial(_published_rows, each.table, each.uid)
        withdrawn = status == Status.WITHDRAWN
        found.setdefault(each.table, []).append(
            PublishedEdition(each.spec, each.key, each.title, each.source, each.applies_from, rows, withdrawn)
        )
    return found


@lru_cache(maxsize=128)
def _published_rows(table: str, uid: UUID) -> Mapping[str, Row]:
    return EditionRow.objects.filter(edition__uid=uid).by_key(tables()[table])
