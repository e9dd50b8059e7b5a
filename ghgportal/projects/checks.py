"""The automatic quality checks of CLEER Table 113. Each gives a message, or nothing; none stops a submission.

They use the engine's `_`, whose messages a record can keep and show later in any language.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from statistics import median, quantiles

from django.utils import translation
from django.utils.dates import MONTHS

from ghgportal.projects.appraisals import approved_appraisals
from ghgportal.projects.double_counts import similar_actions
from ghgportal.projects.gaps import COLUMNS, Figures, gap_between
from ghgportal.projects.models import Status, Version
from methodologies.engine import Choice, Meaning, Quantity
from methodologies.engine.counts import COUNTS
from methodologies.engine.numbers import rounded
from methodologies.engine.schema import Check, Record
from methodologies.engine.units import with_unit
from methodologies.engine.words import _, gettext_noop, ngettext, verbatim
from methodologies.registry import registry

# What a reviewer confirms, in Table 113's order.
PROCEDURES = {
    "sources": gettext_noop("The inputs match their original sources"),
    "calculations": gettext_noop("Calculations made outside the portal are complete and right"),
    "units": gettext_noop("Units and conversions are right"),
    "scope": gettext_noop("All data cover the same year and boundary"),
    "realistic": gettext_noop("The result is realistic beside earlier years and similar actions"),
    "documented": gettext_noop("Assumptions and procedures are documented"),
}

HOURS_IN_A_YEAR = 8760
USUAL_CAPACITY_FACTOR = (5, 100)  # In percent, for a methodology that declares no range of its own.
FULL_CAPACITY_FACTOR = 100.3  # A leap year has 0.3% more hours.
USUAL_EFFICIENCY = (5, 65)  # In percent.
LARGE_CHANGE = 1.5  # Times as large, or as small.
LARGE_SHORTFALL = 0.25  # Of what the appraisal expected.
FEWEST_PEERS = 5
MOST_PEERS = 300
OUTLIER_RANGES = 1.5  # An outlier lies this many interquartile ranges beyond a quartile,
OUTLIER_TIMES = 3  # and is at least this many times as large or as small as that quartile.


@dataclass(frozen=True)
class Subject:
    """What is being checked."""

    version: Version
    record: Record


def procedure_choices() -> list[tuple[str, str]]:
    return [(key, _(words)) for key, words in PROCEDURES.items()]


def findings(version: Version, record: Record) -> list[Check]:
    """Each check that trips, with the officer's answer if there is one."""
    subject = Subject(version, record)
    tripped: list[Check] = []
    for key, (title, check) in CHECKS.items():
        if message := check(subject):
            tripped.append({"key": key, "title": title, "message": message, "answer": version.answers.get(key, "")})
    return tripped


def _warnings(subject: Subject) -> str:
    count = len([warning for warning in subject.record["warnings"] if warning["input"]])
    if not count:
        return ""
    message = ngettext(
        "The calculation doubts {count} of its inputs, as listed under the result.",
        "The calculation doubts {count} of its inputs, as listed under the result.",
        count,
    )
    return message.format(count=count)


def _capacity_factor(subject: Subject) -> str:
    capacity = subject.record["capacity_mw"]
    generated = subject.record.get("energy_generated_mwh")
    if not capacity or generated is None:
        return ""
    low, high = _likely_capacity_factors(subject.record["methodology"])
    implied = 100 * generated / capacity / HOURS_IN_A_YEAR
    if low <= implied <= high:
        return ""
    message = _(
        "{generated} MWh from {capacity} MW means a capacity factor of {implied}, outside the {low} to {high} that is likely."
    )
    return message.format(
        generated=rounded(generated),
        capacity=rounded(capacity),
        implied=_percent(implied),
        low=rounded(low, digits=2),
        high=_percent(high, digits=2),
    )


def _likely_capacity_factors(methodology: str) -> tuple[float, float]:
    """Wider than the input's own range, since trackers raise the output and a part year lowers it."""
    declarations = registry()[methodology].declared.meaning(Meaning.CAPACITY_FACTOR)
    declared = [each.plausible for each in declarations if isinstance(each, Quantity) and each.plausible]
    lows, highs = zip(*(declared or [USUAL_CAPACITY_FACTOR]), strict=True)
    return min(lows) / 2, min(max(highs) * 1.3, FULL_CAPACITY_FACTOR)


def _efficiency(subject: Subject) -> str:
    fuel = subject.record.get("fuel_energy_mwh")
    generated = subject.record.get("energy_generated_mwh")
    if not fuel or generated is None:
        return ""
    low, high = USUAL_EFFICIENCY
    implied = 100 * generated / fuel
    if low <= implied <= high:
        return ""
    message = _("The fuel and the electricity mean an efficiency of {implied}, where {low} to {high} is likely.")
    return message.format(implied=_percent(implied), low=low, high=_percent(high))


