import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress


@contextmanager
def serving(home, *arguments):
    """A real `ghgportal serve`, with what it printed and its address."""
    command = [sys.executable, "-m", "ghgportal", "serve", "--port=0", *arguments]
    env = {"PATH": os.environ["PATH"], "HOME": str(home)}
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True, start_new_session=True) as process:
        try:
            printed = ""
            while not (address := re.search(r"is at (\S+)/", printed)):
                line = process.stdout.readline()
                assert line, f"The portal did not start: {printed}"
                printed += line
            yield process, printed, address[1]
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
