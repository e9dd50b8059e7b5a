"""What pages and PDFs draw of expected against achieved."""

from collections.abc import Sequence
from typing import Any

from django import template
from django.utils.translation import gettext as _

from ghgportal.projects.progress import Year
from ghgportal.reports import charts
from methodologies.wizard.templatetags.figures import figure

register = template.Library()

EXPECTED_GREY = "#8a9997"  # Much lighter than the green beside it, so that the two differ without colour too.
NOTHING = "\N{EN DASH}"


@register.inclusion_tag("reports/columns.html", takes_context=True)
def progress_chart(context: template.Context, years: Sequence[Year]) -> dict[str, Any]:
    series = []
    if any(year.expected is not None for year in years):
        series.append(charts.Series(_("Expected, tCO2e"), EXPECTED_GREY, [year.expected or 0 for year in years]))
    if any(year.achieved is not None for year in years):
        series.append(charts.Series(_("Achieved, tCO2e"), charts.GREEN, [year.achieved or 0 for year in years]))
    chart = charts.columns([str(year.year) for year in years], series)
    return chart | {"title": _("Expected and achieved reductions in each year"), "locale": context["locale"]}


@register.simple_tag(takes_context=True)
def signed(context: template.Context, tonnes: float, unit: str = "") -> str:
    """A difference, with its sign. What is left of subtracting equal amounts is shown as 0."""
    tonnes = round(tonnes, 6) + 0.0
    return ("+" if tonnes > 0 else "") + figure(context, tonnes, unit)


@register.simple_tag(takes_context=True)
def signed_if(context: template.Context, applies: object, tonnes: float) -> str:
    return signed(context, tonnes) if applies else NOTHING


@register.simple_tag(takes_context=True)
def if_known(context: template.Context, tonnes: float | None) -> str:
    return NOTHING if tonnes is None else figure(context, tonnes)
