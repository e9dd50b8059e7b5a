"""Writing an archive of one moment, while others go on working."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.db import connection, models, transaction
from django.utils import timezone

from ghgportal.management.backup import schema, tables
from ghgportal.management.backup.archive import BackupError, Manifest, add, file_member, table_member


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
    copied: dict[str, str] = {}
    lost: set[str] = set()
    while True:
        with _snapshot():
            manifest = Manifest(version("ghgportal"), timezone.now().isoformat(), schema.applied_migrations())
            if not manifest.migrations:
                raise BackupError("There is no installation here. Check GHGPORTAL_DATA_DIR and DATABASE_URL.")
            kept = schema.kept_models()
            names = _file_names(kept.values())
            for name in sorted(names - copied.keys()):
                with suppress(FileNotFoundError), default_storage.open(name) as content:
                    copied[name], _ = add(archive, file_member(name), content.chunks())
            missing = names - copied.keys()
            if not missing <= lost:
                # Someone may have removed a file since this moment. If so, a later one will not name it.
                lost |= missing
                continue
            manifest.files = {n: copied[n] for n in sorted(names - missing)}
            manifest.missing_files = sorted(missing)
            for table, model in kept.items():
                sha256, rows = add(archive, table_member(table), tables.read(model))
                columns = list(tables.columns_of(model))
                last_id = tables.last_id(model)
                manifest.tables[table] = {"columns": columns, "rows": rows, "last_id": last_id, "sha256": sha256}
        manifest.write(archive)
        return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one moment and holds up no writer."""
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


def _file_names(kept: Iterable[Any]) -> set[str]:
    return {
        name
        for model in kept
        for field in tables.columns_of(model).values()
        if isinstance(field, models.FileField)
        for name in model._base_manager.values_list(field.attname, flat=True)
        if name
    }
