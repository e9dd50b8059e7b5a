"""Runs the web server and the job worker as one: when either ends, or on SIGINT or SIGTERM, both stop."""

import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable

from django.conf import settings
from django.core.management import CommandError

from ghgportal.management import web_server


def run_portal(listener: socket.socket, on_start: Callable[[], None]) -> None:
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        ignored_by_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
        if not ignored_by_nohup:
            signal.signal(number, lambda received, frame: signals.append(received))
    running: dict[str, subprocess.Popen[bytes]] = {}
    try:
        running["web server"] = _start(
            "gunicorn",
            f"--config=python:{web_server.__name__}",
            f"--bind=fd://{listener.fileno()}",
            f"--pythonpath={settings.PACKAGE.parent}",
            pass_fds=(listener.fileno(),),
        )
        running["job worker"] = _start("ghgportal", "db_worker", "--no-reload", "--verbosity=0")
        on_start()
        while not signals:
            for name, process in running.items():
                if process.poll() is not None and not signals:
                    raise CommandError(f"The {name} stopped unexpectedly (exit status {process.returncode}).")
            time.sleep(0.1)
    finally:
        _stop(list(running.values()))


def _start(module: str, *arguments: str, pass_fds: tuple[int, ...] = ()) -> subprocess.Popen[bytes]:
    # Ctrl+C reaches the whole process group, and the worker drops its job at a second signal. A blocked
    # SIGINT is inherited, so each child hears only our SIGTERM.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        return subprocess.Popen([sys.executable, "-P", "-m", module, *arguments], pass_fds=pass_fds)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(web_server.graceful_timeout + 2)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
