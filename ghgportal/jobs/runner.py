"""Running long work in the background.

The work is a module-level `function(person, progress, **arguments) -> Outcome`. If its worker dies or
loses the database it is run again, so it must be safe to repeat. A `Refused` is shown as it is; any other error is logged.
"""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypedDict

from django.conf import settings
from django.core.cache import caches
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks import task

from ghgportal.accounts.dates import formats_of
from ghgportal.accounts.models import Person
from ghgportal.core.downloads import attachment
from ghgportal.core.errors import Refused
from ghgportal.core.outages import Kind, outage_of
from ghgportal.jobs.models import Job
from ghgportal.projects import access

Progress = Callable[[int, int], None]
Work = Callable[..., "Outcome"]

SMALL = 60  # Rows that can be dealt with while the person waits.
SILENCE = timedelta(seconds=20)  # After this long without a sign of life, a worker is taken to have died.
MOST_ATTEMPTS = 3
KEPT_FOR = timedelta(days=7)

logger = logging.getLogger(__name__)


class PassedOver(TypedDict):
    """Something that the work left undone, and why."""

    label: str
    url: str
    message: str


@dataclass(frozen=True)
class Outcome:
    """A file to download, or a message with a page to go on to.

    `units` are the operating units that it covers. Without them, its owner loses it on losing any unit.
    """

    name: str = ""
    content_type: str = ""
    content: bytes = b""
    message: str = ""
    url: str = ""
    units: list[int] | None = None
    passed_over: Sequence[PassedOver] = ()


def deliver(request: HttpRequest, title: str, function: Work, size: int, **arguments: Any) -> HttpResponse:
    """The work's file, at once if `size` is small, and otherwise by way of a job's page."""
    person = access.person_of(request)
    if size > SMALL:
        return redirect(start(person, title, function, **arguments))
    outcome = function(person, lambda done, total: None, **arguments)
    return attachment(outcome.name, outcome.content_type, outcome.content)


def start(person: Person, title: str, function: Work, **arguments: Any) -> Job:
    """Asking again for work that is still under way, as a double click does, gives the same job."""
    name = f"{function.__module__}.{function.__name__}"
    with transaction.atomic():
        Person.objects.select_for_update().get(pk=person.pk)  # Two requests at once must not both start it.
        for job in person.jobs.filter(function=name, state__in=Job.UNFINISHED):
            if job.arguments == arguments and not job.withheld:
                return job
        job = person.jobs.create(
            title=title[:240],
            function=name,
            arguments=arguments,
            language=translation.get_language() or settings.LANGUAGE_CODE,
        )
        run_job.enqueue(str(job.pk))
    return job


@task()
def run_job(pk: str) -> None:
    job = _claim(pk)
    if job is None:
        return
    with formats_of(job.owner), translation.override(job.language):
        try:
            _work(job)
            job.state = Job.State.DONE
        except (Refused, PermissionDenied) as refusal:
            job.state = Job.State.FAILED
            job.message = str(refusal)
        except Exception as error:
            outage = outage_of(error)
            if outage and outage.kind is not Kind.DISK_FULL:
                raise  # The job is run again when the database is back, as if its worker had died.
            logger.exception("Job %s failed", pk)
            job.state = Job.State.FAILED
            if outage:
                job.message = _("The portal's disk is full. Tell its admin, and start this again when there is room.")
            else:
                message = _("The portal met an error ({error}), which is in its log.")
                job.message = message.format(error=type(error).__name__)
    job.save()


@transaction.atomic
def _claim(pk: str) -> Job | None:
    """The job, now marked as running. None if it has finished, or another worker is running it."""
    job = Job.objects.select_for_update().filter(pk=pk).first()
    if job is None or job.finished:
        return None
    # Check again later. If this worker has died by then, that call takes the job over.
    if run_job.get_backend().supports_defer:
        run_job.using(run_after=timezone.now() + SILENCE).enqueue(pk)
    if _has_live_worker(job):
        return None
    job.state = Job.State.RUNNING
    job.started = timezone.now()
    job.attempts += 1
    job.save()
    return job


def _has_live_worker(job: Job) -> bool:
    if job.started is None:
        return False
    return job.progress is not None or timezone.now() < job.started + SILENCE


def _work(job: Job) -> None:
    if job.attempts > MOST_ATTEMPTS:
        message = _("The server stopped {count} times while doing this. Try a smaller part of it.")
        raise Refused(message.format(count=MOST_ATTEMPTS))
    with _signs_of_life(job) as progress:
        outcome = import_string(job.function)(job.owner, progress, **job.arguments)
    job.message = outcome.message
    job.passed_over = list(outcome.passed_over)
    job.url = outcome.url
    job.units = outcome.units
    if outcome.name:
        job.file_name = outcome.name
        job.content_type = outcome.content_type
        job.file.save(str(job.pk), ContentFile(outcome.content), save=False)


@contextmanager
def _signs_of_life(job: Job) -> Iterator[Progress]:
    """A thread writes the latest progress to the cache, where it expires if this process dies."""
    latest = (0, 0)
    stopped = threading.Event()

    def report() -> None:
        while not stopped.is_set():
            with suppress(OSError):  # A full disk need not stop the job.
                caches["progress"].set(str(job.pk), latest, SILENCE.total_seconds())
            stopped.wait(0.5)

    def progress(done: int, total: int) -> None:
        nonlocal latest
        latest = (done, total)

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield progress
    finally:
        stopped.set()
        reporter.join()
