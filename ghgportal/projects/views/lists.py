"""The lists of projects and of submissions to review."""

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ghgportal.accounts.models import Role
from ghgportal.core.ordering import Alphabetical
from ghgportal.core.paging import paged
from ghgportal.projects import access
from ghgportal.projects.models import Project
from ghgportal.projects.search import matching_projects
from ghgportal.projects.views.pages import listed
from ghgportal.projects.views.search import searched_for


def projects(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    search = searched_for(request)
    found = access.visible(person, Project).select_related("unit", "responsible").order_by(Alphabetical("name"), "pk")
    if search:
        found = matching_projects(found, search)
    page = paged(request, found)
    counts = dict(Project.objects.filter(pk__in=[each.pk for each in page]).values_list("pk", Count("actions")))
    context = {"page": page, "rows": [(each, counts[each.pk]) for each in page], "search": search}
    return render(request, "projects/projects.html", context)


def queue(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.REVIEWER)
    page = paged(request, listed(access.review_queue(person)).order_by("submitted_at", "pk"))
    return render(request, "projects/queue.html", {"page": page})
