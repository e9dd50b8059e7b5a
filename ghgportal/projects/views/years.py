"""From one reporting year to the next, and an action's later life: copies and the archive."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.jobs import running
from ghgportal.projects import access, workflow, years
from ghgportal.projects.forms import CopyForm, NextYearForm, UnitYearForm
from ghgportal.projects.models import Action, ReportingYear
from ghgportal.projects.review_forms import ReasonForm
from ghgportal.projects.views.pages import crumbs, form_page
from methodologies.engine.numbers import rounded


@require_POST
def add_estimate(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    form = NextYearForm(found, request.POST)
    try:
        if form.is_valid():
            version = years.carry_forward(access.person_of(request), found, form.cleaned_data["year"])
            return redirect("wizard", version.estimate_id)
        messages.error(request, _("That reporting year is closed, or this action already has an estimate for it."))
    except workflow.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(found)


def carry_unit(person: Person, progress: running.Progress, unit: int, year: int) -> running.Outcome:
    """Each action is carried by itself, so that others can work meanwhile and a second run does only the rest."""
    into = ReportingYear.objects.get(pk=year)
    actions = list(years.waiting_for(OperatingUnit.objects.filter(pk=unit), into).select_related("project__unit"))
    for done, action in enumerate(actions):
        progress(done, len(actions))
        years.carry_forward(person, action, into)
    message = _("Drafts started for {year}: {count}. Enter each one's measured amounts.").format(
        year=into, count=rounded(len(actions), person.number_format)
    )
    return running.Outcome(
        message=message, url=reverse("portfolio", query={"status": "draft", "year": into.year, "unit": unit})
    )


def next_year(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.OFFICER)
    form = UnitYearForm(person, request.POST or None)

    def start() -> HttpResponse:
        unit, year = form.cleaned_data["unit"], form.cleaned_data["year"]
        if not years.waiting_for([unit], year).exists():
            raise workflow.Refused(
                _("No active action of this unit is waiting for an estimate for {year}.").format(year=year)
            )
        return redirect(
            running.start(
                person, _("Start {year} in {unit}").format(year=year, unit=unit), carry_unit, unit=unit.pk, year=year.pk
            )
        )

    intro = _(
        "Each active action that has reported before gets a draft with the same baseline and description, its system "
        "older and the new year's factors. Measured amounts are left for you to enter."
    )
    return form_page(request, form, start, crumbs(), _("Start next year"), intro=intro, button=_("Start the drafts"))


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    form = CopyForm(found, request.POST or None)

    def make() -> HttpResponse:
        version = years.copy_action(access.person_of(request), found, form.cleaned_data["name"])
        return redirect(version or found.project)

    intro = _("The copy has the same description and, as a draft, the latest answers. Its location is left for you.")
    return form_page(request, form, make, crumbs(found), _("Copy the action"), intro=intro, button=_("Copy"))


def archive(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    restoring = bool(found.archived_reason)
    form = (forms.Form if restoring else ReasonForm)(request.POST or None)

    def change() -> HttpResponse:
        workflow.archive(access.person_of(request), found, form.cleaned_data.get("reason", ""))
        return redirect(found)

    title = _("Restore the action") if restoring else _("Archive the action")
    intro = _("An archived action is not carried into new years. Its approved estimates still count.")
    return form_page(request, form, change, crumbs(found), title, intro=intro, button=title)
