"""How the children of `serve` learn that it has gone, even by SIGKILL.

`serve` holds the only writing end of a pipe, and writes nothing. When it dies the system closes that end, and each
child's read returns. Linux and macOS do this alike.
"""

import os
import threading
from collections.abc import Callable

VARIABLE = "SERVE_LIFELINE_FD"


def when_cut(stop: Callable[[], None]) -> None:
    """Does nothing in a process that `serve` did not start."""
    if VARIABLE not in os.environ:
        return

    def watch() -> None:
        os.read(int(os.environ[VARIABLE]), 1)
        stop()

    threading.Thread(target=watch, daemon=True).start()
