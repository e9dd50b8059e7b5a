"""An estimate's result page, and the moves from one status to the next."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import Role
from ghgportal.projects import access, workflow
from ghgportal.projects.forms import ActionForm, DecisionForm, ReasonForm
from ghgportal.projects.models import OPEN, Estimate, Status, Version
from ghgportal.projects.records import missing_description, record_of
from ghgportal.projects.views.actions import crumbs
from ghgportal.projects.views.drafts import VersionDraft, latest_version
from methodologies.wizard.drafts import blockers, posted_revision
from methodologies.wizard.views import linked


def estimate(request: HttpRequest, pk: int) -> HttpResponse:
    """The version that counts, or the latest while none is approved."""
    versions = access.load(request, Estimate, pk=pk).versions
    return redirect(versions.filter(status=Status.APPROVED).first() or versions.latest("number"))


def latest(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(latest_version(request, pk))


def version(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    return _page(request, access.load(request, Version, estimate=pk, number=number))


@require_POST
def submit(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    try:
        workflow.submit(access.person_of(request), found, posted_revision(request.POST))
        messages.success(request, "Submitted for review. This version can no longer change.")
    except workflow.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(found)


@require_POST
def decide(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.REVIEWER, estimate=pk, number=number)
    form = DecisionForm(request.POST)
    if form.is_valid():
        approved = form.cleaned_data["decision"] == "approve"
        try:
            (workflow.approve if approved else workflow.send_back)(
                access.person_of(request), found, form.cleaned_data["note"]
            )
            messages.success(request, "Approved." if approved else "Returned to the officer, who has a new draft.")
            return redirect(found)
        except workflow.Refused as refusal:
            form.add_error(None, str(refusal))
    return _page(request, found, decision=form)


def correct(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    form = ReasonForm(request.POST or None)
    if form.is_valid():
        try:
            workflow.start_correction(access.person_of(request), found, form.cleaned_data["reason"])
            return redirect("wizard", pk)
        except workflow.Refused as refusal:
            form.add_error(None, str(refusal))
    context = {
        "form": form,
        "crumbs": [*crumbs(found.estimate.action), (found.estimate.year.label, found.get_absolute_url())],
        "title": "Correct the estimate",
        "intro": "This starts a new version. The approved one stays, and counts, until the new one is approved.",
        "button": "Start the correction",
    }
    return render(request, "projects/form.html", context)


def _page(request: HttpRequest, shown: Version, decision: DecisionForm | None = None) -> HttpResponse:
    person, action = access.person_of(request), shown.estimate.action
    versions = list(shown.estimate.versions.defer("record", "inputs").order_by("-number"))
    changeable = not shown.estimate.year.closed
    reviewing = shown.status == Status.SUBMITTED and access.holds(person, Role.REVIEWER, shown)
    involved = reviewing and access.had_a_hand_in(person, shown)
    context: dict[str, Any] = {
        "version": shown,
        "action": action,
        "crumbs": crumbs(action),
        "versions": versions,
        "approved": next((each for each in versions if each.status == Status.APPROVED), None),
        "open": next((each for each in versions if each.status in OPEN), None),
        "returned": next((e for e in versions if (e.number, e.status) == (shown.number - 1, Status.RETURNED)), None),
        "may_edit": changeable and access.holds(person, Role.OFFICER, shown),
        "involved": involved,
        "form": decision or (DecisionForm() if reviewing and changeable and not involved else None),
    }
    calculation = None
    if shown.is_draft:
        if missing := missing_description(action):
            form = ActionForm(None, action, person.number_format)
            context["missing"] = [form[name].label for name in missing]
        if shown.methodology:
            draft = VersionDraft(person, shown)
            calculation = draft.calculate(shown.inputs)
            context["blockers"] = linked(draft, calculation, blockers(calculation))
    return render(request, "projects/version.html", context | {"record": record_of(shown, calculation)})
