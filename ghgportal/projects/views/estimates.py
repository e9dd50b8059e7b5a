"""An estimate's result page, and the moves from one status to the next."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.differences import differences
from ghgportal.projects.models import OPEN, Estimate, Status, Version
from ghgportal.projects.readiness import outstanding
from ghgportal.projects.review_forms import DecisionForm, ReasonForm
from ghgportal.projects.views.drafts import latest_version
from ghgportal.projects.views.pages import crumbs, form_page
from ghgportal.projects.views.wizard import with_links
from methodologies.forms.merge import posted_revision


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
        messages.success(request, _("Submitted for review. This version can no longer change."))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(found)


@require_POST
def decide(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.REVIEWER, estimate=pk, number=number)
    form = DecisionForm(request.POST)
    person = access.person_of(request)
    if form.is_valid():
        data = form.cleaned_data
        try:
            if data["decision"] == "approve":
                workflow.approve(person, found, data["confirmed"], data["note"])
                messages.success(request, _("Approved."))
            else:
                workflow.send_back(person, found, data["note"])
                messages.success(request, _("Returned to the officer, who has a new draft."))
            return redirect(found)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return _page(request, found, decision=form)


def correct(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    form = ReasonForm(request.POST or None)

    def start() -> HttpResponse:
        workflow.start_correction(access.person_of(request), found, form.cleaned_data["reason"])
        return redirect("wizard", pk)

    intro = _("This starts a new version. An approved one stays, and counts, until the new one is approved.")
    return form_page(
        request, form, start, crumbs(found), _("Correct the estimate"), intro=intro, button=_("Start the correction")
    )


def withdraw(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, estimate=pk, number=number)
    person = access.person_of(request)
    access.require_may_withdraw(person, found)
    form = ReasonForm(request.POST or None)

    def take_out() -> HttpResponse:
        workflow.withdraw(person, found, form.cleaned_data["reason"])
        return redirect(found)

    intro = _("It stays on record, with your reason, but leaves every total. To change its figure, correct it instead.")
    return form_page(
        request, form, take_out, crumbs(found), _("Withdraw the estimate"), intro=intro, button=_("Withdraw")
    )


def delete(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    problem = ""
    if request.method == "POST":
        try:
            workflow.delete_draft(access.person_of(request), found, request.POST.get("agreed", ""))
            messages.success(request, _("The draft has been deleted."))
            return redirect(found.estimate.action.project)
        except Refused as refusal:
            problem = str(refusal)
    context = {
        "version": found,
        "loss": workflow.loss_of(found),
        "last_save": found.history.exclude(history_user=None).select_related("history_user").first(),
        "problem": problem,
        "crumbs": crumbs(found),
    }
    return render(request, "projects/delete.html", context)


def _changes(shown: Version, record: dict[str, Any], versions: list[Version]) -> list[tuple[str, list[dict[str, Any]]]]:
    """Since the version before, and since the year before, while a decision is still to come."""
    if shown.status not in OPEN:
        return []
    earlier = next((each for each in versions if each.number < shown.number), None)
    year = shown.year_before
    against = [
        (earlier and _("version {number}").format(number=earlier.number), earlier),
        (year and year.year.label, year),
    ]
    return [(str(name), differences(other.record, record)) for name, other in against if other and other.record]


def _page(request: HttpRequest, shown: Version, decision: DecisionForm | None = None) -> HttpResponse:
    person = access.person_of(request)
    action = shown.estimate.action
    current = workflow.show(shown)
    versions = list(shown.estimate.versions.defer("record", "inputs").order_by("-number"))
    unchangeable = rules.why_unchangeable(shown)
    changeable = not unchangeable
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
        "unchangeable": unchangeable,
        "may_withdraw": not rules.why_closed(shown.estimate.year) and access.may_withdraw(person, shown),
        "involved": involved,
        "form": decision or (DecisionForm() if reviewing and changeable and not involved else None),
    }
    if shown.is_draft:
        lacking = outstanding(shown, current.calculation)
        fields = action._meta.fields
        context["missing"] = [capfirst(field.verbose_name) for field in fields if field.name in lacking.description]
        if current.calculation:
            context["blockers"] = with_links(person, shown, current.calculation, lacking.problems)
    if record := current.record:
        context["changes"] = _changes(shown, record, versions)
        context["overrides"] = [answer for answer in record["inputs"] if answer["given"] and answer.get("default")]
        context["unanswered"] = sum(not check["answer"] for check in record["checks"])
    return render(request, "projects/version.html", context | {"record": record})
