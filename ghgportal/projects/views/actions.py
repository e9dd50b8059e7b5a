"""Projects and their actions."""

from typing import Any

from django import forms
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.core.ordering import Alphabetical
from ghgportal.core.paging import paged
from ghgportal.projects import access, workflow
from ghgportal.projects.facts import facts_of_project
from ghgportal.projects.forms import ActionForm, NextYearForm, ProjectForm, StartForm, year_to_report
from ghgportal.projects.models import OPEN, Action, Estimate, Kind, Project, Status, Version
from ghgportal.projects.overview import Overview
from ghgportal.projects.progress import progress_of
from ghgportal.projects.readiness import missing_description
from ghgportal.projects.views.edit_page import edit_page
from ghgportal.projects.views.pages import crumbs, listed

STANDING = (*OPEN, Status.APPROVED, Status.WITHDRAWN)


def start(request: HttpRequest, inputs: dict[str, Any] | None = None, **initial: Any) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.OFFICER)
    form = StartForm(person, request.POST or None, request.GET.dict() | initial)
    form.fields["methodology"].disabled = inputs is not None
    if form.is_valid():
        try:
            return redirect("wizard", form.save(inputs).estimate_id)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "projects/start.html", {"form": form, "crumbs": crumbs(), "saving": inputs is not None})


def project(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, pk=pk)
    versions = (
        Version.objects.filter(status__in=STANDING)
        .select_related("replaced")
        .defer("record", "inputs")
        .order_by("number")
    )
    estimates = Estimate.objects.select_related("year").order_by("-year__year")
    actions = found.actions.order_by(Alphabetical("name"), "pk").prefetch_related(
        Prefetch("estimates", estimates), Prefetch("estimates__versions", versions)
    )
    person = access.person_of(request)
    context = {
        "project": found,
        "overview": Overview(found, year_to_report()),
        "facts": facts_of_project(found, person.number_format),
        "page": paged(request, actions, count=found.actions.count()),
        "crumbs": crumbs(),
        "may_edit": access.holds(person, Role.OFFICER, found),
    }
    return render(request, "projects/project.html", context)


def _describe(request: HttpRequest, form: forms.ModelForm, then: Any) -> HttpResponse:
    workflow.describe(access.person_of(request), form.instance, form.cleaned_data["revision"])
    return redirect(then)


def edit_project(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, Role.OFFICER, pk=pk)
    return edit_page(
        request,
        found,
        lambda data, project: ProjectForm(data, project, access.person_of(request).number_format),
        lambda form: _describe(request, form, found),
        _("Edit the project"),
        intro=_(
            "Give here, once, what the project's actions have in common. Each action inherits what it does not state "
            "itself. A change reaches the drafts, and leaves submitted and approved estimates as they are."
        ),
    )


def action(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, pk=pk)
    versions = listed(found.versions).order_by("-estimate__year__year", "number")
    appraisals = [version for version in versions if version.kind == Kind.EXPECTED]
    context = {
        "action": found,
        "crumbs": crumbs(found.project),
        "appraisals": appraisals,
        "appraisal_methodology": appraisals[0].methodology if appraisals else "",
        "is_appraised": any(version.status in (*OPEN, Status.APPROVED) for version in appraisals),
        "is_being_appraised": any(version.status in OPEN for version in appraisals),
        "results": [version for version in versions if version.kind == Kind.ACHIEVED],
        "progress": progress_of([found]) if appraisals else None,
        "may_edit": access.holds(access.person_of(request), Role.OFFICER, found),
        "incomplete": missing_description(found),
        "form": NextYearForm(found),
    }
    return render(request, "projects/action.html", context)


def edit_action(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    person = access.person_of(request)
    came_from = next((each for each in found.estimates.all() if str(each.pk) == request.GET.get("estimate")), None)
    then = reverse("latest", args=[came_from.pk]) if came_from else found
    intro = _("This fills in the report. You can save it half done; submitting needs all that is not optional.")
    if found.project.actions.exclude(pk=found.pk).exists():
        intro += " " + _("What the project's actions have in common can be given once, under “Edit the project”.")
    return edit_page(
        request,
        found,
        lambda data, action: ActionForm(data, action, person.number_format),
        lambda form: _describe(request, form, then),
        _("Describe the action"),
        intro=intro,
    )
