"""The portal's servers, in processes of their own."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from threading import Thread
from urllib.parse import urlencode, urlsplit

CSRF = "a" * 32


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


def request(address, session, path, typed=None):
    """Opens a page in a session, or posts what is `typed`."""
    headers = {"Cookie": f"sessionid={session}; csrftoken={CSRF}", "Content-Type": "application/x-www-form-urlencoded"}
    body = typed and urlencode(typed | {"csrfmiddlewaretoken": CSRF})
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=300)) as connection:
        connection.request("POST" if typed else "GET", path, body, headers)
        response = connection.getresponse()
        response.text = response.read().decode()
    return response


def wait_until(condition, what):
    """Gives the condition's first true value. The limit only keeps a failing test from hanging."""
    limit = time.monotonic() + 300
    while not (value := condition()):
        assert time.monotonic() < limit, f"Waited in vain until {what}."
        time.sleep(0.1)
    return value
