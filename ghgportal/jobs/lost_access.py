"""Whether someone has lost the right to see what was made for them earlier, such as an export or a preview."""

from collections.abc import Collection
from datetime import datetime

from django.db.models import QuerySet

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.projects import access


def has_lost_access(person: Person, units: Collection[int] | None, made: datetime) -> bool:
    """`units` are those that the thing covers. If they are unknown, it may hold anything that the person could see."""
    unseen = OperatingUnit.objects.exclude(pk__in=access.visible(person, OperatingUnit))
    if units is not None:
        return unseen.filter(pk__in=units).exists()
    return _held_role_since(person, unseen, made) or _stopped_being_admin_since(person, made)


def _held_role_since(person: Person, unseen: QuerySet[OperatingUnit], when: datetime) -> bool:
    history = Membership.history.filter(person_id=person.pk)
    changed = history.filter(history_date__gte=when).values("id")
    held = set(history.filter(id__in=changed).values_list("unit_id", flat=True))
    if None in held:  # A role for all units.
        return unseen.exists()
    return unseen.filter(pk__in=held).exists()


def _stopped_being_admin_since(person: Person, when: datetime) -> bool:
    if person.is_admin:
        return False
    as_they_were = person.history.filter(history_date__lte=when).order_by("history_date").last()
    return as_they_were is not None and as_they_were.is_admin
