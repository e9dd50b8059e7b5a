"""What pages and PDFs draw from a record."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.translation import gettext as _

from ghgportal.reports import charts
from ghgportal.reports.summaries import heading, subject
from ghgportal.reports.table112 import basis, table_112
from ghgportal.reports.wording import answer_label, worded_uncertainty

register = template.Library()
register.filter(heading)
register.filter(subject)
register.filter(worded_uncertainty)


@register.simple_tag(takes_context=True)
def report_rows(context: template.Context, record: Mapping[str, Any]) -> list[tuple[str, str]]:
    return (basis if context.get("only_basis") else table_112)(record, context["locale"])


@register.inclusion_tag("reports/waterfall.html", takes_context=True)
def waterfall(context: template.Context, record: Mapping[str, Any]) -> dict[str, Any]:
    return charts.waterfall(record) | {"locale": context["locale"]}


@register.inclusion_tag("reports/waterfall.html", takes_context=True)
def total_waterfall(context: template.Context, total: Mapping[str, Any]) -> dict[str, Any]:
    sides = {f"{side}_emissions": total[side] for side in ("baseline", "project", "leakage")}
    return waterfall(context, sides | {"emission_reduction": total["reduction"]})


@register.inclusion_tag("reports/areas.html", takes_context=True)
def area_chart(context: template.Context, record: Mapping[str, Any]) -> dict[str, Any]:
    return charts.areas(record["periods"]) | {"unit": record["output_unit"], "locale": context["locale"]}


@register.inclusion_tag("reports/columns.html", takes_context=True)
def period_chart(context: template.Context, record: Mapping[str, Any]) -> dict[str, Any]:
    sides = [(_("Baseline, tCO2e"), charts.GREY, "baseline"), (_("Project, tCO2e"), charts.AMBER, "project")]
    series = [(name, colour, [period[side] for period in record["periods"]]) for name, colour, side in sides]
    chart = charts.columns([period["label"] for period in record["periods"]], series)
    return chart | {"title": _("Baseline and project emissions in each year"), "locale": context["locale"]}


@register.inclusion_tag("reports/tornado.html", takes_context=True)
def tornado(context: template.Context, record: Mapping[str, Any]) -> dict[str, Any]:
    return charts.tornado({**record, "uncertainty": worded_uncertainty(record)}) | {"locale": context["locale"]}


@register.inclusion_tag("reports/columns.html", takes_context=True)
def projection_chart(context: template.Context, record: Mapping[str, Any]) -> dict[str, Any]:
    years = record["projection"]["years"]
    series = [(_("Projected reduction, tCO2e a year"), charts.GREEN, [each["reduction"] for each in years])]
    chart = charts.columns([str(each["year"]) for each in years], series)
    return chart | {"title": _("Projected reduction in each year"), "locale": context["locale"]}


@register.filter
def financed_part(record: Mapping[str, Any]) -> float:
    return record["emission_reduction"] * record["description"]["financing_share"] / 100


@register.filter
def labelled_warnings(record: Mapping[str, Any]) -> list[dict[str, str]]:
    labels = {answer["input"]: answer_label(answer) for answer in record["inputs"]}
    return [warning | {"label": labels.get(warning["input"], "")} for warning in record["warnings"]]


@register.filter
def errata_of(line: Mapping[str, Any], record: Mapping[str, Any]) -> list[Mapping[str, str]]:
    return [erratum for erratum in record["errata"] if erratum["id"] in line["errata"]]
