from typing import Any

from django.apps import AppConfig
from django.utils.translation import gettext as _


class EditionsConfig(AppConfig):
    name = "ghgportal.editions"

    def ready(self) -> None:
        from factors.editions import status_changed

        status_changed.connect(_refresh_drafts)


def _refresh_drafts(edition: Any, **signal: Any) -> None:
    from ghgportal.editions.refreshing import refresh_drafts

    if edition.status == "withdrawn":
        words = _("“{edition}” of the table “{table}” was withdrawn.")
    else:
        words = _("“{edition}” of the table “{table}” was published.")
    cause = words.format(edition=edition.title, table=_(edition.spec.title))
    refresh_drafts.enqueue(cause)  # The queue is in the database, so this stands or falls with the change itself.
