"""What the project pages have in common."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Project, Version
from methodologies.wizard.drafts import Conflict

FEW = 100


def crumbs(thing: Project | Action | Version | None = None) -> list[tuple[str, str]]:
    """The way down to something, itself included."""
    if thing is None:
        return [(_("Projects"), reverse("projects"))]
    if isinstance(thing, Version):
        return [*crumbs(thing.estimate.action), (thing.estimate.year.label, thing.get_absolute_url())]
    return [*crumbs(thing.project if isinstance(thing, Action) else None), (thing.name, thing.get_absolute_url())]


class _Uncounted(Paginator):
    """Counts only far enough to know whether there is a next page."""

    exact = False


def paged(
    request: HttpRequest, things: QuerySet[Any] | list[Any], size: int = 25, count: int | None = None
) -> Page[Any]:
    """Give `count` where it is known. Otherwise a long list is not counted, which would take time in proportion."""
    number, paginator = request.GET.get("page", ""), Paginator(things, size)
    if count is None and isinstance(things, QuerySet):
        reach = size * (int(number) if number.isdecimal() and len(number) < 8 else 1)
        if (count := few(things, reach)) > reach:
            paginator = _Uncounted(things, size)
    if count is not None:
        paginator.count = count
    return paginator.get_page(number)


def few(things: QuerySet[Any], most: int = FEW) -> int:
    """How many there are, or `most` + 1 if there are more."""
    return things.order_by().values("pk")[: most + 1].count()


def listed(versions: QuerySet[Version]) -> QuerySet[Version]:
    return versions.select_related("estimate__year", "estimate__action__project__unit").defer("record", "inputs")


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
    except (Conflict, workflow.Refused) as refusal:
        form.add_error(None, str(refusal))
    return render(request, "projects/form.html", {"form": form, "crumbs": trail, "title": title, **words})
