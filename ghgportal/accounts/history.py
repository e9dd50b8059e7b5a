"""The history of a person, a unit or the organisation in words, with the roles given and taken away."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Membership, OperatingUnit, Organisation, Person


@dataclass(frozen=True)
class Event:
    when: datetime
    who: Person | None
    what: str


def events(subject: Person | OperatingUnit | Organisation) -> list[Event]:
    """Newest first."""
    of_roles = () if isinstance(subject, Organisation) else _role_events(subject)
    return sorted([*_own_events(subject), *of_roles], key=lambda event: event.when, reverse=True)


def _own_events(subject: Person | OperatingUnit | Organisation) -> Iterator[Event]:
    previous = None
    for record in subject.history.select_related("history_user").order_by("history_date", "history_id"):
        if previous is not None:
            changes = list(_changes(previous, record))
        elif getattr(record, "is_admin", False):
            changes = [_("Added as an admin")]
        else:
            changes = [_("Added")]
        for change in changes:
            yield Event(record.history_date, record.history_user, change)
        previous = record


def _changes(before: Any, after: Any) -> Iterator[str]:
    """Between two history records. simple-history's own comparison skips the fields that no form edits."""
    for field in after.tracked_fields:
        old = field.value_from_object(before)
        new = field.value_from_object(after)
        if old == new:
            continue
        if field.name == "link_made_at":
            yield _("Set-password link made")
        else:
            words = {True: _("yes"), False: _("no"), **dict(field.flatchoices)}
            sentence = _("{label} changed from “{old}” to “{new}”")
            yield sentence.format(label=capfirst(field.verbose_name), old=words.get(old, old), new=words.get(new, new))


def _role_events(subject: Person | OperatingUnit) -> Iterator[Event]:
    of_person = isinstance(subject, Person)
    column = "person_id" if of_person else "unit_id"
    records = Membership.history.filter(**{column: subject.pk})
    # From the history, because a unit may since have been deleted.
    units = dict(OperatingUnit.history.order_by("history_date").values_list("id", "name"))
    units[None] = _("all units")
    for record in records.select_related("history_user", "person"):
        taken = record.history_type == "-"
        words = _("Role taken away: {role}, {other}") if taken else _("Role given: {role}, {other}")
        other = units.get(record.unit_id) if of_person else record.person
        yield Event(record.history_date, record.history_user, words.format(role=record.get_role_display(), other=other))
