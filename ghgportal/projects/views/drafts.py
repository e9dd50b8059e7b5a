"""Filling in a draft."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from factors.stored import StoredFactors
from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access, workflow
from ghgportal.projects.forms import NotesForm
from ghgportal.projects.models import Estimate, Status, Version
from ghgportal.projects.records import calculation_of, record_of
from ghgportal.projects.review_forms import AnswersForm, DraftForm, LifetimeForm, RangesForm
from ghgportal.projects.views.edit_page import FormMaker, edit_page, replaced_message, saves
from ghgportal.projects.views.pages import crumbs
from methodologies.engine.calculation import Calculation
from methodologies.wizard import views
from methodologies.wizard.drafts import Conflict, Draft


class VersionDraft(Draft):
    def __init__(self, person: Person, version: Version) -> None:
        self.person, self.version, self.factors = person, version, StoredFactors()
        self.identity = str(version.pk)
        self._read()
        self.title, self.crumbs = version.estimate.year.label, crumbs(version.estimate.action)
        self.result_url, self.previous = version.get_absolute_url(), version.previous

    def _read(self) -> None:
        self.inputs = self.version.inputs
        self.revision = self.version.revision
        self.tab = self.version.tab

    def calculate(self, inputs: Mapping[str, Any]) -> Calculation:
        return calculation_of(self.version, inputs, self.factors)

    def save(self, inputs: dict[str, Any], revision: int, tab: str) -> None:
        with self._saving():
            workflow.edit_draft(self.person, self.version, revision, tab, inputs=inputs)

    def switch(self, key: str, inputs: dict[str, Any], revision: int) -> None:
        with self._saving():
            workflow.switch_methodology(self.person, self.version, revision, key, inputs)

    @contextmanager
    def _saving(self) -> Iterator[None]:
        try:
            yield
        except workflow.Refused as refusal:
            raise Conflict(str(refusal)) from None
        finally:
            self._read()

    def url(self, step: str) -> str:
        return reverse("wizard", args=[self.version.estimate_id, step])

    def history(self) -> Iterator[tuple[str, Mapping[str, Any]]]:
        for author, row in saves(self.person, self.version):
            yield author, row.inputs if row.methodology == self.version.methodology else {}

    def replaced_message(self) -> str:
        return replaced_message(self.version)


def latest_version(request: HttpRequest, pk: int, role: Role | None = None) -> Version:
    return access.load(request, Estimate, role, pk=pk).versions.latest("number")


def wizard(request: HttpRequest, pk: int, step: str | None = None) -> HttpResponse:
    version, person = latest_version(request, pk, Role.OFFICER), access.person_of(request)
    # A post goes on to the wizard, which shows what was typed and why it could not be saved.
    if not version.methodology or (version.status != Status.DRAFT and request.method != "POST"):
        return redirect(version)
    return views.wizard(request, VersionDraft(person, version), step, person.number_format)


def edit_draft(request: HttpRequest, version: Version, make_form: FormMaker, title: str, **words: str) -> HttpResponse:
    """A page for a form whose cleaned data are a revision and fields of the draft."""
    if not version.is_draft and request.method != "POST":
        messages.info(request, _("This version has been submitted, so it cannot change."))
        return redirect(version)

    def save(form: forms.ModelForm) -> HttpResponse:
        workflow.edit_draft(access.person_of(request), version, **form.cleaned_data)
        return redirect(version)

    return edit_page(request, version, make_form, save, title, **words)


def notes(request: HttpRequest, pk: int) -> HttpResponse:
    version = latest_version(request, pk, Role.OFFICER)
    locale = access.person_of(request).number_format
    return edit_draft(request, version, lambda data, draft: NotesForm(data, draft, locale), _("Notes for this year"))


ASSUMPTIONS: dict[str, tuple[type[DraftForm], str, str]] = {
    "checks": (
        AnswersForm,
        gettext_noop("Answer the checks"),
        gettext_noop("Say why each is as it should be. The reviewer reads your answers."),
    ),
    "uncertainty": (
        RangesForm,
        gettext_noop("How sure are the figures?"),
        gettext_noop(
            # xgettext:no-python-format
            "Give the range, either way, that you are 95% sure of. Leave a box empty to keep the table's or the assumed range."
        ),
    ),
    "projection": (
        LifetimeForm,
        gettext_noop("Lifetime and degradation"),
        gettext_noop("These shape the projection only. Each is optional."),
    ),
}


def assumptions(request: HttpRequest, pk: int, part: str) -> HttpResponse:
    """`part` is the part of the record that the page is about."""
    version, person = latest_version(request, pk, Role.OFFICER), access.person_of(request)
    record = record_of(version)
    if not record or not record.get(part):
        if "shown" not in request.POST:
            return redirect(version)
        record = None  # The page asks nothing now, and shows back what was typed.
    form_class, title, intro = ASSUMPTIONS[part]
    return edit_draft(
        request,
        version,
        lambda data, draft: form_class(data, draft, record, person.number_format),
        _(title),
        intro=_(intro),
    )
