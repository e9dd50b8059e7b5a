"""From a publisher's file to a draft edition: the file, its columns, its countries, and the edition's details."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.changes import inherited_rows
from factors.checks import InvalidRows
from factors.models import Edition, Status
from factors.tables import tables
from ghgportal.factor_admin.forms import DetailsForm
from ghgportal.factor_admin.pages import notation_for, show
from ghgportal.factor_admin.upload.drafts import PURPOSE, make_draft
from ghgportal.factor_admin.upload.layout import FactorLayout
from ghgportal.factor_admin.upload.rows import Reading
from ghgportal.imports.forms import QUESTIONS_AT_ONCE, ColumnsForm, FileForm, PlacesForm, SheetForm
from ghgportal.imports.models import RememberedName, Upload
from ghgportal.projects.access import person_of
from ghgportal.spreadsheets.cells import SheetError
from ghgportal.spreadsheets.readers.sheets import read_sheets


class EditionForm(DetailsForm):
    missing = forms.ChoiceField(
        label=gettext_lazy("Rows that are not in the file"),
        choices={"keep": gettext_lazy("Keep them as they are"), "remove": gettext_lazy("Remove them")},
        widget=forms.RadioSelect,
        error_messages={"required": gettext_lazy("Say whether to keep or remove them.")},
    )


class Progress:
    """An upload, read as far as its answers allow."""

    def __init__(self, request: HttpRequest, upload_id: int) -> None:
        self.request = request
        self.upload = get_object_or_404(Upload, pk=upload_id, owner=request.user, purpose=PURPOSE)
        self.origin = get_object_or_404(Edition, pk=self.upload.answers["origin"])
        self.sheets = read_sheets(bytes(self.upload.content), self.upload.name)

    def layout(self, **answers: Any) -> FactorLayout:
        return FactorLayout(self.sheets, self.origin.spec, inherited_rows(self.origin), self.upload.answers | answers)

    @cached_property
    def reading(self) -> Reading:
        return Reading(self.layout(), self.upload.place_answers, RememberedName.recall(PURPOSE))

    def columns_settled(self) -> bool:
        if not self.upload.answers.get("columns"):
            return False
        layout = self.layout()
        return not layout.column_doubts and not layout.unit_doubts

    def go(self, step: str) -> HttpResponse:
        return redirect(f"factor_upload_{step}", self.upload.pk)

    def show(self, step: str, title: str, **context: Any) -> HttpResponse:
        return _show(self.request, step, title, self.origin, upload=self.upload, **context)


def after_columns(step: Callable[[HttpRequest, Progress], HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(step)
    def view(request: HttpRequest, upload_id: int) -> HttpResponse:
        progress = Progress(request, upload_id)
        return step(request, progress) if progress.columns_settled() else progress.go("columns")

    return view


def choose_file(request: HttpRequest, edition_id: int) -> HttpResponse:
    origin = get_object_or_404(Edition.objects.exclude(status=Status.DRAFT), pk=edition_id, table__in=tables())
    form = FileForm(request.POST, request.FILES) if request.method == "POST" else FileForm()
    if form.is_valid():
        name, content = form.cleaned_data["file"]
        upload = Upload.keep(person_of(request), PURPOSE, name, content, origin=origin.pk, table=origin.table)
        return redirect("factor_upload_columns", upload.pk)
    earlier = Upload.objects.filter(owner=request.user.pk, purpose=PURPOSE, answers__table=origin.table)
    earlier = earlier.defer("content").order_by("-pk")
    return _show(request, "file", _("Upload a file"), origin, form=form, earlier=earlier)


def columns(request: HttpRequest, upload_id: int) -> HttpResponse:
    progress = Progress(request, upload_id)
    answers = progress.upload.answers
    sheet_form = SheetForm(request.POST if "sheet" in request.POST else None, progress.sheets, dict(answers))
    form = None
    try:
        if sheet_form.is_valid():
            afresh = {**sheet_form.cleaned_data, "columns": {}, "units": {}, "hidden_rows": ""}
            progress.layout(**afresh)  # Raises SheetError before the answer is saved.
            progress.upload.answer(**afresh)
            return progress.go("columns")
        layout = progress.layout()
    except SheetError as error:
        messages.error(request, str(error))
    else:
        sheet_form.initial["sheet"] = layout.table.sheet_name
        form = ColumnsForm(request.POST if "mark" in request.POST else None, layout)
        if form.is_valid():
            progress.upload.answer(**form.answers())
            return progress.go("countries")
    return progress.show("columns", _("Confirm the columns"), form=form, sheet_form=sheet_form)


@after_columns
def countries(request: HttpRequest, progress: Progress) -> HttpResponse:
    reading = progress.reading
    if not reading.mentions:
        return progress.go("details")
    asked = reading.questions[:QUESTIONS_AT_ONCE]
    for key, mention in reading.mentions.items():
        to_change = key == request.GET.get("change") and mention.match.how != "unknown"
        if to_change or mention.match.how in ("answered", "remembered"):
            asked.append(mention)
    form = PlacesForm(request.POST if request.method == "POST" else None, asked, reading.places, reading.has_parts)
    if form.is_valid():
        progress.upload.answer_places(form.answers())
        return progress.go("details")
    settled = [(key, mention) for key, mention in reading.mentions.items() if mention.match.how in ("certain", "group")]
    return progress.show(
        "countries",
        _("Confirm the countries"),
        form=form,
        questions=len(reading.questions),
        matched=[(key, mention) for key, mention in settled if not mention.left_out],
        left_out=[(key, mention) for key, mention in settled if mention.left_out],
    )


@after_columns
def details(request: HttpRequest, progress: Progress) -> HttpResponse:
    if "hidden_rows" in request.POST:
        progress.upload.answer_hidden_rows(request.POST)
        return progress.go("details")
    reading = progress.reading
    origin = progress.origin
    if reading.questions:
        messages.warning(request, _("Say what each of these names means, or leave it out."))
        return progress.go("countries")
    form = EditionForm(request.POST or None, initial={"applies_from": origin.applies_from, "revision": 0})
    if not reading.missing:
        del form.fields["missing"]
    if not reading.problems and form.is_valid():
        try:
            remove = form.cleaned_data.get("missing") == "remove"
            draft = make_draft(origin, reading, person_of(request), remove_missing=remove, **form.details())
        except ValidationError as error:
            form.add_error(None, error)
        except InvalidRows as error:
            reading.add_problems(error.problems)
        else:
            message = _("“{file}” is now a draft. No estimate uses it until you publish it.")
            messages.success(request, message.format(file=progress.upload))
            return redirect("admin:factors_edition_review", draft.pk)
    missing = [notation_for(request).row_name(origin.spec, reading.current[key]) for key in reading.missing]
    left_out = [(why, len(lines), reading.in_short(lines)) for why, lines in reading.left_out.items()]
    return progress.show(
        "details", _("Name the new edition"), form=form, reading=reading, missing=missing, left_out=left_out
    )


def _show(request: HttpRequest, step: str, title: str, origin: Edition, **context: Any) -> HttpResponse:
    return show(request, f"upload_{step}", title, edition=origin, step=step, **context)
