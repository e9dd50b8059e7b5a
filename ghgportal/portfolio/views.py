from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person
from ghgportal.core.paging import count_up_to, paged
from ghgportal.jobs.runner import deliver
from ghgportal.portfolio import exports
from ghgportal.portfolio.filters import EstimateFilter, as_filter_values
from ghgportal.projects import access, years
from ghgportal.projects.forms import year_to_report
from ghgportal.projects.models import Action, ReportingYear
from ghgportal.projects.totals import Total, totals
from ghgportal.projects.views.pages import listed

GROUPS = {
    "year": _("Year"),
    "country": _("Country"),
    "unit": _("Operating unit"),
    "methodology": _("Methodology"),
    "status": _("Status"),
}


def portfolio(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    chosen = EstimateFilter(person, request.GET.dict())
    found = totals(chosen.versions)
    counted = sum(total.count for total in found.values())  # Earlier appraisals are listed with no total.
    context: dict[str, Any] = {
        "form": chosen.form,
        "filters": chosen.form.cleaned_data,
        "kinds": [_section(request, kind, total) for kind, total in found.items()],
        "page": paged(request, listed(chosen.ordered), count=counted or None),
        "year": chosen.form.cleaned_data.get("year") or year_to_report(),
        "sort": request.GET.get("sort", ""),
    }
    if context["year"]:
        context["unreported"] = count_up_to(_unreported(person, chosen, context["year"]))
    return render(request, "portfolio/portfolio.html", context)


def unreported(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    chosen = EstimateFilter(person, request.GET.dict())
    year = (chosen.form.cleaned_data["year"] or year_to_report()) if chosen.is_valid() else None
    if year is None:
        return redirect(reverse("portfolio", query=request.GET))
    actions = _unreported(person, chosen, year).select_related("project__unit").order_by("pk")
    context = {"page": paged(request, actions), "year": year, "crumbs": [(_("Portfolio"), reverse("portfolio"))]}
    return render(request, "portfolio/unreported.html", context)


def export(request: HttpRequest, extension: str) -> HttpResponse:
    if extension not in exports.CONTENT_TYPES:
        raise Http404
    chosen = EstimateFilter(access.person_of(request), request.GET.dict())
    if not chosen.is_valid():
        messages.error(request, _("Nothing was exported, because a filter is wrong."))
        return redirect(reverse("portfolio", query=request.GET))
    size = chosen.versions.count()
    return deliver(
        request, str(_("Export of estimates")), exports.export, size, query=request.GET.dict(), extension=extension
    )


def _section(request: HttpRequest, kind: str, total: Total) -> dict[str, Any]:
    """A kind's total and its parts, each with the address of the estimates behind it."""
    query = {name: value for name, value in request.GET.items() if value and name != "page"} | {"kind": kind}
    groups = [
        {"heading": heading, "rows": _bars(total, group, query)}
        for group, heading in GROUPS.items()
        if group != "status" or query.get("status") == "standing"
    ]
    return {"kind": kind, "total": total, "groups": groups, "url": f"?{urlencode(query)}#estimates"}


def _bars(total: Total, group: str, query: dict[str, Any]) -> list[dict[str, Any]]:
    parts = total.by(group)
    largest = max(abs(part.reduction) for _key, _label, part in parts) or 1
    return [
        {
            "label": label,
            "count": part.count,
            "reduction": part.reduction,
            "width": f"{100 * abs(part.reduction) / largest:.1f}",
            "url": f"?{urlencode(query | {group: value})}#estimates",
        }
        for value, label, part in as_filter_values(group, parts)
    ]


def _unreported(person: Person, chosen: EstimateFilter, year: ReportingYear) -> QuerySet[Action]:
    actions = access.visible(person, Action)
    for name, field in {"country": "country", "unit": "project__unit", "project": "project"}.items():
        if value := chosen.form.cleaned_data.get(name):
            actions = actions.filter(**{field: value})
    return years.unreported(actions, year)
