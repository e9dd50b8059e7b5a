"""Finding an estimate's version, and the moves from one status to the next."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, workflow
from ghgportal.projects.forms.review import DecisionForm, ReasonForm
from ghgportal.projects.models import Estimate, Status, Version
from ghgportal.projects.views.drafts import latest_version
from ghgportal.projects.views.pages import crumbs, form_page
from ghgportal.projects.views.result_page import result_page
from methodologies.forms.merge import posted_revision


def estimate(request: HttpRequest, pk: int) -> HttpResponse:
    """The version that counts, or the latest while none is approved."""
    versions = access.load(request, Estimate, pk=pk).versions
    return redirect(versions.filter(status=Status.APPROVED).first() or versions.latest("number"))


def latest(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(latest_version(request, pk))


def version(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    return result_page(request, access.load(request, Version, estimate=pk, number=number))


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
    return result_page(request, found, decision=form)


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
