"""What pages and PDFs draw from a record."""

from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.translation import gettext as _

from ghgportal.projects.models import Status
from ghgportal.projects.projections import SummedProjection
from ghgportal.reports import charts
from ghgportal.reports.groups import by_source, ranges_by_class
from ghgportal.reports.notices import ADB_TITLE
from ghgportal.reports.runs import Run, runs_of
from ghgportal.reports.summaries import heading, subject
from ghgportal.reports.summary_schema import Sums
from ghgportal.reports.table112 import appraisal_rows, further_rows, table_112
from ghgportal.reports.wording import worded_uncertainty
from methodologies.economics.costs import LABELS as COST_LABELS
from methodologies.engine.answers import label_with_row
from methodologies.engine.counts import labelled_counts
from methodologies.engine.schema import Answer, FactorLine, ProjectedYear, Record, Ruling, StepLine
from methodologies.engine.words import Message, translated

register = template.Library()
register.filter(by_source)
register.filter(heading)
register.filter(label_with_row)
register.filter(labelled_counts)
register.filter(ranges_by_class)
register.filter(subject)
register.filter(worded_uncertainty)


@register.simple_tag(takes_context=True)
def report_rows(context: template.Context, record: Record) -> list[tuple[str, str]]:
    rows_of = appraisal_rows if context.get("only_basis") else table_112
    return rows_of(record, context["locale"]) + further_rows(record["description"])


@register.filter
def english_beside(label: str) -> str:
    """The English of a translated label, and nothing if it is English already."""
    english = label.in_english() if isinstance(label, Message) else label
    return "" if english == label else english


@register.filter
def with_title_cited(notice: str) -> str:
    before, title, after = notice.partition(ADB_TITLE)
    return format_html('{}<i lang="en">{}</i>{}', before, title, after) if title else notice


@register.inclusion_tag("reports/waterfall.html", takes_context=True)
def waterfall(context: template.Context, record: Record) -> dict[str, Any]:
    chart = charts.waterfall(
        record["baseline_emissions"],
        record["project_emissions"],
        record["leakage_emissions"],
        record["emission_reduction"],
    )
    return chart | {"locale": context["locale"]}


@register.inclusion_tag("reports/waterfall.html", takes_context=True)
def total_waterfall(context: template.Context, total: Sums) -> dict[str, Any]:
    chart = charts.waterfall(total["baseline"], total["project"], total["leakage"], total["reduction"])
    return chart | {"locale": context["locale"]}


@register.inclusion_tag("reports/areas.html", takes_context=True)
def area_chart(context: template.Context, record: Record) -> dict[str, Any]:
    return charts.areas(record["periods"]) | {"unit": record["output_unit"], "locale": context["locale"]}


@register.inclusion_tag("reports/columns.html", takes_context=True)
def period_chart(context: template.Context, record: Record) -> dict[str, Any]:
    periods = record["periods"]
    series = [
        charts.Series(_("Baseline, tCO2e"), charts.GREY, [period["baseline"] for period in periods]),
        charts.Series(_("Project, tCO2e"), charts.AMBER, [period["project"] for period in periods]),
    ]
    chart = charts.columns([period["label"] for period in periods], series)
    return chart | {"title": _("Baseline and project emissions in each year"), "locale": context["locale"]}


@register.inclusion_tag("reports/tornado.html", takes_context=True)
def tornado(context: template.Context, record: Record) -> dict[str, Any]:
    chart = charts.tornado(record["uncertainty"]["tornado"], record["emission_reduction"])
    return chart | {"locale": context["locale"]}


@register.inclusion_tag("reports/columns.html", takes_context=True)
def projection_chart(context: template.Context, record: Record) -> dict[str, Any]:
    return projected_years_chart(context, record["projection"]["years"])


@register.inclusion_tag("reports/columns.html", takes_context=True)
def projected_years_chart(context: template.Context, years: list[ProjectedYear]) -> dict[str, Any]:
    series = [
        charts.Series(_("Projected reduction, tCO2e a year"), charts.GREEN, [each["reduction"] for each in years])
    ]
    chart = charts.columns([str(each["year"]) for each in years], series)
    return chart | {"title": _("Projected reduction in each year"), "locale": context["locale"]}


@register.filter
def status_in_words(status: str) -> str:
    return Status(status).label.lower()


@register.filter
def projected_runs(record: Record) -> list[Run]:
    return runs_of(record["projection"]["years"], ["reduction"])


@register.filter
def summed_runs(projection: SummedProjection) -> list[Run]:
    return runs_of(projection.years, ["reduction"])


@register.filter
def period_runs(record: Record) -> list[Run]:
    """A period with areas is a span of years already, and keeps its own lines."""
    periods = record["periods"]
    if periods[0]["areas"]:
        return [Run(period, period) for period in periods]
    return runs_of(periods, ["baseline", "project", "reduction"])


@register.filter
def periods_title(record: Record) -> str:
    return _("Output and baselines over time") if record["periods"][0]["areas"] else _("Year by year")


@register.filter
def to_confirm(record: Record) -> list[Answer]:
    """What a reviewer compares with its source: every amount that was entered, and any other answer that names one."""
    return [answer for answer in record["inputs"] if "typed" in answer or "source" in answer]


@register.filter
def with_source(answers: list[Answer]) -> list[Answer]:
    return [answer for answer in answers if "source" in answer]


@register.filter
def financed_part(record: Record) -> float:
    return record["emission_reduction"] * (record["description"]["financing_share"] or 0) / 100


@register.filter
def labelled_warnings(record: Record) -> list[dict[str, str | None]]:
    """In the person's language, each with the label of its input."""
    labels = {answer["input"]: label_with_row(answer) for answer in record["inputs"]}
    labels |= {f"costs.{key}": label for key, label in COST_LABELS.items()}
    return [
        {
            "input": warning["input"],
            "label": translated(labels.get(warning["input"] or "", "")),
            "message": translated(warning["message"]),
        }
        for warning in record["warnings"]
    ]


@register.filter
def errata_of(line: FactorLine | StepLine, record: Record) -> list[Ruling]:
    return [erratum for erratum in record["errata"] if erratum["id"] in line["errata"]]
