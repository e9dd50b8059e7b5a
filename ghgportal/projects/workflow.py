"""Every change to an estimate. Each function checks access and state itself, so that every door keeps the rules."""

from collections.abc import Collection
from typing import Any

from django.conf import settings
from django.db import IntegrityError, transaction
from django.dispatch import Signal
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from factors.editions import signed
from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.fingerprints import fingerprint_of
from ghgportal.projects.models import OPEN, Action, Estimate, Project, ReportingYear, Status, Version
from ghgportal.projects.records import (
    REPORTS_ZERO,
    calculation_of,
    missing_description,
    record_of,
    same_figure,
    summarise,
)
from methodologies.engine.lookup import Factors
from methodologies.wizard.drafts import Conflict, blockers

# Sent with `version` and `person` after each submission, decision and withdrawal, inside its transaction.
moved = Signal()


class Refused(Exception):
    """The estimate is not in a state that allows this. The message is for the person."""


def save_as(person: Person, thing: Any) -> None:
    """Save, with the person in the history whether or not there is a request."""
    signed(thing, person).save()


@transaction.atomic
def start_action(
    person: Person,
    project: Project,
    name: str,
    country: str,
    methodology: str,
    year: ReportingYear,
    inputs: dict[str, Any] | None = None,
) -> Version:
    """A new action with its first draft. The project may be new too; `methodology` may be a result that reports zero."""
    access.require(person, Role.OFFICER, project)
    if project.pk is None:
        save_as(person, project)
    action = Action(project=project, name=name, country=country)
    if methodology in REPORTS_ZERO:
        action.result, action.type = methodology, Action.Type.POLICY
    else:
        action.adopt(methodology)
    if sibling := project.actions.order_by("pk").last():
        action.role, action.partners = sibling.role, sibling.partners
    add_action(person, action)
    return start_estimate(person, action, year, inputs)


def add_action(person: Person, action: Action) -> None:
    access.require(person, Role.OFFICER, action)
    try:
        with transaction.atomic():
            save_as(person, action)
    except IntegrityError:
        raise Refused(_("The project already has an action of this name.")) from None


@transaction.atomic
def start_estimate(
    person: Person, action: Action, year: ReportingYear, inputs: dict[str, Any] | None = None, **fields: Any
) -> Version:
    access.require(person, Role.OFFICER, action)
    require_open(year)
    if Action.objects.select_for_update().get(pk=action.pk).archived_reason:
        raise Refused(_("This action is archived. Restore it first."))
    if action.estimates.filter(year=year).exists():
        raise Refused(_("This action already has an estimate for {year}.").format(year=year))
    estimate = Estimate(action=action, year=year)
    save_as(person, estimate)
    return _save_draft(
        person, Version(estimate=estimate, methodology=action.methodology, inputs=inputs or {}, **fields)
    )


@transaction.atomic
def edit_draft(person: Person, version: Version, revision: int, tab: str = "", **changes: Any) -> None:
    """Raises Conflict if anyone but `tab` has saved since `revision`."""
    access.require(person, Role.OFFICER, version)
    _lock(version, Status.DRAFT)
    if version.revision != revision and not (tab and version.tab == tab):
        raise Conflict(conflict_message(person, version))
    if any(getattr(version, name) != value for name, value in changes.items()):
        for name, value in changes.items():
            setattr(version, name, value)
        _save_draft(person, version, tab)


@transaction.atomic
def switch_methodology(person: Person, version: Version, revision: int, key: str, inputs: dict[str, Any]) -> None:
    """For this draft and the action's later estimates. Its other versions keep the methodology they have."""
    edit_draft(person, version, revision, methodology=key, inputs=inputs)
    action = Action.objects.select_for_update().get(pk=version.estimate.action_id)
    action.adopt(key)
    action.revision += 1
    save_as(person, action)


