"""The pages that list work: home, projects and the review queue."""

from itertools import chain, islice
from typing import Any

from django.db.models import Count, Exists, OuterRef, Q, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ghgportal.accounts.kept_forms import kept_for
from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.paging import count_up_to, paged
from ghgportal.projects import access
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.forms import year_to_report
from ghgportal.projects.models import FactorChange, Project, Status, Version
from ghgportal.projects.views.pages import listed
from ghgportal.projects.years import waiting_for

ON_HOME = 8
JOBS_ON_HOME = 3


def home(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    year = year_to_report()
    jobs = (job for job in person.jobs.order_by("-created") if not job.withheld)
    context: dict[str, Any] = {"year": year, "jobs": list(islice(jobs, JOBS_ON_HOME)), "kept_forms": kept_for(request)}
    if year and access.holds(person, Role.OFFICER):
        units = access.visible(person, OperatingUnit, Role.OFFICER)
        context["unreported"] = count_up_to(waiting_for(units, year))
    return render(request, "projects/home.html", context | _work_of(person))


def _work_of(person: Person) -> dict[str, list[Version]]:
    """The first few versions of each list on the home page."""
    versions = access.visible(person, Version).order_by("-pk")
    drafts = versions.filter(access.edited_by(person), status=Status.DRAFT)
    returns = Version.objects.filter(status=Status.RETURNED)
    return_before = returns.filter(estimate=OuterRef("estimate"), number=OuterRef("number") - 1)
    lists = {
        "returned": drafts.filter(Exists(return_before), estimate__in=returns.values("estimate")).order_by("-estimate"),
        "moved": drafts.filter(pk__in=FactorChange.objects.values("version")),
        "queue": access.review_queue(person).order_by("submitted_at", "pk"),
        "drafts": drafts.filter(~Exists(return_before)),
        "with_reviewers": versions.filter(status=Status.SUBMITTED, submitted_by=person),
        "approved": without_earlier_appraisals(versions.filter(status=Status.APPROVED)),
    }
    # The keys come from indexes alone, and then one query reads the few rows that are shown.
    keys = {name: list(found.values_list("pk", flat=True)[:ON_HOME]) for name, found in lists.items()}
    with_reason = Version.objects.annotate(returned=Subquery(return_before.values("decision_note")))
    shown = listed(with_reason).in_bulk(list(chain(*keys.values())))
    return {name: [shown[pk] for pk in found if pk in shown] for name, found in keys.items()}


def projects(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    search = request.GET.get("q", "").replace("\0", "").strip()
    found = access.visible(person, Project).select_related("unit").order_by("name", "pk")
    if search:
        found = found.filter(Q(name__icontains=search) | Q(number__icontains=search))
    page = paged(request, found)
    counts = dict(Project.objects.filter(pk__in=[each.pk for each in page]).values_list("pk", Count("actions")))
    context = {"page": page, "rows": [(each, counts[each.pk]) for each in page], "search": search}
    return render(request, "projects/projects.html", context)


def queue(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.REVIEWER)
    page = paged(request, listed(access.review_queue(person)).order_by("submitted_at", "pk"))
    return render(request, "projects/queue.html", {"page": page})
