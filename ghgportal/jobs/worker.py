"""The job worker. It runs tasks one at a time, and has other threads for email, upkeep and its heartbeat."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.db import close_old_connections, connections
from django_tasks_db.management.commands.db_worker import Worker

from ghgportal.core.outages import LONGEST_PAUSE, outage_of, pauses
from ghgportal.jobs import heartbeats, upkeep
from ghgportal.mail import delivery

MAIL_EVERY = timedelta(seconds=1)
REQUEUE_EVERY = timedelta(seconds=10)
PRUNE_EVERY = timedelta(hours=1)

logger = logging.getLogger(__name__)


class PortalWorker(Worker):
    def run(self) -> None:
        self.stopped = threading.Event()
        if self.batch:
            self._run_batch()
            return
        self._repeat(lambda: heartbeats.beat(self.worker_id), heartbeats.EVERY)
        self._repeat(lambda: upkeep.requeue_interrupted(self.worker_id), REQUEUE_EVERY)
        self._repeat(upkeep.prune, PRUNE_EVERY)
        postman = self._repeat(self._send_mail, MAIL_EVERY)
        try:
            self._run_through_outages()
        finally:
            self.stopped.set()
            postman.join(settings.EMAIL_TIMEOUT)  # An email that is cut off now might be sent twice.

    def _run_batch(self) -> None:
        """`--batch` does all that is due, and ends."""
        self._repeat(lambda: heartbeats.beat(self.worker_id), heartbeats.EVERY)
        try:
            upkeep.requeue_interrupted(self.worker_id)
            super().run()
            self._send_mail()
            upkeep.prune()
        finally:
            self.stopped.set()

    def _run_through_outages(self) -> None:
        waits = pauses()
        while self.running:
            began = time.monotonic()
            try:
                upkeep.requeue_own(self.worker_id)
                super().run()
                return
            except Exception as error:
                if not outage_of(error):
                    raise
                logger.exception("The worker is waiting")
            connections.close_all()
            if time.monotonic() - began > LONGEST_PAUSE:
                waits = pauses()
            if self.running:
                time.sleep(next(waits))

    def _send_mail(self) -> None:
        while not self.stopped.is_set() and delivery.send_next():
            pass

    def _repeat(self, chore: Callable[[], None], every: timedelta) -> threading.Thread:
        def keep_doing() -> None:
            waits = pauses()
            while not self.stopped.is_set():
                pause = every.total_seconds()
                try:
                    close_old_connections()
                    chore()
                    waits = pauses()
                except Exception:
                    logger.exception("One of the worker's chores failed")
                    pause = next(waits)
                if pause > LONGEST_PAUSE:
                    connections.close_all()
                self.stopped.wait(pause)

        thread = threading.Thread(target=keep_doing, daemon=True)
        thread.start()
        return thread
