"""The automatic quality checks of CLEER Table 113. Each gives a message, or nothing; none stops a submission."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from difflib import SequenceMatcher
from statistics import median, quantiles
from typing import Any

from django.db.models import Exists, OuterRef
from django.utils import dateformat
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from ghgportal.projects.models import OPEN, Action, Estimate, Status, Version
from methodologies.engine import Choice, Meaning, Quantity
from methodologies.engine.numbers import rounded
from methodologies.registry import registry

Record = Mapping[str, Any]

# What a reviewer confirms, in Table 113's order.
PROCEDURES = {
    "sources": gettext_noop("The inputs match their original sources"),
    "calculations": gettext_noop("Calculations made outside the portal are complete and right"),
    "units": gettext_noop("Units and conversions are right"),
    "scope": gettext_noop("All data cover the same year and boundary"),
    "realistic": gettext_noop("The result is realistic beside earlier years and similar actions"),
    "documented": gettext_noop("Assumptions and procedures are documented"),
}

USUAL_EFFICIENCY = (5, 65)
LARGE_CHANGE = 1.5
FEWEST_PEERS = 5
MOST_PEERS = 300
NEAR_DEGREES = 0.02  # About 2 km.


@dataclass(frozen=True)
class Subject:
    version: Version
    record: Record

    @property
    def before(self) -> Version | None:
        return self.version.year_before


def procedure_choices() -> list[tuple[str, str]]:
    return [(key, _(words)) for key, words in PROCEDURES.items()]


def findings(version: Version, record: Record) -> list[dict[str, str]]:
    """Each check that trips, with the officer's answer if there is one."""
    subject = Subject(version, record)
    return [
        {"key": key, "title": title, "message": message, "answer": version.answers.get(key, "")}
        for key, (title, check) in CHECKS.items()
        if (message := check(subject))
    ]


def _warnings(subject: Subject) -> str:
    count = sum(1 for warning in subject.record["warnings"] if warning["input"])
    message = ngettext(
        "The calculation doubts {count} of its inputs, as listed under the result.",
        "The calculation doubts {count} of its inputs, as listed under the result.",
        count,
    )
    return message.format(count=count) if count else ""


def _capacity_factor(subject: Subject) -> str:
    record = subject.record
    capacity = record["capacity_mw"]
    generated = record.get("energy_generated_mwh")
    if not capacity or generated is None:
        return ""
    declared = registry()[record["methodology"]].declared.meaning(Meaning.CAPACITY_FACTOR)
    usual = [each.plausible for each in declared if isinstance(each, Quantity) and each.plausible] or [(5, 100)]
    # Wider than the input's own range, since trackers raise the output and a part year lowers it.
    low = min(low for low, _ in usual) / 2
    high = min(max(high for _, high in usual) * 1.3, 100.3)
    implied = 100 * generated / capacity / 8760
    if low <= implied <= high:
        return ""
    return _(
        "{generated} MWh from {capacity} MW means a capacity factor of {implied}, outside the {low} to {high} that is likely."
    ).format(
        generated=rounded(generated),
        capacity=rounded(capacity),
        implied=f"{rounded(implied)}%",
        low=rounded(low, digits=2),
        high=f"{rounded(high, digits=2)}%",
    )


def _efficiency(subject: Subject) -> str:
    fuel = subject.record.get("fuel_energy_mwh")
    generated = subject.record.get("energy_generated_mwh")
    if not fuel or generated is None or USUAL_EFFICIENCY[0] <= 100 * generated / fuel <= USUAL_EFFICIENCY[1]:
        return ""
    return _("The fuel and the electricity mean an efficiency of {implied}, where {low} to {high} is likely.").format(
        implied=f"{rounded(100 * generated / fuel)}%", low=USUAL_EFFICIENCY[0], high=f"{USUAL_EFFICIENCY[1]}%"
    )


def _change(subject: Subject) -> str:
    if subject.before is None:
        return ""
    then = subject.before.emission_reduction or 0
    now = subject.record["emission_reduction"]
    if then == now or (then * now > 0 and 1 / LARGE_CHANGE <= now / then <= LARGE_CHANGE):
        return ""
    figures = {"then": rounded(then), "year": subject.before.year, "now": rounded(now)}
    if then * now <= 0:
        return _("The reduction was {then} tCO2e in {year} and is {now} now.").format(**figures)
    message = _("The reduction was {then} tCO2e in {year} and is {now} now, so it is {times} times as large.")
    return message.format(times=rounded(now / then, digits=2), **figures)


def _outlier(subject: Subject) -> str:
    """Compares per MW where there is a capacity. The peers are of every unit, so only their median is told."""
    record = subject.record
    capacity = subject.record["capacity_mw"]
    if record["emission_reduction"] <= 0:
        return ""
    approved = Version.objects.filter(
        status=Status.APPROVED, methodology=record["methodology"], emission_reduction__gt=0
    )
    approved = approved.exclude(estimate__action=subject.version.estimate.action_id).order_by("-pk")
    rows = (approved.filter(capacity_mw__gt=0) if capacity else approved).values_list(
        "emission_reduction", "capacity_mw"
    )
    peers = [math.log(reduction) - math.log(size if capacity else 1) for reduction, size in rows[:MOST_PEERS]]  # type: ignore[arg-type]
    if len(peers) < FEWEST_PEERS:
        return ""
    own = math.log(record["emission_reduction"]) - math.log(capacity or 1)
    (first, _second, third) = quantiles(peers, method="inclusive")
    margin = max(1.5 * (third - first), math.log(3))
    if first - margin <= own <= third + margin:
        return ""
    return ngettext(
        "This gives {own} {unit}. The median of {count} approved estimate with this methodology is about {median}.",
        "This gives {own} {unit}. The median of {count} approved estimates with this methodology is about {median}.",
        len(peers),
    ).format(
        own=rounded(math.exp(own), digits=2),
        unit=_("tCO2e per MW") if capacity else "tCO2e",
        count=len(peers),
        median=rounded(float(f"{math.exp(median(peers)):.2g}")),
    )


