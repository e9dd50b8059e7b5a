"""What a worker does besides its tasks: it queues interrupted ones again, and deletes what has had its time."""

import logging
from contextlib import suppress
from datetime import datetime

from django.contrib.sessions.backends.db import SessionStore
from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from ghgportal.jobs import heartbeats
from ghgportal.jobs.models import Job
from ghgportal.jobs.runner import KEPT_FOR, MOST_ATTEMPTS
from ghgportal.mail.models import Email

# Such as a lost connection, a lock or a deadlock.
DATABASE_ERRORS = ("django.db.utils.OperationalError", "ghgportal.core.cache.NotStored")

logger = logging.getLogger(__name__)


class Interrupted(Exception):
    """A task was cut short each time that it ran."""


def requeue_interrupted(own_id: str) -> None:
    """Tasks whose worker has died, and those that the database failed. Every task is safe to repeat."""
    running = list(DBTaskResult.objects.running())
    living = heartbeats.living() | {own_id}
    for task in running:
        if living.isdisjoint(task.worker_ids[-1:]):
            _requeue_or_give_up(task)
    for task in DBTaskResult.objects.failed().filter(exception_class_path__in=DATABASE_ERRORS):
        if len(task.worker_ids) < MOST_ATTEMPTS:
            _requeue_or_give_up(task)


def requeue_own(own_id: str) -> None:
    """For a worker that is between tasks. One that is still marked as its own was cut short."""
    for task in DBTaskResult.objects.running():
        if task.worker_ids[-1:] == [own_id]:
            _requeue_or_give_up(task)


def _requeue_or_give_up(task: DBTaskResult) -> None:
    if len(task.worker_ids) < MOST_ATTEMPTS:
        _unchanged(task).update(status=TaskResultStatus.READY)
    elif _unchanged(task).exists():
        logger.error("The task %s was cut short %d times, and is given up.", task.task_path, MOST_ATTEMPTS)
        task.set_failed(Interrupted())


def _unchanged(task: DBTaskResult) -> QuerySet[DBTaskResult]:
    return DBTaskResult.objects.filter(pk=task.pk, status=task.status, started_at=task.started_at)


def prune() -> None:
    before = timezone.now() - KEPT_FOR
    _delete_job_files(before)  # First, as it makes room on a full disk without writing to the database.
    for job in Job.objects.filter(created__lt=before):
        job.file.delete(save=False)
        job.delete()
    DBTaskResult.objects.finished().filter(finished_at__lt=before).delete()
    Email.objects.filter(due=None, created__lt=before).delete()
    SessionStore.clear_expired()
    heartbeats.forget(before)


def _delete_job_files(before: datetime) -> None:
    """By their own age, since no job names the file of a worker that died just after writing it."""
    if not default_storage.exists("jobs"):
        return
    _folders, names = default_storage.listdir("jobs")
    for name in names:
        with suppress(FileNotFoundError):
            if default_storage.get_modified_time(f"jobs/{name}") < before:
                default_storage.delete(f"jobs/{name}")
