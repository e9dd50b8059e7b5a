"""Each worker shows that it is alive by touching a file, which it can do while the database is locked or the disk full."""

import os
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import quote, unquote

from django.conf import settings
from django.utils import timezone

EVERY = timedelta(seconds=5)
SILENCE = timedelta(seconds=30)  # After this long without a beat, a worker is taken to have stopped.


def beat(worker_id: str) -> None:
    path = _path_of(worker_id)
    path.parent.mkdir(exist_ok=True)
    path.touch()
    now = timezone.now().timestamp()
    os.utime(path, (now, now))  # A shared folder would use its own server's clock.


def last_beats() -> dict[str, datetime]:
    """By worker's id."""
    found = {}
    for path in _folder().glob("*.beat"):
        with suppress(FileNotFoundError):
            found[unquote(path.stem)] = datetime.fromtimestamp(path.stat().st_mtime, UTC)
    return found


def living() -> set[str]:
    return {worker_id for worker_id, at in last_beats().items() if at > timezone.now() - SILENCE}


def forget(before: datetime) -> None:
    for worker_id, at in last_beats().items():
        if at < before:
            _path_of(worker_id).unlink(missing_ok=True)


def _path_of(worker_id: str) -> Path:
    return _folder() / f"{quote(worker_id, safe='')}.beat"


def _folder() -> Path:
    return settings.DATA_DIR / "workers"
