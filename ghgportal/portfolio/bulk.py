"""Submitting or approving all the estimates that a filter shows."""

import hashlib
from collections import Counter
from collections.abc import Callable
from typing import Any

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

from factors.stored import StoredFactors
from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.paging import paged
from ghgportal.jobs.runner import Outcome, PassedOver, Progress, start
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.portfolio.lacks import lacks_of, ready_to_submit, with_lacks
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.checks import PROCEDURES, procedure_choices
from ghgportal.projects.models import Status, Version
from ghgportal.projects.readiness import NotReady
from ghgportal.projects.totals import totals
from ghgportal.projects.views.pages import listed
from methodologies.engine.numbers import rounded
from methodologies.engine.words import translated

MOST_NAMED = 500  # Of those that a job passes over.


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
    ready = ready_to_submit(person, drafts)
    chosen = _chosen(ready)
    form = _form(request, SubmitForm, chosen)
    title = _("Submit drafts")
    if form.is_valid():
        return redirect(start(person, title, _submit, chosen=chosen))
    ready_keys = [pk for pk, _revision in chosen]
    unready_keys = sorted(set(drafts.values_list("pk", flat=True)).difference(ready_keys))
    page = paged(request, unready_keys + ready_keys)
    on_page = Version.objects.filter(pk__in=list(page)).order_by("pk")
    context = {
        "title": title,
        "move": "submit",
        "page": page,
        "versions": listed(on_page.filter(pk__in=ready.values("pk"))),
        "unready": with_lacks(person, on_page.exclude(pk__in=ready.values("pk"))),
        "others": len(unready_keys),
    }
    return _confirmation(request, form, ready, len(chosen), context)


def approve_all(request: HttpRequest) -> HttpResponse:
    person, submitted = _filtered(request, Role.REVIEWER, Status.SUBMITTED)
    ready = submitted.filter(rules.CHANGEABLE, pk__in=access.review_queue(person), open_checks=0)
    chosen = _chosen(ready)
    form = _form(request, ApproveForm, chosen)
    title = _("Approve estimates with no open check")
    if form.is_valid():
        return redirect(start(person, title, _approve, chosen=chosen))
    page = paged(request, listed(ready).order_by("pk"), count=len(chosen))
    context = {
        "title": title,
        "move": "approve",
        "page": page,
        "versions": page,
        "others": submitted.count() - len(chosen),
    }
    return _confirmation(request, form, ready, len(chosen), context)


def _filtered(request: HttpRequest, role: Role, status: Status) -> tuple[Person, QuerySet[Version]]:
    person = access.person_of(request)
    access.require(person, role)
    return person, EstimateFilter(person, request.GET.dict() | {"status": status.value}).versions


def _chosen(ready: QuerySet[Version]) -> list[list[int]]:
    return [list(pair) for pair in ready.order_by("pk").values_list("pk", "revision")]


def _form(request: HttpRequest, form_class: type[SubmitForm], chosen: list[list[int]]) -> SubmitForm:
    """Valid only for exactly the versions, at exactly the revisions, that the page showed."""
    shown = hashlib.sha256(repr(chosen).encode()).hexdigest()
    form = form_class(request.POST or None, initial={"shown": shown})
    if form.is_valid() and form.cleaned_data["shown"] != shown:
        form.add_error(None, _("The list changed after you opened this page. Look it over again."))
        form.data = request.POST.copy()
        form.data["shown"] = shown
    return form


def _confirmation(
    request: HttpRequest, form: SubmitForm, ready: QuerySet[Version], count: int, context: dict[str, Any]
) -> HttpResponse:
    crumbs = [(_("Portfolio"), reverse("portfolio"))]
    context |= {"form": form, "count": count, "totals": totals(ready), "crumbs": crumbs}
    return render(request, "portfolio/bulk.html", context)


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
    visible = access.visible(person, Version)
    refusals: Counter[str] = Counter()
    passed_over: list[PassedOver] = []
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
            if version and len(passed_over) < MOST_NAMED and visible.filter(pk=pk).exists():
                passed_over.append(_named(person, version, refusal))
    message = _summary(status, len(chosen) - refusals.total(), refusals, person.number_format)
    if len(passed_over) == MOST_NAMED < refusals.total():
        message += " " + _("The first {count} are named here.").format(count=rounded(MOST_NAMED, person.number_format))
    return Outcome(message=message, url=reverse("portfolio", query={"status": status.value}), passed_over=passed_over)


def _named(person: Person, version: Version, refusal: Exception) -> PassedOver:
    label = f"{version.estimate} ({version.estimate.action.project})"
    reasons = [str(refusal)]
    if isinstance(refusal, NotReady):
        lacks = lacks_of(person, version, StoredFactors())
        reasons = [": ".join(filter(None, [translated(lack["label"]), translated(lack["message"])])) for lack in lacks]
    return {"label": label, "url": version.get_absolute_url(), "message": " ".join(reasons)}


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
