"""An appraisal's designs side by side, and the pages that add, choose and delete them."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.designs import design_of, designs_of, has_design
from ghgportal.projects.forms.options import NewOptionForm
from ghgportal.projects.models import Version
from ghgportal.projects.readiness import outstanding_in_design
from ghgportal.projects.records import designs_with_records
from ghgportal.projects.views.drafts import latest_version
from ghgportal.projects.views.pages import crumbs, design_crumbs, designs_url
from methodologies.forms.merge import posted_revision
from methodologies.registry import registry


def designs(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    if not version.options:
        return redirect(version)
    record = workflow.show(version).record
    is_officer = access.holds(access.person_of(request), Role.OFFICER, version)
    context: dict[str, Any] = {
        "version": version,
        "designs": designs_with_records(version, record),
        "crumbs": crumbs(version),
    }
    if version.is_draft and is_officer:
        lacking = {each.design: outstanding_in_design(each) for each in designs_of(version)}
        unchangeable = rules.why_unchangeable(version)
        context |= {
            "changeable": not unchangeable,
            "obstacle": unchangeable or rules.why_no_more_options(version),
            "unfinished": [design for design, lacks in lacking.items() if lacks.problems],
            "uncosted": [design for design, lacks in lacking.items() if lacks.costs],
        }
    return render(request, "projects/designs/designs.html", context)


def option(request: HttpRequest, pk: int, number: int, design: int) -> HttpResponse:
    """Its inputs, factors and working."""
    version = access.load(request, Version, estimate=pk, number=number)
    if design == version.design:
        return redirect(version)
    if not has_design(version, design):
        raise Http404
    found = next(each for each in designs_with_records(version, workflow.show(version).record) if each["id"] == design)
    if found["record"] is None:
        return redirect(designs_url(version))
    context = {"name": found["name"], "record": found["record"], "crumbs": design_crumbs(version)}
    return render(request, "projects/designs/option.html", context)


def add(request: HttpRequest, pk: int) -> HttpResponse:
    draft = latest_version(request, pk, Role.OFFICER)
    form = NewOptionForm(request.POST if request.method == "POST" else None, draft)
    if request.method != "POST" and (obstacle := _why_not_now(draft)):
        messages.error(request, obstacle)
        return redirect(designs_url(draft))
    try:
        if form.is_valid():
            design = workflow.add_option(access.person_of(request), draft, **form.cleaned_data)
            return redirect("design_wizard", pk, design, _first_step(draft, design))
    except Refused as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))
    context = {
        "form": form,
        "title": _("Try another design"),
        "intro": _(
            "It starts as a copy, in which you change the answers, the lifetime or the costs. "
            "It is an option for the same action, and counts in no total unless you choose it."
        ),
        "button": _("Continue"),
        "crumbs": design_crumbs(draft),
    }
    return render(request, "projects/form.html", context)


@require_POST
def choose(request: HttpRequest, pk: int, number: int, design: int) -> HttpResponse:
    draft = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    try:
        workflow.choose_design(access.person_of(request), draft, design, posted_revision(request.POST))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(designs_url(draft))
    message = _(
        "“{name}” is now the draft. The action's description and the notes are as they were, so look them over."
    )
    messages.success(request, message.format(name=draft.design_name))
    return redirect(draft)


def delete(request: HttpRequest, pk: int, number: int, design: int) -> HttpResponse:
    draft = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    problem = ""
    if request.method == "POST":
        try:
            workflow.delete_option(access.person_of(request), draft, design, posted_revision(request.POST))
            messages.success(request, _("The option has been deleted."))
            return redirect(designs_url(draft))
        except Refused as refusal:
            problem = str(refusal)
    if not draft.is_draft or str(design) not in draft.options:
        if problem:
            messages.error(request, problem)
        return redirect(designs_url(draft))
    context = {
        "version": draft,
        "name": design_of(draft, design).design_name,
        "problem": problem,
        "crumbs": design_crumbs(draft),
    }
    return render(request, "projects/designs/delete.html", context)


def _why_not_now(version: Version) -> str:
    if not version.is_draft:
        return _("This version has been submitted, so it cannot change.")
    return rules.why_unchangeable(version) or rules.why_no_more_options(version)


def _first_step(draft: Version, design: int) -> str:
    """A copy has nothing left to answer, so the wizard by itself would go to its last page."""
    return registry()[design_of(draft, design).methodology].steps[0].key
