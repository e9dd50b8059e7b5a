"""A real `serve` under real faults: processes are killed, PostgreSQL crashes, SQLite is locked and mail hangs."""

import os
import re
import signal
import socket
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from functools import partial
from http.client import HTTPException
from itertools import count
from threading import Event

import pytest

from tests import installations
from tests.databases import POSTGRES
from tests.hosting.postgres import own_postgres
from tests.mail.server import SILENCE, mail_server
from tests.pages import fields
from tests.serving import request, running, wait_until

pytestmark = pytest.mark.sweep
AWAY = "The database cannot be reached: "
WORKER = r"(ghgportal\.jobs\.worker|django_tasks): "  # Its loggers, between tasks and in one.


class Portal:
    def __init__(self, process, port, log_file):
        self.process = process
        self.port = port
        self.log_file = log_file
        self.ask = partial(request, f"http://127.0.0.1:{port}")

    def log(self):
        return self.log_file.read_text()

    def wait_for_line(self, pattern):
        def found():
            assert self.process.poll() is None, "`serve` has ended."
            return re.search(pattern, self.log())

        wait_until(found, f"the log says “{pattern}”")

    def wait_for_page(self, session, path):
        wait_until(lambda: self.ask(session, path).status == 200, f"{path} opens")

    def processes(self):
        """The id, parent and command of each living process that `serve` began."""
        table = subprocess.check_output(["ps", "-Aww", "-o", "pgid=,stat=,pid=,ppid=,command="], text=True)
        rows = [line.split(maxsplit=4) for line in table.splitlines()]
        ours = [row[2:] for row in rows if int(row[0]) == self.process.pid and not row[1].startswith("Z")]
        return [(int(pid), int(parent), command) for pid, parent, command in ours]

    def kill_child(self, name):
        def found():
            return [pid for pid, parent, command in self.processes() if parent == self.process.pid and name in command]

        [pid] = wait_until(found, f"{name} runs")
        os.kill(pid, signal.SIGKILL)


@contextmanager
def portal_of(installation):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    log_file = installation.home / "log"
    command = [sys.executable, "-m", "ghgportal", "serve", f"--port={port}"]
    with log_file.open("a") as log, running(command, installation.env, stdout=log, stderr=log) as process:
        try:
            yield Portal(process, port, log_file)
        finally:
            print(log_file.read_text())


class Officer:
    """Saves one note after another, and remembers which the portal said were saved."""

    def __init__(self, portal, session, path):
        self.ask = partial(portal.ask, session, path)
        self.acknowledged = []
        self.statuses = set()

    def keep_saving(self, stopped):
        for number in count():
            with suppress(OSError, HTTPException):  # The web server was killed under this request.
                self.save(f"Note {number}")
            if stopped.wait(0.05):
                return

    def save(self, note):
        response = self.ask()
        if response.status == 200:
            response = self.ask(fields(response) | {"assumptions": note})
        self.statuses.add(response.status)
        if response.status == 302:
            self.acknowledged.append(note)


def wait_for_more_saves(officers):
    before = {officer: len(officer.acknowledged) for officer in officers}
    wait_until(lambda: all(len(each.acknowledged) >= before[each] + 2 for each in officers), "everyone has saved again")


def wait_for_workers(installation, number):
    wait_until(lambda: len(list(installation.data.glob("workers/*"))) == number, f"worker {number} has started")