@transaction.atomic
def describe(person: Person, thing: Project | Action, revision: int) -> None:
    """Save changes to a project or an action. They reach its drafts, which the person has thereby edited."""
    access.require(person, Role.OFFICER, thing)
    stored = type(thing).objects.select_for_update().get(pk=thing.pk)
    if stored.revision != revision:
        raise Conflict(conflict_message(person, stored))
    thing.revision = revision + 1
    save_as(person, thing)
    estimates = Estimate.objects.filter(**{"action" if isinstance(thing, Action) else "action__project": thing})
    drafts = Version.objects.filter(estimate__in=estimates.filter(year__closed=False), status=Status.DRAFT)
    for draft in drafts.select_for_update():
        _save_draft(person, draft)


@transaction.atomic
def submit(person: Person, version: Version, revision: int) -> None:
    access.require(person, Role.OFFICER, version)
    _lock(version, Status.DRAFT)
    if version.revision != revision:
        raise Refused(_("The draft changed after you opened this page. Look it over, then submit it again."))
    # The record's warnings and checks are frozen in the portal's own language, whoever submits.
    with translation.override(settings.LANGUAGE_CODE):
        calculation = calculation_of(version) if version.methodology else None
        blocked = calculation and blockers(calculation)
    if blocked:
        raise Refused(_("The calculation is not complete yet."))
    if missing_description(version.estimate.action):
        raise Refused(_("Complete the action's description first."))
    summarise(version, calculation)
    with translation.override(settings.LANGUAGE_CODE):
        version.record = record_of(version, calculation) or {}
    version.open_checks = sum(not check["answer"] for check in version.record["checks"])
    version.status, version.submitted_at = Status.SUBMITTED, timezone.now()
    version.submitted_by, version.submitted_name = person, person.name
    _move(person, version)


@transaction.atomic
def approve(person: Person, version: Version, confirmed: Collection[str], note: str = "") -> None:
    """`confirmed` holds the keys of the PROCEDURES that the reviewer has carried out."""
    access.require_independent_reviewer(person, version)
    _lock(version, Status.SUBMITTED)
    if missing := [key for key in PROCEDURES if key not in confirmed]:
        raise Refused(
            _("Approving takes all six procedures of Table 113. Not confirmed: {missing}.").format(
                missing=", ".join(missing)
            )
        )
    version.procedures = list(PROCEDURES.values())
    for earlier in version.estimate.versions.filter(status=Status.APPROVED):
        earlier.status = Status.SUPERSEDED
        save_as(person, earlier)
    _decide(person, version, Status.APPROVED, note)


@transaction.atomic
def send_back(person: Person, version: Version, reason: str) -> Version:
    """The returned version stays as it was submitted, and the officer goes on in a new draft."""
    access.require_independent_reviewer(person, version)
    _lock(version, Status.SUBMITTED)
    if not reason.strip():
        raise Refused(_("Say what needs to change."))
    _decide(person, version, Status.RETURNED, reason)
    draft = _successor(version, version.reason)
    summarise(draft)
    save_as(person, draft)
    draft.editors.set(filter(None, [*version.editors.all(), version.submitted_by]))
    return draft


@transaction.atomic
def start_correction(person: Person, version: Version, reason: str) -> Version:
    access.require(person, Role.OFFICER, version)
    _lock(version, Status.APPROVED, Status.WITHDRAWN, Status.RETURNED)
    if version.estimate.versions.filter(status__in=OPEN).exists():
        raise Refused(_("A correction is already under way."))
    if not reason.strip():
        raise Refused(_("Say why the estimate needs correcting."))
    return _save_draft(person, _successor(version, reason.strip()))


@transaction.atomic
def withdraw(person: Person, version: Version, reason: str) -> None:
    """The approved version stays on record, and stops counting."""
    access.require_may_withdraw(person, version)
    _lock(version, Status.APPROVED)
    if not reason.strip():
        raise Refused(_("Say why the estimate is withdrawn."))
    version.status, version.withdrawn_reason = Status.WITHDRAWN, reason.strip()
    version.withdrawn_name, version.withdrawn_at = person.name, timezone.now()
    _move(person, version)


