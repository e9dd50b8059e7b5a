"""The results of the header's search box."""

from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ghgportal.core.ordering import Alphabetical
from ghgportal.core.paging import paged
from ghgportal.projects import access
from ghgportal.projects.models import SENT_BACK, Action, Estimate, Project, Status, Version
from ghgportal.projects.search import matching_actions, matching_projects

PROJECTS_SHOWN = 5


def searched_for(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()


def search(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    text = searched_for(request)
    projects = (
        matching_projects(access.visible(person, Project), text)
        .select_related("unit")
        .order_by(Alphabetical("name"), "pk")
    )
    first_projects = list(projects[: PROJECTS_SHOWN + 1])
    versions = Version.objects.exclude(status__in=[*SENT_BACK, Status.SUPERSEDED]).select_related("replaced")
    # Only the keys are sorted, as a common word matches a great many wide rows.
    keys = matching_actions(access.visible(person, Action), text).order_by("-pk").values_list("pk", flat=True)
    page = paged(request, keys)
    actions = Action.objects.filter(pk__in=list(page)).order_by("-pk")
    actions = actions.select_related("project").prefetch_related(
        Prefetch("estimates", Estimate.objects.select_related("year").order_by("-year__year", "kind")),
        Prefetch("estimates__versions", versions.defer("record", "inputs").order_by("number")),
    )
    context = {
        "searched": text,
        "projects": first_projects[:PROJECTS_SHOWN],
        "has_more_projects": len(first_projects) > PROJECTS_SHOWN,
        "page": page,
        "actions": actions,
    }
    return render(request, "projects/search.html", context)
