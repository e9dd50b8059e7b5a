"""The chooser. Its first page asks what the project is; its second recommends a methodology and starts the estimate."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.accounts.languages import number_format_of
from ghgportal.accounts.models import Role
from ghgportal.catalogue.calculator import signed_in_person, start_scratch
from ghgportal.catalogue.chooser_forms import AdviceForm, ChosenActionForm, ChosenCalculationForm
from ghgportal.catalogue.groups import picture_of
from ghgportal.catalogue.matching import LONGEST, count_in, technologies_named
from ghgportal.catalogue.views import crumbs
from ghgportal.core.errors import Refused
from ghgportal.projects import access
from ghgportal.projects.models import Version
from ghgportal.projects.records import REPORTS_ZERO, calculation_of
from methodologies.chooser.technologies import OTHER, Technology, technologies
from methodologies.wizard.drafts import open_pages

# What a link to the chooser may already know. It is carried from page to page.
CARRIED = ("kind", "unit", "project", "country", "year", "calculator")


@access.open_if_public
def choose(request: HttpRequest) -> HttpResponse:
    words = request.GET.get("q", "").strip()[:LONGEST]
    named = technologies_named(words)
    technology = technologies().get(request.GET.get("technology", "")) or next(iter(named), None)
    technology = technology or _technology_for_result(request.GET.dict())
    carried = {name: request.GET[name] for name in CARRIED if request.GET.get(name)}
    context = {"words": words, "carried": carried, "carried_query": urlencode(carried), "longest": LONGEST}
    if technology is None:
        context |= {"cards": _cards(request.GET.get("result", "")), "crumbs": crumbs()}
        return render(request, "catalogue/choose.html", context)
    context["crumbs"] = [*crumbs(), (_("What is the project?"), f"{reverse('choose')}?{urlencode(carried)}")]
    return _recommend(request, technology, _others(technology, named), context)


def _technology_for_result(query: Mapping[str, str]) -> Technology | None:
    """Release 0.1.0's links give a Clean Energy `result`, and say whether the `data` are general."""
    if query.get("result") in REPORTS_ZERO:
        return next(each for each in technologies().values() if each.reports_zero == query["result"])
    return technologies()[OTHER] if query.get("data") == "general" else None


def _cards(result: str) -> list[Technology]:
    """Those for the Clean Energy Result, if a link names one."""
    cards = [technology for technology in technologies().values() if technology.card]
    fitting = [card for card in cards if any(result in option.methodology.results for option in card.options[:1])]
    return fitting or cards


def _others(technology: Technology, named: list[Technology]) -> list[Technology]:
    """The rest of what the words name. A technology that was picked by a link stands for the nearest of them."""
    nearest = technology if technology in named else None
    nearest = nearest or next((each for each in named if each.broadest is technology.broadest), None)
    return [each for each in named if each is not nearest] if nearest else []


def _recommend(
    request: HttpRequest, technology: Technology, others: list[Technology], context: dict[str, Any]
) -> HttpResponse:
    person = signed_in_person(request)
    posted = request.POST if request.method == "POST" else None
    words = context["words"]
    locale = number_format_of(person)
    count = count_in(words, technology, locale)
    framework = organisation.appraisal_framework()
    form: AdviceForm
    if person and access.holds(person, Role.OFFICER) and "calculator" not in request.GET:
        initial = context["carried"] | {"name": words[:1].upper() + words[1:]}
        form = ChosenActionForm(technology, framework, others, person, posted, initial)
    else:
        form = ChosenCalculationForm(technology, framework, posted, context["carried"])
    if form.is_valid() and form.can_start:
        try:
            return _start(request, form, count)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    family = [each for each in technologies().values() if each.broadest is technology.broadest]
    context |= {
        "form": form,
        "technology": technology,
        "picture": picture_of(technology),
        "relatives": [each for each in family if each is not technology],
        "others": others,
        "cautions": [each.beside_others for each in (technology, *others) if others and each.beside_others],
        "count": count,
        "zero": REPORTS_ZERO.get(technology.reports_zero),
    }
    return render(request, "catalogue/recommendation.html", context)


def _start(request: HttpRequest, form: AdviceForm, count: int | None) -> HttpResponse:
    if isinstance(form, ChosenActionForm) and not form.is_quick:
        draft, *other_drafts = form.start_actions(count)
        for other in other_drafts:
            message = _("“{action}” has been started too. Finish it from the project's page, after this one.")
            messages.info(request, message.format(action=other.estimate.action.name))
        return _first_step(draft)
    option = form.chosen()
    return start_scratch(
        request,
        methodology=option.methodology.key,
        country=form.cleaned_data["country"],
        year=form.calendar_year(),
        inputs=option.starting_inputs(count),
    )


def _first_step(draft: Version) -> HttpResponse:
    """Even if the choice has answered it, so that the officer sees what was filled in."""
    if not draft.methodology:
        return redirect(draft)
    return redirect("wizard", draft.estimate_id, open_pages(calculation_of(draft))[0].key)
