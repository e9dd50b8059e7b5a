"""Runs the web server and the job worker until SIGINT, SIGTERM or SIGHUP, and starts either again if it ends."""

import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable

from django.conf import settings
from django.core.management import CommandError

from ghgportal.core.outages import pauses
from ghgportal.management import lifeline, web_server

STEADY_AFTER = 60  # Seconds. A child that has run for this long is started again after the shortest pause.

logger = logging.getLogger(__name__)


class Child:
    def __init__(self, name: str, arguments: list[str], lifeline_fd: int, other_fds: tuple[int, ...] = ()) -> None:
        self.name = name
        self.command = [sys.executable, "-P", "-m", *arguments]
        self.environment = os.environ | {lifeline.VARIABLE: str(lifeline_fd)}
        self.fds = (lifeline_fd, *other_fds)
        self.pauses = pauses()
        self.starts = 0
        self.start()

    def start(self) -> None:
        self.starts += 1
        self.started_at = time.monotonic()
        self.restart_at: float | None = None
        # Ctrl+C reaches the whole process group, and the worker drops its job at a second signal. A blocked
        # SIGINT is inherited, so each child hears only our SIGTERM.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            self.process = subprocess.Popen(self.command, env=self.environment, pass_fds=self.fds)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    @property
    def steady(self) -> bool:
        return time.monotonic() - self.started_at > STEADY_AFTER

    @property
    def cannot_start(self) -> bool:
        """Whether it failed by itself straight after its first start, as it does with a wrong setting."""
        return self.starts == 1 and not self.steady and (self.process.returncode or 0) > 0

    def keep_running(self) -> None:
        if self.restart_at is None:
            if (status := self.process.poll()) is not None:
                self._plan_restart(f"was killed by signal {-status}" if status < 0 else f"ended with status {status}")
        elif time.monotonic() >= self.restart_at:
            try:
                self.start()
            except OSError as error:  # Such as a lack of memory, which may be why it was killed.
                self._plan_restart(f"could not be started ({error.strerror})")

    def _plan_restart(self, event: str) -> None:
        if self.steady:
            self.pauses = pauses()
        pause = next(self.pauses)
        self.restart_at = time.monotonic() + pause
        logger.error("The %s %s. It starts again in %d s.", self.name, event, pause)


def run_portal(listener: socket.socket, on_start: Callable[[], None]) -> None:
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        ignored_by_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
        if not ignored_by_nohup:
            signal.signal(number, lambda received, frame: signals.append(received))
    gunicorn = [
        "gunicorn",
        f"--config=python:{web_server.__name__}",
        f"--bind=fd://{listener.fileno()}",
        f"--pythonpath={settings.PACKAGE.parent}",
    ]
    their_end, our_end = os.pipe()
    children: list[Child] = []
    try:
        web = Child("web server", gunicorn, their_end, (listener.fileno(),))
        children.append(web)
        children.append(Child("job worker", ["ghgportal", "db_worker", "--no-reload", "--verbosity=0"], their_end))
        on_start()
        while not signals:
            if web.process.poll() is not None and web.cannot_start:
                raise CommandError(f"The web server could not start (exit status {web.process.returncode}).")
            for child in children:
                child.keep_running()
            time.sleep(0.1)
    finally:
        _stop([child.process for child in children])
        os.close(our_end)
        os.close(their_end)


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(web_server.graceful_timeout + 2)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
