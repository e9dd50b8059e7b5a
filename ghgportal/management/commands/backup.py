from pathlib import Path
from typing import Any

from django.core.checks import Tags
from django.core.management import BaseCommand, CommandError, CommandParser

from ghgportal.core.last_backup import note_backup
from ghgportal.management.backup.archive import BackupError
from ghgportal.management.backup.dump import back_up


class Command(BaseCommand):
    help = "Write the database and the evidence files to one archive. The portal may go on running."
    requires_system_checks = (Tags.models,)  # The full checks would import every page.

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="the archive to make, such as portal.zip")

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            manifest = back_up(file)
        except BackupError as error:
            raise CommandError(error) from error
        except OSError as error:
            raise CommandError(f"{file} was not written: {error}") from error
        try:
            note_backup(file, manifest.made_at)
        except OSError as error:
            self.stderr.write(f"The archive is whole, but the admin's home page will not show it: {error}")
        for name in manifest.missing_files:
            self.stderr.write(f"The file {name} is missing from the server, so the archive lacks it.")
        return f"Backed up to {file} ({manifest})."
