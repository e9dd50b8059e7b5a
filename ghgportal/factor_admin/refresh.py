"""Updates the stored figures of draft estimates when factors change, and tells their owners. Lists show those figures."""

import logging
from datetime import timedelta
from importlib.metadata import version
from typing import Any

from django.core.cache import cache
from django.utils import timezone
from django_tasks import task

from factors.models import Edition
from factors.stored import StoredFactors
from ghgportal.projects import workflow
from ghgportal.projects.models import ReportingYear, Status, Version

FOLLOWED = "drafts-followed"  # In the cache: the `_state` at the start of the last whole refresh.
LOOK_AGAIN = timedelta(minutes=2)

logger = logging.getLogger(__name__)


def refresh_if_behind(**signal: Any) -> None:
    """After a change of editions, a reopened year, an upgrade or a restore.

    The queue is in the database, so if that change is rolled back, the refresh is too.
    """
    if cache.get(FOLLOWED) != _state() and Version.objects.filter(status=Status.DRAFT).exists():
        refresh_drafts.enqueue()


@task()
def refresh_drafts(cause: str = "") -> None:
    """Without a `cause`, each draft is told which editions changed."""
    state = _state()
    if cache.get(FOLLOWED) == state:
        return
    # If the worker dies part of the way, this later call finishes the work. Otherwise it finds nothing to do.
    if refresh_drafts.get_backend().supports_defer:
        refresh_drafts.using(run_after=timezone.now() + LOOK_AGAIN).enqueue()
    factors = StoredFactors()
    drafts = Version.objects.filter(status=Status.DRAFT, year__closed=False)
    for pk in list(drafts.values_list("pk", flat=True)):
        try:
            workflow.follow_factors(pk, factors, cause)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            logger.exception("Draft %s could not be worked out", pk)
    cache.set(FOLLOWED, state, timeout=None)


def _state() -> str:
    """A text that changes whenever drafts may need a refresh. It counts history rows, so undoing a change is a change too."""
    counts = [Edition.objects.count(), Edition.history.count(), ReportingYear.history.count()]
    return f"{version('ghgportal')} {counts}"
