"""An edition's life: drafted, published, withdrawn. Each step is all or nothing, and a refusal is a ValidationError."""

from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Model
from django.dispatch import Signal
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from factors.changes import inherited_rows
from factors.checks import InvalidRows, Problem, WriteNumber, check_rows, plain
from factors.models import FROZEN, Edition, Status, User
from factors.names import folded

M = TypeVar("M", bound=Model)

# No shipped edition's key starts with this, so an upgrade cannot bring one that clashes with an admin's.
LOCAL = "local-"
STALE = gettext_noop("This draft was changed by someone else, or in another tab, after you opened the page.")

# Sent with `edition` when one is published, withdrawn or reinstated, inside that transaction.
status_changed = Signal()


@transaction.atomic
def start_draft(origin: Edition, by: User, *, title: str, source: str, applies_from: int | None) -> Edition:
    if origin.is_draft:
        raise ValidationError(_("A draft starts from a published edition."))
    draft = Edition(table=origin.table, based_on=origin, created_by=by)
    _save_details(draft, by, title, source, applies_from)
    draft.fill(inherited_rows(origin))
    return draft


@transaction.atomic
def describe_draft(
    draft: Edition, by: User, revision: int, *, title: str, source: str, applies_from: int | None
) -> None:
    draft = lock_draft(draft, revision)
    draft.revision += 1
    _save_details(draft, by, title, source, applies_from)


@transaction.atomic
def discard_draft(draft: Edition, by: User, revision: int) -> None:
    draft = lock_draft(draft, revision)
    rows = draft.rows.all()
    rows._raw_delete(rows.db)  # delete() would write a history row for each of thousands.
    signed(draft, by).delete()


def check_draft(draft: Edition, write: WriteNumber = plain) -> list[Problem]:
    return check_rows(draft.spec, draft.read_rows(), inherited_rows(draft.based_on), write)


@transaction.atomic
def publish(draft: Edition, by: User, revision: int | None = None) -> Edition:
    """`revision` is the one the publisher reviewed. Raises InvalidRows with every row's problems."""
    draft = lock_draft(draft, revision)
    if problems := check_draft(draft):
        raise InvalidRows(problems)
    draft.status = Status.PUBLISHED
    draft.published_at = timezone.now()
    draft.published_by = by
    signed(draft, by).save()
    status_changed.send(Edition, edition=draft)
    return draft


def withdraw(edition: Edition, by: User) -> None:
    _change_status(edition, by, Status.PUBLISHED, Status.WITHDRAWN)


def reinstate(edition: Edition, by: User) -> None:
    _change_status(edition, by, Status.WITHDRAWN, Status.PUBLISHED)


def lock_draft(draft: Edition, revision: int | None = None) -> Edition:
    """The draft as it is now, locked until the transaction ends."""
    current = Edition.objects.select_for_update().filter(pk=draft.pk).first()
    if current is None:
        raise ValidationError(_("This draft has been discarded."))
    if not current.is_draft:
        raise ValidationError(_(FROZEN))
    if revision is not None and revision != current.revision:
        raise ValidationError(_(STALE), code="stale")
    return current


def signed(record: M, by: User) -> M:
    """Name who is acting in the record's history, with or without a request."""
    record._history_user = by  # type: ignore[attr-defined]
    return record


def _lock_table(table: str) -> list[Edition]:
    return list(Edition.objects.select_for_update().filter(table=table).order_by("pk"))


def _save_details(draft: Edition, by: User, title: str, source: str, applies_from: int | None) -> None:
    others = [each for each in _lock_table(draft.table) if each.pk != draft.pk]
    # A draft may keep its own title, because earlier releases allowed titles that now count as the same.
    if title != draft.title and folded(title) in {folded(each.title) for each in others}:
        raise ValidationError({"title": _("Another edition of this table has this title.")})
    draft.key = _free_key(title, taken={each.key for each in others})
    draft.title = title
    draft.source = source
    draft.applies_from = applies_from
    draft.full_clean()
    signed(draft, by).save()


def _free_key(title: str, taken: set[str]) -> str:
    stem = LOCAL + (slugify(title)[:60] or "edition")
    key = stem
    number = 1
    while key in taken:
        number += 1
        key = f"{stem}-{number}"
    return key


@transaction.atomic
def _change_status(edition: Edition, by: User, before: Status, after: Status) -> None:
    _lock_table(edition.table)  # Without the lock, two admins could withdraw the last two editions at once.
    current = Edition.objects.get(pk=edition.pk)
    if current.status != before:
        if after == Status.PUBLISHED:
            raise ValidationError(_("Only a withdrawn edition can be reinstated."))
        raise ValidationError(_("Only a published edition can be withdrawn."))
    current.status = after
    signed(current, by).save()
    status_changed.send(Edition, edition=current)
