"""Drafts follow the factors. Their pages always do; this brings their listed figures into line, and tells their owners."""

from django_tasks import task

from factors.stored import StoredFactors
from ghgportal.projects import workflow
from ghgportal.projects.models import Status, Version


@task()
def refresh_drafts(cause: str) -> None:
    factors = StoredFactors()
    drafts = Version.objects.filter(status=Status.DRAFT).exclude(methodology="")
    for pk in list(drafts.values_list("pk", flat=True)):
        workflow.follow_factors(pk, factors, cause)
