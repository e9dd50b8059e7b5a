"""Put the editions that come with the portal into the database."""

from django.db import transaction
from django.utils import timezone

from factors.models import Edition, Status
from factors.shipped import shipped_editions
from factors.tables import PublishedEdition, tables


def load_shipped() -> list[Edition]:
    """Add the shipped editions that are missing, and return them. Nothing already there is touched."""
    present = set(Edition.objects.values_list("table", "key"))
    return [
        _load(shipped)
        for table in tables()
        for shipped in shipped_editions(table)
        if (table, shipped.key) not in present
    ]


@transaction.atomic
def _load(shipped: PublishedEdition) -> Edition:
    edition = Edition(
        table=shipped.table.key,
        key=shipped.key,
        title=shipped.title,
        source=shipped.source,
        applies_from=shipped.applies_from,
        shipped=True,
    )
    # Rows can only go into a draft. Bulk writes leave no history.
    Edition.objects.bulk_create([edition])
    edition.fill(shipped.rows)
    edition.status = Status.PUBLISHED
    edition.published_at = timezone.now()
    Edition.objects.bulk_update([edition], ["status", "published_at"])
    return edition
