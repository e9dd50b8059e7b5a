"""The pages for what a draft holds beside its inputs."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Role
from ghgportal.projects import access, workflow
from ghgportal.projects.forms import NotesForm
from ghgportal.projects.forms.costs import INTRO, TITLE, CostsForm
from ghgportal.projects.forms.drafts import ASSUMPTIONS, EditionsForm
from ghgportal.projects.models import Estimate, Version
from ghgportal.projects.records import record_of
from ghgportal.projects.views.edit_page import FormMaker, edit_page
from ghgportal.projects.views.pages import crumbs


def latest_version(request: HttpRequest, pk: int, role: Role | None = None) -> Version:
    return access.load(request, Estimate, role, pk=pk).versions.latest("number")


def edit_draft(request: HttpRequest, version: Version, make_form: FormMaker, title: str, **words: str) -> HttpResponse:
    """A page for a form whose cleaned data are a revision and fields of the draft."""
    if not version.is_draft and request.method != "POST":
        messages.info(request, _("This version has been submitted, so it cannot change."))
        return redirect(version)

    def save(form: forms.ModelForm) -> HttpResponse:
        workflow.edit_draft(access.person_of(request), version, **form.cleaned_data)
        return redirect(version)

    return edit_page(request, version, make_form, save, title, crumbs(version), **words)


def notes(request: HttpRequest, pk: int) -> HttpResponse:
    version = latest_version(request, pk, Role.OFFICER)
    locale = access.person_of(request).number_format
    return edit_draft(request, version, lambda data, draft: NotesForm(data, draft, locale), _("Notes for this year"))


def assumptions(request: HttpRequest, pk: int, part: str) -> HttpResponse:
    """`part` is the part of the record that the page is about."""
    version = latest_version(request, pk, Role.OFFICER)
    person = access.person_of(request)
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


def costs(request: HttpRequest, pk: int) -> HttpResponse:
    version = latest_version(request, pk, Role.OFFICER)
    locale = access.person_of(request).number_format
    record = record_of(version)
    if not record or "projection" not in record:
        if "shown" not in request.POST:
            return redirect(version)
        record = None  # The page asks nothing now, and shows back what was typed.

    def make_form(data: Any, draft: Version) -> CostsForm:
        form = CostsForm(data, draft, record, locale)
        form.name_the_appraisals_amounts(version)
        return form

    return edit_draft(request, version, make_form, _(TITLE), intro=_(INTRO))


def choose_editions(request: HttpRequest, pk: int) -> HttpResponse:
    version = latest_version(request, pk, Role.OFFICER)
    return edit_draft(request, version, EditionsForm, _("Editions of the factors"))
