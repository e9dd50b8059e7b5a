from typing import Any

from django.core.management.commands import flush

from ghgportal.core.triggers import unguarded


class Command(flush.Command):
    """Django's flush deletes row by row on SQLite, which the guards would refuse."""

    def handle(self, **options: Any) -> None:
        with unguarded(options["database"]):
            super().handle(**options)
