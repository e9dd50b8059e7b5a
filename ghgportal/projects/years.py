"""Carrying an action into another reporting year."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.projects import workflow
from ghgportal.projects.models import OPEN, Action, Estimate, Kind, ReportingYear, Status, Version, stated_or_inherited
from ghgportal.projects.records import calculation_of, frozen_record
from methodologies.engine import Meaning, Quantity
from methodologies.engine.calculation import Calculation


@transaction.atomic
def carry_forward(person: Person, action: Action, year: ReportingYear, methodology: str = "") -> Version:
    """A draft with the nearest year's answers, the new year's factors, and the measured amounts left to enter."""
    standing = action.versions.filter(methodology=methodology or action.methodology)
    candidates = standing.filter(status__in=[*OPEN, Status.APPROVED]).select_related("estimate__year")

    def distance(version: Version) -> tuple[bool, int, bool]:
        gap = year.year - version.estimate.year.year
        return gap < 0, abs(gap), version.status != Status.APPROVED

    source = min(candidates, key=distance, default=None)
    if source is None or not source.methodology:
        return workflow.start_estimate(person, action, year, methodology=methodology)
    calculation = calculation_of(source)
    inputs, previous = _next_inputs(source, calculation, year.year - source.estimate.year.year)
    record = frozen_record(source)
    first_year = record["projection"]["first_year"] if record else None
    ages = calculation.methodology.declared.meaning(Meaning.AGE)
    aged = any(age.name in inputs for age in ages) or source.kind == Kind.EXPECTED or not first_year
    lifetime = source.lifetime if aged else source.lifetime | {"first_year": first_year}
    kept = {name: getattr(source, name) for name in ("stated_capacity", "assumptions", "ranges")}
    return workflow.start_estimate(
        person,
        action,
        year,
        inputs,
        methodology=methodology,
        taken_from=source,
        previous=previous,
        lifetime=lifetime,
        **kept,
    )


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
    asked = [declared for page in calculation.methodology.steps for declared in x.asked(page.inputs)]
    inferred = {each.name: x[each.name] for each in asked if each.inferred and x.peek(each) is not None}
    return inferred | inputs, previous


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
