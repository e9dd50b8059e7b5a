"""The 20 rows of CLEER Table 112, in its order and under its labels, from a record alone."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.utils.dateformat import format as format_date

from methodologies.engine.numbers import exact, rounded


def labels(organisation: str) -> list[str]:
    return [
        "Project number",
        "Project name",
        "Operating Unit",
        "Partner organizations / Implementing Partners",
        f"{organisation} role",
        "Implementation status",
        "Name of the Action",
        "Type of action",
        "Description of the Action",
        "Location of Action",
        "Reporting year",
        "Action start date",
        "Date of completion",
        "Intended Clean Energy and GHG Results of the action",
        "Description of GHG Estimation Boundaries",
        "Description of Baseline Energy Scenario",
        "Energy Capacity Installed or Operational",
        "Net GHG Emission Reductions",
        "Methodology and Assumptions",
        "Uncertainty",
    ]


def table_112(record: Mapping[str, Any], locale: str) -> list[tuple[str, str]]:
    """An unfinished draft's record has only its description."""
    text = record["description"]
    plain = ("project_number", "project", "unit", "partners", "role", "implementation_status", "action", "type")
    described = [
        *(text[name] for name in (*plain, "description")),
        _location(text, locale),
        f"{text['year']} ({day(text['year_start'])} to {day(text['year_end'])})",
        day(text["start_date"]),
        day(text["completion_date"]),
        _lines(text["result"], text["intended_results"]),
        text["boundary"],
        text["baseline_scenario"],
    ]
    worked_out = ["", "", text["assumptions"], text["uncertainty"]]
    if "about" in record:
        worked_out = [
            _capacity(record, locale),
            _reductions(record, locale),
            _lines(_methodology(record), _editions(text), text["assumptions"]),
            _lines(_uncertainty(record, locale), text["uncertainty"]),
        ]
    return list(zip(labels(text["organisation"]), [*described, *worked_out], strict=True))


def basis(record: Mapping[str, Any], locale: str) -> list[tuple[str, str]]:
    """The rows that an appraisal needs."""
    wanted = ("Project number", "Operating Unit", "Description of", "Location", "Methodology", "Uncertainty")
    return [row for row in table_112(record, locale) if row[0].startswith(wanted)]


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def day(iso: str) -> str:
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


def _uncertainty(record: Mapping[str, Any], locale: str) -> str:
    found = record.get("uncertainty")
    if not found:
        return ""
    classes: dict[tuple[str, str], dict[str, None]] = {}
    for variable in found["variables"]:
        if variable["class"] and variable["value"]:
            classes.setdefault((variable["class"], variable["direction"]), {})[variable["label"].partition(" (")[0]] = (
                None
            )
    directions = {"undetermined": "direction undetermined"}
    return _lines(
        f"95% interval: {rounded(found['low'], locale)} to {rounded(found['high'], locale)} tCO2e, by Monte Carlo.",
        found["tornado"] and f"Most sensitive to: {'; '.join(bar['label'] for bar in found['tornado'][:3])}.",
        *(
            f"{level}, {directions.get(direction, f'emissions likely {direction}')}: {'; '.join(labels)}."
            for (level, direction), labels in sorted(classes.items())
        ),
    )
