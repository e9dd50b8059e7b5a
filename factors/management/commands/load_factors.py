from typing import Any

from django.core.checks import Tags
from django.core.management.base import BaseCommand

from factors.loader import load_shipped


class Command(BaseCommand):
    help = "Add the shipped factor editions that the database lacks. Existing editions are left as they are."
    requires_system_checks = (Tags.models,)  # The full checks would import every page.

    def handle(self, *args: Any, **options: Any) -> None:
        added = load_shipped()
        if options["verbosity"]:
            self.stdout.write(f"Factor editions added: {len(added)}." if added else "The factors are up to date.")
