"""Errors that are no fault of the code, and pass: the database is away or locked, or a disk is full."""

import errno
import logging
import shutil
import sqlite3
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from django.conf import settings

NEW_AFTER = 5 * 60  # Seconds without an error, after which the next one counts as another outage.
REMIND_AFTER = 60 * 60  # Seconds after which a lasting outage is logged again.
LONGEST_PAUSE = 30  # Seconds.
NO_ROOM = 2**20  # Bytes free, below which a disk is taken to be full.

# The starts of PostgreSQL's error codes for a failed connection, a server going down or coming up, and a full house.
_POSTGRES_AWAY = ("08", "57P", "53300")
_POSTGRES_DISK_FULL = "53100"


class Kind(Enum):
    UNREACHABLE = "The database cannot be reached"
    LOCKED = "The database is locked by another program"
    DISK_FULL = "A disk is full"


@dataclass(frozen=True)
class Outage:
    kind: Kind
    error: BaseException

    def __str__(self) -> str:
        """One line, for the log or a terminal."""
        detail = str(self.error).strip().partition("\n")[0]
        return f"{self.kind.value}: {' '.join(detail.split())}"

    @property
    def status(self) -> int:
        return 507 if self.kind is Kind.DISK_FULL else 503


def outage_of(error: BaseException | None) -> Outage | None:
    """Looks through the errors that led to this one too, as libraries raise their own in place of a driver's."""
    seen: list[BaseException] = []
    while error is not None and error not in seen:
        if kind := _kind_of(error):
            return Outage(kind, error)
        seen.append(error)
        error = error.__cause__ or error.__context__
    return None


def pauses() -> Iterator[int]:
    """The seconds to wait before each further try: 1, 2, 4 and so on, up to a limit."""
    seconds = 1
    while True:
        yield seconds
        seconds = min(seconds * 2, LONGEST_PAUSE)


def _kind_of(error: BaseException) -> Kind | None:
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return Kind.DISK_FULL
    if isinstance(error, sqlite3.OperationalError):
        return _kind_in_sqlite(getattr(error, "sqlite_errorname", ""))
    psycopg = sys.modules.get("psycopg")  # It is installed only where PostgreSQL is used.
    if psycopg and isinstance(error, psycopg.OperationalError):
        return _kind_in_postgres(error.sqlstate)
    return None


def _kind_in_sqlite(code: str) -> Kind | None:
    if code == "SQLITE_FULL":
        return Kind.DISK_FULL
    if code.startswith("SQLITE_BUSY"):
        return Kind.LOCKED
    if code.startswith(("SQLITE_IOERR", "SQLITE_CANTOPEN")):
        # SQLite also says this when there is no room for the files that it keeps beside the database.
        return Kind.DISK_FULL if _data_folder_is_full() else Kind.UNREACHABLE
    return None


def _kind_in_postgres(code: str | None) -> Kind | None:
    if code == _POSTGRES_DISK_FULL:
        return Kind.DISK_FULL
    if code is None or code.startswith(_POSTGRES_AWAY):  # An error with no code never came from a server.
        return Kind.UNREACHABLE
    return None


def _data_folder_is_full() -> bool:
    try:
        return shutil.disk_usage(settings.DATA_DIR).free < NO_ROOM
    except OSError:
        return False


class OneLine(logging.Filter):
    """Logs the first error of an outage as one line with no traceback, and drops those that follow."""

    def __init__(self) -> None:
        super().__init__()
        self.seen_at: dict[Kind, float] = {}
        self.logged_at: dict[Kind, float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        if not record.exc_info:
            # Django would add a line for each request that the outage turns away.
            return getattr(record, "status_code", None) not in (503, 507)
        outage = outage_of(record.exc_info[1])
        if outage is None:
            return True
        record.msg = str(outage)
        record.args = ()
        record.exc_info = record.exc_text = None
        return self._is_news(outage.kind)

    def _is_news(self, kind: Kind) -> bool:
        now = time.monotonic()
        seen_at = self.seen_at.get(kind)
        self.seen_at[kind] = now
        if seen_at is not None and now - seen_at < NEW_AFTER and now - self.logged_at.get(kind, now) < REMIND_AFTER:
            return False
        self.logged_at[kind] = now
        return True
