"""A note of the last backup. It is in the data folder, so that a backup need not write to the database."""

import json
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from django.conf import settings

NOTE = "last-backup.json"


@dataclass(frozen=True)
class Backup:
    name: str
    size: int
    made_at: datetime


def note_backup(archive: Path, made_at: str) -> None:
    note = {"name": archive.name, "size": archive.stat().st_size, "made_at": made_at}
    (settings.DATA_DIR / NOTE).write_text(json.dumps(note))


def last_backup() -> Backup | None:
    try:
        note = json.loads((settings.DATA_DIR / NOTE).read_text())
    except (OSError, ValueError):
        return None
    return Backup(note["name"], note["size"], datetime.fromisoformat(note["made_at"]))
