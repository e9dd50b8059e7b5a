"""The pages that list work: home, projects and the review queue."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ghgportal.accounts.models import Role
from ghgportal.projects import access
from ghgportal.projects.models import FactorChange, Project, Status, Version

ON_A_PAGE, ON_HOME = 25, 8


def paged(request: HttpRequest, things: QuerySet[Any] | list[Any], size: int = ON_A_PAGE) -> Page[Any]:
    return Paginator(things, size).get_page(request.GET.get("page"))


def listed(versions: QuerySet[Version]) -> QuerySet[Version]:
    return versions.select_related("estimate__year", "estimate__action__project__unit").defer("record", "inputs")


def home(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    versions = listed(access.visible(person, Version))
    before = Version.objects.filter(
        estimate=OuterRef("estimate"), number=OuterRef("number") - 1, status=Status.RETURNED
    )
    drafts = versions.filter(status=Status.DRAFT, editors=person).annotate(
        returned=Subquery(before.values("decision_note"))
    )
    context = {
        "is_reviewer": access.holds(person, Role.REVIEWER),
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
