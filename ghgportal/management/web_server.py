"""Gunicorn's settings: `gunicorn --config=python:ghgportal.management.web_server`."""

import os
import signal
from contextlib import suppress
from typing import Any

from ghgportal.management import lifeline

wsgi_app = "ghgportal.management.wsgi"
workers = int(os.environ.get("WEB_CONCURRENCY") or 2)
threads = 4
preload_app = True
keepalive = 0  # An idle browser would otherwise hold up the stop.
graceful_timeout = 10
control_socket_disable = True
# Its messages join the portal's on standard output. Requests are not logged, as an address may be a one-time link.
logconfig_dict = {
    "root": {"level": "WARNING", "handlers": ["console"]},
    "loggers": {
        name: {"level": "WARNING", "handlers": [], "propagate": True} for name in ("gunicorn.error", "gunicorn.access")
    },
}


def post_fork(server: Any, worker: Any) -> None:
    """If `serve` is killed, so are the master and every worker, and the port is free at once.

    The workers keep watch, because on macOS a process that forks must have no threads.
    """

    def die() -> None:
        if os.getppid() == worker.ppid:
            with suppress(ProcessLookupError):  # Another worker was quicker.
                os.kill(worker.ppid, signal.SIGKILL)
        os._exit(1)

    lifeline.when_cut(die)
