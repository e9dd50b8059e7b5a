"""What people, programs and the log are told. `tests/hosting/test_staying_up.py` takes a real database away."""

import errno
import io
import logging
import sqlite3
from contextlib import closing
from unittest.mock import patch

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadhandler import TemporaryFileUploadHandler
from django.db import DatabaseError, connection, transaction
from django.db.backends.utils import CursorWrapper
from django.urls import reverse

from ghgportal.core.outages import Kind, OneLine, outage_of
from ghgportal.jobs.runner import start
from tests.databases import POSTGRES

NO_SPACE = OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture
def log():
    """The log as the portal writes it."""
    handler = logging.StreamHandler(io.StringIO())
    handler.addFilter(OneLine())
    logging.root.handlers.insert(0, handler)
    yield handler.stream
    logging.root.removeHandler(handler)


def fill_database():
    """The database's own error for a full disk."""
    if POSTGRES:
        with transaction.atomic(), connection.connection.cursor() as cursor:
            cursor.execute("DO $$ BEGIN RAISE 'No space left on device' USING ERRCODE = 'disk_full'; END $$")
    with closing(sqlite3.connect(":memory:")) as small:
        small.executescript("PRAGMA max_page_count = 1; CREATE TABLE more (x)")


def full_at(*verbs):
    execute = CursorWrapper._execute

    def execute_or_fail(cursor, sql, *rest):
        if sql.startswith(verbs):
            with connection.wrap_database_errors:
                fill_database()
        return execute(cursor, sql, *rest)

    return patch.object(CursorWrapper, "_execute", execute_or_fail)


def test_a_locked_sqlite_is_an_outage_and_a_wrong_query_is_not(tmp_path, db):
    with closing(sqlite3.connect(tmp_path / "db")) as one, closing(sqlite3.connect(tmp_path / "db", timeout=0)) as two:
        one.execute("BEGIN IMMEDIATE")
        with pytest.raises(sqlite3.OperationalError) as locked:
            two.execute("BEGIN IMMEDIATE")
    assert outage_of(locked.value).kind is Kind.LOCKED
    with pytest.raises(DatabaseError) as wrong, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SELECT * FROM nowhere")
    assert outage_of(wrong.value) is None


def test_a_full_disk_gives_a_plain_page_json_and_one_line(people, client_of, log):
    client = client_of(people.admin)
    client.raise_request_exception = False
    with full_at("SELECT"):
        page = client.post(reverse("profile"), {"name": "Renamed"})
        api = client.get("/api/v1/projects", headers={"Authorization": "Bearer any"})
    with full_at('UPDATE "django_session"'):
        session = client.post(reverse("admin:accounts_person_link", args=[people.viewer.pk]))
    assert [each.status_code for each in (page, api, session)] == [507] * 3
    assert "disk is full" in page.text and "may not be saved" in page.text
    assert api.json() == {"errors": [{"input": None, "message": "A disk is full. Try again later."}]}
    [line] = log.getvalue().splitlines()
    assert line.startswith("A disk is full: ")


def test_signing_in_on_a_full_disk_is_not_called_too_many_requests(client, db):
    client.raise_request_exception = False
    with full_at('INSERT INTO "portal_cache"'):
        assert client.post(reverse("account_login"), {"login": "a@example.org", "password": "any"}).status_code == 507


def test_an_upload_that_finds_no_room_is_read_to_its_end_and_answered(people, client_of, settings, monkeypatch):
    def write(*arguments):
        raise NO_SPACE

    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    monkeypatch.setattr(TemporaryFileUploadHandler, "receive_data_chunk", write)
    client = client_of(people.admin)
    client.raise_request_exception = False
    response = client.post(reverse("profile"), {"file": ContentFile(bytes(500_000), "large.csv")})
    assert (response.status_code, response.wsgi_request.read()) == (507, b"")


def test_any_other_error_keeps_its_traceback(log):
    for _ in range(2):
        logging.getLogger("any").error("Failed", exc_info=OSError(errno.EACCES, "Permission denied"))
    assert log.getvalue().count("PermissionError") == 2


def test_half_a_file_is_not_left_on_a_full_disk():
    class TooLarge(ContentFile):
        def chunks(self, chunk_size=None):
            yield b"Half"
            raise NO_SPACE

    with pytest.raises(OSError, match="No space"):
        default_storage.save("half", TooLarge(b""))
    assert not default_storage.exists("half")


def meet(person, progress, trouble):
    if trouble == "full":
        raise NO_SPACE
    locked = sqlite3.OperationalError("database is locked")
    locked.sqlite_errorname = "SQLITE_BUSY"
    raise locked


def test_a_job_says_that_the_disk_is_full_but_waits_for_the_database(people):
    full, locked = (start(people.viewer, "Work", meet, trouble=trouble) for trouble in ("full", "locked"))
    full.refresh_from_db()
    locked.refresh_from_db()
    assert (full.state, locked.state) == ("failed", "running")
    assert "disk is full" in full.message
