"""The page on which a project's yearly targets are set."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Role
from ghgportal.projects import access, workflow
from ghgportal.projects.forms.targets import TargetsForm
from ghgportal.projects.models import Project
from ghgportal.projects.views.edit_page import edit_page


def edit_targets(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, Role.OFFICER, pk=pk)
    person = access.person_of(request)

    def save(form: Any) -> HttpResponse:
        workflow.set_targets(person, found, form.cleaned_data["revision"], form.targets)
        return redirect(f"{found.get_absolute_url()}#targets")

    return edit_page(
        request,
        found,
        lambda data, project: TargetsForm(data, project, person.number_format),
        save,
        _("Yearly targets"),
        intro=_(
            "The reduction that the whole project is to achieve in each year. Leave a year empty to give it no "
            "target. Later years are offered once you have saved these."
        ),
    )
