from datetime import datetime
from pathlib import Path
from typing import Any

from django.core.checks import Tags
from django.core.exceptions import SuspiciousFileOperation
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from ghgportal.core.outages import outage_of
from ghgportal.management.backup.archive import BackupError
from ghgportal.management.backup.restore import restore


class Command(BaseCommand):
    help = "Fill an empty installation from an archive of this release or an earlier one, made on either database."
    requires_system_checks = (Tags.models,)  # The full checks would import every page.

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="an archive that `ghgportal backup` made")

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            manifest = restore(file, self.stderr.write)
        except (BackupError, DatabaseError, OSError, SuspiciousFileOperation) as error:
            raise CommandError(f"Nothing was restored. {outage_of(error) or error}") from error
        for name in manifest.missing_files:
            self.stderr.write(f"The file {name} was already missing when the archive was made.")
        made_at = datetime.fromisoformat(manifest.made_at)
        return f"Restored release {manifest.release}'s backup of {made_at:%Y-%m-%d %H:%M} UTC ({manifest})."
