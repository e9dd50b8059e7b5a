from typing import Any

from django.apps import AppConfig
from django.db import transaction


class EditionsConfig(AppConfig):
    name = "ghgportal.editions"

    def ready(self) -> None:
        from factors.editions import status_changed

        status_changed.connect(_refresh_drafts)


def _refresh_drafts(edition: Any, **signal: Any) -> None:
    from ghgportal.editions.refreshing import refresh_drafts

    cause = f"“{edition.title}” of the table “{edition.spec.title}” was {edition.status}."
    transaction.on_commit(lambda: refresh_drafts.enqueue(cause))
