"""The pages that list work: home, projects and the review queue."""

from django.db.models import Count, OuterRef, Q, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ghgportal.accounts.models import OperatingUnit, Role
from ghgportal.projects import access
from ghgportal.projects.forms import year_to_report
from ghgportal.projects.models import FactorChange, Project, Status, Version
from ghgportal.projects.views.pages import listed, paged
from ghgportal.projects.years import waiting_for

ON_HOME = 8


def home(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    versions = listed(access.visible(person, Version))
    before = Version.objects.filter(
        estimate=OuterRef("estimate"), number=OuterRef("number") - 1, status=Status.RETURNED
    )
    drafts = versions.filter(status=Status.DRAFT, editors=person).annotate(
        returned=Subquery(before.values("decision_note"))
    )
    year = year_to_report()
    waiting = waiting_for(access.visible(person, OperatingUnit, Role.OFFICER), year) if year else None
    context = {
        "jobs": person.jobs.order_by("-created")[:3],
        "year": year,
        "unreported": waiting.count() if waiting is not None else 0,
        "returned": drafts.exclude(returned=None).order_by("-pk")[:ON_HOME],
        "drafts": drafts.filter(returned=None).order_by("-pk")[:ON_HOME],
        "moved": versions.filter(status=Status.DRAFT, editors=person, pk__in=FactorChange.objects.values("version"))[
            :ON_HOME
        ],
        "queue": listed(access.review_queue(person)).order_by("submitted_at")[:ON_HOME],
        "with_reviewers": versions.filter(status=Status.SUBMITTED, submitted_by=person).order_by("-pk")[:ON_HOME],
        "approved": versions.filter(status=Status.APPROVED).order_by("-pk")[:ON_HOME],
    }
    return render(request, "projects/home.html", context)


def projects(request: HttpRequest) -> HttpResponse:
    person, search = access.person_of(request), request.GET.get("q", "").replace("\0", "").strip()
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
