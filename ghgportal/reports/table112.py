"""The 20 rows of CLEER Table 112, in its order and under its labels, from a record alone."""

from collections.abc import Mapping
from typing import Any

from ghgportal.accounts.dates import day
from ghgportal.reports.wording import worded_uncertainty
from methodologies.engine.numbers import exact, rounded
from methodologies.engine.words import _, gettext_noop, translated

LABELS = (
    gettext_noop("Project number"),
    gettext_noop("Project name"),
    gettext_noop("Operating Unit"),
    gettext_noop("Partner organizations / Implementing Partners"),
    gettext_noop("{organisation} role"),
    gettext_noop("Implementation status"),
    gettext_noop("Name of the Action"),
    gettext_noop("Type of action"),
    gettext_noop("Description of the Action"),
    gettext_noop("Location of Action"),
    gettext_noop("Reporting year"),
    gettext_noop("Action start date"),
    gettext_noop("Date of completion"),
    gettext_noop("Intended Clean Energy and GHG Results of the action"),
    gettext_noop("Description of GHG Estimation Boundaries"),
    gettext_noop("Description of Baseline Energy Scenario"),
    gettext_noop("Energy Capacity Installed or Operational"),
    gettext_noop("Net GHG Emission Reductions"),
    gettext_noop("Methodology and Assumptions"),
    gettext_noop("Uncertainty"),
)
APPRAISAL_ROWS = (0, 2, 8, 9, 14, 15, 18, 19)


def labels(organisation: str) -> list[str]:
    """In English, as the column headings of exports."""
    return [label.format(organisation=organisation) for label in LABELS]


def table_112(record: Mapping[str, Any], locale: str) -> list[tuple[str, str]]:
    """An unfinished draft's record has only its description."""
    text = record["description"]
    plain = ("project_number", "project", "unit", "partners", "role")
    described = [
        *(text[name] for name in plain),
        translated(text["implementation_status"]),
        text["action"],
        translated(text["type"]),
        text["description"],
        _location(text, locale),
        _("{year} ({start} to {end})").format(
            year=text["year"], start=day(text["year_start"]), end=day(text["year_end"])
        ),
        day(text["start_date"]),
        day(text["completion_date"]),
        _lines(translated(text["result"]), text["intended_results"]),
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
    shown = [_(label).format(organisation=text["organisation"]) for label in LABELS]
    return list(zip(shown, [*described, *worked_out], strict=True))


def basis(record: Mapping[str, Any], locale: str) -> list[tuple[str, str]]:
    """The rows that an appraisal needs."""
    rows = table_112(record, locale)
    return [rows[index] for index in APPRAISAL_ROWS]


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def _location(text: Mapping[str, Any], locale: str) -> str:
    place = ", ".join(filter(None, [text["location"], translated(text["country"])]))
    if text["latitude"] is None:
        return place
    return _("{place} (latitude {latitude}; longitude {longitude})").format(
        place=place, latitude=exact(text["latitude"], locale), longitude=exact(text["longitude"], locale)
    )


def _capacity(record: Mapping[str, Any], locale: str) -> str:
    return "" if record["capacity_mw"] is None else f"{rounded(record['capacity_mw'], locale, 4)} MW"


def _reductions(record: Mapping[str, Any], locale: str) -> str:
    def tonnes(value: float) -> str:
        return f"{rounded(value, locale)} tCO2e"

    baseline, project, leakage = (record[f"{side}_emissions"] for side in ("baseline", "project", "leakage"))
    achieved = record["about"]["kind"] == "achieved"
    words = _("{tonnes} achieved in the year") if achieved else _("{tonnes} expected each year")
    net = words.format(tonnes=tonnes(record["emission_reduction"]))
    if reason := record["about"].get("zero_reason"):
        return _lines(net, translated(reason))
    return _lines(
        net,
        _("Baseline emissions: {baseline}. Action emissions: {project}.").format(
            baseline=tonnes(baseline), project=tonnes(project)
        ),
        _("Reduction in the jurisdiction: {inside}. Outside it: {outside}.").format(
            inside=tonnes(baseline - project), outside=tonnes(-leakage)
        ),
    )


def _methodology(record: Mapping[str, Any]) -> str:
    about = record["about"]
    section = translated(about["section"])
    cited = f"{translated(about['title'])}. {about['document']}, {section[0].lower()}{section[1:]}."
    potentials = _("Global warming potentials: {gwp}.").format(gwp=about["gwp"].upper())
    return f"{cited} {potentials}" if about["gwp"] else cited


def _editions(text: Mapping[str, Any]) -> str:
    return text["editions_reason"] and _(
        "Editions of the factors were chosen for this estimate: {editions_reason}"
    ).format(editions_reason=text["editions_reason"])


def _uncertainty(record: Mapping[str, Any], locale: str) -> str:
    if not record.get("uncertainty"):
        return ""
    found = worded_uncertainty(record)
    classes: dict[tuple[str, str, str], dict[str, None]] = {}
    for variable in found["variables"]:
        if variable["class"] and variable["value"]:
            key = (variable["class"], variable["direction"] or "", variable["leaning"])
            classes.setdefault(key, {})[variable["label"].partition(" (")[0]] = None
    low = rounded(found["low"], locale)
    high = rounded(found["high"], locale)
    figures = "; ".join(bar["label"] for bar in found["tornado"][:3])
    return _lines(
        _("95% interval: {low} to {high} tCO2e, by Monte Carlo.").format(low=low, high=high),
        figures and _("Most sensitive to: {figures}.").format(figures=figures),
        *(f"{level}, {leaning}: {'; '.join(names)}." for (level, _key, leaning), names in sorted(classes.items())),
    )
