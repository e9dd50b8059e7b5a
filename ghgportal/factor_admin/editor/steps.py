"""The pages that take an edition from draft to published, and out of use again."""

from collections import Counter
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from factors import editions
from factors.changes import RowChange, compare, moved_a_thousandfold
from factors.checks import InvalidRows
from factors.models import Edition, Status
from factors.tables import Table
from ghgportal.factor_admin.editor.forms import DetailsForm, RevisionForm
from ghgportal.factor_admin.editor.notation import Notation
from ghgportal.factor_admin.editor.pages import notation_for, show


def start(request: HttpRequest, object_id: int) -> HttpResponse:
    origin = get_object_or_404(Edition.objects.exclude(status=Status.DRAFT), pk=object_id)
    form = DetailsForm(request.POST or None, initial={"applies_from": origin.applies_from, "revision": 0})
    if form.is_valid():
        try:
            return _open(editions.start_draft(origin, request.user, **form.details()))
        except ValidationError as error:
            form.add_error(None, error)
    drafts = Edition.objects.filter(table=origin.table, status=Status.DRAFT)
    return show(request, "details", _("Start a new edition"), edition=origin, form=form, drafts=drafts)


def details(request: HttpRequest, object_id: int) -> HttpResponse:
    draft = get_object_or_404(Edition, pk=object_id)
    if not draft.is_draft and not request.POST:
        return _open(draft)
    form = DetailsForm(request.POST or None, initial=vars(draft))
    if form.is_valid():
        try:
            editions.describe_draft(draft, request.user, form.cleaned_data["revision"], **form.details())
        except ValidationError as error:
            form.add_error(None, error)
            form.data = {**request.POST.dict(), "revision": draft.revision}
        else:
            messages.success(request, _("Saved the draft's details."))
            return _open(draft)
    stale = form.has_error("__all__", "stale")
    return show(request, "details", _("Change the details"), edition=draft, form=form, stale=stale)


def review(request: HttpRequest, object_id: int) -> HttpResponse:
    """What changed and, for a draft, the button that publishes it."""
    edition = get_object_or_404(Edition.objects.exclude(based_on=None), pk=object_id)
    table = edition.spec
    notation = notation_for(request)
    changes = compare(edition)
    page = Paginator(changes, 100).get_page(request.GET.get("page"))
    problems = editions.check_draft(edition, notation.number) if edition.is_draft else []
    return show(
        request,
        "review",
        _("Review and publish") if edition.is_draft else _("What changed"),
        edition=edition,
        page=page,
        slips=[table.columns[name] for name in moved_a_thousandfold(changes)],
        counts=dict(Counter(change.kind for change in changes)),
        changes=[_written(table, change, notation) for change in page],
        problems=[(problem.row, problem.describe(table)) for problem in problems],
        **(_effect(edition) if edition.is_draft else {}),
    )


@require_POST
def publish(request: HttpRequest, object_id: int) -> HttpResponse:
    draft = get_object_or_404(Edition, pk=object_id)
    try:
        editions.publish(draft, request.user, _revision(request))
    except ValidationError as error:
        advice = [_("Check it again before you publish.")] if draft.is_draft else []
        messages.error(request, " ".join([error.messages[0], *advice]))
    except InvalidRows:
        messages.error(request, _("Nothing was published, because some rows have problems."))
    else:
        messages.success(request, _("Published “{draft}”.").format(draft=draft))
        return _open(draft)
    return redirect("admin:factors_edition_review", draft.pk) if draft.is_draft else _open(draft)


def discard(request: HttpRequest, object_id: int) -> HttpResponse:
    draft = get_object_or_404(Edition, pk=object_id)
    if request.method != "POST":
        return show(request, "discard", _("Discard this draft?"), edition=draft) if draft.is_draft else _open(draft)
    try:
        editions.discard_draft(draft, request.user, _revision(request))
    except ValidationError as error:
        messages.error(request, _("Nothing was discarded. {reason}").format(reason=error.messages[0]))
        return _open(draft)
    messages.success(request, _("Discarded the draft “{draft}”.").format(draft=draft))
    return redirect("admin:factors_edition_changelist")


def withdraw(request: HttpRequest, object_id: int) -> HttpResponse:
    edition = get_object_or_404(Edition, pk=object_id)
    if request.method != "POST":
        return show(request, "withdraw", _("Withdraw this edition?"), edition=edition)
    return _change_status(request, edition, editions.withdraw, _("Withdrew “{edition}”."))


@require_POST
def reinstate(request: HttpRequest, object_id: int) -> HttpResponse:
    return _change_status(
        request, get_object_or_404(Edition, pk=object_id), editions.reinstate, _("Reinstated “{edition}”.")
    )


def _change_status(request: HttpRequest, edition: Edition, step: Any, done: str) -> HttpResponse:
    try:
        step(edition, request.user)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, done.format(edition=edition))
    return _open(edition)


def _open(edition: Edition) -> HttpResponse:
    return redirect("admin:factors_edition_change", edition.pk)


def _revision(request: HttpRequest) -> int:
    form = RevisionForm(request.POST)
    if not form.is_valid():
        raise ValidationError(_(editions.STALE))
    return form.cleaned_data["revision"]


def _effect(draft: Edition) -> dict[str, Any]:
    """Where the draft would stand among the editions that apply by default."""
    defaults = list(draft.defaults().order_by("applies_from", "-shipped", "published_at"))
    if (year := draft.applies_from) is None:
        return {}
    earlier = [each for each in defaults if (each.applies_from or 0) <= year]
    return {"replaces": earlier[-1] if earlier else None, "until": next(iter(defaults[len(earlier) :]), None)}


def _written(table: Table, change: RowChange, notation: Notation) -> dict[str, Any]:
    cells = [
        {
            "name": cell.column,
            "column": (column := table.cells[cell.column]),
            "unit": change.row.get("unit") if cell.column == "value" and not column.unit else column.unit,
            "before": notation.write(column, cell.before),
            "after": notation.write(column, cell.after),
            "percent": "" if cell.percent is None else _signed(cell.percent, notation),
        }
        for cell in change.cells
    ]
    return {"name": notation.row_name(table, change.row), "kind": change.kind, "cells": cells}


def _signed(percent: float, notation: Notation) -> str:
    return f"{'+' if percent > 0 else '−'}{notation.number(float(f'{abs(percent):.3g}'))}%"
