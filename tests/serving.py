"""The portal's servers, in processes of their own."""

import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from threading import Thread


@contextmanager
def running(command, env, **options):
    with subprocess.Popen(command, env=env, text=True, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def serving(installation, *arguments):
    """A real `ghgportal serve`, with what it printed and its address."""
    command = [sys.executable, "-m", "ghgportal", "serve", "--port=0", *arguments]
    with running(command, installation.env, stdout=subprocess.PIPE) as process:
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
