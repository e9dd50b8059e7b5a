"""The quick calculator: any wizard, without a project."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django.views.decorators.http import require_POST

from factors.stored import StoredFactors
from ghgportal.accounts.languages import number_format_of
from ghgportal.accounts.models import Person
from ghgportal.catalogue.models import Scratch
from ghgportal.catalogue.views import crumbs, methodology_or_404
from ghgportal.core.downloads import attachment, file_name
from ghgportal.projects.access import open_if_public
from ghgportal.projects.forms import country_field, methodology_choices
from ghgportal.projects.models import ReportingYear
from ghgportal.projects.views.actions import start
from ghgportal.reports.workbook.views import INCOMPLETE
from ghgportal.reports.workbook.writer import write_workbook
from ghgportal.spreadsheets.writer import XLSX
from methodologies.analysis import analysed
from methodologies.cases import YEARS
from methodologies.drafts import example_inputs
from methodologies.engine.calculation import Calculation
from methodologies.engine.record import translatable_record
from methodologies.forms.merge import Conflict
from methodologies.registry import registry
from methodologies.wizard import views
from methodologies.wizard.drafts import CHECK, Draft, open_pages

KEPT_FOR = timedelta(days=30)


class ScratchDraft(Draft):
    def __init__(self, scratch: Scratch) -> None:
        self.identity = str(scratch.pk)
        self.factors = StoredFactors()
        self._read(scratch)
        self.title = f"{scratch}: {scratch.get_country_display()}, {scratch.year}"
        self.crumbs = crumbs()
        self.result_url = scratch.get_absolute_url()

    def _read(self, scratch: Scratch) -> None:
        self.scratch = scratch
        self.inputs = scratch.inputs
        self.revision = scratch.revision
        self.tab = scratch.tab

    def calculate(self, inputs: Mapping[str, Any]) -> Calculation:
        scratch = self.scratch
        methodology = registry()[scratch.methodology]
        return Calculation(methodology, scratch.country, scratch.year, inputs, self.factors, draft=True)

    def save(self, inputs: dict[str, Any], revision: int, tab: str) -> None:
        self._store(revision, tab, self.scratch.methodology, inputs)

    def switch(self, key: str, inputs: dict[str, Any], revision: int) -> None:
        self._store(revision, "", key, inputs)

    @transaction.atomic
    def _store(self, revision: int, tab: str, key: str, inputs: dict[str, Any]) -> None:
        stored = Scratch.objects.select_for_update().get(pk=self.scratch.pk)
        self._read(stored)
        if stored.revision != revision:
            raise Conflict(_("This calculation was changed in another tab while this page was open."))
        if (key, inputs) != (stored.methodology, stored.inputs):
            stored.methodology = key
            stored.inputs = inputs
            stored.revision += 1
            stored.tab = tab
            stored.save()
            self._read(stored)

    def url(self, step: str) -> str:
        return reverse("scratch_step", args=[self.scratch.pk, step])

    def history(self) -> list[tuple[str, Mapping[str, Any]]]:
        """A quick calculation keeps no history, so all its answers count as one save."""
        return [(_("Saved in another tab"), self.inputs), ("", {})]


class CalculatorForm(forms.Form):
    methodology = forms.ChoiceField(
        label=gettext_lazy("Methodology"), choices=lambda: [("", _("Choose…")), *methodology_choices()]
    )
    country = country_field()
    year = forms.IntegerField(
        label=gettext_lazy("Year"),
        min_value=YEARS[0],
        max_value=YEARS[-1],
        initial=lambda: timezone.localdate().year,
        help_text=gettext_lazy("This decides which editions of the factors apply."),
        widget=forms.TextInput({"inputmode": "numeric", "class": "w-auto", "size": 6}),
    )


def signed_in_person(request: HttpRequest) -> Person | None:
    return request.user if isinstance(request.user, Person) else None


def load_scratch(request: HttpRequest, pk: UUID) -> Scratch:
    return get_object_or_404(Scratch, Q(owner=None) | Q(owner=signed_in_person(request)), pk=pk)


def start_scratch(request: HttpRequest, **fields: Any) -> HttpResponse:
    Scratch.objects.filter(changed__lt=timezone.now() - KEPT_FOR).delete()
    scratch = Scratch.objects.create(owner=signed_in_person(request), **fields)
    draft = ScratchDraft(scratch)
    first_page = open_pages(draft.calculate(draft.inputs))[0]
    return redirect(draft.url(first_page.key))


@open_if_public
def calculator(request: HttpRequest) -> HttpResponse:
    form = CalculatorForm(request.POST or None, initial=request.GET.dict())
    if form.is_valid():
        return start_scratch(request, **form.cleaned_data)
    intro = ngettext(
        "Try any methodology without a project. It is kept for {days} day, and can become an action.",
        "Try any methodology without a project. It is kept for {days} days, and can become an action.",
        KEPT_FOR.days,
    ).format(days=KEPT_FOR.days)
    context = {
        "form": form,
        "crumbs": crumbs(),
        "title": _("Quick calculator"),
        "intro": intro,
        "button": _("Continue"),
    }
    return render(request, "catalogue/calculator.html", context)


@open_if_public
@require_POST
def example(request: HttpRequest, key: str, number: int) -> HttpResponse:
    methodology = methodology_or_404(key)
    if not 1 <= number <= len(methodology.examples):
        raise Http404
    chosen = methodology.examples[number - 1]
    inputs = example_inputs(methodology, chosen)
    return start_scratch(
        request, methodology=key, title=_(chosen.title), country=chosen.country, year=chosen.year, inputs=inputs
    )


@open_if_public
def step(request: HttpRequest, pk: UUID, step: str) -> HttpResponse:
    person = signed_in_person(request)
    locale = number_format_of(person)
    draft = ScratchDraft(load_scratch(request, pk))
    return views.wizard(request, draft, step, locale)


@open_if_public
def result(request: HttpRequest, pk: UUID) -> HttpResponse:
    scratch = load_scratch(request, pk)
    draft = ScratchDraft(scratch)
    calculation = draft.calculate(scratch.inputs)
    if calculation.errors:
        return redirect(draft.url(CHECK))
    context = {"scratch": scratch, "record": analysed(calculation), "crumbs": crumbs(), "change_url": draft.url(CHECK)}
    return render(request, "catalogue/result.html", context)


def save(request: HttpRequest, pk: UUID) -> HttpResponse:
    scratch = load_scratch(request, pk)
    year = ReportingYear.objects.filter(year=scratch.year, closed=False).first()
    initial: dict[str, Any] = {"name": scratch.title, "country": scratch.country, "methodology": scratch.methodology}
    if year:
        initial["year"] = year
    return start(request, scratch.inputs, **initial)


@open_if_public
def workbook(request: HttpRequest, pk: UUID) -> HttpResponse:
    scratch = load_scratch(request, pk)
    draft = ScratchDraft(scratch)
    calculation = draft.calculate(scratch.inputs)
    if calculation.errors:
        messages.error(request, _(INCOMPLETE))
        return redirect(draft.url(CHECK))
    content = write_workbook(translatable_record(calculation), str(scratch), locale=number_format_of(request.user))
    name = file_name(f"{str(scratch)[:60]} {scratch.year}", "xlsx")
    return attachment(name, XLSX, content)
