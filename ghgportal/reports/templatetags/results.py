"""What pages and PDFs draw from a record."""

from collections.abc import Mapping
from typing import Any

from django import template

from ghgportal.reports.table112 import table_112

register = template.Library()

BAR_LEFT, BAR_WIDTH, BAR_PITCH = 120, 380, 34


@register.simple_tag(takes_context=True)
def report_rows(context: template.Context, record: Mapping[str, Any]) -> list[tuple[str, str]]:
    return table_112(record, context["locale"])


@register.inclusion_tag("reports/waterfall.html", takes_context=True)
def waterfall(context: template.Context, record: Mapping[str, Any]) -> dict[str, Any]:
    """The baseline, less the project and leakage, leaving the net."""
    baseline, project, leakage = (record[f"{side}_emissions"] for side in ("baseline", "project", "leakage"))
    net = record["emission_reduction"]
    spans = [
        ("Baseline", baseline, 0, baseline, "#5c6f6d"),
        ("Less project", project, baseline - project, baseline, "#c98200"),
        ("Less leakage", leakage, net, baseline - project, "#c98200"),
        ("Net reduction", net, 0, net, "#0b6b5d" if net >= 0 else "#b02a20"),
    ]
    low, high = min(0, baseline, baseline - project, net), max(0, baseline, baseline - project, net)
    scale = BAR_WIDTH / ((high - low) or 1)
    bars = [
        {
            "label": label,
            "value": value,
            "x": f"{BAR_LEFT + (min(start, end) - low) * scale:.1f}",
            "width": f"{max(abs(end - start) * scale, 1):.1f}",
            "y": index * BAR_PITCH,
            "colour": colour,
        }
        for index, (label, value, start, end, colour) in enumerate(spans)
    ]
    return {"bars": bars, "zero": f"{BAR_LEFT - low * scale:.1f}", "locale": context["locale"]}


@register.filter
def labelled_warnings(record: Mapping[str, Any]) -> list[dict[str, str]]:
    labels = {a["input"]: ", ".join(filter(None, [a["group"], a["label"]])) for a in record["inputs"]}
    return [warning | {"label": labels.get(warning["input"], "")} for warning in record["warnings"]]


@register.filter
def errata_of(line: Mapping[str, Any], record: Mapping[str, Any]) -> list[Mapping[str, str]]:
    return [erratum for erratum in record["errata"] if erratum["id"] in line["errata"]]