def test_people_go_on_saving_while_the_worker_is_killed_and_postgresql_is_restarted():
    installation = installations.empty(postgres=False)
    with own_postgres() as postgres:
        installation.env |= {"DATABASE_URL": postgres.url, "PGOPTIONS": "-c synchronous_commit=on"}
        installation.step("load_small_demo")
        seats = installation.step("seat_officers", 4)

        postgres.crash()
        [line] = installation.run("prepare", status=1).stderr.splitlines()
        assert line.startswith(AWAY)
        with portal_of(installation) as portal, ThreadPoolExecutor(len(seats)) as pool:
            portal.wait_for_line(AWAY)
            assert portal.ask("", "/").status == 503
            assert portal.ask("", "/static/ghgportal/portal.css").status == 200
            postgres.start()
            portal.wait_for_line("The portal is at")

            stopped = Event()
            officers = [Officer(portal, *seat) for seat in seats]
            saving = [pool.submit(officer.keep_saving, stopped) for officer in officers]
            try:
                wait_for_more_saves(officers)
                wait_for_workers(installation, 1)
                portal.kill_child("db_worker")
                wait_for_workers(installation, 2)
                wait_for_more_saves(officers)

                postgres.crash()
                wait_until(lambda: all(503 in each.statuses for each in officers), "everyone has met the outage")
                assert "cannot use its database" in officers[0].ask().text
                assert portal.ask("", "/healthz").status == 503
                portal.wait_for_line(WORKER + AWAY)
                postgres.start()
                wait_for_more_saves(officers)

                portal.kill_child("gunicorn")
                portal.wait_for_line("The web server was killed by signal 9")
                wait_for_more_saves(officers)
            finally:
                stopped.set()
            for each in saving:
                each.result()

            portal.wait_for_page(*installation.step("start_job"))
            assert portal.ask("", "/healthz").status == 200
            assert portal.process.poll() is None
            log = portal.log()

        for officer, stored in zip(officers, installation.step("saved_notes"), strict=True):
            assert officer.statuses == {302, 503}
            assert [note for note in stored if note in officer.acknowledged] == officer.acknowledged
    assert "Traceback" not in log
    assert log.count("The job worker ") == 1, "It was killed once, and outlived the database."
    assert log.count(AWAY) <= 4, "One each from `serve`, the worker and two web processes."


def test_killing_serve_leaves_no_process_and_frees_the_port():
    with portal_of(installations.copy_of(installations.prepared)) as portal:
        portal.wait_for_line("The portal is at")
        portal.wait_for_page("", "/healthz")
        portal.process.kill()
        wait_until(lambda: not portal.processes(), "every child has ended")
        socket.create_server(("127.0.0.1", portal.port)).close()


@pytest.mark.skipif(POSTGRES, reason="It locks SQLite.")
def test_the_worker_outlasts_a_lock_and_no_job_waits_for_mail(own_filled):
    own_filled.env["DATABASE_URL"] = f"sqlite:///{own_filled.database}?timeout=1"
    with mail_server() as server, closing(sqlite3.connect(own_filled.database, 300, isolation_level=None)) as database:
        own_filled.env["EMAIL_URL"] = f"smtp://127.0.0.1:{server.port}"
        server.replies["officer@demo.example"] = [SILENCE]
        with portal_of(own_filled) as portal:
            portal.wait_for_line("The portal is at")
            portal.wait_for_page("", "/healthz")
            forgotten = partial(portal.ask, "", "/accounts/password/forgotten/", {"email": "officer@demo.example"})
            database.execute("BEGIN IMMEDIATE")
            portal.wait_for_line(WORKER + "The database is locked by another program")
            assert portal.ask("", "/accounts/sign-in/").status == 200
            database.execute("ROLLBACK")

            wait_until(lambda: forgotten().status == 302, "the page has queued an email")
            wait_until(server.fell_silent.is_set, "the mail server hangs")
            for path in ("ghgportal.jobs.running.run_job", "ghgportal.discussion.mail.send_mail"):
                queue_as_release_0_1_0(database, path)
            wait_until(lambda: len(finished_tasks(database)) == 2, "both tasks have run")
            # Called without its argument, run_job fails.
            assert finished_tasks(database) == [("FAILED",), ("SUCCESSFUL",)]
            portal.wait_for_line("run_job state=FAILED")
            assert "The job worker " not in portal.log()


def queue_as_release_0_1_0(database, path):
    database.execute(
        """INSERT INTO django_tasks_database_dbtaskresult (id, status, enqueued_at, args_kwargs, priority, task_path,
            worker_ids, queue_name, backend_name, run_after, exception_class_path, traceback)
        VALUES (lower(hex(randomblob(16))), 'READY', '2026-01-01', '{"args": [], "kwargs": {}}', 0, ?,
            '[]', 'default', 'default', '2026-01-01', '', '')""",
        [path],
    )


def finished_tasks(database):
    query = "SELECT status FROM django_tasks_database_dbtaskresult WHERE enqueued_at = '2026-01-01' AND finished_at"
    return sorted(database.execute(query))
