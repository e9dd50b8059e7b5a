"""From a file to its preview: the columns, the methodologies, their inputs and the countries."""

from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from itertools import islice
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.accounts.models import Person, Role
from ghgportal.imports.forms import QUESTIONS_AT_ONCE, PlacesForm, SheetForm, ValuesForm
from ghgportal.imports.models import RememberedName, Upload
from ghgportal.imports.portfolio_files.forms import InputsForm, MethodologiesForm, PortfolioFileForm, styled
from ghgportal.imports.portfolio_files.importer import check_upload, unwatched
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.imports.portfolio_files.rows import PURPOSE, Reading
from ghgportal.jobs import runner
from ghgportal.projects import access
from ghgportal.projects.forms import methodology_choices
from ghgportal.projects.views.pages import crumbs
from ghgportal.spreadsheets.cells import Sheet, SheetError
from ghgportal.spreadsheets.readers.sheets import read_sheets

RECENT_FILES = 10
STEPS = {
    "columns": gettext_lazy("Columns"),
    "methodologies": gettext_lazy("Methodologies"),
    "inputs": gettext_lazy("Inputs"),
    "countries": gettext_lazy("Countries"),
    "preview": gettext_lazy("Preview"),
}


class Visit:
    """An officer at one of their own uploads."""

    def __init__(self, request: HttpRequest, upload_id: int, sheets: Sequence[Sheet] = ()) -> None:
        self.request = request
        self.person = access.person_of(request)
        self._sheets = sheets
        access.require(self.person, Role.OFFICER)
        self.upload = get_object_or_404(_uploads_of(self.person), pk=upload_id)
        if self.upload.withheld:
            raise Http404
        self.posted = request.POST if request.method == "POST" else None

    @cached_property
    def sheets(self) -> Sequence[Sheet]:
        return self._sheets or read_sheets(bytes(self.upload.content), self.upload.name)

    def read(self) -> Reading:
        return Reading(self.person, self.upload, self.sheets)

    def go(self, step: str) -> HttpResponse:
        return redirect(f"import_{step}", self.upload.pk)

    def go_on(self, after: str = "") -> HttpResponse:
        """To the first step that has a question, or else to the check of the rows."""
        try:
            reading = self.read()
        except SheetError:
            return self.go("columns")
        layout = reading.layout
        mapped = not layout.is_own
        if not layout.settled:
            return self.go("columns")
        has_unknown_methodology = None in layout.methodologies.values()
        if mapped and after in ("", "columns") and has_unknown_methodology:
            return self.go("methodologies")
        may_have_new_inputs = mapped and after == "methodologies" and layout.inputs.fields
        if may_have_new_inputs or not layout.inputs.settled:
            return self.go("inputs")
        if mapped and after != "countries" and any(each.match.how == "unknown" for each in reading.mentions.values()):
            return self.go("countries")
        size = len(layout.table.rows)
        return self.run(_("Checking {file}"), check_upload, size, upload_id=self.upload.pk, answers=layout.answers)

    def run(self, doing: str, work: runner.Work, size: int, **arguments: Any) -> HttpResponse:
        if size > runner.SMALL:
            return redirect(runner.start(self.person, doing.format(file=self.upload), work, **arguments))
        return redirect(work(self.person, unwatched, **arguments).url)

    def show(self, step: str, title: str, **context: Any) -> HttpResponse:
        steps = [(name, label, reverse(f"import_{name}", args=[self.upload.pk])) for name, label in STEPS.items()]
        trail = [*crumbs(), (_("Import"), reverse("import"))]
        return _show(self.request, step, title, upload=self.upload, steps=steps, crumbs=trail, **context)


def after_columns(step: Callable[[Visit, Reading], HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(step)
    def view(request: HttpRequest, upload_id: int) -> HttpResponse:
        visit = Visit(request, upload_id)
        try:
            reading = visit.read()
        except SheetError:
            return visit.go("columns")
        return step(visit, reading) if reading.layout.settled else visit.go("columns")

    return view


def choose_file(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.OFFICER)
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = PortfolioFileForm(person, *posted)
    if form.is_valid():
        name, content = form.cleaned_data["file"]
        upload = Upload.keep(person, PURPOSE, name, content, unit=form.cleaned_data["unit"].pk)
        return Visit(request, upload.pk, form.sheets).go_on()
    earlier = (upload for upload in _uploads_of(person).order_by("-pk") if not upload.withheld)

    return _show(
        request,
        "file",
        _("Import a portfolio"),
        form=form,
        earlier=list(islice(earlier, RECENT_FILES)),
        templates=methodology_choices(),
        crumbs=crumbs(),
    )


def columns(request: HttpRequest, upload_id: int) -> HttpResponse:
    visit = Visit(request, upload_id)
    upload = visit.upload
    form = None
    sheet_form = SheetForm(request.POST if "sheet" in request.POST else None, visit.sheets, dict(upload.answers))
    try:
        if sheet_form.is_valid():
            afresh = {**sheet_form.cleaned_data, "columns": {}, "units": {}, "inputs": {}, "hidden_rows": ""}
            PortfolioLayout(visit.sheets, upload.answers | afresh)  # Raises SheetError before the answer is saved.
            upload.answer(**afresh)
            return visit.go("columns")
        layout = visit.read().layout
    except SheetError as error:
        messages.error(request, str(error))
    else:
        sheet_form.initial["sheet"] = layout.table.sheet_name
        form = ValuesForm(request.POST if "mark" in request.POST else None, layout)
        if form.is_valid():
            upload.answer(**form.answers())
            return visit.go_on("columns")
    return visit.show("columns", _("Confirm the columns"), form=form, sheet_form=sheet_form)


@after_columns
def methodologies(visit: Visit, reading: Reading) -> HttpResponse:
    form = MethodologiesForm(visit.posted, reading.layout, reading.locale)
    if form.is_valid():
        visit.upload.answer(methodologies=form.answers())
        return visit.go_on("methodologies")
    return visit.show(
        "methodologies", _("Choose the methodologies"), form=form, heading=reading.heading_of("methodology")
    )


@after_columns
def inputs(visit: Visit, reading: Reading) -> HttpResponse:
    form = InputsForm(visit.posted, reading.layout.inputs)
    if form.is_valid():
        answers = form.answers()
        visit.upload.answer(mark=answers.pop("mark"), inputs=answers)
        return visit.go_on("inputs")
    return visit.show("inputs", _("Say where the inputs are"), form=form)


@after_columns
def countries(visit: Visit, reading: Reading) -> HttpResponse:
    mentions = reading.mentions.values()
    unknown = [each for each in mentions if each.match.how in ("unknown", "group")]
    asked = unknown[:QUESTIONS_AT_ONCE] + [each for each in mentions if each.match.how in ("answered", "remembered")]
    form = PlacesForm(visit.posted, asked, reading.places, parts=False)
    if form.is_valid():
        visit.upload.answer_places(form.answers())
        RememberedName.remember(reading.names_purpose, form.answers(), visit.person)
        return visit.go_on("countries")
    certain = [each for each in mentions if each.match.how == "certain"]
    return visit.show("countries", _("Confirm the countries"), form=form, unknown=len(unknown), certain=certain)


def _uploads_of(person: Person) -> QuerySet[Upload]:
    return Upload.objects.filter(owner=person, purpose=PURPOSE).select_related("owner").defer("content")


def _show(request: HttpRequest, step: str, title: str, **context: Any) -> HttpResponse:
    for each in context.values():
        if isinstance(each, forms.BaseForm):
            styled(each)
    return render(request, f"imports/portfolio/{step}.html", context | {"title": title, "step": step})
