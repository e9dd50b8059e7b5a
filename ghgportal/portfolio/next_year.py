"""Carrying all of a unit's actions into another reporting year."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.errors import Refused
from ghgportal.jobs import runner
from ghgportal.projects import access, years
from ghgportal.projects.forms import UnitYearForm
from ghgportal.projects.models import Kind, ReportingYear
from ghgportal.projects.views.pages import crumbs, form_page
from methodologies.engine.numbers import rounded


def carry_unit(person: Person, progress: runner.Progress, unit: int, year: int) -> runner.Outcome:
    """Each action is carried by itself, so that others can work meanwhile and a second run does only the rest."""
    into = ReportingYear.objects.get(pk=year)
    actions = list(years.waiting_for(OperatingUnit.objects.filter(pk=unit), into).select_related("project__unit"))
    for done, action in enumerate(actions):
        progress(done, len(actions))
        years.carry_forward(person, action, into, action.methodology_for(Kind.ACHIEVED))
    message = _("Drafts started for {year}: {count}. Enter each one's measured amounts.").format(
        year=into, count=rounded(len(actions), person.number_format)
    )
    return runner.Outcome(
        message=message, url=reverse("portfolio", query={"status": "draft", "year": into.year, "unit": unit})
    )


def next_year(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.OFFICER)
    form = UnitYearForm(person, request.POST or None)

    def start() -> HttpResponse:
        unit = form.cleaned_data["unit"]
        year = form.cleaned_data["year"]
        if not years.waiting_for([unit], year).exists():
            raise Refused(_("No active action of this unit is waiting for an estimate for {year}.").format(year=year))
        title = _("Start {year} in {unit}").format(year=year, unit=unit)
        return redirect(runner.start(person, title, carry_unit, unit=unit.pk, year=year.pk))

    intro = _(
        "Each active action that has reported before gets a draft with the same baseline and description, its system "
        "older and the new year's factors. Measured amounts are left for you to enter."
    )
    return form_page(request, form, start, crumbs(), _("Start next year"), intro=intro, button=_("Start the drafts"))
