"""The catalogue of methodologies, the guided choice and the reference pages."""

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from factors.stored import StoredFactors
from ghgportal.catalogue import guide
from ghgportal.catalogue.reference import errata_named, reference
from ghgportal.projects.access import open_if_public
from ghgportal.projects.records import REPORTS_ZERO
from methodologies.engine import Methodology
from methodologies.engine.errata import ERRATA
from methodologies.registry import registry


def crumbs() -> list[tuple[str, str]]:
    return [(_("Methodologies"), reverse("catalogue"))]


def methodology_or_404(key: str) -> Methodology:
    if key not in registry():
        raise Http404
    return registry()[key]


@open_if_public
def catalogue(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/catalogue.html", {"methodologies": registry().values()})


@open_if_public
def choose(request: HttpRequest) -> HttpResponse:
    answers = request.GET.dict()
    before = QueryDict(mutable=True)  # The answers so far. A link with only these asks the next question again.
    answered: list[tuple[str, str, str]] = []
    context = {"crumbs": crumbs(), "before": before}
    for question in guide.questions(answers):
        answer = answers.get(question.name, "")
        if answer not in question.options:
            return render(request, "catalogue/choose.html", context | {"answered": answered, "question": question})
        label, _hint = question.options[answer]
        answered.append((question.text, label, before.urlencode()))
        before[question.name] = answer
    best, others = guide.advice(answers)
    outcome = {"answered": answered, "best": best, "others": others, "zero": REPORTS_ZERO.get(answers["result"])}
    return render(request, "catalogue/choose.html", context | outcome)


@open_if_public
def methodology(request: HttpRequest, key: str) -> HttpResponse:
    found = methodology_or_404(key)
    context = {"methodology": found, "crumbs": crumbs()} | reference(found, StoredFactors())
    return render(request, "catalogue/methodology.html", context)


@open_if_public
def errata(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/errata.html", {"errata": errata_named(list(ERRATA)), "crumbs": crumbs()})
