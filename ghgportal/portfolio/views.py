from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person
from ghgportal.core.paging import count_up_to, paged
from ghgportal.jobs.runner import deliver
from ghgportal.portfolio import exports
from ghgportal.portfolio.dashboard import dashboard
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.portfolio.listing import page_of_estimates
from ghgportal.projects import access, years
from ghgportal.projects.forms import year_to_report
from ghgportal.projects.models import Action, Estimate, ReportingYear, Version
from ghgportal.reports.languages import LanguageField
from methodologies.engine.numbers import rounded
from methodologies.engine.words import is_translating

FIRST_FILTERS = ("q", "year", "unit", "status")  # The others are folded away.


def portfolio(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    chosen = EstimateFilter(person, request.GET.dict())
    shown = dashboard(request, chosen)
    fields = chosen.form.visible_fields()
    more = [field for field in fields if field.name not in FIRST_FILTERS]
    context: dict[str, Any] = {
        "form": chosen.form,
        "first_filters": [field for field in fields if field.name in FIRST_FILTERS],
        "more_filters": more,
        "has_wrong_filter": any(field.errors for field in more),
        "chips": _chips(request, chosen),
        "filters": chosen.given,
        "dashboard": shown,
        # Earlier appraisals are listed with no total.
        "page": page_of_estimates(request, chosen, shown.estimates or None),
        "year": chosen.given.get("year") or year_to_report(),
        "sort": request.GET.get("sort", ""),
        "export_language": get_language() if is_translating() else None,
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
    try:
        language = LanguageField().clean(request.GET.get("language"))
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(reverse("portfolio", query=request.GET))
    asked = {"query": request.GET.dict(), "extension": extension, "language": language}
    return deliver(request, str(_("Export of estimates")), exports.export, chosen.versions.count(), **asked)


def _chips(request: HttpRequest, chosen: EstimateFilter) -> list[dict[str, Any]]:
    """The filters that are set but not in sight, each with the address that lifts it."""
    chips = []
    for name, value in chosen.given.items():
        if name in FIRST_FILTERS:
            continue
        field = chosen.form.fields[name]
        if isinstance(value, float):
            value = rounded(value, chosen.person.number_format)
        elif isinstance(value, str):
            value = dict(getattr(field, "choices", ())).get(value, value)
        rest = {other: text for other, text in request.GET.items() if text and other not in (name, "page")}
        chips.append({"label": field.label, "value": value, "url": reverse("portfolio", query=rest)})
    return chips


def _unreported(person: Person, chosen: EstimateFilter, year: ReportingYear) -> QuerySet[Action]:
    actions = access.visible(person, Action)
    for name, field in {"country": "country", "unit": "project__unit", "project": "project"}.items():
        if value := chosen.given.get(name):
            actions = actions.filter(**{field: value})
    if action := chosen.given.get("action"):
        actions = actions.filter(pk=action.pk)
    if technology := chosen.given.get("technology"):
        versions = Version.objects.filter(estimate=OuterRef("pk"), technology=technology)
        actions = actions.filter(Exists(Estimate.objects.filter(Exists(versions), action=OuterRef("pk"))))
    return years.unreported(actions, year)
