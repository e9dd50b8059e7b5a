"""Writing an archive of one moment, while others go on working."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.db import connection, models, transaction
from django.utils import timezone

from ghgportal.management.backup import schema, tables
from ghgportal.management.backup.archive import BackupError, Manifest, Table, add_member, file_member, table_member


def back_up(path: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists():
        raise BackupError(f"{path} already exists. Choose another name.")
    with tempfile.TemporaryDirectory(prefix=".unfinished-backup-", dir=path.parent) as folder:
        unfinished = Path(folder, path.name)
        unfinished.touch(0o600)
        with unfinished.open("wb") as target:
            with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=3) as archive:
                manifest = _fill(archive)
            target.flush()
            os.fsync(target.fileno())
        unfinished.rename(path)
    return manifest


def _fill(archive: ZipFile) -> Manifest:
    """Files are outside the database's snapshot, so one may be removed while it is being read.

    If a file is missing, this starts again with a later snapshot. Only a file that is still named then is lost.
    """
    copied: dict[str, str] = {}  # The SHA-256 of each.
    missed_before: set[str] = set()
    while True:
        with _snapshot():
            manifest = Manifest(version("ghgportal"), timezone.now().isoformat(), schema.applied_migrations())
            if not manifest.migrations:
                raise BackupError("There is no installation here. Check GHGPORTAL_DATA_DIR and DATABASE_URL.")
            kept = schema.kept_models()
            names = _file_names(kept.values())
            copied |= _add_files(archive, names - copied.keys())
            missing = names - copied.keys()
            if missing - missed_before:
                missed_before |= missing
                continue
            manifest.files = {name: copied[name] for name in sorted(names - missing)}
            manifest.missing_files = sorted(missing)
            manifest.tables = {table: _add_table(archive, table, model) for table, model in kept.items()}
        manifest.write(archive)
        return manifest


def _add_files(archive: ZipFile, names: set[str]) -> dict[str, str]:
    """Gives the SHA-256 of each file that was found."""
    checksums = {}
    for name in sorted(names):
        with suppress(FileNotFoundError), default_storage.open(name) as content:
            checksums[name], _chunks = add_member(archive, file_member(name), content.chunks())
    return checksums


def _add_table(archive: ZipFile, table: str, model: type[models.Model]) -> Table:
    sha256, rows = add_member(archive, table_member(table), tables.read(model))
    return Table(columns=list(tables.columns_of(model)), rows=rows, last_id=tables.last_id(model), sha256=sha256)


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one moment and blocks no writer."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock.
            try:
                yield
            finally:
                connection.rollback()
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield


def _file_names(kept: Iterable[type[models.Model]]) -> set[str]:
    names: set[str] = set()
    for model in kept:
        for field in tables.columns_of(model).values():
            if isinstance(field, models.FileField):
                stored = model._base_manager.values_list(field.attname, flat=True)
                names.update(name for name in stored if name)
    return names
