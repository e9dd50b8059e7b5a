"""Projects and their actions."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.db import IntegrityError
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import Role
from ghgportal.projects import access, workflow
from ghgportal.projects.forms import ActionForm, NextYearForm, ProjectForm, StartForm
from ghgportal.projects.models import OPEN, Action, Estimate, Project, Status, Version
from ghgportal.projects.records import missing_description
from ghgportal.projects.views.lists import listed, paged
from methodologies.wizard.drafts import Conflict

STANDING = (*OPEN, Status.APPROVED)


def crumbs(thing: Project | Action | None = None) -> list[tuple[str, str]]:
    """The way down to a project or an action, itself included."""
    if thing is None:
        return [("Projects", reverse("projects"))]
    return [*crumbs(thing.project if isinstance(thing, Action) else None), (thing.name, thing.get_absolute_url())]


def saved(form: forms.ModelForm, save: Callable[[], None]) -> bool:
    """Validate and save. After a conflict the form keeps what was typed, and saving again overwrites knowingly."""
    if not form.is_valid():
        return False
    try:
        save()
    except Conflict as conflict:
        form.add_error(None, f"{conflict} Your text is below and is not saved. Save again to replace theirs with it.")
        stored = type(form.instance).objects.get(pk=form.instance.pk)
        form.data = {**form.data.dict(), "revision": stored.revision}  # type: ignore[attr-defined]
    except workflow.Refused as refusal:
        form.add_error(None, str(refusal))
    return not form.errors


def start(request: HttpRequest, inputs: dict[str, Any] | None = None, **initial: Any) -> HttpResponse:
    person = access.person_of(request)
    access.require(person, Role.OFFICER)
    form = StartForm(person, request.POST or None, request.GET.dict() | initial)
    form.fields["methodology"].disabled = inputs is not None
    if form.is_valid():
        try:
            return redirect("wizard", form.save(inputs).estimate_id)
        except IntegrityError:
            form.add_error("name", "This action has just been added. Open it from its project.")
    return render(request, "projects/start.html", {"form": form, "crumbs": crumbs(), "saving": inputs is not None})


def project(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, pk=pk)
    versions = Version.objects.filter(status__in=STANDING).defer("record", "inputs").order_by("number")
    estimates = Estimate.objects.select_related("year").order_by("-year__year")
    actions = found.actions.order_by("name").prefetch_related(
        Prefetch("estimates", estimates), Prefetch("estimates__versions", versions)
    )
    context = {"project": found, "page": paged(request, actions), "crumbs": crumbs()}
    may_edit = access.holds(access.person_of(request), Role.OFFICER, found)
    return render(request, "projects/project.html", context | {"may_edit": may_edit})


def edit_project(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, Role.OFFICER, pk=pk)
    trail, form = crumbs(found), ProjectForm(request.POST or None, instance=found)
    if saved(form, lambda: workflow.describe(access.person_of(request), found, form.cleaned_data["revision"])):
        return redirect(found)
    return render(request, "projects/form.html", {"form": form, "crumbs": trail, "title": "Edit the project"})


def action(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, pk=pk)
    versions = listed(Version.objects.filter(estimate__action=found, status__in=STANDING))
    context = {
        "action": found,
        "crumbs": crumbs(found.project),
        "versions": versions.order_by("-estimate__year__year", "number"),
        "may_edit": access.holds(access.person_of(request), Role.OFFICER, found),
        "incomplete": missing_description(found),
        "form": NextYearForm(found),
    }
    return render(request, "projects/action.html", context)


def edit_action(request: HttpRequest, pk: int) -> HttpResponse:
    found, person = access.load(request, Action, Role.OFFICER, pk=pk), access.person_of(request)
    trail, form = crumbs(found), ActionForm(request.POST or None, found, person.number_format)
    came_from = next((each for each in found.estimates.all() if str(each.pk) == request.GET.get("estimate")), None)
    if saved(form, lambda: workflow.describe(person, found, form.cleaned_data["revision"])):
        return redirect(reverse("latest", args=[came_from.pk]) if came_from else found)
    intro = "This fills in the report. You can save it half done; submitting needs all that is not optional."
    context = {"form": form, "crumbs": trail, "title": "Describe the action", "intro": intro}
    return render(request, "projects/form.html", context)


@require_POST
def add_estimate(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    form = NextYearForm(found, request.POST)
    try:
        if form.is_valid():
            version = workflow.start_estimate(access.person_of(request), found, form.cleaned_data["year"])
            return redirect("wizard", version.estimate_id)
        messages.error(request, "That reporting year is closed, or this action already has an estimate for it.")
    except workflow.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(found)