def _percent(value: float, digits: int = 3) -> str:
    return with_unit(rounded(value, digits=digits), "%")


def _change(subject: Subject) -> str:
    before = subject.version.year_before
    if before is None:
        return ""
    then = before.emission_reduction or 0
    now = subject.record["emission_reduction"]
    if then == now:
        return ""
    figures = {"then": rounded(then), "year": verbatim(str(before.year)), "now": rounded(now)}
    same_sign = then * now > 0
    if not same_sign:
        return _("The reduction was {then} tCO2e in {year} and is {now} now.").format(**figures)
    times = now / then
    if 1 / LARGE_CHANGE <= times <= LARGE_CHANGE:
        return ""
    message = _("The reduction was {then} tCO2e in {year} and is {now} now, so it is {times} times as large.")
    return message.format(times=rounded(times, digits=2), **figures)


def _shortfall(subject: Subject) -> str:
    if not _is_achieved(subject.record):
        return ""
    appraisal = approved_appraisals(subject.version.estimate.action).values_list(*COLUMNS).first()
    if appraisal is None:
        return ""
    gap = gap_between(Figures(*appraisal), Figures.of(subject.record))
    if gap.expected <= 0 or -gap.size <= LARGE_SHORTFALL * gap.expected:
        return ""
    figures = {"short": _percent(-100 * gap.size / gap.expected, digits=2), "expected": rounded(gap.expected)}
    if gap.outputs is None:
        message = _(
            "This is {short} below the {expected} tCO2e that the appraisal expected of this year. The two have no "
            "measure of output in common, so the gap cannot be split."
        )
        return message.format(**figures)
    if counted := gap.outputs.counted:
        figures["counted"] = _(COUNTS[counted])
        message = _(
            "This is {short} below the {expected} tCO2e that the appraisal expected of this year. {counted} in use "
            "were {output} where {expected_output} were expected, which makes a difference of {from_output} tCO2e. "
            "The use of each, factors or the framework make one of {from_factors}."
        )
    else:
        message = _(
            "This is {short} below the {expected} tCO2e that the appraisal expected of this year. Output was {output} MWh "
            "where {expected_output} was expected, which makes a difference of {from_output} tCO2e. Factors or the "
            "framework make one of {from_factors}."
        )
    return message.format(
        output=rounded(gap.outputs.achieved),
        expected_output=rounded(gap.outputs.expected),
        from_output=rounded(gap.from_output),
        from_factors=rounded(gap.from_factors),
        **figures,
    )


def _outlier(subject: Subject) -> str:
    """Compares logarithms, per MW where there is a capacity. The peers are of every unit, so only their median is told."""
    reduction = subject.record["emission_reduction"]
    capacity = subject.record["capacity_mw"]
    if reduction <= 0:
        return ""
    peers = _logarithms_of_peers(subject, per_mw=bool(capacity))
    if len(peers) < FEWEST_PEERS:
        return ""
    own = math.log(reduction) - math.log(capacity or 1)
    lower_quartile, __, upper_quartile = quantiles(peers, method="inclusive")
    margin = max(OUTLIER_RANGES * (upper_quartile - lower_quartile), math.log(OUTLIER_TIMES))
    if lower_quartile - margin <= own <= upper_quartile + margin:
        return ""
    rough_median = float(f"{math.exp(median(peers)):.2g}")  # The exact one would be another unit's figure.
    message = ngettext(
        "This gives {own} {unit}. The median of {count} approved estimate with this methodology is about {median}.",
        "This gives {own} {unit}. The median of {count} approved estimates with this methodology is about {median}.",
        len(peers),
    )
    return message.format(
        own=rounded(math.exp(own), digits=2),
        unit=_("tCO2e per MW") if capacity else "tCO2e",
        count=len(peers),
        median=rounded(rough_median),
    )


def _logarithms_of_peers(subject: Subject, per_mw: bool) -> list[float]:
    """Of the newest approved reductions that other actions have made with the same methodology."""
    peers = Version.objects.filter(
        status=Status.APPROVED, methodology=subject.record["methodology"], emission_reduction__gt=0
    )
    peers = peers.exclude(estimate__action=subject.version.estimate.action_id)
    if per_mw:
        peers = peers.filter(capacity_mw__gt=0)
    logarithms = []
    for reduction, capacity in peers.order_by("-pk").values_list("emission_reduction", "capacity_mw")[:MOST_PEERS]:
        size = capacity if per_mw else 1
        assert reduction and size
        logarithms.append(math.log(reduction) - math.log(size))
    return logarithms