def _dates(subject: Subject) -> str:
    text = subject.record["description"]
    achieved = subject.record["about"]["kind"] == "achieved"
    if achieved and text["start_date"] > text["year_end"]:
        return _("The action starts in {month}, after {year} has ended.").format(
            month=_month(text["start_date"]), year=text["year"]
        )
    if text["completion_date"] and text["completion_date"] < text["year_start"]:
        return _("The action was completed in {month}, before {year} began.").format(
            month=_month(text["completion_date"]), year=text["year"]
        )
    return ""


def _month(day: str) -> str:
    return dateformat.format(date.fromisoformat(day), "F Y")


def _life(subject: Subject) -> str:
    projection = subject.record.get("projection")
    year = subject.record["year"]
    if not projection or subject.record["about"]["kind"] != "achieved":
        return ""
    if year < projection["first_year"]:
        return _("The equipment enters service in {first_year}, after this year.").format(
            first_year=projection["first_year"]
        )
    if projection["years"] and year > (last := projection["years"][-1]["year"]):
        return _("The equipment's life of {lifetime} years ended in {last}.").format(
            lifetime=rounded(projection["lifetime"]), last=last
        )
    return ""


def _baseline(subject: Subject) -> str:
    if subject.before is None or subject.before.record is None:
        return ""

    def scenario(record: Record) -> tuple[Any, ...]:
        methodology = registry().get(record["methodology"])
        declared = methodology.declared.meaning(Meaning.BASELINE) if methodology else []
        names = {each.name for each in declared if isinstance(each, Choice)}
        choices = {answer["input"]: answer["value"] for answer in record["inputs"] if answer["input"] in names}
        return record["methodology"], record["description"]["baseline_scenario"].casefold().split(), choices

    if scenario(subject.before.record) == scenario(subject.record):
        return ""
    return _("The baseline is not the one of {year}. CLEER section 2.2.5 wants it to stay fixed.").format(
        year=subject.before.year
    )


def _double_count(subject: Subject) -> str:
    """Names the other action only if it is of the same unit, as everyone who reads this can then see it."""
    version = subject.version
    action = subject.version.estimate.action
    if not version.methodology or not (action.location or action.latitude is not None):
        return ""
    elsewhere = Action.objects.filter(country=action.country).exclude(pk=action.pk)
    here = elsewhere.filter(place=action.place) if action.place else elsewhere.none()
    if action.latitude is not None and action.longitude is not None:
        around = {f"{axis}__range": (at - NEAR_DEGREES, at + NEAR_DEGREES) for axis, at in _coordinates(action)}
        here |= elsewhere.filter(**around)
    standing = Version.objects.filter(estimate=OuterRef("pk"), status__in=[*OPEN, Status.APPROVED])
    same_year = here.filter(
        Exists(Estimate.objects.filter(Exists(standing), action=OuterRef("pk"), year=version.year_id))
    )
    similar = [other for other in same_year.select_related("project")[:MOST_PEERS] if _alike(action, other)]
    if not similar:
        return ""
    own = next((other for other in similar if other.project.unit_id == action.project.unit_id), None)
    if own is None:
        return _(
            "An action of another operating unit is similar, at the same place, and has an estimate for this year. "
            "Each reduction counts once."
        )
    return _(
        "“{action}” of “{project}” is similar, at the same place, and has an estimate for this year. "
        "Each reduction counts once."
    ).format(action=own.name, project=own.project.name)


def _coordinates(action: Action) -> list[tuple[str, Any]]:
    return [("latitude", action.latitude), ("longitude", action.longitude)]


def _alike(action: Action, other: Action) -> bool:
    names = SequenceMatcher(None, action.name.casefold(), other.name.casefold())
    return other.methodology == action.methodology or (bool(other.methodology) and names.ratio() > 0.8)


def _missing_text(subject: Subject) -> str:
    rows = {
        "project_number": _("project number"),
        "partners": _("partner organisations"),
        "completion_date": _("date of completion"),
    }
    missing = [label for name, label in rows.items() if not subject.record["description"][name]]
    messages = (
        "",
        _("The report has no {first}."),
        _("The report has no {first} and no {second}."),
        _("The report has no {first}, no {second} and no {third}."),
    )
    return messages[len(missing)].format(**dict(zip(("first", "second", "third"), missing, strict=False)))


CHECKS: dict[str, tuple[str, Callable[[Subject], str]]] = {
    "warnings": (gettext_noop("Unusual inputs"), _warnings),
    "capacity-factor": (gettext_noop("Implied capacity factor"), _capacity_factor),
    "efficiency": (gettext_noop("Implied efficiency"), _efficiency),
    "change": (gettext_noop("Large change from the year before"), _change),
    "outlier": (gettext_noop("Unlike similar estimates"), _outlier),
    "dates": (gettext_noop("Outside the action's dates"), _dates),
    "life": (gettext_noop("Outside the equipment's life"), _life),
    "baseline": (gettext_noop("Changed baseline"), _baseline),
    "double-count": (gettext_noop("Possible double count"), _double_count),
    "missing-text": (gettext_noop("Gaps in the description"), _missing_text),
}
