"""Submitting or approving all the estimates that a filter shows."""

import hashlib
from collections import Counter
from collections.abc import Callable

from django import forms
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.paging import paged
from ghgportal.jobs.runner import Outcome, Progress, Work, start
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects import access, readiness, rules, workflow
from ghgportal.projects.checks import PROCEDURES, procedure_choices
from ghgportal.projects.models import Status, Version
from ghgportal.projects.totals import totals
from ghgportal.projects.views.pages import listed
from methodologies.engine.numbers import rounded


class SubmitForm(forms.Form):
    shown = forms.CharField(widget=forms.HiddenInput)


class ApproveForm(SubmitForm):
    confirmed = forms.MultipleChoiceField(
        label=gettext_lazy("For every one of them, confirm that"),
        choices=procedure_choices,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def clean_confirmed(self) -> list[str]:
        if set(self.cleaned_data["confirmed"]) != set(PROCEDURES):
            raise forms.ValidationError(_("All six are needed."))
        return self.cleaned_data["confirmed"]


def submit_all(request: HttpRequest) -> HttpResponse:
    person, drafts = _filtered(request, Role.OFFICER, Status.DRAFT)
    ready = readiness.candidates(drafts.filter(pk__in=access.visible(person, Version, Role.OFFICER)))
    words = {
        "title": _("Submit drafts"),
        "move": "submit",
    }
    return _confirm(request, SubmitForm, drafts, ready, _submit, words)


def approve_all(request: HttpRequest) -> HttpResponse:
    person, submitted = _filtered(request, Role.REVIEWER, Status.SUBMITTED)
    ready = submitted.filter(pk__in=access.review_queue(person), open_checks=0)
    words = {
        "title": _("Approve estimates with no open check"),
        "move": "approve",
    }
    return _confirm(request, ApproveForm, submitted, ready, _approve, words)


def _filtered(request: HttpRequest, role: Role, status: Status) -> tuple[Person, QuerySet[Version]]:
    person = access.person_of(request)
    access.require(person, role)
    return person, EstimateFilter(person, request.GET.dict() | {"status": status.value}).versions


def _confirm(
    request: HttpRequest,
    form_class: type[SubmitForm],
    matching: QuerySet[Version],
    ready: QuerySet[Version],
    work: Work,
    words: dict[str, str],
) -> HttpResponse:
    """Acts on exactly the versions, at exactly the revisions, that the page showed."""
    ready = ready.filter(rules.CHANGEABLE).order_by("pk")
    chosen = [list(pair) for pair in ready.values_list("pk", "revision")]
    shown = hashlib.sha256(repr(chosen).encode()).hexdigest()
    form = form_class(request.POST or None, initial={"shown": shown})
    if form.is_valid():
        if form.cleaned_data["shown"] == shown:
            return redirect(start(access.person_of(request), words["title"], work, chosen=chosen))
        form.add_error(None, _("The list changed after you opened this page. Look it over again."))
        form.data = request.POST.copy()
        form.data["shown"] = shown
    context = {
        "form": form,
        "page": paged(request, listed(ready), count=len(chosen)),
        "totals": totals(ready),
        "others": matching.count() - len(chosen),
        "crumbs": [(_("Portfolio"), reverse("portfolio"))],
    }
    return render(request, "portfolio/bulk.html", context | words)


def _submit(person: Person, progress: Progress, chosen: list[list[int]]) -> Outcome:
    def submit(version: Version, revision: int) -> None:
        workflow.submit(person, version, revision)

    return _move_each(person, progress, chosen, Status.SUBMITTED, submit)


def _approve(person: Person, progress: Progress, chosen: list[list[int]]) -> Outcome:
    with translation.override(settings.LANGUAGE_CODE):  # The note is frozen with each approval.
        note = _("Approved in bulk, with no open check.")

    def approve(version: Version, revision: int) -> None:
        workflow.approve(person, version, PROCEDURES, note)

    return _move_each(person, progress, chosen, Status.APPROVED, approve)


def _move_each(
    person: Person, progress: Progress, chosen: list[list[int]], status: Status, move: Callable[[Version, int], None]
) -> Outcome:
    """Each in a transaction of its own, so that one refusal stops no other and a second run does only the rest."""
    versions = Version.objects.select_related("estimate__year", "estimate__action__project__unit")
    refusals: Counter[str] = Counter()
    for done, (pk, revision) in enumerate(chosen):
        progress(done, len(chosen))
        version = versions.filter(pk=pk).first()
        try:
            if version is None:
                raise Refused(_("This draft has been deleted."))
            if version.status != status:
                move(version, revision)
        except (Refused, PermissionDenied) as refusal:
            refusals[str(refusal)] += 1
    message = _summary(status, len(chosen) - refusals.total(), refusals, person.number_format)
    return Outcome(message=message, url=reverse("portfolio", query={"status": status.value}))


def _summary(status: Status, moved: int, refusals: Counter[str], locale: str) -> str:
    if status == Status.APPROVED:
        done = ngettext("{count} approved.", "{count} approved.", moved)
    else:
        done = ngettext("{count} submitted.", "{count} submitted.", moved)
    sentences = [done.format(count=rounded(moved, locale))]
    for reason, count in refusals.items():
        passed_over = ngettext("{count} passed over: {reason}", "{count} passed over: {reason}", count)
        sentences.append(passed_over.format(count=rounded(count, locale), reason=reason))
    return " ".join(sentences)
