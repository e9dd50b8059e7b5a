"""From a file's rows to a draft edition."""

from typing import Any

from django.db import transaction

from factors.changes import inherited_rows
from factors.editions import start_draft
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from ghgportal.accounts.models import Person
from ghgportal.factor_admin.upload.rows import Reading
from ghgportal.imports.models import RememberedName

PURPOSE = "factors"


@transaction.atomic
def make_draft(origin: Edition, reading: Reading, by: Person, *, remove_missing: bool, **details: Any) -> Edition:
    """All or nothing. `details` are those of `start_draft`."""
    draft = start_draft(origin, by, **details)
    before = inherited_rows(origin)
    edits = {key: RowEdit(before.get(key), row) for key, row in reading.rows.items() if row != before.get(key)}
    if remove_missing:
        edits |= {key: RowEdit(before[key], None) for key in reading.missing}
    edit_rows(draft, by, edits)
    RememberedName.remember(PURPOSE, reading.answers_to_remember(), by)
    return draft
