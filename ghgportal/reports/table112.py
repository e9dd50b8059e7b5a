"""The 20 rows of CLEER Table 112, in its order and under its labels, from a record alone."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.utils.dateformat import format as format_date

from methodologies.engine.numbers import exact, rounded


def table_112(record: Mapping[str, Any], locale: str) -> list[tuple[str, str]]:
    text = record["description"]
    return [
        ("Project number", text["project_number"]),
        ("Project name", text["project"]),
        ("Operating Unit", text["unit"]),
        ("Partner organizations / Implementing Partners", text["partners"]),
        (f"{text['organisation']} role", text["role"]),
        ("Implementation status", text["implementation_status"]),
        ("Name of the Action", text["action"]),
        ("Type of action", text["type"]),
        ("Description of the Action", text["description"]),
        ("Location of Action", _location(text, locale)),
        ("Reporting year", f"{text['year']} ({_day(text['year_start'])} to {_day(text['year_end'])})"),
        ("Action start date", _day(text["start_date"])),
        ("Date of completion", _day(text["completion_date"])),
        ("Intended Clean Energy and GHG Results of the action", _lines(text["result"], text["intended_results"])),
        ("Description of GHG Estimation Boundaries", text["boundary"]),
        ("Description of Baseline Energy Scenario", text["baseline_scenario"]),
        ("Energy Capacity Installed or Operational", _capacity(record, locale)),
        ("Net GHG Emission Reductions", _reductions(record, locale)),
        ("Methodology and Assumptions", _lines(_methodology(record), _editions(text), text["assumptions"])),
        ("Uncertainty", _lines(_uncertainty(record), text["uncertainty"])),
    ]


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def _day(iso: str) -> str:
    return format_date(date.fromisoformat(iso), "j F Y") if iso else ""


def _location(text: Mapping[str, Any], locale: str) -> str:
    place = ", ".join(filter(None, [text["location"], text["country"]]))
    if text["latitude"] is None:
        return place
    return f"{place} (latitude {exact(text['latitude'], locale)}; longitude {exact(text['longitude'], locale)})"


def _capacity(record: Mapping[str, Any], locale: str) -> str:
    return "" if record["capacity_mw"] is None else f"{rounded(record['capacity_mw'], locale, 4)} MW"


def _reductions(record: Mapping[str, Any], locale: str) -> str:
    def tonnes(value: float) -> str:
        return f"{rounded(value, locale)} tCO2e"

    baseline, project, leakage = (record[f"{side}_emissions"] for side in ("baseline", "project", "leakage"))
    when = "achieved in the year" if record["about"]["kind"] == "achieved" else "expected each year"
    net = f"{tonnes(record['emission_reduction'])} {when}"
    if reason := record["about"].get("zero_reason"):
        return _lines(net, reason)
    return _lines(
        net,
        f"Baseline emissions: {tonnes(baseline)}. Action emissions: {tonnes(project)}.",
        f"Reduction in the jurisdiction: {tonnes(baseline - project)}. Outside it: {tonnes(-leakage)}.",
    )


def _methodology(record: Mapping[str, Any]) -> str:
    about = record["about"]
    cited = f"{about['title']}. {about['document']}, {about['section'][0].lower()}{about['section'][1:]}."
    return f"{cited} Global warming potentials: {about['gwp'].upper()}." if about["gwp"] else cited


def _editions(text: Mapping[str, Any]) -> str:
    return (
        text["editions_reason"] and f"Editions of the factors were chosen for this estimate: {text['editions_reason']}"
    )


def _uncertainty(record: Mapping[str, Any]) -> str:
    defaults = dict.fromkeys(a["label"] for a in record["inputs"] if a.get("default") and not a["given"])
    if not defaults:
        return ""
    return f"Not assessed in figures. These inputs take defaults and not site data: {'; '.join(defaults)}."
