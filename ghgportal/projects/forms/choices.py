"""The menus that several forms have."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.projects.models import Kind, ReportingYear, countries
from ghgportal.projects.records import REPORTS_ZERO
from methodologies.engine.methodology import RESULTS
from methodologies.forms.widgets import Menu
from methodologies.registry import registry


def methodology_choices() -> list[tuple[str, list[tuple[str, str]]]]:
    """Grouped by framework."""
    headings = {
        Kind.ACHIEVED: gettext("{framework}: achieved reductions"),
        Kind.EXPECTED: gettext("{framework}: expected reductions"),
    }
    groups: dict[str, list[tuple[str, str]]] = {}
    for key, methodology in registry().items():
        framework = methodology.framework
        heading = headings[Kind(framework.kind)].format(framework=framework.name)
        groups.setdefault(heading, []).append((key, gettext(methodology.title)))
    return list(groups.items())


def methodology_and_zero_choices() -> list[tuple[str, list[tuple[str, str]]]]:
    return [*methodology_choices(), (gettext("Recorded, but reporting zero"), result_choices(REPORTS_ZERO))]


def result_choices(results: Iterable[str]) -> list[tuple[str, str]]:
    return [(key, gettext(RESULTS[key])) for key in results]


def with_prompt(choices: Iterable[Any]) -> list[Any]:
    return [("", gettext("Choose…")), *choices]


def country_field() -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Country"), choices=lambda: with_prompt(countries()), widget=Menu)


def year_field() -> forms.ModelChoiceField:
    open_years = ReportingYear.objects.filter(closed=False)
    return forms.ModelChoiceField(open_years, label=_("Reporting year"), empty_label=None)


def year_to_report() -> ReportingYear | None:
    """The latest open year that has ended."""
    return ReportingYear.objects.filter(closed=False, end__lt=timezone.localdate()).first()
