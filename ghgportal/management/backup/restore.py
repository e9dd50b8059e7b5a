"""Filling an empty installation from an archive. All of it, even the migrations, is one transaction."""

import hashlib
import os
import shutil
import tempfile
import warnings
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.contrib.contenttypes.models import ContentType
from django.core.files.storage import default_storage
from django.db import DatabaseError, connection

from ghgportal.accounts.models import Person
from ghgportal.core import nul
from ghgportal.core.triggers import unguarded
from ghgportal.jobs.models import Job
from ghgportal.management.backup import schema, tables
from ghgportal.management.backup.archive import BackupError, Manifest, file_member, table_member, verified_manifest
from ghgportal.management.installation import prepare

INTERRUPTED = "The portal was restored from a backup made before this had finished. Start it again."


def restore(path: Path, warn: Callable[[str], None] = warnings.warn) -> Manifest:
    _require_empty()
    try:
        archive = ZipFile(path)
    except BadZipFile:
        raise BackupError(f"{path} is not a backup, or has been cut short.") from None
    with archive, ExitStack() as undo:
        manifest = verified_manifest(archive)
        # SQLite can migrate inside a transaction only if its checks of foreign keys were lifted beforehand.
        with connection.constraint_checks_disabled(), unguarded():
            _require_empty()  # Verifying may have taken minutes.
            schema.rebuild(manifest.migrations)
            altered = _load_tables(archive, manifest)
            ContentType.objects.clear_cache()
            prepare()
            unfinished = Job.objects.filter(state__in=Job.UNFINISHED)
            unfinished.update(state=Job.State.FAILED, message=INTERRUPTED)
            for name, sha256 in manifest.files.items():
                _place_file(archive, name, sha256, undo)
        undo.pop_all()
    for table, rows in altered.items():
        warn(f"PostgreSQL cannot store the NUL character, so it became {nul.SIGN} in {table} (rows: {rows:,}).")
    return manifest


def _require_empty() -> None:
    if Person._meta.db_table in connection.introspection.table_names() and Person.objects.exists():
        raise BackupError("This installation already has people. Restore into a new data folder or a new database.")


def _load_tables(archive: ZipFile, manifest: Manifest) -> dict[str, int]:
    """Gives, by table, the number of rows in which NUL had to be replaced."""
    kept = schema.kept_models()
    expected = {table: set(tables.columns_of(model)) for table, model in kept.items()}
    found = {table: set(stated["columns"]) for table, stated in manifest.tables.items()}
    differing = sorted(table for table in expected | found if expected.get(table) != found.get(table))
    if differing:
        raise BackupError(f"These tables are not as the archive's migrations make them: {', '.join(differing)}.")
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # Adding a foreign key made it immediate.
    altered = {}
    for table, stated in manifest.tables.items():
        try:
            with archive.open(table_member(table)) as lines:
                if rows := tables.replace(kept[table], stated["columns"], lines):
                    altered[table] = rows
        except DatabaseError as error:
            raise BackupError(f"The database refused a row of {table}: {error}") from error
        if stated["last_id"]:
            tables.continue_after(kept[table], stated["last_id"])
    connection.check_constraints()  # PostgreSQL alters no table while its checks are pending.
    return altered


def _place_file(archive: ZipFile, name: str, sha256: str, undo: ExitStack) -> None:
    """A file may be there already, as after a change of database. It is never overwritten."""
    path = Path(default_storage.path(name))
    if path.exists():
        with path.open("rb") as present:
            if hashlib.file_digest(present, "sha256").hexdigest() != sha256:
                raise BackupError(f"{path} differs from the archive's file of that name. Move it away first.")
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    with archive.open(file_member(name)) as content, tempfile.NamedTemporaryFile(dir=path.parent) as copy:
        shutil.copyfileobj(content, copy)
        copy.flush()
        os.fsync(copy.fileno())
        os.link(copy.name, path)
    undo.callback(path.unlink)
