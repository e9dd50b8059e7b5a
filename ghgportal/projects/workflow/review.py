"""Submitting a draft, and what a reviewer decides."""

from collections.abc import Collection

from django.db import transaction
from django.db.models import Q
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.history import save_as
from ghgportal.projects import access, appraisals, outlook, subtotals
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.fingerprints import fingerprint_of
from ghgportal.projects.models import Kind, Status, Version
from ghgportal.projects.readiness import NotReady, outstanding
from ghgportal.projects.records import summarise
from ghgportal.projects.workflow.drafts import inherit_authors, successor
from ghgportal.projects.workflow.freshness import show
from ghgportal.projects.workflow.storage import OutOfDate, lock, save_draft
from methodologies.engine.schema import Record

# Sent with `version` and `person` after each submission, recall, decision and withdrawal, inside its transaction.
moved = Signal()


def submit(person: Person, version: Version, revision: int) -> None:
    """Freezes what was shown under `revision`, or raises OutOfDate, NotReady or another Refused."""
    access.require(person, Role.OFFICER, version)
    with transaction.atomic():
        lock(version, Status.DRAFT)
        if version.revision != revision:
            raise OutOfDate(_("The draft changed after you opened this page. Look it over, then submit it again."))
        shown = show(version)
        if version.revision == revision:
            if lacking := outstanding(version, shown.calculation):
                raise NotReady(lacking)
            assert shown.record
            _freeze(person, version, shown.record)
            return
    # Outside the transaction, so that the draft keeps its new figure.
    raise OutOfDate(_("The draft's factors or description have changed. Look it over, then submit it again."))


@transaction.atomic
def approve(person: Person, version: Version, confirmed: Collection[str], note: str = "") -> None:
    """`confirmed` holds the keys of the PROCEDURES that the reviewer has carried out."""
    _lock_to_decide(person, version)
    if missing := [key for key in PROCEDURES if key not in confirmed]:
        message = _("Approving takes all six procedures of Table 113. Not confirmed: {missing}.")
        raise Refused(message.format(missing=", ".join(missing)))
    version.procedures = list(PROCEDURES.values())
    for earlier in version.estimate.versions.filter(status=Status.APPROVED):
        earlier.status = Status.SUPERSEDED
        save_as(person, earlier)
    _decide(person, version, Status.APPROVED, note)
    _settle(version)


@transaction.atomic
def send_back(person: Person, version: Version, reason: str) -> Version:
    """The returned version stays as it was submitted, and the officer goes on in a new draft."""
    _lock_to_decide(person, version)
    if not reason.strip():
        raise Refused(_("Say what needs to change."))
    _decide(person, version, Status.RETURNED, reason)
    draft = successor(version, version.reason)
    summarise(draft)
    save_as(person, draft)
    inherit_authors(draft, version)
    return draft


@transaction.atomic
def withdraw(person: Person, version: Version, reason: str) -> None:
    """The approved version stays on record, and stops counting."""
    access.require_may_withdraw(person, version)
    lock(version, Status.APPROVED, even_if_archived=True)
    if not reason.strip():
        raise Refused(_("Say why the estimate is withdrawn."))
    _take_back(person, version, Status.WITHDRAWN, reason)
    _settle(version)


@transaction.atomic
def recall(person: Person, version: Version, reason: str = "") -> Version:
    """The recalled version stays as it was submitted, so no reviewer's open page can approve what replaces it."""
    access.require(person, Role.OFFICER, version)
    lock(version, Status.SUBMITTED)
    _take_back(person, version, Status.RECALLED, reason)
    draft = save_draft(person, successor(version, version.reason))
    inherit_authors(draft, version)
    return draft


def _settle(version: Version) -> None:
    """What follows when it has been approved, or has stopped being so."""
    action = version.estimate.action
    appraisals.settle(action)
    affected = Q(estimate=version.estimate_id) | Q(kind=Kind.EXPECTED)
    subtotals.renew(subtotals.groups_of(action.versions.filter(affected)))


def _take_back(person: Person, version: Version, status: Status, reason: str) -> None:
    version.status = status
    version.withdrawn_reason = reason.strip()
    version.withdrawn_name = person.name
    version.withdrawn_at = timezone.now()
    _move(person, version)


def _freeze(person: Person, version: Version, record: Record) -> None:
    version.record = record
    outlook.keep(version, record)
    version.open_checks = len([check for check in record["checks"] if not check["answer"]])
    version.status = Status.SUBMITTED
    version.submitted_at = timezone.now()
    version.submitted_by = person
    version.submitted_name = person.name
    _move(person, version)


def _lock_to_decide(person: Person, version: Version) -> None:
    access.require_independent_reviewer(person, version)
    lock(version, Status.SUBMITTED)
    access.require_independent_reviewer(person, version)  # It may have been a draft when it was loaded.


def _decide(person: Person, version: Version, status: Status, note: str) -> None:
    version.status = status
    version.decision_note = note.strip()
    version.decided_at = timezone.now()
    version.decided_by = person
    version.decided_name = person.name
    if status == Status.APPROVED:
        version.fingerprint = fingerprint_of(version)
    _move(person, version)


def _move(person: Person, version: Version) -> None:
    save_as(person, version)
    moved.send(Version, version=version, person=person)
