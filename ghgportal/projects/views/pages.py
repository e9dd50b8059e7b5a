"""What the project pages have in common."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.core.errors import Refused
from ghgportal.projects.models import Action, Project, Version
from methodologies.forms.merge import Conflict


def crumbs(thing: Project | Action | Version | None = None) -> list[tuple[str, str]]:
    """The way down to something, itself included."""
    if thing is None:
        return [(_("Projects"), reverse("projects"))]
    if isinstance(thing, Version):
        return [*crumbs(thing.estimate.action), (thing.estimate.year.label, thing.get_absolute_url())]
    return [*crumbs(thing.project if isinstance(thing, Action) else None), (thing.name, thing.get_absolute_url())]


def designs_url(version: Version) -> str:
    """The page that compares its designs, or its own if it has only one."""
    return reverse("designs" if version.options else "version", args=[version.estimate_id, version.number])


def design_crumbs(version: Version) -> list[tuple[str, str]]:
    return [*crumbs(version), (_("Designs"), designs_url(version))] if version.options else crumbs(version)


def listed(versions: QuerySet[Version]) -> QuerySet[Version]:
    return versions.select_related("estimate__year", "estimate__action__project__unit", "replaced").defer(
        "record", "inputs"
    )


def form_page(
    request: HttpRequest,
    form: Any,
    act: Callable[[], HttpResponse],
    trail: list[tuple[str, str]],
    title: str,
    **words: Any,
) -> HttpResponse:
    """One form, which keeps what was typed when `act` is refused."""
    try:
        if form.is_valid():
            return act()
    except (Conflict, Refused) as refusal:
        form.add_error(None, str(refusal))
    return render(request, "projects/form.html", {"form": form, "crumbs": trail, "title": title, **words})
