"""Carrying an action into another reporting year."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.projects import workflow
from ghgportal.projects.models import (
    OPEN,
    Action,
    Estimate,
    Kind,
    ReportingYear,
    Status,
    Version,
    kind_of,
    stated_or_inherited,
)
from ghgportal.projects.records import calculation_of, frozen_record
from methodologies.counterparts import Counterpart, Hint, counterpart
from methodologies.drafts import carried_over, inferred_choices
from methodologies.engine import Meaning, Methodology, Quantity
from methodologies.engine.calculation import Calculation
from methodologies.parts.output import GENERATED
from methodologies.registry import registry


def standing_versions(action: Action, kind: str) -> QuerySet[Version]:
    """Those that are approved or under way, the earliest first."""
    versions = action.versions.filter(kind=kind, status__in=[*OPEN, Status.APPROVED])
    return versions.select_related("estimate__year", "estimate__action").order_by("year__year", "number")


def appraisal_to_follow(action: Action) -> Version | None:
    """The one that counts or, until one is approved, the latest that is under way."""
    appraisals = standing_versions(action, Kind.EXPECTED)
    return appraisals.filter(status=Status.APPROVED).last() or appraisals.last()


@transaction.atomic
def carry_forward(person: Person, action: Action, year: ReportingYear, methodology: str = "", **fields: Any) -> Version:
    """A draft with the nearest year's answers, the new year's factors, and the measured amounts left to enter.

    If no year has this methodology, the answers are the appraisal's, as far as they carry over. `fields` are the draft's.
    """
    key = methodology or action.methodology
    if source := _nearest(action, year, key):
        carried = _from_year(source, year)
    elif key and (source := appraisal_to_follow(action)):
        carried = _from_appraisal(source, registry()[key], year)
    else:
        carried = {}
    return workflow.start_estimate(person, action, year, methodology=methodology, taken_from=source, **carried | fields)


def _nearest(action: Action, year: ReportingYear, methodology: str) -> Version | None:
    def distance(version: Version) -> tuple[bool, int, bool]:
        gap = year.year - version.estimate.year.year
        return gap < 0, abs(gap), version.status != Status.APPROVED

    candidates = standing_versions(action, kind_of(methodology)).filter(methodology=methodology)
    return min(candidates, key=distance, default=None) if methodology else None


def _from_year(source: Version, year: ReportingYear) -> dict[str, Any]:
    calculation = calculation_of(source)
    inputs, previous = _next_inputs(source, calculation, year.year - source.estimate.year.year)
    is_aged = any(age.name in inputs for age in calculation.methodology.declared.meaning(Meaning.AGE))
    return {
        "inputs": inputs,
        "previous": previous,
        "lifetime": source.lifetime if is_aged else _next_lifetime(source),
        "costs": _next_costs(source),
        **{name: getattr(source, name) for name in ("stated_capacity", "assumptions", "ranges")},
    }


def _next_lifetime(source: Version) -> dict[str, Any]:
    """Equipment that has begun to run keeps its first year. Until then, the first year follows the action's dates."""
    record = frozen_record(source)
    if record is None or not standing_versions(source.estimate.action, Kind.ACHIEVED).exists():
        return source.lifetime
    return source.lifetime | {"first_year": record["projection"]["first_year"]}


def _next_costs(source: Version) -> dict[str, Any]:
    """The amounts stay in the prices that they were entered in."""
    return {"price_year": source.estimate.year.year} | source.costs if source.costs else {}


def _from_appraisal(appraisal: Version, target: Methodology, year: ReportingYear) -> dict[str, Any]:
    calculation = calculation_of(appraisal)
    if target.framework.kind == Kind.EXPECTED:
        return _from_year(appraisal, year) | {"inputs": carried_over(calculation, target), "ranges": {}}
    match = counterpart(calculation).under(target)
    hints = {**match.hints, **_as_approved(appraisal, match)}
    label = appraisal.estimate.year.label
    return {
        "inputs": match.draft_inputs(),
        "previous": {name: {**hint._asdict(), "year": label, "expected": True} for name, hint in hints.items()},
    }


