"""Lets `serve` start during an outage. Until the installation is prepared, every visitor is told why it is not."""

import logging
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from socketserver import ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer

from django.contrib.staticfiles.handlers import StaticFilesHandler
from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from django.http import HttpRequest, HttpResponse

from ghgportal.core.outage_pages import outage_response
from ghgportal.core.outages import Outage, outage_of, pauses
from ghgportal.management.installation import prepare

# PostgreSQL gives no code when it refuses a connection, so only its words show that waiting will not help.
WRONG_SETTING = ("authentication failed", "no password supplied", "does not exist", "no pg_hba.conf entry")

logger = logging.getLogger(__name__)


def prepare_when_possible(listener: socket.socket) -> None:
    for pause in pauses():
        try:
            prepare()
            return
        except Exception as error:
            outage = outage_of(error)
            if outage is None or any(words in str(outage) for words in WRONG_SETTING):
                raise
            logger.exception("The portal is waiting to start")
        connections.close_all()
        with _explaining(outage, listener):
            time.sleep(pause)


class _Explanation(WSGIHandler):
    def __init__(self, outage: Outage) -> None:  # It has no middleware to load.
        self.outage = outage

    def get_response(self, request: HttpRequest) -> HttpResponse:
        return outage_response(request, self.outage)


class _Unlogged(WSGIRequestHandler):
    timeout = 10

    def log_message(self, format: str, *args: Any) -> None:
        """An address may be a one-time link."""


class _Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A visitor who leaves, or says nothing, is not worth a traceback."""


@contextmanager
def _explaining(outage: Outage, listener: socket.socket) -> Iterator[None]:
    server = _Server(listener.getsockname(), _Unlogged, bind_and_activate=False)
    server.socket.close()
    server.socket = listener
    server.server_name, server.server_port = listener.getsockname()
    server.setup_environ()
    server.set_app(StaticFilesHandler(_Explanation(outage)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield
    finally:
        server.shutdown()
