"""The catalogue of methodologies, the reference pages and the glossary."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from factors.stored import StoredFactors
from ghgportal.catalogue.glossary import SECTIONS
from ghgportal.catalogue.groups import all_groups, groups_found
from ghgportal.catalogue.matching import LONGEST
from ghgportal.catalogue.reference import errata_named, reference
from ghgportal.projects.access import open_if_public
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
    words = request.GET.get("q", "").strip()[:LONGEST]
    found = groups_found(words) if words else []
    context = {"words": words, "longest": LONGEST, "is_found": bool(found), "groups": found or all_groups()}
    return render(request, "catalogue/catalogue.html", context)


@open_if_public
def methodology(request: HttpRequest, key: str) -> HttpResponse:
    found = methodology_or_404(key)
    context = {"methodology": found, "crumbs": crumbs()} | reference(found, StoredFactors())
    return render(request, "catalogue/methodology.html", context)


@open_if_public
def errata(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/errata.html", {"errata": errata_named(list(ERRATA)), "crumbs": crumbs()})


@login_not_required
def glossary(request: HttpRequest) -> HttpResponse:
    """Open to all, because the footer of the sign-in page links to it too."""
    return render(request, "catalogue/glossary.html", {"sections": SECTIONS})
