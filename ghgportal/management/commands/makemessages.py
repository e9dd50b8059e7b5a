from pathlib import Path
from typing import Any

from django.core.management.commands import makemessages

from ghgportal.management.declared_words import declared_words


class Command(makemessages.Command):
    help = "As Django's, run from the project's folder, and with the words of the methodologies and factor tables."

    def handle(self, *args: Any, **options: Any) -> None:
        listing = Path("declared.py")  # xgettext reads source files only.
        with listing.open("x", encoding="utf-8") as file:
            file.writelines(f"gettext({words!r})\n" for words in declared_words())
        try:
            options["ignore_patterns"] = [*options["ignore_patterns"], "tests", "benchmarks", "var", "build"]
            super().handle(*args, **options)
        finally:
            listing.unlink()
