"""The home page: the year's headline, what is due, and the person's work."""

from itertools import chain, islice
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from ghgportal.accounts.kept_forms import kept_for
from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.paging import count_up_to
from ghgportal.projects import access, responsibility
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.forms import year_to_report
from ghgportal.projects.models import OPEN, Action, FactorChange, ReportingYear, Status, Subtotal, Version
from ghgportal.projects.subtotals import kept_totals
from ghgportal.projects.totals import Total
from ghgportal.projects.views.pages import listed
from ghgportal.projects.years import waiting_for

MOST_COUNTED = 100
VERSIONS_SHOWN = 8
OTHERS_SHOWN = 3  # Of jobs, of actions that are due, and of unattended projects.


def home(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    due_year = year_to_report()
    year = due_year or ReportingYear.objects.filter(start__lte=timezone.localdate()).first()
    jobs = (job for job in person.jobs.order_by("-created") if not job.withheld)
    work = _work_of(person)
    context: dict[str, Any] = {
        "year": year,
        "headline": _headline(person, year) if year else {},
        "jobs": list(islice(jobs, OTHERS_SHOWN)),
        "kept_forms": kept_for(request),
        "due": {name: count_up_to(work[name]) for name in ("returned", "queue")},
    }
    if access.holds(person, Role.OFFICER):
        context["unattended"] = list(responsibility.unattended(person).order_by("pk")[:OTHERS_SHOWN])
        if due_year:
            context["due"]["drafts"] = count_up_to(work["drafts"].filter(year=due_year))
            context |= _unreported(person, due_year)
    context["anything_due"] = any([*context["due"].values(), context.get("unreported"), context.get("unattended")])
    return render(request, "projects/home.html", context | _first_few(work))


def _headline(person: Person, year: ReportingYear) -> dict[str, Total]:
    approved = access.visible(person, Version).filter(status=Status.APPROVED, year=year)
    return kept_totals(approved, access.visible(person, Subtotal).filter(year=year))


def _unreported(person: Person, year: ReportingYear) -> dict[str, Any]:
    units = access.visible(person, OperatingUnit, Role.OFFICER)
    actions = waiting_for(units, year).filter(project__in=responsibility.in_care_of(person))
    keys = list(actions.values_list("pk", flat=True)[: MOST_COUNTED + 1])
    return {"unreported": len(keys), "unreported_actions": Action.objects.filter(pk__in=keys[:OTHERS_SHOWN])}


def _work_of(person: Person) -> dict[str, QuerySet[Version]]:
    versions = access.visible(person, Version).order_by("-pk")
    in_care = versions.filter(
        Exists(responsibility.in_care_of(person).filter(pk=OuterRef("estimate__action__project")))
    )
    drafts = in_care.filter(status=Status.DRAFT)
    was_returned = Exists(_return_before())
    returned_estimates = Version.objects.filter(status=Status.RETURNED).values("estimate")
    return {
        "returned": drafts.filter(was_returned, estimate__in=returned_estimates).order_by("-estimate"),
        "moved": drafts.filter(pk__in=FactorChange.objects.values("version")),
        "queue": access.review_queue(person).order_by("submitted_at", "pk"),
        "drafts": drafts.filter(~was_returned),
        "helped_with": _helped_with(person, versions),
        "with_reviewers": in_care.filter(status=Status.SUBMITTED),
        "approved": without_earlier_appraisals(versions.filter(status=Status.APPROVED)),
    }


def _helped_with(person: Person, versions: QuerySet[Version]) -> QuerySet[Version]:
    """What the person has worked on in colleagues' projects, until it is approved."""
    projects = responsibility.of_colleagues(person)
    if not projects.exists():
        return versions.none()
    return versions.filter(access.edited_by(person), estimate__action__project__in=projects, status__in=OPEN)


def _return_before() -> QuerySet[Version]:
    return Version.objects.filter(status=Status.RETURNED, estimate=OuterRef("estimate"), number=OuterRef("number") - 1)


def _first_few(lists: dict[str, QuerySet[Version]]) -> dict[str, list[Version]]:
    # The keys come first, and then one query reads the few rows that are shown.
    keys = {name: list(found.values_list("pk", flat=True)[:VERSIONS_SHOWN]) for name, found in lists.items()}
    with_reason = Version.objects.annotate(returned=Subquery(_return_before().values("decision_note")))
    shown = listed(with_reason).in_bulk(list(chain(*keys.values())))
    return {name: [shown[pk] for pk in found if pk in shown] for name, found in keys.items()}
