"""The 20 rows of CLEER Table 112, in its order and under its labels, from a record alone."""

from ghgportal.accounts.dates import day
from ghgportal.projects.models import FURTHER_DETAILS
from ghgportal.reports.wording import class_of, leaning_of
from methodologies.engine.numbers import exact, rounded
from methodologies.engine.schema import About, Description, Record
from methodologies.engine.words import Phrase, _, gettext_noop, in_sentence, translated, verbatim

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
    """In English, as the column headings of exports, until they are `translated`."""
    return [Phrase(label)(organisation=verbatim(organisation)) for label in LABELS]


def table_112(record: Record, locale: str) -> list[tuple[str, str]]:
    """Each row's label and text."""
    description = record["description"]
    worked_out = [
        _capacity(record, locale),
        _reductions(record, locale),
        _lines(_methodology(record["about"]), _editions(description), description["assumptions"]),
        _lines(_uncertainty(record, locale), description["uncertainty"]),
    ]
    return _rows(description, worked_out, locale)


def unfinished_table_112(description: Description, locale: str) -> list[tuple[str, str]]:
    """For a draft that has no record yet."""
    return _rows(description, ["", "", description["assumptions"], description["uncertainty"]], locale)


def appraisal_rows(record: Record, locale: str) -> list[tuple[str, str]]:
    rows = table_112(record, locale)
    return [rows[index] for index in APPRAISAL_ROWS]


def further_rows(description: Description) -> list[tuple[str, str]]:
    """What CLEER section 2.2.1 asks for beyond the table, as far as it was given."""
    return [(_(label), description[name]) for name, label in FURTHER_DETAILS.items() if name in description]


def _rows(description: Description, last_four: list[str], locale: str) -> list[tuple[str, str]]:
    year = _("{year} ({start} to {end})").format(
        year=description["year"], start=day(description["year_start"]), end=day(description["year_end"])
    )
    texts = [
        description["project_number"],
        description["project"],
        description["unit"],
        description["partners"],
        description["role"],
        translated(description["implementation_status"]),
        description["action"],
        translated(description["type"]),
        description["description"],
        _location(description, locale),
        year,
        day(description["start_date"]),
        day(description["completion_date"]),
        _lines(translated(description["result"]), description["intended_results"]),
        description["boundary"],
        description["baseline_scenario"],
        *last_four,
    ]
    shown_labels = [_(label).format(organisation=description["organisation"]) for label in LABELS]
    return list(zip(shown_labels, texts, strict=True))


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def _location(description: Description, locale: str) -> str:
    place = ", ".join(filter(None, [description["location"], translated(description["country"])]))
    latitude = description["latitude"]
    longitude = description["longitude"]
    if latitude is None or longitude is None:
        return place
    words = _("{place} (latitude {latitude}; longitude {longitude})")
    return words.format(place=place, latitude=exact(latitude, locale), longitude=exact(longitude, locale))


def _capacity(record: Record, locale: str) -> str:
    return "" if record["capacity_mw"] is None else f"{rounded(record['capacity_mw'], locale, 4)} MW"


def _reductions(record: Record, locale: str) -> str:
    def tonnes(value: float) -> str:
        return f"{rounded(value, locale)} tCO2e"

    achieved = record["about"]["kind"] == "achieved"
    words = _("{tonnes} achieved in the year") if achieved else _("{tonnes} expected each year")
    net = words.format(tonnes=tonnes(record["emission_reduction"]))
    if reason := record["about"].get("zero_reason"):
        return _lines(net, translated(reason))
    baseline = record["baseline_emissions"]
    project = record["project_emissions"]
    sides = _("Baseline emissions: {baseline}. Action emissions: {project}.")
    places = _("Reduction in the jurisdiction: {inside}. Outside it: {outside}.")
    return _lines(
        net,
        sides.format(baseline=tonnes(baseline), project=tonnes(project)),
        places.format(inside=tonnes(baseline - project), outside=tonnes(-record["leakage_emissions"])),
    )


def _methodology(about: About) -> str:
    section = in_sentence(translated(about["section"]))
    cited = f"{translated(about['title'])}. {about['document']}, {section}."
    potentials = _("Global warming potentials: {gwp}.").format(gwp=about["gwp"].upper())
    return f"{cited} {potentials}" if about["gwp"] else cited


def _editions(description: Description) -> str:
    if not description["editions_reason"]:
        return ""
    words = _("Editions of the factors were chosen for this estimate: {editions_reason}")
    return words.format(editions_reason=description["editions_reason"])


def _uncertainty(record: Record, locale: str) -> str:
    uncertainty = record.get("uncertainty")
    if not uncertainty:
        return ""
    interval = _("95% interval: {low} to {high} tCO2e, by Monte Carlo.")
    lines = [interval.format(low=rounded(uncertainty["low"], locale), high=rounded(uncertainty["high"], locale))]
    if strongest := [translated(swing["label"]) for swing in uncertainty["tornado"][:3]]:
        lines.append(_("Most sensitive to: {figures}.").format(figures="; ".join(strongest)))
    return _lines(*lines, *_classes(record))


def _classes(record: Record) -> list[str]:
    """A line for each of CLEER's classes and directions, naming the figures in it. A factor is named without its row."""
    factor_labels = {factor["id"]: factor["label"] for factor in record["factors"]}
    groups: dict[tuple[str, str, str], list[str]] = {}
    for variable in record["uncertainty"]["variables"]:
        if class_of(variable) and variable["value"]:
            group = (class_of(variable), variable["direction"] or "", leaning_of(variable))
            label = factor_labels.get(variable["id"], variable["label"])
            groups.setdefault(group, []).append(translated(label))
    return [
        f"{level}, {leaning}: {'; '.join(dict.fromkeys(names))}."
        for (level, __, leaning), names in sorted(groups.items())
    ]
