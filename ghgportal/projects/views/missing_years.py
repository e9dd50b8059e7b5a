"""The page on which an officer asks for a reporting year, and an admin adds it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, workflow
from ghgportal.projects.forms.missing_years import MissingYearForm
from ghgportal.projects.models import ReportingYear


def missing_year(request: HttpRequest) -> HttpResponse:
    person = access.person_of(request)
    if not person.is_admin:
        access.require(person, Role.OFFICER)
    form = MissingYearForm(request.POST or None, person.is_admin, request.GET.get("year", ""))
    back = _way_back(request)
    try:
        if form.is_valid():
            messages.success(request, _act(person, form, declining="decline" in request.POST))
            return redirect(back)
    except Refused as refusal:
        form.add_error("year", str(refusal))
    context = {"form": form, "back": back, "years": ReportingYear.objects.all()}
    return render(request, "projects/missing_year.html", context)


def _act(person: Person, form: MissingYearForm, declining: bool) -> str:
    """Returns what was done, in words."""
    number = form.cleaned_data["year"]
    if declining:
        workflow.decline_year(person, number)
        return _("The request for {year} is declined.").format(year=number)
    if person.is_admin:
        year = workflow.add_year(person, number)
        return (_("{year} is there, but closed.") if year.closed else _("{year} is open.")).format(year=year)
    workflow.ask_for_year(person, number, form.cleaned_data["reason"])
    return _("The admins have been asked for {year}. You can choose it once it is added.").format(year=number)


def _way_back(request: HttpRequest) -> str:
    path = request.GET.get("next", "")
    is_own = path.startswith("/") and url_has_allowed_host_and_scheme(path, allowed_hosts=None)
    return path if is_own else reverse("home")