def _as_approved(appraisal: Version, match: Counterpart) -> dict[str, Hint]:
    """The generation can rest on a default that has changed since the appraisal was frozen."""
    if registry()[appraisal.methodology].technology:
        return {}  # Its hints are as they were typed, and its energy generated may be heat.
    generated = appraisal.record and appraisal.record.get("energy_generated_mwh")
    return {GENERATED: Hint(generated, "MWh")} if generated and GENERATED in match.hints else {}


def _next_inputs(source: Version, calculation: Calculation, years_on: int) -> tuple[dict[str, Any], dict[str, Any]]:
    x = calculation.scope
    inputs = deepcopy(x.applied())
    previous = {}
    for scope, declared in x.questions():
        value = scope.peek(declared)
        path = scope.path(declared.name)
        if source.is_draft and path in source.previous and not scope.given(declared.name):
            previous[path] = source.previous[path]  # It has not been entered for that year either.
        if not isinstance(declared, Quantity) or value is None:
            continue
        if declared.means is Meaning.AGE and scope is x:
            inputs[declared.name] = max(value.value + years_on, 0)
        elif declared.measured_yearly and scope.given(declared.name) and source.kind == Kind.ACHIEVED:
            number, unit = declared.typed(scope.entries[declared.name])
            previous[path] = {"value": number, "unit": unit, "year": source.estimate.year.label}
            # The unit stays, and with it the choice among alternatives that the amount stood for.
            scope.within(inputs)[declared.name] = {"value": None, "unit": unit}
    return inferred_choices(calculation) | inputs, previous


def waiting_for(units: Iterable[OperatingUnit], year: ReportingYear) -> QuerySet[Action]:
    """The units' active actions that reported achieved reductions before `year`, and have no estimate for it."""
    earlier = Estimate.objects.filter(action=OuterRef("pk"), year__year__lt=year.year)
    standing = Version.objects.filter(estimate=OuterRef("pk"), kind=Kind.ACHIEVED, status__in=[*OPEN, Status.APPROVED])
    active = Action.objects.filter(project__unit__in=units, archived_reason="")
    return active.filter(
        ~Exists(year.estimates.filter(action=OuterRef("pk"), kind=Kind.ACHIEVED)),
        Exists(earlier.filter(Exists(standing))),
    )


def unreported(actions: QuerySet[Action], year: ReportingYear) -> QuerySet[Action]:
    """The active ones that report achieved reductions, had begun by the year's end, and have submitted nothing for it."""
    estimates = Estimate.objects.filter(action=OuterRef("pk"))
    achieved = Version.objects.filter(estimate=OuterRef("pk"), kind=Kind.ACHIEVED)
    reported = achieved.filter(status__in=[Status.SUBMITTED, Status.APPROVED])
    return actions.alias(began=stated_or_inherited("start_date")).filter(
        Q(began__isnull=True) | Q(began__lte=year.end),
        Exists(estimates.filter(Exists(achieved), year__year__lte=year.year)),
        ~Exists(estimates.filter(Exists(reported), year=year)),
        archived_reason="",
    )


@transaction.atomic
def copy_action(person: Person, action: Action, name: str) -> Version | None:
    """A new action with the same description and, as a draft, the latest answers. Its place is left to fill in."""
    source = action.versions.filter(methodology=action.methodology).order_by("pk").last()
    copy = Action.objects.get(pk=action.pk)
    copy.pk = None
    copy._state.adding = True
    copy.name = name
    copy.revision = 0
    copy.archived_reason = ""
    copy.location = ""
    copy.latitude = None
    copy.longitude = None
    copy.result = action.result_under(action.methodology)
    workflow.add_action(person, copy)
    open_years = ReportingYear.objects.filter(closed=False)
    year = (source and open_years.filter(pk=source.estimate.year_id).first()) or open_years.first()
    if year is None:
        return None
    return workflow.start_estimate(person, copy, year, source.inputs if source else {}, taken_from=source)
