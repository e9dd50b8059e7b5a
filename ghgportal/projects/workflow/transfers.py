"""Moving an action to another project, or a project to another unit.

Every version goes along, so that the new unit sees and counts all of it. A frozen record goes on naming the project and
the unit that reported it.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from django.db import transaction
from django.urls import reverse

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.errors import Refused, refuse_if
from ghgportal.core.history import save_as
from ghgportal.projects import access, rules, subtotals
from ghgportal.projects.admin_mail import tell_admins
from ghgportal.projects.models import Action, Kind, Project, ReportingYear, Status
from ghgportal.projects.totals import totals
from ghgportal.projects.workflow.actions import add_project, describe
from ghgportal.projects.workflow.storage import OutOfDate, lock_action, lock_project, lock_whole_project
from methodologies.engine.words import _

LONGEST_REASON = 100  # What a history row holds.


@dataclass(frozen=True)
class Terms:
    """What the person who moves something has seen and says."""

    revision: int
    name: str = ""  # Only if it is to change, as when its own is taken.
    reason: str = ""
    closed_years: Collection[int] = ()  # Those whose totals they agree to change.


class Shift(NamedTuple):
    """Approved tonnes that a move takes from one total to another."""

    year: ReportingYear
    kind: Kind
    reduction: float


def shifts_of(thing: Project | Action) -> list[Shift]:
    years = ReportingYear.objects.in_bulk()
    return [
        Shift(years[year], Kind(kind), part.reduction)
        for kind, total in totals(thing.versions.filter(status=Status.APPROVED)).items()
        for year, __, part in total.by("year")
    ]


def closed_years_of(shifts: list[Shift]) -> list[ReportingYear]:
    return sorted({shift.year for shift in shifts if shift.year.closed}, key=lambda year: year.year)


@transaction.atomic
def move_action(person: Person, action: Action, project: Project, terms: Terms) -> None:
    """The project may be new."""
    access.require(person, Role.OFFICER, action)
    if project.pk is None:
        add_project(person, project)
    locked = {pk: lock_project(pk) for pk in sorted({action.project_id, project.pk})}
    action = lock_action(action.pk)
    _require_as_seen(person, action, terms)
    origin = action.project
    if origin == project:
        raise Refused(_("The action is already in this project."), "project")
    inherited = action.inherited
    action.project = locked[project.pk]
    # It keeps the description that it had, even where that was its project's.
    for name, value in inherited.items():
        if action.inherited.get(name) != value:
            setattr(action, name, value)
    _transfer(person, action, terms, origin, action.project)


@transaction.atomic
def move_project(person: Person, project: Project, unit: OperatingUnit, terms: Terms) -> None:
    access.require(person, Role.OFFICER, project)
    OperatingUnit.objects.select_for_update(no_key=True).get(pk=unit.pk)  # Whoever holds it gives out its names.
    project = lock_whole_project(project.pk)
    _require_as_seen(person, project, terms)
    origin = project.unit
    if origin == unit:
        raise Refused(_("The project is already in this operating unit."), "unit")
    project.unit = unit
    _transfer(person, project, terms, origin, unit)


def _require_as_seen(person: Person, stored: Project | Action, terms: Terms) -> None:
    access.require(person, Role.OFFICER, stored)
    if stored.revision != terms.revision:
        raise OutOfDate(_("Nothing was moved, because it changed after you opened this page. Look it over again."))


def _transfer(
    person: Person,
    thing: Project | Action,
    terms: Terms,
    origin: Project | OperatingUnit,
    destination: Project | OperatingUnit,
) -> None:
    """`thing` is locked, and has its destination but is not yet saved."""
    access.require(person, Role.OFFICER, thing)
    thing.name = terms.name or thing.name
    refuse_if(rules.why_name_is_taken(thing, thing.name), "name")
    closed = closed_years_of(shifts_of(thing))
    if unconfirmed := [year.label for year in closed if year.year not in terms.closed_years]:
        message = _("This changes the totals of a closed year. Confirm that for {years}.")
        raise Refused(message.format(years=", ".join(unconfirmed)), "closed_years")
    thing._change_reason = terms.reason  # type: ignore[union-attr]
    describe(person, thing, terms.revision)
    unit = thing.unit if isinstance(thing, Project) else thing.project.unit
    moving = thing.versions.exclude(unit=unit)
    left = subtotals.groups_of(moving)
    for version in moving.defer("record"):
        version.unit = unit
        save_as(person, version, update_fields=["unit"])
    subtotals.renew(left | {group._replace(unit_id=unit.pk) for group in left})
    if closed:
        text = _("{who} moved “{name}” from “{origin}” to “{destination}”, with its approved estimates for {years}.")
        years = ", ".join(year.label for year in closed)
        tell_admins(
            person,
            _("Totals of a closed year have moved"),
            text.format(who=person.name, name=thing.name, origin=origin, destination=destination, years=years),
            reverse("admin:audit_event_changelist"),
        )