def _dates(subject: Subject) -> str:
    """Equipment runs on after its action is completed, until its life ends, which `_life` checks."""
    description = subject.record["description"]
    start = description["start_date"]
    completion = description["completion_date"]
    year = verbatim(description["year"])
    if _is_achieved(subject.record) and start > description["year_end"]:
        return _("The action starts in {month}, after {year} has ended.").format(month=_month(start), year=year)
    has_equipment = bool(subject.record["methodology"])
    if not has_equipment and completion and completion < description["year_start"]:
        message = _("The action was completed in {month}, before {year} began.")
        return message.format(month=_month(completion), year=year)
    return ""


def _is_achieved(record: Record) -> bool:
    return record["about"]["kind"] == "achieved"


def _month(iso_date: str) -> str:
    day = date.fromisoformat(iso_date)
    with translation.override(None):
        english = str(MONTHS[day.month])
    return _("{month} {year}").format(month=_(english), year=day.year)


def _life(subject: Subject) -> str:
    projection = subject.record.get("projection")
    if not projection or not _is_achieved(subject.record):
        return ""
    year = subject.record["year"]
    if year < projection["first_year"]:
        message = _("The equipment enters service in {first_year}, after this year.")
        return message.format(first_year=projection["first_year"])
    if not projection["years"] or not projection["lifetime"]:
        return ""
    last = projection["years"][-1]["year"]
    if year <= last:
        return ""
    message = _("The equipment's life of {lifetime} years ended in {last}.")
    return message.format(lifetime=rounded(projection["lifetime"]), last=last)


def _baseline(subject: Subject) -> str:
    before = subject.version.year_before
    if before is None or before.record is None or _scenario(before.record) == _scenario(subject.record):
        return ""
    message = _("The baseline is not the one of {year}. CLEER section 2.2.5 wants it to stay fixed.")
    return message.format(year=verbatim(str(before.year)))


def _scenario(record: Record) -> tuple[str, list[str], dict[str, str]]:
    """All that says what the baseline is. Capitals and spaces make no difference."""
    words = record["description"]["baseline_scenario"].casefold().split()
    methodology = registry().get(record["methodology"])
    declarations = methodology.declared.meaning(Meaning.BASELINE) if methodology else []
    names = {each.name for each in declarations if isinstance(each, Choice)}
    choices = {answer["input"]: answer["value"] for answer in record["inputs"] if answer["input"] in names}
    return record["methodology"], words, choices


def _double_count(subject: Subject) -> str:
    """Names the other action only if it is of the same unit, as everyone who reads this can then see it."""
    similar = similar_actions(subject.version)
    if not similar:
        return ""
    unit = subject.version.estimate.action.project.unit_id
    visible = next((other for other in similar if other.project.unit_id == unit), None)
    if visible is None:
        return _(
            "An action of another operating unit is similar, at the same place, and has an estimate for this year. "
            "Each reduction counts once."
        )
    message = _(
        "“{action}” of “{project}” is similar, at the same place, and has an estimate for this year. "
        "Each reduction counts once."
    )
    return message.format(action=verbatim(visible.name), project=verbatim(visible.project.name))


def _missing_text(subject: Subject) -> str:
    description = subject.record["description"]
    texts = [
        (_("project number"), description["project_number"]),
        (_("partner organisations"), description["partners"]),
        (_("date of completion"), description["completion_date"]),
    ]
    match [label for label, text in texts if not text]:
        case [first]:
            return _("The report has no {first}.").format(first=first)
        case [first, second]:
            return _("The report has no {first} and no {second}.").format(first=first, second=second)
        case [first, second, third]:
            message = _("The report has no {first}, no {second} and no {third}.")
            return message.format(first=first, second=second, third=third)
    return ""


CHECKS: dict[str, tuple[str, Callable[[Subject], str]]] = {
    "warnings": (gettext_noop("Unusual inputs"), _warnings),
    "capacity-factor": (gettext_noop("Implied capacity factor"), _capacity_factor),
    "efficiency": (gettext_noop("Implied efficiency"), _efficiency),
    "change": (gettext_noop("Large change from the year before"), _change),
    "shortfall": (gettext_noop("Large shortfall against the appraisal"), _shortfall),
    "outlier": (gettext_noop("Unlike similar estimates"), _outlier),
    "dates": (gettext_noop("Outside the action's dates"), _dates),
    "life": (gettext_noop("Outside the equipment's life"), _life),
    "baseline": (gettext_noop("Changed baseline"), _baseline),
    "double-count": (gettext_noop("Possible double count"), _double_count),
    "missing-text": (gettext_noop("Gaps in the description"), _missing_text),
}
