"""Behind a real PgBouncer in transaction mode, which here wipes the session after every transaction."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from threading import Thread
from urllib.parse import urlsplit

import psycopg
import pytest

from tests import databases
from tests.serving import running

ROOT = Path(__file__).parents[2]
CONFIGURATION = """
[databases]
* = host={server.hostname} port={server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = {folder}/users
pool_mode = transaction
server_reset_query_always = 1
"""


@contextmanager
def pooled(*installations):
    server = urlsplit(databases.SERVER)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "users").write_text(f'"{server.username}" "{server.password}"\n')
        Path(folder, "pgbouncer.ini").write_text(CONFIGURATION.format(server=server, port=port, folder=folder))
        user = "nobody" if os.getuid() == 0 else None  # It refuses to run as root.
        if user:
            shutil.chown(folder, user)
        with running(["pgbouncer", f"{folder}/pgbouncer.ini"], None, stderr=subprocess.PIPE, user=user) as pooler:
            assert any("process up" in line for line in pooler.stderr), "PgBouncer did not start."
            Thread(target=pooler.stderr.read, daemon=True).start()
            for each in installations:
                each.env["DATABASE_URL"] = each.env["DATABASE_URL"].replace(f":{server.port}/", f":{port}/")
            yield


@pytest.mark.sweep
@pytest.mark.skipif(not databases.POSTGRES or not shutil.which("pgbouncer"), reason="Needs scripts/with-postgres.")
def test_backup_restore_import_exports_and_reports_need_no_session(own_filled, install):
    restored = install()
    with psycopg.connect(databases.SERVER, autocommit=True) as connection:  # Django then sets the session's zone.
        connection.execute(f"ALTER DATABASE {restored.database} SET TimeZone = 'Asia/Manila'")
    archive = own_filled.home / "portal.zip"
    before = own_filled.step("holdings")
    with pooled(own_filled, restored):
        own_filled.run("backup", archive)
        restored.run("restore", archive)
        done = restored.step("long_work")
    assert done.pop("holdings") == before
    assert done == {"imported": 3, "streamed": len(before["statuses"]), "jobs": ["done"], "open_cursors": 1}


def test_rows_are_streamed_in_one_way():
    sources = [path for package in ("ghgportal", "factors") for path in (ROOT / package).rglob("*.py")]
    assert [path.name for path in sources if ".iterator(" in path.read_text("utf-8")] == ["streaming.py"]
