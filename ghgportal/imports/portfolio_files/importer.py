"""Checking a portfolio and then importing it: as two jobs with the officer's word between them, or in one call."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.errors import Refused
from ghgportal.imports.models import Preview, PreviewRow, Upload, Verdict
from ghgportal.imports.portfolio_files import bulk
from ghgportal.imports.portfolio_files.planner import Planner
from ghgportal.imports.portfolio_files.rows import PURPOSE, Reading
from ghgportal.imports.portfolio_files.writer import REPLACED, Stale, editions_now, write
from ghgportal.jobs.runner import Outcome, Progress
from ghgportal.projects import access
from ghgportal.projects.models import Project
from ghgportal.spreadsheets.floods import Errors
from ghgportal.spreadsheets.readers.sheets import read_sheets
from ghgportal.spreadsheets.rows.fields import KEY_FIELDS
from methodologies.engine.numbers import rounded

MOST_FLOODS = 5


def unwatched(done: int, total: int) -> None:
    """The progress of work that nobody is shown."""


def import_file(person: Person, unit: OperatingUnit, name: str, content: bytes) -> Preview:
    """Import the good rows of a file in the portal's own layout. The preview's `counts` and `rows` say what happened.

    Raises SheetError, Refused, Stale or PermissionDenied, and then no draft is written.
    """
    access.require(person, Role.OFFICER, Project(unit=unit))
    preview = check(person, Upload.keep(person, PURPOSE, name, content, unit=unit.pk), unwatched)
    write(person, preview, unwatched)
    preview.refresh_from_db()
    return preview


def check(person: Person, upload: Upload, progress: Progress, notes: Sequence[str] = ()) -> Preview:
    if upload.withheld:
        raise Refused(_("You no longer have a role in an operating unit that this file may cover."))
    reading = Reading(person, upload, read_sheets(bytes(upload.content), upload.name))
    layout = reading.layout
    counts = Counter[str]()
    errors = Errors()
    if not (layout.settled and layout.inputs.settled):
        message = _("The file needs one column for each of {names}, or its columns mapped.")
        raise Refused(message.format(names=", ".join(KEY_FIELDS)))
    editions = editions_now()  # Before any factor is read, so that a later change makes the preview stale.
    planner = Planner(reading)
    upload.add_units({upload.answers["unit"], *(row.key.unit for row in planner.rows if row.key)})
    preview = upload.previews.create(
        answers=upload.answers,
        editions=editions,
        notes=[*notes, *_notes(reading)],
        has_hidden_rows=bool(layout.table.hidden_rows),
        counts=None,
    )
    for outcomes in planner.outcomes():
        with transaction.atomic():
            bulk.insert(PreviewRow, [outcome | {"preview_id": preview.pk} for outcome in outcomes])
        _add_errors(errors, outcomes)
        counts.update(outcome["verdict"] for outcome in outcomes)
        progress(counts.total(), len(layout.table.rows))
    preview.notes += _floods(errors, person.number_format)
    preview.counts = dict(counts)
    preview.save()
    upload.previews.filter(pk__lt=preview.pk, counts__isnull=False).delete()
    return preview


def check_upload(person: Person, progress: Progress, upload_id: int, answers: dict[str, Any]) -> Outcome:
    upload = Upload.objects.get(pk=upload_id, owner=person)
    upload.answers = answers
    counts = check(person, upload, progress).counts or {}
    message = _("Rows checked: {checked}. With errors: {errors}. Nothing is imported yet.").format(
        checked=rounded(sum(counts.values()), person.number_format),
        errors=rounded(counts.get(Verdict.ERROR, 0), person.number_format),
    )
    return Outcome(message=message, url=reverse("import_preview", args=[upload_id]), units=upload.units)


def import_preview(person: Person, progress: Progress, preview_id: int) -> Outcome:
    preview = Preview.objects.filter(pk=preview_id, upload__owner=person).first()
    if preview is None:
        raise Refused(_(REPLACED))
    message = _("Drafts made or updated: {count}.").format(count=rounded(preview.to_write, person.number_format))
    try:
        write(person, preview, progress)
    except (Stale, IntegrityError) as error:
        cause = error if isinstance(error, Stale) else _("Someone added one of these actions at the same time.")
        message = _("Nothing was imported. {cause} The rows have been checked again: look them over before importing.")
        message = message.format(cause=cause)
        check(person, preview.upload, progress, [message])
    return Outcome(message=message, url=reverse("import_preview", args=[preview.upload_id]), units=preview.upload.units)


def _add_errors(errors: Errors, outcomes: Sequence[dict[str, Any]]) -> None:
    for outcome in outcomes:
        if outcome["verdict"] == Verdict.ERROR:
            for column, message in outcome["remarks"]:
                row = _("Row {number}").format(number=outcome["number"])
                errors.add(f"{row}, {column}: {message}" if column else f"{row}: {message}", message, column)


def _floods(errors: Errors, locale: str) -> list[str]:
    note = _("{count} rows have the same kind of error. {first}")
    return [
        note.format(count=rounded(kind.count, locale), first=kind.first[0]) for kind in errors.floods()[:MOST_FLOODS]
    ]


def _notes(reading: Reading) -> list[str]:
    table = reading.layout.table
    notes = list(table.notes)
    if table.mark_note and reading.upload.answers.get("mark"):
        notes.remove(table.mark_note)
    for text in table.footnotes[:10]:
        notes.append(_("Read as a footnote and not as a row: “{text}”").format(text=text[:200]))
    return notes
