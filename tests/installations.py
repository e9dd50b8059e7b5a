"""Real installations. Each has a home folder and a database of its own, of the kind that the tests are run on.

Migrating takes several seconds and copying takes almost none. So an installation that many tests need is made once in
a run, as an original that nothing changes, and each test gets a copy.
"""

import atexit
import fcntl
import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from importlib.metadata import distributions
from pathlib import Path
from uuid import uuid4

from tests import databases
from tests.databases import POSTGRES

ROOT = Path(__file__).parents[1]
KEPT = ROOT / ".pytest_cache/prepared"
PREPARED_FROM = ["ghgportal/settings.py", "ghgportal/**/migrations/*.py", "factors/**/*.py", "factors/data/**/*.*"]


def _run_folder():
    """The first process of a run makes it and clears up. Its workers find it in their environment."""
    if "TEST_RUN_FOLDER" not in os.environ:
        folder = Path(tempfile.gettempdir()) / f"ghgportal_test_{uuid4().hex[:12]}"
        folder.mkdir(mode=0o700)
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        if POSTGRES:
            atexit.register(databases.drop_all, prefix=folder.name)
        os.environ["TEST_RUN_FOLDER"] = str(folder)
    return Path(os.environ["TEST_RUN_FOLDER"])


RUN_FOLDER = _run_folder()


class Installation:
    def __init__(self, name, postgres):
        self.home = RUN_FOLDER / name
        self.data = self.home / "data"
        self.postgres = postgres
        self.database = f"{RUN_FOLDER.name}_{name}" if postgres else str(self.data / "portal.sqlite3")
        self.env = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.home),
            "GHGPORTAL_DATA_DIR": str(self.data),
            "PYTHONPATH": str(ROOT),  # This checkout's code, whichever one is installed.
            "OPENBLAS_NUM_THREADS": "1",
        }
        if postgres:
            self.env["DATABASE_URL"] = databases.url_of(self.database)

    def python(self, module, *arguments, status=0):
        command = [sys.executable, "-m", module, *map(str, arguments)]
        done = subprocess.run(command, env=self.env, cwd=ROOT, capture_output=True, text=True)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def run(self, *arguments, status=0):
        return self.python("ghgportal", *arguments, status=status)

    def step(self, *arguments):
        return json.loads(self.python("tests.hosting.inside", *arguments).stdout)

    @property
    def files(self):
        return [path for path in (self.data / "files").rglob("*") if path.is_file()]

    def copy(self):
        copy = Installation(uuid4().hex[:12], self.postgres)
        shutil.copytree(self.home, copy.home)
        if self.postgres:
            databases.create(copy.database, like=self.database)
        return copy


def empty(postgres=POSTGRES):
    """An installation in which nothing has run yet."""
    installation = Installation(uuid4().hex[:12], postgres)
    installation.home.mkdir()
    if postgres:
        databases.create(installation.database)
    return installation


def copy_of(make):
    """A copy of the installation that `make` returns. It is called once in a run, by the first worker to ask."""
    note = RUN_FOLDER / f"{make.__module__}.{make.__name__}"
    with note.with_name(f"{note.name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not note.exists():
            note.write_text(make().home.name)
    return Installation(note.read_text(), POSTGRES).copy()


def prepared():
    """Migrated, with the shipped factors. On SQLite it is kept between runs, until what it was made from changes.

    Its guards may therefore be those of earlier code. Whoever uses a copy calls `prepare` again, which renews them.
    """
    installation = empty()
    kept = KEPT / f"{_digest_of_sources()}.sqlite3"
    if POSTGRES:
        installation.run("prepare")
    elif kept.exists():
        installation.data.mkdir()
        shutil.copy(kept, installation.database)
    else:
        installation.run("prepare")
        _keep(installation.database, kept)
    return installation


def _digest_of_sources():
    digest = hashlib.sha256()
    for pattern in PREPARED_FROM:
        for path in sorted(ROOT.glob(pattern)):
            digest.update(bytes(path.relative_to(ROOT)) + path.read_bytes())
    packages = sorted({f"{package.name} {package.version}" for package in distributions()})
    digest.update(" ".join(packages).encode())
    return digest.hexdigest()


def _keep(database, kept):
    """It gets its name only when it is whole, as a run may be stopped at any moment."""
    KEPT.mkdir(parents=True, exist_ok=True)
    for earlier in KEPT.glob("*.sqlite3"):
        earlier.unlink(missing_ok=True)
    partial = KEPT / RUN_FOLDER.name
    with closing(sqlite3.connect(database)) as source, closing(sqlite3.connect(partial)) as target:
        source.backup(target)
    partial.replace(kept)
