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
        return _editions_by_table(tuple(published.values_list("uid", "status")))


@lru_cache(maxsize=4)
def _editions_by_table(states: tuple[tuple[UUID, str], ...]) -> Mapping[str, Sequence[PublishedEdition]]:
    """`states` has each edition's uid and status. Nothing else can change once it is published, so this is safe to cache."""
    uids = [uid for uid, _status in states]
    stored = Edition.objects.filter(table__in=tables()).in_bulk(uids, field_name="uid")
    found: dict[str, list[PublishedEdition]] = {}
    for uid, status in states:
        if edition := stored.get(uid):
            found.setdefault(edition.table, []).append(_as_published(edition, status))
    return found


def _as_published(edition: Edition, status: str) -> PublishedEdition:
    return PublishedEdition(
        table=edition.spec,
        key=edition.key,
        title=edition.title,
        source=edition.source,
        applies_from=edition.applies_from,
        read_rows=partial(_published_rows, edition.table, edition.uid),
        withdrawn=status == Status.WITHDRAWN,
    )


@lru_cache(maxsize=128)
def _published_rows(table: str, uid: UUID) -> Mapping[str, Row]:
    return EditionRow.objects.filter(edition__uid=uid).by_key(tables()[table])
