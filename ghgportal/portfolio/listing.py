"""The portfolio page's list of estimates. Only keys are sorted, and only the rows that are shown are read."""

from typing import Any

from django.core.paginator import Page
from django.http import HttpRequest

from ghgportal.core.paging import paged
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects import access
from ghgportal.projects.models import Action, Estimate, Version
from ghgportal.projects.views.pages import listed

LONG = 5000  # Estimates. Fewer are sorted by name faster than all the actions are.
ACTIONS_TRIED = 10  # For each estimate up to the end of the page.


def page_of_estimates(request: HttpRequest, chosen: EstimateFilter, count: int | None) -> Page[Any]:
    page = paged(request, chosen.ordered.values_list("pk", flat=True), count=count)
    keys = None
    if chosen.sorted_by == "action" and count and count > LONG:
        keys = _among_first_actions(chosen, page.start_index() - 1, page.end_index())
    keys = keys or list(page.object_list)
    versions = listed(Version.objects.all()).in_bulk(keys)
    page.object_list = [versions[pk] for pk in keys if pk in versions]
    return page


def _among_first_actions(chosen: EstimateFilter, start: int, end: int) -> list[int] | None:
    """A list by name begins with the estimates of the first actions by name. None if they do not fill the page."""
    actions = access.visible(chosen.person, Action).order_by(*chosen.order_of_actions())
    estimates = Estimate.objects.filter(action__in=actions.values("pk")[: end * ACTIONS_TRIED])
    theirs = Version.objects.filter(estimate__in=estimates).values("pk")
    keys = list(chosen.ordered.filter(pk__in=theirs).values_list("pk", flat=True)[start:end])
    return keys if len(keys) == end - start else None
