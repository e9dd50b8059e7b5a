import logging
import os
import signal
import time
from typing import Any

from django.core.management import CommandError
from django.utils.autoreload import DJANGO_AUTORELOAD_ENV, run_with_reloader
from django_tasks_db.compat import TASKS_LOGGER
from django_tasks_db.management.commands import db_worker

from ghgportal.jobs.worker import PortalWorker
from ghgportal.management import lifeline, web_server


class Command(db_worker.Command):
    """Takes the place of the library's command, with the same options."""

    help = "Run jobs, send email and delete what has expired. It waits for a database that is away."

    def configure_logging(self, verbosity: int) -> None:
        super().configure_logging(verbosity)
        if verbosity == 0:  # The library would not log even a failed task.
            for name in (TASKS_LOGGER, db_worker.logger.name):
                logging.getLogger(name).setLevel(logging.ERROR)

    def handle(self, *, verbosity: int, queue_name: str, exclude_queues: str, reload: bool, **options: Any) -> None:
        self.configure_logging(verbosity)
        queues = queue_name.split(",")
        if exclude_queues and "*" not in queues:
            raise CommandError("--exclude-queues can only be used with --queue-name=*")
        passed_on = ("interval", "batch", "backend_name", "startup_delay", "max_tasks", "worker_id")
        worker = PortalWorker(
            queue_names=queues,
            excluded_queue_names=exclude_queues.split(",") if exclude_queues else [],
            **{name: options[name] for name in passed_on},
        )
        if reload and not worker.batch:
            if os.environ.get(DJANGO_AUTORELOAD_ENV):  # The process that only watches the files has no task to finish.
                worker.configure_signals()
            run_with_reloader(worker.run)
        else:
            worker.configure_signals()
            lifeline.when_cut(_stop)
            worker.run()


def _stop() -> None:
    """As `serve` would have stopped it."""
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(web_server.graceful_timeout)
    os._exit(1)
