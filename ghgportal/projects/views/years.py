"""From one reporting year to the next, and an action's later life: copies and the archive."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, workflow, years
from ghgportal.projects.forms import CopyForm, NextYearForm
from ghgportal.projects.forms.review import ReasonForm
from ghgportal.projects.models import Action
from ghgportal.projects.views.pages import crumbs, form_page


@require_POST
def add_estimate(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    form = NextYearForm(found, request.POST)
    try:
        if form.is_valid():
            version = years.carry_forward(access.person_of(request), found, form.cleaned_data["year"])
            return redirect("wizard", version.estimate_id)
        messages.error(request, _("That reporting year is closed, or this action already has an estimate for it."))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(found)


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    form = CopyForm(found, request.POST or None)

    def make() -> HttpResponse:
        version = years.copy_action(access.person_of(request), found, form.cleaned_data["name"])
        return redirect(version or found.project)

    intro = _(
        "A copy is a separate action, such as a second site, and its tonnes are added to this one's. "
        "It has the same description and, as a draft, the latest answers. Its location is left for you. "
        "To weigh another design for this same action, use “Try another design” on its draft appraisal instead."
    )
    return form_page(request, form, make, crumbs(found), _("Copy the action"), intro=intro, button=_("Copy"))


def archive(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    # A post says itself which way it goes, so that a second click does not undo the first.
    restoring = "reason" not in request.POST if request.method == "POST" else bool(found.archived_reason)
    form = (forms.Form if restoring else ReasonForm)(request.POST if request.method == "POST" else None)

    def change() -> HttpResponse:
        workflow.archive(access.person_of(request), found, form.cleaned_data.get("reason", ""))
        return redirect(found)

    title = _("Restore the action") if restoring else _("Archive the action")
    intro = _("An archived action takes no new estimates and no corrections. Its approved estimates still count.")
    return form_page(request, form, change, crumbs(found), title, intro=intro, button=title)
