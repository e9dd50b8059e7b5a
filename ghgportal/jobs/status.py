"""How the installation is doing, for the admin's home page."""

import shutil
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from ghgportal.core.last_backup import Backup, last_backup
from ghgportal.jobs import heartbeats
from ghgportal.jobs.models import Job
from ghgportal.mail.models import Email

LOW_DISK = 2**30  # Bytes.
BACKUP_DUE_AFTER = timedelta(days=7)
MOST_LISTED = 10


@dataclass(frozen=True)
class Failure:
    at: datetime
    what: str
    whose: str
    reason: str


@dataclass(frozen=True)
class Status:
    worker_runs: bool
    worker_seen_at: datetime | None
    jobs_unfinished: int
    jobs_failed: int
    latest_failed_jobs: list[Failure]
    has_mail_server: bool
    emails_waiting: int
    emails_failed: int
    latest_unsent_emails: QuerySet[Email]
    disk_free: int
    disk_total: int
    disk_holds_database: bool
    backup: Backup | None

    @property
    def disk_is_low(self) -> bool:
        return self.disk_free < LOW_DISK

    @property
    def backup_is_due(self) -> bool:
        return self.backup is None or self.backup.made_at < timezone.now() - BACKUP_DUE_AFTER


def status() -> Status:
    jobs = Job.objects.filter(state=Job.State.FAILED)
    tasks = DBTaskResult.objects.failed()
    disk = shutil.disk_usage(settings.DATA_DIR)
    return Status(
        worker_runs=bool(heartbeats.living()),
        worker_seen_at=max(heartbeats.last_beats().values(), default=None),
        jobs_unfinished=Job.objects.filter(state__in=Job.UNFINISHED).count(),
        jobs_failed=jobs.count() + tasks.count(),
        latest_failed_jobs=_latest_failures(jobs, tasks),
        has_mail_server=settings.HAS_MAIL_SERVER,
        emails_waiting=Email.objects.exclude(due=None).count(),
        emails_failed=Email.objects.filter(due=None).count(),
        latest_unsent_emails=Email.objects.exclude(error="").defer("body").order_by("-created")[:MOST_LISTED],
        disk_free=disk.free,
        disk_total=disk.total,
        disk_holds_database=connection.vendor == "sqlite",
        backup=last_backup(),
    )


def _latest_failures(jobs: QuerySet[Job], tasks: QuerySet[DBTaskResult]) -> list[Failure]:
    """A job is work that someone asked for. Other tasks are the portal's own."""
    failures = [
        Failure(job.created, job.title, job.owner.name, job.message)
        for job in jobs.select_related("owner").order_by("-created")[:MOST_LISTED]
    ]
    failures += [
        Failure(task.enqueued_at, _last_part(task.task_path), "", _last_part(task.exception_class_path))
        for task in tasks.order_by("-enqueued_at")[:MOST_LISTED]
    ]
    return sorted(failures, key=lambda failure: failure.at, reverse=True)[:MOST_LISTED]


def _last_part(dotted_path: str) -> str:
    return dotted_path.rpartition(".")[2]
