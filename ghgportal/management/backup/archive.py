"""The archive: a ZIP file of `manifest.json`, a `tables/<table>.jsonl` for each table, and `files/<name>`."""

import hashlib
import json
import zlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import TypedDict
from zipfile import BadZipFile, ZipFile

FORMAT = 1
MANIFEST = "manifest.json"


class BackupError(Exception):
    """The message is for the person who ran the command."""


class Table(TypedDict):
    columns: list[str]
    rows: int
    last_id: int | None
    sha256: str


@dataclass
class Manifest:
    release: str
    made_at: str
    migrations: list[list[str]]
    tables: dict[str, Table] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)  # The SHA-256 of each.
    missing_files: list[str] = field(default_factory=list)
    format: int = FORMAT

    def __str__(self) -> str:
        rows = sum(table["rows"] for table in self.tables.values())
        return f"rows: {rows:,}, files: {len(self.files):,}"

    def checksums(self) -> dict[str, str]:
        """The SHA-256 of each member of the archive."""
        of_tables = {table_member(name): table["sha256"] for name, table in self.tables.items()}
        of_files = {file_member(name): sha256 for name, sha256 in self.files.items()}
        return of_tables | of_files

    def write(self, archive: ZipFile) -> None:
        archive.writestr(MANIFEST, json.dumps(asdict(self), indent=1))


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


def add_member(archive: ZipFile, member: str, chunks: Iterable[bytes]) -> tuple[str, int]:
    """Gives the member's SHA-256 and how many chunks it had."""
    checksum = hashlib.sha256()
    count = 0
    with archive.open(member, "w", force_zip64=True) as target:
        for chunk in chunks:
            checksum.update(chunk)
            target.write(chunk)
            count += 1
    return checksum.hexdigest(), count


def verified_manifest(archive: ZipFile) -> Manifest:
    """The manifest, once all that it lists has been read and found whole."""
    member = MANIFEST
    try:
        stated = json.loads(archive.read(MANIFEST))
        if stated["format"] > FORMAT:
            raise BackupError(f"The archive is from a later release ({stated['release']}). Upgrade the portal first.")
        manifest = Manifest(**stated)
        for member, expected in manifest.checksums().items():
            with archive.open(member) as content:
                if hashlib.file_digest(content, "sha256").hexdigest() != expected:  # type: ignore[call-overload]
                    raise BackupError(f"The archive is damaged: {member} does not match its checksum.")
    except (KeyError, TypeError, ValueError, EOFError, BadZipFile, zlib.error) as error:
        raise BackupError(f"The archive is damaged or is not a backup: {member} is missing or unreadable.") from error
    return manifest
