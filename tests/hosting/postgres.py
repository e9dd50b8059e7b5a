"""A PostgreSQL of a test's own, which it may crash and start again."""

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.installations import ROOT


class Postgres:
    def __init__(self, url, folder):
        self.url = url
        self.folder = Path(folder)
        self.pg_ctl = Path((self.folder / "postmaster.opts").read_text().partition(' "')[0]).with_name("pg_ctl")

    def crash(self):
        self._control("stop", "--mode=immediate")

    def start(self):
        self._control("restart", "--log=log")  # Unlike `start`, it uses the options of the last start.

    def _control(self, *arguments):
        owner = self.folder.stat().st_uid if os.getuid() == 0 else None  # PostgreSQL refuses to run as root.
        command = [self.pg_ctl, *arguments, "--pgdata=data", "--timeout=300", "--silent"]
        subprocess.run(command, cwd=self.folder.parent, user=owner, check=True)


@contextmanager
def own_postgres():
    """`scripts/with-postgres` clears it away when its input is closed."""
    command = [ROOT / "scripts/with-postgres", "sh", "-c", 'echo "$DATABASE_URL" "$PGDATA"; cat']
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as script:
        yield Postgres(*script.stdout.readline().split())
