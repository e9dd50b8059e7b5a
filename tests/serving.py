"""Real installations, in processes of their own. Each has its own database, of the kind that the tests are run on."""

import atexit
import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from functools import cache
from threading import Thread
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg

POSTGRES = os.environ.get("DATABASE_URL", "").startswith("postgres")


def _ask_postgres(statement):
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as connection:
        connection.execute(statement)


@cache
def environment(home, postgres=POSTGRES):
    env = {"PATH": os.environ["PATH"], "HOME": str(home)}
    if postgres:
        name = f"test_{uuid4().hex}"
        _ask_postgres(f"CREATE DATABASE {name}")
        atexit.register(_ask_postgres, f"DROP DATABASE {name} WITH (FORCE)")
        env["DATABASE_URL"] = urlsplit(os.environ["DATABASE_URL"])._replace(path=name).geturl()
    return env


@contextmanager
def running(command, env, **options):
    with subprocess.Popen(command, env=env, text=True, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def serving(home, *arguments, env=None):
    """A real `ghgportal serve`, with what it printed and its address."""
    command = [sys.executable, "-m", "ghgportal", "serve", "--port=0", *arguments]
    with running(command, env or environment(home), stdout=subprocess.PIPE) as process:
        printed = ""
        while not (address := re.search(r"is at (\S+)/", printed)):
            line = process.stdout.readline()
            assert line, f"The portal did not start: {printed}"
            printed += line
        Thread(target=_pass_on, args=[process.stdout], daemon=True).start()
        yield process, printed, address[1]


def _pass_on(log):
    """Unread, the log would fill its pipe and stop the portal."""
    with suppress(ValueError):
        for line in log:
            sys.stderr.write(line)