@transaction.atomic
def delete_draft(person: Person, version: Version) -> None:
    """An estimate goes with its only version, and an action with its only estimate."""
    access.require(person, Role.OFFICER, version)
    _lock(version, Status.DRAFT)
    estimate = version.estimate
    signed(version, person).delete()
    if not estimate.versions.exists():
        action = estimate.action
        signed(estimate, person).delete()
        if not action.estimates.exists():
            signed(action, person).delete()


@transaction.atomic
def archive(person: Person, action: Action, reason: str) -> None:
    """With no reason, restore it."""
    access.require(person, Role.OFFICER, action)
    action = Action.objects.select_for_update().get(pk=action.pk)
    if reason and action.versions.filter(status__in=OPEN, estimate__year__closed=False).exists():
        raise Refused(_("This action has a draft or a submission. Finish or delete it first."))
    action.archived_reason, action.revision = reason.strip(), action.revision + 1
    save_as(person, action)


@transaction.atomic
def follow_factors(pk: int, factors: Factors, cause: str) -> None:
    """Bring a draft's listed figure into line with `factors`, and note the change for its officers."""
    drafts = Version.objects.select_for_update(of=["self"]).select_related("estimate__year", "estimate__action")
    if version := drafts.filter(pk=pk, status=Status.DRAFT, estimate__year__closed=False).first():
        before = version.emission_reduction
        summarise(version, calculation_of(version, factors=factors))
        if not same_figure(before, version.emission_reduction):
            version.revision += 1  # So that nobody submits a figure that they have not seen.
            version.save()
            version.factor_changes.create(cause=cause, before=before, after=version.emission_reduction)


def conflict_message(person: Person, thing: Any) -> str:
    other = thing.history.select_related("history_user").first().history_user
    if other == person:
        return _("You changed this in another tab while this page was open.")
    return _("{who} changed this while this page was open.").format(who=other or _("Someone"))


def _move(person: Person, version: Version) -> None:
    save_as(person, version)
    moved.send(Version, version=version, person=person)


def _lock(version: Version, *expected: Status) -> None:
    """Wait for any other change to the version, and then see that it is still in the state expected."""
    current = Version.objects.select_for_update().filter(pk=version.pk).first()
    if current is None:
        raise Refused(_("This draft has been deleted."))
    for field in Version._meta.concrete_fields:
        setattr(version, field.attname, getattr(current, field.attname))
    if version.status not in expected:
        raise Refused(
            _("This version is {status} now, so that cannot be done.").format(
                status=version.get_status_display().lower()
            )
        )
    require_open(version.estimate.year)


def require_open(year: ReportingYear) -> None:
    if ReportingYear.objects.filter(pk=year.pk, closed=True).exists():
        raise Refused(_("{year} is closed. An admin can reopen it.").format(year=year))


def _save_draft(person: Person, version: Version, tab: str = "") -> Version:
    version.revision, version.tab = version.revision + 1, tab
    summarise(version)
    save_as(person, version)
    version.editors.add(person)
    return version


def _decide(person: Person, version: Version, status: Status, note: str) -> None:
    version.status, version.decision_note, version.decided_at = status, note.strip(), timezone.now()
    version.decided_by, version.decided_name = person, person.name
    if status == Status.APPROVED:
        version.fingerprint = fingerprint_of(version)
    _move(person, version)


def _successor(version: Version, reason: str) -> Version:
    carried = (
        "methodology",
        "inputs",
        "editions",
        "editions_reason",
        "stated_capacity",
        "assumptions",
        "uncertainty",
        "answers",
        "ranges",
        "lifetime",
    )
    number = max(version.estimate.versions.values_list("number", flat=True)) + 1
    return Version(
        estimate=version.estimate, number=number, reason=reason, **{name: getattr(version, name) for name in carried}
    )
